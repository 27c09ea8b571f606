"""Pajek's .net: numbered `*Vertices`, then `*Arcs`, `*Arcslist` or `*Matrix`. Its `*Edges` are undirected."""

import re
from itertools import pairwise

from cycexp_ref.formats.draft import MAX_EDGES, Draft, check_edge_count, second_graph
from cycexp_ref.formats.marks import Kind, kind_in
from cycexp_ref.formats.tables.rows import number
from cycexp_ref.formats.text import LineError, excerpt
from cycexp_ref.spec.errors import TooLargeError

_WORD = re.compile(r'"((?:[^"\\]++|\\.)*+)"|(\S++)')
_SECTIONS = ("network", "vertices", "arcs", "arcslist", "edges", "edgeslist", "matrix")


def read(text: str) -> Draft:
    draft, section, size, row = Draft(), "", 0, 0
    labels: dict[str, str] = {}
    for line, raw in enumerate([*text.split("\n"), "*network"], 1):
        words = [bare or quoted.replace('\\"', '"') for quoted, bare in _WORD.findall(raw)]
        if not words or words[0].startswith(("%", "#")):
            continue
        kind: Kind = "undirected" if section.startswith("edges") else "forward"
        if words[0].startswith("*"):
            if section == "matrix" and row != size:
                raise LineError(line - 1, f"the matrix has {row:,} rows, for {size:,} vertices")
            section, row = words[0][1:].lower(), 0
            if section not in _SECTIONS:
                raise LineError(line, f"the section {excerpt(words[0])} is not read: keep only the network")
            if section == "vertices":
                if draft.vertices:
                    raise second_graph(line)
                size = _size(words, line)
                draft.vertices.update(map(str, range(1, size + 1)))
        elif section == "vertices":
            labels[vertex := _vertex(words[0], size, line)] = "".join(words[1:2])
            draft.describe(vertex, _attributes(words[2:]))
        elif section in ("arcs", "edges") and len(words) > 1:
            x, y = (_vertex(word, size, line) for word in words[:2])
            draft.connect(x, kind_in(_attributes(words[2:]), kind), y, line)
        elif section in ("arcslist", "edgeslist"):
            x, *targets = (_vertex(word, size, line) for word in words)
            for y in targets:
                draft.connect(x, kind, y, line)
        elif section == "matrix" and len(words) == size and None not in map(number, set(words)):
            row += 1
            draft.edges.update((str(row), str(y)) for y, word in enumerate(words, 1) if number(word))
        else:
            raise LineError(
                line, f"{excerpt(raw.strip())} does not fit the section `*{section or 'Vertices'}`"
            )
        check_edge_count(len(draft.edges))
    if not size:
        raise LineError(1, "there are no `*Vertices`")
    if not draft.rename({str(vertex): labels.get(str(vertex)) or str(vertex) for vertex in draft.vertices}):
        draft.notes.append("two vertices have the same label, so each goes by its number")
    return draft


def _size(words: list[str], line: int) -> int:
    if not re.fullmatch("[0-9]{1,18}", "".join(words[1:2])):
        raise LineError(line, "`*Vertices` must be followed by their number")
    if int(words[1]) > MAX_EDGES:
        raise TooLargeError(f"it has more than the limit of {MAX_EDGES:,} vertices: keep a part of the graph")
    return int(words[1])


def _vertex(word: str, size: int, line: int) -> str:
    if not (re.fullmatch("[0-9]{1,18}", word) and 1 <= int(word) <= size):
        raise LineError(line, f"{excerpt(word)} is not the number of a vertex, from 1 to {size:,}")
    return str(int(word))


def _attributes(words: list[str]) -> dict[str, str]:
    """After any numbers and a shape, keys and values alternate. Any word may be a key."""
    return dict(pairwise(words))
