"""The audit of a DynamicBMatching, with the paper's partition running beside it."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from dynpd_lit.base.answers import Change
from dynpd_lit.base.claims import Ledger
from dynpd_lit.base.hypergraph import Real
from dynpd_lit.base.validation import Gate
from dynpd_lit.partition.solver import Solver, delete_edge, finish_update, insert_edge
from dynpd_lit.partition.structure import Partition
from dynpd_lit.potential.auditing import audit
from dynpd_lit.solvers.matching._engine import edges_of


def partition_of(engine: Any, epsilon: Real) -> Partition:
    """The paper's partition of the live edges, but for those at a node of capacity 0."""
    limits = {v: node.capacity for v, node in engine.nodes.items() if node.capacity}
    paper = Solver(limits or 1, 1, epsilon, Gate(2))
    for edge in edges_of(engine):
        if edge.u.capacity and edge.v.capacity:
            pair = edge.u.label, edge.v.label
            insert_edge(paper, pair, pair)
    return paper.partition


class Auditor:
    """Checks each change, the whole solver now and then, and the paper's partition."""

    def __init__(self, engine: Any, epsilon: Real, ledger: Ledger, every: int) -> None:
        self.ledger, self.every, self.updates, self.size = ledger, every, 0, 0
        self.paper: Solver | None = None
        self.closed = {v for v, capacity in engine.capacities.items() if not capacity}
        limits = {v: capacity for v, capacity in engine.capacities.items() if capacity}
        if engine.default and engine.capacities:
            self.leave_the_paper()
            return
        most = engine.most if engine.most > 0 else None
        self.paper = Solver(engine.default or limits or 1, 1, epsilon, Gate(2, most))
        audit(self.paper, every=every, ledger=ledger)
        ledger.note(
            "The numbered results are checked on the paper's partition, which runs beside "
            "the solver and does not affect the matching."
        )

    def leave_the_paper(self) -> None:
        self.paper = None
        self.ledger.note(
            f"The paper's partition was stopped after {self.updates:,} updates: it has no "
            "weights, no capacity of 0 and no changes of capacity."
        )

    def after_update(self, solver: Any, edits: Any, change: Change) -> None:
        """`edits` is the deleted pairs and the inserted triples, or None for any other."""
        if self.paper is not None:
            if edits and all(w == 1 and not self.closed & {u, v} for u, v, w in edits[1]):
                follow(self.paper, *edits)
            else:
                self.leave_the_paper()
        self.updates += 1
        self.size += len(change.added) - len(change.removed)
        wrong = [pair for pair in change.added if pair not in solver.matching]
        wrong += [pair for pair in change.removed if pair in solver.matching]
        self.ledger.equal("Net change", (wrong, self.size), ([], solver.size), "the change")
        if self.updates % self.every == 0:
            solver.check(self.ledger)


def follow(paper: Solver, deleted: list[Any], inserted: list[Any]) -> None:
    name: Hashable
    for pair in deleted:
        delete_edge(paper, frozenset(pair))
        finish_update(paper)
    for u, v, _ in inserted:
        if (name := frozenset((u, v))) not in paper.partition.edges:
            insert_edge(paper, name, (u, v))
            finish_update(paper)
