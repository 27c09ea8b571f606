"""Experiments, boiled down to what a linear Gaussian model can see of them."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from cycexp_ref.samples.covariance import Covariance, Matrix
from cycexp_ref.spec.vertices import Edge, Experiment, Vertex, in_order

Mask: TypeAlias = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Pool:
    """The first axis of each array runs over the experiments, and the others over the variables.

    With `levels`, a variable has one intercept throughout, so that differences between the means of
    experiments are evidence. Without, each experiment has its own, and a batch effect does no harm.
    """

    variables: Sequence[Vertex]
    experiments: Sequence[Experiment]
    data: Sequence[Matrix]
    levels: bool = False

    @classmethod
    def of(cls, variables: Sequence[Vertex], rows: Mapping[Experiment, Matrix]) -> "Pool":
        """A variable's unit becomes its spread given all the others, so that weights are of order 1."""
        experiments = in_order(rows)
        # Sorting makes even the rounding errors independent of the order of the rows.
        data = [rows[do][np.lexsort(rows[do].T)] for do in experiments]
        whole = np.vstack(data)
        size = np.abs(whole).max(axis=0)
        center, unit = (whole / size).mean(axis=0), Covariance.of(whole / size).own_spreads
        return cls(variables, experiments, [(part / size - center) / unit for part in data])

    @property
    def n(self) -> int:
        return len(self.variables)

    @cached_property
    def free(self) -> Mask:
        """Whether a variable keeps its equation, by not being a target."""
        return np.array([[x not in do for x in self.variables] for do in self.experiments])

    def edges_of(self, mask: Mask) -> list[Edge]:
        """The edges x → y that are marked in row y and column x, in order."""
        return [(self.variables[x], self.variables[y]) for x, y in np.argwhere(mask.T)]

    def mask_of(self, edges: Set[Edge]) -> Mask:
        return np.array([[(x, y) in edges for x in self.variables] for y in self.variables])

    @cached_property
    def rows(self) -> Matrix:
        return np.array([len(data) for data in self.data], dtype=float)

    @cached_property
    def counts(self) -> Matrix:
        """The rows that count as evidence. An intercept of its own costs an experiment one."""
        return self.rows if self.levels else self.rows - 1

    @cached_property
    def modeled(self) -> Mask:
        """The variables whose equation some experiment shows."""
        return np.asarray(self.counts @ self.free > 0)

    @cached_property
    def means(self) -> Matrix:
        return np.array([data.mean(axis=0) for data in self.data])

    @cached_property
    def within(self) -> Matrix:
        """Each experiment's scatter matrix about its own mean."""
        return np.array([(data - m).T @ (data - m) for data, m in zip(self.data, self.means, strict=True)])

    @cached_property
    def shares(self) -> Matrix:
        """In row y, each experiment's share of the rows where y is free."""
        return np.asarray(self.free.T * self.rows / np.maximum(self.rows @ self.free, 1)[:, None])

    @cached_property
    def scatter(self) -> Matrix:
        return self.by_equation(self.within, self.means)

    def by_equation(self, within: Matrix, means: Matrix) -> Matrix:
        """For each variable y, the scatter matrix S_y of all the rows where y is free."""
        total = np.tensordot(self.free.T, within, 1)
        if self.levels:
            shifts = self.shifts(means)
            total += shifts.mT @ shifts
        return total

    def shifts(self, means: Matrix) -> Matrix:
        """For each y, how the experiments where it is free differ from their common mean, times √rows."""
        apart = means - (self.shares @ means)[:, None]
        return np.asarray(apart * np.sqrt(self.free.T * self.rows)[:, :, None])
