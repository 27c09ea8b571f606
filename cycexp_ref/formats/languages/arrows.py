"""Arrow text: chains such as `A->B->C, D<-A`, parted by commas, semicolons or lines.

A 2-cycle is `A⇄B` and a bidirected edge `A<->B`. A name alone is a vertex, and a name in double quotes
may hold anything.
"""

import json
import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from cycexp_ref.formats.draft import Draft, listed, two_readings
from cycexp_ref.formats.listing import Listing
from cycexp_ref.formats.marks import kind_of_mark, not_directed
from cycexp_ref.formats.names import SECTION, check_names
from cycexp_ref.formats.tables.rows import number
from cycexp_ref.formats.text import LineError, excerpt, line_at

# The look-behind keeps a long run of dashes from being scanned once per dash.
MARK = r"<[-=]++>?|<>|(?<![-=])(?:[-=]++>|-++\||--++)|[→⟶⊣←⟵⇄⇆↔⟷⇔—]"
_TOKEN = re.compile(
    rf"""[^\S\n]*+(?:(?P<comment>(?<![^\s,;])(?:\#|//).*)|(?P<end>[,;\n]|\Z)|(?P<mark>{MARK})
    |(?P<quoted>"(?:[^"\\\n]++|\\.)*+"|'[^'\n]*+'(?!\w))|(?P<bare>(?:(?!{MARK}|\s\#|\s//)[^,;\n"])++)|(?P<stray>.))""",
    re.VERBOSE,
)
_LOOSE_MARK = re.compile(r"(?<=\s)(?:[o@]-[o@]|-++o|[-–])(?=\s)")
_R_VALUE = re.compile(r"[-0-9.:]++$|[a-z][\w.]*+\(|TRUE$|FALSE$|NULL$")
_SIF_ROW = re.compile(r"(?m)^\w++\s-[>|](?:[ \t]++[^\W\d]\w*+){2,}+[ \t]*+$")
_EMPTY = "no vertices"


class _Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int


def read(text: str, *, guessed: bool = False) -> Draft:
    """Unless the user has said that this is arrow text, what only looks like it is refused."""
    draft = Draft()
    if text.strip() == _EMPTY:
        return draft
    chains = list(_chains(text))
    if len(chains) > 1 and _is_title(chains[0], chains[1], text):
        draft.notes.append(f"skipped the title {excerpt(chains.pop(0)[0].text)}")
    if guessed:
        _check_is_arrow_text(chains, text)
    uses: Counter[str] = Counter()
    for chain in chains:
        _check_chain(chain, text)
        names = [_name(token, text) for token in chain[::2]]
        uses.update(names)
        for x, mark, y in zip(names, chain[1::2], names[1:], strict=False):
            draft.connect(x, kind_of_mark(mark.text), y, partial(line_at, text, mark.start))
            if mark.text in "⇄⇆":
                draft.edges.add((y, x))
    draft.vertices.update(uses)
    for chain in chains:
        for position, token in enumerate(chain):
            if token.kind == "bare" and _may_be_several(chain, position, uses, text):
                raise LineError(
                    line_at(text, token.start),
                    f"{excerpt(token.text)} could be one name or several things: put a name in quotes, "
                    "and a comma between edges, and delete any label, sign or weight"
                    + " (--format sif reads `A -> B C` as two edges)"
                    * bool(_SIF_ROW.search(text)),
                )
    spaced = [t.text for chain in chains for t in chain if t.kind == "bare" and " " in t.text]
    if spaced:
        draft.notes.append(f"a space does not end a name: {listed(list(dict.fromkeys(spaced)))}")
    return draft


def write(graph: Listing) -> str:
    """With a latent vertex, this is also dagitty's text without its braces, and is read as that."""
    lines = [f"{_written(name)} [latent]" for name in graph.names if name in graph.latent]
    lines += [f"{_written(x)} {mark} {_written(y)}" for x, mark, y in graph.arrows]
    lines += [f"{_written(name)};" for name in graph.isolated if name not in graph.latent]
    return "\n".join(lines or [_EMPTY]) + "\n"


def _written(name: str) -> str:
    return name if re.fullmatch(r"\w+", name) else json.dumps(name, ensure_ascii=not name.isprintable())


def _chains(text: str) -> Iterator[list[_Token]]:
    chain: list[_Token] = []
    for found in _TOKEN.finditer(text):
        kind = found.lastgroup or ""
        if kind == "stray":
            raise LineError(line_at(text, found.end() - 1), "a double quote is never closed")
        if kind == "end" and chain:
            yield chain
            chain = []
        elif kind not in ("end", "comment"):
            word = found[kind].rstrip()
            chain.append(_Token(kind, word, found.start(kind), found.start(kind) + len(word)))


def _is_title(first: list[_Token], second: list[_Token], text: str) -> bool:
    """Whether the text starts with a line of prose, which would otherwise become a vertex."""
    alone = len(first) == 1 and first[0].kind == "bare" and "\n" in text[first[0].end : second[0].start]
    prose = (
        re.search(r"\s|:$", first[0].text)
        and not _LOOSE_MARK.search(first[0].text)
        and ">" not in first[0].text
    )
    return bool(alone and prose and text.count(first[0].text) == 1)


def _check_is_arrow_text(chains: list[list[_Token]], text: str) -> None:
    lines: dict[str, int] = {}
    # The first arrow of the last chain in each line that has one, and each bare name that stands alone.
    arrows: dict[int, str] = {}
    lone: list[tuple[int, str, str | None]] = []
    line, position = 1, 0
    for chain in chains:
        line += text.count("\n", position, position := chain[0].start)
        for token in chain:
            if token.kind == "bare" and not re.search("[<>]", token.text):
                lines.setdefault(token.text, line)
        if len(chain) > 1:
            arrows[line] = chain[1].text
        elif chain[0].kind == "bare" and (line in arrows or not text.startswith(";", chain[0].end)):
            lone.append((line, chain[0].text, arrows.get(line)))
    check_names(lines, "put it in double quotes, or give --format arrows")
    for place, name, arrow in lone:
        trails = arrow and (len(arrows) > 1 or (arrow == "<-" and "\n" in text))
        remark = (
            line > 1
            and not arrow
            and (SECTION.fullmatch(name) or len(name.split()) > 2 or ": " in name)
            and not _LOOSE_MARK.search(name)
        )
        if trails or remark or re.fullmatch(r"\[.*\]|-?[0-9]*+\.[0-9]++", name):
            raise two_readings(
                place,
                f"{excerpt(name)} could be another end of an arrow, a remark, or a parameter as in R's "
                "`sem` paths. If so, rewrite the line; if not",
                arrows="a vertex of its own",
            )
    edges = [chain for chain in chains if len(chain) > 1]
    if edges and all(len(chain) == 3 and chain[1].text == "<-" for chain in edges):
        values = sum(bool(_R_VALUE.match(value.text)) for name, _, value in edges if not name.text.isdigit())
        if 2 * values >= len(edges):
            raise two_readings(min(arrows), "this looks like R code. If it is not", arrows="edges")


def _check_chain(chain: list[_Token], text: str) -> None:
    """Names and arrows must alternate."""

    def refuse(reason: str) -> LineError:
        return LineError(line_at(text, chain[0].start), reason)

    def whole() -> str:
        return excerpt(text[chain[0].start : chain[-1].end])

    for token in chain:
        mark = token.text
        if token.kind == "mark":
            # In `A o-> B` the o is a circle. In `foo->B` and `o->B` it is a name, or part of one.
            before = text[max(chain[0].start, token.start - 3) : token.start]
            after = text[token.end : min(chain[-1].end, token.end + 3)]
            if re.fullmatch(r"[^-=>→]\s[o@x*]", before) or before.endswith("@"):
                mark = "o" + mark
            if mark.endswith("-") and re.match(r"o\s[^-<→]|@", after):
                mark += "o"
        elif token.kind == "bare" and (loose := _LOOSE_MARK.search(mark)):
            mark = loose[0] if len(loose[0]) > 1 else "--"
        else:
            continue
        if (kind := kind_of_mark(mark)) in ("undirected", "circle"):
            raise refuse(not_directed(f"an edge in {whole()}", kind))
    if len(chain) % 2 == 0 or any((token.kind == "mark") != (i % 2 == 1) for i, token in enumerate(chain)):
        raise refuse(f"names and arrows must alternate, as in A->B->C, but found {whole()}")
    for token in chain[::2]:
        if token.kind == "bare" and (odd := re.search("[<>{}]", token.text)):
            raise refuse(f"{odd[0]!r} in {whole()} is not an arrow: if it is part of a name, quote the name")


def _name(token: _Token, text: str) -> str:
    if token.kind == "bare":
        return token.text
    if token.text[0] == "'":
        return token.text[1:-1]
    try:
        return str(json.loads(token.text, strict=False))
    except ValueError:
        raise LineError(line_at(text, token.start), f"double the backslash in {token.text[:60]}") from None


def _may_be_several(chain: list[_Token], position: int, uses: Counter[str], text: str) -> bool:
    """Whether a bare name looks like two edges with no comma, two targets, or a name and a weight."""
    name = chain[position].text
    words = name.split()
    if 0 < position < len(chain) - 1 and len(words) > 1 and uses[name] == 1:
        return True
    if len(chain) == 1:
        halves = name.split("-")
        return uses[name] == 1 and len(halves) == 2 and all(half in uses for half in halves)
    # This is how graphs are printed, with any name left bare.
    if len(words) == 1 or (len(chain) == 3 and chain[1].text in "→⇄" and chain[1].start == chain[0].end):
        return False
    weighted = position > 0 and not words[-1].isdigit() and number(words[-1].strip("()[]")) is not None
    numbered = position == 0 and re.fullmatch(r"[0-9]+[.):]|[-*•]", words[0])
    annotated = re.search(r"\s\[|:\s|\t|\s[-+]$", name)
    symbols = position > 0 and all(word.isupper() for word in words)
    return bool(weighted or numbered or annotated or symbols) or any(word in uses for word in words)
