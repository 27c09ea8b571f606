"""Directed mixed graphs. A bidirected edge A ↔ B stands for a hidden common cause of A and B.

It has an arrowhead at both ends and points to neither. So ancestors and SCCs are those of the directed
edges alone, and are asked of `directed`.

>>> g = DMG([("A", "B")], bidirected=[("C", "B")])
>>> sorted(g.spouses("B")), sorted(g.directed.ancestors("B"))
(['C'], ['A', 'B'])
>>> g.intervene("C")
DMG([('A', 'B')], vertices=['C'])
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import combinations
from typing import Any, TypeAlias

from cycexp_ref.spec.arguments import check_graph
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG, all_graphs
from cycexp_ref.spec.vertices import Edge, Vertex, VertexSet, in_order


@dataclass(frozen=True, init=False, repr=False)
class DMG:
    """A directed mixed graph. One pair can carry a → b, b → a and a ↔ b at once.

    `bidirected` holds each pair once, with its ends in their fixed order. The `latent` vertices are
    vertices like any other, except that no separator or adjustment set uses them.
    """

    directed: DG
    bidirected: frozenset[Edge]
    latent: VertexSet

    def __init__(
        self,
        edges: Iterable[Edge] = (),
        bidirected: Iterable[Edge | Set[Vertex]] = (),
        vertices: Iterable[Vertex] = (),
        *,
        latent: Iterable[Vertex] = (),
    ) -> None:
        if isinstance(bidirected, str | bytes) or not isinstance(bidirected, Iterable):
            raise InputError(f"bidirected edges are a collection of pairs, not {bidirected!r}")
        confounded, hidden = DG(map(_pair, bidirected), vertices), DG(vertices=latent).vertices
        object.__setattr__(self, "directed", DG(edges, confounded.vertices | hidden))
        object.__setattr__(self, "bidirected", frozenset(map(in_order, confounded.edges)))
        object.__setattr__(self, "latent", hidden)

    @property
    def vertices(self) -> VertexSet:
        return self.directed.vertices

    @property
    def edges(self) -> frozenset[Edge]:
        """The directed edges."""
        return self.directed.edges

    @property
    def order(self) -> tuple[Vertex, ...]:
        """The vertices in their fixed order."""
        return self.directed.order

    def spouses(self, vertex: Vertex) -> VertexSet:
        """The vertices that a bidirected edge joins to this one."""
        return self._confounded.neighbors(vertex)

    def neighbors(self, vertex: Vertex) -> VertexSet:
        """The parents, the children and the spouses."""
        return self.directed.neighbors(vertex) | self.spouses(vertex)

    def intervene(self, *targets: Vertex) -> "DMG":
        """The graph under do(I): every edge with an arrowhead at a target is gone."""
        directed, cut = self.directed.intervene(*targets), set(targets)
        return DMG(directed.edges, filter(cut.isdisjoint, self.bidirected), self.vertices, latent=self.latent)

    @cached_property
    def _confounded(self) -> DG:
        return DG(self.bidirected, self.vertices)

    def __repr__(self) -> str:
        isolated = self.vertices.difference(self.latent, *self.edges, *self.bidirected)
        parts: Mapping[str, Set[Any]] = {
            "bidirected": self.bidirected,
            "vertices": isolated,
            "latent": self.latent,
        }
        rest = "".join(f", {name}={list(in_order(part))}" for name, part in parts.items() if part)
        return f"DMG({list(in_order(self.edges))}{rest})"

    def __reduce__(self) -> tuple[Callable[..., "DMG"], tuple[Any, ...]]:
        return partial(DMG, latent=self.latent), (self.edges, self.bidirected, self.vertices)


Graph: TypeAlias = DG | DMG


def as_mixed(graph: Graph) -> DMG:
    """A DMG as it is, and a DG as the DMG without bidirected edges."""
    if isinstance(graph, DMG):
        return graph
    check_graph(graph)
    # It shares the DG, and so whatever has been worked out about it.
    mixed = DMG()
    object.__setattr__(mixed, "directed", graph)
    return mixed


def all_mixed_graphs(vertices: Iterable[Vertex]) -> Iterator[DMG]:
    """Every DMG over the vertices, those with the fewest bidirected edges first."""
    ordered = in_order(vertices)
    pairs = list(combinations(ordered, 2))
    for count in range(len(pairs) + 1):
        for bidirected in combinations(pairs, count):
            for graph in all_graphs(ordered):
                yield DMG(graph.edges, bidirected, ordered)


def _pair(edge: Any) -> Any:
    """A bidirected edge has no direction, so it may come as a set."""
    pair = tuple(edge) if isinstance(edge, Set) else edge
    if isinstance(pair, tuple | list) and len(pair) == 2 and pair[0] == pair[1]:
        raise InputError(f"a bidirected edge joins two different vertices, not {pair[0]!r} and itself")
    return pair
