"""The errors that bad input raises, and the hint for a mistyped name."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """The input breaks an assumption. The message names the value and the assumption."""


class TooLargeError(InputError):
    """The work would take too long. The message names the limit and the way round it."""


def nearest(name: str, known: Iterable[str], cutoff: float = 0.6) -> list[str]:
    """The known names that are spelled most like an unknown one, whatever their case."""
    spellings: dict[str, list[str]] = {}
    for other in known:
        spellings.setdefault(other.lower(), []).append(other)
    return [
        other
        for near in get_close_matches(name.lower(), spellings, cutoff=cutoff)
        for other in spellings[near]
    ]
