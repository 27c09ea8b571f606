"""The search of `fast.separation` on integers, with one bit for each vertex of a small graph."""

from collections.abc import Iterable
from itertools import groupby
from typing import Any

from cycexp_ref.fast.numbered import numbered
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Vertex

# Collections that can be read a second time, as an iterator cannot. Only the hashable ones can be vertices.
_UNHASHABLE = frozenset([set, list, dict])
_HASHABLE = frozenset([tuple, frozenset])


class Masks:
    """A graph's sets of neighbors and of ancestors under one rule, in O(n²) bits.

    The *code* of a set of vertices is an integer. Its low n bits are the set, and its next n bits are
    the set's ancestors. So one `|` for each member of a query yields both.
    """

    def __init__(self, graph: DG, rule: Rule) -> None:
        whole = numbered(graph)
        self._size = whole.size
        self._everyone = (1 << whole.size) - 1
        self._codes: dict[Vertex, int] = {}
        # For each vertex: its bit, its parents, and whom else it reaches when it is given and when it is not.
        # A vertex's row is the `bit_length` of its bit, which counts from 1.
        self._rows = [(0, 0, 0, 0)] * (whole.size + 1)
        ancestors = [0] * whole.size
        label = whole.scc.__getitem__
        # Each SCC comes after its ancestors.
        for _, group in groupby(sorted(range(whole.size), key=label), label):
            scc = list(group)
            above = inside = _mask(scc)
            for vertex in scc:
                for parent in whole.parents(vertex):
                    above |= ancestors[parent]
            # Under σ no edge inside an SCC is ever cut, so each member is joined to all of them.
            joined = inside if rule == "sigma" else 0
            for vertex in scc:
                bit, parents, children = (
                    1 << vertex,
                    _mask(whole.parents(vertex)),
                    _mask(whole.children(vertex)),
                )
                ancestors[vertex] = above
                self._codes[whole.vertices[vertex]] = (above << whole.size) | bit
                self._rows[vertex + 1] = (bit, parents, joined, joined | children)
        # As an argument, () is always the empty set.
        self._arguments = dict(self._codes)
        self._arguments.pop((), None)

    def encode(self, vertices: Iterable[Vertex]) -> int:
        """The code of a set of vertices."""
        codes, found = self._codes, 0
        for vertex in vertices:
            found |= codes[vertex]
        return found

    def read(self, argument: Any) -> int:
        """The code of one vertex, or of a built-in collection of vertices.

        Anything else raises KeyError or TypeError, and is left unconsumed.
        """
        kind = type(argument)
        many = kind in _UNHASHABLE or (kind in _HASHABLE and argument not in self._arguments)
        # No part of a query has every vertex, but a Boolean mask is that long.
        if many and len(argument) != self._size:
            return self.encode(argument)
        return self._arguments[argument]

    def separates(self, xs: int, ys: int, given: int) -> bool | None:
        """Whether no usable edges join xs to ys, or None if the three coded sets overlap."""
        rows, everyone = self._rows, self._everyone
        # Each side's frontier: the vertices that it has reached and not yet stepped from.
        near, far, free = xs & everyone, ys & everyone, ~given & everyone
        if near & far or (near | far) & given:
            return None
        unseen = ((xs | ys | given) >> self._size) ^ near ^ far
        while near:
            bit, parents, if_given, if_free = rows[near.bit_length()]
            step = (parents & free) | (if_free if bit & free else if_given)
            # Steps are symmetric, so a vertex that has left the other frontier would have met this one.
            if step & far:
                return False
            step &= unseen
            unseen ^= step
            near, far = far, (near ^ bit) | step
        return True


def _mask(numbers: Iterable[int]) -> int:
    found = 0
    for number in numbers:
        found |= 1 << number
    return found
