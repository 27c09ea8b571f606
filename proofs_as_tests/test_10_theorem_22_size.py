"""Theorem 22 and Corollary 23 (section 4): some graph needs an experiment with ζ − 1 targets.

The graph is Lemma 21's G. An experiment with fewer targets cannot hold the whole core but one.
"""

import pytest

from cycexp_ref import is_identified
from cycexp_ref.claims.domains import letters
from cycexp_ref.spec.equivalence import are_equivalent
from cycexp_ref.spec.lower_bound import complete_on, indistinguishable_pair, singles_out
from cycexp_ref.spec.vertices import subsets
from proofs_as_tests.lesson import both_rules, check_claim, dg, sets, some

COVERS = ["lower-bound-size"]

SIZES = [(n, c) for n in range(2, 5) for c in range(2, n + 1)]


def small_experiments(n, c):
    return some(do for do in subsets(letters(n)) if len(do) < c - 1)


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


@pytest.mark.parametrize(("n", "c"), SIZES)
def test_step_the_core_is_the_largest_scc(n, c):
    assert complete_on(frozenset(letters(c)), letters(n)).largest_scc == c


@pytest.mark.parametrize(("n", "c"), SIZES)
def test_step_small_experiments_miss_the_condition_of_lemma_1(n, c):
    core = frozenset(letters(c))
    assert not any(singles_out(small_experiments(n, c), core, y) for y in core)


@both_rules
@pytest.mark.parametrize(("n", "c"), SIZES)
def test_step_one_twin_answers_every_small_experiment_as_g_does(n, c, rule):
    """So choosing each experiment in the light of the last does not help, which is Corollary 23."""
    graph, twin = indistinguishable_pair(letters(n), c, [])
    assert twin != graph
    assert are_equivalent(graph, twin, rule=rule, experiments=small_experiments(n, c))


@both_rules
def test_without_the_strict_limit(rule):
    """Experiments with exactly ζ − 1 targets are enough."""
    assert is_identified(dg("A⇄B⇄C⇄A"), sets("AB", "AC", "BC"), rule=rule)


@both_rules
def test_without_the_worst_case(rule):
    """The bound is not true of each graph: a ring of 4 needs only single targets. So too for Remark 42."""
    assert is_identified(dg("A→B→C→D→A"), sets("A", "B", "C", "D"), rule=rule)


def test_without_c_above_1():
    """At c = 1 only the empty collection meets the premise, and on one vertex it is enough."""
    assert is_identified(dg("A"), [], rule="d")
    assert not is_identified(dg("A, B"), [], rule="d")
