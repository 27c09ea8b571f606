"""Theorem 46 (section 6.2): a lifted system within a size limit M, of ζ(1 + t) experiments.

Here t = ⌊(n − ζ − 1)/(M − ζ + 2)⌋. For each i, the blocks B_j (an SCC without its i-th vertex) go one
by one into the first of t + 1 bins with room. If x blocks are placed and the next, of size b, fits in
none of k bins, then

    k (M − b + 1)  ≤  the sizes placed  ≤  n − (b + x + 1),   and so
    k  ≤  (n − (b + x + 1)) / (M − b + 1)  ≤  (n − ζ − 1) / (M − ζ + 2)  <  t + 1.

The theorem is false at n = ζ, where t + 1 = 0. The last ≤ is false for some n < M + 3, but there the
theorem stands, because the blocks all fit into one bin.
"""

from fractions import Fraction
from functools import cache
from typing import NamedTuple

import pytest

from cycexp_ref.spec.bounds import lifted_bound, printed_lifted_bound
from cycexp_ref.spec.systems import (
    bounded_lifted_system,
    first_fit,
    is_lifted_system,
    lifted_blocks,
)
from cycexp_ref.spec.vertices import in_order, subsets
from proofs_as_tests.lesson import NOTHING, check_claim, partitions, sets, some

COVERS = ["bounded-lifted-system", "bounded-lifted-system-repaired"]


class Moment(NamedTuple):
    """The packing when x ≥ 1 blocks lie in `bins`, and one of size b is next."""

    sizes: tuple
    max_size: int
    bins: list
    x: int
    b: int

    @property
    def n(self):
        return sum(self.sizes)

    @property
    def placed(self):
        return sum(map(len, self.bins))

    @property
    def is_stuck(self):
        """The proof supposes this of t + 1 bins, which never happens. It does happen to fewer."""
        return all(len(contents) + self.b > self.max_size for contents in self.bins)

    @property
    def middle(self):
        return Fraction(self.n - (self.b + self.x + 1), self.max_size - self.b + 1)

    @property
    def right(self):
        zeta = max(self.sizes)
        return Fraction(self.n - zeta - 1, self.max_size - zeta + 2)


def limits(premise=lambda sizes, max_size: True):
    """The SCCs, their sizes and M, for n ≤ 9 and ζ − 1 ≤ M < n."""
    return some(
        (sccs, sizes, max_size)
        for sccs in partitions(9)
        for sizes in [tuple(map(len, sccs))]
        for max_size in range(max(sizes) - 1, sum(sizes))
        if premise(sizes, max_size)
    )


@cache
def moments():
    return [
        Moment(sizes, max_size, first_fit(row[:x], max_size), x, len(row[x]))
        for sccs, sizes, max_size in limits()
        for row in lifted_blocks(sccs)
        for x in range(1, len(row))
    ]


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


def test_step_each_block_fits_into_an_empty_bin():
    assert all(m.b <= max(m.sizes) - 1 <= m.max_size for m in some(moments()))


def test_step_a_bin_that_holds_a_block_spares_its_ith_vertex():
    """The other blocks of the round come from other SCCs. So all the rounds together are a lifted system."""
    for sccs, _, max_size in limits():
        for i, row in enumerate(lifted_blocks(sccs)):
            bins = first_fit(row, max_size)
            assert all(any(block <= contents for contents in bins) for block in row)
            assert NOTHING.union(*bins).isdisjoint(in_order(scc)[i] for scc in sccs if i < len(scc))


def test_inequality_1_bins_with_no_room_are_nearly_full():
    for m in some(m for m in moments() if m.is_stuck):
        assert len(m.bins) * (m.max_size - m.b + 1) <= m.placed


def test_inequality_2_the_bins_lack_the_next_block_and_a_vertex_of_each_scc_so_far():
    for m in some(moments()):
        assert m.placed <= m.n - (m.b + m.x + 1)


def test_inequality_3_the_two_together():
    for m in some(m for m in moments() if m.is_stuck):
        assert len(m.bins) <= m.middle


def test_inequality_4_holds_if_n_is_at_least_m_plus_3():
    """At x = 1 the middle is 1 + (n − M − 3)/(M − b + 1). That grows with b, up to b = ζ − 1."""
    for m in some(m for m in moments() if m.n >= m.max_size + 3):
        assert m.middle <= 1 + Fraction(m.n - m.max_size - 3, m.max_size - m.b + 1) <= m.right


def test_gap_inequality_4_fails_below_that():
    """There the fraction shrinks as b grows, so b ≤ ζ − 1 and x ≥ 1 do not give the inequality.

    The smallest case has SCCs of 2 and 1 vertices and M = 1. With x = 1 and b = 0 it reads 1/2 ≤ 0.
    """
    failures = some(m for m in moments() if m.middle > m.right)
    smallest = min(failures, key=lambda m: (m.n, m.max_size))
    assert (smallest.sizes, smallest.max_size, smallest.x, smallest.b) == ((2, 1), 1, 1, 0)
    assert (smallest.middle, smallest.right) == (Fraction(1, 2), 0)


def test_repair_if_n_is_below_m_plus_3_one_bin_takes_everything():
    """The middle is below 1, so by inequality 3 not even one bin is ever too full."""
    for m in some(m for m in moments() if m.n < m.max_size + 3):
        assert m.middle < 1
        assert not m.is_stuck


def test_step_so_t_plus_1_bins_are_enough_for_two_sccs_or_more():
    for sccs, sizes, max_size in limits(lambda sizes, _: len(sizes) > 1):
        t = (sum(sizes) - max(sizes) - 1) // (max_size - max(sizes) + 2)
        assert all(len(first_fit(row, max_size)) <= t + 1 for row in lifted_blocks(sccs))


def test_gap_with_one_scc_there_is_no_first_bin():
    """The proof puts the first block into bin 1 of t + 1, and t is −1. The repair is max(t, 0)."""
    for sccs, (n,), max_size in limits(lambda sizes, _: len(sizes) == 1):
        assert printed_lifted_bound(n, n, max_size) == 0
        assert not is_lifted_system([], sccs)
        assert len(bounded_lifted_system(sccs, max_size)) == lifted_bound(n, n, max_size) == n


def test_gap_a_bin_must_be_allowed_to_reach_m():
    """The proof keeps bins "less than M" in size. At M = ζ − 1 the largest block then fits nowhere."""
    for sccs, _, max_size in limits(lambda sizes, max_size: max_size == max(sizes) - 1):
        assert max(len(block) for row in lifted_blocks(sccs) for block in row) == max_size


def test_without_m_at_least_zeta_minus_1():
    """Not even all the small experiments together are a lifted system."""
    assert not is_lifted_system([do for do in subsets("ABC") if len(do) <= 1], sets("ABC"))
