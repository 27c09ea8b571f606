"""Parsed XML in which each element has its line. No entity may be declared."""

from collections.abc import Iterator
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from cycexp_ref.formats.draft import MAX_DEPTH, too_deep
from cycexp_ref.formats.text import LineError, excerpt


class Element(NamedTuple):
    # Without its namespace.
    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"]
    characters: list[str]

    @property
    def text(self) -> str:
        """The element's own text, without that of its children."""
        return "".join(self.characters).strip()

    def all(self, tag: str) -> list["Element"]:
        return [child for child in self.children if child.tag == tag]

    def below(self, tag: str) -> Iterator["Element"]:
        """The elements with this tag at any depth, in the file's order."""
        waiting = self.children[::-1]
        while waiting:
            element = waiting.pop()
            waiting += reversed(element.children)
            if element.tag == tag:
                yield element

    def need(self, *names: str) -> list[str]:
        if missing := [name for name in names if name not in self.attributes]:
            raise LineError(self.line, f"this <{self.tag}> has no {missing[0]}")
        return [self.attributes[name] for name in names]


def parse(text: str, root: str) -> Element:
    """The outermost element, which must have the tag `root`."""
    # XML allows nothing before its declaration, but an editor may leave blank lines there.
    body = text.lstrip()
    offset = text.count("\n", 0, len(text) - len(body))
    stack = [Element("", {}, 0, [], [])]
    parser = expat.ParserCreate("utf-8")

    def start(qualified: str, attributes: dict[str, str]) -> None:
        element = Element(qualified.rpartition(":")[2], attributes, parser.CurrentLineNumber + offset, [], [])
        if len(stack) == 1 and element.tag != root:
            raise LineError(element.line, f"this XML is {excerpt(element.tag)}: export the graph as GraphML")
        if len(stack) > MAX_DEPTH:
            raise too_deep(element.line)
        stack[-1].children.append(element)
        stack.append(element)

    def entity(name: str, *_: object) -> NoReturn:
        reason = f"the XML entity {excerpt(name)} is not expanded: write out its text"
        raise LineError(parser.CurrentLineNumber + offset, reason)

    def doctype(_: str, system: str | None, *__: object) -> None:
        # Under an outside DTD, the parser silently drops an unknown entity from an attribute.
        for part in body.split("&")[1:] if system else ():
            name = part.partition(";")[0]
            if name.isidentifier() and name not in ("amp", "lt", "gt", "quot", "apos"):
                entity(name)

    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: stack.pop()
    parser.CharacterDataHandler = lambda characters: stack[-1].characters.append(characters)
    parser.EntityDeclHandler = parser.SkippedEntityHandler = entity
    parser.StartDoctypeDeclHandler = doctype
    try:
        parser.Parse(body.encode(errors="surrogatepass"), True)
    except expat.ExpatError as error:
        reason = f"this is not well-formed XML: {expat.ErrorString(error.code)}"
        raise LineError(error.lineno + offset, reason) from None
    return stack[0].children[0]
