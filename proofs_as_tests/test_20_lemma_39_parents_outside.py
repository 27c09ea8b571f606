"""Lemma 39 (section 5.2): the same experiment shows the parents of X outside its SCC.

Let S be the SCC of X, let I hold the rest of S and spare X, and let Y be an ancestor of X outside S.
Condition on Z, the other ancestors outside S. If Y is no parent, each path X, Z₁, …, Y is blocked:

    case 1   X ← Z₁, outside S    by Z₁, which is given and points out of its SCC
    case 2   X ← Z₁, inside S     by the first collider, which is below S, while Z is above it
    case 3   X → Z₁               likewise
"""

from functools import cache
from itertools import product
from typing import NamedTuple

import pytest

from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import blocks, paths, separates
from cycexp_ref.spec.vertices import in_order, subsets
from proofs_as_tests.lesson import NOTHING, both_rules, check_claim, dg, shapes, some, sparse_fives, under

COVERS = ["parents-outside"]


class Setting(NamedTuple):
    """One instance of the premise. `cut` is the graph under do(I), and `given` is Z."""

    graph: DG
    do: frozenset
    cut: DG
    x: str
    y: str
    scc: frozenset
    given: frozenset


@cache
def settings():
    found = []
    for graph in shapes() + sparse_fives():
        for x in graph.order:
            scc = graph.scc(x)
            outside = graph.ancestors(x) - scc
            for y, others in product(in_order(outside), subsets(graph.vertices - scc)):
                do = scc - {x} | others
                found.append(Setting(graph, do, under(graph, do), x, y, scc, outside - {y}))
    return found


@cache
def paths_to_block():
    return [
        (s, path) for s in settings() if s.y not in s.graph.parents(s.x) for path in paths(s.cut, s.x, s.y)
    ]


CASES = {
    1: lambda s, z1, leaves_x: not leaves_x and z1 not in s.scc,
    2: lambda s, z1, leaves_x: not leaves_x and z1 in s.scc,
    3: lambda s, z1, leaves_x: leaves_x,
}


def in_case(number):
    return some(
        (s, path) for s, path in paths_to_block() if CASES[number](s, path.vertices[1], path.forward[0])
    )


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


@both_rules
def test_sufficiency_x_is_spared_so_it_keeps_its_parents(rule):
    for s in some(s for s in settings() if s.y in s.graph.parents(s.x)):
        assert s.y in s.cut.parents(s.x)
        assert not separates(s.cut, s.x, s.y, s.given, rule)


def test_step_y_is_no_child_either_so_each_path_has_an_inner_vertex():
    for s, path in some(paths_to_block()):
        assert s.y not in s.graph.descendants(s.x)
        assert len(path.vertices) >= 3


def test_step_each_path_falls_into_exactly_one_case():
    for s, path in some(paths_to_block()):
        assert sum(applies(s, path.vertices[1], path.forward[0]) for applies in CASES.values()) == 1


@both_rules
def test_case_1_z1_blocks(rule):
    for s, path in in_case(1):
        z1 = next(path.passages())
        assert z1.vertex in s.graph.parents(s.x) - s.scc <= s.given
        assert s.x in z1.points_to
        assert s.x not in s.cut.scc(z1.vertex)
        assert blocks(s.cut, z1, s.given, rule)


def test_case_2_the_path_turns_round_at_z1():
    """Z₁ is a target, so its other edge leads away too. Y is not below Z₁, so that edge ends short of Y."""
    for s, path in in_case(2):
        z1 = path.vertices[1]
        assert z1 in s.do
        assert not s.cut.parents(z1)
        assert path.forward[1]
        assert s.y in s.graph.ancestors(z1) - s.graph.descendants(z1)
        assert path.vertices[2] != s.y
        assert s.graph.descendants(z1) == s.graph.descendants(s.x)


@both_rules
@pytest.mark.parametrize(("case", "earliest"), [(2, 2), (3, 1)], ids=["case 2", "case 3"])
def test_cases_2_and_3_the_first_collider_blocks(case, earliest, rule):
    """The path heads downward and must turn to reach Y. The turn Z_j has parents, so it is outside S.

    It is below X. If it were also above a member of Z, it would be above X, and so in S.
    """
    for s, path in in_case(case):
        j, zj = some((j, passage) for j, passage in enumerate(path.passages(), 1) if passage.is_collider)[0]
        assert j >= earliest
        assert zj.vertex not in s.scc
        assert zj.vertex in s.graph.descendants(s.x)
        assert zj.vertex not in s.cut.ancestors(*s.given)
        assert blocks(s.cut, zj, s.given, rule)


@both_rules
def test_without_the_whole_scc_targeted(rule):
    """Y is no parent, but reaches X through W, which is in the SCC and so not given."""
    assert not separates(dg("Y→W⇄X"), "X", "Y", NOTHING, rule)


@both_rules
def test_without_x_spared(rule):
    """Y is a parent, but its edge is cut."""
    assert separates(dg("Y→X").intervene("X"), "X", "Y", NOTHING, rule)


@both_rules
def test_without_y_being_an_ancestor(rule):
    """A child of X is no parent, and always depends on X."""
    assert not separates(dg("X→Y"), "X", "Y", NOTHING, rule)


@both_rules
def test_without_y_outside_the_scc(rule):
    """No counterexample among the shapes: the same test also finds the parents inside the SCC."""
    cases = ((g, x, y) for g in shapes() + sparse_fives() for x in g.order for y in g.scc(x) - {x})
    for graph, x, y in some(cases):
        scc = graph.scc(x)
        for others in subsets(graph.vertices - scc):
            cut = under(graph, scc - {x} | others)
            assert separates(cut, x, y, graph.ancestors(x) - scc, rule) == (y not in graph.parents(x))


@both_rules
def test_without_all_the_other_ancestors_given(rule):
    assert not separates(dg("Y→W→X"), "X", "Y", NOTHING, rule)


@both_rules
def test_without_only_ancestors_given(rule):
    """Giving the common child C as well opens the collider of case 3."""
    graph = dg("Y→W→X→C←Y")
    assert separates(graph, "X", "Y", {"W"}, rule)
    assert not separates(graph, "X", "Y", {"W", "C"}, rule)
