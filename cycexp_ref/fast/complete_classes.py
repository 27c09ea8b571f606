"""How many graphs have one complete acyclification: the arithmetic behind `class_size`.

Take k vertices with p further vertices before them. F(k, p) counts the ways to give the k vertices parents
so that an acyclification joins each of them to all the others, and to the p. It is to σ what k! is to DAGs.
Such a graph is a sequence of SCCs, in which each has an edge from every earlier vertex. If the last SCC has
j vertices, and s(j) counts the strongly connected digraphs on them, then F(0, p) = 1 and

    F(k, p) = Σ_j C(k, j) · F(k − j, p) · s(j) · (2^j − 1)^(p + k − j).

>>> strong_digraphs(5)[1:], complete_graphs(3, 0, strong_digraphs(3))
([1, 1, 18, 1606, 565080], [1, 1, 3, 36])
"""

from collections.abc import Sequence
from math import comb


def strong_digraphs(most: int) -> list[int]:
    """s(0), …, s(most), by Wright's recurrence (OEIS A003030)."""
    # This counts the graphs in which no edge joins two SCCs, those with an even number of SCCs negatively.
    signed, strong = [0], [0]
    for n in range(1, most + 1):
        rest = sum((comb(n, k) * signed[k]) << (n - 1) * (n - k) for k in range(1, n))
        signed.append((1 << n * (n - 1)) - rest)
        strong.append(signed[n] + sum(comb(n - 1, k - 1) * strong[k] * signed[n - k] for k in range(1, n)))
    return strong


def complete_graphs(most: int, parents: int, strong: Sequence[int]) -> list[int]:
    """F(0, p), …, F(most, p), where p is the number of parents."""
    counts = [1] + [0] * most
    # The ways to make an SCC of j vertices that follows all the vertices placed so far.
    following = [strong[j] * ((1 << j) - 1) ** parents for j in range(most + 1)]
    for placed in range(most):
        for j in range(1, most - placed + 1):
            counts[placed + j] += comb(placed + j, j) * counts[placed] * following[j]
            following[j] = (following[j] << j) - following[j]
    return counts


def seconds_for(most: int, parents: int) -> float:
    """Roughly what F(most, p) takes: k² products of numbers with k(k + p) bits, by Karatsuba's method."""
    return float(2e-12 * most**2 * (most * (most + parents)) ** 1.585)
