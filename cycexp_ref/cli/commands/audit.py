"""cycexp audit."""

import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import Annotated

import typer

from cycexp_ref.cli.options import JsonOption, SchedulerOption
from cycexp_ref.cli.output import note, print_json, progress, show_now
from cycexp_ref.runtime.atomic import check_writable, write_atomically
from cycexp_ref.spec.errors import InputError
from cycexp_ref.views.terminal import console


def command(
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[CLAIM]...",
            help='Claims to show in full: ids, places such as "Lemma 39", or Python files of your own.',
        ),
    ] = None,
    deep: Annotated[
        bool, typer.Option("--deep", help="Exhaust 5 vertices, and 6 for the structural claims. Resumes.")
    ] = False,
    formal: Annotated[
        bool, typer.Option("--formal", help="Also check the Coq proofs, which cover every size. Needs Coq.")
    ] = False,
    prove: Annotated[
        bool, typer.Option("--prove", help="Also check the structural claims by SAT, with certificates.")
    ] = False,
    vertices: Annotated[
        int | None,
        typer.Option(
            "--vertices", metavar="N", help="The largest size of graph to cover; with --prove, by SAT."
        ),
    ] = None,
    time_limit: Annotated[
        float | None,
        typer.Option(
            "--time-limit", metavar="SECONDS", help="With --prove: the time for each claim; 600 by default."
        ),
    ] = None,
    certificates: Annotated[
        Path | None,
        typer.Option(
            "--certificates", metavar="FOLDER", help="With --prove: keep the DIMACS and DRAT files."
        ),
    ] = None,
    html: Annotated[Path | None, typer.Option("--html", metavar="FILE", help="Also write a report.")] = None,
    scheduler: SchedulerOption = None,
    as_json: JsonOption = False,
) -> None:
    """Check the paper's claims, or your own."""
    from cycexp_ref.audit import proving
    from cycexp_ref.audit.findings import Finding, record, with_proofs
    from cycexp_ref.audit.formal import ProofError, check_proofs
    from cycexp_ref.audit.runner import run_audit
    from cycexp_ref.claims.catalog import select
    from cycexp_ref.runtime.workers import workers
    from cycexp_ref.views.findings import Rows, details, summary, table

    claims = select(names or [])
    if html:
        check_writable(html)
    effort = proving.Effort(
        vertices, proving.DEFAULT_SECONDS if time_limit is None else time_limit, certificates
    )
    if prove:
        proving.prepare(claims, effort)
    elif time_limit is not None or certificates:
        raise InputError("--time-limit and --certificates apply to proofs: add --prove")

    checked = None
    if formal:
        try:
            with progress("Checking the proofs") as report:
                checked = check_proofs(report)
        except ProofError as error:
            note(f"error: {error}")
            raise typer.Exit(1) from None

    def completed(finding: Finding) -> Finding:
        return finding if checked is None else with_proofs(finding, checked)

    rows, live = Rows(claims), sys.stderr.isatty()
    if live:
        show_now(rows.heading)
    # A user's predicate may print.
    with workers(scheduler) as executor, redirect_stdout(sys.stderr), progress("Auditing") as report:
        findings = run_audit(
            claims,
            deep=deep,
            vertices=None if prove else vertices,
            executor=executor,
            progress=report,
            reached=lambda finding: show_now(rows.row(completed(finding))) if live else None,
        )
    findings = list(map(completed, findings))
    if prove:
        with progress("Proving") as report:
            findings = proving.prove(findings, effort, report)

    if as_json:
        print_json(record(findings))
    elif names:
        console().print(details(findings))
    else:
        if prove or not (live and sys.stdout.isatty()):
            console().print(table(findings), soft_wrap=True)
        console().print(summary(findings))
    if html:
        from cycexp_ref.views.report.page import report_html

        write_atomically(html, report_html(findings))
    if not all(finding.as_recorded for finding in findings):
        raise typer.Exit(1)
