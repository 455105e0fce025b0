"""A search that follows one alternating path, by the shortest edge from each node.

From the chapter "Beyond the paper: augmenting paths and dual prices".
Tangled from notebooks/18-augmenting-paths.md: edit that, then run `make tangle`.
"""

from __future__ import annotations

from mypy_extensions import i64

from dynpd_lit.solvers.matching._graph import (
    Edge,
    Node,
    far_end,
    flip,
    suspect,
)
from dynpd_lit.solvers.matching._prices import (
    refresh,
    set_price,
)
from dynpd_lit.solvers.matching._search import (
    Search,
    cost_to_end,
    is_best_yet,
    onward,
)


def shortest(
    search: Search, node: Node, outer: bool, most: int
) -> tuple[Edge | None, int, int]:
    """The shortest edge off the path, its length, and any other's; none above `most`."""
    row, first, second, worse = node.row, most, most, most
    best: Edge | None = None
    start, stop = onward(node, outer)
    for seat in range(start, stop):
        edge = row[seat]
        # This is `slack`, written out, since a call here shows in the profile.
        length = edge.u.price + edge.v.price - edge.weight if outer else edge.shortfall
        if outer and edge.shortfall:  # If it is stale, it makes the bound look too high.
            refresh(search.graph, edge)
        if length < worse and edge is not search.fixed:
            if length < first and not far_end(edge, node).is_on_path:
                best, first, length = edge, length, first
            second = min(second, length)
            worse = max(first, second)
    search.left -= stop + 6
    return best, max(0, first), max(0, second)


def is_too_long(search: Search, node: Node, outer: bool, stake: int) -> bool:
    """Whether a node is a hub, and too little is at stake to read its row."""
    size: i64 = onward(node, outer)[1]
    return size > 4 * search.allowance and stake <= search.hub_tolerance


def follow(
    search: Search, node: Node, outer: bool, gain: int, most: int
) -> tuple[int, bool]:
    """Go on from a node. Return how far its price moved, and whether a path was flipped."""
    is_spent = outer and (most <= search.tolerance or search.left <= 0)
    if most <= 0 or is_spent or is_too_long(search, node, outer, most):
        return 0, False
    edge, length, move = shortest(search, node, outer, most)
    further, is_flipped = 0, False
    if edge is not None:
        far, held = far_end(edge, node), move if outer else 0
        gain += edge.weight if outer else -edge.weight
        length += 0 if outer else search.increment
        may_end = is_best_yet(search, far, not outer, gain)
        rest = cost_to_end(far, not outer, most - length)
        node.is_on_path, node.price = True, node.price - held
        further, is_flipped = follow(search, far, not outer, gain, rest)
        node.is_on_path, node.price = False, node.price + held
        is_flipped = is_flipped or may_end
    if move := min(move, length + further):
        price = node.price + (-move if outer else move)
        set_price(search.graph, node, price, within_slack=True)
        suspect(search.graph, node)
    if is_flipped and edge is not None:
        flip(search.graph, edge)
    return move, is_flipped
