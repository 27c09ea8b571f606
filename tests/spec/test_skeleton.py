"""Skeletons, virtual edges, and the closed forms of the observable skeleton."""

import pytest

from cycexp_ref.spec.skeleton import (
    d_skeleton,
    is_separable,
    is_virtual_edge,
    meets_scc,
    observable_skeleton,
    sigma_skeleton,
    skeleton,
)
from tests.spec.small import dg, shapes, undirected


def test_the_skeleton_forgets_directions():
    assert skeleton(dg("AB BA CB", "D")) == undirected("AB BC", "D")


@pytest.mark.parametrize(
    ("edges", "expected"),
    [("AB BC", True), ("AB CB", True), ("AB BC AC", False), ("AB BC CB", False)],
)
def test_separable(edges, expected):
    assert is_separable(dg(edges), "A", "C", "d") == expected


@pytest.mark.parametrize(
    ("edges", "expected"),
    [
        ("AB CB BC", True),
        ("AB CB BD DC", True),
        # The common child is no ancestor of either.
        ("AB CB", False),
        # The ancestor is a child of only one.
        ("AB BC", False),
        # They are neighbors already.
        ("AB CB BC AC", False),
    ],
)
def test_virtual_edge(edges, expected):
    assert is_virtual_edge(dg(edges), "A", "C") == is_virtual_edge(dg(edges), "C", "A") == expected


def test_corollary_1_as_printed_is_one_sided():
    graph = dg("AB BC CD DB DE")
    assert [y for y in "ABDE" if meets_scc(graph, "C", y)] == ["A", "B", "D"]
    assert not meets_scc(graph, "A", "C")


def test_the_three_skeletons_of_a_ring_with_a_tail():
    graph = dg("AB BC CD DB", "E")
    assert observable_skeleton(graph, "d") == d_skeleton(graph) == undirected("AB BC CD DB AD", "E")
    assert (
        observable_skeleton(graph, "sigma") == sigma_skeleton(graph) == undirected("AB BC CD DB AD AC", "E")
    )


def test_closed_forms_against_the_definition():
    for graph in shapes(4):
        assert d_skeleton(graph) == observable_skeleton(graph, "d")
        assert sigma_skeleton(graph) == observable_skeleton(graph, "sigma")
