"""The search of `fast.separation` on arrays: for a graph of any size, under any intervention."""

from collections.abc import Iterator, Sequence, Set
from functools import cached_property

from cycexp_ref.fast.numbered import numbered, scc_numbers
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import OBSERVATION, Experiment, Vertex, VertexSet

# What a search knows of a vertex. Zero is for one outside the ancestral graph.
_UNSEEN, _JOINED_TO_X, _JOINED_TO_Y = 1, 2, 3


class AncestralGraph:
    """The part of the graph under do(I) that consists of some vertices, the ends, and their ancestors.

    It is a view, and no intervened graph is built.
    """

    def __init__(self, graph: DG, ends: VertexSet, do: Experiment = OBSERVATION) -> None:
        self.ends = ends
        self.do = do
        self._graph = numbered(graph)
        self._marks = marks = bytearray(self._graph.size)
        self._members: list[int] = []
        waiting = list(map(self._graph.number.__getitem__, ends))
        parents = self._parents if do else self._graph.parents
        while waiting:
            vertex = waiting.pop()
            if not marks[vertex]:
                marks[vertex] = _UNSEEN
                self._members.append(vertex)
                waiting += parents(vertex)

    def separates(self, xs: Set[Vertex], ys: Set[Vertex], given: Set[Vertex], rule: Rule) -> bool:
        """Whether no usable edges join xs to ys. The three sets are disjoint and make up the ends."""
        number = self._graph.number.__getitem__
        near, far, zs = list(map(number, xs)), list(map(number, ys)), set(map(number, given))
        marks, mine, theirs = self._marks.copy(), _JOINED_TO_X, _JOINED_TO_Y
        for side, mark in (near, mine), (far, theirs):
            for vertex in side:
                marks[vertex] = mark
        while near and far:
            for vertex in self._usable_neighbors(near.pop(), zs, rule):
                if marks[vertex] == theirs:
                    return False
                if marks[vertex] == _UNSEEN:
                    marks[vertex] = mine
                    near.append(vertex)
            near, far, mine, theirs = far, near, theirs, mine
        return True

    def _usable_neighbors(self, vertex: int, given: Set[int], rule: Rule) -> Iterator[int]:
        for parent in self._parents(vertex):
            if parent not in given or (rule == "sigma" and self._share_scc(parent, vertex)):
                yield parent
        # Under σ a given vertex may also step to a child in its SCC, but parents lead there too.
        if vertex not in given:
            yield from self._children(vertex)

    def _parents(self, vertex: int) -> Sequence[int]:
        return () if self.do and self._graph.vertices[vertex] in self.do else self._graph.parents(vertex)

    def _children(self, vertex: int) -> Sequence[int]:
        marks, named, do = self._marks, self._graph.vertices, self.do
        return [
            child
            for child in self._graph.children(vertex)
            if marks[child] and not (do and named[child] in do)
        ]

    def _share_scc(self, a: int, b: int) -> bool:
        # An intervention only splits SCCs, so those of the whole graph settle most pairs.
        whole = self._graph.scc
        return whole[a] == whole[b] and (not self.do or self._scc[a] == self._scc[b])

    @cached_property
    def _scc(self) -> Sequence[int]:
        return scc_numbers(self._graph.size, self._members, self._parents, self._children)
