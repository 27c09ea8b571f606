"""The adaptive and the verifying design."""

import random
from itertools import pairwise, permutations

import numpy as np
import pytest

from cycexp_ref import DG, InputError, design, is_identified, read_graph
from cycexp_ref.bulk.census import code_of, graph_of
from cycexp_ref.bulk.classes import class_codes
from cycexp_ref.designs import adaptive, choice
from cycexp_ref.designs.adaptive import adaptive_bound, learn_adaptive
from cycexp_ref.fast.laboratory import FastLaboratory
from cycexp_ref.fast.structure import observable_skeleton
from cycexp_ref.spec import figures
from cycexp_ref.spec.coloring import color, color_count
from cycexp_ref.spec.laboratory import GraphLaboratory
from cycexp_ref.spec.vertices import subsets

both_rules = pytest.mark.parametrize("rule", ["d", "sigma"])
both_methods = pytest.mark.parametrize("method", ["adaptive", "verify"])


def random_graphs(count, least, most):
    draw = random.Random(most)
    for _ in range(count):
        n = draw.randint(least, most)
        yield DG(
            draw.sample(list(permutations(range(n), 2)), draw.randint(n - 1, min(3 * n, n * (n - 1)))),
            range(n),
        )


def bound(graph, rule):
    return adaptive_bound(color_count(color(observable_skeleton(graph, rule))), graph.largest_scc)


@both_rules
def test_adaptive_recovers_within_its_bound(rule):
    for graph in [DG(), DG(vertices="A"), DG(permutations(range(12), 2)), *random_graphs(15, 6, 30)]:
        result = design(graph, rule=rule, method="adaptive")
        assert result.learned == graph and not result.undecided
        assert len(set(result.experiments)) == len(result.experiments) <= bound(graph, rule)


@both_rules
def test_the_schedule_alone_keeps_the_bound(rule, monkeypatch):
    # No free round, and a choice that adds nothing to what the schedule demands.
    monkeypatch.setattr(adaptive, "FREE_ROUNDS", 0)
    monkeypatch.setattr(choice.Prospects, "best", lambda self, limits, start=0, spared=0: start)
    rings = DG(edge for k in range(0, 60, 3) for edge in permutations(range(k, k + 3), 2))
    for graph in [rings, *random_graphs(15, 4, 20)]:
        result = design(graph, rule=rule, method="adaptive")
        assert result.learned == graph and len(result.experiments) <= bound(graph, rule)


@both_rules
def test_a_laboratory_without_skeletons_under_experiments_gives_the_same(rule):
    for graph in random_graphs(6, 4, 5):
        literal, fast = (
            learn_adaptive(kind(graph, rule), rule) for kind in (GraphLaboratory, FastLaboratory)
        )
        assert literal.rounds == fast.rounds and literal.learned == graph


def test_a_large_laboratory_without_skeletons_is_refused():
    with pytest.raises(InputError, match="skeleton_under"):
        learn_adaptive(GraphLaboratory(DG(pairwise(range(17))), "d"), "d")


@both_rules
@both_methods
def test_under_constraints_all_is_settled_that_can_be(rule, method):
    draw, outcomes = random.Random(4), set()
    for graph in random_graphs(25, 3, 5):
        max_size, barred = draw.choice([(1, set()), (2, set()), (None, {0}), (None, {0, 1}), (1, {2})])
        allowed = [do for do in subsets(graph.vertices - barred) if len(do) <= (max_size or 5)]
        codes = class_codes(graph, allowed, rule)
        beyond_reach = graph_of(int(np.bitwise_or.reduce(codes ^ code_of(graph))), graph.order).edges
        result = design(graph, rule=rule, method=method, max_size=max_size, cannot_target=barred)
        assert set(result.experiments) <= set(allowed)
        assert result.undecided == beyond_reach and result.learned.edges == graph.edges - beyond_reach
        outcomes.add(bool(beyond_reach))
    assert outcomes == {True, False}


@both_methods
def test_constraints_on_larger_graphs(method):
    for graph in random_graphs(3, 15, 20):
        result = design(graph, rule="sigma", method=method, max_size=2, cannot_target={0, 1, 2})
        assert all(len(do) <= 2 and do.isdisjoint({0, 1, 2}) for do in result.experiments)
        assert result.learned.edges == graph.edges - result.undecided


@both_rules
def test_verify_identifies_with_no_needless_target(rule):
    for graph in random_graphs(4, 6, 12):
        result = design(graph, rule=rule, method="verify")
        assert result.fewest_possible <= len(result.experiments)
        assert is_identified(graph, [(), *result.experiments], rule=rule)
        if result.experiments:
            first, *rest = result.experiments
            assert not is_identified(graph, [(), first - {min(first)}, *rest], rule=rule)


def test_the_lower_bound_counts_cycles_against_the_size_limit():
    rings = DG(edge for k in range(0, 18, 3) for edge in pairwise([k, k + 1, k + 2, k]))
    result = design(rings, rule="d", method="verify", max_size=2)
    assert 3 == result.fewest_possible <= len(result.experiments) and not result.undecided


@both_methods
def test_vertices_can_be_sets_and_tuples(method):
    graph = DG(pairwise([frozenset(), (1, 2), (), 1, frozenset()]))
    assert design(graph, rule="sigma", method=method).learned == graph


@pytest.mark.parametrize(
    ("method", "barred", "message"),
    [("lean", "X", "'adaptive' and 'verify'"), ("verify", "Q", "not a vertex")],
)
def test_bad_input(method, barred, message):
    with pytest.raises(InputError, match=message):
        design(figures.TRIANGLE, rule="d", method=method, cannot_target=barred)


@pytest.mark.parametrize(
    ("name", "most_by_d", "most_by_sigma"),
    [("dream4_size100_3.tsv", 4, 5), ("tcell_2007.sif", 5, 5), ("dendritic_ginsim.dot", 4, 5)],
)
def test_real_networks(networks, name, most_by_d, most_by_sigma):
    graph = read_graph(networks / name)
    for rule, most in (("d", most_by_d), ("sigma", most_by_sigma)):
        result = design(graph, rule=rule, method="adaptive")
        assert result.learned == graph and len(result.experiments) <= most
    confirming = design(graph, rule="sigma", method="verify")
    assert (confirming.fewest_possible, len(confirming.experiments)) == (2, 2)
