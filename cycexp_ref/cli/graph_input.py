"""The GRAPH argument that commands share, and vertices named on the command line."""

import os
import re
from typing import Annotated, TypeAlias

import typer

from cycexp_ref.formats.languages.arrows import MARK
from cycexp_ref.formats.reading import parse_draft, read_graph
from cycexp_ref.formats.text import excerpt, file_and_sheet, naming, nearest_files
from cycexp_ref.mixed.graph import DMG, Graph, as_mixed
from cycexp_ref.spec.errors import InputError, nearest
from cycexp_ref.spec.figures import FIGURES
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Vertex, VertexSet

GraphArgument: TypeAlias = Annotated[
    str,
    typer.Argument(
        metavar="GRAPH",
        help='A file, - for standard input, text such as "A->B->C->A" or "y ~ x", '
        f"or paper:{'|'.join(FIGURES)}.",
    ),
]
FormatOption: TypeAlias = Annotated[
    str | None, typer.Option("--format", metavar="FORMAT", help="Read GRAPH as this format.")
]
TransposeOption: TypeAlias = Annotated[
    bool, typer.Option("--transpose", help="Reverse every edge, as for a matrix in which column causes row.")
]

_INLINE = "the graph's text"


def load_graph(source: str, format: str | None = None, transpose: bool = False) -> DG:
    """The graph in a file, on standard input, in a figure of the paper, or in the text itself."""
    return as_mixed(_load(source, format, transpose, mixed=False)).directed


def load_mixed_graph(source: str, format: str | None = None, transpose: bool = False) -> DMG:
    """The same, for the commands that take bidirected edges and latent vertices."""
    return as_mixed(_load(source, format, transpose, mixed=True))


def _load(source: str, format: str | None, transpose: bool, *, mixed: bool) -> Graph:
    if source == "-" or os.path.lexists(file_and_sheet(source)[0]):
        return read_graph(source, format=format, transpose=transpose, mixed=mixed)
    if source.lower().startswith("paper:"):
        figure = FIGURES.get(source.lower().removeprefix("paper:"))
        if figure is None:
            known = ", ".join(f"paper:{name}" for name in FIGURES)
            raise InputError(f"there is no figure {excerpt(source)}; the figures are {known}")
        return DG([(y, x) for x, y in figure.edges], figure.vertices) if transpose else figure
    if not _is_inline(source):
        raise InputError(
            f"{source or repr(source)}: no such file{nearest_files(source)}. "
            'A graph can also be paper:NAME, or text in quotes such as "A->B->C"'
        )
    with naming(_INLINE):
        draft = parse_draft(source, _INLINE, format, inline="\n" not in source)
        return (draft.finish_mixed if mixed else draft.finish)(_INLINE, transpose=transpose)


def _is_inline(source: str) -> bool:
    """Whether this cannot be the name of a file that was mistyped."""
    if re.search(
        r"\.(csv|tsv|txt|sif|dot|gv|gml|graphml|xml|json|d6|gz|xlsx|npy|gexf|net|bif|bnet|lav)$",
        source,
        re.IGNORECASE,
    ):
        return False
    if re.search(r"[>→⟶⊣←⟵⇄⇆↔⟷⇔{\n]|<-|-\||^&|^no vertices$", source):
        return True
    if re.search(r"\s~|~\s|[\w=]~~?[^\W\d][^/\\]*$|^\[.*\]$|\s\[\w+\]", source):
        return True
    # Dashes and commas are common in file names, so they count only where nothing looks like a path.
    return not re.search(r"[./\\]", source) and bool(re.search(rf"{MARK}|[,;]| o-o ", source))


def named_vertices(graph: Graph, text: str) -> VertexSet:
    """The vertices in a list such as "A,B". A name that holds a comma may be given as it is, or in quotes.

    >>> sorted(named_vertices(DG([("A", "1,2-diol")]), "1,2-diol, A"))
    ['1,2-diol', 'A']
    """
    by_name = {str(vertex): vertex for vertex in graph.order}
    if not text.strip() and not (text and text in by_name):
        return frozenset()
    pieces = text.split(",")
    longest = 1 + max((name.count(",") for name in by_name), default=0)
    # readings[i] holds up to two ways to read the first i pieces as names.
    readings: list[list[VertexSet]] = [[frozenset()], *([] for _ in pieces)]
    for end in range(1, len(pieces) + 1):
        found = [] if pieces[end - 1].strip() else list(readings[end - 1])
        for start in range(max(0, end - longest), end):
            for vertex in _spelled(",".join(pieces[start:end]), by_name):
                found += [reading | {vertex} for reading in readings[start]]
        readings[end] = list(dict.fromkeys(found))[:2]
    if len(readings[-1]) > 1:
        raise InputError(f"{excerpt(text)} has two readings as vertices: put each name in double quotes")
    if readings[-1]:
        return readings[-1][0]
    unknown = pieces[max(i for i, reading in enumerate(readings) if reading)].strip()
    raise InputError(f"{excerpt(unknown)} is not a vertex of the graph{_nearest(unknown, list(by_name))}")


def _spelled(piece: str, by_name: dict[str, Vertex]) -> list[Vertex]:
    """The vertex that a piece of a list names, if there is one."""
    bare = piece.strip()
    spellings = [piece, bare]
    if len(bare) > 1 and bare[0] == bare[-1] and bare[0] in "\"'":
        spellings.append(bare[1:-1])
    return [by_name[spelling] for spelling in spellings if spelling in by_name][:1]


def _nearest(unknown: str, names: list[str]) -> str:
    if near := nearest(unknown, names, cutoff=0.5):
        return "; nearest: " + ", ".join(map(excerpt, near))
    listed = ", ".join(map(excerpt, names[:10])) + (", ..." if len(names) > 10 else "")
    return f"; its vertices are {listed}" if names else ", which has none"
