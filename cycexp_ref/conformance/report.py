"""The results of a check, as text and as JSON."""

from dataclasses import asdict

from cycexp_ref.conformance.cases import Case, Json
from cycexp_ref.conformance.checking import Check, Finding, Stage
from cycexp_ref.conformance.faults import NOTES, TITLES, Kind
from cycexp_ref.conformance.messages import encode
from cycexp_ref.conformance.regression import regression_test
from cycexp_ref.runtime.escaping import printable_lines

_ADVICE: dict[Kind, str] = {
    "hang": "If it is only slow, raise --timeout or lower --max-vertices.",
    "skipped": "A skipped case is not a passed one. --dags-only and --max-vertices leave cases out.",
}


def report_text(check: Check) -> str:
    task, scope = check.task, check.scope
    subject = task.name + (f", rule {task.rule}" if task.has_rule else "")
    subject += ", on DAGs only" * scope.dags_only
    subject += f", on at most {scope.max_vertices} vertices" if scope.max_vertices else ""
    lines = [f"{'PASSED' if check.passed else 'FAILED'}: {subject}"]
    lines += [f"  {stage.name:<14}{_tally(stage)}" for stage in check.stages if stage.vertices]
    for finding in check.findings:
        lines += ["", *_finding(check, finding)]
    if check.failures and (test := regression_test(check, check.failures[0])):
        lines += ["", "Regression test:", "", test]
    # An implementation's own words must not reach the terminal as control codes.
    return printable_lines("\n".join(lines))


def report_json(check: Check) -> dict[str, Json]:
    first = check.failures[0] if check.failures else None
    return {
        "passed": check.passed,
        "cases": sum(stage.passed + stage.failed for stage in check.stages),
        "skipped": sum(stage.skipped for stage in check.stages),
        "stages": [asdict(stage) for stage in check.stages],
        "counterexample": first and first.case and _case_json(check, first.case),
        "findings": [_finding_json(check, finding) for finding in check.findings],
        "regression_test": first and regression_test(check, first),
    }


def _tally(stage: Stage) -> str:
    counts = {"failed": stage.failed, "skipped": stage.skipped}
    parts = [f"{stage.passed:,} passed", *(f"{count:,} {word}" for word, count in counts.items() if count)]
    return ", ".join(parts) + (f" (n ≤ {stage.vertices})" if stage.finished else ", stopped")


def _finding(check: Check, finding: Finding) -> list[str]:
    task, case, (kind, detail, answer) = check.task, finding.case, finding.fault
    is_note = kind in NOTES and not check.strict
    heading = "Note: " * is_note + TITLES[kind]
    if case is None:
        return [f"{heading}, before any case", *_rows([("problem", detail)])]
    count = f" ({check.counts[kind]:,} cases)" if check.counts[kind] > 1 else ""
    rows = [("vertices", f"0 to {case.n - 1}" if case.n > 1 else "0"), *task.question(case)]
    if check.command is not None:
        rows.append(("request", encode({"id": 1, **task.request(case)})))
    if answer is not None or kind == "wrong":
        rows.append(("answered", task.show(answer)))
    rows.append(("printed" if kind == "printed" else "problem", detail))
    if kind not in ("printed", "mutation", "skipped"):
        right = task.show(task.solve(case))
        source = "confirmed by the literal spec" if finding.confirmed else "too large for the literal spec"
        rows.append(("right" if task.has_one_answer else "one right", f"{right} ({source})"))
        rows.append(("why", "\n".join(task.why(case, answer))))
    if not is_note:
        rows.append(("found in", finding.origin))
    lines = [f"{heading}{count}", *_rows(rows)]
    if not finding.repeats:
        lines.append("  It does not recur in a fresh process: it depends on earlier calls, or on chance.")
    return lines + ([f"  {_ADVICE[kind]}"] if kind in _ADVICE else [])


def _rows(rows: list[tuple[str, str]]) -> list[str]:
    return [
        f"  {'' if number else label:<11}{line}"
        for label, text in rows
        for number, line in enumerate(text.splitlines())
    ]


def _case_json(check: Check, case: Case) -> dict[str, Json]:
    fields = case.to_json(field for field in check.task.fields if field != "n")
    return {"vertices": list(range(case.n)), "edges": [], **fields}


def _finding_json(check: Check, finding: Finding) -> dict[str, Json]:
    case, (kind, detail, answer) = finding.case, finding.fault
    return {
        "kind": kind,
        "fails": finding in check.failures,
        "count": check.counts[kind],
        "detail": detail,
        "case": case and _case_json(check, case),
        "answer": answer,
        "expected": case and check.task.solve(case),
        "why": check.task.why(case, answer) if case else [],
        "confirmed": finding.confirmed,
        "repeats": finding.repeats,
    }
