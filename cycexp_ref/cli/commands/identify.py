"""cycexp identify."""

from pathlib import Path
from typing import Annotated

import typer

from cycexp_ref.cli.graph_input import (
    FormatOption,
    GraphArgument,
    TransposeOption,
    load_graph,
    named_vertices,
)
from cycexp_ref.cli.options import DoOption, JsonOption, NoObservationOption, RuleOption
from cycexp_ref.cli.output import print_json, progress
from cycexp_ref.fast.identification import twin, undecided_edges
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.vertices import OBSERVATION
from cycexp_ref.views.comparison import identification_text, status_text


def command(
    source: GraphArgument,
    rule: RuleOption,
    do: DoOption = None,
    no_observation: NoObservationOption = False,
    edges: Annotated[
        bool, typer.Option("--edges", help="Give each edge as certain, undecided or impossible.")
    ] = False,
    draw: Annotated[
        Path | None, typer.Option("--draw", metavar="FILE", help="Draw what --edges gives, as .svg or .png.")
    ] = None,
    format: FormatOption = None,
    transpose: TransposeOption = False,
    as_json: JsonOption = False,
) -> None:
    """Say whether experiments identify a graph; if not, show a twin."""
    graph = load_graph(source, format, transpose)
    experiments = [OBSERVATION] * (not no_observation) + [named_vertices(graph, text) for text in do or []]
    if draw is not None:
        from cycexp_ref.views.essential import check_drawable, save_essential_graph

        check_drawable(graph, draw)
    fields: dict[str, object] = {"identified": None, "twin": None}
    lines = []
    if edges or draw is not None:
        with progress("Settling each edge"):
            undecided = undecided_edges(graph, experiments, rule=rule)
        if draw is not None:
            save_essential_graph(graph, undecided, draw)
        fields |= {"certain": graph.edges - undecided.edges, "undecided": undecided.edges}
        fields["exact"] = undecided.exact
        lines.append(status_text(graph, undecided))

    def show() -> None:
        print_json(fields) if as_json else print("\n\n".join(lines))

    try:
        with progress("Seeking a twin"):
            other = twin(graph, experiments, rule=rule)
    except TooLargeError:
        # The edges are worth having without a verdict.
        if lines:
            show()
        raise
    fields |= {"identified": other is None, "twin": None if other is None else other.edges}
    lines.insert(0, identification_text(graph, other, experiments, rule))
    show()
