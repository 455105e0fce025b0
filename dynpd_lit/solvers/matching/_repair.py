"""Close a gap, by an augmenting path or by moving prices.

From the chapter "Beyond the paper: augmenting paths and dual prices".
Tangled from notebooks/18-augmenting-paths.md: edit that, then run `make tangle`.
"""

from __future__ import annotations

from mypy_extensions import i64

from dynpd_lit.solvers.matching._graph import (
    Edge,
    Node,
    acquit,
    far_end,
    flip,
    tidy,
)
from dynpd_lit.solvers.matching._greedy import follow, is_too_long
from dynpd_lit.solvers.matching._prices import (
    gap,
    refresh,
    slack,
)
from dynpd_lit.solvers.matching._search import (
    Search,
    hungarian,
)


def augment(search: Search, root: Node, outer: bool, limit: int, least: int) -> bool:
    # At a hub a greedy search would give up, where a Hungarian one tries a few edges.
    if not search.is_greedy or is_too_long(search, root, outer, limit):
        return hungarian(search, root, outer, limit, least)
    search.best_gain, search.left = least, search.allowance
    _, is_flipped = follow(search, root, outer, 0, limit)
    search.graph.looks += search.allowance - search.left
    return is_flipped


def fill(search: Search, node: Node, limit: int) -> bool:
    """Try to find one more edge for a node, if it is free and yet has a price."""
    limit = min(limit, node.price)
    return node.room > 0 and limit > 0 and augment(search, node, True, limit, 0)


def trim(search: Search, edge: Edge, node: Node, to_beat: int) -> bool:
    """If `edge` has overfilled a node, try to drop another, and still come out ahead."""
    if node.room >= 0:
        return True
    far = far_end(edge, node)
    least = to_beat - search.graph.weight + (far.price if far.room < 0 else 0)
    return augment(search, node, False, max(0, -slack(edge)), least)


def mend(search: Search, edge: Edge) -> None:
    """Flip an edge, and search on from both its ends. Undo it all unless that gains."""
    graph, u, v = search.graph, edge.u, edge.v
    if len(u.row) > len(v.row):
        u, v = v, u
    weight, fits = graph.weight, True
    flips: i64 = len(graph.flipped)
    flip(graph, edge)
    search.fixed = edge
    if edge.matched:
        fits = trim(search, edge, u, weight) and trim(search, edge, v, weight)
    else:
        fill(search, u, slack(edge))
        fill(search, v, slack(edge))
    search.fixed = None
    if not fits or graph.weight <= weight:
        for i in range(flips, len(graph.flipped)):
            flip(graph, graph.flipped[i])
    refresh(graph, edge)


def retry(search: Search, node: Node) -> None:
    """Search from the widest gap at a suspect, or acquit it if there is none."""
    graph, widest = search.graph, node.price if node.room > 0 else 0
    culprit: Edge | None = None
    graph.looks += len(node.row)
    for edge in node.row:
        if edge.matched or edge.shortfall:
            refresh(graph, edge)
            if gap(edge) > widest:
                culprit, widest = edge, gap(edge)
    if not widest:
        acquit(graph, node)
    elif widest > search.tolerance:
        if culprit is None:
            fill(search, node, widest)
        else:
            mend(search, culprit)
    tidy(graph)
