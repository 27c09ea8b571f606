"""Lemma 30 and Remark 31 (section 5.1): D_X holds the children of X, and only descendants.

D_X collects the observable neighbors that depend on X in some experiment that targets X. A child has
another color, so some experiment targets X and spares the child, and with it the edge.
"""

from functools import cache
from itertools import combinations, permutations, product

import pytest

from cycexp_ref.spec.algorithms import algorithm_1
from cycexp_ref.spec.coloring import proper_colorings
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.laboratory import GraphLaboratory
from cycexp_ref.spec.skeleton import skeleton
from cycexp_ref.spec.systems import colored_system
from cycexp_ref.spec.vertices import subsets
from proofs_as_tests.lesson import NOTHING, both_rules, check_claim, dg, sets, shapes, some, under

COVERS = ["children-are-found"]


@cache
def runs(rule):
    """Each graph with each proper coloring, the colors numbered in order of first use."""
    found = []
    for graph in shapes():
        lab = GraphLaboratory(graph, rule)
        observed = lab.observable_skeleton()
        for coloring in proper_colorings(observed, len(observed)):
            system = colored_system(coloring)
            found.append((graph, observed, coloring, system, algorithm_1(lab, observed, system)))
    return found


def first_stage(graph, assumed, system):
    return algorithm_1(GraphLaboratory(graph, "d"), skeleton(assumed), system)


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


@both_rules
def test_step_by_lemma_2_the_loop_collects_descendants_under_each_experiment(rule):
    for graph, observed, _, system, h in runs(rule):
        for x in graph.order:
            reached = NOTHING.union(*(under(graph, do).descendants(x) for do in system if x in do))
            assert h.children(x) == reached & observed[x]


def test_step_an_experiment_makes_no_new_descendant():
    for graph in shapes():
        for do, x in product(subsets(graph.vertices), graph.order):
            assert under(graph, do).descendants(x) <= graph.descendants(x)


@both_rules
def test_step_a_child_is_an_observable_neighbor_of_another_color(rule):
    for graph, observed, coloring, _, _ in some(runs(rule)):
        assert all(y in observed[x] and coloring[x] != coloring[y] for x, y in graph.edges)


@both_rules
def test_step_some_experiment_targets_x_and_keeps_the_edge(rule):
    for graph, _, _, system, _ in runs(rule):
        for x, y in graph.edges:
            for do in some(do for do in system if x in do and y not in do):
                assert y in under(graph, do).children(x)


def test_without_a_separating_system():
    """Remark 31: a child is lost, but whatever the experiments are, only descendants are found."""
    assert not first_stage(dg("A→B"), dg("A→B"), sets("AB", "B")).edges
    for graph in shapes(3):
        for system in combinations(subsets(graph.vertices), 2):
            h = first_stage(graph, DG(permutations(graph.order, 2), graph.vertices), system)
            assert all(h.children(x) <= graph.descendants(x) for x in graph.order)


def test_without_a_proper_coloring():
    graph = dg("A→B→C")
    assert first_stage(graph, graph, colored_system({"A": 1, "B": 1, "C": 2})) == dg("A, B→C")


def test_without_every_edge_in_the_skeleton():
    assert first_stage(dg("A→B→C"), dg("A, B→C"), sets("A", "B", "C")) == dg("A, B→C")
