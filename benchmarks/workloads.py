"""Seeded graphs and queries. The vertices are 0, …, n − 1, which every library takes as they are."""

from collections.abc import Callable
from itertools import pairwise
from random import Random
from typing import NamedTuple, cast

from cycexp_ref import DG, fast
from cycexp_ref.fast.structure import scc_of
from cycexp_ref.spec.arguments import Rule

Query = tuple[int, int, set[int]]


class Case(NamedTuple):
    """A graph and what is asked of it."""

    size: int
    edges: list[tuple[int, int]]
    queries: list[Query]


def random_edges(size: int, random: Random, *, cyclic: bool) -> list[tuple[int, int]]:
    """A connected graph with 2n edges, or 6 on 5 vertices. A cyclic one has a quarter of them turned."""
    while True:
        # The random tree keeps the graph in one piece, so that no query is settled by isolation.
        pairs = {(random.randrange(later), later) for later in range(1, size)}
        while len(pairs) < min(2 * size, 3 * size * (size - 1) // 10):
            a, b = sorted(random.sample(range(size), 2))
            pairs.add((a, b))
        label = random.sample(range(size), size)
        edges = [
            (label[b], label[a]) if cyclic and random.random() < 0.25 else (label[a], label[b])
            for a, b in sorted(pairs)
        ]
        if not cyclic or any(len(scc) > 1 for scc in scc_of(DG(edges)).values()):
            return edges


def _few(graph: DG, x: int, random: Random) -> set[int]:
    return set(random.sample(range(len(graph.vertices)), random.randrange(4)))


def _parents(graph: DG, x: int, random: Random) -> set[int]:
    scc = scc_of(graph)[x]
    return {cast(int, parent) for member in scc for parent in graph.parents(member) - scc}


def _quarter(graph: DG, x: int, random: Random) -> set[int]:
    return set(random.sample(range(len(graph.vertices)), len(graph.vertices) // 4))


GIVEN: dict[str, Callable[[DG, int, Random], set[int]]] = {
    "up to 3 vertices": _few,
    "the parents of x's SCC": _parents,
    "a quarter of the vertices": _quarter,
}


def cases(size: int, given: str, separated: bool, rule: Rule, *, cyclic: bool, graphs: int) -> list[Case]:
    """Random graphs, each with up to 10 distinct queries of one kind that have one answer."""
    random = Random(f"{size} {given} {separated} {cyclic}")
    found: list[Case] = []
    while len(found) < graphs:
        edges = random_edges(size, random, cyclic=cyclic)
        graph = DG(edges)
        queries: list[Query] = []
        for _ in range(300):
            x, y = random.sample(range(size), 2)
            query = (x, y, GIVEN[given](graph, x, random) - {x, y})
            if query not in queries and fast.is_separated(graph, *query, rule=rule) == separated:
                queries.append(query)
            if len(queries) == 10:
                break
        if queries:
            found.append(Case(size, edges, queries))
    return found


def bottleneck(size: int) -> Case:
    """The worst case: two halves that meet in one given vertex, and each must be searched in full.

    Each half is a random cyclic graph laid over a directed path, so all of it is an ancestor of its end.
    """
    random = Random(size)
    half = (size - 1) // 2
    halves = [range(1, 1 + half), range(1 + half, size)]
    edges = set()
    for part in halves:
        edges |= {(0, part[0]), *pairwise(part)}
        for _ in part:
            a = random.randrange(len(part) - 1)
            b = random.randrange(a + 1, len(part))
            # Only short edges turn back, so that the SCCs stay many and small.
            edges.add((part[min(b, a + 3)], part[a]) if random.random() < 0.25 else (part[a], part[b]))
    return Case(size, sorted(edges), [(halves[0][-1], halves[1][-1], {0})])
