"""What a claim is."""

import inspect
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from cycexp_ref.claims.circuits import ClaimCircuit
from cycexp_ref.claims.domains import GRAPHS, Domain, Member
from cycexp_ref.spec.arguments import RULES, Rule
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Experiment

Verdict: TypeAlias = Literal["holds", "refuted"]


class Identifies(NamedTuple):
    """The statement that these experiments leave the graph alone in its class, on up to 5 vertices.

    It is left for the audit to settle, which does so at once for all graphs that share a design.
    """

    graph: DG
    experiments: Sequence[Experiment]
    rule: Rule


class Case(NamedTuple):
    """One instance of a claim whose premise is met, and the values that name the instance."""

    holds: bool | Identifies
    details: Mapping[str, object]


Predicate: TypeAlias = Callable[..., Iterable[Case] | bool | None]


def case(holds: bool | Identifies, /, **details: object) -> Case:
    """Whether the conclusion holds for one choice of the quantifiers, which the keywords name."""
    return Case(holds, details)


@dataclass(frozen=True)
class Claim:
    """A statement, and the plain predicate that is its form of record."""

    id: str
    statement: str
    predicate: Predicate
    over: Domain
    where: str
    reading: str
    depends_on: tuple[str, ...]
    repaired_by: str | None
    circuit: ClaimCircuit | None

    @property
    def recorded(self) -> Verdict:
        """The verdict that an audit is expected to reach."""
        return "refuted" if self.repaired_by else "holds"

    @cached_property
    def rules(self) -> tuple[Rule | None, ...]:
        """Both rules, or only None if the statement does not vary with the rule."""
        return RULES if "rule" in inspect.signature(self.predicate).parameters else (None,)

    def cases(self, member: Member, rule: Rule | None) -> Iterator[Case]:
        """The cases for one member of the domain."""
        result = self.predicate(member) if rule is None else self.predicate(member, rule=rule)
        for item in _everything_in(result):
            found = item if isinstance(item, Case) else case(item)
            if not isinstance(found.holds, bool | Identifies | np.bool_):
                raise InputError(
                    f"the claim {self.id!r} gave {found.holds!r}: "
                    "return a Boolean or None, or yield case(Boolean, ...)"
                )
            yield found


def _everything_in(result: Any) -> Iterator[Any]:
    """What a predicate yields, and then what it returns: a generator can do both."""
    if isinstance(result, Generator):
        result = yield from result
    if isinstance(result, Iterator | list):
        yield from result
    elif result is not None:
        yield result


def claim(
    id: str,
    *,
    where: str = "",
    reading: str = "",
    depends_on: Sequence[str] = (),
    over: Domain = GRAPHS,
    repaired_by: str | None = None,
    circuit: ClaimCircuit | None = None,
) -> Callable[[Predicate], Claim]:
    """Turn a predicate into a claim. The first paragraph of its docstring is the statement."""
    if not isinstance(id, str) or not id:
        raise InputError(f'a claim needs an id, as in @claim("my-conjecture"), not {id!r}')

    def declare(predicate: Predicate) -> Claim:
        statement = " ".join((inspect.getdoc(predicate) or id).split("\n\n")[0].split())
        return Claim(id, statement, predicate, over, where, reading, tuple(depends_on), repaired_by, circuit)

    return declare
