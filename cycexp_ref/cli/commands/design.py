"""cycexp design."""

from typing import Annotated

import typer

from cycexp_ref.cli.graph_input import (
    FormatOption,
    GraphArgument,
    TransposeOption,
    load_graph,
    named_vertices,
)
from cycexp_ref.cli.options import JsonOption, RuleOption
from cycexp_ref.cli.output import print_json, progress
from cycexp_ref.designs.methods import Method, walkthrough
from cycexp_ref.fast.identification import quick_twin
from cycexp_ref.views.design import design_text, upper_bound
from cycexp_ref.views.terminal import console


def command(
    source: GraphArgument,
    rule: RuleOption,
    max_size: Annotated[
        int | None, typer.Option("--max-size", metavar="M", help="The most targets in one experiment.")
    ] = None,
    method: Annotated[
        Method,
        typer.Option(
            help="lean and adaptive learn with fewer experiments. optimal and verify know the graph: "
            "the first finds the fewest, and the second few at any size."
        ),
    ] = "paper",
    cannot_target: Annotated[
        list[str] | None,
        typer.Option("--cannot-target", metavar="A,B", help="Vertices that adaptive and verify must spare."),
    ] = None,
    trace: Annotated[bool, typer.Option("--trace", help="Walk through the design, step by step.")] = False,
    format: FormatOption = None,
    transpose: TransposeOption = False,
    as_json: JsonOption = False,
) -> None:
    """Design experiments, and learn the graph back from them."""
    from cycexp_ref.views.trace import check_traceable, trace_json, trace_text

    graph = load_graph(source, format, transpose)
    if trace:
        check_traceable(graph, method)
    barred = {vertex for text in cannot_target or [] for vertex in named_vertices(graph, text)}
    with progress("Designing") as advance:
        steps = walkthrough(
            graph,
            rule=rule,
            max_size=max_size,
            method=method,
            cannot_target=barred,
            keep_answers=trace,
            progress=advance,
        )
        design = steps.design
        twin = quick_twin(graph, [(), *map(set, design.experiments)], rule=rule) if design.undecided else None
    bound = upper_bound(graph, steps, rule, max_size, bool(barred))
    if as_json:
        print_json(
            {
                "experiments": design.experiments,
                "largest": max(map(len, design.experiments), default=0),
                "total_targets": sum(map(len, design.experiments)),
                "recovered": design.learned == graph and not design.undecided,
                "undecided": design.undecided,
                "twin": twin and twin.edges,
                "stages": steps.stages,
                "upper_bound": bound and bound.value,
            }
            | ({"fewest_possible": design.fewest_possible} if method == "verify" else {})
            | ({"trace": trace_json(steps, method)} if trace else {})
        )
    else:
        if trace:
            console().print(trace_text(graph, steps, method), soft_wrap=True)
        print(design_text(graph, steps, rule, method, bound, twin))
    # An undecided edge is an answer. A wrong one is a failure.
    if design.learned.edges != graph.edges - design.undecided:
        raise typer.Exit(1)
