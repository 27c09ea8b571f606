"""What the targets alone show. No hidden confounder can bias that, since they are set from outside.

Where y is free, the effect of a target on y is the weighted sum of its effects on y's parents. That is one
linear equation in y's weights for each target of each experiment. A target that is held fixed gives its
equation through the means.
"""

import numpy as np

from cycexp_ref.samples.covariance import Matrix
from cycexp_ref.samples.pooled.pool import Mask, Pool

# A smaller effect, in standard errors, does not show that a target moves a variable.
_MOVED = 4


def llc(pool: Pool) -> tuple[Matrix, Matrix]:
    """B and its z-statistics, by least squares on those equations (Hyttinen, Eberhardt and Hoyer, 2012).

    Where they leave a weight open, a ridge takes it toward zero.
    """
    weights, z = np.zeros((2, pool.n, pool.n))
    for y, (effects, _) in enumerate(_equations(pool)):
        others = np.arange(pool.n) != y
        design = effects[:, others]
        solver = np.linalg.solve(design.T @ design + 10 * np.eye(pool.n - 1), design.T)
        weights[y, others] = solver @ effects[:, y]
        w = ~others - weights[y]
        noise = np.sqrt(abs(w @ pool.scatter[y] @ w) / max(pool.counts @ pool.free[:, y], 1))
        z[y, others] = weights[y, others] / (noise * np.linalg.norm(solver, axis=1) + 1e-9)
    return weights, z


def confirmation(pool: Pool, edges: Mask) -> Matrix:
    """|z| of each edge in those equations, with all the edges into its head as the unknowns."""
    z = np.zeros(edges.shape)
    for y, (effects, errors) in enumerate(_equations(pool)):
        # Taking chance for an effect would bring back the bias of ordinary regression.
        design = np.where(np.abs(effects) > _MOVED * errors, effects, 0) / errors[:, [y]]
        for x in np.flatnonzero(edges[y] & design.any(axis=0)):
            others = design[:, edges[y] & (np.arange(pool.n) != x)]
            own = design[:, x] - others @ np.linalg.lstsq(others, design[:, x])[0]
            # The targets must move x in a way that they move no mix of the other parents.
            if (length := np.linalg.norm(own)) > 0.1 * np.linalg.norm(design[:, x]):
                z[y, x] = abs(own @ (effects[:, y] / errors[:, y])) / length
    return z


def instrumented(pool: Pool, edges: Mask) -> Matrix:
    """W for a given graph by two-stage least squares, which needs no starting point.

    If the graph is right, whatever y cannot reach in an experiment is an instrument for y's equation.
    """
    reach = (edges & pool.free[:, :, None]) | np.eye(pool.n, dtype=bool)
    for _ in range(pool.n.bit_length()):
        reach = reach.astype(float) @ reach > 0
    w = np.eye(pool.n)
    for y in np.flatnonzero(edges.any(axis=1)):
        columns = [y, *np.flatnonzero(edges[y])]
        # A trace of ordinary regression decides what the instruments leave open.
        explained = 1e-3 * pool.scatter[y][np.ix_(columns, columns)]
        for scatter, reached in zip(pool.within[pool.free[:, y]], reach[pool.free[:, y], :, y], strict=True):
            own, shared = scatter[np.ix_(~reached, ~reached)], scatter[np.ix_(~reached, columns)]
            explained += shared.T @ np.linalg.solve(own + 1e-6 * np.eye(len(own)), shared)
        w[y, edges[y]] = -np.linalg.lstsq(explained[1:, 1:], explained[1:, 0])[0]
    return w


def _equations(pool: Pool) -> list[tuple[Matrix, Matrix]]:
    """For each y, a row per equation: the effects on all the variables, and their standard errors."""
    effects = []
    for data, mean, free in zip(pool.data, pool.means, pool.free, strict=True):
        basis, sizes, _ = np.linalg.svd((data - mean)[:, ~free], full_matrices=False)
        effects.append(basis[:, sizes > 1e-6].T @ (data - mean))
    # A small experiment borrows its variances from the others.
    squares = pool.within.diagonal(axis1=1, axis2=2)
    overall = np.vstack(list(pool.data)).var(axis=0)
    spreads = np.sqrt((squares + overall) / pool.rows[:, None])
    # A mean is compared with the common mean, which has an error too.
    of_means = np.maximum(spreads, np.sqrt(pool.rows @ spreads**2 / pool.rows.sum()))

    source = np.repeat(np.arange(len(effects)), [len(rows) for rows in effects])
    stacked, equations = np.vstack(effects), []
    for free, shifts in zip(pool.free.T, pool.shifts(pool.means), strict=True):
        usable, compared = free[source], free & pool.levels
        errors = np.vstack([spreads[source[usable]], of_means[compared]])
        equations.append((np.vstack([stacked[usable], shifts[compared]]), errors))
    return equations
