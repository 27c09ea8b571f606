"""GraphML, read as a stream so that each error has its line. No entity may be declared."""

from typing import NoReturn
from xml.parsers import expat

from cycexp_ref.formats.draft import MAX_DEPTH, Draft, names_of, not_directed, too_deep
from cycexp_ref.formats.text import LineError, excerpt
from cycexp_ref.spec.graph import DG

_ESCAPES = {ord(character): f"&#{ord(character)};" for character in '&<>"\t\n\r'}


def read(text: str) -> Draft:
    return _Reader(text).read()


def write(graph: DG) -> str:
    names, edges = names_of(graph)
    ids = {name: name.translate(_ESCAPES) for name in names}
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        '  <graph edgedefault="directed">',
        *(f'    <node id="{ids[name]}"/>' for name in names),
        *(f'    <edge source="{ids[x]}" target="{ids[y]}"/>' for x, y in edges),
    ]
    return "\n".join([*lines, "  </graph>", "</graphml>\n"])


class _Reader:
    def __init__(self, text: str) -> None:
        # XML allows nothing before its declaration, but an editor may leave blank lines there.
        self.text = text.lstrip()
        self.offset = text.count("\n", 0, len(text) - len(self.text))
        self.draft = Draft()
        self.open: list[tuple[str, dict[str, str]]] = []
        self.graphs = 0
        self.ends: dict[str, int] = {}
        self.keys: dict[str, str] = {}
        self.labels: dict[str, dict[str, str]] = {"name": {}, "label": {}}
        self.characters: list[str] = []
        self.parser = expat.ParserCreate("utf-8")
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self.characters.append
        self.parser.EntityDeclHandler = self.parser.SkippedEntityHandler = self._entity
        self.parser.StartDoctypeDeclHandler = self._doctype

    def read(self) -> Draft:
        try:
            self.parser.Parse(self.text.encode(errors="surrogatepass"), True)
        except expat.ExpatError as error:
            reason = f"this is not well-formed XML: {expat.ErrorString(error.code)}"
            raise LineError(error.lineno + self.offset, reason) from None
        if not self.graphs:
            raise LineError(1, "there is no <graph>")
        labels = {label for found in self.labels.values() for label in found.values()}
        for name, line in self.ends.items():
            if name in labels and name not in self.draft.vertices:
                raise LineError(
                    line, f"this edge ends at {excerpt(name)}, which is a node's label, not its id"
                )
        self.draft.add_undeclared()
        self.draft.name_serial_ids(self.labels)
        return self.draft

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self.offset

    def _entity(self, name: str, *_: object) -> NoReturn:
        raise LineError(self.line, f"the XML entity {excerpt(name)} is not expanded: write out its text")

    def _doctype(self, _: str, system: str | None, *__: object) -> None:
        # Under an outside DTD, the parser silently drops an unknown entity from an attribute.
        if system:
            known = ("#", "amp;", "lt;", "gt;", "quot;", "apos;")
            for part in self.text.split("&")[1:]:
                if not part.startswith(known) and (name := part.partition(";")[0]).isidentifier():
                    self._entity(name)

    def _start(self, qualified: str, attributes: dict[str, str]) -> None:
        tag = qualified.rpartition(":")[2]
        parent = self.open[-1][0] if self.open else None
        if parent is None and tag != "graphml":
            raise LineError(self.line, f"this XML is {excerpt(tag)}, not GraphML: export it as GraphML")
        if len(self.open) >= MAX_DEPTH:
            raise too_deep(self.line)
        if parent in ("data", "foreign"):
            # What an application keeps inside <data> is no part of the graph, except for yEd's labels.
            tag = "NodeLabel" if tag == "NodeLabel" else "foreign"
        elif tag == "key" and attributes.get("for", "all") in ("node", "all"):
            self.keys[attributes.get("id", "")] = attributes.get("attr.name", "").lower()
        elif tag == "graph":
            self.graphs += parent == "graphml"
            if self.graphs > 1:
                raise LineError(self.line, "a second graph starts here: keep one graph in each file")
        elif tag == "hyperedge":
            raise LineError(self.line, "a hyperedge is not an edge of a directed graph")
        elif tag in ("node", "edge") and parent != "graph":
            raise LineError(self.line, f"this <{tag}> is not directly inside a <graph>")
        elif tag == "node":
            if "id" not in attributes or attributes["id"] in self.draft.vertices:
                raise LineError(self.line, "each node needs an id of its own")
            self.draft.vertices.add(attributes["id"])
        elif tag == "edge":
            self._edge(attributes)
        self.open.append((tag, attributes))
        self.characters.clear()

    def _edge(self, attributes: dict[str, str]) -> None:
        if "source" not in attributes or "target" not in attributes:
            raise LineError(self.line, "an edge needs a source and a target")
        x, y = attributes["source"], attributes["target"]
        default = self.open[-1][1].get("edgedefault")
        if attributes.get("directed", str(default == "directed")).lower() not in ("true", "1"):
            why = "directed=false" if "directed" in attributes else f"edgedefault={default or 'missing'}"
            raise LineError(
                self.line, not_directed(f"the edge {excerpt(f'{x} - {y}')} ({why})", "undirected")
            )
        self.draft.edges.add((x, y))
        self.ends.setdefault(x, self.line)
        self.ends.setdefault(y, self.line)

    def _end(self, _: str) -> None:
        tag, attributes = self.open.pop()
        key = attributes.get("key", "")
        kind = "label" if tag == "NodeLabel" else self.keys.get(key, key) if tag == "data" else None
        if kind in self.labels and (label := "".join(self.characters).strip()):
            owner = next(
                (held for name, held in reversed(self.open) if name in ("node", "edge", "graph")), {}
            )
            if "id" in owner and not {"source", "edgedefault"} & owner.keys():
                self.labels[kind].setdefault(owner["id"], label)
