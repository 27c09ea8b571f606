"""An audit's findings as terminal text."""

import re
from collections import Counter
from collections.abc import Sequence

from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from cycexp_ref.audit.findings import Counterexample, Evidence, Finding
from cycexp_ref.claims.catalog import is_listed
from cycexp_ref.claims.instances import broken_instance, worked_instance
from cycexp_ref.claims.model import OURS, Cause, Claim
from cycexp_ref.runtime.escaping import printable, printable_lines
from cycexp_ref.views.instances import instance_text, value_text
from cycexp_ref.views.source import formal_source, predicate_source
from cycexp_ref.views.terminal import counted


def evidence_text(evidence: Evidence) -> str:
    """One piece of evidence, in full."""
    if evidence.method == "proof":
        return f"proof: {evidence.theorem}, {evidence.scope}"
    if evidence.method == "sat":
        checked = "proofs verified" if evidence.certified else "the solver's word"
        amount = f"{counted(evidence.cases, 'formula')}, {checked}"
    else:
        amount = counted(evidence.cases, "case")
    if evidence.method == "sampled":
        return f"sampled: {evidence.scope} ({amount})"
    return f"{evidence.method}, to {evidence.vertices} vertices: {evidence.scope} ({amount})"


def evidence_summary(finding: Finding) -> str:
    """The largest size that each method covered. Samples cover no size. A refutation gives its kind."""
    if finding.verdict == "refuted":
        kind = finding.claim.cause.kind if finding.claim.cause else "a counterexample"
        return f"proved, {kind}" if finding.is_proved else kind
    reached = {
        "certified" if evidence.certified else evidence.method: evidence.vertices
        for evidence in sorted(finding.evidence, key=lambda evidence: evidence.vertices or 0)
    }
    words = {"proof": "proved", "example": "example", "exhaustive": "all ≤{}"}
    words |= {"certified": "certified ≤{}", "sat": "SAT ≤{}"}
    parts = [word.format(reached[method]) for method, word in words.items() if method in reached]
    samples = [counted(each.samples, "sample") for each in finding.evidence if each.samples]
    return ", ".join(parts if finding.is_proved else parts + samples)


def place_text(claim: Claim) -> str:
    """The first statement that a claim cites, or else its section."""
    if claim.places:
        return claim.places[0]
    return "ours" if claim.where == OURS else re.sub(r"^([0-9.]+)(,.*)?$", r"Section \1", claim.where)


def by_cause(findings: Sequence[Finding]) -> dict[Cause | None, list[Finding]]:
    """The refutations, those of the gravest kind first. An unexpected one has no cause, and leads."""
    groups: dict[Cause | None, list[Finding]] = {}
    for finding in findings:
        if finding.counterexample is not None:
            groups.setdefault(finding.claim.cause, []).append(finding)
    return dict(sorted(groups.items(), key=lambda group: group[0].rank if group[0] else -1))


def causes_text(findings: Sequence[Finding]) -> str:
    """How many causes of each kind stand behind the refutations."""
    kinds = Counter(cause.kind for cause in by_cause(findings) if cause)
    return f"{counted(kinds.total(), 'cause')} ({'; '.join(f'{kind}: {n}' for kind, n in kinds.items())})"


def lesson(finding: Finding) -> list[tuple[str, str]]:
    """For a claim that stands: a worked instance, and what breaks when a premise is dropped."""
    claim, rows = finding.claim, []
    if finding.verdict == "holds" and not finding.faults and is_listed(claim):
        if worked := worked_instance(claim):
            rows.append(("Instance", instance_text(claim, worked)))
        if claim.without and (broken := broken_instance(claim)):
            told = instance_text(claim, broken)
            rows.append(("Premise", f'Drop "{claim.without.premise}", and it fails. {told}'))
    return rows


class Rows:
    """The table of verdicts a row at a time, so that each can be shown as it is reached."""

    def __init__(self, claims: Sequence[Claim], evidence_width: int = 23) -> None:
        self._evidence_width = evidence_width
        self._id_width = max(len(printable(claim.id)) for claim in claims)
        self._place_width = max(len(printable(place_text(claim))) for claim in claims)
        self.heading = self._row("Claim", "Place", Text("Verdict"), "Evidence (vertices)", "Cases", "Theorem")
        self.heading.stylize("bold")

    def row(self, finding: Finding) -> Text:
        claim, evidence = finding.claim, evidence_summary(finding)
        cases, theorem = f"{finding.cases:,}", claim.theorems[0] if claim.theorems else ""
        return self._row(claim.id, place_text(claim), _verdict(finding), evidence, cases, theorem)

    def _row(self, id: str, place: str, verdict: Text, evidence: str, cases: str, theorem: str) -> Text:
        verdict.align("left", 7)
        start = f"{printable(id):{self._id_width}} {printable(place):{self._place_width}} "
        return Text.assemble(
            start,
            verdict,
            f" {evidence:{self._evidence_width}} {cases:>13}",
            (theorem and f" {theorem}", "dim"),
        )


def table(findings: Sequence[Finding]) -> RenderableType:
    width = max(19, *(len(evidence_summary(finding)) for finding in findings))
    rows = Rows([finding.claim for finding in findings], width)
    return Group(rows.heading, *map(rows.row, findings))


def summary(findings: Sequence[Finding]) -> RenderableType:
    """What follows the table: each cause with its counterexamples and repairs, and the tally."""
    parts: list[RenderableType] = []
    for cause, refuted in by_cause(findings).items():
        heading = f"{cause.kind.capitalize()}: {cause.summary}" if cause else "Not expected"
        parts += ["", Text(heading, "bold underline")]
        for finding in refuted:
            rows = [("Claim", printable(finding.claim.statement)), *_refutation(finding, findings)]
            parts += ["", _title(finding), _rows(rows)]
    notes = [printable(f"{finding.claim.id}: {note}") for finding in findings for note in _notes(finding)]
    if unchecked := sum(bool(finding.claim.theorems) and not finding.is_proved for finding in findings):
        notes.append(f"{unchecked} claims name a theorem that this run did not check: add --formal.")
    return Group(*parts, "", *notes, _tally(findings))


def _notes(finding: Finding) -> list[str]:
    faults = (f"a FAULT of cycexp-ref, not of the claim: {fault}" for fault in finding.faults)
    return [*faults, *finding.notes]


def details(findings: Sequence[Finding]) -> RenderableType:
    """Each claim in full."""
    parts: list[RenderableType] = []
    for finding in findings:
        claim = finding.claim
        rows: list[tuple[str, RenderableType]] = [
            ("Verdict", _verdict(finding)),
            ("Cause", f"{claim.cause.kind.capitalize()}: {claim.cause.summary}" if claim.cause else ""),
            ("Claim", printable(claim.statement)),
            ("Reading", printable(claim.reading)),
            ("Depends on", printable(", ".join(claim.depends_on))),
            ("Evidence", "\n".join(map(evidence_text, finding.evidence))),
            ("Theorem", "" if finding.is_proved else _unchecked(claim.theorems)),
            ("Notes", "\n".join(map(printable, _notes(finding)))),
            *lesson(finding),
            *_refutation(finding, findings),
            ("In Coq", formal_source(claim)),
            ("Predicate", printable_lines(predicate_source(claim).expandtabs())),
        ]
        parts += [_title(finding), _rows(rows), ""]
    return Group(*parts, _tally(findings))


def _unchecked(theorems: Sequence[str]) -> str:
    return f"{', '.join(theorems)}: not checked in this run, add --formal" if theorems else ""


def _refutation(finding: Finding, findings: Sequence[Finding]) -> list[tuple[str, RenderableType]]:
    if finding.counterexample is None:
        return []
    rows: list[tuple[str, RenderableType]] = [("Fails for", _counterexample_text(finding.counterexample))]
    for repair in findings:
        if repair.claim.id == finding.claim.repaired_by:
            rows.append(
                ("Repair", printable(f"{repair.claim.id} ({repair.verdict}): {repair.claim.statement}"))
            )
    return rows


def _counterexample_text(counterexample: Counterexample) -> str:
    return "\n".join(f"{printable(name)} = {value_text(value)}" for name, value in counterexample.items())


def _title(finding: Finding) -> Text:
    where = finding.claim.where and f"  ({printable(finding.claim.where)})"
    return Text.assemble((printable(finding.claim.id), "bold"), where)


def _verdict(finding: Finding) -> Text:
    if finding.as_recorded:
        return Text(finding.verdict, "blue" if finding.verdict == "holds" else "bold dark_orange")
    return Text("FAULT" if finding.faults else finding.verdict.upper(), "bold reverse")


def _rows(rows: Sequence[tuple[str, RenderableType]]) -> RenderableType:
    grid = Table.grid(padding=(0, 2))
    grid.add_column(style="dim", no_wrap=True)
    grid.add_column(overflow="fold")
    for label, text in rows:
        if text:
            grid.add_row(label, text)
    return Padding(grid, (0, 0, 0, 2), expand=False)


def _tally(findings: Sequence[Finding]) -> str:
    refuted = sum(finding.verdict == "refuted" for finding in findings)
    unexpected = ", ".join(printable(finding.claim.id) for finding in findings if not finding.as_recorded)
    ending = f"Not as recorded: {unexpected}." if unexpected else "Every verdict is the recorded one."
    causes = f", from {causes_text(findings)}" if any(by_cause(findings)) else ""
    return f"{counted(len(findings), 'claim')}, {refuted} refuted{causes}. {ending}"
