"""Proposition 27 and Example 5 (section 5.1): 2⌈log₂ χ⌉ experiments part every two colors, both ways.

Write the colors in binary. For each bit, target the vertices that have it, and then those that do not.
"""

from itertools import permutations

import pytest

from cycexp_ref.spec.bounds import ceil_log
from cycexp_ref.spec.systems import colored_system, is_colored_system
from proofs_as_tests.lesson import check_claim, some

COVERS = ["colored-system", "example-colored-system"]


def pairs_of_colors():
    """One vertex of each color stands for all, so a vertex is named by its color."""
    for colors in range(2, 19):
        system = colored_system({color: color for color in range(1, colors + 1)})
        yield from ((ceil_log(colors, 2), system, a, b) for a, b in permutations(range(1, colors + 1), 2))


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


def test_step_two_colors_differ_in_one_of_the_first_l_bits():
    for bits, _, a, b in some(pairs_of_colors()):
        assert any(a >> i & 1 != b >> i & 1 for i in range(bits))


@pytest.mark.parametrize(("bit", "which"), [(1, 0), (0, 1)], ids=["I¹ if it is 1", "I² if it is 0"])
def test_step_that_bit_of_the_first_color_picks_the_experiment(bit, which):
    cases = some(
        (system, a, b, i)
        for bits, system, a, b in pairs_of_colors()
        for i in range(bits)
        if a >> i & 1 == bit and b >> i & 1 != bit
    )
    for system, a, b, i in cases:
        assert a in system[2 * i + which]
        assert b not in system[2 * i + which]


def test_step_the_2l_experiments_are_distinct():
    for colors in range(1, 34):
        system = colored_system({color: color for color in range(1, colors + 1)})
        assert len(set(system)) == 2 * ceil_log(colors, 2)


def test_without_the_complements():
    """The definition asks for both orders of a pair, and half of the system gives only one."""
    coloring = {"A": 1, "B": 2}
    assert not is_colored_system(colored_system(coloring)[::2], coloring)


def test_without_different_colors():
    """Vertices of one color are never parted, which is why neighbors must not share one."""
    assert not any(("A" in do) != ("C" in do) for do in some(colored_system({"A": 1, "B": 2, "C": 1})))
