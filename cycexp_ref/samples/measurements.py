"""A table of real measurements as a laboratory.

A learner reads only the experiments that it orders, and it orders a stage from what came before.
So rows of a later stage, or of an experiment that nobody asked for, cannot change a plan.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from cycexp_ref.samples.covariance import Covariance, Matrix, fewest_rows, fisher_z, p_value
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.vertices import OBSERVATION, Experiment, Vertex, in_order

# No instrument measures to nine digits, so columns that agree that well were computed from each other.
_COLLINEAR = 1e-9
# Targets are refused as not independent only on evidence that chance does not produce.
_NOT_BY_CHANCE = 1e-9


@dataclass(frozen=True)
class Measurements:
    """Each experiment's rows, with a column per variable."""

    variables: tuple[str, ...]
    rows: Mapping[Experiment, Matrix]

    def covariance(self, do: Experiment) -> Covariance | None:
        """A source for SampleLaboratory. It refuses rows that the tests cannot use."""
        if do and do not in self.rows:
            return None
        where = f"the experiment {cell_text(do)!r}" if do else "the observations"
        self._check_enough(do, where)
        self._check_varying(do, where)
        # Sorting makes even the rounding errors independent of the order of the rows.
        data = self.rows[do][np.lexsort(self.rows[do].T)]
        # One unit per variable serves all experiments, and keeps squares within floating-point range.
        covariance = Covariance.of(data / np.abs(self.rows[OBSERVATION]).max(axis=0))
        self._check_distinct(covariance, where)
        self._check_randomized(covariance, do, where)
        return covariance

    def _check_enough(self, do: Experiment, where: str) -> None:
        found, needed = len(self.rows.get(do, ())), fewest_rows(len(self.variables))
        if found < needed:
            hint = "" if do else " (an observation leaves 'intervened' empty)"
            raise InputError(
                f"too few rows in {where}: found {found}, but {len(self.variables)} variables need at least "
                f"{needed}, and many more for a reliable answer{hint}"
            )

    def _check_varying(self, do: Experiment, where: str) -> None:
        for name, column in zip(self.variables, self.rows[do].T, strict=True):
            if column.min() == column.max():
                reason = "a target must be randomized, not held fixed" if name in do else "it must vary"
                raise InputError(f"column {name!r} is constant in {where}: {reason}")

    def _check_distinct(self, covariance: Covariance, where: str) -> None:
        if names := [repr(self.variables[column]) for column in covariance.collinear(_COLLINEAR)]:
            fault = "duplicates, up to their units" if len(names) == 2 else "linear functions of each other"
            raise InputError(
                f"columns {', '.join(names[:-1])} and {names[-1]} are {fault} in {where}: "
                "each variable needs noise of its own"
            )

    def _check_randomized(self, covariance: Covariance, do: Experiment, where: str) -> None:
        for i, j in combinations([i for i, name in enumerate(self.variables) if name in do], 2):
            correlation = covariance.correlations[i, j]
            if p_value(fisher_z(correlation, covariance.rows, 0)) < _NOT_BY_CHANCE:
                raise InputError(
                    f"columns {self.variables[i]!r} and {self.variables[j]!r} have correlation "
                    f"{correlation:.2f} in {where}: each target must be randomized on its own"
                )


def cell_text(targets: Iterable[Vertex]) -> str:
    """An experiment, as the column `intervened` spells it."""
    return ";".join(map(str, in_order(targets)))
