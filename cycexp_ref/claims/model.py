"""What a claim is."""

import inspect
import re
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias, get_args

from cycexp_ref.claims.cases import Case, case
from cycexp_ref.claims.circuits import ClaimCircuit
from cycexp_ref.claims.domains import CONJECTURED, Domain, Member
from cycexp_ref.spec.arguments import RULES, Rule
from cycexp_ref.spec.errors import InputError

Verdict: TypeAlias = Literal["holds", "refuted"]
Predicate: TypeAlias = Callable[..., Iterable[Case] | Case | bool | None]

# The place of a claim of our own.
OURS = "not in the paper"

# From the gravest to the lightest.
Kind: TypeAlias = Literal["false as printed", "needs a reading", "a trap for implementers"]


class Cause(NamedTuple):
    """Why claims are refuted. One slip can refute several, and not every refutation is the authors' error."""

    kind: Kind
    summary: str

    @property
    def rank(self) -> int:
        return get_args(Kind).index(self.kind)


class Worked(NamedTuple):
    """A case to learn from, worked out from the paper. The audit fails if the claim does not yield it.

    `values` are some of its details. `told` words any case from its details: `{x}` is a value, and
    `{parent:is|is not}` chooses by a Boolean.
    """

    member: Member
    values: Mapping[str, object]
    told: str


class Without(NamedTuple):
    """The predicate with one premise dropped, and a member on which it then fails."""

    premise: str
    predicate: Predicate
    member: Member


@dataclass(frozen=True)
class Claim:
    """A statement, the plain predicate that is its form of record, and all else that is known of it."""

    id: str
    statement: str
    predicate: Predicate
    over: Domain
    where: str
    reading: str
    depends_on: tuple[str, ...]
    # The theorems of formal/Statements.v that prove it, or its negation, for every size.
    theorems: tuple[str, ...]
    circuit: ClaimCircuit | None
    # The size of the formulas under --prove: by default, and at most.
    sat_vertices: int
    sat_limit: int
    worked: Worked | None
    without: Without | None
    # For a false claim: the true one beside it, the reason, and values of the smallest counterexample.
    repaired_by: str | None
    cause: Cause | None
    fails_for: Mapping[str, object] | None

    def __hash__(self) -> int:
        return hash(self.id)

    @property
    def recorded(self) -> Verdict:
        """The verdict that an audit is expected to reach."""
        return "refuted" if self.repaired_by else "holds"

    @cached_property
    def places(self) -> tuple[str, ...]:
        """The numbered statements that `where` cites, as in "Lemma 39"."""
        return tuple(re.findall(r"(?:[A-Z][a-z]+ \d+|Equation \(\d+\))", self.where))

    @cached_property
    def rules(self) -> tuple[Rule | None, ...]:
        """Both rules, or only None if the statement does not vary with the rule."""
        return RULES if "rule" in inspect.signature(self.predicate).parameters else (None,)

    def cases(self, member: Member, rule: Rule | None) -> Iterator[Case]:
        """The cases for one member of the domain."""
        result = self.predicate(member) if rule is None else self.predicate(member, rule=rule)
        for item in _everything_in(result):
            yield item if isinstance(item, Case) else case(item)


def _everything_in(result: Any) -> Iterator[Any]:
    """What a predicate yields, and then what it returns: a generator can do both."""
    if isinstance(result, Generator):
        result = yield from result
    if isinstance(result, Iterator | list):
        yield from result
    elif result is not None:
        yield result


# Every claim so far. A module's names would lose a claim whose function name is used again.
DECLARED: list[Claim] = []


def claim(
    id: str,
    *,
    where: str = "",
    reading: str = "",
    depends_on: Sequence[str] = (),
    over: Domain = CONJECTURED,
    repaired_by: str | None = None,
    circuit: ClaimCircuit | None = None,
    theorems: Sequence[str] = (),
    sat_vertices: int = 8,
    sat_limit: int = 16,
    worked: Worked | None = None,
    without: Without | None = None,
    cause: Cause | None = None,
    fails_for: Mapping[str, object] | None = None,
) -> Callable[[Predicate], Claim]:
    """Turn a predicate into a claim. The first paragraph of its docstring is the statement."""
    if not isinstance(id, str) or not id:
        raise InputError(f'a claim needs an id, as in @claim("my-conjecture"), not {id!r}')

    def declare(predicate: Predicate) -> Claim:
        declared = Claim(
            id=id,
            statement=" ".join((inspect.getdoc(predicate) or id).split("\n\n")[0].split()),
            predicate=predicate,
            over=over,
            where=where,
            reading=reading,
            depends_on=tuple(depends_on),
            theorems=tuple(theorems),
            circuit=circuit,
            sat_vertices=sat_vertices,
            sat_limit=sat_limit,
            worked=worked,
            without=without,
            repaired_by=repaired_by,
            cause=cause,
            fails_for=fails_for,
        )
        DECLARED.append(declared)
        return declared

    return declare
