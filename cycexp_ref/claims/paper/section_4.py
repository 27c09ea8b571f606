"""4. Lower bounds."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import combinations, pairwise, permutations

from cycexp_ref.bulk.census import LABELED_LIMIT
from cycexp_ref.claims.cases import Case, as_printed, case
from cycexp_ref.claims.domains import Counted, Plan, letters, plan, plans
from cycexp_ref.claims.model import Without, Worked, claim
from cycexp_ref.claims.oracle import alike_under
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.bounds import lower_bound_number, lower_bound_size
from cycexp_ref.spec.figures import chains
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.lower_bound import complete_on, indistinguishable_pair, singles_out
from cycexp_ref.spec.vertices import OBSERVATION, Experiment, Vertex, VertexSet, in_order, subsets

ONLY_INDEPENDENCE = (
    "The bound speaks of methods that use conditional independence alone. Observation is allowed on top. "
    "The graph is fixed before the experiments, so adapting to its answers does not help."
)


def _told_apart(plan: Plan, rule: Rule, graph_on: Callable[[VertexSet, VertexSet], DG]) -> Iterator[Case]:
    """Past 5 vertices the core is the first c of them, and X* is the first that is not Y*."""
    order = in_order(plan.vertices)
    small = len(order) <= LABELED_LIMIT
    for core in subsets(order) if small else [frozenset(order[:c]) for c in range(len(order) + 1)]:
        graph = graph_on(core, plan.vertices)
        for x, y in in_order(graph.edges):
            if small or x == in_order(core - {y})[0]:
                twin = _without_edge(graph, x, y)
                told_apart = not _equivalent(graph, twin, plan.experiments, rule)
                singled_out = singles_out(plan.experiments, core, y)
                yield case(
                    told_apart == singled_out,
                    graph=graph,
                    twin=twin,
                    experiments=plan.experiments,
                    y=y,
                    singled_out=singled_out,
                    told_apart=told_apart,
                )


@lru_cache(maxsize=1 << 10)
def _without_edge(graph: DG, x: Vertex, y: Vertex) -> DG:
    return DG(graph.edges - {(x, y)}, graph.vertices)


def _chain_on(core: VertexSet, vertices: VertexSet) -> DG:
    return DG(pairwise(in_order(core)), vertices)


_complete_on = lru_cache(complete_on)


@claim(
    "fundamental-lemma",
    where="4, Lemma 21",
    theorems=["lemma_21"],
    over=plans(
        "collections (single experiments past 3 vertices)", lambda every, n: [([do], 1) for do in every]
    ),
    depends_on=["virtual-edges"],
    reading="Each side says that some experiment has a property, so single experiments decide the rest.",
    worked=Worked(
        plan("ABC", "A", "B", "AC"),
        {"twin": chains("A B C A C B"), "singled_out": False, "told_apart": False},
        "Of the experiments {experiments}, {singled_out:one|none} targets all of the core but {y}. "
        "They {told_apart:tell|cannot tell} the graph from {twin}.",
    ),
    without=Without(
        "The graph is complete on its core",
        lambda plan, rule: _told_apart(plan, rule, _chain_on),
        plan("AB", ""),
    ),
)
def fundamental_lemma(plan: Plan, rule: Rule) -> Iterator[Case]:
    """Let G be complete on c > 1 of the vertices, and let G′ lack its edge X* → Y*. Experiments tell G′
    from G exactly if one of them targets all of those c vertices but Y*.
    """
    return _told_apart(plan, rule, _complete_on)


_HIDDEN = "With ζ = {zeta}, the experiments {experiments} cannot tell the graph from {twin}."


@claim(
    "lower-bound-size",
    where="4, Theorem 22, Corollary 23",
    theorems=["theorem_22", "corollary_23"],
    over=plans(
        "collections (the largest for each size past 3 vertices)",
        lambda every, n: [([do for do in every if len(do) < size], 1) for size in range(1, n)],
    ),
    depends_on=["fundamental-lemma"],
    reading=ONLY_INDEPENDENCE,
    worked=Worked(plan("ABC", "A", "B", "C"), {"zeta": 3}, _HIDDEN),
)
def size_is_needed(plan: Plan, rule: Rule) -> Iterator[Case]:
    """For 1 < c ≤ n there is a graph with ζ = c that no collection of experiments with fewer than
    ζ − 1 targets each identifies.
    """
    for zeta in range(2, len(plan.vertices) + 1):
        needed = as_printed(zeta - 1, lower_bound_size(zeta))
        if all(len(do) < needed for do in plan.experiments):
            yield _has_twin(plan, zeta, rule)


def _fewer_than_n(every: list[Experiment], n: int) -> Iterator[Counted]:
    """With n − 1 experiments the graph is the complete one, so relabeling them changes nothing."""
    yield from ((some, 1) for count in range(n - 1) for some in combinations(every, count))
    relabelings = [dict(zip(letters(n), to, strict=True)) for to in permutations(letters(n))]
    moved = {do: [every.index(frozenset(to[x] for x in do)) for to in relabelings] for do in every}
    seen: set[frozenset[int]] = set()
    for places in combinations(range(len(every)), n - 1):
        if frozenset(places) not in seen:
            some = [every[place] for place in places]
            seen |= (alike := set(map(frozenset, zip(*map(moved.__getitem__, some), strict=True))))
            yield some, len(alike)


@claim(
    "lower-bound-number",
    where="4, Theorem 24, Corollary 25",
    theorems=["theorem_24", "corollary_25"],
    over=plans(
        "collections (of fewer than n past 3 vertices, partly by symmetry)",
        _fewer_than_n,
    ),
    depends_on=["fundamental-lemma"],
    reading=ONLY_INDEPENDENCE,
    worked=Worked(plan("ABC", "AB", "AC"), {"zeta": 3}, _HIDDEN),
)
def number_is_needed(plan: Plan, rule: Rule) -> Iterator[Case]:
    """For 1 < c ≤ n there is a graph with ζ = c that no collection of fewer than ζ experiments
    identifies.
    """
    for zeta in range(2, len(plan.vertices) + 1):
        if len(plan.experiments) < as_printed(zeta, lower_bound_number(zeta)):
            yield _has_twin(plan, zeta, rule)


def _has_twin(plan: Plan, zeta: int, rule: Rule) -> Case:
    graph, twin = _construction(plan, zeta)
    hidden = twin != graph and _equivalent(graph, twin, [OBSERVATION, *plan.experiments], rule)
    fixed = graph == _hard_graph(plan.vertices, zeta)
    return case(hidden and fixed, graph=graph, twin=twin, zeta=zeta, experiments=plan.experiments)


# Both rules ask for the same pair.
@lru_cache(maxsize=8)
def _construction(plan: Plan, zeta: int) -> tuple[DG, DG]:
    return indistinguishable_pair(plan.vertices, zeta, plan.experiments)


@lru_cache
def _hard_graph(vertices: VertexSet, zeta: int) -> DG | None:
    """The graph that the construction gives before it sees any experiment, if it has this ζ."""
    graph, _ = indistinguishable_pair(vertices, zeta, [])
    return graph if graph.largest_scc == zeta else None


def _equivalent(graph: DG, twin: DG, experiments: Iterable[Experiment], rule: Rule) -> bool:
    return all(map(alike_under(graph, twin, rule), experiments))
