"""Proposition 17 and Example 2 (section 3.1): d-separable means joined by no edge and no virtual edge.

The paper cites this, so the steps are ours. A virtual edge is a collider X → C ← Y with a directed
path from C to one end. Conditioning on that path opens the collider, and otherwise the path is open.
"""

from itertools import permutations

import pytest

from cycexp_ref.spec.figures import VIRTUAL_EDGE
from cycexp_ref.spec.separation import Path, is_blocked, paths, separates
from cycexp_ref.spec.skeleton import is_separable, is_virtual_edge
from cycexp_ref.spec.vertices import subsets
from proofs_as_tests.lesson import check_claim, dg, shapes, some

COVERS = ["virtual-edges", "example-virtual-edge"]


def pairs():
    return ((graph, x, y) for graph in shapes() for x, y in permutations(graph.order, 2))


def virtual_edges():
    """X, Y and a directed path from a common child to Y that avoids X, with each conditioning set."""
    for graph, x, y in pairs():
        for child in graph.children(x) & graph.children(y) if is_virtual_edge(graph, x, y) else ():
            for tail in paths(graph, child, y):
                if all(tail.forward) and x not in tail.vertices:
                    yield from ((graph, x, y, tail, given) for given in subsets(graph.vertices - {x, y}))


def conditioned(on_the_path):
    return some(
        (graph, x, y, tail, given)
        for graph, x, y, tail, given in virtual_edges()
        if bool(given.intersection(tail.vertices)) == on_the_path
    )


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


def test_step_a_virtual_edge_has_such_a_path_to_one_of_its_ends():
    virtual = {(graph, frozenset([x, y])) for graph, x, y in pairs() if is_virtual_edge(graph, x, y)}
    assert virtual == {(graph, frozenset([x, y])) for graph, x, y, _, _ in some(virtual_edges())}


def test_step_conditioning_on_the_path_opens_the_collider():
    for graph, x, y, tail, given in conditioned(on_the_path=True):
        assert not is_blocked(graph, Path((x, tail.vertices[0], y), (True, False)), given, "d")


def test_step_otherwise_the_path_itself_is_open():
    for graph, x, _, tail, given in conditioned(on_the_path=False):
        assert not is_blocked(graph, Path((x, *tail.vertices), (True, *tail.forward)), given, "d")


def test_step_any_other_non_neighbors_are_separated_by_their_ancestors():
    apart = ((g, x, y) for g, x, y in pairs() if y not in g.neighbors(x) and not is_virtual_edge(g, x, y))
    for graph, x, y in some(apart):
        assert separates(graph, x, y, graph.ancestors(x, y) - {x, y}, "d")


def test_without_the_child_being_an_ancestor():
    assert is_separable(dg("X→C←Y"), "X", "Y", "d")


def test_without_the_ancestor_being_a_child_of_both():
    assert is_separable(dg("X→C→Y"), "X", "Y", "d")


def test_without_rule_d():
    """Under σ more pairs are inseparable. Corollary 20 says which."""
    assert not is_virtual_edge(VIRTUAL_EDGE, "Y", "X2")
    assert "X2" not in VIRTUAL_EDGE.neighbors("Y")
    assert not is_separable(VIRTUAL_EDGE, "Y", "X2", "sigma")
