"""The ways in which an implementation can fall short on one case."""

from typing import Literal, NamedTuple, TypeAlias

from cycexp_ref.conformance.cases import Json

Kind: TypeAlias = Literal[
    "wrong", "costly", "crash", "died", "hang", "malformed", "mutation", "skipped", "over-bound", "printed"
]

# The gravest first.
TITLES: dict[Kind, str] = {
    "wrong": "Wrong answer",
    "costly": "Too many or too large experiments",
    "crash": "Crash",
    "died": "The process died",
    "hang": "No answer (a hang or a timeout)",
    "malformed": "Malformed answer",
    "mutation": "The function mutates its input",
    "skipped": "Skipped by the implementation",
    "over-bound": "Valid, but over the paper's bound",
    "printed": "Stray prints",
}

# These fail only a strict check.
NOTES: frozenset[Kind] = frozenset({"over-bound", "printed"})

# The search goes on after these, or they could hide a wrong answer.
MINOR: frozenset[Kind] = NOTES | {"mutation", "skipped"}

# These cost a process each time, so the search never goes on after one.
FATAL: frozenset[Kind] = frozenset({"died", "hang"})


class Fault(NamedTuple):
    """What went wrong, with the answer if a well-formed one came."""

    kind: Kind
    detail: str
    answer: Json = None


def clipped(text: str, limit: int = 200) -> str:
    return text if len(text) <= limit else text[:limit] + "…"
