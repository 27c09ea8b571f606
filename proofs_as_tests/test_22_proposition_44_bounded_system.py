"""Proposition 44 (section 6.1): a⌈log_a n⌉ experiments of at most M targets part every pair, a = ⌈n/M⌉.

The paper cites this, so the steps are ours. Give each vertex a word over a letters, and for each
position and letter target the vertices that have it. Distinct words part every pair. Balanced words
keep each experiment small.
"""

import pytest

from cycexp_ref.spec.algorithms import bounded_algorithm_1
from cycexp_ref.spec.bounds import ceil_div, separating_bound
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.laboratory import GraphLaboratory
from cycexp_ref.spec.systems import is_separating_system, separating_system
from cycexp_ref.spec.vertices import OBSERVATION
from proofs_as_tests.lesson import check_claim, shapes, some

COVERS = ["bounded-separating-system"]

SIZES = [(n, max_size) for n in range(2, 31) for max_size in range(1, n)]


def positions(n, max_size):
    """The experiments of each position, one for each letter."""
    a, system = ceil_div(n, max_size), separating_system(range(n), max_size)
    return [system[start : start + a] for start in range(0, len(system), a)]


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


def test_step_each_vertex_has_one_letter_in_each_position():
    for n, max_size in SIZES:
        for position in some(positions(n, max_size)):
            assert sorted(vertex for do in position for vertex in do) == list(range(n))


def test_step_the_words_are_distinct():
    """Where two differ, the experiment for the letter of either spares the other."""
    for n, max_size in SIZES:
        system = separating_system(range(n), max_size)
        assert len({tuple(vertex in do for do in system) for vertex in range(n)}) == n


def test_step_the_letters_are_balanced():
    for n, max_size in SIZES:
        a = ceil_div(n, max_size)
        for position in positions(n, max_size):
            assert max(map(len, position)) <= ceil_div(n, a) <= max_size


def test_without_balanced_words():
    """With n = 5 and M = 2, plain base-3 numbers have three words that start with 0."""
    by_digit = [
        frozenset(v for v in range(5) if v // 3**i % 3 == digit) for i in range(2) for digit in range(3)
    ]
    assert is_separating_system(by_digit, range(5), 3)
    assert not is_separating_system(by_digit, range(5), 2)


def test_without_m_below_n():
    """At M = n there is one letter, and the logarithm has no meaning."""
    with pytest.raises(InputError, match="base of at least 2"):
        separating_bound(3, 3)


def test_without_m_above_0():
    assert not is_separating_system([OBSERVATION], "AB", 0)


def test_gap_line_8_needs_a_skeleton_that_section_6_does_not_learn():
    """Lines 1 to 3 are replaced, but line 8 still names G_r^obs. By Remark 33 the complete graph serves."""
    for graph in some(graph for graph in shapes() if len(graph.order) > 1):
        for max_size in range(1, len(graph.order)):
            h = bounded_algorithm_1(GraphLaboratory(graph, "sigma"), max_size)
            assert all(h.descendants(x) == graph.descendants(x) for x in graph.order)
