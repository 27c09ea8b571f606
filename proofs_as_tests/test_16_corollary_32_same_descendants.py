"""Corollary 32 (section 5.1): H has the descendant sets of G, and so its SCCs.

By Lemma 30, H lies between G and its transitive closure. That is all that the proof uses, so the steps
range over every graph between the two.
"""

from functools import cache
from itertools import permutations

import pytest

from cycexp_ref.spec.algorithms import algorithm_1
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.laboratory import GraphLaboratory
from cycexp_ref.spec.skeleton import skeleton
from cycexp_ref.spec.vertices import subsets
from proofs_as_tests.lesson import NOTHING, check_claim, dg, sets, shapes, some

COVERS = ["same-descendants"]


@cache
def sandwiches():
    """On 4 vertices, the graphs in between add at most one edge, or all."""
    found = []
    for graph in shapes():
        shortcuts = {(x, y) for x in graph.order for y in graph.descendants(x) - {x}} - graph.edges
        for added in subsets(shortcuts):
            if len(graph.order) < 4 or len(added) in (0, 1, len(shortcuts)):
                found.append((graph, DG(graph.edges | added, graph.vertices)))
    return found


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


def test_step_h_has_every_edge_so_it_has_every_descendant():
    for graph, h in some(sandwiches()):
        assert all(graph.descendants(x) <= h.descendants(x) for x in graph.order)


def test_step_each_edge_of_h_is_a_path_in_g_so_it_has_no_more():
    for graph, h in some((graph, h) for graph, h in sandwiches() if h != graph):
        assert all(h.descendants(x) <= graph.descendants(x) for x in graph.order)


def test_step_the_descendant_sets_give_the_ancestors_and_the_sccs():
    """Those are the input of Algorithm 2."""
    for graph, h in sandwiches():
        for x in graph.order:
            ancestors = {y for y in h.order if x in h.descendants(y)}
            assert ancestors == graph.ancestors(x)
            assert ancestors & h.descendants(x) == graph.scc(x)


def test_without_every_child():
    """With no experiment on B, its child is lost, and the SCC falls apart."""
    graph = dg("A⇄B")
    assert algorithm_1(GraphLaboratory(graph, "d"), skeleton(graph), sets("A")).sccs == tuple(sets("A", "B"))


def test_without_only_descendants():
    """If line 8 also tried experiments that spare X, a parent would pass for a child."""
    lab = GraphLaboratory(dg("A→B"), "d")
    h = DG((x, y) for x, y in permutations("AB") if not lab.independent(x, y, NOTHING, frozenset("A")))
    assert h.sccs == (frozenset("AB"),)
