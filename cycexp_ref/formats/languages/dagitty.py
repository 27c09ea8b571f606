"""dagitty's model code, with or without its `dag { }`. It says `dag` whether or not there is a cycle."""

import re

from cycexp_ref.formats.draft import Draft
from cycexp_ref.formats.languages.braces import QUOTED, SKIPPED, Attributes, Parser, Token, in_quotes
from cycexp_ref.formats.listing import Listing
from cycexp_ref.formats.marks import kind_in, kind_of_mark, not_directed
from cycexp_ref.formats.text import LineError, excerpt, line_at

_OPENING = re.compile(rf"{SKIPPED}(?:strict\s++)?(?:p?dag|[mp]ag|(?:di)?graph)\b[^-<@{{\[;]*+\{{", re.I)
_TWO_WORDS = re.compile(rf"{QUOTED}?|\[[^][]*+\]|\{{[^{{}}]*+\}}|(?:#|//).*|(?<!\w)(\w++[ \t]++\w++)")


def read(text: str) -> Draft:
    if not _OPENING.match(text):
        # Without the braces, this could as well be arrow text, in which a space does not end a name.
        if spaced := next((found for found in _TWO_WORDS.finditer(text) if found[1]), None):
            reason = f"{excerpt(spaced[1])} could be one name or two: put it in quotes, or part it with ;"
            raise LineError(line_at(text, spaced.start()), reason)
        text = "dag {" + text + "\n}"
    parser = _Dagitty(text)
    opening = parser.graph("dag", "pdag", "mag", "pag", "digraph")
    if opening.text.lower() in ("mag", "pag"):
        raise parser.error(opening, not_directed(f"a `{opening.text}`", "an ancestral graph"))
    return parser.draft


def write(graph: Listing) -> str:
    lines = [in_quotes(name) + " [latent]" * (name in graph.latent) for name in graph.names]
    lines += [f"{in_quotes(x)} {mark} {in_quotes(y)}" for x, mark, y in graph.arrows]
    return "\n".join(["dag {", *lines, "}\n"])


class _Dagitty(Parser):
    pattern = re.compile(
        rf"""{SKIPPED}(?:(?P<quoted>{QUOTED})|(?P<mark>(?<=\s)<-o(?=\s)|[<@]-+[>@]?|-+[>@]|--+|(?<=\s)o-[>o](?=\s))
        |(?P<punctuation>[][{{}};,=+])|(?P<bare>-?[\w.]++(?!-[\w.]))|(?P<end>\Z)|(?P<stray>\S+))""",
        re.VERBOSE,
    )
    keywords = ()

    def describe(self, name: str, attributes: Attributes) -> None:
        self.draft.describe(name, attributes)
        if not attributes.keys().isdisjoint({"l", "u"}):
            self.draft.roles.add((name, "latent"))
        if not attributes.keys().isdisjoint({"selected", "s"}):
            self.draft.roles.add((name, "selected"))

    def connect(self, x: str, mark: Token, y: str, defaults: Attributes, attributes: Attributes) -> None:
        self.draft.connect(x, kind_in(attributes, kind_of_mark(mark.text)), y, self.place(mark))
