"""Corollary 20 and Example 3 (section 3.1): under σ, an edge into an SCC looks like an edge to all of it.

The σ-observable skeleton is the skeleton of an acyclification, which Definition 18 spells out.
"""

from math import comb

import pytest

from cycexp_ref.spec.acyclification import acyclifications
from cycexp_ref.spec.figures import VIRTUAL_EDGE, VIRTUAL_EDGE_1
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import independence_model, separates
from cycexp_ref.spec.skeleton import (
    d_skeleton,
    is_separable,
    is_virtual_edge,
    meets_scc,
    observable_skeleton,
    sigma_skeleton,
    skeleton,
)
from cycexp_ref.spec.vertices import subsets
from proofs_as_tests.lesson import check_claim, dags, dg, shapes, some

COVERS = ["sigma-skeleton", "example-acyclification"]


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


def test_step_in_a_dag_only_neighbors_are_inseparable():
    assert all(observable_skeleton(dag, "d") == skeleton(dag) for dag in some(dags()))


def test_step_so_the_observable_skeleton_is_that_of_an_acyclification():
    for graph in shapes():
        assert observable_skeleton(graph, "sigma") == skeleton(next(acyclifications(graph)))


def test_step_the_two_clauses_give_the_closed_form():
    for graph in shapes():
        assert all(skeleton(dag) == sigma_skeleton(graph) for dag in acyclifications(graph))


def test_gap_the_printed_condition_is_one_sided():
    """For X = A and Y = B the condition fails, yet the edge is there. Read it for either order."""
    graph = dg("A→B")
    assert not is_separable(graph, "A", "B", "sigma")
    assert not meets_scc(graph, "A", "B")
    assert meets_scc(graph, "B", "A")


def test_example_3_counted_with_the_corollary():
    """The "more than 1000" graphs are 733,780, by a count that never asks for a σ-separation.

    G has no σ-separation, so its σ-class is the graphs whose closed form is complete: their SCCs stand
    in a row, and each vertex has an edge into every later SCC.
    """
    strongly_connected = {1: 1, 2: 1, 3: 18, 4: 1606, 5: 565_080}  # Labeled digraphs, OEIS A003030.

    def complete(n):
        """Choose the last SCC, of k vertices. Each of the others points to a non-empty part of it."""
        last = (
            comb(n, k) * strongly_connected[k] * (2**k - 1) ** (n - k) * complete(n - k)
            for k in range(1, n + 1)
        )
        return sum(last) if n else 1

    # By Proposition 17, a d-equivalent graph has the same d-skeleton, and no edge outside it.
    observed, model = d_skeleton(VIRTUAL_EDGE), independence_model(VIRTUAL_EDGE, rule="d")
    adjacent = [(x, y) for x in observed for y in observed[x]]
    candidates = (DG(edges, observed) for edges in subsets(adjacent))
    d_class = [
        graph
        for graph in candidates
        if all(y in graph.neighbors(x) or is_virtual_edge(graph, x, y) for x, y in adjacent)
        and all(separates(graph, x, y, given, "d") for x, y, given in model)
        and independence_model(graph, rule="d") == model
    ]
    assert {VIRTUAL_EDGE, VIRTUAL_EDGE_1} <= set(d_class)
    in_both = [graph for graph in d_class if sigma_skeleton(graph) == sigma_skeleton(VIRTUAL_EDGE)]
    assert complete(5) - len(in_both) == 733_780
