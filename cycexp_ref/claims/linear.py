"""Linear SCMs in exact arithmetic, for the claims that speak of distributions (section 2.2)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from random import Random
from typing import TypeAlias

import numpy as np

from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge, Experiment, Vertex, VertexSet, in_order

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
        return _has_regular_parts(tuple(map(tuple, self.equations(self.graph.order, self.graph.order))))

    @cached_property
    def scale(self) -> Number:
        """det(I − B)."""
        return determinant(self.equations(self.graph.order, self.graph.order))

    @cached_property
    def solution(self) -> dict[Vertex, list[Number]]:
        """Each variable's coefficients on the noises, times `scale`."""
        order = self.graph.order
        return dict(zip(order, adjugate(self.equations(order, order)), strict=True))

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


def adjugate(matrix: Sequence[Sequence[Number]]) -> list[list[Number]]:
    """The inverse times the determinant, by the recurrence of Faddeev and LeVerrier.

    >>> adjugate([[1, 2], [3, 4]])
    [[4, -2], [-3, 1]]
    """
    negated, identity = -np.array(matrix, object), np.identity(len(matrix), object)
    found = identity
    for step in range(1, len(matrix)):
        product = negated @ found
        found = product - _exactly(product.trace(), step) * identity
    return [list(row) for row in found]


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


# A system and its interventions share most of their parts.
@lru_cache(maxsize=1 << 15)
def _has_regular_parts(matrix: tuple[tuple[Number, ...], ...]) -> bool:
    """Whether the determinant is not 0, and stays so as variables are left out with their equations."""
    smaller = (
        tuple(row[:i] + row[i + 1 :] for row in matrix[:i] + matrix[i + 1 :]) for i in range(len(matrix))
    )
    return all(map(_has_regular_parts, smaller)) and determinant(matrix) != 0


def _exactly(a: Number, b: Number) -> Number:
    return a // b if type(a) is int and type(b) is int else Fraction(a) / b
