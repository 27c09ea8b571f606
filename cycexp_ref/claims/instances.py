"""One case of a claim to learn from, and one that fails when a premise is dropped."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from cycexp_ref.claims.cases import Case
from cycexp_ref.claims.domains import Member
from cycexp_ref.claims.model import Claim
from cycexp_ref.spec.arguments import Rule


class Instance(NamedTuple):
    """A member, a rule, and one of their cases."""

    member: Member
    rule: Rule | None
    case: Case

    @property
    def values(self) -> dict[str, object]:
        """All that names the instance. A case that shows a graph needs no other word on its member."""
        member, details = self.member, self.case.details
        about = {} if "graph" in details else getattr(member, "_asdict", lambda: {"graph": member})()
        return about | ({"rule": self.rule} if self.rule else {}) | dict(details)


def instances(claim: Claim, member: Member) -> Iterator[Instance]:
    return (Instance(member, rule, case) for rule in claim.rules for case in claim.cases(member, rule))


def includes(values: Mapping[str, object], expected: Mapping[str, object]) -> bool:
    return all(name in values and values[name] == value for name, value in expected.items())


def worked_instance(claim: Claim) -> Instance | None:
    """The case that the claim records. If it records none, a case from the middle of a small size."""
    if worked := claim.worked:
        return next(
            (one for one in instances(claim, worked.member) if includes(one.values, worked.values)), None
        )
    sweep = claim.over.default[0]
    n = max(sweep.sizes.start, min(sweep.sizes[-1], 4))
    keys = sweep.keys(n)
    members = (sweep.build(n, key) for key in islice(keys, len(keys) // 2, None))
    return next((one for member in members for one in instances(claim, member) if one.case.details), None)


def broken_instance(claim: Claim, member: Member | None = None) -> Instance | None:
    """A case that fails without the premise: of this member, or of the one that the claim records."""
    if not (without := claim.without):
        return None
    weakened = replace(claim, predicate=without.predicate)
    return next((one for one in instances(weakened, member or without.member) if not one.case), None)
