"""cycexp simulate"""

from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal, TypeVar, cast

import typer

from cycexp_ref.cli.options import JsonOption, SchedulerOption
from cycexp_ref.cli.output import print_json, progress
from cycexp_ref.spec.errors import InputError

if TYPE_CHECKING:
    from cycexp_ref.samples.methods import Method
    from cycexp_ref.samples.study import Grid

_Value = TypeVar("_Value")


def command(
    n: Annotated[str, typer.Option("--n", metavar="N,...", help="Vertices.")] = "",
    block: Annotated[str, typer.Option(metavar="B,...", help="Block size, which bounds the SCCs.")] = "",
    p: Annotated[
        str, typer.Option("--p", metavar="P,...", help="Edge probability [default: log(n)/n].")
    ] = "",
    samples: Annotated[str, typer.Option(metavar="K,...", help="Rows per experiment [default: 200n].")] = "",
    figure: Annotated[
        Literal["size", "density"] | None,
        typer.Option(help="Take the values from the paper's Figure 6(a) or 6(b)."),
    ] = None,
    method: Annotated[str, typer.Option(metavar="M,...", help="paper, lean, or paper,lean.")] = "paper",
    runs: Annotated[int, typer.Option(help="Random systems per setting.")] = 50,
    seed: Annotated[int, typer.Option(help="The same seed gives the same result.")] = 0,
    alpha: Annotated[float, typer.Option(help="The significance level.")] = 0.01,
    correction: Annotated[
        bool | None,
        typer.Option(help="Share alpha among all the tests [default: for lean only].", show_default=False),
    ] = None,
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Draw to a PNG, SVG or PDF.")] = None,
    csv: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the table as CSV.")] = None,
    scheduler: SchedulerOption = None,
    as_json: JsonOption = False,
) -> None:
    """Run the paper's simulation: learn random linear systems from samples.

    Reports the number of experiments, their largest size and total of targets, SHD/n and F1, as means.
    Give --n and --block, or --figure. Lists such as --n 20,30 run every combination.
    """
    from cycexp_ref.runtime.atomic import check_writable, write_atomically
    from cycexp_ref.runtime.workers import workers
    from cycexp_ref.samples.study import Study
    from cycexp_ref.views.study import study_csv, study_json, study_text
    from cycexp_ref.views.study_plots import check_plot, save_plot, study_figure

    grid = _grid(figure, n, block, p, samples)
    methods = cast("list[Method]", [name.strip() for name in method.split(",")])
    study = Study(grid.settings(methods), runs, seed, alpha, correction)
    if scheduler is None:
        study.check_fits_one_machine()
    if plot:
        check_plot(plot)
    if csv:
        check_writable(csv)

    # Starting the workers takes longer than a small study does.
    pool = workers(scheduler) if scheduler is not None or study.seconds > 1 else nullcontext()
    with pool as executor, progress("Simulating") as report:
        points = study.run(executor, report)

    if as_json:
        print_json(study_json(study, points))
    else:
        print(study_text(study, points))
    if csv:
        write_atomically(csv, study_csv(study, points))
    if plot:
        save_plot(plot, study_figure(grid, study, points))


def _grid(figure: str | None, n: str, block: str, p: str, samples: str) -> "Grid":
    """Values that are given replace those of the figure."""
    from cycexp_ref.samples.study import FIGURES, Grid

    start = FIGURES[figure] if figure else Grid((), ())
    grid = Grid(
        _listed("--n", n, _whole) or start.n,
        _listed("--block", block, _whole) or start.block,
        _listed("--p", p, float) or start.p,
        _listed("--samples", samples, _whole) or start.samples,
        start.shares,
    )
    if not (grid.n and (grid.block or grid.shares)):
        raise InputError("give --n and --block, or --figure size or --figure density")
    return grid


def _listed(option: str, text: str, parse: Callable[[str], _Value]) -> list[_Value]:
    try:
        return [parse(part) for part in text.split(",")] if text else []
    except ValueError:
        kind = "numbers" if parse is float else "whole numbers without grouping"
        raise InputError(f"{option} takes {kind}, separated by commas, not {text!r}") from None


def _whole(text: str) -> int:
    """The 000 of 20,000 is not a second value."""
    if text.startswith("0") and len(text) > 1:
        raise ValueError(text)
    return int(text)
