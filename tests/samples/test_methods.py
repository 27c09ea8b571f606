from itertools import permutations

import numpy as np
import pytest
from hypothesis import given

from cycexp_ref import strategies
from cycexp_ref.samples.laboratory import SampleLaboratory
from cycexp_ref.samples.methods import learn_from
from cycexp_ref.samples.scm import LinearSCM
from cycexp_ref.samples.skeleton import learn_skeleton
from cycexp_ref.spec.graph import DG, all_graphs
from cycexp_ref.spec.skeleton import d_skeleton, skeleton


def generic(graph):
    return LinearSCM.random(graph, np.random.default_rng(len(graph.edges)))


def exact(scm):
    return SampleLaboratory(scm.vertices, lambda do: scm.intervene(*do).covariance())


def sampled(scm, rows, seed):
    rng = np.random.default_rng(seed)
    return SampleLaboratory(
        scm.vertices, lambda do: scm.intervene(*do).sample_covariance(rows, rng), correction=True
    )


def shapes(n):
    seen = set()
    for graph in all_graphs(range(n)):
        if graph.edges not in seen:
            seen |= {frozenset((p[x], p[y]) for x, y in graph.edges) for p in permutations(range(n))}
            yield graph


@pytest.mark.parametrize("n", range(1, 5))
def test_exact_covariances_give_the_paper_every_small_graph(n):
    for graph in all_graphs(range(n)):
        assert learn_from(exact(generic(graph)), "paper").graph == graph


@pytest.mark.parametrize(("n", "count"), [(1, 1), (2, 3), (3, 16), (4, 218)])
def test_exact_covariances_give_lean_a_graph_of_every_small_shape(n, count):
    assert [learn_from(exact(generic(g)), "lean").graph == g for g in shapes(n)] == [True] * count


@pytest.mark.parametrize("method", ["paper", "lean"])
@given(graph=strategies.graphs(min_vertices=5, max_vertices=10))
def test_exact_covariances_give_larger_graphs(method, graph):
    assert learn_from(exact(generic(graph)), method).graph == graph


@given(strategies.graphs())
def test_the_learned_skeleton_holds_the_observable_one(graph):
    learned = learn_skeleton(graph.order, generic(graph).covariance(), 0.01)
    assert all(neighbors <= learned[x] for x, neighbors in d_skeleton(graph).items())


def test_the_learned_skeleton_does_not_marry_the_parents_in_a_tree():
    tree = DG([(3, 0), (4, 0), (5, 0), (0, 1), (2, 1), (6, 2), (7, 2)])
    assert learn_skeleton(tree.order, generic(tree).covariance(), 0.01) == skeleton(tree)


@pytest.mark.parametrize("gap", [1e-2, 1e-6, 1e-8])
def test_lean_finds_a_parent_beside_a_cycle_whose_gain_is_nearly_one(gap):
    weights = {"SA": 1.1, "AB": 1.25, "BA": 0.8 * (1 - gap), "BC": 1.2, "WC": 1.3, "CD": -1.1}
    scm = LinearSCM({tuple(edge): w for edge, w in weights.items()}, dict.fromkeys("SABCDW", 1.0))
    assert all(learn_from(sampled(scm, 3000, seed), "lean").graph == scm.graph for seed in range(8))


def test_lean_finds_an_edge_that_cancels_against_a_path():
    scm = LinearSCM({("A", "B"): 1.2, ("B", "C"): 1.1, ("A", "C"): -1.32}, dict.fromkeys("ABC", 1.0))
    assert all(learn_from(sampled(scm, 2000, seed), "lean").graph == scm.graph for seed in range(8))


@pytest.mark.parametrize(
    "weights",
    [
        {(0, 3): 0.5, (1, 0): 0.5, (1, 2): -0.5, (2, 3): 0.5, (3, 0): -0.5},
        {(0, 1): -1, (0, 3): 1, (1, 3): 1, (2, 0): 1, (3, 0): -1},
    ],
)
def test_lean_goes_back_for_an_edge_that_observation_hid(weights):
    scm = LinearSCM(weights, dict.fromkeys(range(4), 1.0))
    observed = exact(scm).observable_skeleton()
    assert any(y not in observed[x] for x, y in weights)
    assert learn_from(exact(scm), "lean").graph == scm.graph


def test_the_paper_reports_the_p_value_of_algorithm_2():
    scm = LinearSCM({("A", "B"): 0.3, ("B", "C"): 0.3}, dict.fromkeys("ABC", 1.0))
    lab = sampled(scm, 1000, 0)
    assert learn_from(lab, "paper").p_values == {
        ("A", "B"): lab.p_value("A", "B", frozenset(), frozenset()),
        ("B", "C"): lab.p_value("C", "B", frozenset("A"), frozenset()),
    }


@pytest.mark.parametrize("method", ["paper", "lean"])
def test_every_experiment_that_is_read_is_counted(method):
    lab = exact(generic(DG(permutations(range(5), 2))))
    assert {*learn_from(lab, method).experiments, frozenset()} == set(lab.performed)
