"""GraphML, as networkx, igraph, Cytoscape, Gephi and yEd write it."""

from collections.abc import Iterator

from cycexp_ref.formats.draft import Draft, second_graph
from cycexp_ref.formats.languages import yed
from cycexp_ref.formats.languages.xml_document import Element, parse
from cycexp_ref.formats.listing import Listing
from cycexp_ref.formats.marks import Kind, kind_in, telling
from cycexp_ref.formats.text import LineError, excerpt

_ESCAPES = {ord(character): f"&#{ord(character)};" for character in '&<>"\t\n\r'}


def read(text: str) -> Draft:
    root = parse(text, "graphml")
    graphs = root.all("graph")
    if len(graphs) != 1:
        raise second_graph(graphs[1].line) if graphs else LineError(1, "there is no <graph>")
    draft, keys = Draft(), _Keys(root)
    labels: dict[str, dict[str, str]] = {"name": {}, "label": {}}
    ends: dict[str, int] = {}
    groups, drawn = set(), False
    for parent, element in _members(root):
        values = keys.values(element)
        if element.tag == "edge":
            x, y = element.need("source", "target")
            draft.connect(x, kind_in(values, _kind(parent, element)), y, element.line)
            ends.setdefault(x, element.line)
            ends.setdefault(y, element.line)
            continue
        if (node := element.attributes.get("id")) is None or node in draft.vertices:
            raise LineError(element.line, "each node needs an id of its own")
        draft.vertices.add(node)
        draft.describe(node, values)
        if "yfiles.foldertype" in element.attributes:
            groups.add(node)
        if shown := next((label.text for label in _drawing(element, "NodeLabel") if label.text), ""):
            values["label"], drawn = " ".join(shown.split()), True
        for attribute, found in labels.items():
            if values.get(attribute):
                found[node] = values[attribute]
    taken = {label for found in labels.values() for label in found.values()} - draft.vertices
    for name, line in ends.items():
        if name in taken:
            raise LineError(line, f"this edge ends at {excerpt(name)}, which is a node's label, not its id")
    yed.drop_groups(draft, groups)
    draft.add_undeclared()
    draft.name_serial_ids(labels, drawn=drawn)
    return draft


def write(graph: Listing) -> str:
    ids = {name: name.translate(_ESCAPES) for name in graph.names}
    latent, bidirected = (
        '><data key="latent">true</data></node>',
        '><data key="type">bidirected</data></edge>',
    )
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *['  <key id="latent" for="node" attr.name="latent" attr.type="boolean"/>'] * bool(graph.latent),
        *['  <key id="type" for="edge" attr.name="type" attr.type="string"/>'] * bool(graph.bidirected),
        '  <graph edgedefault="directed">',
        *(f'    <node id="{ids[name]}"{latent if name in graph.latent else "/>"}' for name in graph.names),
        *(f'    <edge source="{ids[x]}" target="{ids[y]}"/>' for x, y in graph.edges),
        *(f'    <edge source="{ids[x]}" target="{ids[y]}"{bidirected}' for x, y in graph.bidirected),
    ]
    return "\n".join([*lines, "  </graph>", "</graphml>\n"])


class _Keys:
    """The attributes that a file declares: their names, and the defaults that say anything here."""

    def __init__(self, root: Element) -> None:
        self.names: dict[tuple[str, str], str] = {}
        self.defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}}
        for key in (key for place in (root, *root.all("graph")) for key in place.all("key")):
            for tag, defaults in self.defaults.items():
                if key.attributes.get("for", "all") in (tag, "all"):
                    name = key.attributes.get("attr.name", key.attributes.get("id", "")).lower()
                    self.names[tag, key.attributes.get("id", "")] = name
                    for default in key.all("default"):
                        defaults |= telling({name: default.text})

    def values(self, element: Element) -> dict[str, str]:
        found = dict(self.defaults[element.tag])
        for data in element.all("data"):
            key = data.attributes.get("key", "")
            found[self.names.get((element.tag, key), key)] = data.text
        return found


def _members(parent: Element) -> Iterator[tuple[Element, Element]]:
    """Each node and edge with its graph, in nested graphs too. What is kept inside <data> is neither."""
    for element in parent.children:
        if element.tag == "hyperedge":
            raise LineError(element.line, "a hyperedge is not an edge of a directed graph")
        if element.tag in ("node", "edge"):
            if parent.tag != "graph":
                raise LineError(element.line, f"this <{element.tag}> is not directly inside a <graph>")
            yield parent, element
        if element.tag != "data" and element.children:
            yield from _members(element)


def _drawing(element: Element, tag: str) -> Iterator[Element]:
    return (part for data in element.all("data") for part in data.below(tag))


def _kind(graph: Element, edge: Element) -> Kind:
    for arrows in _drawing(edge, "Arrows"):
        return yed.kind_of_arrows(*(arrows.attributes.get(end, "none") for end in ("source", "target")))
    directed = edge.attributes.get("directed", str(graph.attributes.get("edgedefault") == "directed"))
    return "forward" if directed.lower() in ("true", "1") else "undirected"
