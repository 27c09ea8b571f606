"""Theorem 24 and Corollary 25 (section 4): some graph needs ζ experiments.

The graph is Lemma 21's G again. Each vertex of the core needs an experiment that singles it out, and
no experiment does so for two.
"""

from itertools import combinations

import pytest

from cycexp_ref import is_identified
from cycexp_ref.claims.domains import letters
from cycexp_ref.spec.algorithms import learn
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.laboratory import GraphLaboratory, Recorder
from cycexp_ref.spec.lower_bound import complete_on, indistinguishable_pair, singles_out
from cycexp_ref.spec.separation import independence_model
from cycexp_ref.spec.vertices import OBSERVATION, in_order, subsets
from proofs_as_tests.lesson import both_rules, check_claim, dg, sets, some, under

COVERS = ["lower-bound-number"]

SIZES = [(n, c) for n in range(2, 5) for c in range(2, n + 1)]


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


@pytest.mark.parametrize(("n", "c"), SIZES)
def test_step_an_experiment_singles_out_at_most_one_vertex(n, c):
    """Observation singles out none, so it may be thrown in for free."""
    core = frozenset(letters(c))
    assert max(sum(singles_out([do], core, y) for y in core) for do in subsets(letters(n))) == 1
    assert not any(singles_out([OBSERVATION], core, y) for y in core)


@both_rules
@pytest.mark.parametrize(("n", "c"), SIZES)
def test_step_any_edge_into_a_vertex_that_is_left_over_can_go(n, c, rule):
    core = frozenset(letters(c))
    graph = complete_on(core, letters(n))
    for experiments in some(combinations(subsets(core), c - 1)):
        y = some(y for y in in_order(core) if not singles_out(experiments, core, y))[0]
        for x in core - {y}:
            twin = DG(graph.edges - {(x, y)}, graph.vertices)
            assert all(
                independence_model(under(graph, do), rule=rule)
                == independence_model(under(twin, do), rule=rule)
                for do in experiments
            )


@both_rules
def test_step_an_adaptive_learner_fares_no_better(rule):
    """Let it run on G, and stop it after ζ − 1 experiments. The twin for those gives the same answers."""
    graph = complete_on(frozenset("ABCD"), "ABCD")
    lab = Recorder(GraphLaboratory(graph, rule), keep_answers=True)
    learn(lab)
    for done in combinations(lab.experiments, 3):
        other = GraphLaboratory(indistinguishable_pair("ABCD", 4, done)[1], rule)
        assert other.observable_skeleton() == lab.observable_skeleton()
        for x, y, given, do, independent in some(answer for answer in lab.answers if answer.do in done):
            assert other.independent(x, y, given, do) == independent


@both_rules
def test_without_the_strict_limit(rule):
    """Exactly ζ experiments are enough."""
    assert is_identified(dg("A⇄B⇄C⇄A"), sets("AB", "AC", "BC"), rule=rule)


@both_rules
def test_without_the_worst_case(rule):
    """The bound is not true of each graph: a ring of 4 needs only 2 experiments."""
    assert is_identified(dg("A→B→C→D→A"), sets("AC", "BD"), rule=rule)


def test_without_c_above_1():
    """On one vertex there is nothing to learn. On more the bound holds at c = 1, but not by Lemma 21."""
    assert is_identified(dg("A"), [], rule="d")
    assert not is_identified(dg("A→B"), [OBSERVATION], rule="d")
