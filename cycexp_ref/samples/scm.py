"""Linear Gaussian SCMs (sections 2.2 and 7.2), which may have cycles.

>>> scm = LinearSCM({("A", "B"): 2.0, ("B", "A"): 0.25}, noise={"A": 1.0, "B": 1.0})
>>> scm.is_simple()
True
>>> scm.intervene("A").covariance().matrix.round(9).tolist()
[[1.0, 2.0], [2.0, 5.0]]
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cycexp_ref.samples.covariance import EXACT_ROWS, Covariance, Matrix
from cycexp_ref.spec.errors import InputError, TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge, Vertex, in_order, subsets

# Simplicity is a condition on every subset of an SCC, and this many vertices take a few seconds.
SIMPLE_LIMIT = 16


@dataclass(frozen=True)
class LinearSCM:
    """Each variable is the weighted sum of its parents, plus Gaussian noise of a given standard deviation.

    Matrices and samples have the variables in the order of `vertices`.
    """

    weights: Mapping[Edge, float]
    noise: Mapping[Vertex, float]

    def __post_init__(self) -> None:
        for vertex, deviation in self.noise.items():
            if not 0 < deviation < math.inf:
                raise InputError(f"the noise of {vertex!r} must be positive and finite, not {deviation}")
        for (x, y), weight in self.weights.items():
            if x == y or x not in self.noise or y not in self.noise:
                raise InputError(f"the edge {(x, y)!r} must join two different variables that have noise")
            if not math.isfinite(weight):
                raise InputError(f"the weight of {(x, y)!r} must be finite, not {weight}")

    @classmethod
    def random(cls, graph: DG, rng: np.random.Generator) -> "LinearSCM":
        """Weights uniform on [−1.5, −1] ∪ [1, 1.5], and deviations on [√0.5, √1.5] (section 7.2).

        The weights that fail to be simple have probability zero.
        """
        weights = rng.uniform(1, 1.5, len(graph.edges)) * rng.choice([-1, 1], len(graph.edges))
        noise = rng.uniform(math.sqrt(0.5), math.sqrt(1.5), len(graph.order))
        return cls(
            dict(zip(in_order(graph.edges), weights.tolist(), strict=True)),
            dict(zip(graph.order, noise.tolist(), strict=True)),
        )

    @cached_property
    def vertices(self) -> tuple[Vertex, ...]:
        return in_order(self.noise)

    @cached_property
    def graph(self) -> DG:
        return DG([edge for edge, weight in self.weights.items() if weight], self.vertices)

    def intervene(self, *targets: Vertex) -> "LinearSCM":
        """do(I): each target becomes its own noise."""
        cut = frozenset(targets)
        for target in in_order(cut.difference(self.noise)):
            raise InputError(f"the target {target!r} is not a variable")
        return LinearSCM({edge: w for edge, w in self.weights.items() if edge[1] not in cut}, self.noise)

    def is_simple(self) -> bool:
        """Whether the equations of every subset of the variables have exactly one solution.

        That is, no principal minor of I − W vanishes, up to rounding. A minor is the product of
        its parts inside the SCCs, so those are enough.
        """
        sccs = self.graph.sccs
        if (largest := max(map(len, sccs), default=0)) > SIMPLE_LIMIT:
            raise TooLargeError(
                f"the check for simplicity takes SCCs of up to {SIMPLE_LIMIT} vertices, not {largest}; "
                "weights drawn from a continuous distribution are simple with probability 1"
            )
        parts = ([self._column[v] for v in part] for scc in sccs for part in subsets(scc))
        return all(_is_solvable(self._weights[np.ix_(part, part)]) for part in parts)

    def covariance(self) -> Covariance:
        """The exact covariance."""
        return Covariance(self._solution * math.sqrt(EXACT_ROWS), EXACT_ROWS)

    def sample(self, rows: int, rng: np.random.Generator) -> Matrix:
        """Independent samples, one to a row."""
        return rng.standard_normal((rows, len(self.vertices))) @ self._solution

    def sample_covariance(self, rows: int, rng: np.random.Generator) -> Covariance:
        """Distributed exactly as `Covariance.of(self.sample(rows, rng))`, at a cost that ignores `rows`.

        The scatter matrix of the noise is Wishart, and Bartlett's decomposition draws its root.
        """
        n = len(self.vertices)
        if rows <= n:
            raise InputError(f"a covariance of {n} variables needs more than {n} samples, not {rows}")
        root = np.triu(rng.standard_normal((n, n)), 1)
        np.fill_diagonal(root, np.sqrt(rng.chisquare(rows - 1 - np.arange(n))))
        return Covariance(root @ self._solution, rows)

    @cached_property
    def _column(self) -> Mapping[Vertex, int]:
        return {vertex: column for column, vertex in enumerate(self.vertices)}

    @cached_property
    def _weights(self) -> Matrix:
        """W, with the weight of x → y in row x and column y."""
        matrix = np.zeros((len(self.vertices),) * 2)
        for (x, y), weight in self.weights.items():
            matrix[self._column[x], self._column[y]] = weight
        return matrix

    @cached_property
    def _solution(self) -> Matrix:
        """What turns a row of standard noise into a sample: X = XW + ε gives X = ε(I − W)⁻¹."""
        try:
            inverse = np.linalg.inv(np.eye(len(self.vertices)) - self._weights)
        except np.linalg.LinAlgError:
            raise InputError("the equations have no unique solution: the SCM is not simple") from None
        return np.asarray(np.diag([self.noise[vertex] for vertex in self.vertices]) @ inverse)


def _is_solvable(weights: Matrix) -> bool:
    """det(I − W) against the size of its terms. Eigenvalues make that independent of the units."""
    gains = np.linalg.eigvals(weights)
    return bool(np.prod(np.abs(1 - gains) / (1 + np.abs(gains))) > 1e-13)
