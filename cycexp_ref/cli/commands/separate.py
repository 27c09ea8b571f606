"""`cycexp separate`."""

from pathlib import Path
from typing import Annotated

import typer

from cycexp_ref.cli.commands.explain import XArgument, YArgument, end, union
from cycexp_ref.cli.graph_input import FormatOption, GraphArgument, TransposeOption, load_mixed_graph
from cycexp_ref.cli.options import JsonOption, RuleOption
from cycexp_ref.cli.output import note, print_json
from cycexp_ref.views.terminal import console, set_text


def command(
    graph: GraphArgument,
    x: XArgument,
    y: YArgument,
    rule: RuleOption,
    adjust: Annotated[
        bool, typer.Option("--adjust", help="Find a set to adjust for, to get the effect of X on Y.")
    ] = False,
    allowed: Annotated[list[str] | None, typer.Option(metavar="A,B", help="Use only these vertices.")] = None,
    draw: Annotated[Path | None, typer.Option(metavar="FILE", help="Draw it, as .svg or .png.")] = None,
    file_format: FormatOption = None,
    transpose: TransposeOption = False,
    as_json: JsonOption = False,
) -> None:
    """Find a minimal separator or adjustment set, or show the path that cannot be blocked.

    A latent vertex is never used.
    """
    from cycexp_ref.views.pictures import save_picture
    from cycexp_ref.views.separators import search, search_json, search_marks, search_text

    mixed = load_mixed_graph(graph, file_format, transpose)
    usable = None if allowed is None else union(mixed, allowed)
    result = search(mixed, end(mixed, x), end(mixed, y), rule=rule, adjust=adjust, allowed=usable)
    if usable and (latent := usable & mixed.latent):
        note(f"note: --allowed names {set_text(latent)}, but a latent vertex is never used")
    if draw is not None:
        save_picture(mixed, draw, search_marks(result))
    if as_json:
        print_json(search_json(result))
    else:
        console().print(search_text(result), soft_wrap=True)
