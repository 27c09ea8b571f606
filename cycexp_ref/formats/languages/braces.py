"""The grammar that DOT and dagitty share: statements in braces, with chains, groups and attributes."""

import re
from collections.abc import Iterator
from typing import ClassVar, NamedTuple, TypeAlias

from cycexp_ref.formats.draft import MAX_DEPTH, Draft, too_deep
from cycexp_ref.formats.text import LineError, excerpt, line_at

Attributes: TypeAlias = dict[str, str]

SKIPPED = r"(?:\s++|//[^\n]*+|\#[^\n]*+|/\*(?s:.*?)\*/)*+"
QUOTED = r'"(?:[^"\\]++|\\(?s:.))*+"'


class Token(NamedTuple):
    # "bare", "quoted", "mark" or "end", or else the punctuation itself.
    kind: str
    text: str
    start: int


class Parser:
    """Recursive descent. A dialect supplies its tokens, and says what edges and attributes mean."""

    pattern: ClassVar[re.Pattern[str]]
    keywords: ClassVar[tuple[str, ...]]

    def __init__(self, text: str) -> None:
        self.text = text
        self.draft = Draft()
        self._subgraphs: dict[tuple[str, ...], set[str]] = {}
        self._mentions: list[str] = []
        self._tokens = self._scan()
        self.token = next(self._tokens)

    def connect(self, left: set[str], mark: Token, right: set[str], attributes: Attributes) -> None:
        raise NotImplementedError

    def describe(self, name: str, attributes: Attributes) -> None:
        raise NotImplementedError

    def graph(self, *kinds: str) -> Token:
        """Parse the whole text, and return the word that opens it."""
        self._word("strict")
        opening = self.token
        if not self._word(*kinds):
            raise self._expected(f"`{kinds[0]} {{`")
        if self.token.kind != "{":
            self._name()
        self.draft.vertices.update(self._block({}, ()))
        self._take(";")
        if self.token.kind != "end":
            raise self.error(self.token, "there is more after the closing brace: keep one graph in each file")
        return opening

    def error(self, token: Token, reason: str) -> LineError:
        return LineError(line_at(self.text, token.start), reason)

    def _block(self, inherited: Attributes, path: tuple[str, ...]) -> set[str]:
        """The statements in a pair of braces. Returns the vertices that they mention."""
        if len(path) > MAX_DEPTH:
            raise too_deep(line_at(self.text, self.token.start))
        self._need("{")
        start = len(self._mentions)
        defaults = inherited
        while not self._take("}"):
            if self._take(";") or self._take(","):
                continue
            if self._word("edge"):
                defaults = defaults | self._attributes(required=True)
            elif self._word("node", "graph"):
                self._attributes(required=True)
            else:
                self._statement(defaults, path)
        return set(self._mentions[start:])

    def _statement(self, defaults: Attributes, path: tuple[str, ...]) -> None:
        is_group = self.token.kind == "{" or (self.token.kind, self.token.text.lower()) == (
            "bare",
            "subgraph",
        )
        groups = [self._operand(defaults, path)]
        if not is_group and self._take("="):
            self._name()
            self._mentions.pop()  # It was a setting of the graph.
            return
        marks = []
        while self.token.kind == "mark":
            marks.append(self._advance())
            groups.append(self._operand(defaults, path))
        attributes = self._attributes()
        for left, mark, right in zip(groups, marks, groups[1:], strict=False):
            self.connect(left, mark, right, defaults | attributes)
        for name in () if marks or is_group else groups[0]:
            self.describe(name, attributes)

    def _operand(self, defaults: Attributes, path: tuple[str, ...]) -> set[str]:
        if self._word("subgraph") and self.token.kind != "{":
            # A subgraph that is opened again keeps its earlier members.
            path = (*path, self._name())
            members = self._subgraphs.setdefault(path, set())
            if self.token.kind == "{":
                members |= self._block(defaults, path)
            return members
        if self.token.kind == "{":
            return self._block(defaults, (*path, f"{{{self.token.start}"))
        names = set()
        while True:
            self._mentions.append(self._name())
            names.add(self._mentions[-1])
            while self._take(":"):
                self._name()  # A port only says where the line touches the vertex.
            if self.token.kind != "," or "subgraph" not in self.keywords:
                return names
            self._advance()

    def _attributes(self, *, required: bool = False) -> Attributes:
        found = {}
        if required and self.token.kind != "[":
            raise self._expected("`[`")
        while self._take("["):
            while not self._take("]"):
                name = self._name(reserved=False)
                found[name] = self._name(reserved=False) if self._take("=") else "true"
                if not self._take(","):
                    self._take(";")
        return found

    def _name(self, *, reserved: bool = True) -> str:
        keyword = reserved and self.token.kind == "bare" and self.token.text.lower() in self.keywords
        if keyword or self.token.kind not in ("bare", "quoted"):
            raise self._expected("a name")
        parts = [self._advance().text]
        while self._take("+"):
            parts.append(self._need("quoted").text)
        return "".join(parts)

    def _word(self, *words: str) -> bool:
        word = self.token.text.lower()
        opens = word not in ("node", "edge", "subgraph") or word in self.keywords
        return self.token.kind == "bare" and word in words and opens and bool(self._advance())

    def _take(self, kind: str) -> bool:
        return self.token.kind == kind and bool(self._advance())

    def _need(self, kind: str) -> Token:
        if self.token.kind != kind:
            raise self._expected("a name in quotes" if kind == "quoted" else f"`{kind}`")
        return self._advance()

    def _advance(self) -> Token:
        token, self.token = self.token, next(self._tokens, self.token)
        return token

    def _expected(self, what: str) -> LineError:
        found = "the end of the file" if self.token.kind == "end" else excerpt(self.token.text)
        return self.error(self.token, f"expected {what}, but found {found}")

    def _scan(self) -> Iterator[Token]:
        position, kind = 0, ""
        while kind != "end":
            found = self.pattern.match(self.text, position)
            assert found and found.lastgroup, "the last alternative matches anything"
            kind, position = found.lastgroup, found.end()
            token = Token(kind, found[kind], found.start(kind))
            if kind == "stray":
                raise self.error(token, f"cannot read {excerpt(token.text)}: put a name in double quotes")
            if kind == "quoted":
                token = token._replace(text=_unescaped(token.text[1:-1]))
            elif kind == "html":
                position = self._html_end(token)
                token = Token("quoted", self.text[token.start + 1 : position - 1], token.start)
            yield token._replace(kind=token.text) if kind == "punctuation" else token

    def _html_end(self, opening: Token) -> int:
        depth = 0
        for bracket in re.compile("[<>]").finditer(self.text, opening.start):
            depth += 1 if bracket[0] == "<" else -1
            if depth == 0:
                return bracket.end()
        raise self.error(opening, "this < is never closed")


def in_quotes(name: str) -> str:
    return '"' + name.replace('"', '\\"') + '"'


def _unescaped(text: str) -> str:
    """Only a quote and a line break can be escaped: other backslashes stay."""
    escapes = {'\\"': '"', "\\\n": ""}
    return re.sub(r"\\(?s:.)", lambda found: escapes.get(found[0], found[0]), text) if "\\" in text else text
