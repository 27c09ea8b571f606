"""The search of `fast.separation` on sets: for a graph of any size, under any intervention."""

from collections.abc import Callable, Iterable, Mapping, Set
from functools import cached_property

from cycexp_ref.fast.structure import components, scc_of
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import OBSERVATION, Experiment, Vertex, VertexSet


class AncestralGraph:
    """The part of the graph under do(I) that lies on directed paths to some vertices, the ends.

    It is a view: no intervened graph is built, and the cost is that of the part.
    """

    def __init__(self, graph: DG, ends: VertexSet, do: Experiment = OBSERVATION) -> None:
        self.ends = ends
        self.do = do
        self._graph = graph
        self.vertices = closure(ends, self.parents)

    def parents(self, vertex: Vertex) -> Set[Vertex]:
        return frozenset() if vertex in self.do else self._graph.parents(vertex)

    def children(self, vertex: Vertex) -> Set[Vertex]:
        return (self._graph.children(vertex) & self.vertices) - self.do

    def separates(self, xs: Set[Vertex], ys: Set[Vertex], given: Set[Vertex], rule: Rule) -> bool:
        """Whether no usable edges join xs to ys. The three sets are disjoint and make up the ends."""
        near, far = list(xs), list(ys)
        mine, theirs = set(xs), set(ys)
        while near and far:
            for vertex in self._usable_neighbors(near.pop(), given, rule):
                if vertex in theirs:
                    return False
                if vertex not in mine:
                    mine.add(vertex)
                    near.append(vertex)
            near, far, mine, theirs = far, near, theirs, mine
        return True

    def _usable_neighbors(self, vertex: Vertex, given: Set[Vertex], rule: Rule) -> Set[Vertex]:
        found = self.parents(vertex) - given
        if vertex not in given:
            found |= self.children(vertex)
        # An intervention only splits SCCs, so most vertices are settled without a look at the new ones.
        if rule == "sigma" and given and len(scc := scc_of(self._graph)[vertex]) > 1:
            doubtful = ((self.parents(vertex) | self.children(vertex)) & scc) - found
            if doubtful:
                found |= doubtful & self._scc_of[vertex]
        return found

    @cached_property
    def _scc_of(self) -> Mapping[Vertex, VertexSet]:
        return components(self.vertices, self.parents, self.children) if self.do else scc_of(self._graph)


def closure(start: Iterable[Vertex], step: Callable[[Vertex], Iterable[Vertex]]) -> set[Vertex]:
    """The start, and all that repeated steps lead to."""
    found = set(start)
    waiting = list(found)
    for vertex in waiting:
        for other in step(vertex):
            if other not in found:
                found.add(other)
                waiting.append(other)
    return found
