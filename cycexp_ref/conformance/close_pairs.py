"""Pairs of large graphs that are equivalent, or just fail to be. The reference decides which."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from random import Random
from typing import TypeAlias

_Edges: TypeAlias = frozenset[tuple[int, int]]
_Pair: TypeAlias = tuple[_Edges, _Edges]


def close_pairs(n: int, random: Random, *, cyclic: bool) -> Iterator[_Pair]:
    """A few pairs on the vertices 0 to n − 1, where n is at least 9."""
    edges = _background(range(n), random, cyclic=cyclic)
    for x, y in random.sample(sorted(edges), 2):
        yield edges, edges - {(x, y)} | {(y, x)}
        # With the parents of x, the edge is covered, and turning it keeps a DAG in its class.
        covered = frozenset(e for e in edges if e[1] != y) | {(p, y) for p, c in edges if c == x and p != y}
        yield covered | {(x, y)}, covered | {(y, x)}
    if cyclic:
        yield from _rotations(n, random)
        yield from _two_loops(n, random)


def rotated(edges: _Edges, cycle: Sequence[int]) -> _Edges:
    """Each vertex p of a directed cycle, with successor q, gets the parents q and those of q, without p.

    >>> sorted(rotated(frozenset([(0, 1), (1, 2), (2, 3), (3, 1)]), [1, 2, 3]))
    [(0, 3), (1, 3), (2, 1), (3, 2)]
    """
    before = {q: p for p, q in _ring(cycle)}
    return frozenset((y, x) if before.get(y) == x else (x, before.get(y, y)) for x, y in edges)


def _rotations(n: int, random: Random) -> Iterator[_Pair]:
    """A long cycle with chords and entries against its rotation, and against rotations with one slip."""
    start = random.randint(1, n // 3)
    cycle = range(start, random.randint(start + 3, n))
    entries = {(random.randrange(start), random.choice(cycle)) for _ in range(random.randint(1, 3))}
    chords = {(x, y) for x, y in (random.sample(cycle, 2) for _ in range(random.randrange(3)))}
    exits = {(random.randrange(v), v) for v in range(cycle.stop, n)}
    edges = _background(range(start), random, cyclic=True).union(_ring(cycle), entries, chords, exits)
    twin = rotated(edges, cycle)
    yield edges, twin
    yield edges, edges.difference(_ring(cycle)).union(_ring(cycle[::-1]))
    x, y = random.choice(sorted(edge for edge in twin if edge[0] < start and edge[1] in cycle))
    yield edges, twin - {(x, y)} | {(x, random.choice(cycle))}
    yield edges, twin - {random.choice(sorted(twin))}


def _two_loops(n: int, random: Random) -> Iterator[_Pair]:
    """Two parents enter each of two loops, and all of one loop points to all of the other.

    σ cannot tell which loop comes first. Under d the earlier loop can be given without joining the two
    parents, and the later one cannot, although the graphs have the same adjacencies and colliders.
    """
    sizes = [random.choice([2, 2, 3, random.randint(2, n // 3)]) for _ in range(2)]
    start = random.randint(2, n - sum(sizes))
    first, second = range(start, start + sizes[0]), range(start + sizes[0], start + sum(sizes))
    parents = random.sample(range(start), 2)
    edges = _background(range(start), random, cyclic=True) | {
        (random.randrange(v), v) for v in range(second.stop, n)
    }
    for loop in first, second:
        edges = edges.union(_ring(loop), zip(parents, random.sample(loop, 2), strict=True))
    forward = edges.union(product(first, second))
    yield forward, edges.union(product(second, first))
    yield forward, rotated(rotated(forward, first), second)


def _background(vertices: range, random: Random, *, cyclic: bool) -> _Edges:
    """A sparse graph, with short cycles if asked."""
    edges = {(random.randrange(v), v) for v in vertices[1:] for _ in range(random.choice([v > 6, 1, 1, 2]))}
    for v in vertices[2:]:
        if cyclic and random.random() < 0.1:
            edges.update(_ring(range(v - random.randint(1, 2), v + 1)))
    return frozenset(edges)


def _ring(cycle: Sequence[int]) -> Iterator[tuple[int, int]]:
    return pairwise([*cycle, cycle[0]])
