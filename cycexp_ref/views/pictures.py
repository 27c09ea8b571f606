"""Graphs as SVG and PNG, laid out by Graphviz. They need the extra `draw`."""

import os
from pathlib import Path

from cycexp_ref.mixed.graph import DMG, Graph, as_mixed
from cycexp_ref.runtime.atomic import check_writable, write_atomically
from cycexp_ref.runtime.extras import is_installed, require
from cycexp_ref.spec.arguments import vertex_set
from cycexp_ref.spec.errors import InputError, TooLargeError
from cycexp_ref.views.drawing import Marks, graph_source
from cycexp_ref.views.layout import png, svg

SUFFIXES = (".svg", ".png")

# Beyond these nobody can read the picture, and the layout of a dense graph soon takes minutes.
MAX_VERTICES, MAX_EDGES = 200, 400

_UNMARKED = Marks()


def save_picture(graph: Graph, path: str | os.PathLike[str], marks: Marks = _UNMARKED) -> None:
    """Draw the graph as SVG or PNG, as the file's suffix says."""
    suffix = Path(path).suffix.lower()
    if suffix not in SUFFIXES:
        raise InputError(f"cannot draw to {path}: the name must end in .svg or .png")
    check_writable(path)
    graph = as_mixed(graph)
    vertex_set(graph.directed, {*marks.ends, *marks.given, *marks.do, *marks.blocking})
    if not _fits(graph):
        raise TooLargeError(
            f"a picture holds at most {MAX_VERTICES} vertices and {MAX_EDGES} edges, but the graph has "
            f"{len(graph.vertices):,} and {_edge_count(graph):,}: draw a part of it, or save it for a "
            "network viewer with `cycexp show GRAPH --to FILE.graphml`"
        )
    require("draw", "a picture")
    source = graph_source(graph, marks)
    write_atomically(path, svg(source) if suffix == ".svg" else png(source))


def inline_picture(graph: Graph, marks: Marks = _UNMARKED) -> str | None:
    """An <svg> element for a page or a notebook, or None where text has to do."""
    return svg(graph_source(graph, marks)) if is_installed("draw") and _fits(as_mixed(graph)) else None


def _fits(graph: DMG) -> bool:
    return len(graph.vertices) <= MAX_VERTICES and _edge_count(graph) <= MAX_EDGES


def _edge_count(graph: DMG) -> int:
    return len(graph.edges) + len(graph.bidirected)
