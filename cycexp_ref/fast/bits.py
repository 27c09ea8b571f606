"""A graph on 0 to n − 1 in which a set of vertices is an integer, with one bit for each.

The edge rules meet whole cliques of candidate edges, and so treat each vertex's at once.

>>> g = Bits.of(3, [(0, 1), (1, 2), (2, 1)])
>>> sccs = g.components(g.everyone)
>>> list(map(members, sccs)), members(g.skeleton("d", sccs)[0])
([[0], [1, 2]], [1, 2])
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge, Vertex, VertexSet

# An edge between numbered vertices.
Arc: TypeAlias = tuple[int, int]


def members(bits: int) -> list[int]:
    """The vertices of a set, in order."""
    found = []
    while bits:
        found.append(vertex := bits.bit_length() - 1)
        bits ^= 1 << vertex
    found.reverse()
    return found


def bits_of(vertices: Iterable[int]) -> int:
    found = 0
    for vertex in vertices:
        found |= 1 << vertex
    return found


def union(rows: Sequence[int], among: int) -> int:
    """The union of some rows."""
    found = 0
    for vertex in members(among):
        found |= rows[vertex]
    return found


def reach(rows: Sequence[int], start: int, within: int = -1, stop: int = 0) -> int:
    """The start, and all that steps along the rows reach within a set. No step leaves a `stop` vertex."""
    found = frontier = start
    while frontier:
        frontier = union(rows, frontier & ~stop) & within & ~found
        found |= frontier
    return found


class Bits(NamedTuple):
    """The parents and the children of each vertex."""

    parents: list[int]
    children: list[int]

    @classmethod
    def of(cls, size: int, arcs: Iterable[Arc] = ()) -> "Bits":
        return cls([0] * size, [0] * size).flipped(arcs)

    @property
    def everyone(self) -> int:
        return (1 << len(self.parents)) - 1

    def has(self, tail: int, head: int) -> bool:
        return bool(self.parents[head] >> tail & 1)

    def arcs(self) -> Iterator[Arc]:
        return ((tail, head) for head, row in enumerate(self.parents) for tail in members(row))

    def flip(self, tail: int, head: int) -> None:
        """Add an edge that is missing, or delete one that is there."""
        self.parents[head] ^= 1 << tail
        self.children[tail] ^= 1 << head

    def flipped(self, arcs: Iterable[Arc]) -> "Bits":
        other = Bits(self.parents.copy(), self.children.copy())
        for arc in arcs:
            other.flip(*arc)
        return other

    def under(self, do: int) -> "Bits":
        """The graph under do(I)."""
        parents, spared = self.parents.copy(), ~do
        for target in members(do):
            parents[target] = 0
        return Bits(parents, [row & spared for row in self.children])

    def components(self, among: int) -> list[int]:
        """The SCCs of the subgraph on some vertices, ancestors first, by Kosaraju's two searches."""
        path: list[int] = []
        finished, unseen = [], among
        while unseen or path:
            if ahead := self.children[path[-1]] & unseen if path else unseen:
                path.append(vertex := ahead.bit_length() - 1)
                unseen ^= 1 << vertex
            else:
                finished.append(path.pop())
        found = []
        for vertex in reversed(finished):
            if among & (scc := 1 << vertex):
                found.append(scc := reach(self.parents, scc, among) if self.parents[vertex] & among else scc)
                among ^= scc
        return found

    def loops(self, among: int) -> dict[int, int]:
        """The SCC of each vertex that lies on a cycle of the subgraph on some vertices."""
        return {vertex: scc for scc in self.components(among) if scc & scc - 1 for vertex in members(scc)}

    def shortest_cycle(self, vertex: int, within: int) -> list[int]:
        """The vertices of a shortest cycle through one, within a set. Each points to the next."""
        layers, unseen = [1 << vertex], within & ~(1 << vertex)
        while layers[-1] and not layers[-1] & self.parents[vertex]:
            layers.append(union(self.children, layers[-1]) & unseen)
            unseen ^= layers[-1]
        cycle: list[int] = []
        for layer in reversed(layers) if layers[-1] else ():
            cycle.append(vertex := (layer & self.parents[vertex]).bit_length() - 1)
        return cycle[::-1]

    def is_covered(self, tail: int, head: int) -> bool:
        """Whether the parents of the head are the tail and the parents of the tail."""
        return self.parents[head] == self.parents[tail] | 1 << tail

    def skeleton(self, rule: Rule, sccs: Iterable[int]) -> list[int]:
        """Each vertex's inseparable ones, from the SCCs, by Proposition 17 and Corollary 20."""
        joined = [parents | children for parents, children in zip(*self, strict=True)]
        for scc in (scc for scc in sccs if scc & scc - 1):
            if rule == "sigma":
                cliques = [(scc, union(self.parents, scc))]
            else:
                cliques = [(self.parents[child] & scc, self.parents[child]) for child in members(scc)]
            for inside, parents in cliques:
                for vertex in members(parents):
                    joined[vertex] |= (parents if inside >> vertex & 1 else inside) & ~(1 << vertex)
        return joined

    def separates(self, x: int, y: int, given: int | None, rule: Rule) -> bool:
        """Whether no usable edges join x to y among the ancestors of the query (see `fast.separation`).

        None stands for the ancestors of x and y, which separate them if any set does.
        """
        above = reach(self.parents, 1 << x | 1 << y | (given or 0))
        given = above ^ 1 << x ^ 1 << y if given is None else given
        loops = self.loops(above) if rule == "sigma" and given else {}
        found = frontier = 1 << x
        while frontier and not found >> y & 1:
            step = union(self.parents, frontier) & ~given | union(self.children, frontier & ~given)
            for vertex in members(frontier) if loops else ():
                step |= loops.get(vertex, 0)
            frontier = step & above & ~found
            found |= frontier
        return not found >> y & 1


class Names:
    """The translation between vertices and their numbers."""

    def __init__(self, order: Sequence[Vertex]) -> None:
        self.order = order
        self.number = {vertex: i for i, vertex in enumerate(order)}

    def bits(self, vertices: Iterable[Vertex]) -> int:
        return bits_of(map(self.number.__getitem__, vertices))

    def vertices(self, bits: int) -> VertexSet:
        return frozenset(map(self.order.__getitem__, members(bits)))

    def numbered(self, edges: Iterable[Edge]) -> Bits:
        return Bits.of(len(self.order), ((self.number[x], self.number[y]) for x, y in edges))

    def edges(self, arcs: Iterable[Arc]) -> frozenset[Edge]:
        return frozenset((self.order[tail], self.order[head]) for tail, head in arcs)

    def flipped(self, graph: DG, arcs: Iterable[Arc]) -> DG:
        return DG(graph.edges ^ self.edges(arcs), graph.vertices)
