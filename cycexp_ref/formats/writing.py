"""Writing a graph in the format that a file's name asks for. What is written has been read back first."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

from cycexp_ref.formats.languages import arrows, dagitty, digraph6, dot, gml, graphml, node_link, tetrad
from cycexp_ref.formats.listing import Listing, listing_of
from cycexp_ref.formats.reading import parse_draft
from cycexp_ref.formats.tables import edge_list, matrix, sif
from cycexp_ref.formats.text import decode, excerpt
from cycexp_ref.mixed.graph import Graph
from cycexp_ref.runtime.atomic import check_writable, write_atomically
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG

# The longer endings come first.
WRITERS: dict[str, Callable[[Listing], str]] = {
    ".matrix.csv": partial(matrix.write, delimiter=","),
    ".matrix.tsv": partial(matrix.write, delimiter="\t"),
    ".tetrad.txt": tetrad.write,
    ".dagitty.txt": dagitty.write,
    ".csv": partial(edge_list.write, delimiter=","),
    ".tsv": partial(edge_list.write, delimiter="\t"),
    ".sif": sif.write,
    ".txt": arrows.write,
    ".tetrad": tetrad.write,
    ".dagitty": dagitty.write,
    ".dot": dot.write,
    ".gv": dot.write,
    ".graphml": graphml.write,
    ".gml": gml.write,
    ".json": node_link.write,
    ".d6": digraph6.write,
}
_NO_BIDIRECTED = (".matrix.csv", ".matrix.tsv", ".d6")
_NO_LATENT = (*_NO_BIDIRECTED, ".csv", ".tsv", ".sif")


def write_graph(graph: Graph, path: str | os.PathLike[str]) -> None:
    """Write the graph so that it reads back equal, or say what the format cannot hold and write nothing."""
    check_writable(path)
    ending = next((ending for ending in WRITERS if Path(path).name.lower().endswith(ending)), None)
    if ending is None:
        raise InputError(f"cannot write {path}: the name must end in one of {', '.join(WRITERS)}")
    try:
        text = graph_as(graph, ending)
    except InputError as error:
        raise type(error)(f"cannot write {path}: {error}; .json holds any graph") from None
    write_atomically(path, text)


def graph_as(graph: Graph, ending: str) -> str:
    """The text of a file with this ending."""
    listing = listing_of(graph)
    if listing.bidirected and ending in _NO_BIDIRECTED:
        raise InputError(f"{ending} cannot hold bidirected edges")
    if listing.latent and ending in _NO_LATENT:
        raise InputError(f"{ending} cannot mark a vertex as latent")
    if text := _checked_text(listing, ending):
        return text
    for name in listing.names:
        sample = DG([("first", "second"), *((name, other) for other in {"second"} - {name})], [name])
        for probe in (sample, DG([("first", "second")], [name]), DG([(y, x) for x, y in sample.edges])):
            if not _checked_text(listing_of(probe), ending):
                raise InputError(f"{ending} cannot hold the name {excerpt(name)}")
    raise InputError(f"{ending} cannot hold this graph: it would read back as another one, or not at all")


def _checked_text(graph: Listing, ending: str) -> str | None:
    """The text, if it reads back as this graph."""
    text = WRITERS[ending](graph)
    try:
        draft = parse_draft(decode(text.encode()), "graph" + ending)
    except (InputError, UnicodeEncodeError):
        return None
    read = draft.vertices, draft.edges, set(draft.bidirected), draft.roles
    roles = {(name, "latent") for name in graph.latent}
    return text if read == (set(graph.names), set(graph.edges), set(graph.bidirected), roles) else None
