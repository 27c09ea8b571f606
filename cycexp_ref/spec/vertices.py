"""Vertices, sets of them, and the one order in which they are visited."""

import re
import reprlib
from collections.abc import Hashable, Iterable, Iterator
from functools import lru_cache
from itertools import combinations
from numbers import Real
from operator import is_
from typing import Any, TypeAlias, TypeVar

from cycexp_ref.spec.errors import InputError

Vertex: TypeAlias = Hashable
VertexSet: TypeAlias = frozenset[Vertex]
Edge: TypeAlias = tuple[Vertex, Vertex]

# An experiment is its set of targets, I. The empty one is observation.
Experiment: TypeAlias = frozenset[Vertex]
OBSERVATION: Experiment = frozenset()

_V = TypeVar("_V", bound=Hashable)
_DIGITS = re.compile("[0-9]+")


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


def plain(vertex: Any) -> Any:
    """The equal vertex that has Python's scalars in place of numpy's.

    numpy compares a scalar with each item of a tuple, so `==` between the two is no test of equality.
    """
    if isinstance(vertex, tuple):
        parts = tuple(map(plain, vertex))
        return vertex if all(map(is_, parts, vertex)) else getattr(vertex, "_make", tuple)(parts)
    if type(vertex).__module__ == "numpy" and hasattr(vertex, "item") and vertex.item() in {vertex}:
        return vertex.item()
    return vertex


def not_a_vertex(value: object) -> InputError:
    """The error of a method that takes single vertices."""
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return InputError(
            f"{reprlib.repr(value)} is not a vertex of the graph: methods take single vertices, "
            "so spread a collection, as in graph.ancestors(*vertices), or loop over it"
        )
    return InputError(f"{value!r} is not a vertex of the graph")


@lru_cache(maxsize=1 << 16)
def _rank(vertex: Vertex) -> tuple[Any, ...]:
    if isinstance(vertex, str):
        return ("text", _DIGITS.sub(lambda digits: digits[0].zfill(20), vertex), vertex)
    if isinstance(vertex, Real):
        return ("number", vertex)
    if isinstance(vertex, tuple):
        return ("tuple", [_rank(part) for part in vertex])
    if isinstance(vertex, frozenset):
        return ("set", sorted(_rank(member) for member in vertex))
    return ("other", repr(vertex))
