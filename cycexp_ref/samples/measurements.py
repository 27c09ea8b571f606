"""A table of real measurements as a laboratory.

A learner reads only the experiments that it orders, and it orders a stage from what came before.
So rows of a later stage, or of an experiment that nobody asked for, cannot change a plan.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from cycexp_ref.samples.covariance import (
    Covariance,
    Matrix,
    critical_z,
    fewest_rows,
    fisher_z,
    p_value,
    triangular,
)
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.vertices import OBSERVATION, Experiment, Vertex, in_order

# No instrument measures to nine digits, so columns that agree that well were computed from each other.
_COLLINEAR = 1e-9
# The pooled likelihood works with squares, which leaves it fewer digits.
_COLLINEAR_POOLED = 1e-7
# Targets are refused as not independent only on evidence that chance does not produce.
_NOT_BY_CHANCE = 1e-9
# A target's spread, as a share of its own noise: below the first it is faint, and below the second too faint.
_FAINT, _TOO_FAINT = 0.5, 0.25

_HELD = "this method needs a target to be randomized, not held fixed; --method pooled takes knockouts"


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

    def faint(self, do: Experiment, share: float = _FAINT) -> list[str]:
        """The targets that vary much less than their own noise does where they are left alone."""
        spreads = (self.rows[do] / self._sizes).std(axis=0)
        small = spreads <= share * self._own_noise + 1e-14
        return [name for name, is_small in zip(self.variables, small, strict=True) if is_small and name in do]

    def held(self, do: Experiment, share: float = _FAINT) -> list[str]:
        """The targets that are constant up to read noise: they are faint, and nothing responds to them."""
        if not (faint := self.faint(do, share)):
            return []
        data = _standardized(self.rows[do] / self._sizes)
        z = np.abs(data.T @ data)[:, [name not in do for name in self.variables]] * math.sqrt(len(data))
        responds = z.max(axis=1, initial=0) > critical_z(1e-4 / len(self.variables))
        return [name for name in faint if not responds[self.variables.index(name)]]

    def drifting(self, do: Experiment) -> list[str]:
        """The variables whose neighboring rows are alike, as in batches. Sorted rows show nothing."""
        data = _standardized(self.rows[do] / self._sizes)
        steps = np.diff(data, axis=0)
        if ((steps >= 0).all(axis=0) != (steps <= 0).all(axis=0)).any():
            return []
        products = data[1:] * data[:-1]
        alike = products.sum(axis=0) > critical_z(1e-6) * np.linalg.norm(products, axis=0)
        return [name for name, is_alike in zip(self.variables, alike, strict=True) if is_alike]

    def denoised(self) -> dict[Experiment, Matrix]:
        """All the rows, for a model that pools them. A target that is held loses its read noise."""
        self._check_enough_in_all()
        rows = {do: data / self._sizes for do, data in self.rows.items()}
        for do, data in rows.items():
            held = [self.variables.index(name) for name in self.held(do)]
            data[:, held] = np.sort(data[:, held], axis=0).mean(axis=0)
        for column, name in enumerate(self.variables):
            free = [data for do, data in rows.items() if name not in do]
            if np.ptp(np.concatenate([data[:, column] for data in free or rows.values()])) == 0:
                where = "wherever it is not a target" if free else "throughout"
                raise InputError(f"column {name!r} is constant {where}: leave it out with --ignore")
        self._check_distinct(Covariance.of(np.vstack(list(rows.values()))), "the table", _COLLINEAR_POOLED)
        return rows

    @cached_property
    def _sizes(self) -> Matrix:
        """Dividing by these keeps squares within floating-point range."""
        largest = np.max([np.abs(data).max(axis=0) for data in self.rows.values()], axis=0)
        return np.where(largest > 0, largest, 1)

    @cached_property
    def _own_noise(self) -> Matrix:
        """Each variable's spread given all the others, which its noise exceeds, or 0 if too few rows show it.

        The observations say so if they can, so that further rows do not change a plan.
        """
        n, noise = len(self.variables), np.zeros(len(self.variables))
        enough = len(self.rows.get(OBSERVATION, ())) >= fewest_rows(n)
        roots = {
            do: Covariance.of(self.rows[do] / self._sizes) for do in ([OBSERVATION] if enough else self.rows)
        }
        for column, name in enumerate(self.variables):
            free = [covariance for do, covariance in roots.items() if name not in do]
            if (freedom := sum(covariance.rows - 1 for covariance in free) - n + 1) > 1:
                root = triangular(
                    np.roll(np.vstack([covariance.root for covariance in free]), -column - 1, axis=1)
                )
                noise[column] = abs(root[-1, -1]) / math.sqrt(freedom)
        return noise

    def _check_enough_in_all(self) -> None:
        n = len(self.variables)
        counts = {
            f"where {x!r} is not a target": sum(len(data) for do, data in self.rows.items() if x not in do)
            for x in self.variables
        }
        total = sum(map(len, self.rows.values()))
        for where, found in {"in the table": total, **{k: v for k, v in counts.items() if v}}.items():
            if found < fewest_rows(n):
                raise _too_few(where, found, n)

    def _check_enough(self, do: Experiment, where: str) -> None:
        if (found := len(self.rows.get(do, ()))) < fewest_rows(len(self.variables)):
            hint = "" if do else " (an observation has no target; --method pooled needs none)"
            raise _too_few(f"in {where}", found, len(self.variables), hint)

    def _check_varying(self, do: Experiment, where: str) -> None:
        for name, column in zip(self.variables, self.rows[do].T, strict=True):
            if column.min() == column.max():
                reason = _HELD if name in do else "it must vary"
                raise InputError(f"column {name!r} is constant in {where}: {reason}")
        for name in self.held(do, _TOO_FAINT) if do else ():
            raise InputError(f"column {name!r} is constant up to read noise in {where}: {_HELD}")

    def _check_distinct(self, covariance: Covariance, where: str, tolerance: float = _COLLINEAR) -> None:
        if names := [repr(self.variables[column]) for column in covariance.collinear(tolerance)]:
            fault = "duplicates, up to their units" if len(names) == 2 else "linear functions of each other"
            raise InputError(
                f"columns {', '.join(names[:-1])} and {names[-1]} are {fault} in {where}: "
                "each variable needs noise of its own"
            )

    def _check_randomized(self, covariance: Covariance, do: Experiment, where: str) -> None:
        for i, j in combinations([i for i, name in enumerate(self.variables) if name in do], 2):
            correlation = covariance.correlations[i, j]
            if p_value(fisher_z(correlation, covariance.rows, 0)) < _NOT_BY_CHANCE:
                x, y = self.variables[i], self.variables[j]
                cause = (
                    "both shift along the rows, which points to a batch effect; center each batch on its mean"
                    if {x, y} <= set(self.drifting(do))
                    else "either a batch effect moves both, or each was not set in full and on its own"
                )
                raise InputError(
                    f"the targets in columns {x!r} and {y!r} have correlation {correlation:.2f} "
                    f"in {where}: {cause}"
                )


def cell_text(targets: Iterable[Vertex]) -> str:
    """An experiment, as the column `intervened` spells it."""
    return ";".join(map(str, in_order(targets)))


def _too_few(where: str, found: int, n: int, hint: str = "") -> InputError:
    return InputError(
        f"too few rows {where}: found {found}, but {n} variables need at least {fewest_rows(n)}, "
        f"and many more for a reliable answer{hint}"
    )


def _standardized(data: Matrix) -> Matrix:
    """Centered columns of length 1, or 0 if they are constant."""
    centered = (data - data.mean(axis=0)) * (np.ptp(data, axis=0) > 0)
    return np.asarray(centered / np.maximum(np.linalg.norm(centered, axis=0), 1e-300))
