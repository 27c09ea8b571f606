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
from cycexp_ref.spec.vertices import Edge, Vertex, VertexSet, in_order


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
        object.__setattr__(self, "edges", pairs)
        object.__setattr__(self, "vertices", listed.union(*pairs))

    @cached_property
    def order(self) -> tuple[Vertex, ...]:
        """The vertices in their fixed order."""
        return in_order(self.vertices)

    def parents(self, vertex: Vertex) -> VertexSet:
        """Pa(X)."""
        return self._parents[vertex]

    def children(self, vertex: Vertex) -> VertexSet:
        """Ch(X)."""
        return self._children[vertex]

    def neighbors(self, vertex: Vertex) -> VertexSet:
        """Ne(X): the parents and the children."""
        return self.parents(vertex) | self.children(vertex)

    def ancestors(self, *vertices: Vertex) -> VertexSet:
        """Anc: whatever has a directed path to one of the vertices, themselves included."""
        return _reachable(vertices, self._parents)

    def descendants(self, *vertices: Vertex) -> VertexSet:
        """De: whatever one of the vertices has a directed path to, themselves included."""
        return _reachable(vertices, self._children)

    def scc(self, vertex: Vertex) -> VertexSet:
        """SCC(X): the vertices that are both ancestors and descendants of X."""
        return self._scc[vertex]

    @cached_property
    def sccs(self) -> tuple[VertexSet, ...]:
        """The strongly connected components, which partition the vertices (Definition 1)."""
        return tuple(dict.fromkeys(map(self.scc, self.order)))

    @property
    def largest_scc(self) -> int:
        """ζ, the size of the largest SCC."""
        return max(map(len, self.sccs), default=0)

    @property
    def is_acyclic(self) -> bool:
        """Whether this is a DAG. Without self-loops, a cycle shows as an SCC of two or more."""
        return all(len(scc) == 1 for scc in self.sccs)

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
        found = _ByVertex()
        for vertex in self.vertices:
            if vertex not in found:
                scc = self.ancestors(vertex) & self.descendants(vertex)
                found |= dict.fromkeys(scc, scc)
        return found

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
    if x == y:
        raise InputError(f"{x!r} points to itself: the paper's graphs have no self-loops")
    return x, y


class _ByVertex(dict[Vertex, VertexSet]):
    def __missing__(self, vertex: Vertex) -> VertexSet:
        raise InputError(f"{vertex!r} is not a vertex of the graph")


def _successors(vertices: VertexSet, pairs: Iterable[Edge]) -> dict[Vertex, VertexSet]:
    found: dict[Vertex, list[Vertex]] = {vertex: [] for vertex in vertices}
    for x, y in pairs:
        found[x].append(y)
    return _ByVertex({vertex: frozenset(others) for vertex, others in found.items()})


def _reachable(start: Iterable[Vertex], step: Mapping[Vertex, VertexSet]) -> VertexSet:
    found = set(start)
    waiting = list(found)
    while waiting:
        new = step[waiting.pop()] - found
        found |= new
        waiting += new
    return frozenset(found)
