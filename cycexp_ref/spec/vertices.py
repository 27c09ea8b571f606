"""Vertices, sets of them, and the one order in which they are visited."""

import re
from collections.abc import Hashable, Iterable, Iterator
from functools import lru_cache
from itertools import combinations
from numbers import Real
from typing import Any, TypeAlias, TypeVar

Vertex: TypeAlias = Hashable
VertexSet: TypeAlias = frozenset[Vertex]
Edge: TypeAlias = tuple[Vertex, Vertex]

# An experiment is its set of targets, I. The empty one is observation.
Experiment: TypeAlias = frozenset[Vertex]
OBSERVATION: Experiment = frozenset()

_V = TypeVar("_V", bound=Hashable)


def in_order(vertices: Iterable[_V]) -> tuple[_V, ...]:
    """The vertices in an order that does not depend on hashing. Edges and experiments sort too.

    >>> in_order({"X10", "X2", 3})
    (3, 'X2', 'X10')
    """
    return tuple(sorted(vertices, key=_rank))


def subsets(vertices: Iterable[Vertex]) -> Iterator[VertexSet]:
    """Every subset, the smallest first."""
    ordered = in_order(vertices)
    for size in range(len(ordered) + 1):
        yield from map(frozenset, combinations(ordered, size))


@lru_cache(maxsize=1 << 16)
def _rank(vertex: Vertex) -> tuple[Any, ...]:
    if isinstance(vertex, Real):
        return ("number", vertex)
    if isinstance(vertex, str):
        return ("text", re.sub("[0-9]+", lambda digits: digits[0].zfill(20), vertex), vertex)
    if isinstance(vertex, tuple):
        return ("tuple", [_rank(part) for part in vertex])
    if isinstance(vertex, frozenset):
        return ("set", sorted(_rank(member) for member in vertex))
    return ("other", repr(vertex))
