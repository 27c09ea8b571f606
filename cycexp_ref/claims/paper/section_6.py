"""6. Experiments of bounded size."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations, count, pairwise
from math import ceil, floor
from random import Random

from cycexp_ref.bulk.census import LABELED_LIMIT
from cycexp_ref.claims.cases import Case, Identifies, as_printed, case
from cycexp_ref.claims.domains import (
    DAGS,
    GRAPHS,
    GRAPHS_BY_SYMMETRY,
    LABELED,
    PARTITIONS,
    SHAPES,
    Domain,
    Partition,
    Sweep,
    graphs,
    partition,
)
from cycexp_ref.claims.model import Cause, Worked, claim
from cycexp_ref.claims.oracle import laboratory, learning
from cycexp_ref.spec import bounds
from cycexp_ref.spec.algorithms import bounded_algorithm_1, learn_bounded
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.figures import chains
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.lower_bound import complete_on
from cycexp_ref.spec.systems import (
    bounded_lifted_system,
    is_bounded_lifted_system,
    is_lifted_system,
    is_separating_system,
    separating_system,
)
from cycexp_ref.spec.vertices import OBSERVATION, in_order, subsets

# Of n, ζ and M.
Bound = Callable[[int, int, int], int]

AT_ONE_SCC = Cause("false as printed", "Theorem 46's bound is 0 when the graph is one SCC")


@cache
def proposition_44_bound(n: int, max_size: int) -> int:
    """a⌈log_a n⌉, where a = ⌈n/M⌉."""
    a = ceil(Fraction(n, max_size))
    return as_printed(a * next(k for k in count() if a**k >= n), bounds.separating_bound(n, max_size))


@cache
def theorem_46_bound(n: int, zeta: int, max_size: int) -> int:
    printed = zeta * (1 + floor(Fraction(n - zeta - 1, max_size - zeta + 2)))
    return as_printed(printed, bounds.printed_lifted_bound(n, zeta, max_size))


@cache
def repaired_46_bound(n: int, zeta: int, max_size: int) -> int:
    repaired = zeta * (1 + max(0, floor(Fraction(n - zeta - 1, max_size - zeta + 2))))
    return as_printed(repaired, bounds.lifted_bound(n, zeta, max_size))


@cache
def bound_11(n: int, zeta: int, max_size: int) -> int:
    printed = proposition_44_bound(n, max_size) + theorem_46_bound(n, zeta, max_size)
    return as_printed(printed, bounds.printed_bounded_upper_bound(n, zeta, max_size))


@cache
def repaired_bound_11(n: int, zeta: int, max_size: int) -> int:
    repaired = proposition_44_bound(n, max_size) + repaired_46_bound(n, zeta, max_size)
    return as_printed(repaired, bounds.bounded_upper_bound(n, zeta, max_size))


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
    theorems=["proposition_44"],
    over=Domain(
        (Sweep("vertex sets", range(2, 41), lambda n: [partition([n])]),),
        draw=lambda n, count: [partition([n])],
        largest=130,
    ),
    worked=Worked(
        partition([5]),
        {"max_size": 2, "bound": 6},
        "With M = {max_size} it is {system}, within the bound of {bound}.",
    ),
    reading="Remark 45 refers to Shanmugam et al. (2015) for the construction. The one checked here gives "
    "the vertices distinct words over ⌈n/M⌉ letters, balanced in each position, by a digit formula of ours.",
)
def bounded_separating_system(whole: Partition) -> Iterator[Case]:
    """For 1 ≤ M < n and a = ⌈n/M⌉, there is an (n, M)-separating system of at most a⌈log_a n⌉
    experiments.

    Past 40 vertices, one value of M is drawn.
    """
    n = len(whole.vertices)
    for max_size in range(1, n) if n <= 40 else [Random(n).randrange(n // 12, n)]:
        system = separating_system(whole.vertices, max_size)
        bound = proposition_44_bound(n, max_size)
        exists = len(system) <= bound and is_separating_system(system, whole.vertices, max_size)
        yield case(exists, max_size=max_size, system=system, bound=bound)


def _has_lifted_system(sccs: Partition, bound_of: Bound) -> Iterator[Case]:
    n, zeta, graph = len(sccs.vertices), max(map(len, sccs.blocks)), rings(sccs)
    # Most limits give a system that a smaller one gave.
    is_lifted = cache(lambda *system: is_lifted_system(system, sccs.blocks))
    for max_size in range(zeta - 1, n):
        bound, system = bound_of(n, zeta, max_size), bounded_lifted_system(sccs.blocks, max_size)
        exists = len(system) <= bound and max(map(len, system)) <= max_size and is_lifted(*system)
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
    theorems=["theorem_46_as_printed_is_false"],
    over=PARTITIONS,
    depends_on=["lifted-system"],
    repaired_by="bounded-lifted-system-repaired",
    cause=AT_ONE_SCC,
    fails_for={"graph": chains("A B A"), "max_size": 1, "bound": 0, "needed": 2},
    reading='M < n, as throughout section 6. In the proof, a bin of size "less than M" is one of at most M.',
)
def printed_theorem_46(sccs: Partition) -> Iterator[Case]:
    """For M ≥ ζ − 1 there is a lifted separating system of at most ζ(1 + ⌊(n − ζ − 1)/(M − ζ + 2)⌋)
    experiments, of at most M targets each.
    """
    return _has_lifted_system(sccs, theorem_46_bound)


@claim(
    "bounded-lifted-system-repaired",
    where="6.2, Theorem 46, repaired",
    theorems=["theorem_46_repaired"],
    worked=Worked(
        partition([3, 2, 2]),
        {"max_size": 2, "bound": 12},
        "With M = {max_size}, first fit gives {needed} experiments, within the bound of {bound}.",
    ),
    over=PARTITIONS,
    depends_on=["lifted-system"],
)
def repaired_theorem_46(sccs: Partition) -> Iterator[Case]:
    """For M ≥ ζ − 1 there is a lifted separating system of at most ζ(1 + max(0, ⌊(n − ζ − 1)/(M − ζ + 2)⌋))
    experiments, of at most M targets each. The maximum matters only when the graph is one SCC.
    """
    return _has_lifted_system(sccs, repaired_46_bound)


@claim(
    "size-bound-is-tight",
    where="6.2, Corollary 47",
    theorems=["corollary_47_as_printed_is_false"],
    depends_on=["bounded-lifted-system", "lower-bound-size"],
    repaired_by="size-bound-is-tight-repaired",
    over=GRAPHS_BY_SYMMETRY,
    cause=Cause("false as printed", "Corollary 47 leaves a DAG experiments of size 0"),
    fails_for={"graph": chains("A B"), "max_size": 0},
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
    theorems=["corollary_47_repaired"],
    over=graphs(LABELED, deep=[SHAPES.on(5)]).sampled_to(12),
    depends_on=["bounded-lifted-system-repaired", "lower-bound-size"],
)
def size_bound_is_tight_repaired(graph: DG, rule: Rule) -> Iterator[Case]:
    """Every graph can be learned by experiments of at most max(ζ − 1, 1) targets."""
    for max_size in size_limits(len(graph.order), graph.largest_scc)[:1]:
        yield _is_learned(graph, rule, max_size, None)


def _is_learned(graph: DG, rule: Rule, max_size: int, bound: int | None) -> Case:
    run, experiments = learning(learn_bounded, graph, rule, max_size)
    within = all(len(do) <= max_size for do in experiments) and (bound is None or len(experiments) <= bound)
    alone = len(graph.order) > LABELED_LIMIT or Identifies(graph, [OBSERVATION, *experiments], rule)
    return case(
        run.learned == graph and within and alone, max_size=max_size, bound=bound, experiments=experiments
    )


@claim(
    "bounded-upper-bound",
    where="6.2, Equation (11); Table 1",
    theorems=["bound_11_as_printed_is_false"],
    depends_on=["bounded-separating-system", "bounded-lifted-system", "upper-bound"],
    repaired_by="bounded-upper-bound-repaired",
    over=GRAPHS,
    cause=AT_ONE_SCC,
    fails_for={"graph": chains("A B C A"), "max_size": 2, "bound": 4},
    reading="The count is that of the algorithms, with our (n, M)-separating system. `bounds-are-consistent` "
    "refutes the bound for every method.",
)
def printed_closing_bound(graph: DG, rule: Rule) -> Iterator[Case]:
    """For ζ − 1 ≤ M < n the bounded algorithms learn the graph with experiments of at most M targets,
    no more of them than the sum of the bounds of Proposition 44 and Theorem 46.
    """
    n, zeta = len(graph.order), graph.largest_scc
    for max_size in size_limits(n, zeta):
        yield _is_learned(graph, rule, max_size, bound_11(n, zeta, max_size))


@claim(
    "bounded-upper-bound-repaired",
    where="6.2, Equation (11), repaired",
    theorems=["bound_11_repaired", "learn_bounded_uses_only_its_experiments"],
    over=GRAPHS.sampled_to(12),
    depends_on=["bounded-separating-system", "bounded-lifted-system-repaired", "upper-bound"],
)
def repaired_closing_bound(graph: DG, rule: Rule) -> Iterator[Case]:
    """For max(ζ − 1, 1) ≤ M < n the bounded algorithms learn the graph with experiments of at most M targets,
    within the sum of Proposition 44's bound and Theorem 46's repaired one. They leave it alone in its class.
    """
    n, zeta = len(graph.order), graph.largest_scc
    for max_size in size_limits(n, zeta):
        yield _is_learned(graph, rule, max_size, repaired_bound_11(n, zeta, max_size))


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
    theorems=["table_1_as_printed_is_false"],
    over=PARTITIONS,
    depends_on=["bounded-upper-bound", "lower-bound-number"],
    repaired_by="bounds-are-consistent-repaired",
    cause=AT_ONE_SCC,
    fails_for={"max_size": 6, "upper_bound": 6, "lower_bound": 7},
)
def bounds_are_consistent(sccs: Partition) -> Iterator[Case]:
    """The table's upper bound for experiments of bounded size is never below its lower bound."""
    return _is_above_lower_bound(sccs, bound_11)


@claim(
    "bounds-are-consistent-repaired",
    where="Table 1, repaired",
    theorems=["table_1_repaired"],
    over=PARTITIONS,
    depends_on=["bounded-upper-bound-repaired", "lower-bound-number"],
)
def bounds_are_consistent_repaired(sccs: Partition) -> Iterator[Case]:
    """With Theorem 46 repaired, the table's upper bound for bounded sizes is never below its lower bound."""
    return _is_above_lower_bound(sccs, repaired_bound_11)


@claim(
    "bounded-dag-stops-early",
    where="6.2, Remark 48",
    theorems=["remark_48_for_h_is_false"],
    over=DAGS,
    depends_on=["dag-stops-early", "bounded-separating-system"],
    repaired_by="bounded-dag-stops-early-repaired",
    cause=Cause("needs a reading", "Remark 48 holds if it speaks of the experiments, and not of H"),
    fails_for={"graph": chains("B A C"), "max_size": 1, "h": chains("B A C", "B C")},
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
    theorems=["remark_48_repaired"],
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
        within = not second and len(first) <= proposition_44_bound(n, max_size)
        alone = n > LABELED_LIMIT or Identifies(graph, first, rule)
        yield case(learned == graph and within and alone, max_size=max_size, experiments=first)
