"""The grammar that DOT and dagitty share: statements in braces, with chains, groups and attributes."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import ClassVar, NamedTuple, TypeAlias

from cycexp_ref.formats.draft import MAX_DEPTH, Draft, Place, too_deep
from cycexp_ref.formats.text import LineError, excerpt, line_at

Attributes: TypeAlias = dict[str, str]

# Each edge and vertex looks at every default. Graphviz itself knows fewer attributes than this.
_MAX_DEFAULTS = 200

SKIPPED = r"(?:\s++|//[^\n]*+|\#[^\n]*+|/\*(?s:.*?)\*/)*+"
QUOTED = r'"(?:[^"\\]++|\\(?s:.))*+"'


class Token(NamedTuple):
    # "bare", "quoted", "mark" or "end", or else the punctuation itself.
    kind: str
    text: str
    start: int


class _Scope(NamedTuple):
    """A subgraph. One that is opened again keeps its members and the defaults that it set."""

    members: set[str]
    # Under "node" and "edge".
    defaults: dict[str, Attributes]
    inner: dict[str, "_Scope"]


class Parser:
    """Recursive descent. A dialect supplies its tokens, and says what edges and attributes mean."""

    pattern: ClassVar[re.Pattern[str]]
    keywords: ClassVar[tuple[str, ...]]

    def __init__(self, text: str) -> None:
        self.text = text
        self.draft = Draft()
        self.strict = False
        self._open: list[_Scope] = []
        self._defaults: dict[str, Attributes] = {"node": {}, "edge": {}}
        self._tokens = self._scan()
        self.token = next(self._tokens)

    def connect(self, x: str, mark: Token, y: str, defaults: Attributes, attributes: Attributes) -> None:
        raise NotImplementedError

    def describe(self, name: str, attributes: Attributes) -> None:
        raise NotImplementedError

    def graph(self, *kinds: str) -> Token:
        """Parse the whole text, and return the word that opens it."""
        self.strict = self._word("strict")
        opening = self.token
        if not self._word(*kinds):
            raise self._expected(f"`{kinds[0]} {{`")
        if self.token.kind != "{":
            self._name()
        self._block(_Scope(set(), {}, {}))
        self._take(";")
        if self.token.kind != "end":
            raise self.error(self.token, "there is more after the closing brace: keep one graph in each file")
        return opening

    def error(self, token: Token, reason: str) -> LineError:
        return LineError(line_at(self.text, token.start), reason)

    def place(self, token: Token) -> Place:
        return partial(line_at, self.text, token.start)

    def _block(self, scope: _Scope) -> None:
        """The statements in a pair of braces."""
        if len(self._open) > MAX_DEPTH:
            raise too_deep(line_at(self.text, self.token.start))
        self._need("{")
        self._open.append(scope)
        outer = self._defaults
        self._defaults = {what: outer[what] | scope.defaults.get(what, {}) for what in outer}
        while not self._take("}"):
            what = self.token.text.lower()
            if self._word("edge", "node"):
                given = self._attributes(required=True)
                if len(self._defaults[what]) + len(given) > _MAX_DEFAULTS:
                    raise self.error(self.token, f"more than {_MAX_DEFAULTS} attributes have defaults")
                scope.defaults.setdefault(what, {}).update(given)
                self._defaults[what] = self._defaults[what] | given
            elif self._word("graph"):
                self._attributes(required=True)
            elif not (self._take(";") or self._take(",")):
                self._statement()
        self._defaults = outer
        self._open.pop()

    def _statement(self) -> None:
        first = self._subgraph()
        is_group = first is not None
        if first is None:
            name = self._name()
            if self._take("="):
                self._name()  # It is a setting of the graph.
                return
            first = self._vertices(name)
        groups, marks = [first], []
        while self.token.kind == "mark":
            marks.append(self._advance())
            members = self._subgraph()
            groups.append(self._vertices(self._name()) if members is None else members)
        attributes = self._attributes()
        for left, mark, right in zip(groups, marks, groups[1:], strict=False):
            self.draft.expect(len(left) * len(right))
            for x, y in product(sorted(left), sorted(right)) if left and right else ():
                self.connect(x, mark, y, self._defaults["edge"], attributes)
        for name in () if marks or is_group else first:
            self.describe(name, attributes)

    def _subgraph(self) -> set[str] | None:
        """The members of the subgraph that starts here, if one does."""
        scope = _Scope(set(), {}, {}) if self.token.kind == "{" or self._word("subgraph") else None
        if scope is None:
            return None
        if self.token.kind != "{":
            scope = self._open[-1].inner.setdefault(self._name(), scope)
        if self.token.kind == "{":
            self._block(scope)
        return scope.members

    def _vertices(self, name: str) -> set[str]:
        """This vertex and, in DOT, those that follow it after commas."""
        names = set()
        while True:
            names.add(name)
            if name not in self.draft.vertices:
                self.draft.vertices.add(name)
                if self._defaults["node"]:
                    self.describe(name, self._defaults["node"])
            for scope in self._open[1:]:
                scope.members.add(name)
            while self._take(":"):
                self._name()  # A port only says where the line touches the vertex.
            if "subgraph" not in self.keywords or not self._take(","):
                return names
            name = self._name()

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
