"""dagitty's model code. It says `dag` whether or not there is a cycle."""

import re

from cycexp_ref.formats.draft import Draft, kind_of_mark, names_of, not_directed
from cycexp_ref.formats.languages.braces import QUOTED, SKIPPED, Attributes, Parser, Token, in_quotes
from cycexp_ref.formats.text import excerpt
from cycexp_ref.spec.graph import DG


def read(text: str) -> Draft:
    parser = _Dagitty(text)
    opening = parser.graph("dag", "pdag", "mag", "pag", "digraph")
    if opening.text.lower() in ("mag", "pag"):
        raise parser.error(opening, not_directed(f"a `{opening.text}`", "an ancestral graph"))
    parser.draft.note_latent(parser.latent)
    return parser.draft


def write(graph: DG) -> str:
    names, edges = names_of(graph)
    lines = [in_quotes(name) for name in names] + [f"{in_quotes(x)} -> {in_quotes(y)}" for x, y in edges]
    return "\n".join(["dag {", *lines, "}\n"])


class _Dagitty(Parser):
    pattern = re.compile(
        rf"""{SKIPPED}(?:(?P<quoted>{QUOTED})|(?P<mark>(?<=\s)<-o(?=\s)|[<@]-+[>@]?|-+[>@]|--+|(?<=\s)o-[>o](?=\s))
        |(?P<punctuation>[][{{}};,=+])|(?P<bare>-?[\w.]++(?!-[\w.]))|(?P<end>\Z)|(?P<stray>\S+))""",
        re.VERBOSE,
    )
    keywords = ()

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.latent: list[str] = []

    def describe(self, name: str, attributes: Attributes) -> None:
        if not attributes.keys().isdisjoint({"latent", "unobserved", "l", "u"}):
            self.latent.append(name)

    def connect(self, left: set[str], mark: Token, right: set[str], attributes: Attributes) -> None:
        if kind := kind_of_mark(mark.text):
            ends = f"{min(left, default='')} {mark.text} {min(right, default='')}"
            raise self.error(mark, not_directed(excerpt(ends), kind))
        self.draft.join(*((right, left) if mark.text[0] == "<" else (left, right)))
