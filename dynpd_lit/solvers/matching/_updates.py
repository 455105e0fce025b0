"""The updates of a b-matching, and how far each of them searches.

From the chapter "Beyond the paper: augmenting paths and dual prices".
Tangled from notebooks/18-augmenting-paths.md: edit that, then run `make tangle`.
"""

from __future__ import annotations

from typing import Any

from mypy_extensions import i64

from dynpd_lit.base.validation import require_hashable
from dynpd_lit.solvers.matching._arguments import (
    admit,
    checked_capacity,
    checked_weight,
)
from dynpd_lit.solvers.matching._engine import (
    Engine,
    between,
    count,
    drop_if_alone,
    known,
    link,
    live,
    node_of,
    publish,
    units_of,
)
from dynpd_lit.solvers.matching._graph import (
    Edge,
    Node,
    allow,
    flip,
    settle,
    suspect,
    tidy,
    unlink,
)
from dynpd_lit.solvers.matching._prices import (
    gap,
    keep_ratio,
    refresh,
)
from dynpd_lit.solvers.matching._repair import fill, mend, retry
from dynpd_lit.solvers.matching._search import (
    Search,
    hungarian,
)
from dynpd_lit.solvers.matching._table import (
    leave,
)
from dynpd_lit.solvers.matching._weights import (
    add,
    times,
)


def is_within(engine: Engine, margin: int) -> bool:
    """Whether the bound proves that no matching is more than `margin` heavier."""
    spare = engine.graph.bound - engine.graph.weight
    return spare <= margin or (not engine.fractional and spare >> engine.bits == 0)


def margin_of(engine: Engine) -> int:
    """How far above the weight we are content for the bound to be."""
    # A small matching has few edges to even out its luck, so it gets less.
    parts: i64 = 9 + 512 // (engine.graph.size + 64) if engine.weighted else 20
    return (engine.graph.weight << 1) // int(parts * engine.effort)


def short_search(engine: Engine) -> Search:
    """With weights, it is as greedy as the margin allows."""
    search, graph = engine.search, engine.graph
    search.allowance, search.is_greedy = 32 * engine.effort, engine.weighted > 0
    if search.is_greedy:
        search.allowance = min(4 * search.allowance, 1024)  # Keep the recursion shallow.
        margin, size = margin_of(engine), int(graph.size) + 50
        unused = margin - (graph.bound - graph.weight)
        search.tolerance = max(margin, times(unused, 32)) // size
        search.hub_tolerance = margin >> 3
        search.increment = margin // (8 * size)
    return search


def long_search(engine: Engine) -> Search:
    search = engine.search
    search.allowance, search.is_greedy, search.tolerance = 8 * engine.edges.size, False, 0
    return search


def retry_suspects(engine: Engine, looks: i64, margin: int) -> i64:
    """Search until within the margin. Return the looks that are left."""
    graph = engine.graph
    looks += graph.looks
    while not is_within(engine, margin) and graph.looks < looks and graph.suspects:
        search = short_search(engine) if engine.weighted and margin else long_search(engine)
        search.is_greedy = search.is_greedy and is_within(engine, margin + margin // 8)
        search.hub_tolerance = 0  # The credit pays for it.
        engine.turn = (engine.turn + 1) % len(graph.suspects)
        retry(search, graph.suspects[engine.turn])
    return looks - graph.looks


def conclude(engine: Engine, updates: i64) -> Any:
    """Narrow the gap as far as the credit goes, and keep the promised ratio."""
    if effort := engine.effort:
        income: i64 = (16 if engine.weighted else 64) * effort * updates
        credit = min(engine.credit, 0) + income
        engine.credit = retry_suspects(engine, credit, margin_of(engine))
    if engine.weighted:
        keep_ratio(engine.graph)
    change = publish(engine)
    engine.busy = False
    return change


def welcome(engine: Engine, edge: Edge) -> None:
    """Make what we can of a new edge, or of a new weight."""
    if gap(edge):
        suspect(engine.graph, edge.u)
        if engine.effort:
            mend(short_search(engine), edge)
    settle(engine.graph, edge.u)
    settle(engine.graph, edge.v)
    tidy(engine.graph)


def insert(engine: Engine, u: object, v: object, weight: object) -> Any:
    if engine.busy:  # It must be rebuilt first. The test is quicker here than in Python.
        return None
    a, b, others = known(engine, u), known(engine, v), engine.edges.size
    is_present = between(engine, a, b) is not None
    if a is None or b is None or a is b or is_present or others == engine.most:
        admit(engine, u, v, is_present, others)
    given = checked_weight(weight, u, v)
    engine.busy = True
    a = node_of(engine, u) if a is None else a
    b = node_of(engine, v) if b is None else b
    welcome(engine, link(engine, a, b, given))
    return conclude(engine, 1)


def dismiss(engine: Engine, edge: Edge) -> None:
    """Remove an edge. If it was matched, find its ends others."""
    graph, u, v, was_matched = engine.graph, edge.u, edge.v, edge.matched
    leave(engine.edges, edge)
    if was_matched:
        flip(graph, edge)
    unlink(edge, u)
    unlink(edge, v)
    graph.bound -= edge.shortfall
    count(engine, edge.given, -1)
    if was_matched and engine.effort:
        fill(short_search(engine), u, u.price)
        fill(engine.search, v, v.price)
    tidy(graph)
    drop_if_alone(engine, u)
    drop_if_alone(engine, v)


def delete(engine: Engine, u: object, v: object) -> Any:
    if engine.busy:
        return None
    edge = live(engine, u, v)
    engine.busy = True
    dismiss(engine, edge)
    return conclude(engine, 1)


def reweigh(engine: Engine, edge: Edge, given: Any) -> None:
    graph, weight = engine.graph, units_of(engine, given)
    count(engine, edge.given, -1)
    count(engine, given, 1)
    if edge.place >= 0:
        add(engine.total, edge.given, False)
        add(engine.total, given, True)
    if edge.matched:
        graph.weight += weight - edge.weight
    edge.given, edge.weight = given, weight
    refresh(graph, edge)
    suspect(graph, edge.u)
    suspect(graph, edge.v)
    welcome(engine, edge)


def set_weight(engine: Engine, u: object, v: object, weight: object) -> Any:
    edge, given = live(engine, u, v), checked_weight(weight, u, v)
    engine.busy = True
    reweigh(engine, edge, given)
    return conclude(engine, 1)


def resize(engine: Engine, node: Node, capacity: int) -> None:
    graph, search = engine.graph, engine.search
    graph.bound += (capacity - node.capacity) * node.price
    allow(node, capacity)
    search.allowance, search.is_greedy = max(1, 32 * engine.effort), False
    while node.room < 0:  # Any path will do, however much it loses.
        hungarian(search, node, False, graph.weight + 1, -graph.weight - 1)
    while engine.effort and fill(search, node, node.price):
        pass
    suspect(graph, node)
    settle(graph, node)
    tidy(graph)


def set_capacity(engine: Engine, label: object, capacity: object) -> Any:
    require_hashable(label, "node")
    limit = checked_capacity(capacity, f"the capacity of {label!r}")
    engine.busy = True
    engine.capacities[label] = limit
    if (node := engine.nodes.get(label)) is not None:
        resize(engine, node, limit)
    return conclude(engine, 1)
