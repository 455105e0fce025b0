"""A graph with a maximal b-matching in it.

From the chapter "Beyond the paper: augmenting paths and dual prices".
Tangled from notebooks/18-augmenting-paths.md: edit that, then run `make tangle`.
"""

from __future__ import annotations

from typing import Any, final

from mypy_extensions import i64, mypyc_attr


@final
class Node:
    """Its row holds `load` matched edges, then cleared ones, then those that wait here."""

    def __init__(self, label: object, number: int, capacity: int) -> None:
        self.price = 0  # What a search reads comes first, to share a line of the cache.
        self.row: list[Edge] = []
        self.load: i64 = 0
        self.room: i64 = 0  # The capacity less the load.
        self.cleared: i64 = 0  # The first seat of a waiting edge.
        self.suspect: i64 = -1  # Its place among the suspects, if it is one.
        self.is_on_path = False
        self.outer: Path | None = None  # The paths by which a search has reached it.
        self.inner: Path | None = None
        self.label, self.number, self.capacity = label, number, 0
        allow(self, capacity)


def allow(node: Node, capacity: int) -> None:
    node.capacity, node.room = capacity, min(capacity, 2**60) - node.load


@final
class Edge:
    """Its weight is kept as the user gave it, and as a whole number of units."""

    def __init__(self, u: Node, v: Node, given: Any, weight: int) -> None:
        self.u, self.v, self.weight, self.shortfall = u, v, weight, 0
        self.matched = False
        self.seat_u: i64 = len(u.row)
        self.seat_v: i64 = len(v.row)
        self.place: i64 = -1  # In the answer that the user was last given, if it is there.
        self.given, self.key = given, 0
        self.next: Edge | None = None  # In its chain of a hash table.


@final
class Graph:
    """The totals of a matching and of its prices, and what needs attention."""

    def __init__(self) -> None:
        self.size: i64 = 0
        self.weight = 0
        self.bound = 0
        self.flipped: list[Edge] = []
        self.tidied: i64 = 0  # How many of those have been seen to.
        self.suspects: list[Node] = []
        self.looks: i64 = 0


def far_end(edge: Edge, node: Node) -> Node:
    return edge.v if edge.u is node else edge.u


def seat_of(edge: Edge, node: Node) -> i64:
    return edge.seat_u if edge.u is node else edge.seat_v


def put(edge: Edge, node: Node, seat: i64) -> None:
    node.row[seat] = edge
    if edge.u is node:
        edge.seat_u = seat
    else:
        edge.seat_v = seat


def reseat(edge: Edge, node: Node, seat: i64) -> None:
    """Swap an edge with whichever is in `seat`."""
    if (old := seat_of(edge, node)) != seat:
        put(node.row[seat], node, old)
        put(edge, node, seat)


def wait(edge: Edge, node: Node) -> None:
    if seat_of(edge, node) < node.cleared:
        node.cleared -= 1
        reseat(edge, node, node.cleared)


def unlink(edge: Edge, node: Node) -> None:
    """Take an unmatched edge out of a row."""
    wait(edge, node)
    reseat(edge, node, len(node.row) - 1)
    node.row.pop()


def change_sides(edge: Edge, node: Node) -> None:
    if edge.matched:
        reseat(edge, node, node.load)
        node.load += 1
        node.room -= 1
        node.cleared = max(node.cleared, node.load)
    else:
        node.load -= 1
        node.room += 1
        reseat(edge, node, node.load)


def flip(graph: Graph, edge: Edge) -> None:
    """Match an unmatched edge, or unmatch a matched one, wisely or not."""
    edge.matched = not edge.matched
    graph.size += 1 if edge.matched else -1
    graph.weight += edge.weight if edge.matched else -edge.weight
    change_sides(edge, edge.u)
    change_sides(edge, edge.v)
    graph.flipped.append(edge)


def settle(graph: Graph, node: Node) -> None:
    """See to it that no edge waits at this node while it is free."""
    while node.room > 0 and node.cleared < len(node.row):
        edge = node.row[node.cleared]
        graph.looks += 1
        if (far := far_end(edge, node)).room > 0:
            flip(graph, edge)
        else:
            wait(edge, far)
            node.cleared += 1


def suspect(graph: Graph, node: Node) -> None:
    if node.suspect < 0:
        node.suspect = len(graph.suspects)
        graph.suspects.append(node)


def acquit(graph: Graph, node: Node) -> None:
    if node.suspect >= 0:
        last = graph.suspects[node.suspect] = graph.suspects[-1]
        last.suspect = node.suspect
        node.suspect = -1
        graph.suspects.pop()


def tidy(graph: Graph) -> None:
    """Let each newly unmatched edge wait. Settle and suspect the ends of each flip."""
    while graph.tidied < len(graph.flipped):
        edge = graph.flipped[graph.tidied]
        graph.tidied += 1
        # A deleted edge's seat is beyond the end of the row, so it is passed over.
        if not edge.matched and edge.seat_v < edge.v.cleared:
            wait(edge, edge.u)
        settle(graph, edge.u)
        settle(graph, edge.v)
        suspect(graph, edge.u)
        suspect(graph, edge.v)


@final
@mypyc_attr(acyclic=True)  # Not for the garbage collector to follow.
class Path:
    """An alternating path to `node`: a shorter one, and one more edge."""

    def __init__(
        self, node: Node, outer: bool, before: Path | None, edge: Edge | None
    ) -> None:
        self.node, self.outer, self.before, self.edge = node, outer, before, edge
        self.length = 0
        self.gain = 0
