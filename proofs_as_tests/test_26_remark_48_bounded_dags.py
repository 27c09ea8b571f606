"""Remark 48 (section 6.2): for a DAG, the bounded first stage is enough, but H is not the graph.

Remark 34 rests on the skeleton, which the bounded variant does not learn. So H can hold edges to
descendants that are no children. The count of experiments stands, because stage 2 needs none.
"""

import pytest

from cycexp_ref import is_identified
from cycexp_ref.spec.algorithms import algorithm_2, bounded_algorithm_1
from cycexp_ref.spec.laboratory import GraphLaboratory
from cycexp_ref.spec.systems import bounded_lifted_system, separating_system
from cycexp_ref.spec.vertices import OBSERVATION
from proofs_as_tests.lesson import both_rules, check_claim, dags, dg, some

COVERS = ["bounded-dag-stops-early", "bounded-dag-stops-early-repaired"]


def runs(rule):
    for dag in dags():
        for max_size in range(1, len(dag.order)):
            lab = GraphLaboratory(dag, rule)
            yield dag, max_size, lab, bounded_algorithm_1(lab, max_size)


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


@both_rules
def test_gap_with_single_targets_h_is_the_transitive_closure(rule):
    for dag, h in some((dag, h) for dag, max_size, _, h in runs(rule) if max_size == 1):
        assert all(h.children(x) == dag.descendants(x) - {x} for x in dag.order)
    assert bounded_algorithm_1(GraphLaboratory(dg("A→B→C"), rule), 1) == dg("A→B→C, A→C")


@both_rules
def test_repair_by_algorithm_2_with_observation(rule):
    """Each SCC is one vertex, so the empty experiment meets the premise of Lemma 39."""
    for dag, max_size, lab, h in some(runs(rule)):
        assert bounded_lifted_system(h.sccs, max_size) == [OBSERVATION]
        assert algorithm_2(lab, h, [OBSERVATION]) == dag


@both_rules
def test_repair_by_algorithm_2_with_the_first_stages_own_experiments(rule):
    """So does any experiment that spares X, and the first stage has one. No new data is needed at all."""
    for dag, max_size, lab, h in some(runs(rule)):
        assert algorithm_2(lab, h, separating_system(dag.order, max_size)) == dag


@both_rules
def test_without_acyclicity(rule):
    """The first stage's experiments need not identify a graph with a cycle, even at M = ζ − 1."""
    graph = dg("A⇄B⇄C⇄A")
    assert not is_identified(graph, [OBSERVATION, *separating_system("ABC", 2)], rule=rule)
