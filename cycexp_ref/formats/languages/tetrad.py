"""Tetrad's text: a list under `Graph Nodes:`, then numbered edges under `Graph Edges:`."""

import re

from cycexp_ref.formats.draft import Draft, second_graph
from cycexp_ref.formats.listing import Listing
from cycexp_ref.formats.marks import Role, kind_of_mark
from cycexp_ref.formats.tables.relations import meaning
from cycexp_ref.formats.text import LineError, excerpt

_HEADING = re.compile(r"graph\s+(nodes|edges)\s*:(.*)", re.IGNORECASE)
_OTHER_HEADING = re.compile(r"graph [a-z ]*attributes\s*:.*|[a-z ]*triples\b.*:|graph \w+:", re.IGNORECASE)
_MARK = re.compile(r"(?<=\s)[<o-]-+[>o-]?(?=\s)")
_ROLES: dict[str, Role] = {"()": "latent", "[]": "selected"}


def read(text: str) -> Draft:
    draft = Draft()
    seen: list[str] = []
    for position, raw in enumerate(text.split("\n"), 1):
        line = raw.strip()
        if heading := _HEADING.match(line):
            if heading[1].lower() in seen:
                raise second_graph(position)
            seen.append(heading[1].lower())
            line = heading[2].strip()
        elif seen and _OTHER_HEADING.fullmatch(line):
            seen.append("other")
        if not line or line.startswith(("#", "//")) or not seen:
            continue
        if seen[-1] == "nodes":
            for name in _names(position, line):
                if role := _ROLES.get(name[0] + name[-1]):
                    draft.roles.add((name := name[1:-1], role))
                draft.vertices.add(name)
        elif seen[-1] == "edges":
            _edge(draft, position, line)
    for section in ("nodes", "edges"):
        if section not in seen:
            raise LineError(text.rstrip().count("\n") + 1, f"the line `Graph {section.title()}:` is missing")
    return draft


def write(graph: Listing) -> str:
    names = [f"({name})" if name in graph.latent else name for name in graph.names]
    marks = {"->": "-->", "<->": "<->"}
    lines = [f"{number}. {x} {marks[mark]} {y}" for number, (x, mark, y) in enumerate(graph.arrows, 1)]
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
    # A name that is listed in brackets may have them here, too.
    x, y = (name[1:-1] if name[:1] + name[-1:] in _ROLES else name for name in (x, y))
    for name in (x, y):
        if name not in draft.vertices:
            raise LineError(position, f"{excerpt(name)} is not listed under `Graph Nodes:`")
    draft.connect(x, kind_of_mark(mark[0]), y, position)
