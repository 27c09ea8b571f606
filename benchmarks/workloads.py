"""Seeded graphs and queries. The vertices are 0, …, n − 1, which every library takes as they are."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from random import Random
from typing import NamedTuple, cast

import networkx as nx

from cycexp_ref import DG, fast
from cycexp_ref.conformance.close_pairs import rotated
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
        if not cyclic or not DG(edges).is_acyclic:
            return edges


def signaling_edges(size: int, random: Random) -> list[tuple[int, int]]:
    """The shape of a signaling network: 3.2 edges for each vertex, hubs, and a third of it in one SCC."""
    # A vertex is a regulator, a target, or both. Its share of the edges falls with its rank.
    rank = random.sample(range(size), size)
    both, regulators = rank[: size * 36 // 100], rank[size * 36 // 100 : size * 55 // 100]
    tails, heads = both + regulators, both + rank[size * 55 // 100 :]
    count = size * 323 // 100

    def draw(vertices: list[int]) -> Iterator[int]:
        weights = [(place + 5) ** -0.75 for place in range(len(vertices))]
        return iter(random.choices(vertices, weights, k=2 * count))

    tail, head = draw(tails), draw(heads)
    edges = {(vertex, next(head)) for vertex in regulators} | {(next(tail), vertex) for vertex in heads}
    edges = {(a, b) for a, b in edges if a != b}
    while len(edges) < count:
        if (a := next(tail)) != (b := next(head)):
            edges.add((a, b))
    return sorted(edges)


Shape = Callable[[int, Random], list[tuple[int, int]]]
SHAPES: dict[str, Shape] = {
    "DAG": partial(random_edges, cyclic=False),
    "cyclic": partial(random_edges, cyclic=True),
    "signaling": signaling_edges,
    "chain": lambda size, random: list(pairwise(random.sample(range(size), size))),
}


def _few(graph: DG, x: int, random: Random) -> set[int]:
    return set(random.sample(range(len(graph.vertices)), random.randrange(4)))


def _parents(graph: DG, x: int, random: Random) -> set[int]:
    scc = graph.scc(x)
    return {cast(int, parent) for member in scc for parent in graph.parents(member) - scc}


def _quarter(graph: DG, x: int, random: Random) -> set[int]:
    return set(random.sample(range(len(graph.vertices)), len(graph.vertices) // 4))


GIVEN: dict[str, Callable[[DG, int, Random], set[int]]] = {
    "up to 3 vertices": _few,
    "the parents of x's SCC": _parents,
    "a quarter of the vertices": _quarter,
}


def cases(size: int, given: str, separated: bool, rule: Rule, *, shape: str, graphs: int) -> list[Case]:
    """Random graphs, each with up to 10 distinct queries of one kind that have one answer."""
    random = Random(f"{size} {given} {separated} {shape}")
    found: list[Case] = []
    while len(found) < graphs:
        edges = SHAPES[shape](size, random)
        graph = DG(edges, range(size))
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


def close_graphs(shape: str, size: int) -> tuple[list[tuple[int, int]], list[tuple[int, int]]]:
    """A graph, and the twin in which a shortest cycle through an edge of its largest SCC is rotated."""
    edges = SHAPES[shape](size, Random(size))
    core = max(DG(edges).sccs, key=len)
    tail, head = next(edge for edge in edges if core.issuperset(edge))
    return edges, sorted(rotated(frozenset(edges), nx.shortest_path(nx.DiGraph(edges), head, tail)))
