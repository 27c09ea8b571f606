"""What an audit finds, and its record as JSON."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from cycexp_ref.claims.model import Claim, Verdict
from cycexp_ref.spec.graph import DG

RECORD_VERSION = 1

# The values that make a claim false, by name. `graph` is a DG where the claim has one.
Counterexample: TypeAlias = Mapping[str, object]


@dataclass(frozen=True)
class Evidence:
    """One way in which a claim was checked."""

    method: Literal["example", "exhaustive", "sampled", "sat", "proof"]
    # The largest size covered, or for samples the largest drawn. A proof has none.
    vertices: int | None
    # The instances that met the premise; for SAT, the formulas; for a proof, 1.
    cases: int
    # What was checked, in words.
    scope: str
    # For SAT: whether an independent checker verified the solver's proofs.
    certified: bool | None = None
    # For samples: how many members were drawn.
    samples: int | None = None
    # For a proof: the name in formal/Statements.v.
    theorem: str | None = None


@dataclass(frozen=True)
class Finding:
    """A claim, the evidence, and the smallest counterexample if there is one."""

    claim: Claim
    evidence: tuple[Evidence, ...]
    counterexample: Counterexample | None
    # What was tried and gave no evidence, such as a proof that ran out of time.
    notes: tuple[str, ...] = ()
    # Where this project disagrees with itself. A fault says nothing about the claim, and fails the audit.
    faults: tuple[str, ...] = ()

    @property
    def verdict(self) -> Verdict:
        return "holds" if self.counterexample is None else "refuted"

    @property
    def cases(self) -> int:
        """The instances that were checked one by one or as bit vectors."""
        return sum(evidence.cases for evidence in self.evidence if evidence.method not in ("sat", "proof"))

    @property
    def is_proved(self) -> bool:
        """Whether Coq checked the verdict in this run."""
        return any(evidence.method == "proof" for evidence in self.evidence)

    @property
    def as_recorded(self) -> bool:
        """Whether the verdict is the recorded one, and was reached without a fault."""
        return self.verdict == self.claim.recorded and not self.faults


def with_proofs(finding: Finding, checked: Collection[str]) -> Finding:
    """The finding with its claim's theorems as evidence, which Coq must have checked in this run."""
    if missing := [name for name in finding.claim.theorems if name not in checked]:
        return replace(finding, faults=(*finding.faults, f"Coq checked no theorem {', '.join(missing)}"))
    # A theorem supports the recorded verdict, and no other.
    if finding.verdict != finding.claim.recorded:
        return finding
    scope = "checked by Coq and coqchk, with no axiom"
    proofs = (Evidence("proof", None, 1, scope, theorem=name) for name in finding.claim.theorems)
    return replace(finding, evidence=(*finding.evidence, *proofs))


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
            {name: value for name, value in vars(evidence).items() if value is not None or name == "vertices"}
            for evidence in finding.evidence
        ],
        "notes": finding.notes,
        "faults": finding.faults,
        "cause": claim.cause and claim.cause._asdict(),
        "theorems": claim.theorems,
    }
