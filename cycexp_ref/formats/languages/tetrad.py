"""Tetrad's text: a list under `Graph Nodes:`, then numbered edges under `Graph Edges:`."""

import re

from cycexp_ref.formats.draft import Draft, names_of
from cycexp_ref.formats.tables.relations import meaning, relate
from cycexp_ref.formats.text import LineError, excerpt
from cycexp_ref.spec.graph import DG

_HEADING = re.compile(r"graph\s+(nodes|edges)\s*:(.*)", re.IGNORECASE)
_OTHER_HEADING = re.compile(r"graph [a-z ]*attributes\s*:.*|[a-z ]*triples\b.*:|graph \w+:", re.IGNORECASE)
_MARK = re.compile(r"(?<=\s)[<o-]-+[>o-]?(?=\s)")


def read(text: str) -> Draft:
    draft = Draft()
    seen: list[str] = []
    latent: list[str] = []
    for position, raw in enumerate(text.split("\n"), 1):
        line = raw.strip()
        if heading := _HEADING.match(line):
            if heading[1].lower() in seen:
                raise LineError(position, "a second graph starts here: keep one graph in each file")
            seen.append(heading[1].lower())
            line = heading[2].strip()
        elif seen and _OTHER_HEADING.fullmatch(line):
            seen.append("other")
        if not line or line.startswith(("#", "//")) or not seen:
            continue
        if seen[-1] == "nodes":
            for name in _names(position, line):
                if name[0] + name[-1] == "()":
                    latent.append(name := name[1:-1])
                draft.vertices.add(name)
        elif seen[-1] == "edges":
            _edge(draft, position, line)
    for section in ("nodes", "edges"):
        if section not in seen:
            raise LineError(text.rstrip().count("\n") + 1, f"the line `Graph {section.title()}:` is missing")
    draft.note_latent(latent)
    return draft


def write(graph: DG) -> str:
    names, edges = names_of(graph)
    lines = [f"{number}. {x} --> {y}" for number, (x, y) in enumerate(edges, 1)]
    return "\n".join(["Graph Nodes:", ";".join(names), "", "Graph Edges:", *lines, ""])


def _names(position: int, line: str) -> list[str]:
    if _MARK.search(line):
        raise LineError(position, "the line `Graph Edges:` is missing above this edge")
    parts = line.split(";" if ";" in line else "," if "," in line else None)
    return [name for part in parts if (name := _unquoted(part))]


def _unquoted(name: str) -> str:
    name = name.strip()
    return name[1:-1] if len(name) > 2 and name[0] == name[-1] == '"' else name


def _edge(draft: Draft, position: int, line: str) -> None:
    edge = re.sub(r"^[0-9]+\.\s+", "", line)
    mark = _MARK.search(edge)
    if not mark or meaning(mark[0]) == "unknown":
        raise LineError(position, f"expected an edge such as `1. A --> B`, but found {excerpt(line)}")
    x, y = _unquoted(edge[: mark.start()]), _unquoted(edge[mark.end() :])
    if y not in draft.vertices:
        # What follows an edge says how sure the search is of it.
        words = re.split(r"\s[\[#]", y, maxsplit=1)[0].split()
        while len(words) > 1 and words[-1] in ("dd", "nl", "pd", "pl"):
            words.pop()
        y = _unquoted(" ".join(words))
    for name in (x, y):
        if name not in draft.vertices:
            raise LineError(position, f"{excerpt(name)} is not listed under `Graph Nodes:`")
    relate(draft, position, x, mark[0], y)
