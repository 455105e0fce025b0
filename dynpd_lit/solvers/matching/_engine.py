"""A matching's instance: from the user's labels and weights to records, and back.

From the chapter "Beyond the paper: augmenting paths and dual prices".
Tangled from notebooks/18-augmenting-paths.md: edit that, then run `make tangle`.
"""

from __future__ import annotations

from typing import Any, final

from mypy_extensions import i64

from dynpd_lit.base.validation import require_hashable
from dynpd_lit.solvers._bulk import in_bulk
from dynpd_lit.solvers._changes import NO_CHANGE, change_of
from dynpd_lit.solvers._random import Dice
from dynpd_lit.solvers.matching._graph import (
    Edge,
    Graph,
    Node,
    acquit,
    allow,
)
from dynpd_lit.solvers.matching._prices import (
    refresh,
)
from dynpd_lit.solvers.matching._search import (
    Search,
)
from dynpd_lit.solvers.matching._table import (
    Table,
    enter,
    key_of,
    look_up,
)
from dynpd_lit.solvers.matching._weights import (
    PRECISION,
    Total,
    add,
    to_units,
)


@final
class Engine:
    """An instance, and all that is kept about it."""

    def __init__(
        self, capacities: dict[Any, int], default: int, most: int, effort: i64, state: i64
    ) -> None:
        self.capacities, self.default, self.most = capacities, default, most
        self.nodes: dict[object, Node] = {}  # Only those that have edges.
        self.edges = Table()
        self.answer: list[Edge] = []
        self.edition: i64 = 0  # How many times the answer has changed.
        self.graph, self.total = Graph(), Total()
        self.search, self.effort = Search(self.graph, Dice(state)), effort
        self.bits = 1  # The unit is 2 ** -bits.
        self.weighted: i64 = 0  # How many weights are not 1.
        self.fractional: i64 = 0  # How many are not integers.
        self.credit: i64 = 0  # Looks to spend on retries; a debt, if negative.
        self.turn: i64 = 0  # The place of the suspect who was last retried.
        self.numbered = 0
        self.blank_nodes: list[Node] = []
        self.blank_edges: list[Edge] = []
        self.busy = self.publishing = False
        self.batch: Any = None


def edges_of(engine: Engine) -> list[Edge]:
    return [edge for node in engine.nodes.values() for edge in node.row if edge.u is node]


def known(engine: Engine, label: object) -> Node | None:
    try:
        return engine.nodes.get(label)
    except TypeError:
        require_hashable(label, "node")
        raise


def between(engine: Engine, u: Node | None, v: Node | None) -> Edge | None:
    return None if u is None or v is None else look_up(engine.edges, key_of(u, v))


def find(engine: Engine, u: object, v: object) -> Edge | None:
    return between(engine, known(engine, u), known(engine, v))


def live(engine: Engine, u: object, v: object) -> Edge:
    if (edge := find(engine, u, v)) is None:
        raise KeyError(f"edge {(u, v)!r} is not present")
    return edge


def blank_node() -> Node:
    return Node(None, 0, 0)


def node_of(engine: Engine, label: object) -> Node:
    if (node := engine.nodes.get(label)) is None:
        if not engine.blank_nodes:
            engine.blank_nodes = in_bulk(blank_node, len(engine.nodes))
        node = engine.blank_nodes.pop()
        node.label, node.number = label, engine.numbered
        allow(node, engine.capacities.get(label, engine.default))
        engine.nodes[label] = node
        engine.numbered += 1
    return node


def drop_if_alone(engine: Engine, node: Node) -> None:
    if not node.row:
        engine.graph.bound -= node.capacity * node.price
        acquit(engine.graph, node)
        del engine.nodes[node.label]


def refine(engine: Engine, bits: int) -> None:
    engine.bits += bits
    engine.graph.weight <<= bits
    engine.graph.bound <<= bits
    for node in engine.nodes.values():
        node.price <<= bits
    for edge in edges_of(engine):
        edge.weight <<= bits
        edge.shortfall <<= bits


def units_of(engine: Engine, weight: Any) -> int:
    """A weight in units, which are first made finer if it needs that."""
    if engine.bits < 8 and weight != 1:  # Room for an increment.
        refine(engine, 8 - engine.bits)
    units = to_units(weight, engine.bits)
    while units >> PRECISION == 0 and not isinstance(weight, int):
        refine(engine, PRECISION + 4 - units.bit_length())
        units = to_units(weight, engine.bits)
    return units


def count(engine: Engine, weight: Any, sign: i64) -> None:
    if not isinstance(weight, int):
        engine.fractional += sign
        engine.weighted += sign
    elif weight != 1:
        engine.weighted += sign


def blank_edges(in_use: i64) -> list[Edge]:
    nobody = blank_node()
    return in_bulk(lambda: Edge(nobody, nobody, None, 0), in_use)


def link(engine: Engine, u: Node, v: Node, weight: Any) -> Edge:
    """Add an unmatched edge, which waits at both its ends."""
    if not engine.blank_edges:
        engine.blank_edges = blank_edges(engine.edges.size)
    edge = engine.blank_edges.pop()
    edge.u, edge.v, edge.given, edge.weight = u, v, weight, units_of(engine, weight)
    edge.key, edge.seat_u, edge.seat_v = key_of(u, v), len(u.row), len(v.row)
    enter(engine.edges, edge)
    u.row.append(edge)
    v.row.append(edge)
    count(engine, weight, 1)
    refresh(engine.graph, edge)
    return edge


def pair_of(edge: Edge) -> tuple[object, object]:
    return edge.u.label, edge.v.label


def publish(engine: Engine) -> Any:
    """Bring the answer up to date, and return its net change."""
    if not engine.graph.flipped:
        return NO_CHANGE
    added: list[Any] = []
    removed: list[Any] = []
    answer, engine.publishing = engine.answer, True
    for edge in engine.graph.flipped:
        if edge.matched != (edge.place >= 0):
            engine.edition += 1
            add(engine.total, edge.given, edge.matched)
            if edge.matched:
                edge.place = len(answer)
                answer.append(edge)
                added.append(pair_of(edge))
            else:
                last = answer[edge.place] = answer[-1]
                last.place, edge.place = edge.place, -1
                answer.pop()
                removed.append(pair_of(edge))
    engine.graph.flipped.clear()
    engine.graph.tidied = 0
    engine.publishing = False
    return change_of(added, removed, are_pairs=True)
