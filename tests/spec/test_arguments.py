"""How arguments are read, and the errors that name what is wrong with them."""

import re
from fractions import Fraction

import numpy as np
import pytest

from cycexp_ref.spec.arguments import (
    RULES,
    check_comparable,
    check_graph,
    check_rule,
    experiment_list,
    query,
    vertex_set,
)
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from tests.spec.small import dg, sets


def refused(ending):
    return pytest.raises(InputError, match=re.escape(ending) + "$")


@pytest.mark.parametrize("rule", ["D", "σ", "", None, ["d"]])
def test_only_two_rules(rule):
    assert [check_rule(known) for known in RULES] == [None, None]
    with refused(f"'d' or 'sigma', not {rule!r}"):
        check_rule(rule)


@pytest.mark.parametrize(
    "call",
    [
        check_graph,
        lambda value: query(value, "A", "B", ()),
        lambda value: experiment_list(value, []),
        lambda value: check_comparable(value, dg("AB")),
        lambda value: check_comparable(dg("AB"), value),
    ],
)
def test_a_list_of_edges_is_not_a_graph(call):
    with pytest.raises(InputError, match="expected a DG, not a list"):
        call([("A", "B")])


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("A", {"A"}),
        ("AB", {"AB"}),
        (0, {0}),
        (["A", "B", "A"], {"A", "B"}),
        (("B", "A"), {"A", "B"}),
        ({"A": 1}, {"A"}),
        ([], set()),
        ({}, set()),
        # A tuple or a frozenset that is a vertex stands for itself. A set never does, and () is empty.
        (("A", "B"), {("A", "B")}),
        (frozenset("AB"), {frozenset("AB")}),
        ({"A", "B"}, {"A", "B"}),
        ((), set()),
        ([()], {()}),
    ],
)
def test_one_vertex_or_a_collection(value, expected):
    graph = DG(vertices=["A", "B", "AB", 0, ("A", "B"), frozenset("AB"), ()])
    assert vertex_set(graph, value) == expected


@pytest.mark.parametrize("value", [np.int64(1), [np.int64(1)], np.array([1])])
def test_numpy_scalars_turn_plain(value):
    assert list(map(type, vertex_set(DG([(1, (1, 2))]), value))) == [int]
    assert set(map(type, vertex_set(DG([(1, 2)], "A"), [np.int64(1), 2, "A"]))) == {int, str}


def test_an_iterator_is_read_once():
    assert vertex_set(dg("AB"), iter("AB")) == {"A", "B"}


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ("xyz", "'xyz' is not a vertex of the graph"),
        (["Bmal1", "Per2", "xyz"], "'xyz' is not a vertex of the graph"),
        (["zzz", "Per2", "xyz"], "'xyz' is not a vertex of the graph"),
        ("PER2", "'PER2' is not a vertex of the graph; nearest: 'Per2'"),
        (b"xyz", "b'xyz' is not a vertex of the graph"),
        (None, "None is not a vertex of the graph"),
        ([[5]], "[5] is not a vertex of the graph"),
    ],
)
def test_an_unknown_vertex_is_named(value, message):
    with refused(message):
        vertex_set(DG([("Bmal1", "Per2")]), value)


def test_a_string_is_never_its_letters():
    with pytest.raises(InputError, match="'AB' is not a vertex"):
        vertex_set(dg("AB"), "AB")


def test_a_query_is_three_sets():
    assert list(query(dg("AB CD"), "A", ["B", "C"], {"D"})) == sets("A BC D")


@pytest.mark.parametrize(
    ("text", "shared"),
    [("A A C", "A"), ("A B A", "A"), ("A B B", "B"), ("A A A", "A"), ("AB AC BCD", "ABC")],
)
def test_the_sets_of_a_query_are_disjoint(text, shared):
    with refused(f"overlap in {list(shared)}"):
        query(dg("AB CD"), *sets(text))


def test_experiments_keep_their_order_and_lose_their_repeats():
    assert experiment_list(dg("AB"), iter(["B", (), ["B"], ("A", "B"), set()])) == sets("B - AB")


@pytest.mark.parametrize("experiments", ["A", b"A", None, 7])
def test_experiments_are_a_collection(experiments):
    with refused(f"target sets, like [(), 'A'], not {experiments!r}"):
        experiment_list(dg("AB"), experiments)


def test_graphs_are_compared_over_the_same_vertices():
    check_comparable(dg("AB"), dg("", "AB"))
    with refused("only one has ['B', 'C']"):
        check_comparable(dg("AB"), dg("AC"))


@pytest.mark.parametrize("mask", [[True, False, False], (False,) * 3])
def test_a_boolean_mask_is_not_a_set_of_vertices(mask):
    with pytest.raises(InputError, match="Boolean mask"):
        vertex_set(DG(vertices=range(3)), mask)
    with pytest.raises(InputError, match="Boolean mask"):
        vertex_set(DG(vertices=range(300)), list(mask) * 100)


def test_a_long_list_of_unshared_vertices_is_cut():
    with pytest.raises(InputError, match=r"only one has \[0, 1, 2, 3, 4, 5, \.\.\.\]"):
        check_comparable(DG(vertices=range(5000)), DG())


def test_only_a_mask_is_refused():
    thirds = [Fraction(k, 3) for k in range(3)]
    assert vertex_set(DG(vertices=thirds), thirds) == set(thirds)
    assert vertex_set(DG([(True, False)]), [True, False]) == {True, False}
    assert vertex_set(DG([(True, False)], "A"), [True]) == {True}
    assert vertex_set(DG([(True, False)], "A"), [True, False, "A"]) == {True, False, "A"}
    assert vertex_set(DG([(True, False)], "A"), [True] * 4) == {True}
    assert vertex_set(DG(vertices=[True]), [True]) == {True}
