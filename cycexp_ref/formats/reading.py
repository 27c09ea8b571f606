"""Reading a graph."""

import os

from cycexp_ref.formats import arrows
from cycexp_ref.formats.draft import Draft
from cycexp_ref.formats.table import read_table
from cycexp_ref.formats.text import naming, read_text, source_name
from cycexp_ref.spec.graph import DG


def read_graph(path: str | os.PathLike[str], *, format: str | None = None, transpose: bool = False) -> DG:
    return parse_graph(read_text(path), source_name(path), format=format, transpose=transpose)


def parse_graph(text: str, source: str, *, format: str | None = None, transpose: bool = False) -> DG:
    with naming(source):
        if source.endswith((".csv", ".tsv")):
            rows = [row.cells for row in read_table(text).rows]
            draft = Draft({v for r in rows for v in r[:2]}, {(r[0], r[1]) for r in rows if r[2:] != ["0"]})
        else:
            draft = arrows.read(text)
        return draft.finish(source, transpose=transpose)
