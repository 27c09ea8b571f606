"""Ours: equivalence and identification at any size."""

from collections.abc import Iterator, Sequence, Set
from functools import cache, lru_cache
from itertools import combinations, pairwise, permutations, product
from random import Random

import numpy as np

from cycexp_ref.bulk.census import Codes, code_of, graph_of, labeled, model_table
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.bulk.classes import models_under
from cycexp_ref.bulk.literals import SOLVER, Literals
from cycexp_ref.claims.cases import Case, case
from cycexp_ref.claims.domains import (
    BY_SYMMETRY,
    SHAPES,
    Domain,
    Partition,
    Sweep,
    partition,
)
from cycexp_ref.claims.model import OURS, claim
from cycexp_ref.claims.oracle import alike_under
from cycexp_ref.fast.bits import Names
from cycexp_ref.fast.edge_rules import bounds_of
from cycexp_ref.fast.identification import twin, undecided_edges
from cycexp_ref.fast.twins import rotation
from cycexp_ref.runtime.extras import is_installed
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import OBSERVATION, Edge, Experiment, Vertex, subsets


def _sccs_in_a_row(n: int) -> list[Partition]:
    cuts = (some for count in range(n) for some in combinations(range(1, n), count))
    return [partition([stop - start for start, stop in pairwise([0, *some, n])]) for some in cuts]


# On 6 vertices the pairs of graphs are past the census, and a solver goes through them.
_BY_SOLVER = [Sweep("rows of SCCs, each with all pairs of graphs", range(6, 7), _sccs_in_a_row)]


@claim(
    "inclusion-test",
    where=OURS,
    over=Domain((SHAPES,), deep=(SHAPES.on(5), *(_BY_SOLVER if is_installed("prove") else []))),
)
def inclusion_test(graph: DG | Partition, rule: Rule) -> Iterator[Case]:
    """Every separation of G holds in H exactly if these do, with the SCCs of G listed ancestors first.
    B1: each SCC is separated from the earlier ones, given its parents. B2, under d: in the ancestors of
    an SCC of two or more, each member and each parent is separated from the rest, given its Markov blanket.
    """
    if isinstance(graph, Partition):
        yield case(not _inclusion_can_fail([len(block) for block in graph.blocks], rule))
        return
    n, place = len(graph.order), graph.order.index
    table, bit = model_table(n, rule), _query_bits(n)
    own, basis = table.models[table.ids[code_of(graph)]], 0
    for x, y, given in _b1_and_b2(graph, rule):
        basis |= bit[frozenset([place(x), place(y)]), frozenset(map(place, given))]
    yield case(all((other & basis == basis) == (other & own == own) for other in table.models))


def _b1_and_b2(graph: DG, rule: Rule) -> Iterator[tuple[Vertex, Vertex, Set[Vertex]]]:
    earlier: set[Vertex] = set()
    for scc in sorted(graph.sccs, key=lambda scc: len(graph.ancestors(*scc))):
        parents, above = {p for x in scc for p in graph.parents(x)} - scc, graph.ancestors(*scc)
        yield from ((x, y, parents) for x, y in product(scc, earlier - parents))
        earlier |= scc
        for x in scc | parents if rule == "d" and len(scc) > 1 else ():
            children = graph.children(x) & above
            blanket = children.union(graph.parents(x), *map(graph.parents, children)) - {x}
            yield from ((x, y, blanket) for y in above - blanket - {x})


@cache
def _query_bits(n: int) -> dict[tuple[frozenset[int], frozenset[int]], int]:
    queries = enumerate(model_table(n, "d").queries)
    return {(frozenset([x, y]), frozenset(given)): 1 << k for k, (x, y, given) in queries}


def _inclusion_can_fail(sizes: Sequence[int], rule: Rule) -> bool:
    """Whether some H meets B1 and B2 of some G with these SCCs, and yet lacks a separation of G."""
    from pysat.solvers import Solver

    rank, logic = [k for k, size in enumerate(sizes) for _ in range(size)], Literals()
    n, vertices = len(rank), range(len(rank))
    g = Circuit(logic, n, lambda x, y: logic.variable() if rank[x] <= rank[y] else logic.false)
    h = Circuit(logic, n, lambda x, y: logic.variable())
    alike = [(x, y) for x, y in combinations(vertices, 2) if rank[x] == rank[y]]
    premises = [g.same_scc[x][y] for x, y in alike]
    for k, size in enumerate(sizes):
        scc, earlier = [v for v in vertices if rank[v] == k], [v for v in vertices if rank[v] < k]
        parent = [logic.any(*(g.edge[v][x] for x in scc if v in earlier)) for v in vertices]
        separated = h.separations(parent, rule)
        premises += [logic.any(parent[y], separated[x][y]) for x, y in product(scc, earlier)]
        above = [logic.true if v in scc else g.reaches[v][scc[0]] for v in vertices]
        for x in scc + earlier if rule == "d" and size > 1 else ():
            child = [logic.all(g.edge[x][v], above[v]) for v in vertices]
            blanket = [logic.any(g.edge[v][x], child[v], *map(logic.all, g.edge[v], child)) for v in vertices]
            blanket[x] = logic.false
            separated, exempt = h.separations(blanket, rule), logic.false if x in scc else -parent[x]
            premises += [
                logic.any(exempt, -above[y], blanket[y], separated[x][y]) for y in vertices if y != x
            ]
    defined: set[int] = set()
    with Solver(
        name=SOLVER, bootstrap_with=logic.clauses(premises, defined) + [[p] for p in premises]
    ) as solver:
        # Each separation that is shown to carry over helps with the next, and large sets are the easiest.
        for given in reversed(list(subsets(vertices))):
            in_g, in_h = (
                each.separations([logic.constant(v in given) for v in vertices], rule) for each in (g, h)
            )
            for x, y in combinations([v for v in vertices if v not in given], 2):
                role = [2 * (v in (x, y)) + (v in given) for v in vertices]
                # The members of an SCC are interchangeable, so one order of their roles is enough.
                if all(role[a] >= role[b] for a, b in alike):
                    solver.append_formula(logic.clauses([in_g[x][y], in_h[x][y]], defined))
                    if solver.solve([in_g[x][y], -in_h[x][y]]):
                        return True
                    solver.add_clause([-in_g[x][y], in_h[x][y]])
    return False


@claim("rotation", where=OURS, over=Domain((BY_SYMMETRY,), deep=(BY_SYMMETRY.on(5),)))
def rotation_gives_a_twin(graph: DG, rule: Rule) -> Iterator[Case]:
    """On a directed cycle give each vertex, with successor Q, the parents Q and Pa(Q) but for itself. The
    result is equivalent under each experiment that holds all of the cycle or none of it. If it is the
    graph itself, deleting some edge into a vertex of the cycle gives such a twin.

    Under σ no edge of the cycle itself may do, as for B⇄C in A→B→E→A, A→C→D→A, B⇄C.
    """
    names = Names(graph.order)
    for cycle in _cycles(graph):
        flips = rotation(names.numbered(graph.edges), [names.number[v] for v in cycle])
        edges = ((parent, v) for v in cycle for parent in graph.parents(v))
        others = (
            [names.flipped(graph, flips)] if flips else [DG(graph.edges - {e}, graph.order) for e in edges]
        )
        # An experiment that holds the whole cycle removes every edge in which the graphs differ.
        experiments = list(subsets(graph.vertices.difference(cycle)))
        yield case(
            any(all(map(alike_under(graph, other, rule), experiments)) for other in others), cycle=cycle
        )


def _cycles(graph: DG) -> Iterator[tuple[Vertex, ...]]:
    for size in range(2, len(graph.order) + 1):
        for first, *others in combinations(graph.order, size):
            for rest in permutations(others):
                if graph.edges.issuperset(pairwise([first, *rest, first])):
                    yield first, *rest


_COLLECTIONS = 12


@claim(
    "edge-rules",
    where=OURS,
    over=Domain((SHAPES,), deep=(SHAPES.on(5),)),
    depends_on=["virtual-edges", "sigma-skeleton"],
)
def edge_rules(graph: DG, rule: Rule) -> Iterator[Case]:
    """Each edge that the rules call certain is in every twin, and none that they call impossible is in any.
    Under σ and a single experiment, twins differ on every other edge.

    The experiments are observation alone, and two seeded collections.
    """
    names = Names(graph.order)
    for experiments in _collections_for(graph, 2):
        bounds = bounds_of(names.numbered(graph.edges), map(names.bits, experiments), rule)
        undecided, differing = names.edges(bounds.undecided()), differing_edges(graph, experiments, rule)
        sound = names.edges(bounds.certain.arcs()) == graph.edges - undecided and differing <= undecided
        must_be_exact = rule == "sigma" and len(experiments) == 1
        yield case(sound and (differing == undecided or not must_be_exact), experiments=experiments)


@claim(
    "identification",
    where=OURS,
    over=Domain((SHAPES.on(1, 3),), deep=(SHAPES.on(4, 5),)),
    depends_on=["edge-rules", "inclusion-test"],
)
def identification(graph: DG, rule: Rule) -> Iterator[Case]:
    """The search finds a twin exactly if the census has one, and the undecided edges are exactly those on
    which the twins in the census differ.

    The experiments are observation alone, and a seeded collection.
    """
    for experiments in _collections_for(graph, 1):
        differing, other = differing_edges(graph, experiments, rule), twin(graph, experiments, rule=rule)
        right = (
            other != graph and all(map(alike_under(graph, other, rule), experiments))
            if other
            else not differing
        )
        exact = undecided_edges(graph, experiments, rule=rule) == (differing, True)
        yield case(right and exact, experiments=experiments)


def differing_edges(graph: DG, experiments: tuple[Experiment, ...], rule: Rule) -> frozenset[Edge]:
    """The edges on which the graph's twins in the census differ."""
    return graph_of(int(_differing(graph.order, experiments, rule)[code_of(graph)]), graph.order).edges


@lru_cache(maxsize=64)
def _differing(order: tuple[Vertex, ...], experiments: tuple[Experiment, ...], rule: Rule) -> Codes:
    codes = labeled(len(order))
    classes = np.zeros(len(codes), np.int64)
    for do in experiments:
        classes = np.unique(classes << 16 | models_under(order, do, rule), return_inverse=True)[1]
    in_some, in_all = np.zeros_like(codes), ~np.zeros_like(codes)
    np.bitwise_or.at(in_some, classes, codes)
    np.bitwise_and.at(in_all, classes, codes)
    return (in_some ^ in_all)[classes]


def _collections_for(graph: DG, count: int) -> Iterator[tuple[Experiment, ...]]:
    """Observation alone, and some of a few collections, which the graphs of one size share."""
    yield (OBSERVATION,)
    yield from Random(code_of(graph)).sample(_seeded_collections(graph.order), count)


@cache
def _seeded_collections(order: tuple[Vertex, ...]) -> list[tuple[Experiment, ...]]:
    """Of one to three experiments. Three in four have observation too."""
    random, every = Random(len(order)), list(subsets(order))
    drawn = (
        [OBSERVATION] * bool(k % 4) + random.choices(every[1:], k=1 + k % 3) for k in range(_COLLECTIONS)
    )
    return [tuple(dict.fromkeys(experiments)) for experiments in drawn]
