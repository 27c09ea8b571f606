"""Corollary 47 and Remark 42 (section 6.2): experiments of ζ − 1 targets are enough, except for a DAG.

The paper sets M = ζ − 1 in Theorem 46, which is about stage 2 alone. Stage 1 must keep to M as well, and
Proposition 44 needs M ≥ 1. So the right size is max(ζ − 1, 1).
"""

import pytest

from cycexp_ref import is_identified
from cycexp_ref.spec.algorithms import bounded_algorithm_1
from cycexp_ref.spec.equivalence import are_equivalent
from cycexp_ref.spec.laboratory import GraphLaboratory
from cycexp_ref.spec.systems import bounded_lifted_system, is_bounded_lifted_system
from cycexp_ref.spec.vertices import OBSERVATION
from proofs_as_tests.lesson import both_rules, check_claim, dg, partitions, sets, shapes, some

COVERS = ["size-bound-is-tight", "size-bound-is-tight-repaired"]


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


def test_step_stage_2_keeps_to_zeta_minus_1():
    """Also for one SCC, where only the count of Theorem 46 is wrong. For a DAG it is observation."""
    for sccs in some(partitions(8)):
        max_size = max(map(len, sccs)) - 1
        assert is_bounded_lifted_system(bounded_lifted_system(sccs, max_size), sccs, max_size)


@both_rules
def test_step_stage_1_needs_only_single_targets(rule):
    """So the learner finds ζ before it needs to know it."""
    for graph in some(graph for graph in shapes() if len(graph.order) > 1):
        assert bounded_algorithm_1(GraphLaboratory(graph, rule), 1).sccs == graph.sccs


@both_rules
def test_gap_for_a_dag_stage_1_cannot_keep_to_zero_targets(rule):
    assert dg("A→B").largest_scc - 1 == 0
    assert are_equivalent(dg("A→B"), dg("A←B"), rule=rule, experiments=[OBSERVATION])


@both_rules
def test_without_the_full_size(rule):
    """One target fewer fails, by Theorem 22. That is what makes the bound tight."""
    assert not is_identified(dg("A⇄B⇄C⇄A"), sets("", "A", "B", "C"), rule=rule)
