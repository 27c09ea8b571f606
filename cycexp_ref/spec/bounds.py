"""The bounds of Table 1, in integers only: math.log(125, 5) exceeds 3.

Here n counts the vertices, `zeta` is ζ, `colors` is χ and `max_size` is M.

>>> ceil_log(125, 5), upper_bound(colors=4, zeta=4)
(3, 8)
"""

from itertools import count

from cycexp_ref.spec.errors import InputError


def ceil_div(a: int, b: int) -> int:
    """⌈a / b⌉."""
    return -(-a // b)


def ceil_log(n: int, base: int) -> int:
    """⌈log_base n⌉: the least exponent at which the power reaches n."""
    if base < 2:
        raise InputError(f"a logarithm needs a base of at least 2, not {base}")
    return next(exponent for exponent in count() if base**exponent >= n)


def lower_bound_size(zeta: int) -> int:
    """In the worst case some experiment has this many targets (Theorem 22)."""
    return zeta - 1


def lower_bound_number(zeta: int) -> int:
    """In the worst case this many experiments are needed (Theorem 24)."""
    return zeta


def colored_bound(colors: int) -> int:
    """2⌈log₂ χ⌉ (Proposition 27)."""
    return 2 * ceil_log(colors, 2)


def upper_bound(colors: int, zeta: int) -> int:
    """2⌈log₂ χ⌉ + ζ (Corollary 40)."""
    return colored_bound(colors) + zeta


def separating_bound(n: int, max_size: int) -> int:
    """a⌈log_a n⌉ with a = ⌈n / M⌉, for 1 ≤ M < n (Proposition 44)."""
    letters = ceil_div(n, max_size)
    return letters * ceil_log(n, letters)


def printed_lifted_bound(n: int, zeta: int, max_size: int) -> int:
    """ζ(1 + ⌊(n − ζ − 1) / (M − ζ + 2)⌋), as Theorem 46 prints it. It is wrong at n = ζ, where it is 0."""
    return zeta * (1 + (n - zeta - 1) // (max_size - zeta + 2))


def lifted_bound(n: int, zeta: int, max_size: int) -> int:
    """Theorem 46's bound, repaired: never below ζ."""
    return max(zeta, printed_lifted_bound(n, zeta, max_size))


def printed_bounded_upper_bound(n: int, zeta: int, max_size: int) -> int:
    """The closing bound of section 6.2, as printed. It inherits Theorem 46's error."""
    return separating_bound(n, max_size) + printed_lifted_bound(n, zeta, max_size)


def bounded_upper_bound(n: int, zeta: int, max_size: int) -> int:
    """The closing bound of section 6.2, repaired."""
    return separating_bound(n, max_size) + lifted_bound(n, zeta, max_size)
