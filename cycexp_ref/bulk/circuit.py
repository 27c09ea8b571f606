"""Ancestors, SCCs, intervention and separation, written once over any Boolean algebra.

A Circuit is a graph on the vertices 0 to n − 1 whose edges are truth values. A set of vertices is
likewise one truth value per vertex. On bit vectors it stands for a million graphs at once, and on
SAT literals for every graph of its size.

`separated_by_paths` is the paper's definition. `separations` is far smaller, and rests on two facts:

1. A conditioned non-collider blocks a path by an edge out of it: under d any such edge, under σ one
   that leaves its SCC. Call the other edges usable.
2. An open path exists exactly if a walk on usable edges has all its colliders in the conditioning set.
   Cut at its colliders, such a walk is a chain of vertices that have common ancestors.

The claim `open-walks` checks the two against each other.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property
from itertools import product
from typing import Generic, Self

from cycexp_ref.bulk.algebra import Algebra, B, Matrix
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG


class Circuit(Generic[B]):
    """A graph in which `edge[x][y]` says whether x → y."""

    def __init__(self, algebra: Algebra[B], n: int, edge: Callable[[int, int], B]) -> None:
        self.algebra = algebra
        self.n = n
        self.vertices = range(n)
        self.edge = self.matrix(lambda x, y: algebra.false if x == y else edge(x, y))

    @classmethod
    def of(cls, algebra: Algebra[B], graph: DG) -> "Circuit[B]":
        """One known graph, with its vertices numbered in order."""
        order = graph.order
        return cls(algebra, len(order), lambda x, y: algebra.constant((order[x], order[y]) in graph.edges))

    def rewired(self, edge: Callable[[int, int], B]) -> Self:
        """A circuit of the same kind, with other edges."""
        return type(self)(self.algebra, self.n, edge)

    def matrix(self, entry: Callable[[int, int], B]) -> Matrix[B]:
        return [[entry(x, y) for y in self.vertices] for x in self.vertices]

    def symmetric_matrix(self, entry: Callable[[int, int], B]) -> Matrix[B]:
        once = cache(entry)
        return self.matrix(lambda x, y: once(min(x, y), max(x, y)))

    @cached_property
    def reaches(self) -> Matrix[B]:
        """Whether x is an ancestor of y."""
        logic = self.algebra
        step = self.matrix(lambda x, y: logic.true if x == y else self.edge[x][y])
        return logic.closure(step, [logic.true] * self.n)

    @cached_property
    def same_scc(self) -> Matrix[B]:
        return self.symmetric_matrix(lambda x, y: self.algebra.all(self.reaches[x][y], self.reaches[y][x]))

    @cached_property
    def is_acyclic(self) -> B:
        cycles = (self.same_scc[x][y] for x in self.vertices for y in range(x))
        return self.algebra.negate(self.algebra.any(*cycles))

    def ancestors(self, members: Sequence[B]) -> list[B]:
        logic = self.algebra
        return [logic.any(*map(logic.all, self.reaches[x], members)) for x in self.vertices]

    def intervene(self, do: Sequence[B]) -> "Circuit[B]":
        logic = self.algebra
        return self.rewired(lambda x, y: logic.all(self.edge[x][y], logic.negate(do[y])))

    def observable_skeleton(self, rule: Rule) -> Matrix[B]:
        """G_r^obs by the closed forms of Proposition 17 and Corollary 20."""
        logic, edge = self.algebra, self.edge

        def into_scc(x: int, y: int) -> B:
            return logic.any(*map(logic.all, edge[x], self.same_scc[y]))

        def joined(x: int, y: int) -> B:
            if x == y:
                return logic.false
            if rule == "sigma":
                return logic.any(self.same_scc[x][y], into_scc(x, y), into_scc(y, x))
            above = [logic.any(row[x], row[y]) for row in self.reaches]
            return logic.any(edge[x][y], edge[y][x], *map(logic.all, edge[x], edge[y], above))

        return self.symmetric_matrix(joined)

    def usable(self, given: Sequence[B], rule: Rule) -> "Circuit[B]":
        """The graph without the edges by which a conditioned vertex blocks."""
        logic = self.algebra
        return self.rewired(
            lambda x, y: logic.all(self.edge[x][y], logic.negate(self._blocks_by(x, y, given, rule))),
        )

    def separations(self, given: Sequence[B], rule: Rule) -> Matrix[B]:
        """Whether x and y are separated, for all distinct x and y outside the conditioning set."""
        logic, usable = self.algebra, self.usable(given, rule)
        common_ancestor = self.symmetric_matrix(
            lambda x, y: logic.true if x == y else logic.any(*(logic.all(r[x], r[y]) for r in usable.reaches))
        )
        linked = logic.closure(common_ancestor, given, symmetric=True)
        return self.symmetric_matrix(lambda x, y: logic.negate(linked[x][y]))

    def separated_by_paths(self, x: int, y: int, given: Sequence[B], rule: Rule) -> B:
        """Definitions 7 and 8: of all the paths that a graph could have, none is there and unblocked."""
        logic = self.algebra
        opens_collider = self.ancestors(given)

        @cache
        def passes(before: int, vertex: int, after: int, arrives: bool, leaves: bool) -> B:
            points_to = [before] * (not arrives) + [after] * leaves
            if not points_to:
                return opens_collider[vertex]
            return logic.negate(logic.any(*(self._blocks_by(vertex, to, given, rule) for to in points_to)))

        def open_paths(path: list[int], arrives: bool, is_open: B) -> Iterator[B]:
            last = path[-1]
            for vertex, forward in product(self.vertices, (True, False)):
                if vertex not in path:
                    edge = self.edge[last][vertex] if forward else self.edge[vertex][last]
                    passage = passes(path[-2], last, vertex, arrives, forward) if path[1:] else logic.true
                    longer = logic.all(is_open, edge, passage)
                    if vertex == y:
                        yield longer
                    elif longer is not logic.false:
                        yield from open_paths([*path, vertex], forward, longer)

        return logic.negate(logic.any(*open_paths([x], False, logic.true)))

    def _blocks_by(self, vertex: int, child: int, given: Sequence[B], rule: Rule) -> B:
        """Whether a non-collider blocks a path on which it points to this child."""
        if rule == "d" or given[vertex] is self.algebra.false:
            return given[vertex]
        return self.algebra.all(given[vertex], self.algebra.negate(self.same_scc[vertex][child]))
