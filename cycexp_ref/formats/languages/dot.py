"""Graphviz's DOT. An edge points the way that it is drawn."""

import re

from cycexp_ref.formats.draft import Draft, counted
from cycexp_ref.formats.languages.braces import QUOTED, SKIPPED, Attributes, Parser, Token, in_quotes
from cycexp_ref.formats.listing import Listing
from cycexp_ref.formats.marks import Kind, kind_as_drawn, kind_in, kind_of_mark, not_directed


def read(text: str) -> Draft:
    parser = _Dot(text)
    opening, draft = parser.graph("digraph", "graph"), parser.draft
    invisible = turned = 0
    for (x, y, _), (mark, attributes) in parser.lines.items():
        if "invis" in attributes.get("style", ""):
            invisible += 1
            continue
        kind = _kind(mark.text, attributes) if attributes else kind_of_mark(mark.text)
        turned += kind == "backward"
        draft.connect(x, kind, y, parser.place(mark))
    if opening.text.lower() == "graph":
        raise parser.error(opening, not_directed("a `graph`, unlike a `digraph`,", "undirected"))
    if invisible:
        draft.notes.append(f"skipped {counted(invisible, 'invisible edge')}, there only to steer the layout")
    if turned:
        draft.notes.append("edges whose arrow is drawn at the tail (dir=back) are read as they are drawn")
    for name, attributes in parser.nodes.items():
        draft.describe(name, attributes)
    # A label with markup, fields or escapes is a drawing, not a name.
    labels = {
        key: {
            name: held[key]
            for name, held in parser.nodes.items()
            if re.fullmatch(r"[^<|\\]+", held.get(key, ""))
        }
        for key in ("name", "label")
    }
    draft.name_serial_ids(labels, drawn=True)
    return draft


def write(graph: Listing) -> str:
    lines = [in_quotes(name) + ' [observed="no"]' * (name in graph.latent) for name in graph.names]
    lines += [f"{in_quotes(x)} -> {in_quotes(y)}" for x, y in graph.edges]
    both = '[dir=both, style=dashed, type="bidirected"]'
    lines += [f"{in_quotes(x)} -> {in_quotes(y)} {both}" for x, y in graph.bidirected]
    return "digraph {\n" + "".join(f"  {line};\n" for line in lines) + "}\n"


def _kind(mark: str, attributes: Attributes) -> Kind:
    direction = attributes.get("dir", "forward").lower()
    head, tail = attributes.get("arrowhead", ""), attributes.get("arrowtail", "")
    drawn = kind_as_drawn(
        at_source=direction in ("back", "both") and tail != "none",
        at_target=direction not in ("back", "none") and head != "none",
    )
    if mark != "->" or "odot" in (head, tail):
        drawn = "circle" if mark == "->" else kind_of_mark(mark)
    return kind_in({name: value for name, value in attributes.items() if name != "dir"}, drawn)


class _Dot(Parser):
    # Graphviz reads IL-2 as two vertices, IL and -2. Here that is a stray token.
    pattern = re.compile(
        rf"""{SKIPPED}(?:(?P<quoted>{QUOTED})|(?P<mark><-+>|-[->])|(?P<punctuation>[][{{}};,=:+])|(?P<html><(?!-))
        |(?P<bare>(?:(?:[A-Za-z_]|[^\x00-\x7f\s])(?:\w|[^\x00-\x7f\s])*+|-?(?:\.[0-9]++|[0-9]++(?:\.[0-9]*+)?))
            (?![\w.]|-[\w.]))
        |(?P<end>\Z)|(?P<stray>\S+))""",
        re.VERBOSE,
    )
    keywords = ("node", "edge", "graph", "digraph", "subgraph", "strict")

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.nodes: dict[str, Attributes] = {}
        self.lines: dict[tuple[str, str, str | int], tuple[Token, Attributes]] = {}

    def describe(self, name: str, attributes: Attributes) -> None:
        self.nodes.setdefault(name, {}).update(attributes)

    def connect(self, x: str, mark: Token, y: str, defaults: Attributes, attributes: Attributes) -> None:
        """In a strict graph, or under the same key, a repeated edge changes the earlier one."""
        edge = x, y, "" if self.strict else attributes.get("key", mark.start)
        if edge in self.lines:
            self.lines[edge][1].update(attributes)
        else:
            self.lines[edge] = mark, defaults | attributes
