"""The formulas of Table 1, against worked values and exact fractions."""

from fractions import Fraction
from math import ceil, floor

import pytest

from cycexp_ref.spec import bounds
from cycexp_ref.spec.errors import InputError


def test_ceil_div():
    assert all(bounds.ceil_div(a, b) == ceil(Fraction(a, b)) for a in range(20) for b in range(1, 20))
    assert bounds.ceil_div(10**30 + 1, 10) == 10**29 + 1


@pytest.mark.parametrize("base", [2, 3, 5, 10])
def test_ceil_log_steps_up_just_after_each_power(base):
    """In floating point, the ceiling of log(125, 5) is 4."""
    for exponent in range(40):
        assert bounds.ceil_log(base**exponent, base) == exponent
        assert bounds.ceil_log(base**exponent + 1, base) == exponent + 1


@pytest.mark.parametrize("base", [1, 0, -2])
def test_a_logarithm_needs_a_base(base):
    with pytest.raises(InputError, match=f"at least 2, not {base}"):
        bounds.ceil_log(1, base)


def test_lower_bounds():
    assert [bounds.lower_bound_size(zeta) for zeta in (1, 2, 7)] == [0, 1, 6]
    assert [bounds.lower_bound_number(zeta) for zeta in (1, 2, 7)] == [1, 2, 7]


def test_unbounded_design():
    assert [bounds.colored_bound(colors) for colors in range(10)] == [0, 0, 2, 4, 4, 6, 6, 6, 6, 8]
    # Examples 5 and 7 have four experiments each.
    assert bounds.upper_bound(colors=4, zeta=4) == 8
    assert bounds.upper_bound(colors=5, zeta=3) == 9


@pytest.mark.parametrize(
    ("n", "max_size", "expected"), [(2, 1, 2), (7, 1, 7), (7, 6, 6), (9, 3, 6), (10, 3, 8), (125, 25, 15)]
)
def test_separating_bound(n, max_size, expected):
    assert bounds.separating_bound(n, max_size) == expected


def test_bounded_design():
    for n in range(2, 13):
        for zeta in range(1, n + 1):
            for max_size in range(max(zeta - 1, 1), n):
                printed = zeta * (1 + floor(Fraction(n - zeta - 1, max_size - zeta + 2)))
                repaired = zeta if n == zeta else printed
                first = bounds.separating_bound(n, max_size)
                assert bounds.printed_lifted_bound(n, zeta, max_size) == printed
                assert bounds.lifted_bound(n, zeta, max_size) == repaired
                assert bounds.printed_bounded_upper_bound(n, zeta, max_size) == first + printed
                assert bounds.bounded_upper_bound(n, zeta, max_size) == first + repaired


def test_the_printed_bounds_fail_on_one_scc():
    assert bounds.printed_lifted_bound(n=2, zeta=2, max_size=1) == 0
    assert bounds.printed_bounded_upper_bound(n=7, zeta=7, max_size=6) == 6 < bounds.lower_bound_number(7)
