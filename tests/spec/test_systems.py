"""The four separating systems: each checker on worked cases, and each construction against its checker."""

import pytest

from cycexp_ref.spec import bounds
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.systems import (
    bounded_lifted_system,
    colored_system,
    first_fit,
    is_bounded_lifted_system,
    is_colored_system,
    is_lifted_system,
    is_separating_system,
    lifted_blocks,
    lifted_system,
    separating_system,
)
from tests.spec.small import blocks, partitions, sets


@pytest.mark.parametrize(
    ("system", "expected"),
    [
        ("AB C", True),
        ("A B C", True),
        ("", False),
        # The pairs are ordered, so one direction is not enough.
        ("AB", False),
        ("C", False),
        ("A C", False),
        ("ABC -", False),
        ("AB BC", False),
    ],
)
def test_colored_checker(system, expected):
    """A and B have equal colors, so nothing need part them."""
    assert is_colored_system(sets(system), {"A": 1, "B": 1.0, "C": 2}) == expected


@pytest.mark.parametrize(
    ("system", "sccs", "expected"),
    [
        ("AB AC BC", "ABC", True),
        ("ABD ACD BC", "ABC D", True),
        ("-", "A B", True),
        ("", "A B", False),
        ("AB AC", "ABC", False),
        ("A B C", "ABC", False),
        ("AB AC ABC", "ABC", False),
        # An SCC of one vertex needs an experiment that leaves it out.
        ("AC BC", "AB C", False),
    ],
)
def test_lifted_checker(system, sccs, expected):
    assert is_lifted_system(sets(system), sets(sccs)) == expected


@pytest.mark.parametrize(
    ("system", "max_size", "expected"),
    [
        ("A B C", 1, True),
        ("A B C", 2, True),
        ("AB AC BC", 2, True),
        ("AB AC BC", 1, False),
        ("A B C AB", 1, False),
        ("A B", 2, False),
        ("B C", 2, False),
        ("AB C", 2, False),
        ("A AB C", 2, False),
    ],
)
def test_separating_checker(system, max_size, expected):
    assert is_separating_system(sets(system), "ABC", max_size) == expected


@pytest.mark.parametrize(
    ("system", "max_size", "expected"),
    [("AC BD", 2, True), ("AC BD", 3, True), ("A B C D", 1, True), ("AC B D", 1, False), ("A B C", 2, False)],
)
def test_bounded_lifted_checker(system, max_size, expected):
    assert is_bounded_lifted_system(sets(system), sets("AB CD"), max_size) == expected


def test_colored_system_follows_the_bits():
    """The colors are 001, 010, 011 and 100, of which two bits are read."""
    assert colored_system({"A": 1, "B": 2, "C": 3, "D": 4, "E": 1}) == sets("ACE BD BC ADE")
    assert colored_system({"A": 1, "B": 1}) == colored_system({}) == []


@pytest.mark.parametrize("colors", [(1, 3), (0, 1), (2, 4, 6, 8), (-5, 0, 16)])
def test_colors_may_be_any_numbers(colors):
    coloring = dict(enumerate(colors))
    assert is_colored_system(colored_system(coloring), coloring)


def test_colored_system():
    for colors in range(1, 19):
        coloring = {vertex: vertex % colors + 1 for vertex in range(20)}
        system = colored_system(coloring)
        assert is_colored_system(system, coloring)
        assert len(system) == bounds.colored_bound(colors)


def test_lifted_system_leaves_out_the_ith_vertex_of_each_scc():
    sccs = sets("AB XYZ C")
    assert lifted_blocks(sccs) == [sets("B YZ -"), sets("A XZ"), sets("XY")]
    assert lifted_system(sccs) == sets("BYZ AXZ XY")
    assert lifted_system([]) == bounded_lifted_system([], 1) == []


def test_separating_system_spells_each_vertex():
    """In base 3, with the last digit added to the first, A to G are 00, 11, 22, 10, 21, 02 and 20."""
    assert separating_system("GFEDCBA", 3) == sets("ADG BE CF AF BD CEG")


def test_separating_system():
    for n in [*range(2, 18), 27, 28]:
        for max_size in range(1, n):
            system = separating_system(range(n), max_size)
            assert is_separating_system(system, range(n), max_size)
            assert len(system) == bounds.separating_bound(n, max_size)


def test_a_limit_of_one_gives_each_vertex_alone():
    assert separating_system(range(300), 1) == [{vertex} for vertex in range(300)]


@pytest.mark.parametrize("max_size", [-1, 0, 3, 4])
def test_separating_system_needs_a_limit_below_n(max_size):
    with pytest.raises(InputError, match=f"1 ≤ M < n, but M = {max_size}, n = 3"):
        separating_system("ABC", max_size)


@pytest.mark.parametrize(
    ("given", "max_size", "expected"),
    [
        ("", 3, ""),
        ("AB C", 3, "ABC"),
        ("AB CD", 3, "AB CD"),
        ("A B C D", 3, "ABC D"),
        # E fits in either bin, and goes into the first one only.
        ("AB CD E", 3, "ABE CD"),
        ("ABC D E", 3, "ABC DE"),
        ("- -", 0, "-"),
    ],
)
def test_first_fit(given, max_size, expected):
    assert first_fit(sets(given), max_size) == sets(expected)


def test_bounded_lifted_system_packs_each_round_apart():
    assert bounded_lifted_system(sets("AB XYZ CD"), 2) == sets("BD YZ AC XZ XY")


@pytest.mark.parametrize(("zeta", "max_size"), [(2, 0), (3, 1), (4, 2), (6, 1), (7, 5), (1, -1)])
def test_a_limit_that_is_too_small_names_the_size_needed(zeta, max_size):
    with pytest.raises(InputError, match=f"limit of {max_size} .* has {zeta} vertices.* size {zeta - 1}$"):
        bounded_lifted_system(blocks(1, zeta), max_size)


def test_lifted_systems_for_sccs_in_every_order():
    for n in range(1, 8):
        for sccs in partitions(n):
            zeta = max(map(len, sccs))
            assert is_lifted_system(lifted_system(sccs), sccs)
            assert len(lifted_system(sccs)) == zeta
            for max_size in range(zeta - 1, n):
                system = bounded_lifted_system(sccs, max_size)
                assert is_bounded_lifted_system(system, sccs, max_size)
                assert len(system) <= bounds.lifted_bound(n, zeta, max_size)
