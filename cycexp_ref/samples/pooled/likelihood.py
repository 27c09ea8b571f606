"""The likelihood of a linear cyclic model over many experiments, and its maximum for one graph.

Write the equation of y as w_y · X = standard noise, so that W = (I − B)/σ. The edge x → y is the entry
W[y, x]. An experiment cuts the system: it replaces each target's row by that of the identity. Given the
targets, whose values may be anything, −2 log-likelihood is a constant plus the *deviance*

    Σ_y w_y' S_y w_y  −  2 Σ_experiments rows · log |det(the cut W)|.

The first sum is least squares. The second is what feedback adds: in a DAG it holds only the σ.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from cycexp_ref.samples.covariance import Matrix
from cycexp_ref.samples.pooled.pool import Mask, Pool

_STEPS = 40
# A fit ends when a step would gain less deviance than this.
_CONVERGED = 0.02
# Added to the information, this gives a weight of which the data say nothing a standard error of 10.
_RIDGE = 0.01


class Additions(NamedTuple):
    """For each entry of W that is held at zero, what to expect if it were set free."""

    weight: Matrix
    variance: Matrix
    # In [y, x, i], how far parameter i would fall for each unit that W[y, x] rises.
    displaced: Matrix


@dataclass(frozen=True, eq=False)
class Fit:
    """`edges` is laid out as W is, and is False on the diagonal."""

    pool: Pool
    edges: Mask
    w: Matrix

    @cached_property
    def deviance(self) -> float:
        squares = np.vdot(self.w, self._moments)
        volumes = np.linalg.slogdet(self._cut).logabsdet
        return float(squares - 2 * self.pool.counts @ volumes) if np.isfinite(volumes).all() else math.inf

    @cached_property
    def parameters(self) -> tuple[NDArray[np.intp], ...]:
        """The rows and the columns of the entries that are fitted: the edges and the diagonal."""
        return np.nonzero(self.edges | np.diag(self.pool.modeled))

    @cached_property
    def responses(self) -> Matrix:
        """In [experiment, x, y], the change of x for a unit of y's noise, or of y if it is a target."""
        return np.asarray(np.linalg.inv(self._cut))

    @cached_property
    def covariance(self) -> Matrix:
        """Of the parameters, from the expected information."""
        information = self._least_squares(self._expected_scatter) + self._feedback
        return np.asarray(np.linalg.inv(information + _RIDGE * np.eye(len(information))))

    @cached_property
    def strengths(self) -> Matrix:
        """Wald's z² of each edge: about the deviance that its loss would cost."""
        squares = np.zeros_like(self.w)
        squares[self.parameters] = self.w[self.parameters] ** 2 / np.abs(self.covariance.diagonal())
        return squares

    @cached_property
    def additions(self) -> Additions:
        """Rao's score test of every missing edge at once. It allows for the change of all other weights."""
        (y, x), a, scatter = self.parameters, self._noise_responses, self._expected_scatter
        weighted = self.pool.counts[:, None, None] * a
        shared = a[:, x, :].transpose(1, 2, 0) @ weighted[:, :, y].transpose(2, 0, 1)
        shared[np.arange(len(y)), y] += scatter[y, x]
        shared = shared.reshape(len(y), -1).T
        displaced = shared @ self.covariance
        own = scatter.diagonal(axis1=1, axis2=2) + (weighted * a).sum(axis=0).T
        left = np.maximum(own - (shared * displaced).sum(axis=1).reshape(own.shape), 0) + _RIDGE
        slope = self._slope - (displaced @ self._slope[y, x]).reshape(own.shape)
        return Additions(slope / left, 1 / left, displaced.reshape(*own.shape, -1))

    @cached_property
    def sources(self) -> list[Matrix]:
        """Each experiment's rows, centered, with the residual in place of each variable that is free.

        If the model is right, these columns are independent.
        """
        pool = self.pool
        return [
            (data - mean) @ cut.T for data, mean, cut in zip(pool.data, pool.means, self._cut, strict=True)
        ]

    @cached_property
    def missing(self) -> Mask:
        """The edges that could be added."""
        return np.asarray(~self.edges & ~np.eye(self.pool.n, dtype=bool) & self.pool.modeled[:, None])

    def maximized(self, hopeless: float = math.inf) -> "Fit":
        """Newton's method from here, damped where it overshoots.

        It gives up once the deviance is unlikely to come below `hopeless`.
        """
        fit, damping = self, 0.0
        squares = self._least_squares(self.pool.scatter) + _RIDGE * np.eye(len(self.parameters[0]))
        for _ in range(_STEPS):
            slope, curvature = fit._slope[self.parameters], (1 + damping) * squares + fit._feedback
            try:
                np.linalg.cholesky(curvature)
                step = np.asarray(np.linalg.solve(curvature, slope))
            except np.linalg.LinAlgError:
                damping = 4 * damping + 0.05
                continue
            gain = step @ slope
            if gain < _CONVERGED or (damping < 0.05 and fit.deviance - 4 * gain > hopeless):
                break
            moved = fit.moved(step)
            if moved.deviance < fit.deviance:
                fit, damping = moved, damping / 8
            else:
                damping = 4 * damping + 0.05
        return fit

    def moved(self, step: Matrix) -> "Fit":
        w = self.w.copy()
        w[self.parameters] += step
        return Fit(self.pool, self.edges, w)

    @cached_property
    def _cut(self) -> Matrix:
        return np.where(self.pool.free[:, :, None], self.w, np.eye(self.pool.n))

    @cached_property
    def _moments(self) -> Matrix:
        """S_y w_y, in row y."""
        return (self.pool.scatter @ self.w[:, :, None])[:, :, 0]

    @cached_property
    def _noise_responses(self) -> Matrix:
        return self.responses * self.pool.free[:, None, :]

    @cached_property
    def _slope(self) -> Matrix:
        """The gradient of the log-likelihood."""
        return np.asarray(self._noise_responses.T @ self.pool.counts - self._moments)

    def _least_squares(self, scatter: Matrix) -> Matrix:
        """The curvature that the first sum gives to each two parameters."""
        y, x = self.parameters
        return np.asarray(scatter[y, x][:, x] * (y[:, None] == y))

    @cached_property
    def _feedback(self) -> Matrix:
        """The curvature that the determinants give."""
        y, x = self.parameters
        total = np.zeros((len(y), len(y)))
        for count, responses in zip(self.pool.counts, self._noise_responses, strict=True):
            crossed = responses[:, y][x]
            total += count * crossed * crossed.T
        return total

    @cached_property
    def _expected_scatter(self) -> Matrix:
        """S_y as the model predicts it. Sampling error in the real one would pass for information."""
        pool, a = self.pool, self.responses
        sources = pool.within * (~pool.free[:, :, None] & ~pool.free[:, None, :])
        sources += (pool.counts[:, None] * pool.free)[:, :, None] * np.eye(pool.n)
        intercepts = (self.w * (pool.shares @ pool.means)).sum(axis=1)
        means = a @ np.where(pool.free, intercepts, pool.means)[:, :, None]
        return pool.by_equation(a @ sources @ a.mT, means[:, :, 0])


def fitted(pool: Pool, edges: Mask, w: Matrix, hopeless: float = math.inf) -> Fit:
    """The best weights for these edges that can be reached from w, whose rows may have any scale.

    If w has no unique solution in some experiment, they are sought from zero.
    """
    identity = np.eye(pool.n)
    for start in (w * (edges + identity), identity):
        squares = (start[:, None] @ pool.scatter @ start[:, :, None])[:, 0]
        scale = np.sqrt((pool.counts @ pool.free)[:, None] / np.maximum(squares, 1e-12))
        fit = Fit(pool, edges, np.where(pool.modeled[:, None], start * scale, identity))
        if math.isfinite(fit.deviance):
            break
    return fit.maximized(hopeless)
