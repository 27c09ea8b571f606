"""cycexp show"""

import os
from pathlib import Path
from typing import Annotated

import typer

from cycexp_ref.cli.graph_input import FormatOption, GraphArgument, TransposeOption, load_mixed_graph
from cycexp_ref.cli.options import JsonOption
from cycexp_ref.cli.output import note, print_json
from cycexp_ref.formats.text import file_and_sheet
from cycexp_ref.mixed.graph import DMG
from cycexp_ref.runtime.escaping import printable
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.vertices import VertexSet, in_order
from cycexp_ref.views.terminal import counted, graph_text

ToOption = Annotated[
    Path | None,
    typer.Option(
        "--to",
        metavar="FILE",
        help="Also write the graph, as the name says: .csv, .tsv, .matrix.csv, .sif, .txt (arrows), .tetrad, "
        ".dagitty, .dot, .graphml, .gml, .json or .d6; or draw it as .svg or .png.",
    ),
]

_MOST_EDGES, _MOST_SCCS, _MOST_NAMES = 40, 10, 12


def command(
    graph: GraphArgument,
    to: ToOption = None,
    format: FormatOption = None,
    transpose: TransposeOption = False,
    as_json: JsonOption = False,
) -> None:
    """Summarize a graph as it was read, and convert or draw it."""
    read = load_mixed_graph(graph, format, transpose)
    if to is not None:
        source, _ = file_and_sheet(graph)
        if os.path.isfile(source) and os.path.isfile(to) and to.samefile(source):
            raise InputError(f"writing over {to} would lose details such as weights: choose another name")
        _save(read, to)
        note(f"wrote {to}")
    sccs = sorted(dict.fromkeys(map(read.directed.scc, read.order)), key=len, reverse=True)
    if as_json:
        largest = len(sccs[0]) if sccs else 0
        hidden = {"bidirected": read.bidirected, "latent": read.latent}
        print_json({"vertices": read.order, "edges": read.edges, **hidden, "largest_scc": largest})
    else:
        print("\n".join(_summary(read, sccs)))


def _save(graph: DMG, path: Path) -> None:
    if path.suffix.lower() in (".svg", ".png"):
        from cycexp_ref.views.pictures import save_picture

        save_picture(graph, path)
    else:
        from cycexp_ref.formats.writing import write_graph

        write_graph(graph, path)


def _summary(graph: DMG, sccs: list[VertexSet]) -> list[str]:
    """`sccs` has the largest first."""
    cyclic = [scc for scc in sccs if len(scc) > 1]
    counts = [counted(len(graph.vertices), "vertex", "vertices"), counted(len(graph.edges), "edge")]
    if graph.bidirected:
        counts.append(counted(len(graph.bidirected), "bidirected edge"))
    shape = f"the largest has {len(cyclic[0]):,} vertices" if cyclic else "no cycles"
    lines = [f"{', '.join(counts)}, {counted(len(sccs), 'SCC')} ({shape})"]
    if 0 < max(len(graph.vertices), len(graph.edges) + len(graph.bidirected)) <= _MOST_EDGES:
        lines.append(graph_text(graph))
    if graph.latent:
        lines.append(f"latent: {_some(graph.latent)}")
    lines += [f"SCC of {len(scc):,}: {_some(scc)}" for scc in cyclic[:_MOST_SCCS]]
    if len(cyclic) > _MOST_SCCS:
        lines.append(f"and {counted(len(cyclic) - _MOST_SCCS, 'more SCC')} with cycles")
    return lines


def _some(vertices: VertexSet) -> str:
    names = [printable(vertex) for vertex in in_order(vertices)[:_MOST_NAMES]]
    return ", ".join(names + ["..."] * (len(vertices) > _MOST_NAMES))
