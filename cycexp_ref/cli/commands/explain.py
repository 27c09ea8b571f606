"""`cycexp explain`."""

from pathlib import Path
from typing import Annotated, TypeAlias

import typer

from cycexp_ref.cli.graph_input import (
    FormatOption,
    GraphArgument,
    TransposeOption,
    load_mixed_graph,
    named_vertices,
)
from cycexp_ref.cli.options import JsonOption, RuleOption
from cycexp_ref.cli.output import print_json
from cycexp_ref.mixed.graph import DMG
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.vertices import VertexSet
from cycexp_ref.views.terminal import console

XArgument: TypeAlias = Annotated[str, typer.Argument(metavar="X", help="A vertex, or a set such as A,B.")]
YArgument: TypeAlias = Annotated[str, typer.Argument(metavar="Y", help="Another vertex or set.")]


def command(
    graph: GraphArgument,
    x: XArgument,
    y: YArgument,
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
    """Show why two vertices or sets are separated or not, path by path."""
    from cycexp_ref.views.explanation import explanation_json, explanation_marks, explanation_text
    from cycexp_ref.views.pictures import save_picture
    from cycexp_ref.views.reasons import explain

    mixed = load_mixed_graph(graph, file_format, transpose)
    found = explain(
        mixed,
        end(mixed, x),
        end(mixed, y),
        union(mixed, given),
        rule=rule,
        do=union(mixed, do),
        max_paths=max_paths,
    )
    if draw is not None:
        save_picture(mixed, draw, explanation_marks(found))
    if as_json:
        print_json(explanation_json(found))
    else:
        console().print(explanation_text(found), soft_wrap=True)


def end(graph: DMG, text: str) -> VertexSet:
    """X or Y. A vertex's own name stands for it, even if it could be read as a list."""
    named = frozenset([text]) if text in graph.vertices else named_vertices(graph, text)
    if not named:
        raise InputError(f"X and Y need at least one vertex each, but {text!r} names none")
    return named


def union(graph: DMG, lists: list[str] | None) -> VertexSet:
    """The vertices of an option that may be repeated."""
    return frozenset(vertex for names in lists or () for vertex in named_vertices(graph, names))
