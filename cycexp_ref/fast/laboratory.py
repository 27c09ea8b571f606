"""A graph of any size as a laboratory."""

from collections.abc import Sequence
from functools import cache

from cycexp_ref.fast.separation import is_separated
from cycexp_ref.fast.structure import observable_skeleton
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.skeleton import Skeleton
from cycexp_ref.spec.vertices import Experiment, Vertex, VertexSet


class FastLaboratory:
    """The answers of the spec's GraphLaboratory."""

    def __init__(self, graph: DG, rule: Rule) -> None:
        self.vertices = graph.order
        self._graph = graph
        self._rule = rule
        self._intervene = cache(graph.intervene)

    def observable_skeleton(self) -> Skeleton:
        return observable_skeleton(self._graph, self._rule)

    def perform(self, experiments: Sequence[Experiment]) -> None:
        """A graph needs no preparation."""

    def independent(self, x: Vertex, y: Vertex, given: VertexSet, do: Experiment) -> bool:
        return is_separated(self._intervene(*do), [x], [y], set(given), rule=self._rule)
