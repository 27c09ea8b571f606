"""Section 4: the lower bounds."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import combinations, permutations

from cycexp_ref.bulk import models as fast_equivalence
from cycexp_ref.bulk.census import LABELED_LIMIT
from cycexp_ref.claims.domains import Plan, plans
from cycexp_ref.claims.model import Case, case, claim
from cycexp_ref.spec import equivalence
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.bounds import lower_bound_number, lower_bound_size
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.lower_bound import complete_on, indistinguishable_pair, singles_out
from cycexp_ref.spec.vertices import Experiment, VertexSet, in_order, subsets

ONLY_INDEPENDENCE = (
    "The bound speaks of methods that use conditional independence alone. Observation is allowed on top. "
    "The graph is fixed before the experiments, so adapting to its answers does not help."
)


@claim(
    "fundamental-lemma",
    where="4, Lemma 21",
    over=plans("collections (single experiments past 3 vertices)", lambda every, n: [[do] for do in every]),
    depends_on=["virtual-edges"],
    reading="Each side says that some experiment has a property, so single experiments decide the rest.",
)
def fundamental_lemma(plan: Plan, rule: Rule) -> Iterator[Case]:
    """Let G be complete on c > 1 of the vertices, and let G′ lack its edge X* → Y*. Experiments tell G′
    from G exactly if one of them targets all of those c vertices but Y*.

    Past 5 vertices the c are the first ones, and X* is the first that is not Y*.
    """
    order = in_order(plan.vertices)
    small = len(order) <= LABELED_LIMIT
    for core in subsets(order) if small else [frozenset(order[:c]) for c in range(len(order) + 1)]:
        graph = complete_on(core, order)
        for x, y in permutations(in_order(core), 2):
            if small or x == in_order(core - {y})[0]:
                twin = DG(graph.edges - {(x, y)}, order)
                told_apart = not _equivalent(graph, twin, plan.experiments, rule)
                yield case(told_apart == singles_out(plan.experiments, core, y), graph=graph, twin=twin)


@claim(
    "lower-bound-size",
    where="4, Theorem 22, Corollary 23",
    over=plans(
        "collections (the largest for each size past 3 vertices)",
        lambda every, n: [[do for do in every if len(do) < size] for size in range(1, n)],
    ),
    depends_on=["fundamental-lemma"],
    reading=ONLY_INDEPENDENCE,
)
def size_is_needed(plan: Plan, rule: Rule) -> Iterator[Case]:
    """For 1 < c ≤ n there is a graph with ζ = c that no collection of experiments with fewer than
    ζ − 1 targets each identifies.
    """
    for c in range(2, len(plan.vertices) + 1):
        if all(len(do) < lower_bound_size(c) for do in plan.experiments):
            yield _has_twin(plan, c, rule)


@claim(
    "lower-bound-number",
    where="4, Theorem 24, Corollary 25",
    over=plans(
        "collections (of fewer than n past 3 vertices)",
        lambda every, n: (some for count in range(n) for some in combinations(every, count)),
    ),
    depends_on=["fundamental-lemma"],
    reading=ONLY_INDEPENDENCE,
)
def number_is_needed(plan: Plan, rule: Rule) -> Iterator[Case]:
    """For 1 < c ≤ n there is a graph with ζ = c that no collection of fewer than ζ experiments
    identifies.
    """
    for c in range(2, len(plan.vertices) + 1):
        if len(plan.experiments) < lower_bound_number(c):
            yield _has_twin(plan, c, rule)


def _has_twin(plan: Plan, c: int, rule: Rule) -> Case:
    graph, twin = indistinguishable_pair(plan.vertices, c, plan.experiments)
    hidden = twin != graph and _equivalent(graph, twin, [frozenset(), *plan.experiments], rule)
    return case(hidden and graph == _hard_graph(plan.vertices, c), graph=graph, twin=twin)


@lru_cache
def _hard_graph(vertices: VertexSet, c: int) -> DG | None:
    """The graph that the construction gives before it sees any experiment, if it has ζ = c."""
    graph, _ = indistinguishable_pair(vertices, c, [])
    return graph if graph.largest_scc == c else None


def _equivalent(graph: DG, twin: DG, experiments: Iterable[Experiment], rule: Rule) -> bool:
    return all(_equivalent_under(graph, twin, do, rule) for do in experiments)


@lru_cache(maxsize=1 << 14)
def _equivalent_under(graph: DG, twin: DG, do: Experiment, rule: Rule) -> bool:
    if len(graph.vertices) <= LABELED_LIMIT:
        return equivalence.are_equivalent(graph, twin, rule=rule, experiments=[do])
    return fast_equivalence.are_equivalent(graph, twin, rule=rule, experiments=[do])
