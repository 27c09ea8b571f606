"""cycexp audit."""

import sys
from contextlib import redirect_stdout
from pathlib import Path
from typing import Annotated

import typer

from cycexp_ref.cli.options import JsonOption, SchedulerOption
from cycexp_ref.cli.output import print_json, progress
from cycexp_ref.runtime.atomic import check_writable, write_atomically
from cycexp_ref.views.terminal import console


def command(
    names: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[CLAIM]...", help="Claims to show in full: ids, or Python files of your own."
        ),
    ] = None,
    deep: Annotated[
        bool, typer.Option("--deep", help="Exhaust 5 vertices, and 6 for the structural claims. Resumes.")
    ] = False,
    vertices: Annotated[
        int | None, typer.Option("--vertices", metavar="N", help="The largest size of graph to cover.")
    ] = None,
    html: Annotated[Path | None, typer.Option("--html", metavar="FILE", help="Also write a report.")] = None,
    scheduler: SchedulerOption = None,
    as_json: JsonOption = False,
) -> None:
    """Check the paper's claims, or your own."""
    from cycexp_ref.audit.findings import record
    from cycexp_ref.audit.runner import run_audit
    from cycexp_ref.claims.catalog import select
    from cycexp_ref.runtime.workers import workers
    from cycexp_ref.views.findings import details, summary

    claims = select(names or [])
    if html:
        check_writable(html)
    # A user's predicate may print.
    with workers(scheduler) as executor, progress("Auditing") as report, redirect_stdout(sys.stderr):
        findings = run_audit(claims, deep=deep, vertices=vertices, executor=executor, progress=report)

    if as_json:
        print_json(record(findings))
    else:
        console().print(details(findings) if names else summary(findings))
    if html:
        from cycexp_ref.views.report import report_html

        write_atomically(html, report_html(findings))
    if not all(finding.as_recorded for finding in findings):
        raise typer.Exit(1)
