"""A picture of the essential graph: the edges that every twin has, and those that are undecided."""

from pathlib import Path

from cycexp_ref.fast.identification import Undecided
from cycexp_ref.runtime.atomic import check_writable, write_atomically
from cycexp_ref.runtime.extras import require
from cycexp_ref.spec.errors import InputError, TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import in_order
from cycexp_ref.views.drawing import FONT, INK, VERMILION, statement
from cycexp_ref.views.layout import png, svg
from cycexp_ref.views.pictures import MAX_EDGES, MAX_VERTICES, SUFFIXES


def check_drawable(graph: DG, path: Path) -> None:
    """The checks that can come before the search."""
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(f"cannot draw to {path}: the name must end in .svg or .png")
    check_writable(path)
    _check_size(len(graph.vertices), len(graph.edges))
    require("draw", "a picture")


def save_essential_graph(graph: DG, undecided: Undecided, path: Path) -> None:
    source = essential_source(graph, undecided)
    write_atomically(path, svg(source) if path.suffix.lower() == ".svg" else png(source))


def essential_source(graph: DG, undecided: Undecided) -> str:
    """The picture in Graphviz's language. An undecided edge and its undecided reverse share one line."""
    number = {vertex: i for i, vertex in enumerate(graph.order)}
    certain, unsure = in_order(graph.edges - undecided.edges), undecided.edges
    # The line is written the way of the graph's own edge, so that causes stand to the left.
    once = [
        (x, y)
        for x, y in in_order(unsure)
        if (y, x) not in unsure or ((x, y) in graph.edges, number[y]) > ((y, x) in graph.edges, number[x])
    ]
    _check_size(len(number), len(certain) + len(once))
    key = [
        "solid: certain     no arrow: impossible",
        "dashed, hollow arrowhead: undecided" + ("" if undecided.exact else " (a superset)"),
    ]
    lines = [
        statement(
            "graph", rankdir="LR", pad=0.15, bgcolor="white", fontname=FONT, fontsize=10, label=["", *key]
        ),
        statement("node", fontname=FONT, fontsize=14, fontcolor=INK, color=INK, width=0.5, margin=0.04),
        statement("edge", color=INK, arrowsize=0.8, penwidth=1.2),
        *(statement(f"v{i}", label=vertex) for vertex, i in number.items()),
        *(f"v{number[x]} -> v{number[y]};" for x, y in certain),
    ]
    dashed = {"style": "dashed", "color": VERMILION, "arrowhead": "empty", "arrowtail": "empty"}
    for x, y in once:
        ends = "both" if (y, x) in unsure else "forward"
        lines.append(statement(f"v{number[x]} -> v{number[y]}", dir=ends, **dashed))
    return "\n".join(["digraph {", *lines, "}"])


def _check_size(vertices: int, lines: int) -> None:
    if vertices > MAX_VERTICES or lines > MAX_EDGES:
        raise TooLargeError(
            f"a picture holds at most {MAX_VERTICES} vertices and {MAX_EDGES} edges, but this one has "
            f"{vertices:,} and {lines:,}: --edges lists the edges, and with --json all of them"
        )
