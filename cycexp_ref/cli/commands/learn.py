"""cycexp learn"""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal, NamedTuple

import typer

from cycexp_ref.cli.options import JsonOption
from cycexp_ref.cli.output import note, print_json, progress
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Experiment, in_order

if TYPE_CHECKING:
    from cycexp_ref.samples.checks import Doubt
    from cycexp_ref.samples.measurements import Measurements
    from cycexp_ref.samples.methods import Method
    from cycexp_ref.samples.pooled.method import Verdicts


class _Report(NamedTuple):
    text: str
    fields: Mapping[str, object]
    doubts: "list[Doubt]"
    graph: DG | None


def command(
    data: Annotated[
        str, typer.Argument(metavar="DATA.csv", help="The table, as text or .xlsx, or - for standard input.")
    ],
    method: Annotated[
        Literal["paper", "lean", "pooled"],
        typer.Option(help="The paper's algorithms; fewer experiments; or one model for any experiments."),
    ] = "paper",
    targets: Annotated[
        str | None, typer.Option(metavar="COLUMN", help="The column that lists the targets.")
    ] = None,
    condition: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=A;B", help="The targets of a 0/1 column, or of a label. Repeat for more."),
    ] = None,
    ignore: Annotated[
        list[str] | None, typer.Option(metavar="A,B", help="Columns that are not variables.")
    ] = None,
    max_size: Annotated[
        int | None, typer.Option(metavar="M", help="For pooled: ask for at most M targets at once.")
    ] = None,
    cannot_target: Annotated[
        list[str] | None, typer.Option(metavar="A,B", help="For pooled: never ask for these as targets.")
    ] = None,
    min_effect: Annotated[
        float | None,
        typer.Option(
            help="For pooled: an edge is absent once an effect this large is ruled out [default: 0.25]."
        ),
    ] = None,
    alpha: Annotated[float, typer.Option(help="The significance level.")] = 0.01,
    correction: Annotated[bool, typer.Option(help="Share alpha among all the tests (Bonferroni).")] = True,
    to: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Save the learned edges, in any format of `show --to`, or draw them."
        ),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Learn the graph from a table of measurements, and name the experiments to run next.

    The table has a column per variable, and a column 'intervened' that lists each row's targets,
    separated by ';' and empty for observations. Append the rows that are asked for, and run the
    command again with the same options.

    --method pooled uses every row of any experiments, knockouts included. The other methods start from
    observations, and use only the randomized experiments that they ask for.

    All assume linear effects, Gaussian noise and no hidden confounders, and warn where the data disagree.
    """
    from cycexp_ref.cli.graph_input import named_vertices
    from cycexp_ref.formats.tables.measurements import read_measurements
    from cycexp_ref.formats.tables.targets import Layout
    from cycexp_ref.formats.text import naming, source_name
    from cycexp_ref.samples.laboratory import check_alpha
    from cycexp_ref.samples.pooled.method import MIN_EFFECT, learn_pooled
    from cycexp_ref.samples.pooled.planning import plan
    from cycexp_ref.views.learning import doubt_text

    check_alpha(alpha)
    if method != "pooled" and (max_size, cannot_target, min_effect) != (None, None, None):
        raise InputError("--max-size, --cannot-target and --min-effect need --method pooled")
    if max_size is not None and max_size < 1:
        raise InputError(f"--max-size must be at least 1, not {max_size}")
    if to is not None:
        _check_destination(to, data)

    with progress("Learning") as advance:
        table = read_measurements(data, Layout.of(targets, condition or (), ignore or ()))
        with naming("--cannot-target"):
            barred = {
                x for text in cannot_target or () for x in named_vertices(DG((), table.variables), text)
            }
        with naming(source_name(data)):
            if method == "pooled":
                effect = MIN_EFFECT if min_effect is None else min_effect
                found = learn_pooled(
                    table, alpha=alpha, correction=correction, min_effect=effect, progress=advance
                )
                asked = plan(
                    found.graph,
                    found.undecided,
                    table.rows,
                    held=found.held,
                    max_size=max_size,
                    cannot_target=barred,
                )
                report = _pooled_report(found, asked, table)
            else:
                report = _staged_report(table, method, alpha, correction)

    if as_json:
        print_json({**report.fields, "warnings": [doubt._asdict() for doubt in report.doubts]})
    else:
        print(report.text, *map(doubt_text, report.doubts), sep="\n")
    if to is not None:
        _save(report, to)


def _staged_report(table: "Measurements", method: "Method", alpha: float, correction: bool) -> _Report:
    from cycexp_ref.samples.checks import check_graph, check_rows
    from cycexp_ref.samples.laboratory import SampleLaboratory
    from cycexp_ref.samples.methods import Plan, learn_from
    from cycexp_ref.views.learning import finding_text, plan_text

    lab = SampleLaboratory(table.variables, table.covariance, alpha=alpha, correction=correction)
    result = learn_from(lab, method)
    unused = in_order(table.rows.keys() - lab.performed.keys())
    doubts = list(check_rows(table, lab.performed, pooled=False))
    fields: dict[str, object]
    if isinstance(result, Plan):
        fields = {
            "status": "needs",
            "stage": result.stage,
            "experiments": result.experiments,
            "unused": unused,
        }
        return _Report(plan_text(result, table), fields, doubts, None)
    fields = {
        "status": "done",
        "vertices": table.variables,
        "edges": list(result.p_values),
        "p_values": list(result.p_values.values()),
        "level": lab.level,
        "unused": unused,
    }
    doubts += check_graph(table, lab.performed, result.graph, alpha)
    return _Report(finding_text(result, lab.level, unused), fields, doubts, result.graph)


def _pooled_report(found: "Verdicts", asked: list[Experiment], table: "Measurements") -> _Report:
    from cycexp_ref.views.learning import verdicts_text

    fields = {
        "status": "needs" if asked else "done",
        "experiments": asked,
        "vertices": table.variables,
        "edges": list(found.p_values),
        "p_values": list(found.p_values.values()),
        "confirmed": found.confirmed,
        "undecided": found.undecided,
        "held": found.held,
        "level": found.level,
        "unused": [],
    }
    return _Report(verdicts_text(found, asked, table), fields, found.doubts, found.graph)


def _check_destination(to: Path, data: str) -> None:
    """Before the work, so that none is wasted."""
    from cycexp_ref.formats.text import file_and_sheet
    from cycexp_ref.formats.writing import WRITERS
    from cycexp_ref.runtime.atomic import check_writable
    from cycexp_ref.runtime.extras import require
    from cycexp_ref.views.pictures import SUFFIXES

    check_writable(to)
    if not to.name.lower().endswith(endings := (*WRITERS, *SUFFIXES)):
        raise InputError(f"cannot write {to}: the name must end in one of {', '.join(endings)}")
    if to.suffix.lower() in SUFFIXES:
        require("draw", "a picture")
    source = "/dev/stdin" if data == "-" else file_and_sheet(data)[0]
    if os.path.isfile(source) and to.is_file() and to.samefile(source):
        raise InputError(f"writing over {to} would lose the measurements: choose another name")


def _save(report: _Report, to: Path) -> None:
    from cycexp_ref.formats.writing import write_graph
    from cycexp_ref.views.drawing import Marks
    from cycexp_ref.views.pictures import SUFFIXES, save_picture

    if report.graph is None:
        note(f"did not write {to}: there is no graph until both stages are done")
        return
    caveats = ["without the undecided edges"] * bool(report.fields.get("undecided"))
    caveats += ["see the warnings"] * bool(report.doubts)
    if to.suffix.lower() in SUFFIXES:
        save_picture(report.graph, to, Marks(title="; ".join(caveats).capitalize(), virtual=False))
    else:
        write_graph(report.graph, to)
    note("; ".join([f"wrote {to}", *caveats]))
