"""Sections 2.3 and 2.5: from separation in a graph to independence in a distribution.

Linear SCMs are d-Markov, cycles or not: every d-separation is an independence. Faithfulness is the
converse, and it is an assumption. Section 2.5 makes it for the observational distribution only, while
the proofs need it under every experiment.
"""

from itertools import permutations

import pytest

from cycexp_ref.claims.linear import ExactSCM, generic, with_weights
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import independence_model
from cycexp_ref.spec.vertices import subsets
from proofs_as_tests.lesson import NOTHING, check_claim, dg, shapes

COVERS = ["linear-scms-are-d-markov", "scenarios-suffice", "scenarios-suffice-repaired"]


def independences(scm):
    return {
        (x, y, given)
        for x, y in permutations(scm.graph.order, 2)
        for given in subsets(scm.graph.vertices - {x, y})
        if scm.independent(x, y, given)
    }


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    """The last two try three weights on each edge, so they get only the sparser graphs."""
    sparse = [graph for graph in shapes(3) if len(graph.edges) <= 4]
    check_claim(claim, sparse if claim.startswith("scenarios") else None)


def test_without_generic_weights():
    """The direct effect of A on C cancels the one through B. Markov survives, and faithfulness does not."""
    scm = with_weights(dg("A→B→C, A→C"), [1, -1, 1])
    assert independence_model(scm.graph, rule="d") == set()
    assert ("A", "C", NOTHING) in independences(scm)


def test_a_linear_scm_need_not_be_sigma_faithful():
    """So Scenario 1 is the one that fits linear SCMs."""
    scm = generic(dg("A→B→C→A, D→C"))
    assert independences(scm) == independence_model(scm.graph, rule="d")
    assert independences(scm) > independence_model(scm.graph, rule="sigma")


def test_gap_an_experiment_can_break_faithfulness():
    """The edge B → A hides a cancellation. Under do(A) it is gone, and A seems not to affect its child C."""
    weights = {("A", "B"): 1, ("B", "C"): -1, ("A", "C"): 1, ("B", "A"): 2}
    scm = ExactSCM(DG(weights), weights, dict.fromkeys("ABC", 1))
    assert scm.is_simple
    assert independences(scm) == independence_model(scm.graph, rule="d")
    assert scm.intervene(frozenset("A")).independent("A", "C", NOTHING)
