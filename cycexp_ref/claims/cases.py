"""One instance of a claim: whether it holds, and the values that name it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Experiment


class FaultError(Exception):
    """Two parts of this project disagree. That is no verdict on a claim."""


class Identifies(NamedTuple):
    """The statement that these experiments leave the graph alone in its class, on up to 5 vertices.

    It is left for the audit to settle, which does so at once for all graphs that share a design.
    """

    graph: DG
    experiments: Sequence[Experiment]
    rule: Rule

    def __bool__(self) -> bool:
        raise InputError("the audit settles an Identifies later, so it has no truth value: yield its case")


class Case(NamedTuple):
    """An instance whose premise is met. It is as true as its conclusion, so `all` and `and` work on it."""

    holds: bool | Identifies
    details: Mapping[str, object]

    def __bool__(self) -> bool:
        return bool(self.holds)


def case(holds: bool | Identifies, /, **details: object) -> Case:
    """Whether the conclusion holds for one choice of the quantifiers, which the keywords name."""
    if not isinstance(holds, (bool, Identifies, np.bool_)):
        raise InputError(f"{holds!r} is no verdict: return a Boolean or None, or yield case(Boolean, ...)")
    return Case(holds, details)


def as_printed(printed: int, coded: int) -> int:
    """A bound as a predicate transcribes it from the paper, which must be the one in `spec.bounds`."""
    if printed != coded:
        raise FaultError(f"spec.bounds gives {coded} where the paper's formula gives {printed}")
    return printed
