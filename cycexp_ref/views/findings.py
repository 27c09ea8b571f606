"""An audit's findings as terminal text."""

import inspect
import textwrap
from collections.abc import Mapping, Sequence

from rich import box
from rich.console import Group, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from cycexp_ref.audit.findings import Counterexample, Evidence, Finding
from cycexp_ref.claims.model import Claim
from cycexp_ref.runtime.escaping import printable, printable_lines
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import in_order
from cycexp_ref.views.terminal import counted, graph_text, set_text


def value_text(value: object) -> str:
    """One value of a counterexample."""
    if isinstance(value, DG):
        return graph_text(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, set | frozenset):
        return set_text(value)
    if isinstance(value, Mapping):
        return ", ".join(f"{printable(key)}: {value_text(value[key])}" for key in in_order(value))
    if isinstance(value, list | tuple):
        return ", ".join(map(value_text, value)) or "none"
    return printable(value)


def evidence_text(evidence: Evidence) -> str:
    """One piece of evidence, in full."""
    if evidence.method == "sat":
        checked = "proofs verified" if evidence.certified else "the solver's word"
        amount = f"{counted(evidence.cases, 'formula')}, {checked}"
    else:
        amount = counted(evidence.cases, "case")
    return f"{evidence.method}, to {evidence.vertices} vertices: {evidence.scope} ({amount})"


def evidence_summary(finding: Finding) -> str:
    """The largest size that each method reached."""
    reached = {
        "certified" if evidence.certified else evidence.method: evidence.vertices
        for evidence in sorted(finding.evidence, key=lambda evidence: evidence.vertices)
    }
    words = {"exhaustive": "all", "certified": "certified", "sat": "SAT", "sampled": "sampled"}
    parts = [f"{word} ≤{reached[method]}" for method, word in words.items() if method in reached]
    return ", ".join(["example"] * ("example" in reached) + parts)


def predicate_source(claim: Claim) -> str:
    """The predicate's source without its decorator, or nothing if it has no file."""
    try:
        # Python 3.13 answers for any code from a string with the text of `python -c`.
        if inspect.getfile(inspect.unwrap(claim.predicate)) == "<string>":
            return ""
        source = textwrap.dedent(inspect.getsource(claim.predicate))
    except (OSError, TypeError):
        return ""
    return source[max(source.find("\ndef "), -1) + 1 :].rstrip()


def summary(findings: Sequence[Finding]) -> RenderableType:
    """The table of verdicts, then each counterexample with its repair."""
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
    table.add_column("Claim", no_wrap=True)
    table.add_column("Verdict", no_wrap=True)
    table.add_column("Evidence (vertices)")
    table.add_column("Cases", justify="right", no_wrap=True)
    for finding in findings:
        cases = sum(evidence.cases for evidence in finding.evidence if evidence.method != "sat")
        table.add_row(printable(finding.claim.id), _verdict(finding), evidence_summary(finding), f"{cases:,}")
    parts: list[RenderableType] = [table]
    for finding in findings:
        if finding.counterexample is not None:
            rows = [("Claim", printable(finding.claim.statement)), *_refutation(finding, findings)]
            parts += ["", _title(finding), _rows(rows)]
    notes = [f"{printable(finding.claim.id)}: {note}" for finding in findings for note in finding.notes]
    return Group(*parts, "", *notes, _tally(findings))


def details(findings: Sequence[Finding]) -> RenderableType:
    """Each claim in full."""
    parts: list[RenderableType] = []
    for finding in findings:
        claim = finding.claim
        rows: list[tuple[str, RenderableType]] = [
            ("Verdict", _verdict(finding)),
            ("Claim", printable(claim.statement)),
            ("Reading", printable(claim.reading)),
            ("Depends on", printable(", ".join(claim.depends_on))),
            ("Evidence", "\n".join(map(evidence_text, finding.evidence))),
            ("Notes", "\n".join(finding.notes)),
            *_refutation(finding, findings),
            ("Predicate", printable_lines(predicate_source(claim).expandtabs())),
        ]
        parts += [_title(finding), _rows(rows), ""]
    return Group(*parts, _tally(findings))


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
    return Text(finding.verdict.upper(), "bold reverse")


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
    return f"{counted(len(findings), 'claim')}, {refuted} refuted. {ending}"
