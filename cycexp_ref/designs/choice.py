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
from math import inf
from operator import and_
from random import Random
from typing import NamedTuple

from cycexp_ref.fast.bits import Arc, Bits, Names, bits_of, members, union
from cycexp_ref.spec.vertices import Edge, Experiment, Vertex

P = {
    "alpha": 0.5,
    "beta": 0.0,
    "hub": 4,
    "easy": 0.1,
    "c": 0.3,
    "g": 0.6,
    "k": 0,
    "rho": 0.2,
    "sweeps": 0,
    "T": 0.25,
}
# With so few vertices to choose from, every experiment is rated.
EXHAUSTIVE_LIMIT = 6
# The annealing rates about so many vertices, in at most so many sweeps.
RATINGS, SWEEPS = 400_000, 20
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
                    weight=undecided.bit_count() ** P["alpha"] * (1 if back else P["easy"]),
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
            for do in start, self._serving(Limits(free | start, limits.max_size), start):
                options.append(_Climb(self, touched, do, limits.max_size).to_the_top())
            if options[1].bit_count() < limits.max_size:
                options.append(_Climb(self, touched, options[1], limits.max_size).annealed())
        return max(options, key=lambda do: sum(self.worths(do).values()) - _TARGET_COST * do.bit_count())

    def worths(self, do: int) -> dict[int, float]:
        return {v: self.worth(v, do) for v in self._heads}

    def worth(self, v: int, do: int) -> float:
        """The weight of a vertex, times the share of the edges into it that the experiment may settle."""
        if do >> v & 1:
            return 0
        undecided, unparted, feeding, partners, suspects, weight = self._heads[v]
        # On a cycle, the edges from targets may still be refuted.
        on_cycle, spared = P["c"] * (unparted & do).bit_count() / undecided.bit_count(), feeding & ~do
        if spared & partners or (spared and not self._hopeful):
            return weight * on_cycle
        # Half of many suspects mostly break every cycle, since few are guilty. Half of a few often do not.
        acyclic = min(
            [((some & do).bit_count() / size) ** (P["g"] + P["k"] / size) for some, size in suspects]
        )
        acyclic *= 1 - P["rho"] * spared.bit_count() / (feeding.bit_count() or 1)
        return weight * (acyclic + (1 - acyclic) * on_cycle)

    def weight(self, v: int) -> float:
        return self._heads[v].weight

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


class _Climb:
    """An experiment that gains or loses one target at a time. `touched` lists the heads that each affects."""

    def __init__(self, prospects: Prospects, touched: dict[int, list[int]], do: int, max_size: int) -> None:
        self._prospects, self._touched, self._do, self._max_size = prospects, touched, do, max_size
        self._worths = prospects.worths(do)

    def to_the_top(self) -> int:
        """Make changes while any helps, about the best first."""
        while waiting := [(loss, x) for x in self._touched if (loss := self._loss(x)) < 0]:
            heapify(waiting)
            while waiting:
                _, x = heappop(waiting)
                if (loss := self._loss(x)) < 0:
                    if waiting and loss > 0.9 * waiting[0][0]:
                        heappush(waiting, (loss, x))
                    else:
                        self._change(x)
        return self._do

    def annealed(self) -> int:
        """Accept ever smaller losses at random, to get past a poor top. The seed is fixed."""
        random, sweeps = Random(0), min(P["sweeps"], RATINGS // sum(map(len, self._touched.values())))
        scale = {x: max(map(self._prospects.weight, heads)) for x, heads in self._touched.items()}
        for sweep in range(sweeps):
            for x in self._touched:
                if self._loss(x) < P["T"] * scale[x] * (1 - sweep / sweeps) * random.expovariate(1):
                    self._change(x)
        return self.to_the_top()

    def _loss(self, x: int) -> float:
        other, worth = self._do ^ 1 << x, self._prospects.worth
        if other > self._do and other.bit_count() > self._max_size:
            return inf
        lost = sum([self._worths[v] - worth(v, other) for v in self._touched[x]])
        return lost + (_TARGET_COST if other > self._do else -_TARGET_COST)

    def _change(self, x: int) -> None:
        self._do ^= 1 << x
        self._worths.update({v: self._prospects.worth(v, self._do) for v in self._touched[x]})


def _expected(certain: Bits, possible: Bits) -> Bits:
    """The possible edges, less the undecided ones into a hub from a possible child with few neighbors."""
    degree = [(parents | children).bit_count() for parents, children in zip(*possible, strict=True)]
    return possible.flipped(
        (u, v)
        for v, parents in enumerate(possible.parents)
        if degree[v] > P["hub"]
        for u in members(parents & possible.children[v] & ~certain.parents[v])
        if degree[v] > P["hub"] * degree[u]
    )
