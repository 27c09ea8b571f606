"""Bounding a search by counted steps. Unlike a clock, that gives the same result on every run."""

from collections.abc import Callable
from typing import TypeAlias

# A search calls this with the rough number of operations of each costly step. It may raise to stop it.
Spend: TypeAlias = Callable[[int], None]


def unlimited(work: int) -> None:
    """A way to spend that never runs out."""


class OutOfSteps(Exception):
    """A search has used its allowance."""


def allowance(steps: int, part_of: Spend = unlimited) -> Spend:
    """A way to spend that raises OutOfSteps after so many. It may draw on a larger allowance."""

    def spend(work: int) -> None:
        nonlocal steps
        part_of(work)
        steps -= work
        if steps < 0:
            raise OutOfSteps

    return spend
