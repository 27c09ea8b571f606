"""Ours: the lean and the optimal design."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations

from cycexp_ref.bulk.algebra import B, Matrix
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.bulk.classes import nearest_twin
from cycexp_ref.claims.cases import Case, Identifies, case
from cycexp_ref.claims.colorings import colorings, numberings
from cycexp_ref.claims.domains import (
    GRAPHS,
    LABELED,
    PARTITIONS,
    SHAPES,
    STRUCTURAL,
    Domain,
    Partition,
    graphs,
)
from cycexp_ref.claims.model import OURS, claim
from cycexp_ref.claims.oracle import laboratory, learning
from cycexp_ref.claims.paper.section_5_1 import lemma_30
from cycexp_ref.claims.paper.section_5_2 import (
    corollary_40_bound,
    lemma_38,
    lemma_38_circuit,
    lemma_39,
    lemma_39_circuit,
)
from cycexp_ref.designs.lean import candidate_graph, learn_lean, sperner_size, sperner_system
from cycexp_ref.designs.optimal import optimal_experiments
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.bounds import upper_bound
from cycexp_ref.spec.coloring import OPTIMAL_LIMIT, color_count
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.systems import is_colored_system
from cycexp_ref.spec.vertices import OBSERVATION, Vertex, VertexSet, subsets


@claim("sperner-system", where=OURS, over=PARTITIONS, depends_on=["colored-system"])
def sperner_system_is_smallest(colors: Partition) -> bool:
    """For the least m with C(m, ⌊m/2⌋) ≥ χ there is a colored separating system of m experiments, and
    none of fewer.

    No color's experiments may be among another's, so a smaller system is a large antichain.
    """
    coloring = {vertex: color for color, block in enumerate(colors.blocks, 1) for vertex in block}
    system, m = sperner_system(coloring), sperner_size(len(colors.blocks))
    smallest = m == 0 or _widest_antichain(tuple(subsets(range(m - 1)))) < len(colors.blocks)
    return is_colored_system(system, coloring) and len(system) == m and smallest


@cache
def _widest_antichain(sets: tuple[VertexSet, ...]) -> int:
    """The most of these sets of which none holds another. They come smallest first."""
    if not sets:
        return 0
    unrelated = tuple(other for other in sets[1:] if not sets[0] <= other)
    return max(_widest_antichain(sets[1:]), 1 + _widest_antichain(unrelated))


@claim(
    "intersection-suffices",
    where=OURS,
    theorems=["lean_step_2"],
    depends_on=["descendants-by-dependence", "sperner-system"],
    over=STRUCTURAL,
    # Each experiment that holds x and not y finds y if it is a child, and only if it is a descendant.
    circuit=lambda graph, rule, scope: lemma_30(graph, rule, scope, graph.observable_skeleton(rule)),
)
def intersection_suffices(graph: DG, rule: Rule) -> Iterator[Case]:
    """Let X point to each observable neighbor Y on which it depends in every experiment that holds X
    and not Y. For every proper coloring, X then points to all its children, and only to descendants.
    """
    lab = laboratory(graph, rule)
    observed = lab.observable_skeleton()
    for coloring in (numbered for each in colorings(observed) for numbered in numberings(each)):
        h = candidate_graph(lab, observed, sperner_system(coloring))
        for x in graph.order:
            yield case(graph.children(x) <= h.children(x) <= graph.descendants(x), coloring=coloring, x=x)


def _inner_parents(graph: DG, x: Vertex) -> VertexSet:
    return graph.parents(x) & graph.scc(x)


def _inner_edges(graph: Circuit[B]) -> Matrix[B]:
    return graph.matrix(lambda x, v: graph.algebra.all(graph.same_scc[x][v], graph.edge[v][x]))


@claim(
    "lean-parents-inside",
    where=OURS,
    theorems=["lean_step_3"],
    over=STRUCTURAL.sampled_to(7),
    depends_on=["descendants-by-dependence"],
    circuit=lambda graph, rule, scope: lemma_38_circuit(graph, rule, scope, _inner_edges(graph)),
)
def lean_parents_inside(graph: DG, rule: Rule) -> Iterator[Case]:
    """Let I hold the parents of X inside its SCC, and not X. A target Y in the SCC is a parent of X
    exactly if X and Y are dependent under do(I).
    """
    return lemma_38(graph, rule, _inner_parents)


@claim(
    "lean-parents-outside",
    where=OURS,
    theorems=["lean_step_4"],
    over=STRUCTURAL.sampled_to(7),
    circuit=lambda graph, rule, scope: lemma_39_circuit(graph, rule, scope, _inner_edges(graph)),
)
def lean_parents_outside(graph: DG, rule: Rule) -> Iterator[Case]:
    """Let I hold the parents of X inside its SCC, and not X. An ancestor Y outside the SCC is a parent
    of X exactly if, under do(I), X and Y are dependent given the other ancestors outside the SCC.
    """
    return lemma_39(graph, rule, _inner_parents)


@claim(
    "lean-recovers",
    where=OURS,
    over=GRAPHS.sampled_to(24),
    depends_on=["intersection-suffices", "lean-parents-inside", "lean-parents-outside"],
)
def lean_recovers(graph: DG, rule: Rule) -> Iterator[Case]:
    """The lean design recovers the graph within the paper's count, 2⌈log₂ χ⌉ + ζ. Past 12 vertices χ
    counts the colors of a heuristic coloring.
    """
    run, experiments = learning(learn_lean, graph, rule)
    if len(graph.order) <= OPTIMAL_LIMIT:
        bound = corollary_40_bound(graph, rule)
    else:
        bound = upper_bound(color_count(run.coloring or {}), graph.largest_scc)
    yield case(run.learned == graph and len(experiments) <= bound, experiments=experiments, bound=bound)


@claim(
    "bounded-lean-recovers",
    where=OURS,
    over=graphs(LABELED).sampled_to(12),
    depends_on=["lean-recovers", "bounded-separating-system"],
)
def bounded_lean_recovers(graph: DG, rule: Rule) -> Iterator[Case]:
    """With a size limit M the lean design recovers the graph within the limit. It may refuse only if
    M < ζ − 1.
    """
    for max_size in range(1, len(graph.order)):
        try:
            run, experiments = learning(learn_lean, graph, rule, max_size)
        except InputError:
            yield case(max_size < graph.largest_scc - 1, max_size=max_size)
        else:
            yield case(
                run.learned == graph and all(len(do) <= max_size for do in experiments), max_size=max_size
            )


@claim("optimal-is-smallest", where=OURS, over=Domain((SHAPES,)))
def optimal_is_smallest(graph: DG, rule: Rule) -> Iterator[Case]:
    """With observation, the optimal design identifies the graph, and no collection of fewer experiments
    does.
    """
    best = optimal_experiments(graph, rule)
    yield case(Identifies(graph, [OBSERVATION, *best], rule))
    for fewer in combinations(subsets(graph.order), len(best) - 1) if best else ():
        yield case(nearest_twin(graph, [OBSERVATION, *fewer], rule) is not None, experiments=fewer)
