"""One experiment's covariance, and Fisher's z-test on it (section 7.3).

A cycle whose gain is close to 1 makes its variables huge and nearly collinear. Forming the
covariance matrix would square that bad conditioning, so only a square root of it is ever kept.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import NormalDist
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Matrix: TypeAlias = NDArray[np.float64]

# An exact covariance stands as a sample so large that the test sees correlations down to about 1e-9,
# which is well above rounding error.
EXACT_ROWS = 10**18


@dataclass(frozen=True, eq=False)
class Covariance:
    """Centered data, boiled down: `root.T @ root` is its scatter matrix. A column is a variable."""

    root: Matrix
    rows: int

    @classmethod
    def of(cls, data: Matrix) -> "Covariance":
        """From a table with a row per sample."""
        return cls(triangular(data - data.mean(axis=0)), len(data))

    @property
    def matrix(self) -> Matrix:
        """The covariance matrix itself, for reading. The tests do not use it."""
        return self.root.T @ self.root / (self.rows - 1)

    @cached_property
    def standardized(self) -> Matrix:
        """The root, with columns of length 1."""
        return unit_columns(self.root)

    @cached_property
    def correlations(self) -> Matrix:
        return self.standardized.T @ self.standardized

    @property
    def own_spreads(self) -> Matrix:
        """Each variable's standard deviation given all the others."""
        return np.asarray(1 / np.linalg.norm(np.linalg.inv(self.root), axis=1) / math.sqrt(self.rows - 1))

    def partial_correlations(self, columns: Sequence[int]) -> Matrix:
        """Of each two of the columns given the rest of them, from one inverse. The diagonal is −1."""
        inverse = unit_columns(np.linalg.inv(triangular(self.standardized[:, columns])).T)
        return -inverse.T @ inverse

    def collinear(self, tolerance: float) -> list[int]:
        """Columns of which a combination all but vanishes. Usually there are none."""
        if np.linalg.svd(self.standardized, compute_uv=False)[-1] > tolerance:
            return []
        combination = np.linalg.svd(self.standardized).Vh[-1]
        return [int(column) for column in np.flatnonzero(np.abs(combination) > 1e-6)]


def fewest_rows(variables: int) -> int:
    """What Fisher's z needs in order to test two variables given all the others."""
    return variables + 2


def fisher_z(correlation: float, rows: int, given: int) -> float:
    """Standard normal if the true partial correlation, given so many variables, is zero."""
    if abs(correlation) >= 1:
        return math.copysign(math.inf, correlation)
    return math.atanh(correlation) * math.sqrt(rows - given - 3)


def p_value(z: float) -> float:
    """Two-sided, for a standard normal statistic."""
    return math.erfc(abs(z) / math.sqrt(2))


def critical_z(level: float) -> float:
    """The statistic whose p-value is the level."""
    return -NormalDist().inv_cdf(level / 2)


def critical_correlation(level: float, rows: int, given: int) -> float:
    """The partial correlation whose p-value is the level."""
    return math.tanh(critical_z(level) / math.sqrt(rows - given - 3))


def triangular(columns: Matrix) -> Matrix:
    """The upper triangular matrix whose columns have the same inner products."""
    return np.asarray(np.linalg.qr(columns, mode="r"))


def unit_columns(columns: NDArray[np.floating]) -> Matrix:
    return np.asarray(columns / np.linalg.norm(columns, axis=0))
