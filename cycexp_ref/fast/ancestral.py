"""The search of `fast.separation` on arrays: for a graph of any size, under any intervention."""

from collections.abc import Sequence, Set
from functools import cached_property
from itertools import compress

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
        self._graph = whole = numbered(graph)
        self._targets = targets = set(map(whole.number.__getitem__, do))
        waiting = list(map(whole.number.__getitem__, ends))
        below_core = not do and any(map(whole.core.descendants.__getitem__, waiting))
        self._marks = marks = bytearray(whole.core.ancestors if below_core else whole.size)
        parents = whole.parents
        for vertex in waiting:
            if not marks[vertex]:
                marks[vertex] = _UNSEEN
                if vertex not in targets:
                    waiting += parents(vertex)

    def separates(self, xs: Set[Vertex], ys: Set[Vertex], given: Set[Vertex], rule: Rule) -> bool:
        """Whether no usable edges join xs to ys. The three sets are disjoint and make up the ends."""
        whole, targets = self._graph, self._targets
        number, parents, children = whole.number.__getitem__, whole.parents, whole.children
        near, far, zs = list(map(number, xs)), list(map(number, ys)), set(map(number, given))
        marks, mine, theirs = self._marks.copy(), _JOINED_TO_X, _JOINED_TO_Y
        for side, mark in (near, mine), (far, theirs):
            for vertex in side:
                marks[vertex] = mark
        # The smaller frontier takes the next step.
        while near and far:
            if len(near) > len(far):
                near, far, mine, theirs = far, near, theirs, mine
            frontier, near = near, []
            for vertex in frontier:
                for parent in () if vertex in targets else parents(vertex):
                    mark = marks[parent]
                    if mark != mine and (
                        parent not in zs or (rule == "sigma" and self._share_scc(parent, vertex))
                    ):
                        if mark == theirs:
                            return False
                        marks[parent] = mine
                        near.append(parent)
                # Under σ a given vertex may also step to a child in its SCC, but parents lead there too.
                for child in () if vertex in zs else children(vertex):
                    mark = marks[child]
                    if mark and mark != mine and child not in targets:
                        if mark == theirs:
                            return False
                        marks[child] = mine
                        near.append(child)
        return True

    def _share_scc(self, a: int, b: int) -> bool:
        # An intervention only splits SCCs, so those of the whole graph settle most pairs.
        whole = self._graph.scc
        return whole[a] == whole[b] and (not self.do or self._scc[a] == self._scc[b])

    @cached_property
    def _scc(self) -> Sequence[int]:
        whole, marks, targets = self._graph, self._marks, self._targets
        return scc_numbers(
            whole.size,
            compress(range(whole.size), marks),
            lambda vertex: () if vertex in targets else whole.parents(vertex),
            lambda vertex: [
                child for child in whole.children(vertex) if marks[child] and child not in targets
            ],
        )
