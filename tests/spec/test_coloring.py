"""Colorings, against brute force."""

from itertools import combinations, product

import pytest

from cycexp_ref.spec.coloring import (
    color,
    color_count,
    heuristic_coloring,
    is_proper,
    optimal_coloring,
    proper_colorings,
)
from cycexp_ref.spec.vertices import subsets
from tests.spec.small import undirected

# DSATUR spends 4 colors on this graph, and 3 are enough.
TRAP = "AC AD AG BF BG BH CG DE DF DH EG FH"


def skeletons(names):
    for edges in subsets(map("".join, combinations(names, 2))):
        yield undirected(" ".join(edges), names)


def chromatic_number(skeleton):
    edges = [(i, j) for (i, x), (j, y) in combinations(enumerate(skeleton), 2) if y in skeleton[x]]
    return next(
        colors
        for colors in range(len(skeleton) + 1)
        for choice in product(range(colors), repeat=len(skeleton))
        if all(choice[i] != choice[j] for i, j in edges)
    )


def test_is_proper():
    path = undirected("AB BC")
    assert is_proper({"A": 1, "B": 2, "C": 1}, path)
    assert not is_proper({"A": 1, "B": 2, "C": 2}, path)
    assert not is_proper({"A": 2, "B": 1, "C": 1.0}, path)


def test_color_count():
    assert [color_count({}), color_count({"A": 5, "B": 2, "C": 5})] == [0, 2]


def test_colors_are_numbered_in_order_of_first_use():
    found = [list(coloring.values()) for coloring in proper_colorings(undirected("AB", "C"), 9)]
    assert found == [[1, 2, 1], [1, 2, 2], [1, 2, 3]]


def test_colorings_of_five_lone_vertices_are_the_partitions():
    """Sums of the Stirling numbers 1, 15, 25, 10, 1, which end at the Bell number."""
    counts = [len(list(proper_colorings(undirected("", "ABCDE"), colors))) for colors in range(7)]
    assert counts == [0, 1, 16, 41, 51, 52, 52]


@pytest.mark.parametrize(
    ("edges", "expected"),
    [
        # C has the most neighbors. Then B and D see one color, and D has more neighbors.
        ("BC CD DE AC", {"C": 1, "D": 2, "A": 2, "B": 2, "E": 1}),
        # After A, its neighbor C goes before B, which has as many neighbors and sees no color yet.
        ("AC CD DB BE AF", {"A": 1, "C": 2, "D": 1, "B": 2, "E": 1, "F": 2}),
    ],
)
def test_dsatur_step_by_step(edges, expected):
    assert list(heuristic_coloring(undirected(edges)).items()) == list(expected.items())


def test_dsatur_is_optimal_on_a_crown():
    """Greedy coloring in the order of the names spends 7 colors on this bipartite graph."""
    crown = {x: frozenset(y for y in range(14) if x % 2 != y % 2 and x // 2 != y // 2) for x in range(14)}
    assert is_proper(color(crown), crown)
    assert color_count(color(crown)) == 2


@pytest.mark.parametrize(("n", "colors"), [(8, 3), (12, 3), (13, 4), (20, 4)])
def test_the_coloring_is_optimal_up_to_twelve_vertices(n, colors):
    trap = undirected(TRAP, "ABCDEFGHIJKLMNOPQRST"[:n])
    assert is_proper(color(trap), trap)
    assert color_count(color(trap)) == colors


def test_a_long_path_takes_two_colors():
    path = {x: frozenset({x - 1, x + 1}.intersection(range(260))) for x in range(260)}
    assert optimal_coloring(path) == {x: x % 2 + 1 for x in path}


def test_a_caller_may_change_the_coloring_that_it_gets():
    color(undirected("AB"))["A"] = 7
    assert color(undirected("AB")) == {"A": 1, "B": 2}


@pytest.mark.parametrize("names", ["", "A", "AB", "ABC", "ABCD", "ABCDE"])
def test_against_brute_force(names):
    for skeleton in skeletons(names):
        best, quick = optimal_coloring(skeleton), heuristic_coloring(skeleton)
        assert set(best.values()) == set(range(1, chromatic_number(skeleton) + 1))
        assert set(quick.values()) == set(range(1, color_count(quick) + 1))
        for coloring in (best, quick):
            assert coloring.keys() == skeleton.keys()
            assert all(coloring[x] != coloring[y] for x in skeleton for y in skeleton[x])
