"""cycexp learn"""

from typing import Annotated, Literal

import typer

from cycexp_ref.cli.options import JsonOption
from cycexp_ref.cli.output import print_json, progress


def command(
    data: Annotated[str, typer.Argument(metavar="DATA.csv", help="The table, or - for standard input.")],
    method: Annotated[
        Literal["paper", "lean"], typer.Option(help="The paper's algorithms, or fewer experiments.")
    ] = "paper",
    alpha: Annotated[float, typer.Option(help="The significance level.")] = 0.01,
    correction: Annotated[bool, typer.Option(help="Share alpha among all the tests (Bonferroni).")] = True,
    as_json: JsonOption = False,
) -> None:
    """Name the next experiments, or learn the graph, from a table of measurements.

    The table has a column per variable, and a column 'intervened' that lists each row's targets,
    separated by ';' and empty for observations. Start with observations, append the rows that are
    asked for, and run the command again with the same options.

    It assumes linear effects, Gaussian noise and no hidden confounders, and that each target is
    randomized on its own, not held constant.
    """
    from cycexp_ref.formats.tables.measurements import read_measurements
    from cycexp_ref.formats.text import naming, source_name
    from cycexp_ref.samples.laboratory import SampleLaboratory
    from cycexp_ref.samples.methods import Plan, learn_from
    from cycexp_ref.spec.vertices import in_order
    from cycexp_ref.views.learning import finding_text, plan_text

    with progress("Learning"):
        table = read_measurements(data)
        lab = SampleLaboratory(table.variables, table.covariance, alpha=alpha, correction=correction)
        with naming(source_name(data)):
            result = learn_from(lab, method)

    if isinstance(result, Plan):
        text = plan_text(result, table)
        fields: dict[str, object] = {
            "status": "needs",
            "stage": result.stage,
            "experiments": result.experiments,
        }
    else:
        unused = in_order(table.rows.keys() - lab.performed.keys())
        text = finding_text(result, lab.level, unused)
        fields = {
            "status": "done",
            "vertices": table.variables,
            "edges": list(result.p_values),
            "p_values": list(result.p_values.values()),
            "level": lab.level,
            "unused": unused,
        }
    if as_json:
        print_json(fields)
    else:
        print(text)
