"""Ours: the quick answers are the literal ones."""

from collections import Counter
from collections.abc import Iterator
from functools import cache

from cycexp_ref.bulk.algebra import B
from cycexp_ref.bulk.census import code_of
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.bulk.classes import are_identified
from cycexp_ref.bulk.table_laboratory import TableLaboratory
from cycexp_ref.claims.cases import Case, case
from cycexp_ref.claims.circuits import Implications, Scope, outside
from cycexp_ref.claims.domains import (
    COLLECTIONS,
    LABELED,
    SHAPES,
    Domain,
    Plan,
    graphs,
)
from cycexp_ref.claims.model import OURS, claim
from cycexp_ref.claims.oracle import queries, search_in, under
from cycexp_ref.fast.laboratory import FastLaboratory
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG, all_graphs
from cycexp_ref.spec.laboratory import GraphLaboratory
from cycexp_ref.spec.separation import Separation, independence_model
from cycexp_ref.spec.vertices import OBSERVATION, Experiment, VertexSet, in_order


def _open_walks(graph: Circuit[B], rule: Rule, scope: Scope[B]) -> Implications[B]:
    logic = graph.algebra
    for given in scope.subsets():
        by_walks = graph.separations(given, rule)
        for x, y in scope.pairs():
            if x < y and (premise := outside(graph, given, x, y)) is not logic.false:
                yield premise, logic.iff(by_walks[x][y], graph.separated_by_paths(x, y, given, rule))


@claim(
    "open-walks",
    where=OURS,
    theorems=["open_walks", "ancestral_criterion", "closure_formula"],
    over=graphs(LABELED).sampled_to(6),
    circuit=_open_walks,
    # The circuit lists every possible path: 151,946 of them on 8 vertices.
    sat_vertices=6,
    sat_limit=8,
)
def open_walks(graph: DG, rule: Rule) -> Iterator[Case]:
    """A search over walks, as in `fast` and in the circuits, finds a connection exactly if some path is
    open.
    """
    by_paths, by_walks = independence_model(graph, rule=rule), search_in(graph, rule)
    for x, y, given in queries(graph):
        yield case(by_walks(x, y, given) == ((x, y, given) in by_paths), x=x, y=y, given=given)


@claim(
    "laboratories-agree", where=OURS, over=Domain((SHAPES,)), depends_on=["virtual-edges", "sigma-skeleton"]
)
def laboratories_agree(graph: DG, rule: Rule) -> Iterator[Case]:
    """Each laboratory that a graph can be shows the inseparable pairs, and under an experiment answers
    with the separations of the intervened graph.

    The experiments are observation and one single target.
    """
    separable = {(x, y) for x, y, _ in independence_model(graph, rule=rule)}
    joined = {x: {y for y in graph.order if x != y and (x, y) not in separable} for x in graph.order}
    for kind in (GraphLaboratory, FastLaboratory, TableLaboratory):
        lab = kind(graph, rule)
        yield case(lab.observable_skeleton() == joined, laboratory=kind.__name__)
        for do in (OBSERVATION, frozenset(graph.order[:1])):
            separations = independence_model(under(graph, do), rule=rule)
            agrees = all(lab.independent(*query, do) == (query in separations) for query in queries(graph))
            yield case(agrees, laboratory=kind.__name__, do=do)


@claim("census-identifies", where=OURS, over=Domain((COLLECTIONS,)))
def census_identifies(plan: Plan, rule: Rule) -> Iterator[Case]:
    """The census calls a graph identified exactly if no other graph has its literal independence models
    under the experiments.
    """
    every = _all_graphs(plan.vertices)
    columns = [_models(plan.vertices, do, rule) for do in plan.experiments]
    models = [tuple(column[i] for column in columns) for i in range(len(every))]
    sharing = Counter(models)
    answers = are_identified(in_order(plan.vertices), list(map(code_of, every)), plan.experiments, rule)
    for graph, its_models, identified in zip(every, models, answers, strict=True):
        alone = sharing[its_models] == 1
        yield case(identified == alone, graph=graph, experiments=plan.experiments, identified=identified)


@cache
def _all_graphs(vertices: VertexSet) -> list[DG]:
    return list(all_graphs(vertices))


@cache
def _models(vertices: VertexSet, do: Experiment, rule: Rule) -> list[frozenset[Separation]]:
    return [independence_model(graph.intervene(*do), rule=rule) for graph in _all_graphs(vertices)]
