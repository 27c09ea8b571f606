"""Where the predicates get their separations: from the literal spec while it is affordable.

Past that they use `fast`, which the claim `open-walks` and the tests hold equal to the spec.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import combinations, islice

from cycexp_ref import fast
from cycexp_ref.bulk import models as equivalence
from cycexp_ref.bulk.census import LABELED_LIMIT
from cycexp_ref.bulk.table_laboratory import TableLaboratory
from cycexp_ref.fast.laboratory import FastLaboratory
from cycexp_ref.spec import separation
from cycexp_ref.spec.algorithms import Run
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.coloring import Coloring, proper_colorings
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.laboratory import Recorder
from cycexp_ref.spec.separation import Separation
from cycexp_ref.spec.skeleton import Skeleton, skeleton
from cycexp_ref.spec.vertices import Experiment, Vertex, VertexSet, subsets

LITERAL_LIMIT = 4


def model(graph: DG, rule: Rule) -> frozenset[Separation]:
    """IM_r(G)."""
    source = separation if len(graph.vertices) <= LITERAL_LIMIT else equivalence
    found: frozenset[Separation] = source.independence_model(graph, rule=rule)
    return found


def separation_in(graph: DG, rule: Rule) -> Callable[[Vertex, Vertex, VertexSet], bool]:
    """The test of whether x and y are separated, given a set."""
    if len(graph.vertices) > LITERAL_LIMIT:
        return lambda x, y, given: fast.is_separated(graph, x, y, given, rule=rule)
    separations = model(graph, rule)
    return lambda x, y, given: (x, y, given) in separations


# Room for every experiment on every graph of up to 4 vertices, which several claims go through.
@lru_cache(maxsize=70_000)
def under(graph: DG, do: Experiment) -> DG:
    """The graph under do(I). Equal results are one object, so that they share what they have computed."""
    return _shared(graph.intervene(*do))


def laboratory(graph: DG, rule: Rule) -> Recorder:
    """The graph as a laboratory that counts experiments."""
    small = len(graph.vertices) <= LABELED_LIMIT
    return Recorder(TableLaboratory(graph, rule) if small else FastLaboratory(graph, rule))


def learning(learner: Callable[..., Run], graph: DG, rule: Rule, *limit: int) -> tuple[Run, list[Experiment]]:
    """A learner's run against the graph, and the experiments that it used.

    A learner that gets the same answers does the same. So on a small graph the run under d also
    serves for σ, unless σ would have changed one of its answers.
    """
    if len(graph.vertices) <= LABELED_LIMIT:
        run, experiments, rule_mattered = _learning_under_d(learner, graph, *limit)
        if rule == "d" or not rule_mattered:
            return run, experiments
    lab = laboratory(graph, rule)
    return learner(lab, *limit), lab.experiments


@lru_cache(maxsize=LABELED_LIMIT)
def _learning_under_d(
    learner: Callable[..., Run], graph: DG, *limit: int
) -> tuple[Run, list[Experiment], bool]:
    table = TableLaboratory(graph, "d")
    lab = Recorder(table)
    return learner(lab, *limit), lab.experiments, table.rule_mattered


def queries(graph: DG) -> Iterator[Separation]:
    """Every pair x < y with every conditioning set."""
    for x, y in combinations(graph.order, 2):
        for given in subsets(graph.vertices - {x, y}):
            yield x, y, given


def colorings(undirected: Skeleton) -> Iterator[Coloring]:
    """Every proper coloring on up to 5 vertices, where there are at most 52; beyond, the first 52.

    Colors are numbered in order of first use. Over all labeled graphs that covers every numbering,
    because relabeling the vertices puts the colors in any order.
    """
    return islice(proper_colorings(undirected, len(undirected)), 52)


def supergraphs(graph: DG) -> Iterator[Skeleton]:
    """Every supergraph of the skeleton on up to 4 vertices; beyond, the least and the greatest."""
    missing = [(x, y) for x, y in combinations(graph.order, 2) if y not in graph.neighbors(x)]
    sizes = range(len(missing) + 1) if len(graph.vertices) <= LITERAL_LIMIT else sorted({0, len(missing)})
    for size in sizes:
        for added in combinations(missing, size):
            yield skeleton(DG([*graph.edges, *added], graph.vertices))


@lru_cache(maxsize=1 << 13)
def _shared(graph: DG) -> DG:
    return graph
