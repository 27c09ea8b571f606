"""`cycexp explain`."""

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
from cycexp_ref.cli.options import JsonOption, RuleOption
from cycexp_ref.cli.output import print_json
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Vertex, VertexSet
from cycexp_ref.views.terminal import console


def command(
    graph: GraphArgument,
    x: Annotated[str, typer.Argument(metavar="X", help="One vertex.")],
    y: Annotated[str, typer.Argument(metavar="Y", help="Another vertex.")],
    rule: RuleOption,
    given: Annotated[list[str] | None, typer.Option(metavar="A,B", help="Condition on these.")] = None,
    do: Annotated[list[str] | None, typer.Option(metavar="A,B", help="Intervene on these first.")] = None,
    draw: Annotated[Path | None, typer.Option(metavar="FILE", help="Draw it, as .svg or .png.")] = None,
    max_paths: Annotated[
        int | None, typer.Option(min=1, max=1000, metavar="N", help="List the N shortest paths.")
    ] = None,
    file_format: FormatOption = None,
    transpose: TransposeOption = False,
    as_json: JsonOption = False,
) -> None:
    """Show why two vertices are separated or not, path by path."""
    from cycexp_ref.views.explanation import explanation_json, explanation_marks, explanation_text
    from cycexp_ref.views.pictures import save_picture
    from cycexp_ref.views.reasons import explain

    dg = load_graph(graph, file_format, transpose)
    found = explain(
        dg, _one(dg, x), _one(dg, y), _all(dg, given), rule=rule, do=_all(dg, do), max_paths=max_paths
    )
    if draw is not None:
        save_picture(dg, draw, explanation_marks(found))
    if as_json:
        print_json(explanation_json(found))
    else:
        console().print(explanation_text(found), soft_wrap=True)


def _one(graph: DG, name: str) -> Vertex:
    named = {name} if name in graph.vertices else named_vertices(graph, name)
    if len(named) != 1:
        raise InputError(f"X and Y are one vertex each, but {name!r} names {len(named)}")
    return next(iter(named))


def _all(graph: DG, lists: list[str] | None) -> VertexSet:
    return frozenset(vertex for names in lists or () for vertex in named_vertices(graph, names))
