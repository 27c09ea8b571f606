"""Lemma 38 (section 5.2): with the rest of its SCC targeted, X depends on just its parents there.

Let S be the SCC of X, let I hold the rest of S and spare X, and let Y be in S. By Lemma 29, X depends on
Y exactly if a directed path leads from Y to X. A path of two steps or more would have to leave S and
come back, and what does that is in S.
"""

from functools import cache

import pytest

from cycexp_ref.spec.separation import paths, separates
from cycexp_ref.spec.vertices import subsets
from proofs_as_tests.lesson import NOTHING, both_rules, check_claim, dg, shapes, some, sparse_fives, under

COVERS = ["parents-inside"]


@cache
def settings():
    """The graph, the graph under do(I), X and Y, for every I that meets the premise."""
    return [
        (graph, under(graph, graph.scc(x) - {x} | others), x, y)
        for graph in shapes() + sparse_fives()
        for x in graph.order
        for y in graph.scc(x) - {x}
        for others in subsets(graph.vertices - graph.scc(x))
    ]


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


@both_rules
def test_step_y_is_a_target_so_lemma_2_applies(rule):
    for _, cut, x, y in some(settings()):
        assert separates(cut, x, y, NOTHING, rule) == (x not in cut.descendants(y))


def test_sufficiency_x_is_spared_so_it_keeps_its_parents():
    for _, cut, x, y in some((graph, cut, x, y) for graph, cut, x, y in settings() if y in graph.parents(x)):
        assert y in cut.parents(x)


def test_step_any_other_child_z1_of_y_is_outside_the_scc_and_below_it():
    """It has a parent under do(I), so it is no target. If it led on to X, it would be in the SCC."""
    first_steps = ((graph, x, z1) for graph, cut, x, y in settings() for z1 in cut.children(y) - {x})
    for graph, x, z1 in some(first_steps):
        assert z1 not in graph.scc(x)
        assert z1 in graph.descendants(x)
        assert z1 not in graph.ancestors(x)


def test_necessity_a_directed_path_from_y_to_x_is_one_edge():
    for path in some(path for _, cut, x, y in settings() for path in paths(cut, y, x) if all(path.forward)):
        assert len(path.vertices) == 2


@both_rules
def test_without_the_whole_scc_targeted(rule):
    """Y is no parent, but reaches X through Z."""
    assert not separates(dg("X→Y→Z→X").intervene("Y"), "X", "Y", NOTHING, rule)


@both_rules
def test_without_x_spared(rule):
    """Y is a parent, but its edge is cut."""
    assert separates(dg("X⇄Y").intervene("X", "Y"), "X", "Y", NOTHING, rule)


@both_rules
def test_without_y_in_the_scc(rule):
    """Y is no parent, but reaches X through Z, even as a target. Lemma 39 deals with this."""
    assert not separates(dg("Y→Z→X").intervene("Y"), "X", "Y", NOTHING, rule)
