"""A graph on up to 5 vertices as a laboratory that looks its answers up, for sweeps over every graph."""

from collections.abc import Sequence
from functools import cache

from cycexp_ref.bulk.census import code_of, model_table, surviving_edges
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import Separation
from cycexp_ref.spec.skeleton import Skeleton
from cycexp_ref.spec.vertices import Experiment, Vertex, VertexSet, subsets


class TableLaboratory:
    """The answers of the spec's GraphLaboratory. It notes whether the other rule would have changed one."""

    def __init__(self, graph: DG, rule: Rule) -> None:
        self.vertices = graph.order
        self._code = code_of(graph)
        self._bit = _query_bits(graph.order)
        self._surviving = _surviving(graph.order)
        self._model_of = _models_by_code(len(graph.order), rule)
        self._other_model_of = _models_by_code(len(graph.order), "sigma" if rule == "d" else "d")
        self.rule_mattered = False

    def observable_skeleton(self) -> Skeleton:
        skeleton = _inseparable(self.vertices, self._model_of[self._code])
        self.rule_mattered |= skeleton != _inseparable(self.vertices, self._other_model_of[self._code])
        return skeleton

    def perform(self, experiments: Sequence[Experiment]) -> None:
        """A graph needs no preparation."""

    def independent(self, x: Vertex, y: Vertex, given: VertexSet, do: Experiment) -> bool:
        code, bit = self._code & self._surviving[do], self._bit[x, y, given]
        answer = self._model_of[code] & bit
        if answer != self._other_model_of[code] & bit:
            self.rule_mattered = True
        return answer != 0


@cache
def _models_by_code(n: int, rule: Rule) -> list[int]:
    table = model_table(n, rule)
    return [table.models[number] for number in table.ids.tolist()]


@cache
def _surviving(order: tuple[Vertex, ...]) -> dict[Experiment, int]:
    return {do: surviving_edges(order, do) for do in subsets(order)}


@cache
def _query_bits(order: tuple[Vertex, ...]) -> dict[Separation, int]:
    return {
        (order[a], order[b], frozenset(order[v] for v in given)): 1 << k
        for k, (x, y, given) in enumerate(model_table(len(order), "d").queries)
        for a, b in ((x, y), (y, x))
    }


@cache
def _inseparable(order: tuple[Vertex, ...], model: int) -> Skeleton:
    separable = {(x, y) for (x, y, _), bit in _query_bits(order).items() if model & bit}
    return {x: frozenset(y for y in order if y != x and (x, y) not in separable) for x in order}
