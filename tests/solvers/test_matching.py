"""DynamicBMatching: its answers and their proofs, after every kind of update."""

import doctest
import math
import pickle
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from pathlib import Path
from random import Random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matching_models import EFFORTS, WEIGHTS, Model, random_calls

from dynpd_lit import DynamicBMatching, Ledger, audit, check_matching, io
from dynpd_lit.base.instances import FAMILIES, churn, graph_of, random_pairs
from tools.bench.matching_optima import lp_optimum


@pytest.mark.parametrize("effort", EFFORTS)
@pytest.mark.parametrize("weights", WEIGHTS)
@pytest.mark.parametrize("nodes", [5, 14])
def test_every_promise_holds_after_every_kind_of_update(weights, effort, nodes):
    model, solver = Model(), DynamicBMatching(effort=effort)
    view, followed = solver.matching, set()
    for name, arguments in random_calls(model, nodes, 150, WEIGHTS[weights], seed=effort):
        added, removed = getattr(solver, name)(**arguments)
        assert set(removed) <= followed and followed.isdisjoint(added)
        assert not any(pair in removed for pair in added)
        followed = followed.difference(removed).union(added)
        assert followed == set(view)
        model.verify(solver)
        solver.check(Ledger())
    solver.update(delete=model.weights)
    assert (len(solver), solver.size, solver.weight, solver.upper_bound) == (0, 0, 0, 0)


@pytest.mark.parametrize("weights", ["1", "1 to 100", "wild"])
def test_the_promises_hold_among_hubs_that_a_search_sees_only_in_part(weights):
    rng, model, solver = Random(1), Model(), DynamicBMatching(effort=1)
    for hub, capacity in enumerate([1, 3, 50]):
        model.set_capacity(hub, capacity), solver.set_capacity(hub, capacity)
    for time in range(900):
        u, v = rng.randrange(4), rng.randrange(4, 120)
        if time % 100 == 99:
            name, arguments = "set_capacity", (u, rng.choice([0, 1, 40, 70]))
        elif time % 4 == 3:
            name, arguments = "delete", rng.choice(list(solver.matching))
        elif model.key(u, v) is None:
            name, arguments = "insert", (u, v, WEIGHTS[weights](rng))
        else:
            continue
        getattr(model, name)(*arguments), getattr(solver, name)(*arguments)
        if time % 10 == 9:
            model.verify(solver), solver.check(Ledger())


@pytest.mark.parametrize("weights", ["1", "1 to 100", "floats", "wild"])
@pytest.mark.parametrize("seed", range(3))
def test_brute_force_lies_between_weight_and_bound(weights, seed):
    model, solver = Model(), DynamicBMatching(effort=seed)
    for name, arguments in random_calls(model, 4, 60, WEIGHTS[weights], seed):
        getattr(solver, name)(**arguments)
        edges = list(model.weights)
        subsets = (c for size in range(len(edges) + 1) for c in combinations(edges, size))
        best = max(sum(map(model.exact, c)) for c in subsets if model.fits(c))
        assert solver.weight <= best <= solver.upper_bound


def filled(pairs, weights, capacity=1, seed=0, **options):
    rng, solver = Random(seed), DynamicBMatching(capacity, **options)
    graph = nx.Graph((u, v, {"weight": WEIGHTS[weights](rng)}) for u, v in pairs)
    solver.update(graph.edges(data="weight"))
    return solver, graph


@pytest.mark.parametrize("weights", ["1", "1 to 100", "floats"])
@pytest.mark.parametrize("family", [*FAMILIES, "triangles"])
def test_improve_comes_close_to_the_blossom_algorithm_and_never_goes_back(family, weights):
    cliques = nx.relaxed_caveman_graph(40, 5, 0.15, seed=0).edges
    pairs = random_pairs(family, 150, 500, 0) if family in FAMILIES else cliques
    solver, graph = filled([(u, v) for u, v in pairs if u != v], weights, effort=0)
    before, seen = set(solver.matching), [(0, solver.weight, solver.upper_bound)]
    change = solver.improve(steps=500_000, progress=lambda *state: seen.append(state))
    shares, values, _ = map(list, zip(*seen, strict=True))
    assert (shares, values) == (sorted(shares), sorted(values))
    bounds = [bound for _, value, bound in seen if bound < 2 * value]  # Those by prices.
    assert bounds == sorted(bounds, reverse=True)
    assert change == (set(solver.matching) - before, before - set(solver.matching))
    best = math.fsum(graph.edges[e]["weight"] for e in nx.max_weight_matching(graph))
    assert 0.995 * best <= solver.weight <= best <= solver.upper_bound <= 1.04 * best


def test_improve_stops_when_the_bound_proves_the_matching_best():
    solver, _ = filled(random_pairs("bipartite", 80, 300, 0), "1 to 100", 2, effort=0)
    assert solver.improve(0) == solver.improve(steps=0) == (set(), set())
    assert solver.weight < solver.upper_bound
    solver.improve(math.inf)
    assert solver.weight == solver.upper_bound


def test_an_augmenting_path_is_found_round_a_blossom():
    solver = DynamicBMatching(effort=0)
    solver.update(map(tuple, ["bc", "de", "cd", "ce", "df", "ab"]))
    assert solver.size == 2
    solver.improve()
    assert solver.matching == {("a", "b"), ("c", "e"), ("d", "f")}


def test_an_augmenting_path_of_any_length_is_found_with_time():
    solver, nodes = DynamicBMatching(), 4000
    for start in [*range(1, nodes, 2), *range(2, nodes, 2), 0, nodes]:
        solver.insert(start, start + 1)
    assert solver.size == nodes // 2
    solver.improve(math.inf)
    assert solver.size == solver.upper_bound == nodes // 2 + 1


@pytest.mark.parametrize("weights", ["1", "1 to 100", "floats"])
@pytest.mark.parametrize("capacity", [1, 3])
def test_dense_skewed_graphs_are_matched_well_also_after_many_deletions(capacity, weights):
    rng, pairs = Random(0), random_pairs("power-law", 400, 4800, seed=0)
    solver = DynamicBMatching(capacity)
    live = {pair: WEIGHTS[weights](rng) for pair in rng.sample(pairs, len(pairs))}
    for pair, weight in live.items():
        solver.insert(*pair, weight)
    for _ in range(3):
        instance = {"edges": live, "capacities": capacity, "weights": live}
        value, bound = check_matching(solver.matching, solver.certificate(), **instance)
        assert value >= (0.985 if weights == "1" else 0.98) * lp_optimum(live, capacity)
        assert value >= (0.985 if weights == "1" else Fraction(36, 37)) * bound
        assert solver.upper_bound <= 1.01 * bound, "the bound is stale"
        for pair in rng.sample(list(live), len(live) // 2):
            solver.delete(*pair), live.pop(pair)


@pytest.mark.parametrize("capacity", [1, 3])
def test_a_huge_hub_that_loses_its_best_partner_finds_nearly_the_next_best(capacity):
    rng, solver = Random(0), DynamicBMatching(capacity)
    offers = {leaf: rng.paretovariate(2) for leaf in range(6000)}
    solver.update(("hub", *offer) for offer in offers.items())
    for _ in range(30):
        best = max(solver.partners("hub"), key=offers.get)
        solver.delete("hub", best), offers.pop(best)
        assert solver.weight >= 0.98 * sum(sorted(offers.values())[-capacity:])


@pytest.mark.parametrize("count", [1, 20])
def test_the_answer_and_a_change_are_sets_of_pairs_either_way_round(count):
    solver, pairs = DynamicBMatching(), {(i, -i) for i in range(1, count + 1)}
    added, _ = solver.update(pairs)
    solver.insert(1, "unmatched")
    for view in solver.matching, added, pickle.loads(pickle.dumps(added)):
        assert view == pairs and all((v, u) in view for u, v in pairs)
        assert not any(x in view for x in [(1, "unmatched"), (1, 1), (1, -1, 1), 1, "ab"])
    with pytest.raises(TypeError, match="unhashable"):
        assert [1, -1] in solver.matching
    with pytest.raises(RuntimeError, match="during iteration"):
        for u, v in solver.matching:
            solver.insert((u, v), (v, u))


def test_iteration_fails_on_a_change_that_keeps_the_size():
    solver = DynamicBMatching()
    solver.update({("a", "b"): 2, ("c", "d"): 2})
    pairs = iter(solver.matching)
    solver.insert("a", "light", 1)
    assert next(pairs) in solver.matching
    solver.insert("a", "heavy", 9)
    with pytest.raises(RuntimeError, match="during iteration"):
        next(pairs)


@pytest.mark.parametrize("least, most", [(1, 2), (1, 5), (90, 100)])
def test_weights_that_are_nearly_tied_are_matched_well(least, most):
    rng, solver = Random(0), DynamicBMatching()
    live = {p: rng.randint(least, most) for p in random_pairs("random", 600, 6000, seed=0)}
    for pair, weight in live.items():
        solver.insert(*pair, weight)
    for _ in range(3):
        for pair in rng.sample(list(live), len(live) // 3):
            solver.delete(*pair), live.pop(pair)
        assert solver.weight >= 0.98 * lp_optimum(live, 1)


@pytest.mark.parametrize("capacity", [1, 3])
def test_one_batch_is_matched_as_well_as_single_updates(capacity):
    rng, solver = Random(0), DynamicBMatching(capacity)
    live = {p: rng.randint(1, 100) for p in random_pairs("random", 800, 6400, seed=0)}
    solver.update(live)
    assert solver.weight >= 0.98 * lp_optimum(live, capacity)


def test_weights_and_capacities_change():
    solver = DynamicBMatching({"Ann": 1, "Bob": 1, "paper": 1.0})
    solver.update({("Ann", "paper"): 3, ("Bob", "paper"): 2})
    assert (solver.partners("paper"), solver.weight) == ({"Ann"}, 3)
    assert solver.set_weight("paper", "Bob", 4.5) == (
        {("Bob", "paper")},
        {("Ann", "paper")},
    )
    assert solver.set_capacity("paper", 2.0).added == {("Ann", "paper")}
    assert (solver.partners("paper"), solver.weight) == ({"Ann", "Bob"}, 7.5)
    assert solver.set_capacity("Bob", 0).removed == {("Bob", "paper")}
    assert (solver.partners("Bob"), solver.weight, solver.upper_bound) == (set(), 3, 3)
    with pytest.raises(KeyError, match="unknown node 'Cem'"):
        solver.partners("Cem")
    solver.set_capacity("Cem", 10**30)
    assert ("paper", "Cem") in solver.insert("Cem", "paper").added
    assert repr(solver).endswith("3 edges: 2 matched of weight 4.0, optimum at most 4.0>")


def test_a_hub_that_loses_capacity_keeps_its_heaviest_edges():
    solver = DynamicBMatching(1000)
    solver.update(("hub", i, i) for i in Random(0).sample(range(1, 901), 900))
    solver.set_capacity("hub", 3)
    assert solver.partners("hub") == {898, 899, 900}


def test_the_weight_is_exact_whatever_has_come_and_gone():
    solver = DynamicBMatching()
    weights = [1e250, 0.1, 1e-250, Fraction(1, 3), Decimal("0.25"), np.float32(0.5), 10**30]
    solver.update((i, -1 - i, weight) for i, weight in enumerate(weights))
    solver.update(delete=[(0, -1), (3, -4), (6, -7)])
    assert solver.weight == 0.85 < solver.upper_bound < 0.850000001
    solver.update(delete=[(1, -2), (4, -5), (5, -6)])
    assert solver.weight == 1e-250
    solver.set_weight(2, -3, np.int64(2**62 + 1))
    assert solver.weight == 2**62 + 1


@pytest.mark.parametrize(
    "edges",
    [
        [(1, 2, 3), [3, 4, 2.0]],
        np.array([[1, 2, 3], [3, 4, 2]]),
        {(1, 2, 3), (3, 4, 2)},
        pd.Series({(1, 2): 3, (3, 4): 2}),
        pd.DataFrame({"u": [1, 3], "v": [2, 4], "w": [3, 2]}).itertuples(index=False),
    ],
)
def test_a_batch_takes_edges_in_many_forms(edges):
    solver = DynamicBMatching()
    assert solver.update(edges).added == {(1, 2), (3, 4)} and solver.weight == 5


def test_a_batch_deletes_first_and_takes_a_graph_s_edges_and_degrees():
    graph = nx.path_graph(3)
    graph.add_node("alone")
    solver = DynamicBMatching(graph.degree, max_edges=2)
    solver.update(graph.edges)
    assert solver.update(insert=[(1, 0, 7)], delete=[(0, 1)]) == (set(), set())
    assert (solver.size, solver.weight) == (2, 8)
    assert solver.update(insert=[(0, 2)], delete=[(1, 2)]).removed == {(1, 2)}


def test_labels_may_be_of_any_type_and_equal_without_being_identical():
    def labels():
        return [None, "a" * 9, (1, 2), frozenset("b"), 10**20, 2.5, b"c", (None, "a")]

    graph = graph_of({}, random_pairs("random", len(labels()), 20, seed=7))
    named, numbered = DynamicBMatching(2), DynamicBMatching(2, seed=None)
    for update in churn(graph, live=12, seed=7):
        (named.insert if update.nodes else named.delete)(
            *(labels()[v] for v in update.edge)
        )
        update.apply_to_graph(numbered)
        assert [*named.matching] == [
            (labels()[u], labels()[v]) for u, v in numbered.matching
        ]


@pytest.mark.parametrize("effort", [0, 8])
def test_an_audit_passes_and_changes_no_answer(effort):
    """The graph is emptied and filled again, so nodes leave and come back."""
    graph = graph_of({v: 1 + v % 3 for v in range(10)}, random_pairs("random", 10, 16, 5))
    audited, plain = (DynamicBMatching(graph.capacities, effort=effort) for _ in range(2))
    ledger = audit(audited)
    updates = 2 * list(churn(graph, live=10, seed=5))
    for update in updates:
        assert update.apply_to_graph(audited) == update.apply_to_graph(plain)
    for result in "Always maximal", "Half the optimum", "Net change", "Lemma 2.17":
        assert ledger.records[result].checks >= len(updates)
    assert "beside the solver" in repr(ledger) and "stopped" not in repr(ledger)


def test_an_audit_leaves_the_paper_behind_at_the_first_weight():
    solver = DynamicBMatching()
    ledger = audit(solver)
    solver.update([(1, 2), (2, 3)])
    (
        solver.improve(),
        solver.insert(3, 4, 2.5),
        solver.set_capacity(2, 0),
        solver.delete(1, 2),
    )
    counts = Counter({name: record.checks for name, record in ledger.records.items()})
    assert (counts["Lemma 2.17"] > 0, counts["Half the optimum"]) == (True, 5)
    assert "stopped after 2 updates" in repr(ledger)
    assert list(solver.partition.edges) == [(3, 4)]


@pytest.mark.slow
@pytest.mark.parametrize(("capacity", "optimum"), [(1, 10_005), (3, 22_925)])
def test_the_digg_stream_ends_close_to_the_optimum(shared_data, capacity, optimum):
    """At capacity 3 the optimum is known to be this number or one less."""
    solver, live = DynamicBMatching(capacity), set()
    for update in io.read_graph(shared_data / "graph-streams" / "munmun_digg.undo.0.1.seq"):
        update.apply(solver)
        (live.add if update.insert else live.remove)(frozenset((update.u, update.v)))
        assert solver.size <= solver.upper_bound <= 2 * solver.size
    size, bound = check_matching(
        solver.matching, solver.certificate(), edges=live, capacities=capacity
    )
    assert len(live) == 76_640
    assert 0.9995 * optimum <= size <= optimum
    assert optimum - (capacity == 3) <= bound <= solver.upper_bound


def test_the_example_in_the_manual():
    page = Path(__file__).parents[2] / "docs" / "matchings.md"
    text = page.read_text(encoding="utf-8").replace("```", "")
    test = doctest.DocTestParser().get_doctest(text, {}, page.name, page.name, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted and not failed
