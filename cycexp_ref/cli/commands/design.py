"""cycexp design."""

from typing import Annotated

import typer

from cycexp_ref.cli.graph_input import FormatOption, GraphArgument, TransposeOption, load_graph
from cycexp_ref.cli.options import JsonOption, RuleOption
from cycexp_ref.cli.output import print_json, progress
from cycexp_ref.designs.methods import Method, walkthrough
from cycexp_ref.views.design import design_text, paper_bound
from cycexp_ref.views.terminal import console


def command(
    source: GraphArgument,
    rule: RuleOption,
    max_size: Annotated[
        int | None, typer.Option("--max-size", metavar="M", help="The most targets in one experiment.")
    ] = None,
    method: Annotated[
        Method,
        typer.Option(help="lean needs fewer experiments; optimal knows the graph and finds the fewest."),
    ] = "paper",
    trace: Annotated[bool, typer.Option("--trace", help="Walk through both stages, test by test.")] = False,
    format: FormatOption = None,
    transpose: TransposeOption = False,
    as_json: JsonOption = False,
) -> None:
    """Design experiments, and learn the graph back from them."""
    from cycexp_ref.views.trace import check_traceable, trace_json, trace_text

    graph = load_graph(source, format, transpose)
    if trace:
        check_traceable(graph, method)
    with progress("Learning"):
        steps = walkthrough(graph, rule=rule, max_size=max_size, method=method, keep_answers=trace)
    recovered = steps.design.learned == graph
    if as_json:
        print_json(
            {
                "experiments": steps.design.experiments,
                "recovered": recovered,
                "stages": steps.stages,
                "upper_bound": paper_bound(graph, steps, max_size),
            }
            | ({"trace": trace_json(steps, method)} if trace else {})
        )
    else:
        if trace:
            console().print(trace_text(graph, steps, method), soft_wrap=True)
        print(design_text(graph, steps, rule, max_size, method))
    if not recovered:
        raise typer.Exit(1)
