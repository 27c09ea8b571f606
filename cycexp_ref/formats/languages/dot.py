"""Graphviz's DOT. An edge points the way that it is drawn."""

import re

from cycexp_ref.formats.draft import Draft, kind_of_mark, names_of, not_directed
from cycexp_ref.formats.languages.braces import QUOTED, SKIPPED, Attributes, Parser, Token, in_quotes
from cycexp_ref.formats.text import excerpt
from cycexp_ref.spec.graph import DG


def read(text: str) -> Draft:
    parser = _Dot(text)
    opening = parser.graph("digraph", "graph")
    if opening.text.lower() == "graph":
        raise parser.error(opening, not_directed("a `graph`, unlike a `digraph`,", "undirected"))
    parser.draft.notes += sorted(parser.remarks)
    parser.draft.name_serial_ids(parser.labels)
    return parser.draft


def write(graph: DG) -> str:
    names, edges = names_of(graph)
    lines = [in_quotes(name) for name in names] + [f"{in_quotes(x)} -> {in_quotes(y)}" for x, y in edges]
    return "digraph {\n" + "".join(f"  {line};\n" for line in lines) + "}\n"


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
        self.labels: dict[str, dict[str, str]] = {"name": {}, "label": {}}
        self.remarks: set[str] = set()

    def describe(self, name: str, attributes: Attributes) -> None:
        for attribute, labels in self.labels.items():
            # A label with markup, fields or escapes is a drawing, not a name.
            if attribute in attributes and not re.search(r"[<|\\]", attributes[attribute]):
                labels[name] = attributes[attribute]

    def connect(self, left: set[str], mark: Token, right: set[str], attributes: Attributes) -> None:
        if "invis" in attributes.get("style", ""):
            self.remarks.add("skipped invisible edges, which only steer the layout")
            return
        direction = attributes.get("dir", "forward").lower()
        head, tail = attributes.get("arrowhead", ""), attributes.get("arrowtail", "")
        forward = direction not in ("back", "none") and head != "none"
        backward = direction in ("back", "both") and tail != "none"
        drawn = "o->" if "odot" in (head, tail) else "<" * backward + "--" + ">" * forward
        if kind := kind_of_mark(mark.text) or kind_of_mark(drawn):
            ends = excerpt(f"{min(left, default='')} {mark.text} {min(right, default='')}")
            shape = [
                f"{key}={attributes[key]}" for key in ("dir", "arrowtail", "arrowhead") if key in attributes
            ]
            raise self.error(
                mark, not_directed(ends + (f" with {excerpt(', '.join(shape))}" if shape else ""), kind)
            )
        if backward:
            self.remarks.add("edges whose arrow is drawn at the tail (dir=back) are read as they are drawn")
            left, right = right, left
        self.draft.join(left, right)
