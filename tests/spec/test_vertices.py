"""The fixed order of vertices, and their subsets."""

from collections import namedtuple
from fractions import Fraction

import numpy as np
import pytest

from cycexp_ref.spec.vertices import OBSERVATION, in_order, not_a_vertex, plain, subsets
from tests.spec.small import sets


@pytest.mark.parametrize(
    "ordered",
    [
        (-3, Fraction(1, 2), 2, 2.5, 10),
        ("X2", "X10", "X10a", "X11", "Y1"),
        ("X1Y2", "X1Y10", "X2Y1"),
        # Names that differ only in their leading zeros still have an order.
        ("X01", "X1"),
        # Any two 64-bit numbers.
        (f"X{10**19 - 1}", f"X{2**64 - 1}"),
        (("A", 2), ("A", 10), ("B", 1)),
        (frozenset(), frozenset([2, 11]), frozenset([10]), frozenset(["X2"]), frozenset(["X10"])),
        (b"a", b"b"),
        (7, None, frozenset("A"), "A", ("A",)),
    ],
)
def test_order(ordered):
    assert in_order(ordered) == in_order(reversed(ordered)) == in_order(set(ordered)) == ordered


@pytest.mark.parametrize(
    ("vertices", "expected"), [("", "-"), ("A", "- A"), ("BA", "- A B AB"), ("CAB", "- A B C AB AC BC ABC")]
)
def test_subsets_come_smallest_first(vertices, expected):
    assert list(subsets(iter(vertices))) == sets(expected)


def test_observation_has_no_targets():
    assert not OBSERVATION


def test_plain_vertices_are_equal_and_hold_no_numpy_scalar():
    cell = namedtuple("Cell", "row column")
    vertex = (np.int8(1), cell(np.str_("A"), (np.float32(0.5), np.True_)))
    assert repr(plain(vertex)) == "(1, Cell(row='A', column=(0.5, True)))"
    assert plain(vertex) in {vertex}


@pytest.mark.parametrize("vertex", ["A", None, (1, (2,)), np.datetime64(1, "ns"), np.int64, np.sin])
def test_other_vertices_stay_themselves(vertex):
    assert plain(vertex) is vertex


def test_only_numpy_is_asked_for_an_item():
    class Order(int):
        def item(self):
            return int(self)

    assert type(plain(Order(7))) is Order


@pytest.mark.parametrize(("value", "hinted"), [("AB", False), (b"AB", False), (7, False), ({"A"}, True)])
def test_only_a_collection_gets_the_hint_to_spread_it(value, hinted):
    assert ("spread" in str(not_a_vertex(value))) is hinted
