"""Lemma 29 (section 5.1): under do(I), a target X depends on exactly its descendants.

With nothing given, a path is open exactly if it has no collider. No edge enters X, so such a path
leads away from X all the way.

The last step, from separation to independence, needs faithfulness under do(I), which section 2.5 does
not assume. Lesson 4 has the counterexample.
"""

from functools import cache
from itertools import permutations

import pytest

from cycexp_ref.spec.separation import is_blocked, paths, separates
from cycexp_ref.spec.vertices import subsets
from proofs_as_tests.lesson import NOTHING, both_rules, check_claim, dg, shapes, some, sparse_fives, under

COVERS = ["descendants-by-dependence"]


@cache
def paths_from_targets():
    """Being a target is all that is asked of X, and any graph under do(I) is a graph. So X is any source."""
    return [
        (graph, x, y, path)
        for graph in shapes() + sparse_fives()
        for x, y in permutations(graph.order, 2)
        if not graph.parents(x)
        for path in paths(graph, x, y)
    ]


def paths_that(condition):
    return some((graph, path) for graph, _, _, path in paths_from_targets() if condition(path))


def has_collider(path):
    return any(passage.is_collider for passage in path.passages())


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


def test_step_a_target_has_no_parents():
    for graph in shapes():
        assert not any(some(under(graph, do).parents(x) for do in subsets(graph.vertices) for x in do))


def test_step_a_descendant_is_the_end_of_a_directed_path():
    ends = {(graph, x, y) for graph, x, y, path in paths_from_targets() if all(path.forward)}
    for graph, x, y, _ in some(paths_from_targets()):
        assert ((graph, x, y) in ends) == (y in graph.descendants(x))


@both_rules
def test_step_a_directed_path_is_open(rule):
    for graph, path in paths_that(lambda path: all(path.forward)):
        assert not is_blocked(graph, path, NOTHING, rule)


@both_rules
def test_step_a_path_with_a_collider_is_blocked(rule):
    for graph, path in paths_that(has_collider):
        assert is_blocked(graph, path, NOTHING, rule)


def test_step_a_path_with_no_collider_is_directed():
    for _, path in paths_that(lambda path: not has_collider(path)):
        assert all(path.forward)


@both_rules
def test_without_x_being_a_target(rule):
    """X also depends on its parent."""
    assert not separates(dg("Y→X"), "X", "Y", NOTHING, rule)


@both_rules
def test_without_cutting_the_graph(rule):
    """The descendants are those under do(I). Y is one in the graph itself, but do(X, Z) cuts it off."""
    assert separates(dg("X→Z→Y").intervene("X", "Z"), "X", "Y", NOTHING, rule)
