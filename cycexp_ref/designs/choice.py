"""Choosing the next experiment, from the edges that are certain and those that are possible.

An experiment settles the edges into a spared vertex mainly when it leaves that vertex on no cycle. It is
sure to if it *serves* the vertex: if it targets all possible parents inside the SCC of possible edges.
Short of that, each experiment that spared the vertex in vain left suspects, and the chance grows with the
share of them that is now targeted. A local search maximizes this rough estimate. It affects the number of
experiments, and never an answer.

>>> both_ways = [("A", "B"), ("B", "A")]
>>> next_experiment("AB", [], both_ways), next_experiment("AB", [], both_ways, cannot_target={"A"})
(frozenset({'A'}), frozenset({'B'}))
>>> next_experiment("AB", [("A", "B")], both_ways, done=[{"B"}]) is None
True
"""

from collections.abc import Collection, Iterable, Sequence
from functools import reduce
from heapq import heapify, heappop, heappush
from math import sqrt
from operator import and_
from typing import NamedTuple

from cycexp_ref.fast.bits import Arc, Bits, Names, bits_of, members, union
from cycexp_ref.spec.vertices import Edge, Experiment, Vertex

# With so few vertices to choose from, every experiment is rated.
EXHAUSTIVE_LIMIT = 6
# A hub has over so many times the neighbors of a vertex, and is then expected to be its parent only.
HUB = 4
# Each target costs a little, so that the smaller of two equal experiments wins.
_TARGET_COST = 1e-7


class Limits(NamedTuple):
    """What a laboratory can do: the vertices that it can target, and how many at once."""

    allowed: int
    max_size: int

    @classmethod
    def of(cls, names: Names, max_size: int | None, cannot_target: Iterable[Vertex]) -> "Limits":
        return cls(names.bits(names.order) & ~names.bits(cannot_target), max_size or len(names.order))

    def allow(self, do: int) -> bool:
        return not do & ~self.allowed and do.bit_count() <= self.max_size


def next_experiment(
    vertices: Sequence[Vertex],
    certain: Iterable[Edge],
    possible: Iterable[Edge],
    *,
    done: Iterable[Collection[Vertex]] = (),
    max_size: int | None = None,
    cannot_target: Collection[Vertex] = (),
) -> Experiment | None:
    """The experiment that promises to settle the most edges, or None if no allowed one promises any.

    The possible edges include the certain ones. Observation and the experiments in `done` are not repeated.
    """
    names = Names(vertices)
    prospects = Prospects(
        names.numbered(set(certain)), names.numbered(set(possible)), list(map(names.bits, done))
    )
    return names.vertices(prospects.best(Limits.of(names, max_size, cannot_target))) or None


class _Head(NamedTuple):
    """A vertex with undecided edges into it. Each set is of its possible parents."""

    undecided: int
    # Those that no experiment has targeted while it spared this vertex.
    unparted: int
    # Those in its SCC of possible edges, and those with which it forms a certain 2-cycle.
    feeding: int
    partners: int
    # For each experiment that spared it in vain, those that most likely kept it on a cycle, and their number.
    suspects: list[tuple[int, int]]
    weight: float


class Prospects:
    """The estimated worth of each experiment.

    Unless `hopeful`, only what is sure to be news counts: a vertex served, or a pair newly parted.
    """

    def __init__(self, certain: Bits, possible: Bits, done: Sequence[int], hopeful: bool = True) -> None:
        self._possible, self._hopeful = possible, hopeful
        self._loops = possible.loops(possible.everyone)
        expected = _expected(certain, possible)
        expected_loops = self._loops if expected == possible else expected.loops(bits_of(self._loops))
        self._heads: dict[int, _Head] = {}
        for v, parents in enumerate(possible.parents):
            if undecided := parents & ~certain.parents[v]:
                feeding, back = (
                    parents & self._loops.get(v, 0),
                    expected.parents[v] & expected_loops.get(v, 0),
                )
                spared = {parents & ~do for do in [0, *done] if not do >> v & 1}
                suspects = {
                    some & back & expected.children[v] or some & back or some & feeding for some in spared
                }
                self._heads[v] = _Head(
                    undecided,
                    unparted=reduce(and_, spared, undecided),
                    feeding=feeding,
                    partners=certain.parents[v] & certain.children[v],
                    suspects=[(some, some.bit_count() or 1) for some in suspects],
                    # The vertices on cycles decide how many rounds it takes.
                    weight=sqrt(undecided.bit_count()) * (1 if back else 0.1),
                )
        self._unsettled = bits_of(self._heads)

    def unparted(self) -> list[Arc]:
        """The undecided edges whose tail no experiment has targeted while it spared the head."""
        return [(u, v) for v, head in self._heads.items() for u in members(head.unparted)]

    def easiest_to_serve(self) -> list[Arc]:
        """In each SCC, the possible edges into the unsettled vertex that has the fewest."""
        easiest = {self._loops.get(v): v for v in reversed(self._by_feeding())}
        return [(u, v) for v in easiest.values() for u in members(self._heads[v].feeding)]

    def best(self, limits: Limits, start: int = 0, spared: int = 0) -> int:
        """A good experiment that holds `start` and leaves out `spared`. It is 0 if none promises anything."""
        free = union(self._possible.parents, self._unsettled) & limits.allowed & ~(start | spared)
        options = [start]
        if free.bit_count() <= EXHAUSTIVE_LIMIT:
            for x in members(free):
                options += [do | 1 << x for do in options if do.bit_count() < limits.max_size]
        else:
            touched = {
                x: members((self._possible.children[x] | 1 << x) & self._unsettled) for x in members(free)
            }
            starts = start, self._serving(Limits(free | start, limits.max_size), start)
            options += [self._climbed(do, touched, limits.max_size) for do in starts]
        return max(options, key=lambda do: sum(self._worths(do).values()) - _TARGET_COST * do.bit_count())

    def _worths(self, do: int) -> dict[int, float]:
        return {v: self._worth(v, do) for v in self._heads}

    def _worth(self, v: int, do: int) -> float:
        """The weight of a vertex, times the share of the edges into it that the experiment may settle."""
        if do >> v & 1:
            return 0
        undecided, unparted, feeding, partners, suspects, weight = self._heads[v]
        # On a cycle, the edges from targets may still be refuted.
        on_cycle, spared = 0.3 * (unparted & do).bit_count() / undecided.bit_count(), feeding & ~do
        if spared & partners or (spared and not self._hopeful):
            return weight * on_cycle
        # In a sparse graph half of the suspects mostly suffice. Each failure suggests a denser one.
        share = min([(some & do).bit_count() / size for some, size in suspects])
        acyclic: float = share ** (0.1 + 0.5 * len(suspects))
        acyclic *= 1 - 0.2 * spared.bit_count() / (feeding.bit_count() or 1)
        return weight * (acyclic + (1 - acyclic) * on_cycle)

    def _climbed(self, do: int, touched: dict[int, list[int]], max_size: int) -> int:
        """Add or remove targets while that helps, the best first. Each affects its `touched` heads."""
        worths = self._worths(do)

        def loss(x: int) -> float:
            other = do ^ 1 << x
            if other > do and other.bit_count() > max_size:
                return 0
            lost = sum([worths[v] - self._worth(v, other) for v in touched[x]])
            return lost + (_TARGET_COST if other > do else -_TARGET_COST)

        while waiting := [(lost, x) for x in touched if (lost := loss(x)) < 0]:
            heapify(waiting)
            while waiting:
                _, x = heappop(waiting)
                if (lost := loss(x)) < 0:
                    if waiting and lost > 0.9 * waiting[0][0]:
                        heappush(waiting, (lost, x))
                    else:
                        do ^= 1 << x
                        worths.update({v: self._worth(v, do) for v in touched[x]})
        return do

    def _by_feeding(self) -> list[int]:
        return sorted(self._heads, key=lambda v: self._heads[v].feeding.bit_count())

    def _serving(self, limits: Limits, do: int) -> int:
        """The experiment, grown to serve one vertex after another."""
        served = 0
        for v in self._by_feeding():
            larger = do | self._heads[v].feeding
            if limits.allow(larger) and not larger & (served | 1 << v):
                do, served = larger, served | 1 << v
        return do


def _expected(certain: Bits, possible: Bits) -> Bits:
    """The possible edges, less the undecided ones into a hub from a possible child with few neighbors."""
    degree = [(parents | children).bit_count() for parents, children in zip(*possible, strict=True)]
    return possible.flipped(
        (u, v)
        for v, parents in enumerate(possible.parents)
        if degree[v] > HUB
        for u in members(parents & possible.children[v] & ~certain.parents[v])
        if degree[v] > HUB * degree[u]
    )
