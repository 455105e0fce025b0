"""A hash table of edges, by their ends.

From the chapter "Beyond the paper: augmenting paths and dual prices".
Tangled from notebooks/18-augmenting-paths.md: edit that, then run `make tangle`.
"""

from __future__ import annotations

from math import isqrt
from typing import final

from mypy_extensions import i64

from dynpd_lit.solvers.matching._graph import (
    Edge,
    Node,
)


@final
class Table:
    """Each chain holds the edges whose keys leave one remainder."""

    def __init__(self) -> None:
        self.chains: list[Edge | None] = [None] * 7
        self.size: i64 = 0


def key_of(u: Node, v: Node) -> int:
    """A different number for each pair of nodes, the same either way round."""
    a, b = u.number, v.number
    return a * a + b if a > b else b * b + a


def look_up(table: Table, key: int) -> Edge | None:
    edge = table.chains[key % len(table.chains)]
    while edge is not None and edge.key != key:
        edge = edge.next
    return edge


def prime_from(n: int) -> int:
    """With a prime number of chains, evenly spaced keys seldom collide."""
    while any(n % factor == 0 for factor in range(2, isqrt(n) + 1)):
        n += 1
    return n


def chain(table: Table, edge: Edge) -> None:
    slot = edge.key % len(table.chains)
    edge.next, table.chains[slot] = table.chains[slot], edge


def enter(table: Table, edge: Edge) -> None:
    table.size += 1
    if table.size > len(table.chains):
        heads = table.chains.copy()
        table.chains[:] = [None] * prime_from(4 * len(heads))
        for other in heads:
            while (moving := other) is not None:
                other = moving.next
                chain(table, moving)
    chain(table, edge)


def leave(table: Table, edge: Edge) -> None:
    table.size -= 1
    slot = edge.key % len(table.chains)
    if (other := table.chains[slot]) is edge:
        table.chains[slot] = edge.next
        return
    while other is not None:
        if other.next is edge:
            other.next = edge.next
            return
        other = other.next
