"""One variable's equation, estimated from many experiments at once.

A variable y has the same equation in every experiment that leaves it alone. An *instrument* of such
an experiment is a variable that y does not influence there, so it is independent of y's noise.
Two-stage least squares keeps only the part of the data that the instruments explain, and regresses
on that. Where all the regressors are instruments, this is the ordinary regression. Where some are
not, it avoids the bias that feedback would give the ordinary one.
"""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from cycexp_ref.samples.covariance import Covariance

# Instruments that explain less than this share of a column's length say nothing about it.
_UNEXPLAINED = 1e-11


class PooledRegression:
    """Of the column y, over experiments that each come with the columns of their instruments."""

    def __init__(self, y: int, experiments: Sequence[tuple[Covariance, Sequence[int]]]) -> None:
        self._y = y
        self._freedom = sum(covariance.rows - 1 for covariance, _ in experiments)
        self._whole = np.vstack([covariance.root for covariance, _ in experiments])
        self._explained = np.vstack(
            [np.linalg.qr(c.root[:, list(instruments)]).Q.T @ c.root for c, instruments in experiments]
        )

    def select(self, start: Iterable[int], *, keep: float, add: float) -> dict[int, float]:
        """The regressors that stepwise selection ends on, with their z-statistics.

        The weakest goes if its statistic is below `keep`. Failing that, the strongest of the other
        columns comes in if its statistic is above `add`.
        """
        chosen, seen = frozenset(start), set()
        while True:
            seen.add(chosen)
            z = self.statistics(sorted(chosen))
            weakest = min(sorted(chosen), key=z.__getitem__, default=None)
            strongest = max(sorted(set(range(len(z))) - chosen), key=z.__getitem__)
            if weakest is not None and z[weakest] < keep:
                chosen -= {weakest}
            elif z[strongest] > add and chosen | {strongest} not in seen:
                chosen |= {strongest}
            else:
                return {column: z[column] for column in sorted(chosen)}

    def statistics(self, regressors: list[int]) -> list[float]:
        """For each column, |z| of its weight: as one of the regressors, or else if it joined them."""
        explained, y = self._explained, self._y
        basis, root = np.linalg.qr(explained[:, regressors])
        inverse = np.linalg.inv(root)
        weights = inverse @ (basis.T @ explained[:, y])
        residual = self._whole[:, y] - self._whole[:, regressors] @ weights
        noise = np.linalg.norm(residual) / math.sqrt(self._freedom - len(regressors))

        rest = explained - basis @ (basis.T @ explained)
        lengths = np.linalg.norm(rest, axis=0)
        lengths[lengths <= _UNEXPLAINED * np.linalg.norm(self._whole, axis=0)] = math.inf
        z = rest[:, y] @ rest / lengths
        z[regressors] = weights / np.linalg.norm(inverse, axis=1)
        z[y] = 0
        return list(np.abs(z / noise).tolist())
