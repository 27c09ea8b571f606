"""Remark 9 (section 2.3): σ-separation implies d-separation, and in a DAG they are the same.

Both facts hold vertex by vertex. The rules treat colliders alike, and σ asks one thing more of a
non-collider: that it points out of its SCC. In a DAG every edge does.
"""

from functools import cache
from itertools import combinations, product

import pytest

from cycexp_ref.spec.arguments import RULES
from cycexp_ref.spec.separation import blocks, independence_model, paths, separates
from cycexp_ref.spec.vertices import subsets
from proofs_as_tests.lesson import check_claim, dg, shapes, some

COVERS = ["sigma-implies-d", "rules-agree-on-dags", "rules-differ-with-cycles"]


@cache
def verdicts():
    """For each way to pass through a vertex, and each conditioning set: does it block under d and σ?"""
    found = []
    for graph in shapes():
        passages = {
            p for x, y in combinations(graph.order, 2) for path in paths(graph, x, y) for p in path.passages()
        }
        for passage, given in product(passages, subsets(graph.vertices)):
            found.append((graph, passage, *(blocks(graph, passage, given, rule) for rule in RULES)))
    return found


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


def test_step_a_vertex_that_blocks_under_sigma_blocks_under_d():
    assert all(some(by_d for _, _, by_d, by_sigma in verdicts() if by_sigma))


def test_step_the_rules_differ_only_at_a_non_collider_that_points_into_its_own_scc():
    for graph, passage in some((g, p) for g, p, by_d, by_sigma in verdicts() if by_d != by_sigma):
        assert not passage.is_collider
        assert graph.scc(passage.vertex).issuperset(passage.points_to)
        assert not graph.is_acyclic


def test_without_acyclicity():
    """On D → C → A the conditioned C points into its own SCC. It takes 4 vertices for this to matter."""
    graph = dg("A→B→C→A, D→C")
    assert separates(graph, "A", "D", {"B", "C"}, "d")
    assert not separates(graph, "A", "D", {"B", "C"}, "sigma")
    for smaller in shapes(3):
        assert independence_model(smaller, rule="d") == independence_model(smaller, rule="sigma")
