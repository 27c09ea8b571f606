"""What an audit finds, and its record as JSON."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from cycexp_ref.claims.model import Claim, Verdict
from cycexp_ref.spec.graph import DG

RECORD_VERSION = 1

# The values that make a claim false, by name. `graph` is a DG where the claim has one.
Counterexample: TypeAlias = Mapping[str, object]


@dataclass(frozen=True)
class Evidence:
    """One way in which a claim was checked."""

    method: Literal["example", "exhaustive", "sampled", "sat"]
    # The largest size covered.
    vertices: int
    # The instances that met the premise; for SAT, the formulas.
    cases: int
    # What was covered, in words that "on up to n vertices" can follow.
    scope: str
    # For SAT: whether an independent checker verified the solver's proofs.
    certified: bool | None = None


@dataclass(frozen=True)
class Finding:
    """A claim, the evidence, and the smallest counterexample if there is one."""

    claim: Claim
    evidence: tuple[Evidence, ...]
    counterexample: Counterexample | None
    # What was tried and gave no evidence, such as a proof that ran out of time.
    notes: tuple[str, ...] = ()

    @property
    def verdict(self) -> Verdict:
        return "holds" if self.counterexample is None else "refuted"

    @property
    def as_recorded(self) -> bool:
        """Whether the verdict is the recorded one."""
        return self.verdict == self.claim.recorded


def record(findings: Sequence[Finding]) -> dict[str, object]:
    """The audit record. Sets and graphs in it are left for the JSON writer."""
    return {"version": RECORD_VERSION, "claims": [_entry(finding) for finding in findings]}


def _entry(finding: Finding) -> dict[str, object]:
    claim, counterexample = finding.claim, finding.counterexample
    if counterexample is not None and isinstance(graph := counterexample.get("graph"), DG):
        rest = {name: value for name, value in counterexample.items() if name != "graph"}
        counterexample = rest | {"vertices": graph.order, "edges": graph.edges}
    return {
        "id": claim.id,
        "where": claim.where,
        "statement": claim.statement,
        "reading": claim.reading,
        "depends_on": claim.depends_on,
        "verdict": finding.verdict,
        "counterexample": counterexample,
        "repaired_by": claim.repaired_by,
        "evidence": [
            {name: value for name, value in vars(evidence).items() if value is not None}
            for evidence in finding.evidence
        ],
        "notes": finding.notes,
    }
