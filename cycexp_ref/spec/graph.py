"""Directed graphs (section 2.1) and what an intervention does to one (section 2.4).

>>> g = DG([("A", "B"), ("B", "C"), ("C", "B")], vertices=["D"])
>>> sorted(g.ancestors("B")), sorted(g.scc("B")), g.largest_scc
(['A', 'B', 'C'], ['B', 'C'], 2)
>>> g.intervene("B")
DG([('B', 'C')], vertices=['A', 'D'])
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Set, Sized
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, permutations
from typing import Any

from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.search import reachable, strong_components
from cycexp_ref.spec.vertices import Edge, Vertex, VertexSet, in_order, not_a_vertex, plain


@dataclass(frozen=True, init=False, repr=False)
class DG:
    """A directed graph. It may have cycles, 2-cycles included, but no self-loop.

    `vertices` need list only those that no edge touches.
    """

    vertices: VertexSet
    edges: frozenset[Edge]

    def __init__(self, edges: Iterable[Edge] = (), vertices: Iterable[Vertex] = ()) -> None:
        adjacency = isinstance(edges, dict) and any(isinstance(to, list | set) for to in edges.values())
        if adjacency or hasattr(edges, "edges"):
            kind = type(edges).__name__
            raise InputError(f"a DG takes a collection of edges, not a {kind}; from_networkx takes a DiGraph")
        try:
            pairs = frozenset(map(_edge, edges))
            listed = frozenset([vertices] if isinstance(vertices, str | bytes) else vertices)
        except TypeError as error:
            raise InputError(f"a graph takes collections of edges and hashable vertices: {error}") from None
        listed = listed.union(*pairs)
        if any(issubclass(kind, (tuple, range)) for kind in set(map(type, listed))):
            pairs, listed = frozenset(map(plain, pairs)), frozenset(map(plain, listed))
        object.__setattr__(self, "edges", pairs)
        object.__setattr__(self, "vertices", listed)

    @cached_property
    def order(self) -> tuple[Vertex, ...]:
        """The vertices in their fixed order."""
        return in_order(self.vertices)

    def parents(self, vertex: Vertex) -> VertexSet:
        """Pa(X)."""
        return _look_up(self._parents, vertex)

    def children(self, vertex: Vertex) -> VertexSet:
        """Ch(X)."""
        return _look_up(self._children, vertex)

    def neighbors(self, vertex: Vertex) -> VertexSet:
        """Ne(X): the parents and the children."""
        return self.parents(vertex) | self.children(vertex)

    def ancestors(self, *vertices: Vertex) -> VertexSet:
        """Anc: whatever has a directed path to one of the vertices, themselves included."""
        return _closure(self._parents, vertices)

    def descendants(self, *vertices: Vertex) -> VertexSet:
        """De: whatever one of the vertices has a directed path to, themselves included."""
        return _closure(self._children, vertices)

    def scc(self, vertex: Vertex) -> VertexSet:
        """SCC(X): the vertices that are both ancestors and descendants of X. They share this one set."""
        return _look_up(self._scc, vertex)

    @cached_property
    def sccs(self) -> tuple[VertexSet, ...]:
        """The strongly connected components, which partition the vertices (Definition 1)."""
        return tuple(dict.fromkeys(map(self.scc, self.order)))

    @cached_property
    def largest_scc(self) -> int:
        """ζ, the size of the largest SCC."""
        return max(map(len, self._scc.values()), default=0)

    @property
    def is_acyclic(self) -> bool:
        """Whether this is a DAG. Without self-loops, a cycle shows as an SCC of two or more."""
        return self.largest_scc < 2

    def intervene(self, *targets: Vertex) -> "DG":
        """The graph under do(I): the edges into the targets are gone."""
        cut = {(parent, target) for target in targets for parent in self.parents(target)}
        return DG(self.edges - cut, self.vertices)

    @cached_property
    def _parents(self) -> Mapping[Vertex, VertexSet]:
        return _successors(self.vertices, ((y, x) for x, y in self.edges))

    @cached_property
    def _children(self) -> Mapping[Vertex, VertexSet]:
        return _successors(self.vertices, self.edges)

    @cached_property
    def _scc(self) -> Mapping[Vertex, VertexSet]:
        # Intersecting each vertex's ancestors and descendants gives the same sets, in quadratic time.
        sccs = strong_components(self.vertices, self._parents.__getitem__, self._children.__getitem__)
        return {vertex: scc for scc in map(frozenset, sccs) for vertex in scc}

    def __repr__(self) -> str:
        isolated = [vertex for vertex in self.order if not self.neighbors(vertex)]
        return f"DG({list(in_order(self.edges))}" + (f", vertices={isolated})" if isolated else ")")

    def __reduce__(self) -> tuple[Callable[..., "DG"], tuple[Any, ...]]:
        return DG, (self.edges, self.vertices)


def all_graphs(vertices: Iterable[Vertex]) -> Iterator[DG]:
    """Every DG over the vertices, those with the fewest edges first."""
    ordered = in_order(vertices)
    possible = list(permutations(ordered, 2))
    for count in range(len(possible) + 1):
        for edges in combinations(possible, count):
            yield DG(edges, ordered)


def _edge(edge: Any) -> Edge:
    ordered = type(edge) is tuple or (
        isinstance(edge, Sized) and not isinstance(edge, str | bytes | Set | Mapping)
    )
    if not ordered or len(edge) != 2:
        raise InputError(f"{edge!r} is not an edge: an edge is an ordered pair (from, to)")
    x, y = edge
    if y in {x}:
        raise InputError(f"{x!r} points to itself: the paper's graphs have no self-loops")
    return x, y


def _successors(vertices: VertexSet, pairs: Iterable[Edge]) -> dict[Vertex, VertexSet]:
    found: dict[Vertex, list[Vertex]] = {vertex: [] for vertex in vertices}
    for x, y in pairs:
        found[x].append(y)
    return {vertex: frozenset(others) for vertex, others in found.items()}


def _look_up(table: Mapping[Vertex, VertexSet], vertex: Vertex) -> VertexSet:
    try:
        return table[vertex]
    except (KeyError, TypeError):
        raise not_a_vertex(vertex) from None


def _closure(table: Mapping[Vertex, VertexSet], start: tuple[Vertex, ...]) -> VertexSet:
    for vertex in start:
        _look_up(table, vertex)
    return frozenset(reachable(start, table.__getitem__))
