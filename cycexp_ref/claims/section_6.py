"""Section 6: experiments of at most M targets."""

from collections.abc import Callable, Iterator
from itertools import combinations, pairwise

from cycexp_ref.bulk.census import LABELED_LIMIT
from cycexp_ref.claims.domains import DAGS, GRAPHS, GRAPHS_BY_SYMMETRY, PARTITIONS, VERTEX_SETS, Partition
from cycexp_ref.claims.model import Case, Identifies, case, claim
from cycexp_ref.claims.oracle import laboratory, learning
from cycexp_ref.spec import bounds
from cycexp_ref.spec.algorithms import bounded_algorithm_1, learn_bounded
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.lower_bound import complete_on
from cycexp_ref.spec.systems import (
    bounded_lifted_system,
    is_bounded_lifted_system,
    is_separating_system,
    separating_system,
)
from cycexp_ref.spec.vertices import OBSERVATION, in_order, subsets

Bound = Callable[[int, int, int], int]


def size_limits(n: int, zeta: int) -> range:
    """ζ − 1 ≤ M < n. The bounds divide by M, so it is at least 1."""
    return range(max(zeta - 1, 1), n)


def rings(sccs: Partition) -> DG:
    """A graph with these SCCs."""
    cycles = [in_order(scc) for scc in sccs.blocks if len(scc) > 1]
    return DG([edge for cycle in cycles for edge in pairwise([*cycle, cycle[0]])], sccs.vertices)


@claim(
    "bounded-separating-system",
    where="6.1, Proposition 44",
    over=VERTEX_SETS,
    reading="The paper cites this without a construction. Ours gives the vertices distinct words over ⌈n/M⌉ "
    "letters, balanced in each position, and takes one experiment for each position and letter.",
)
def bounded_separating_system(whole: Partition) -> Iterator[Case]:
    """For 1 ≤ M < n and a = ⌈n/M⌉, there is an (n, M)-separating system of at most a⌈log_a n⌉
    experiments.

    Past 40 vertices, a few values of M stand for all.
    """
    n = len(whole.vertices)
    for max_size in range(1, n) if n <= 40 else (2, n // 5, n // 3, n - 1):
        system = separating_system(whole.vertices, max_size)
        small = len(system) <= bounds.separating_bound(n, max_size)
        yield case(small and is_separating_system(system, whole.vertices, max_size), max_size=max_size)


def _has_lifted_system(sccs: Partition, bound_of: Bound) -> Iterator[Case]:
    n, zeta, graph = len(sccs.vertices), max(map(len, sccs.blocks)), rings(sccs)
    for max_size in range(zeta - 1, n):
        bound, system = bound_of(n, zeta, max_size), bounded_lifted_system(sccs.blocks, max_size)
        exists = len(system) <= bound and is_bounded_lifted_system(system, sccs.blocks, max_size)
        # The theorem says that a system exists, so the failure of one construction does not refute it.
        if not exists and n <= 4:
            others = (
                some for size in range(bound + 1) for some in combinations(subsets(sccs.vertices), size)
            )
            exists = any(is_bounded_lifted_system(other, sccs.blocks, max_size) for other in others)
        yield case(exists, graph=graph, max_size=max_size, bound=bound, needed=len(system))


@claim(
    "bounded-lifted-system",
    where="6.2, Theorem 46",
    over=PARTITIONS,
    depends_on=["lifted-system"],
    repaired_by="bounded-lifted-system-repaired",
    reading='M < n, as throughout section 6. In the proof, a bin of size "less than M" is one of at most M.',
)
def printed_theorem_3(sccs: Partition) -> Iterator[Case]:
    """For M ≥ ζ − 1 there is a lifted separating system of at most ζ(1 + ⌊(n − ζ − 1)/(M − ζ + 2)⌋)
    experiments, of at most M targets each.
    """
    return _has_lifted_system(sccs, bounds.printed_lifted_bound)


@claim(
    "bounded-lifted-system-repaired",
    where="6.2, Theorem 46, repaired",
    over=PARTITIONS,
    depends_on=["lifted-system"],
)
def repaired_theorem_3(sccs: Partition) -> Iterator[Case]:
    """For M ≥ ζ − 1 there is a lifted separating system of at most ζ(1 + max(0, ⌊(n − ζ − 1)/(M − ζ + 2)⌋))
    experiments, of at most M targets each. The maximum matters only when the graph is one SCC.
    """
    return _has_lifted_system(sccs, bounds.lifted_bound)


@claim(
    "size-bound-is-tight",
    where="6.2, Corollary 47",
    depends_on=["bounded-lifted-system", "lower-bound-size"],
    repaired_by="size-bound-is-tight-repaired",
)
def size_bound_is_tight(graph: DG, rule: Rule) -> Iterator[Case]:
    """Every graph can be learned by experiments of at most ζ − 1 targets."""
    if len(graph.order) <= LABELED_LIMIT:
        max_size = graph.largest_scc - 1
        everything = [do for do in subsets(graph.order) if len(do) <= max_size]
        yield case(Identifies(graph, everything, rule), max_size=max_size)


@claim(
    "size-bound-is-tight-repaired",
    where="6.2, Corollary 47, repaired",
    over=GRAPHS_BY_SYMMETRY.sampled_on(6, 12),
    depends_on=["bounded-lifted-system-repaired", "lower-bound-size"],
)
def size_bound_is_tight_repaired(graph: DG, rule: Rule) -> Iterator[Case]:
    """Every graph can be learned by experiments of at most max(ζ − 1, 1) targets."""
    for max_size in size_limits(len(graph.order), graph.largest_scc)[:1]:
        yield from _is_learned(graph, rule, max_size, None)


def _is_learned(graph: DG, rule: Rule, max_size: int, bound: int | None) -> Iterator[Case]:
    run, experiments = learning(learn_bounded, graph, rule, max_size)
    within = all(len(do) <= max_size for do in experiments) and (bound is None or len(experiments) <= bound)
    yield case(run.learned == graph and within, max_size=max_size, bound=bound, experiments=experiments)
    if len(graph.order) <= LABELED_LIMIT:
        yield case(Identifies(graph, [OBSERVATION, *experiments], rule), max_size=max_size)


@claim(
    "bounded-upper-bound",
    where="6.2, the closing bound; Table 1",
    depends_on=["bounded-separating-system", "bounded-lifted-system", "upper-bound"],
    repaired_by="bounded-upper-bound-repaired",
    reading="The count is that of the algorithms, with our (n, M)-separating system. `bounds-are-consistent` "
    "refutes the bound for every method.",
)
def printed_closing_bound(graph: DG, rule: Rule) -> Iterator[Case]:
    """For ζ − 1 ≤ M < n the bounded algorithms learn the graph with experiments of at most M targets,
    no more of them than the sum of the bounds of Proposition 44 and Theorem 46.
    """
    n, zeta = len(graph.order), graph.largest_scc
    for max_size in size_limits(n, zeta):
        yield from _is_learned(graph, rule, max_size, bounds.printed_bounded_upper_bound(n, zeta, max_size))


@claim(
    "bounded-upper-bound-repaired",
    where="6.2, the closing bound, repaired",
    over=GRAPHS.sampled_on(6, 12),
    depends_on=["bounded-separating-system", "bounded-lifted-system-repaired", "upper-bound"],
)
def repaired_closing_bound(graph: DG, rule: Rule) -> Iterator[Case]:
    """For max(ζ − 1, 1) ≤ M < n the bounded algorithms learn the graph with experiments of at most M targets,
    within the sum of Proposition 44's bound and Theorem 46's repaired one. They leave it alone in its class.
    """
    n, zeta = len(graph.order), graph.largest_scc
    for max_size in size_limits(n, zeta):
        yield from _is_learned(graph, rule, max_size, bounds.bounded_upper_bound(n, zeta, max_size))


def _is_above_lower_bound(sccs: Partition, bound_of: Bound) -> Iterator[Case]:
    n, largest = len(sccs.vertices), max(sccs.blocks, key=len)
    # The lower bound speaks of this graph, Lemma 21's.
    zeta, graph = len(largest), complete_on(largest, sccs.vertices)
    for max_size in size_limits(n, zeta):
        upper, lower = bound_of(n, zeta, max_size), bounds.lower_bound_number(zeta)
        yield case(lower <= upper, graph=graph, max_size=max_size, upper_bound=upper, lower_bound=lower)


@claim(
    "bounds-are-consistent",
    where="Table 1",
    over=PARTITIONS,
    depends_on=["bounded-upper-bound", "lower-bound-number"],
    repaired_by="bounds-are-consistent-repaired",
)
def bounds_are_consistent(sccs: Partition) -> Iterator[Case]:
    """The table's upper bound for experiments of bounded size is never below its lower bound."""
    return _is_above_lower_bound(sccs, bounds.printed_bounded_upper_bound)


@claim(
    "bounds-are-consistent-repaired",
    where="Table 1, repaired",
    over=PARTITIONS,
    depends_on=["bounded-upper-bound-repaired", "lower-bound-number"],
)
def bounds_are_consistent_repaired(sccs: Partition) -> Iterator[Case]:
    """With Theorem 46 repaired, the table's upper bound for bounded sizes is never below its lower bound."""
    return _is_above_lower_bound(sccs, bounds.bounded_upper_bound)


@claim(
    "bounded-dag-stops-early",
    where="6.2, Remark 48",
    over=DAGS,
    depends_on=["dag-stops-early", "bounded-separating-system"],
    repaired_by="bounded-dag-stops-early-repaired",
    reading="The bounded variant learns no skeleton, so line 8 ranges over all vertices. That the first "
    "stage learns the graph means, as in Remarks 34 and 41, that H is the graph.",
)
def bounded_dag_stops_early(graph: DG, rule: Rule) -> Iterator[Case]:
    """For a DAG, the bounded first stage already returns the graph."""
    for max_size in size_limits(len(graph.order), 1):
        h = bounded_algorithm_1(laboratory(graph, rule), max_size)
        yield case(h == graph, max_size=max_size, h=h)


@claim(
    "bounded-dag-stops-early-repaired",
    where="6.2, Remark 48, repaired",
    over=DAGS,
    depends_on=["bounded-separating-system", "parents-outside"],
)
def bounded_dag_stops_early_repaired(graph: DG, rule: Rule) -> Iterator[Case]:
    """For a DAG, the bounded first stage's experiments identify the graph. Algorithm 2 turns H into it
    by observation alone, so the count of Proposition 44 stands.
    """
    n = len(graph.order)
    for max_size in size_limits(n, 1):
        lab = laboratory(graph, rule)
        learned, (first, second) = learn_bounded(lab, max_size).learned, lab.stages
        within = not second and len(first) <= bounds.separating_bound(n, max_size)
        yield case(learned == graph and within, max_size=max_size)
        if n <= LABELED_LIMIT:
            yield case(Identifies(graph, first, rule), max_size=max_size)
