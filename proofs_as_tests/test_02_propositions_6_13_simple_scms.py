"""Propositions 6 and 13 (sections 2.2 and 2.4): a simple SCM has one solution, and stays simple.

The paper cites both. For linear SCMs the reason fits in a line: an intervention turns the rows of its
targets into rows of the identity, so each determinant that it leaves is one that the SCM already had.
"""

from itertools import product

import pytest

from cycexp_ref.claims.linear import determinant, generic, with_weights
from cycexp_ref.spec.vertices import in_order, subsets
from proofs_as_tests.lesson import check_claim, dg, shapes

COVERS = ["simple-scms"]


def minor(scm, subset):
    return determinant(scm.equations(in_order(subset), in_order(subset)))


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


def test_step_an_intervention_drops_its_targets_from_each_determinant():
    for graph in shapes(3):
        scm = generic(graph)
        for do, subset in product(subsets(graph.vertices), repeat=2):
            assert minor(scm.intervene(do), subset) == minor(scm, subset - do)


def test_without_every_subset_being_solvable():
    """All three equations together have one solution. Those of A and B do not, and do(C) exposes it."""
    scm = with_weights(dg("A⇄B⇄C"), [1, 1, 1, 1])
    assert minor(scm, "ABC") != 0
    assert minor(scm, "AB") == 0
    assert minor(scm.intervene(frozenset("C")), "ABC") == 0
