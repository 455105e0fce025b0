"""The parts of DynamicBMatching that are plumbing: views, batches, audits and pickles."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Set
from functools import partial
from typing import Any

from dynpd_lit.base.answers import Change, View
from dynpd_lit.base.claims import Ledger
from dynpd_lit.base.hypergraph import Real
from dynpd_lit.partition.structure import Partition
from dynpd_lit.rounding.pairs import PairView
from dynpd_lit.solvers._practical import LiveView, PracticalSolver
from dynpd_lit.solvers.matching import _audit, _batch, _storage
from dynpd_lit.solvers.matching._engine import Engine, find, known
from dynpd_lit.solvers.matching._graph import far_end


def pairs_in(engine: Engine, edition: int) -> Iterator[Any]:
    """The matched pairs. Like a set, it would rather fail than skip some."""
    edges = iter(engine.answer)
    while engine.edition == edition:
        if (edge := next(edges, None)) is None:
            return
        yield edge.u.label, edge.v.label
    raise RuntimeError("the matching changed during iteration; iterate over a list of it")


class LivePairs(LiveView, PairView):
    """The engine's answer holds edges, and the user sees their labels."""

    __slots__ = ()

    def __contains__(self, item: object) -> bool:
        hash(item)  # As in any set, an unhashable item is a TypeError.
        if not isinstance(item, tuple) or len(item) != 2:
            return False
        edge = find(self._solver._whole(), *item)
        return edge is not None and edge.matched

    def __iter__(self) -> Iterator[Any]:
        engine = self._solver._whole()
        return pairs_in(engine, engine.edition)


class MatchingBase(PracticalSolver):
    epsilon: Real

    def update(self, insert: Iterable[Any] = (), delete: Iterable[Any] = ()) -> Change:
        """Delete some pairs, then insert some edges: all of them or, on an error, none.

        An edge to insert is (u, v) or (u, v, weight). A mapping of pairs to weights will
        do too. The result is the net change.
        """
        gone = _batch.checked_deletions(self._whole(), delete)
        new = _batch.checked_insertions(self._whole(), insert, gone)
        pairs = [(edge.u.label, edge.v.label) for edge in gone]
        return self._update(_batch.apply, (pairs, new), gone, new)

    @property
    def matching(self) -> View:
        """The matched pairs: a read-only view that follows the updates."""
        return LivePairs(self)

    @property
    def size(self) -> int:
        """The number of matched edges."""
        return len(self._whole().answer)

    def partners(self, v: Any) -> Set[Any]:
        """The nodes that are now matched to v, as a read-only set."""
        engine = self._whole()
        if (node := known(engine, v)) is not None:
            return View({far_end(e, node).label: None for e in node.row[: node.load]})
        if engine.default or v in engine.capacities:
            return View({})
        raise KeyError(f"unknown node {v!r}")

    @property
    def partition(self) -> Partition:
        """The paper's partition of the live edges, built anew at each call."""
        return _audit.partition_of(self._whole(), self.epsilon)

    def start_audit(self, ledger: Ledger, every: int) -> None:
        """What `audit` calls, to have every later update checked."""
        self._auditors += (_audit.Auditor(self._whole(), self.epsilon, ledger, every),)

    def __len__(self) -> int:
        return int(self._whole().edges.size)

    def _update(
        self, function: Callable[..., Change], edits: Any, *arguments: Any
    ) -> Change:
        return self._audited(partial(function, self._whole(), *arguments), edits)

    def _rebuilt(self) -> Any:
        return _storage.rebuilt(self._engine)

    def _dump(self) -> dict[str, Any]:
        return _storage.dump(self._engine)

    def _load(self, data: dict[str, Any]) -> Any:
        return _storage.load(data)
