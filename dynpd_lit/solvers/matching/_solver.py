"""DynamicBMatching: the plain Python class in front of the engine.

From the chapter "Beyond the paper: augmenting paths and dual prices".
Tangled from notebooks/18-augmenting-paths.md: edit that, then run `make tangle`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from dynpd_lit.base.answers import Answer, Change, plural
from dynpd_lit.base.claims import Ledger
from dynpd_lit.base.hypergraph import Real
from dynpd_lit.base.validation import accuracy, positive, whole
from dynpd_lit.rounding.pairs import PairView
from dynpd_lit.solvers._budget import SLICE, Budget
from dynpd_lit.solvers._random import first_state
from dynpd_lit.solvers.matching._arguments import (
    checked_capacities,
)
from dynpd_lit.solvers.matching._base import MatchingBase
from dynpd_lit.solvers.matching._checks import check_bound, check_maximality, check_suspects
from dynpd_lit.solvers.matching._engine import (
    Engine,
    pair_of,
    publish,
)
from dynpd_lit.solvers.matching._graph import (
    suspect,
)
from dynpd_lit.solvers.matching._prices import (
    keep_ratio,
)
from dynpd_lit.solvers.matching._updates import (
    delete,
    insert,
    is_within,
    retry_suspects,
    set_capacity,
    set_weight,
)
from dynpd_lit.solvers.matching._weights import (
    float_above,
    rounded_down,
)


def weight_of(engine: Engine) -> float:
    if engine.fractional:
        return rounded_down(engine.total)
    return engine.graph.weight >> engine.bits


def bound_of(engine: Engine) -> float:
    units = engine.graph.bound
    if not engine.weighted:
        units = min(units, 2 * engine.graph.weight)
    units += units >> 51  # Enough for prices that have to be rounded up to floats.
    return float_above(units, engine.bits) if engine.fractional else units >> engine.bits


def prices_of(engine: Engine) -> dict[Any, float]:
    nodes, graph = engine.nodes.items(), engine.graph
    if graph.bound > 2 * graph.weight:  # Then all weights are 1.
        return {label: 1.0 for label, node in nodes if not node.room}
    prices = {v: float_above(node.price, engine.bits) for v, node in nodes if node.price}
    return prices if engine.weighted else {v: min(y, 1.0) for v, y in prices.items()}


Progress = Callable[[float, float, float], object]


def improve(engine: Engine, budget: Budget, progress: Progress | None) -> Change:
    """Retry the suspects a slice at a time, so that Ctrl-C loses one slice at most."""
    net, looks = Answer(PairView), SLICE // 5  # A look is about five units of work.
    net.items.update(dict.fromkeys(map(pair_of, engine.answer)))
    while budget.used < 1 and not is_within(engine, 0):
        engine.busy = True
        for node in () if budget.spent else engine.nodes.values():
            suspect(engine.graph, node)
        budget.spent += 5 * (looks - retry_suspects(engine, looks, 0))
        if engine.weighted:
            keep_ratio(engine.graph)
        added, removed = publish(engine)
        engine.busy = False
        for pair in removed:
            net.discard(pair)
        for pair in added:
            net.add(pair)
        if progress is not None:
            progress(min(budget.used, 1), weight_of(engine), bound_of(engine))
    return net.commit()


class CertifiedMatching(MatchingBase):
    """What a user may read of a matching's weight and prices."""

    @property
    def weight(self) -> float:
        """Their total weight: an int if all weights are, else a float, rounded down."""
        return weight_of(self._whole())

    @property
    def upper_bound(self) -> float:
        """No b-matching of the live edges is heavier than this."""
        return bound_of(self._whole())

    def certificate(self) -> dict[Any, float]:
        """Prices y that prove `upper_bound`; other nodes have 0. O(n) time.

        The sum of capacity × y over the nodes and of max(0, weight - y(u) - y(v)) over the
        edges bounds every b-matching. `check_matching` works it out.
        """
        return prices_of(self._whole())

    def check(self, ledger: Ledger) -> None:
        """Check that the matching is valid and maximal, and that the bound is proven."""
        check_maximality(ledger, self._whole())
        check_suspects(ledger, self._whole())
        check_bound(ledger, self, self._whole())

    def __repr__(self) -> str:
        weight = f" of weight {self.weight}" if self._whole().weighted else ""
        return (
            f"<{type(self).__name__} of {plural(len(self), 'edge')}: "
            f"{self.size} matched{weight}, optimum at most {self.upper_bound}>"
        )


class UpdatedMatching(CertifiedMatching):
    """What a user may do to a matching."""

    def insert(self, u: Any, v: Any, weight: Real = 1) -> Change:
        """Add an edge of positive weight, and return what that did to the matching."""
        if self._auditors or (change := insert(self._engine, u, v, weight)) is None:
            return self._update(insert, ([], [(u, v, weight)]), u, v, weight)
        return change  # type: ignore[no-any-return]

    def delete(self, u: Any, v: Any) -> Change:
        """Remove an edge, and return what that did to the matching."""
        if self._auditors or (change := delete(self._engine, u, v)) is None:
            return self._update(delete, ([(u, v)], []), u, v)
        return change  # type: ignore[no-any-return]

    def set_weight(self, u: Any, v: Any, weight: Real) -> Change:
        """Give an edge another weight, and return what that did to the matching."""
        return self._update(set_weight, None, u, v, weight)

    def set_capacity(self, v: Any, b: float) -> Change:
        """Give a node, known or new, the capacity b: a whole number, which may be 0."""
        return self._update(set_capacity, None, v, b)

    def improve(
        self,
        seconds: float | None = None,
        *,
        steps: int | None = None,
        progress: Progress | None = None,
    ) -> Change:
        """Search until the weight meets the bound, or time is up.

        By `steps`, of about 10 ns each when compiled, the result is repeatable. The default
        is 500 for each edge. `progress` is called with the share used, the weight and the
        bound. Ctrl-C keeps what has been gained.
        """
        budget = Budget(seconds, steps, 500 * len(self))
        return self._update(improve, ([], []), budget, progress)


class DynamicBMatching(UpdatedMatching):
    """A heavy b-matching of a changing graph, with a bound on the optimum.

    After every update the b-matching is maximal, and
    ``weight <= optimum <= upper_bound <= 2 * weight``. Unless the weights are integers
    that sum to less than 10¹⁵, read 2.000000002 for the 2.

    Parameters
    ----------
    capacities : int or mapping
        How many matched edges a node may have: one positive integer for all nodes, which
        then appear when first named, or one for each node, which may be 0.
    max_edges : int, optional
        A bound on the live edges. If given, it is enforced.
    epsilon : number
        Above 0 and at most 1: the accuracy of the paper's partition, which `audit` runs
        beside the solver. It does not affect the matching or its bound.
    effort : int
        How far to search for augmenting paths. More is slower and better; 0 is no search.
    seed : int or None
        Decides which edges of a hub a search looks at. None is a new seed each time.

    Notes
    -----
    While all weights are 1, an insertion or a deletion takes amortised time
    O(effort × log m + d), where m edges are live and d ≤ 2√m is the arboricity of those
    live during m updates. With weights, an update may also read all the edges of the nodes
    concerned.

    Examples
    --------
    >>> club = DynamicBMatching()
    >>> club.insert("Bob", "Cem", weight=4)
    Change(added={('Bob', 'Cem')}, removed=set())
    >>> club.insert("Ann", "Bob", weight=3)
    Change(added=set(), removed=set())
    >>> club.insert("Cem", "Dan", weight=3).removed
    {('Bob', 'Cem')}
    >>> club.size, club.weight, club.upper_bound, club.partners("Bob")
    (2, 6, 6, {'Ann'})
    """

    def __init__(
        self,
        capacities: int | Mapping[Any, int] = 1,
        *,
        max_edges: int | None = None,
        epsilon: Real = 1,
        effort: int = 8,
        seed: int | None = 0,
    ) -> None:
        named, default = checked_capacities(capacities)
        self.max_edges = None if max_edges is None else whole(max_edges, "max_edges")
        accuracy(epsilon)
        self.epsilon, self.effort = positive(epsilon, "epsilon"), whole(effort, "effort", 0)
        most, state = min(self.max_edges or -1, 2**60), first_state(seed)
        self._engine = Engine(named, default, most, min(self.effort, 10**6), state)
        self._auditors = ()
