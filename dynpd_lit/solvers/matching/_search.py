"""The Hungarian search for alternating paths, cut short.

From the chapter "Beyond the paper: augmenting paths and dual prices".
Tangled from notebooks/18-augmenting-paths.md: edit that, then run `make tangle`.
"""

from __future__ import annotations

from typing import final

from mypy_extensions import i64

from dynpd_lit.solvers._random import Dice
from dynpd_lit.solvers.matching._graph import (
    Edge,
    Graph,
    Node,
    Path,
    far_end,
    flip,
    suspect,
)
from dynpd_lit.solvers.matching._prices import (
    set_price,
    slack,
)


@final
class Search:
    """The state of one search, which the next uses again."""

    def __init__(self, graph: Graph, dice: Dice) -> None:
        self.graph, self.dice = graph, dice
        self.allowance: i64 = 0
        self.left: i64 = 0
        self.is_greedy = False
        self.tolerance = 0  # A stake that is not worth a search.
        self.increment = 0  # What a greedy search adds to each rise of a price.
        self.hub_tolerance = 0  # A stake that is not worth the reading of a hub's row.
        self.tree: list[Path] = []  # Paths that are known to be shortest, in order.
        self.heap: list[Path] = []
        self.horizon = 0  # No path as long as this can be of use.
        self.delta = 0  # How far the prices may move.
        self.best: Path | None = None
        self.best_gain = 0
        self.fixed: Edge | None = None  # No path may use this edge.


def push(heap: list[Path], path: Path) -> None:
    i: i64 = len(heap)
    heap.append(path)
    while i and (parent := heap[(i - 1) >> 1]).length > path.length:
        heap[i] = parent
        i = (i - 1) >> 1
    heap[i] = path


def pop(heap: list[Path]) -> Path:
    """Remove the shortest path."""
    top, last = heap[0], heap[-1]
    i: i64 = 0
    while (child := 2 * i + 1) < len(heap) - 1:
        if heap[child + 1].length < heap[child].length:
            child += 1
        if last.length <= heap[child].length:
            break
        heap[i] = heap[child]
        i = child
    heap[i] = last
    heap.pop()
    return top


def path_to(node: Node, outer: bool) -> Path | None:
    return node.outer if outer else node.inner


def record(search: Search, path: Path, is_shortest: bool) -> None:
    if path.outer:
        path.node.outer = path
    else:
        path.node.inner = path
    if is_shortest:
        search.tree.append(path)
    else:
        push(search.heap, path)


def cost_to_end(node: Node, outer: bool, most: int) -> int:
    """What it adds to a path's length to end at a node; `most`, if that is less."""
    if outer:
        return min(most, node.price) if node.room >= 0 else 0
    return 0 if node.room > 0 else most


def is_best_yet(search: Search, node: Node, outer: bool, gain: int) -> bool:
    """Whether a path may end at a node, and gains more than any before it."""
    if outer and node.room < 0:
        gain += node.price  # The node had to drop an edge anyway.
    if gain <= search.best_gain or not (outer or node.room > 0):
        return False
    search.best_gain = gain
    return True


def may_use(search: Search, path: Path, edge: Edge) -> bool:
    """Whether an edge is new to a path, if there are looks left to find out."""
    while path.edge is not edge and search.left > 0:
        if path.before is None:
            return True
        path = path.before
        search.left -= 1
    return False


def extend(search: Search, path: Path, edge: Edge, length: int) -> None:
    far, outer = far_end(edge, path.node), path.outer
    if (twin := path_to(far, outer)) is not None:  # An odd cycle.
        search.delta = min(search.delta, (length + twin.length) >> 1)
    if length >= search.horizon or edge is search.fixed:
        return
    if (rival := path_to(far, not outer)) is not None and rival.length <= length:
        return
    if twin is None or (twin.before is not None and may_use(search, path, edge)):
        longer = Path(far, not outer, path, edge)
        longer.length = length
        longer.gain = path.gain + (edge.weight if outer else -edge.weight)
        record(search, longer, length == path.length)
        search.horizon = length + cost_to_end(far, not outer, search.horizon - length)
        if is_best_yet(search, far, not outer, longer.gain):
            search.best = longer


def onward(node: Node, outer: bool) -> tuple[i64, i64]:
    """The seats of the edges that keep a path alternating."""
    if outer:
        return node.load, len(node.row)
    return 0, node.load


def scan(search: Search, path: Path) -> None:
    """Extend a path by each onward edge; at a hub, by some."""
    node = path.node
    start, stop = onward(node, path.outer)
    if stop > search.allowance:
        search.delta = min(search.delta, path.length)
        if stop - start > search.allowance:
            start += search.dice.below(stop - start - search.allowance + 1)
            stop = start + search.allowance
    else:
        search.left -= start  # A new price will have to look at the matched edges too.
    search.left -= 2
    while start < stop and path.length < search.horizon:
        edge = node.row[start]
        length = path.length + max(0, slack(edge) if path.outer else -slack(edge))
        if length >> 1 < search.horizon:
            extend(search, path, edge, length)
        start += 1
        search.left -= 1


def grow(search: Search) -> None:
    """Dijkstra's algorithm, until the horizon or the last look."""
    tree, heap = search.tree, search.heap
    done: i64 = 0
    while done < len(tree) or heap:
        if done == len(tree):
            tree.append(pop(heap))
        path = tree[done]
        done += 1
        if path.length >= search.horizon or search.left <= 0:
            search.delta = min(search.delta, path.length)
            break
        if path is path_to(path.node, path.outer):
            scan(search, path)
    search.delta = min(search.delta, search.horizon)


def move_prices(search: Search, outer: bool) -> None:
    """Lower the prices of the outer nodes, or raise those of the inner ones."""
    for path in search.tree:
        if (move := search.delta - path.length) <= 0:
            break
        if path is path_to(node := path.node, outer):
            set_price(search.graph, node, node.price + (-move if outer else move))
            suspect(search.graph, node)


def forget(paths: list[Path]) -> None:
    for path in paths:
        path.node.outer = path.node.inner = None
        path.before = None  # Freeing a long chain at once could overflow the stack.
    paths.clear()


def hungarian(search: Search, root: Node, outer: bool, limit: int, least: int) -> bool:
    """Move prices by at most `limit`, and flip a path if it gains more than `least`."""
    search.horizon = search.delta = limit
    search.best_gain, search.left = least, search.allowance
    record(search, Path(root, outer, None, None), True)
    grow(search)
    search.graph.looks += search.allowance - search.left
    move_prices(search, outer=False)
    move_prices(search, outer=True)
    path = best = search.best
    while path is not None and path.edge is not None:
        flip(search.graph, path.edge)
        path = path.before
    search.best = None
    forget(search.tree)
    forget(search.heap)
    return best is not None
