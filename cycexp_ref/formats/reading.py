"""Reading a graph from a file in any of the formats."""

import os
import re
from collections.abc import Callable
from functools import partial
from pathlib import PurePath
from typing import Literal, overload

from cycexp_ref.formats.detection import detect
from cycexp_ref.formats.draft import MAX_EDGES, Draft
from cycexp_ref.formats.languages import (
    arrows,
    bif,
    boolean_rules,
    dagitty,
    digraph6,
    dot,
    formulas,
    gexf,
    gml,
    graphml,
    model_string,
    node_link,
    pajek,
    r_code,
    tetrad,
)
from cycexp_ref.formats.tables import npy, telling_apart
from cycexp_ref.formats.tables.relations import WITH_ZEROS
from cycexp_ref.formats.text import (
    FilePath,
    decode,
    excerpt,
    file_and_sheet,
    naming,
    read_bytes,
    source_name,
    unzipped,
)
from cycexp_ref.mixed.graph import DMG, Graph
from cycexp_ref.spec.errors import InputError, TooLargeError
from cycexp_ref.spec.graph import DG

_LISTS = ("edges", "edges-header", "edges-no-header", "sif")
_TABLES = (*_LISTS, "matrix", "matrix-weights", *(format + WITH_ZEROS for format in _LISTS))
READERS: dict[str, Callable[[str], Draft]] = {
    **{format: partial(telling_apart.read, format=format) for format in _TABLES},
    "arrows": arrows.read,
    "tetrad": tetrad.read,
    "dagitty": dagitty.read,
    "dot": dot.read,
    "graphml": graphml.read,
    "gml": gml.read,
    "gexf": gexf.read,
    "json": node_link.read,
    "json-ids": partial(node_link.read, ends_by="ids"),
    "json-positions": partial(node_link.read, ends_by="positions"),
    "digraph6": digraph6.read,
    "pajek": pajek.read,
    "formulas": formulas.read,
    "bnlearn": model_string.read,
    "bif": bif.read,
    "boolean": boolean_rules.read,
}
_OTHER_NAMES = {
    **dict.fromkeys(("csv", "tsv", "xlsx"), "table"),
    **dict.fromkeys(("lavaan", "ggdag", "formula"), "formulas"),
    **dict.fromkeys(("bnet", "booleannet"), "boolean"),
    "edgelist": "edges",
    "gv": "dot",
    "d6": "digraph6",
    "npy": "matrix",
}


@overload
def read_graph(
    path: FilePath, *, format: str | None = None, transpose: bool = False, mixed: Literal[False] = False
) -> DG: ...
@overload
def read_graph(
    path: FilePath, *, format: str | None = None, transpose: bool = False, mixed: Literal[True]
) -> DMG: ...
@overload
def read_graph(
    path: FilePath, *, format: str | None = None, transpose: bool = False, mixed: bool
) -> Graph: ...
def read_graph(
    path: FilePath, *, format: str | None = None, transpose: bool = False, mixed: bool = False
) -> Graph:
    """The graph in a file, or on standard input if the path is "-". Every vertex is a string.

    The format is told from the content and the name, unless `format` gives it. `transpose` reverses
    every edge. With `mixed` the result is a DMG, which keeps bidirected edges and latent vertices.
    Notes on how the file was understood, such as dropped self-loops, go to standard error. A file
    that is not recognized, is faulty, has two readings or is not such a graph raises InputError.
    """
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise InputError(f"read_graph takes the path of a file, not {excerpt(path)}")
    source = source_name(path)
    known = _known(format)
    file, sheet = file_and_sheet(path)
    with naming(source):
        data = unzipped(read_bytes(file))
        if data.startswith(npy.MAGIC) and known in (None, "matrix", "matrix-weights"):
            draft = npy.read(data, weights=known == "matrix-weights")
        else:
            draft = parse_draft(decode(data, sheet), source, format)
        return (draft.finish_mixed if mixed else draft.finish)(source, transpose=transpose)


def parse_graph(text: str, source: str, *, format: str | None = None, transpose: bool = False) -> DG:
    """The graph in a text. `source` names it in messages, and its suffix is a hint at the format."""
    with naming(source):
        return parse_draft(text, source, format).finish(source, transpose=transpose)


def parse_draft(text: str, source: str, format: str | None = None, *, inline: bool = False) -> Draft:
    format = _known(format)
    if text.lstrip().startswith("```") and text.rstrip().endswith("```"):
        text = re.sub(r"(?m)^[ \t]*+```.*", "", text)  # It was pasted from Markdown.
    suffix = PurePath(source.lower().removesuffix(".gz")).suffix
    if format in (None, "formulas", "dagitty", "bnlearn") and (model := r_code.unwrapped(text)) != text:
        text, suffix = model, ""
    if not text.strip():
        raise InputError("it is empty")
    guessed, format = format is None, format or detect(text, suffix, inline=inline)
    if format in ("table", "arrows", "tetrad", *_TABLES) and text.count("\n") > MAX_EDGES:
        raise TooLargeError(f"it has more than the limit of {MAX_EDGES:,} rows: keep a part of the graph")
    if format == "table":
        draft = telling_apart.read(text, named_sif=suffix == ".sif")
    else:
        draft = arrows.read(text, guessed=guessed) if format == "arrows" else READERS[format](text)
    draft.merge_spellings()
    return draft


def _known(format: str | None) -> str | None:
    if format is None:
        return None
    name = str(format).lower()
    if name not in READERS and name not in _OTHER_NAMES:
        raise InputError(f"there is no format {excerpt(format)}; the formats are {', '.join(READERS)}")
    return _OTHER_NAMES.get(name, name)
