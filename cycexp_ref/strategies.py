"""Hypothesis strategies for graphs, queries and experiments.

A uniformly random graph is nearly always one dense SCC in which nothing is separated. So `graphs`
mixes, on purpose, sparse graphs, DAGs, chains of cycles, long collider tails and a few dense graphs.
Vertices are 0 to n − 1 in shuffled positions. Examples shrink towards fewer vertices and edges.

>>> from hypothesis import find
>>> len(find(graphs(), lambda g: not g.is_acyclic).edges)
2
"""

from collections.abc import Sequence
from itertools import combinations, pairwise, permutations
from typing import NamedTuple

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge, Experiment, Vertex, VertexSet

__all__ = ["dags", "experiments", "graphs", "graphs_with_sccs", "queries"]


class _ImpossibleRequest(InputError, InvalidArgument):
    """Caught as the project's error or as Hypothesis's."""


class Query(NamedTuple):
    """Are x and y separated in the graph, given a set?"""

    graph: DG
    x: Vertex
    y: Vertex
    given: VertexSet


def graphs(*, min_vertices: int = 1, max_vertices: int = 8) -> st.SearchStrategy[DG]:
    """Directed graphs of every shape, most of them sparse."""
    return _graphs(_sizes(min_vertices, max_vertices))


def dags(*, min_vertices: int = 1, max_vertices: int = 8) -> st.SearchStrategy[DG]:
    """Directed acyclic graphs."""
    return _dags(_sizes(min_vertices, max_vertices))


def graphs_with_sccs(sizes: Sequence[int]) -> st.SearchStrategy[DG]:
    """Graphs whose SCCs have exactly these sizes. Every such graph can come out."""
    if any(size < 1 for size in sizes):
        raise _ImpossibleRequest(f"an SCC has at least one vertex, but the sizes are {list(sizes)}")
    return _with_sccs(sizes)


def queries(source: DG | st.SearchStrategy[DG] | None = None) -> st.SearchStrategy[Query]:
    """Tuples (graph, x, y, given) about one graph, or about drawn graphs with two or more vertices."""
    if isinstance(source, DG):
        if len(source.vertices) < 2:
            raise _ImpossibleRequest(f"a query needs two vertices, but the graph is {source}")
        return _queries(source)
    drawn = graphs(min_vertices=2) if source is None else source
    return drawn.filter(lambda graph: len(graph.vertices) > 1).flatmap(_queries)


def experiments(
    graph: DG, *, max_size: int | None = None, max_experiments: int = 6
) -> st.SearchStrategy[list[Experiment]]:
    """Lists of distinct target sets of a graph. The empty set, observation, can be among them."""
    if max_experiments < 0 or (max_size is not None and max_size < 0):
        raise _ImpossibleRequest(f"limits cannot be negative: {max_size=}, {max_experiments=}")
    targets = st.frozensets(st.sampled_from(graph.order) if graph.order else st.nothing(), max_size=max_size)
    return st.lists(targets, max_size=max_experiments, unique=True)


def _sizes(least: int, most: int) -> st.SearchStrategy[int]:
    if not 0 <= least <= most:
        raise _ImpossibleRequest(f"need 0 ≤ min_vertices ≤ max_vertices, but they are {least} and {most}")
    # The larger of two draws: there are few small graphs, and they would come up again and again.
    return st.tuples(st.integers(least, most), st.integers(least, most)).map(max)


def _some(draw: st.DrawFn, edges: Sequence[Edge], most: int) -> list[Edge]:
    if not edges:
        return []
    least = draw(st.integers(0, most))
    return draw(st.lists(st.sampled_from(edges), min_size=least, max_size=most))


def _shuffled(draw: st.DrawFn, n: int, edges: Sequence[Edge]) -> DG:
    label: dict[Vertex, int] = dict(enumerate(draw(st.permutations(range(n)))))
    return DG([(label[x], label[y]) for x, y in edges], range(n))


def _collider_tail(draw: st.DrawFn, n: int) -> list[Edge]:
    """0 → 2 ← 1, a directed path from 2 to the last vertex, and perhaps a stray edge."""
    tail: list[Edge] = [(0, 2), (1, 2), *pairwise(range(2, n))] if n > 2 else []
    return tail + _some(draw, list(combinations(range(n), 2)), n // 4)


def _chained_cycles(draw: st.DrawFn, n: int) -> list[Edge]:
    """Cycles in a row, each joined to the one before by an edge in either direction."""
    edges: list[Edge] = []
    start = 0
    while start < n:
        ring = range(start, start + draw(st.integers(1, n - start)))
        if len(ring) > 1:
            edges += pairwise([*ring, start])
        if start:
            link = draw(st.integers(0, start - 1)), draw(st.sampled_from(ring))
            edges.append((link[1], link[0]) if draw(st.booleans()) else link)
        start = ring.stop
    return edges


@st.composite
def _graphs(draw: st.DrawFn, sizes: st.SearchStrategy[int]) -> DG:
    n = draw(sizes)
    possible: list[Edge] = list(permutations(range(n), 2))
    shape = draw(st.sampled_from(["sparse", "cycles", "cycles", "tail", "dag", "dense"]))
    if shape == "cycles":
        edges = _chained_cycles(draw, n) + _some(draw, possible, n // 4)
    elif shape == "tail":
        edges = _collider_tail(draw, n) + _some(draw, possible, 1)
    elif shape == "dag":
        edges = _some(draw, list(combinations(range(n), 2)), 2 * n)
    else:
        edges = _some(draw, possible, 2 * n if shape == "sparse" else min(n * n, 6 * n))
    return _shuffled(draw, n, edges)


@st.composite
def _dags(draw: st.DrawFn, sizes: st.SearchStrategy[int]) -> DG:
    n = draw(sizes)
    if draw(st.integers(0, 3)) == 3:
        return _shuffled(draw, n, _collider_tail(draw, n))
    return _shuffled(draw, n, _some(draw, list(combinations(range(n), 2)), 3 * n))


@st.composite
def _with_sccs(draw: st.DrawFn, sizes: Sequence[int]) -> DG:
    edges: list[Edge] = []
    component: list[int] = []
    for index, size in enumerate(draw(st.permutations(sizes))):
        # Every strongly connected graph grows from one vertex by "ears": paths that leave it and return.
        first = len(component)
        component += [index] * size
        grown = first + 1
        while grown < len(component):
            ear = range(grown, len(component) - draw(st.integers(0, len(component) - grown - 1)))
            inside = st.integers(first, grown - 1)
            edges += pairwise([draw(inside), *ear, draw(inside)])
            grown = ear.stop
    n = len(component)
    onward: list[Edge] = [(x, y) for x, y in permutations(range(n), 2) if component[x] <= component[y]]
    return _shuffled(draw, n, edges + _some(draw, onward, draw(st.sampled_from([n, n, len(onward)]))))


@st.composite
def _queries(draw: st.DrawFn, graph: DG) -> Query:
    x = draw(st.sampled_from(graph.order))
    others = [vertex for vertex in graph.order if vertex != x]
    # Neighbors are never separated, so they are the less interesting choice.
    distant = [vertex for vertex in others if vertex not in graph.neighbors(x)]
    y = draw(st.sampled_from(distant * 3 + others))
    rest = [vertex for vertex in others if vertex != y]
    # Conditioning on a sink opens the colliders far above it.
    sinks = [vertex for vertex in rest if not graph.children(vertex)]
    given = draw(st.frozensets(st.sampled_from(rest + sinks * 2))) if rest else frozenset()
    return Query(graph, x, y, given)
