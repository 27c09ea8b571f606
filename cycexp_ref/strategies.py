"""Hypothesis strategies for graphs, queries and experiments.

A uniformly random graph is nearly always one dense SCC in which nothing is separated. So `graphs`
mixes, on purpose, sparse graphs, DAGs, chains of cycles, long collider tails and a few dense graphs,
and `queries` favors the conditioning sets that block a path or open a collider. Vertices are 0 to
n − 1 in shuffled positions. Examples shrink by dropping vertices, edges and conditions, and by
shortening paths and cycles.

>>> from hypothesis import find
>>> len(find(graphs(), lambda g: not g.is_acyclic).edges)
2
"""

from collections.abc import Callable, Sequence
from itertools import combinations, pairwise, permutations
from random import Random
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar, overload

from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from cycexp_ref import fast
from cycexp_ref.mixed.graph import DMG, Graph, as_mixed
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge, Experiment, Vertex, VertexSet, in_order

__all__ = ["dags", "experiments", "graphs", "graphs_with_sccs", "mixed_graphs", "queries"]


class _ImpossibleRequest(InputError, InvalidArgument):
    """Caught as the project's error or as Hypothesis's."""


_G = TypeVar("_G", DG, DMG)


class Query(NamedTuple, Generic[_G]):
    """Are x and y separated in the graph, given a set?"""

    graph: _G
    x: Vertex
    y: Vertex
    given: VertexSet


def graphs(*, min_vertices: int = 1, max_vertices: int = 8) -> st.SearchStrategy[DG]:
    """Directed graphs of every shape, most of them sparse."""
    return _graphs(_sizes(min_vertices, max_vertices), min_vertices, _CYCLIC_SHAPES)


def dags(*, min_vertices: int = 1, max_vertices: int = 8) -> st.SearchStrategy[DG]:
    """Directed acyclic graphs."""
    return _graphs(_sizes(min_vertices, max_vertices), min_vertices, _ACYCLIC_SHAPES)


def graphs_with_sccs(sizes: Sequence[int]) -> st.SearchStrategy[DG]:
    """Graphs whose SCCs have exactly these sizes. Every such graph can come out."""
    if any(size < 1 for size in sizes):
        raise _ImpossibleRequest(f"an SCC has at least one vertex, but the sizes are {list(sizes)}")
    return _with_sccs(sizes)


def mixed_graphs(
    *, min_vertices: int = 1, max_vertices: int = 8, acyclic: bool = False
) -> st.SearchStrategy[DMG]:
    """Graphs with bidirected edges: in place of directed ones, beside them, and between other pairs."""
    source = dags if acyclic else graphs
    return source(min_vertices=min_vertices, max_vertices=max_vertices).flatmap(_confounded)


@overload
def queries(source: DG | st.SearchStrategy[DG] | None = None) -> st.SearchStrategy[Query[DG]]: ...
@overload
def queries(source: DMG | st.SearchStrategy[DMG]) -> st.SearchStrategy[Query[DMG]]: ...
def queries(source: Graph | st.SearchStrategy[Graph] | None = None) -> st.SearchStrategy[Query[Any]]:
    """Tuples (graph, x, y, given) about one graph, or about drawn graphs with two or more vertices."""
    if isinstance(source, DG | DMG):
        if len(source.vertices) < 2:
            raise _ImpossibleRequest(f"a query needs two vertices, but the graph is {source}")
        return _queries(source)
    drawn = graphs(min_vertices=2) if source is None else source
    return drawn.filter(lambda graph: len(graph.vertices) > 1).flatmap(_queries)


def experiments(
    graph: Graph, *, max_size: int | None = None, max_experiments: int = 6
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


# A shape built from Hypothesis's own draws changes all over when one draw shrinks. So a seed builds the
# whole shape, and then each part of it has one byte, which removes that part alone as it shrinks to zero.
def _bytes(count: int) -> st.SearchStrategy[bytes]:
    # Hypothesis fills in zeros when it varies an earlier example, which would empty half of all graphs.
    # The spare byte lets every other one reach zero.
    return st.binary(min_size=count + 1, max_size=count + 1).filter(any).map(lambda drawn: drawn[:-1])


_RANDOMS = _bytes(3).map(Random)

# Within one test case: each drawn graph's whole shape, and the new names of the vertices that are left.
# A query is chosen on the whole shape, so that it stays put while the graph around it shrinks.
_ORIGINS: st.SearchStrategy[dict[Graph, tuple[Graph, dict[Vertex, Vertex]]]] = st.shared(st.builds(dict))

_Shape: TypeAlias = Callable[[int, Random], list[Edge]]


def _sparse(n: int, random: Random) -> list[Edge]:
    return _some(list(permutations(range(n), 2)), random.randint(n // 2, 2 * n), random)


def _dense(n: int, random: Random) -> list[Edge]:
    return _some(list(permutations(range(n), 2)), random.randint(n, min(n * n, 6 * n)), random)


def _acyclic(n: int, random: Random) -> list[Edge]:
    return _some(list(combinations(range(n), 2)), random.randint(n // 2, random.choice([2, 3]) * n), random)


def _collider_tail(n: int, random: Random) -> list[Edge]:
    """0 → 2 ← 1, a directed path from 2 to the last vertex, and perhaps a few stray edges."""
    tail: list[Edge] = [(0, 2), (1, 2), *pairwise(range(2, n))] if n > 2 else []
    return tail + _some(list(combinations(range(n), 2)), random.randint(0, n // 4), random)


def _chained_cycles(n: int, random: Random) -> list[Edge]:
    """Cycles in a row, each joined to an earlier one in either direction, and a few stray edges."""
    edges: list[Edge] = []
    start = 0
    while start < n:
        ring = range(start, min(n, start + random.choice([1, 2, 3, 4, random.randint(1, n)])))
        if len(ring) > 1:
            edges += pairwise([*ring, start])
        if start:
            link = random.randrange(start), random.choice(ring)
            edges.append(random.choice([link, (link[1], link[0])]))
        start = ring.stop
    return edges + _some(list(permutations(range(n), 2)), random.randint(0, n // 4), random)


_ACYCLIC_SHAPES = (_acyclic, _acyclic, _acyclic, _collider_tail)
_CYCLIC_SHAPES = (_sparse, _sparse, _dense, _acyclic, _collider_tail, *[_chained_cycles] * 3)


def _some(edges: Sequence[Edge], count: int, random: Random) -> list[Edge]:
    return random.sample(edges, min(count, len(edges)))


@st.composite
def _graphs(draw: st.DrawFn, sizes: st.SearchStrategy[int], least: int, shapes: Sequence[_Shape]) -> DG:
    n, random = draw(sizes), draw(_RANDOMS)
    label: dict[Vertex, int] = dict(enumerate(random.sample(range(n), n)))
    whole = DG([(label[x], label[y]) for x, y in random.choice(shapes)(n, random)], range(n))
    fates = draw(_bytes(n + len(whole.edges)))
    edges = {edge for edge, fate in zip(in_order(whole.edges), fates[n:], strict=True) if fate}
    left = list(whole.order)
    for vertex, fate in enumerate(fates[:n]):
        if fate < 2 and len(left) > least:
            left.remove(vertex)
            # At 1 the paths through the vertex stay, one step shorter. That makes no new cycle.
            bypass = {(x, y) for x, a in edges if a == vertex for b, y in edges if b == vertex and x != y}
            edges = {edge for edge in edges if vertex not in edge} | (bypass if fate else set())
    name: dict[Vertex, Vertex] = {vertex: number for number, vertex in enumerate(left)}
    graph = DG([(name[x], name[y]) for x, y in edges], name.values())
    draw(_ORIGINS)[graph] = whole, name
    return graph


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
    onward = [(x, y) for x, y in permutations(range(n), 2) if component[x] <= component[y]]
    random = draw(_RANDOMS)
    extra = _some(onward, random.randint(0, random.choice([n, n, len(onward)])), random)
    edges += [edge for edge, fate in zip(extra, draw(_bytes(len(extra))), strict=True) if fate]
    label: dict[Vertex, int] = dict(enumerate(random.sample(range(n), n)))
    return DG([(label[x], label[y]) for x, y in edges], range(n))


@st.composite
def _confounded(draw: st.DrawFn, graph: DG) -> DMG:
    """The pairs are chosen on the whole shape too. One byte removes each."""
    whole, name = draw(_ORIGINS)[graph]
    random, n = draw(_RANDOMS), len(whole.order)
    turned = _some(in_order(whole.edges), random.randint(0, len(whole.edges) // 2), random)
    beside = _some(in_order(whole.edges), random.randint(0, 2), random)
    pairs = turned + beside + _some(list(combinations(whole.order, 2)), random.randint(0, n // 2 + 1), random)
    kept = [pair for pair, fate in zip(pairs, draw(_bytes(len(pairs))), strict=True) if fate]

    def renamed(edges: list[Edge]) -> set[Edge]:
        return {(name[a], name[b]) for a, b in edges if a in name and b in name}

    mixed = DMG(graph.edges - renamed(turned), renamed(kept), graph.vertices)
    draw(_ORIGINS)[mixed] = DMG(whole.edges.difference(turned), pairs, whole.vertices), name
    return mixed


@st.composite
def _queries(draw: st.DrawFn, graph: Graph) -> Query[Any]:
    whole, name = draw(_ORIGINS).get(graph, (graph, {vertex: vertex for vertex in graph.order}))
    random = draw(_RANDOMS)
    x, y, given = _telling_query(as_mixed(whole), random)
    fates = dict(zip(whole.order, draw(_bytes(len(whole.order))), strict=True))
    if x not in name or y not in name:
        x, y = random.sample(list(name), 2)
    kept = frozenset(name[z] for z in given - {x, y} if z in name and fates[z])
    return Query(graph, name[x], name[y], kept)


def _telling_query(graph: DMG, random: Random) -> tuple[Vertex, Vertex, set[Vertex]]:
    """Any query at all, one whose open paths have been blocked, or one that opens a collider from below."""
    x, y = random.sample(graph.order, 2)
    aim = random.choice(["any", "block", "block", "open"])
    if aim == "any":
        density = random.random()
        return x, y, {z for z in graph.order if z not in (x, y) and random.random() < density}
    # Neighbors are never separated, so they are the less interesting choice.
    if distant := in_order(graph.vertices - graph.neighbors(x) - {x}):
        y = random.choice(distant)
    given: set[Vertex] = set()
    directed = graph.directed
    into = {z: directed.parents(z) | graph.spouses(z) for z in graph.order}
    if aim == "open" and (colliders := [z for z in graph.order if len(into[z]) > 1]):
        collider = random.choice(colliders)
        x, y = random.sample(in_order(into[collider]), 2)
        below = in_order(directed.descendants(collider) - {x, y})
        given.add(random.choice([*below, *[z for z in below if not directed.children(z)] * len(below)]))
    while aim == "block" and (path := fast.open_path(graph, [x], [y], given, rule="d")):
        if not (blockers := [p.vertex for p in path.passages() if not p.is_collider]):
            break
        given.add(random.choice(blockers))
    return x, y, given
