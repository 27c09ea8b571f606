"""Our own claims: the fact behind `fast`, and those behind the designs (docs/designs.md)."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import combinations

from cycexp_ref import fast
from cycexp_ref.bulk.classes import nearest_twin
from cycexp_ref.claims import circuits
from cycexp_ref.claims.domains import GRAPHS, PARTITIONS, SHAPES, Partition
from cycexp_ref.claims.model import Case, Identifies, case, claim
from cycexp_ref.claims.oracle import colorings, laboratory, learning, queries, separation_in, under
from cycexp_ref.claims.section_5_2 import experiments_for
from cycexp_ref.designs.lean import candidate_graph, learn_lean, sperner_size, sperner_system
from cycexp_ref.designs.optimal import optimal_experiments
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.bounds import upper_bound
from cycexp_ref.spec.coloring import color_count
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import independence_model
from cycexp_ref.spec.systems import is_colored_system
from cycexp_ref.spec.vertices import OBSERVATION, VertexSet, in_order, subsets

WHERE = "not in the paper"


@claim("open-walks", where=WHERE, over=GRAPHS.sampled_on(5, 6), circuit=circuits.open_walks)
def open_walks(graph: DG, rule: Rule) -> Iterator[Case]:
    """A search over walks, as in `fast` and in the circuits, finds a connection exactly if some path is
    open.
    """
    literal = independence_model(graph, rule=rule)
    for x, y, given in queries(graph):
        by_walks = fast.is_separated(graph, x, y, given, rule=rule)
        yield case(by_walks == ((x, y, given) in literal), x=x, y=y, given=given)


@claim("sperner-system", where=WHERE, over=PARTITIONS, depends_on=["colored-system"])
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
    where=WHERE,
    depends_on=["descendants-by-dependence", "sperner-system"],
    circuit=circuits.intersection_suffices,
)
def intersection_suffices(graph: DG, rule: Rule) -> Iterator[Case]:
    """Let X point to each observable neighbor Y on which it depends in every experiment that holds X
    and not Y. For every proper coloring, X then points to all its children, and only to descendants.
    """
    lab = laboratory(graph, rule)
    observed = lab.observable_skeleton()
    for coloring in colorings(observed):
        h = candidate_graph(lab, observed, sperner_system(coloring))
        for x in graph.order:
            yield case(graph.children(x) <= h.children(x) <= graph.descendants(x), coloring=coloring, x=x)


@claim(
    "lean-parents-inside",
    where=WHERE,
    over=GRAPHS.sampled_on(6, 7),
    depends_on=["descendants-by-dependence"],
    circuit=circuits.lean_parents_inside,
)
def lean_parents_inside(graph: DG, rule: Rule) -> Iterator[Case]:
    """Let I hold the parents of X inside its SCC, and not X. A target Y in the SCC is a parent of X
    exactly if X and Y are dependent under do(I).
    """
    for x in graph.order:
        needed = graph.parents(x) & graph.scc(x)
        for do in experiments_for(graph, x, needed) if needed else ():
            separated = separation_in(under(graph, do), rule)
            for y in in_order(do & graph.scc(x)):
                yield case((y in graph.parents(x)) == (not separated(x, y, frozenset())), x=x, y=y, do=do)


@claim(
    "lean-parents-outside",
    where=WHERE,
    over=GRAPHS.sampled_on(6, 7),
    circuit=circuits.lean_parents_outside,
)
def lean_parents_outside(graph: DG, rule: Rule) -> Iterator[Case]:
    """Let I hold the parents of X inside its SCC, and not X. An ancestor Y outside the SCC is a parent
    of X exactly if, under do(I), X and Y are dependent given the other ancestors outside the SCC.
    """
    for x in graph.order:
        outside = graph.ancestors(x) - graph.scc(x)
        for do in experiments_for(graph, x, graph.parents(x) & graph.scc(x)) if outside else ():
            separated = separation_in(under(graph, do), rule)
            for y in in_order(outside):
                yield case((y in graph.parents(x)) == (not separated(x, y, outside - {y})), x=x, y=y, do=do)


@claim(
    "lean-recovers",
    where=WHERE,
    over=GRAPHS.sampled_on(6, 24),
    depends_on=["intersection-suffices", "lean-parents-inside", "lean-parents-outside"],
)
def lean_recovers(graph: DG, rule: Rule) -> Iterator[Case]:
    """The lean design recovers the graph within the paper's count for the same coloring, 2⌈log₂ χ⌉ + ζ."""
    run, experiments = learning(learn_lean, graph, rule)
    bound = upper_bound(color_count(run.coloring or {}), graph.largest_scc)
    yield case(run.learned == graph and len(experiments) <= bound, experiments=experiments, bound=bound)


@claim(
    "bounded-lean-recovers",
    where=WHERE,
    over=replace(GRAPHS.sampled_on(5, 12), noun_at_five=None),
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


@claim("optimal-is-smallest", where=WHERE, over=SHAPES)
def optimal_is_smallest(graph: DG, rule: Rule) -> Iterator[Case]:
    """With observation, the optimal design identifies the graph, and no collection of fewer experiments
    does.
    """
    best = optimal_experiments(graph, rule)
    yield case(Identifies(graph, [OBSERVATION, *best], rule))
    for fewer in combinations(subsets(graph.order), len(best) - 1) if best else ():
        yield case(nearest_twin(graph, [OBSERVATION, *fewer], rule) is not None, experiments=fewer)
