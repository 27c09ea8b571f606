"""GML, as networkx, igraph, Cytoscape, Gephi and yEd write it: nested lists of keys and values."""

import re
from functools import partial
from html.entities import name2codepoint
from typing import NamedTuple

from cycexp_ref.formats.draft import MAX_DEPTH, Draft, too_deep
from cycexp_ref.formats.languages import yed
from cycexp_ref.formats.listing import Listing
from cycexp_ref.formats.marks import Kind, kind_as_drawn, kind_in, not_directed
from cycexp_ref.formats.text import LineError, excerpt, line_at

_SKIPPED = r"(?:\s++|#.*)*+"
_ENTRY = re.compile(
    rf'{_SKIPPED}(?:(?P<key>[^\W\d][\w.-]*+){_SKIPPED}(?P<value>\[|"[^"]*+"|[^][\s"]++)|(?P<other>\]|\Z|\S+))'
)


class _List(NamedTuple):
    start: int
    values: dict[str, str]
    lists: list[tuple[str, "_List"]]

    def all(self, key: str) -> list["_List"]:
        return [inner for name, inner in self.lists if name == key]


def read(text: str) -> Draft:
    def error(place: _List, reason: str) -> LineError:
        return LineError(line_at(text, place.start), reason)

    top = _parse(text)
    graphs = top.all("graph")
    if len(graphs) != 1:
        raise error(graphs[1] if graphs else top, f"expected one `graph [...]`, but found {len(graphs)}")
    graph = graphs[0]
    if graph.values.get("directed") != "1":
        raise error(graph, not_directed("a GML graph without `directed 1`", "undirected"))
    nodes: dict[str, dict[str, str]] = {}
    for node in graph.all("node"):
        if "id" not in node.values or node.values["id"] in nodes:
            raise error(node, "each node needs an id of its own")
        shown = [" ".join(label.values.get("text", "").split()) for label in node.all("labelgraphics")]
        nodes[node.values["id"]] = node.values
        if any(shown) and not node.values.get("label"):
            node.values["label"] = next(filter(None, shown))
    draft = Draft(set(nodes))
    for name, values in nodes.items():
        draft.describe(name, values)
    creator = top.values.get("creator", "").lower()
    for edge in graph.all("edge"):
        for end in ("source", "target"):
            if edge.values.get(end) not in nodes:
                raise error(edge, f"this edge's {end}, {excerpt(edge.values.get(end, ''))}, is no node's id")
        kind = kind_in(edge.values, _drawn(edge, by_yed="yfiles" in creator))
        draft.connect(edge.values["source"], kind, edge.values["target"], partial(line_at, text, edge.start))
    yed.drop_groups(draft, {name for name, values in nodes.items() if values.get("isgroup") == "1"})
    # networkx keeps the vertex in `label`. igraph keeps it in `name`, and `label` is for drawing.
    keys = ["name", "label"] if "igraph" in creator else ["label", "name"]
    present = [key for key in keys if any(values.get(key) for values in nodes.values())]
    if present and not any(draft.rename({i: v.get(key) or i for i, v in nodes.items()}) for key in present):
        draft.notes.append(f"two nodes have the same {present[0]}, so each vertex goes by its id")
    return draft


def write(graph: Listing) -> str:
    ids = {name: position for position, name in enumerate(graph.names)}
    lines = ["  multigraph 1"] * bool(graph.bidirected)
    for name in graph.names:
        latent = ' observed "no"' * (name in graph.latent)
        lines.append(f'  node [ id {ids[name]} label "{_escaped(name)}"{latent} ]')
    lines += [f"  edge [ source {ids[x]} target {ids[y]} ]" for x, y in graph.edges]
    lines += [f'  edge [ source {ids[x]} target {ids[y]} type "bidirected" ]' for x, y in graph.bidirected]
    return "\n".join(["graph [", "  directed 1", *lines, "]\n"])


def _drawn(edge: _List, *, by_yed: bool) -> Kind:
    """yEd says nothing of an end that has no arrowhead."""
    for graphics in edge.all("graphics"):
        ends = [graphics.values.get(end, "none") for end in ("sourcearrow", "targetarrow")]
        arrow = graphics.values.get("arrow")
        if ends == ["none", "none"] and arrow in ("first", "last", "both", "none"):
            return kind_as_drawn(at_source=arrow in ("first", "both"), at_target=arrow in ("last", "both"))
        if by_yed or ends != ["none", "none"]:
            return yed.kind_of_arrows(*ends)
    return "forward"


def _parse(text: str) -> _List:
    stack = [_List(0, {}, [])]
    for found in _ENTRY.finditer(text):
        key, value, other = found.groups()
        if value == "[":
            inner = _List(found.start("key"), {}, [])
            stack[-1].lists.append((key.lower(), inner))
            stack.append(inner)
            if len(stack) > MAX_DEPTH:
                raise too_deep(line_at(text, inner.start))
        elif key:
            if key in ("id", "source", "target", "directed") and key in stack[-1].values:
                raise LineError(line_at(text, found.start("key")), f"`{key}` is given twice")
            stack[-1].values[key.lower()] = _unescaped(value[1:-1]) if value[0] == '"' else value
        elif other == "]" and len(stack) > 1:
            stack.pop()
        elif other:
            raise LineError(
                line_at(text, found.start("other")),
                f"expected a key and its value, but found {excerpt(other)}",
            )
    if len(stack) > 1:
        raise LineError(line_at(text, stack[-1].start), "this [ is never closed")
    return stack[0]


def _escaped(name: str) -> str:
    return re.sub('[^ -~]|["&]', lambda found: f"&#{ord(found[0])};", name)


def _unescaped(value: str) -> str:
    def character(found: re.Match[str]) -> str:
        decimal, hexadecimal, name = found.groups()
        code = name2codepoint.get(name) if name else int(decimal) if decimal else int(hexadecimal, 16)
        return chr(code) if code is not None and code < 0x110000 else found[0]

    return re.sub(r"&(?:#([0-9]{1,7})|#x([0-9A-Fa-f]{1,6})|(\w+));", character, value)
