"""Remarks 33, 34 and 41 (sections 5.1 and 5.2): two shortcuts, which cannot be taken together.

Remark 33: any supergraph of the skeleton will do in line 1, because Lemma 30 asks only that children are
neighbors. Remarks 34 and 41: for a DAG, H is the graph. That needs the skeleton itself.
"""

import pytest

from cycexp_ref.spec.algorithms import algorithm_1, algorithm_2
from cycexp_ref.spec.coloring import optimal_coloring
from cycexp_ref.spec.laboratory import GraphLaboratory, Recorder
from cycexp_ref.spec.skeleton import observable_skeleton, skeleton
from cycexp_ref.spec.systems import colored_system, lifted_system
from cycexp_ref.spec.vertices import OBSERVATION
from proofs_as_tests.lesson import both_rules, check_claim, dags, dg, shapes, some

COVERS = [
    "any-supergraph-suffices",
    "dag-stops-early",
    "supergraph-stops-early",
    "supergraph-stops-early-repaired",
]


def first_stage(lab, assumed):
    return algorithm_1(lab, assumed, colored_system(optimal_coloring(assumed)))


def complete(graph):
    return {x: graph.vertices - {x} for x in graph.order}


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


@both_rules
def test_step_with_no_observation_at_all_lemma_3_still_holds(rule):
    for graph in shapes():
        h = first_stage(GraphLaboratory(graph, rule), complete(graph))
        assert all(graph.children(x) <= h.children(x) <= graph.descendants(x) for x in graph.order)


@both_rules
def test_step_in_a_dag_an_observable_neighbor_that_is_a_descendant_is_a_child(rule):
    """So the two sides of Lemma 30 meet."""
    for dag in some(dags()):
        observed = observable_skeleton(dag, rule)
        assert all(observed[x] & dag.descendants(x) == dag.children(x) for x in dag.order)


@both_rules
def test_step_h_is_a_dag_exactly_if_the_graph_is(rule):
    """So the learner knows when it may stop."""
    for graph in shapes():
        lab = GraphLaboratory(graph, rule)
        assert first_stage(lab, lab.observable_skeleton()).is_acyclic == graph.is_acyclic


@both_rules
def test_gap_with_a_supergraph_h_can_be_a_wrong_dag(rule):
    """It passes the test of Remark 34. Algorithm 2 removes the extra edge, by observation alone."""
    graph = dg("A→C→B")
    lab = Recorder(GraphLaboratory(graph, rule))
    h = first_stage(lab, complete(graph))
    assert h == dg("A→C→B, A→B")
    assert lifted_system(h.sccs) == [OBSERVATION]
    assert algorithm_2(lab, h, [OBSERVATION]) == graph


def test_without_a_supergraph():
    assert first_stage(GraphLaboratory(dg("A→B"), "d"), skeleton(dg("A, B"))) == dg("A, B")


@both_rules
def test_without_acyclicity(rule):
    lab = GraphLaboratory(dg("A→B⇄C"), rule)
    assert first_stage(lab, lab.observable_skeleton()) == dg("A→B⇄C, A→C")
