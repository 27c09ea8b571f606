"""Example 1 (section 2.2): a feedback loop is a simple SCM unless its gain is −1.

An SCM is simple if each subset of its equations has one solution. For linear equations that is a
determinant per subset, and only a subset that holds the whole loop has one other than 1.
"""

from itertools import product

import pytest

from cycexp_ref.claims.linear import ExactSCM, determinant
from cycexp_ref.spec.figures import CONTROL
from cycexp_ref.spec.vertices import in_order, subsets
from proofs_as_tests.lesson import check_claim, dg

COVERS = ["control-system"]

GAINS = list(product(range(-2, 3), repeat=2))
LOOP = {"X2", "X3", "X4"}


def control(alpha, beta):
    weights = {("X1", "X2"): 1, ("X4", "X2"): -1, ("X2", "X3"): alpha, ("X3", "X4"): beta}
    return ExactSCM(CONTROL, weights, dict.fromkeys(CONTROL.order, 1))


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


def test_step_only_the_loop_can_spoil_a_subset():
    for (alpha, beta), subset in product(GAINS, subsets(CONTROL.vertices)):
        part = in_order(subset)
        expected = 1 + alpha * beta if subset >= LOOP else 1
        assert determinant(control(alpha, beta).equations(part, part)) == expected


def test_step_an_experiment_on_x4_opens_the_loop():
    """What is left is a DAG, which is solved by substitution whatever α and β are."""
    assert CONTROL.intervene("X4") == dg("X1→X2→X3, X4→X2")
    assert all(control(*gains).intervene(frozenset(["X4"])).is_simple for gains in GAINS)


def test_without_the_condition_on_the_gain():
    """At α = 1 and β = −1, adding one number to X2 and X3 and taking it from X4 gives another solution."""
    scm, shift = control(1, -1), [0, 1, 1, -1]
    for row in scm.equations(CONTROL.order, CONTROL.order):
        assert sum(a * b for a, b in zip(row, shift, strict=True)) == 0
    assert not scm.is_simple
