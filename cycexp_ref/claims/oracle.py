"""Where the predicates get their separations: from the literal spec while it is affordable.

Past that they use `fast` and `bulk`, which our own claims hold equal to the spec. Inside `literally()`
they use the spec at every size, and that is how the audit confirms a counterexample.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, lru_cache
from itertools import combinations
from typing import TypeAlias, TypeVar

from cycexp_ref import fast
from cycexp_ref.bulk import models
from cycexp_ref.bulk.census import LABELED_LIMIT, code_of, model_table, surviving_edges
from cycexp_ref.bulk.table_laboratory import TableLaboratory
from cycexp_ref.fast.equivalence import are_equivalent
from cycexp_ref.fast.laboratory import FastLaboratory
from cycexp_ref.spec import separation
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.laboratory import Recorder
from cycexp_ref.spec.separation import Separation
from cycexp_ref.spec.skeleton import Skeleton, observable_skeleton
from cycexp_ref.spec.vertices import Experiment, Vertex, VertexSet, subsets

LITERAL_LIMIT = 4

# Whether x and y are separated, given a set.
Test: TypeAlias = Callable[[Vertex, Vertex, VertexSet], bool]
# The graph in which a rule looks for paths.
View: TypeAlias = Callable[[DG, Rule], DG]

_view: ContextVar[View | None] = ContextVar("view", default=None)
_Run = TypeVar("_Run")


@contextmanager
def literally(view: View = lambda graph, rule: graph) -> Iterator[None]:
    """Answer by enumerating paths. A view that distorts the graph makes a true claim false."""
    token = _view.set(view)
    try:
        yield
    finally:
        _view.reset(token)


def model(graph: DG, rule: Rule) -> frozenset[Separation]:
    """IM_r(G)."""
    if view := _view.get():
        return separation.independence_model(view(graph, rule), rule=rule)
    if len(graph.vertices) <= LITERAL_LIMIT:
        return separation.independence_model(graph, rule=rule)
    return _large_model(graph, rule)


@lru_cache(maxsize=1 << 10)
def _large_model(graph: DG, rule: Rule) -> frozenset[Separation]:
    return models.independence_model(graph, rule=rule)


def alike_under(graph: DG, other: DG, rule: Rule) -> Callable[[Experiment], bool]:
    """The test of whether two graphs have the same model under do(I)."""
    return _alike_under(graph, other, rule, _view.get())


@lru_cache(maxsize=1 << 10)
def _alike_under(graph: DG, other: DG, rule: Rule, view: View | None) -> Callable[[Experiment], bool]:
    n = len(graph.vertices)

    def are_alike(do: Experiment) -> bool:
        if n <= LITERAL_LIMIT or view:
            return model(under(graph, do), rule) == model(under(other, do), rule)
        if n <= LABELED_LIMIT:
            ids, surviving = model_table(n, rule).ids, surviving_edges(graph.order, do)
            return bool(ids[code_of(graph) & surviving] == ids[code_of(other) & surviving])
        return are_equivalent(under(graph, do), under(other, do), rule=rule)

    return cache(are_alike)


def separation_in(graph: DG, rule: Rule) -> Test:
    """The test of whether x and y are separated, given a set."""
    if len(graph.vertices) > LITERAL_LIMIT:
        return search_in(graph, rule)
    separations = model(graph, rule)
    return lambda x, y, given: (x, y, given) in separations


def search_in(graph: DG, rule: Rule) -> Test:
    """The same test by the search over walks, at every size."""
    if view := _view.get():
        seen = view(graph, rule)
        return lambda x, y, given: separation.separates(seen, x, y, given, rule)
    return lambda x, y, given: fast.is_separated(graph, x, y, given, rule=rule)


# Room for every experiment on every small graph and every sample, which several claims go through.
@lru_cache(maxsize=1 << 14)
def under(graph: DG, do: Experiment) -> DG:
    """The graph under do(I). Equal results are one object, so that they share what they have computed."""
    return _shared(graph.intervene(*do))


@lru_cache(maxsize=1 << 13)
def _shared(graph: DG) -> DG:
    return graph


def laboratory(graph: DG, rule: Rule) -> Recorder:
    """The graph as a laboratory that counts experiments."""
    if _view.get():
        return Recorder(_LiteralLaboratory(graph, rule))
    small = len(graph.vertices) <= LABELED_LIMIT
    return Recorder(TableLaboratory(graph, rule) if small else FastLaboratory(graph, rule))


class _LiteralLaboratory:
    """Like the spec's GraphLaboratory, but its independences follow the view."""

    def __init__(self, graph: DG, rule: Rule) -> None:
        self.vertices, self._graph, self._rule = graph.order, graph, rule

    def observable_skeleton(self) -> Skeleton:
        return observable_skeleton(self._graph, self._rule)

    def perform(self, experiments: Sequence[Experiment]) -> None:
        """A graph needs no preparation."""

    def independent(self, x: Vertex, y: Vertex, given: VertexSet, do: Experiment) -> bool:
        return separation_in(under(self._graph, do), self._rule)(x, y, given)


def learning(
    learner: Callable[..., _Run], graph: DG, rule: Rule, *limit: int
) -> tuple[_Run, list[Experiment]]:
    """A learner's run against the graph, and the experiments that it used.

    A learner that gets the same answers does the same. So on a small graph the run under d also
    serves for σ, unless σ would have changed one of its answers.
    """
    if len(graph.vertices) <= LABELED_LIMIT and not _view.get():
        run, experiments, rule_mattered = _learning_under_d(learner, graph, *limit)
        if rule == "d" or not rule_mattered:
            return run, experiments
    lab = laboratory(graph, rule)
    return learner(lab, *limit), lab.experiments


@lru_cache(maxsize=LABELED_LIMIT)
def _learning_under_d(
    learner: Callable[..., _Run], graph: DG, *limit: int
) -> tuple[_Run, list[Experiment], bool]:
    table = TableLaboratory(graph, "d")
    lab = Recorder(table)
    return learner(lab, *limit), lab.experiments, table.rule_mattered


def queries(graph: DG) -> Sequence[Separation]:
    """Every pair x < y with every conditioning set."""
    return _queries(graph.order)


@lru_cache
def _queries(order: tuple[Vertex, ...]) -> list[Separation]:
    return [(x, y, given) for x, y in combinations(order, 2) for given in subsets({*order} - {x, y})]
