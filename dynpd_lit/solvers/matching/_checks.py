"""The promises of DynamicBMatching, as checks.

From the chapter "Beyond the paper: augmenting paths and dual prices".
Tangled from notebooks/18-augmenting-paths.md: edit that, then run `make tangle`.
"""

from __future__ import annotations

from collections import Counter
from fractions import Fraction
from typing import Any

from dynpd_lit.base.claims import Ledger
from dynpd_lit.solvers.matching._engine import (
    Engine,
    edges_of,
    pair_of,
)
from dynpd_lit.solvers.matching._graph import (
    far_end,
    seat_of,
)
from dynpd_lit.solvers.matching._prices import (
    slack,
)


def check_maximality(ledger: Ledger, engine: Engine) -> None:
    """Check the capacities and the rows, and that unmatched edges wait at full ends."""
    result = "Always maximal"
    answer = set(engine.answer)
    loads = Counter(v for edge in engine.answer for v in pair_of(edge))
    for label, node in engine.nodes.items():
        capacity = engine.capacities.get(label, engine.default)
        ledger.at_most(result, loads[label], capacity, f"load of {label!r} ≤ capacity")
        found = [(seat_of(edge, node), edge.matched) for edge in node.row]
        wanted = [(seat, seat < loads[label]) for seat in range(len(node.row))]
        ledger.equal(result, found, wanted, f"the row of {label!r}")
    for edge in edges_of(engine):
        pair = pair_of(edge)
        waits = [v for v in (edge.u, edge.v) if seat_of(edge, v) >= v.cleared]
        is_full = {loads[v.label] == v.capacity for v in waits}
        expected = set() if edge in answer else {True}
        ledger.equal(result, is_full, expected, f"{pair!r} is matched, or waits if full")


def check_suspects(ledger: Ledger, engine: Engine) -> None:
    """Check that only suspects stand in the way of the factor 2."""
    for node in (v for v in engine.nodes.values() if v.suspect < 0):
        weights = [edge.weight for edge in node.row if edge.matched]
        limit = min(weights, default=node.price) if len(weights) == node.capacity else 0
        ledger.at_most("Suspects", node.price, limit, f"price of {node.label!r}")
        for edge in (e for e in node.row if far_end(e, node).suspect < 0):
            exact = max(0, -slack(edge)) if edge.matched else 0
            ledger.equal("Suspects", edge.shortfall, exact, f"shortfall at {node.label!r}")


def check_bound(ledger: Ledger, solver: Any, engine: Engine) -> None:
    """Check the weight, the bound and their ratio against the weights as given."""
    result = "Certified matching"
    y = {v: Fraction(price) for v, price in solver.certificate().items()}
    given = {pair_of(e): Fraction(e.given) for e in edges_of(engine)}
    weight = sum(given[pair] for pair in solver.matching)
    rest = (w - y.get(u, 0) - y.get(v, 0) for (u, v), w in given.items())
    value = sum((z for z in rest if z > 0), Fraction(0))
    value += sum(engine.nodes[v].capacity * y[v] for v in y)
    value -= value % 1 if all(w.denominator == 1 for w in given.values()) else 0
    ledger.at_most(result, solver.weight, weight, "reported weight ≤ weight")
    ledger.at_most(result, weight, value, "weight ≤ value of the prices")
    ledger.at_most(result, value, solver.upper_bound, "value of the prices ≤ bound")
    most = Fraction("2.000000002" if engine.weighted else 2) * Fraction(solver.weight)
    ledger.at_most("Half the optimum", solver.upper_bound, most, "bound ≤ 2 × weight")
