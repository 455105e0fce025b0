"""A matching's engine as flat data, and a new engine after an interrupted update."""

from __future__ import annotations

from typing import Any

from mypy_extensions import i64

from dynpd_lit.solvers.matching._engine import (
    Engine,
    edges_of,
    find,
    link,
    node_of,
    publish,
)
from dynpd_lit.solvers.matching._graph import Edge, flip, settle, suspect, tidy
from dynpd_lit.solvers.matching._prices import refresh, set_price
from dynpd_lit.solvers.matching._updates import conclude, reweigh


def rebuilt(old: Engine) -> Engine:
    """The instance as it now stands, with what still fits of the last answer."""
    engine = Engine(
        old.capacities, old.default, old.most, old.effort, old.search.dice.state
    )
    graph, (gone, new) = engine.graph, old.batch or ((), ())
    engine.bits = old.bits
    # Only one row can be half-changed, and the table may be. So an edge is live if any
    # row holds it.
    for edge in dict.fromkeys(e for node in old.nodes.values() for e in node.row):
        if edge not in gone:
            u, v = node_of(engine, edge.u.label), node_of(engine, edge.v.label)
            copy = link(engine, u, v, edge.given)
            was_matched = edge.matched if old.publishing else edge.place >= 0
            if was_matched and u.room > 0 and v.room > 0:
                flip(graph, copy)
    for node in engine.nodes.values():  # Any prices are sound, even half-moved ones.
        if (before := old.nodes.get(node.label)) is not None:
            set_price(graph, node, before.price << (engine.bits - old.bits))
    for a, b, weight in new:
        if (found := find(engine, a, b)) is None:
            link(engine, node_of(engine, a), node_of(engine, b), weight)
        else:
            reweigh(engine, found, weight)
    for edge in edges_of(engine):
        refresh(graph, edge)
    for node in engine.nodes.values():
        suspect(graph, node)
        settle(graph, node)
    tidy(graph)
    conclude(engine, engine.edges.size)
    return engine


def dump(engine: Engine) -> dict[str, Any]:
    """Lists of labels and numbers. Nodes and edges are named by their places in those."""
    nodes, edges = list(engine.nodes.values()), edges_of(engine)
    place = {node: i for i, node in enumerate(nodes)}
    matched = {edge: i for i, edge in enumerate(edges) if edge.matched}
    return {
        "capacities": dict(engine.capacities),
        "default": engine.default,
        "labels": [node.label for node in nodes],
        "u": [place[edge.u] for edge in edges],
        "v": [place[edge.v] for edge in edges],
        "weights": [edge.given for edge in edges],
        "matching": [matched[edge] for edge in engine.answer],
        "bits": engine.bits,
        "units": [edge.weight for edge in edges],
        "prices": [node.price for node in nodes],
        "shortfalls": [edge.shortfall for edge in edges],
        "seats_u": [edge.seat_u for edge in edges],
        "seats_v": [edge.seat_v for edge in edges],
        "cleared": [node.cleared for node in nodes],
        "suspects": [place[node] for node in engine.graph.suspects],
        "most": engine.most,
        "effort": engine.effort,
        "dice": engine.search.dice.state,
        "credit": engine.credit,
        "turn": engine.turn,
        "looks": engine.graph.looks,
    }


def seat(edge: Edge, at_u: i64, at_v: i64) -> None:
    edge.seat_u, edge.seat_v = at_u, at_v
    edge.u.row[at_u] = edge.v.row[at_v] = edge


def load(data: dict[str, Any]) -> Engine:
    capacities = dict(data["capacities"])
    engine = Engine(capacities, data["default"], data["most"], data["effort"], data["dice"])
    graph, nodes = engine.graph, [node_of(engine, label) for label in data["labels"]]
    triples = zip(data["u"], data["v"], data["weights"], strict=True)
    edges = [link(engine, nodes[u], nodes[v], weight) for u, v, weight in triples]
    engine.bits, engine.credit, engine.turn = data["bits"], data["credit"], data["turn"]
    for edge, units in zip(edges, data["units"], strict=True):
        edge.weight = units  # It may have been rounded when the unit was coarser.
    for i in data["matching"]:
        flip(graph, edges[i])
    publish(engine)
    for i, edge in enumerate(edges):
        edge.shortfall = data["shortfalls"][i]
        seat(edge, data["seats_u"][i], data["seats_v"][i])
    for i, node in enumerate(nodes):
        node.price, node.cleared = data["prices"][i], data["cleared"][i]
    for i in data["suspects"]:
        suspect(graph, nodes[i])
    graph.bound = sum(data["shortfalls"]) + sum(v.capacity * v.price for v in nodes)
    graph.looks = data["looks"]
    return engine
