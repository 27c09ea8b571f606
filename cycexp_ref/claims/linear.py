"""Linear SCMs in exact arithmetic, for the claims that speak of distributions (section 2.2)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from random import Random
from typing import TypeAlias

from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge, Experiment, Vertex, VertexSet, in_order, subsets

Number: TypeAlias = int | Fraction


@dataclass(frozen=True)
class ExactSCM:
    """Each variable is a weighted sum of its parents, plus its own Gaussian noise."""

    graph: DG
    weights: Mapping[Edge, Number]
    variances: Mapping[Vertex, Number]

    def intervene(self, do: Experiment) -> "ExactSCM":
        return ExactSCM(self.graph.intervene(*do), self.weights, self.variances)

    def equations(self, rows: Sequence[Vertex], columns: Sequence[Vertex]) -> list[list[Number]]:
        """Part of the matrix I − B in (I − B)X = U."""
        edges = self.graph.edges
        return [[-self.weights[x, y] if (x, y) in edges else int(x == y) for x in columns] for y in rows]

    @property
    def is_simple(self) -> bool:
        """Whether each subset of the equations has one solution (Definition 5)."""
        return all(determinant(self.equations(part, part)) for part in map(list, subsets(self.graph.order)))

    @cached_property
    def scale(self) -> Number:
        """det(I − B)."""
        return determinant(self.equations(self.graph.order, self.graph.order))

    @cached_property
    def solution(self) -> dict[Vertex, list[Number]]:
        """Each variable's coefficients on the noises, times `scale`, by Cramer's rule."""
        order = self.graph.order
        without = [order[:i] + order[i + 1 :] for i in range(len(order))]
        return {
            x: [
                (-1) ** (i + j) * determinant(self.equations(rows, without[i]))
                for j, rows in enumerate(without)
            ]
            for i, x in enumerate(order)
        }

    @cached_property
    def covariance(self) -> dict[Edge, Number]:
        """The covariances, times `scale` squared."""
        noise = [self.variances[vertex] for vertex in self.graph.order]
        return {
            (x, y): sum(a * b * v for a, b, v in zip(self.solution[x], self.solution[y], noise, strict=True))
            for x in self.graph.order
            for y in self.graph.order
        }

    def independent(self, x: Vertex, y: Vertex, given: VertexSet) -> bool:
        """Whether the partial correlation is 0. This minor of the covariance is its numerator."""
        rest = list(given)
        return determinant([[self.covariance[a, b] for b in [*rest, y]] for a in [*rest, x]]) == 0


def with_weights(graph: DG, weights: Sequence[Number]) -> ExactSCM:
    """The edges, in order, get these weights, and the noises have variance 1."""
    by_edge = dict(zip(in_order(graph.edges), weights, strict=True))
    return ExactSCM(graph, by_edge, dict.fromkeys(graph.order, 1))


def generic(graph: DG) -> ExactSCM:
    """Seeded 60-bit weights and variances, at which a non-zero polynomial all but never vanishes."""
    random = Random(0)
    weights = {edge: random.randrange(-(2**60), 2**60) for edge in in_order(graph.edges)}
    return ExactSCM(graph, weights, {vertex: random.randrange(1, 2**60) for vertex in graph.order})


def determinant(matrix: Sequence[Sequence[Number]]) -> Number:
    """Bareiss's elimination, in which every division is exact.

    >>> determinant([[0, 2, 1], [3, 0, 0], [1, 1, 4]])
    -21
    """
    rows = list(matrix)
    sign = 1
    previous: Number = 1
    while rows:
        first = next((i for i, row in enumerate(rows) if row[0]), None)
        if first is None:
            return 0
        sign *= (-1) ** first
        pivot, *rest = rows.pop(first)
        rows = [
            [_exactly(pivot * a - row[0] * b, previous) for a, b in zip(row[1:], rest, strict=True)]
            for row in rows
        ]
        previous = pivot
    return sign * previous


def _exactly(a: Number, b: Number) -> Number:
    return a // b if type(a) is int and type(b) is int else Fraction(a) / b
