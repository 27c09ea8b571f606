"""All that a learner may know of a system: what observation and experiments show (section 2.5)."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple, Protocol

from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import separates
from cycexp_ref.spec.skeleton import Skeleton, observable_skeleton
from cycexp_ref.spec.vertices import Experiment, Vertex, VertexSet


class Laboratory(Protocol):
    """A graph, an exact covariance and a table of measurements can each be one."""

    vertices: tuple[Vertex, ...]

    def observable_skeleton(self) -> Skeleton:
        """G_r^obs, or by Remark 33 any supergraph of the skeleton."""

    def perform(self, experiments: Sequence[Experiment]) -> None:
        """Take the order for one stage's experiments, which a real laboratory runs side by side."""

    def independent(self, x: Vertex, y: Vertex, given: VertexSet, do: Experiment) -> bool:
        """Whether x and y are independent given a set, in P_do(I)."""


class GraphLaboratory:
    """Scenarios 1 and 2: under every experiment, independence is separation in the intervened graph."""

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
        return separates(self._intervene(*do), x, y, given, self._rule)


class Answer(NamedTuple):
    """One independence test and its outcome."""

    x: Vertex
    y: Vertex
    given: VertexSet
    do: Experiment
    independent: bool


class Recorder:
    """A laboratory that notes what a learner asks of another, so that no count can be misreported."""

    def __init__(self, laboratory: Laboratory, *, keep_answers: bool = False) -> None:
        self.vertices = laboratory.vertices
        self.stages: list[list[Experiment]] = []
        self.answers: list[Answer] = []
        self._laboratory = laboratory
        self._keep_answers = keep_answers
        self._used: dict[Experiment, None] = {}

    @property
    def experiments(self) -> list[Experiment]:
        """The distinct experiments that were ordered or asked about. Observation is not counted."""
        return [do for do in self._used if do]

    def observable_skeleton(self) -> Skeleton:
        return self._laboratory.observable_skeleton()

    def perform(self, experiments: Sequence[Experiment]) -> None:
        self.stages.append([do for do in dict.fromkeys(experiments) if do and do not in self._used])
        self._used |= dict.fromkeys(experiments)
        self._laboratory.perform(experiments)

    def independent(self, x: Vertex, y: Vertex, given: VertexSet, do: Experiment) -> bool:
        self._used[do] = None
        independent = self._laboratory.independent(x, y, given, do)
        if self._keep_answers:
            self.answers.append(Answer(x, y, given, do, independent))
        return independent
