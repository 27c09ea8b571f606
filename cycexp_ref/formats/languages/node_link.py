"""JSON: networkx's node-link, adjacency and Cytoscape forms, and the graphs that `--json` prints."""

import json
import re
from functools import partial
from typing import Any, NamedTuple

from cycexp_ref.formats.draft import Draft, two_readings
from cycexp_ref.formats.languages.json_document import Document, Integer
from cycexp_ref.formats.listing import Listing
from cycexp_ref.formats.marks import Kind, key, kind_in, not_directed
from cycexp_ref.formats.text import excerpt

_ENDS = (("source", "target"), ("from", "to"), ("cause", "effect"), ("src", "dst"))
_EDGE_KEYS = ("links", "edges", "adjacency")
# Lists beside the edges, by their keys without case or punctuation.
_OTHER_EDGES: dict[Kind, str] = {
    "bidirected": "bidirected(edges|links|arcs|pairs)?|biedges",
    "undirected": "undirected(edges|links|arcs|pairs)?|udedges",
}
_LATENT = "(latent|unobserved)(s|nodes|vertices|variables|vars)?"


class _Link(NamedTuple):
    entry: Any
    x: str
    y: str
    kind: Kind


def read(text: str, ends_by: str | None = None) -> Draft:
    """`ends_by` is "ids" or "positions", or None to tell from the file."""
    document = Document(text)
    top = document.value
    while True:
        if not isinstance(top, dict):
            raise document.error(top, "expected an object with `nodes`, and `links`, `edges` or `adjacency`")
        _check_directed(document, top)
        if keys := [name for name in _EDGE_KEYS if name in top]:
            break
        top = next((top[k] for k in ("elements", "graph") if isinstance(top.get(k), dict)), None)
    if len(keys) > 1:
        raise document.error(top, f"it has both `{keys[0]}` and `{keys[1]}`: keep one of them")
    listed = top.get("nodes", top.get("vertices"))
    nodes = [_unwrapped(node) for node in document.items(top, listed or [], "`nodes`")]
    ids = _ids(document, top, nodes)
    entries = document.items(top, top[keys[0]], f"`{keys[0]}`")
    if keys == ["adjacency"]:
        ends_by, links = ends_by or "ids", _neighbors(document, top, ids, entries)
    else:
        links = [_link(document, top, entry) for entry in entries]
    for kind, pattern in _OTHER_EDGES.items():
        links += [_link(document, top, entry, kind) for entry in _beside(top, pattern)]
    # Under this key, a name alone is an observed common cause, which has edges of its own.
    pairs = [entry for entry in _beside(top, "confound(ers|ed|ing)(pairs|edges)?") if isinstance(entry, list)]
    links += [_link(document, top, pair, "bidirected") for pair in pairs]
    draft = Draft(set(ids))
    ends = {end for link in links for end in (link.x, link.y)}
    if listed is None:
        ids, ends_by = sorted(map(str, ends)), "ids"
        draft.vertices.update(ids)
    by_position = {str(position): name for position, name in enumerate(ids)}
    if ends_by is None and all(isinstance(end, Integer) for link in links for end in (link.x, link.y)):
        ends_by = _id_or_position(document, top, ends, by_position, draft)
    names = by_position if ends_by == "positions" else {name: name for name in ids}
    described = [(name, node) for name, node in zip(ids, nodes, strict=False) if isinstance(node, dict)]
    labels = {k: {i: n[k] for i, n in described if type(n.get(k)) is str} for k in ("name", "label")}
    # An unknown end is a new vertex, unless it looks like a wrong way to refer to a listed one.
    taken = {name.strip().lower() for name in [*ids, *labels["name"].values(), *labels["label"].values()]}
    for entry, x, y, kind in links:
        for end in (x, y):
            if end not in names and (end.strip().lower() in taken or not re.search(r"[^\d\s.-]", end)):
                raise document.error(entry, f"this edge ends at {excerpt(end)}, which is no node's id")
        draft.connect(names.get(x, str(x)), kind, names.get(y, str(y)), partial(document.line, entry))
    for name, node in described:
        draft.describe(name, _flat(node))
    for entry in _beside(top, _LATENT):
        draft.roles.add((name := str(_name(document, top, entry)), "latent"))
        if name not in draft.vertices and name not in ends:
            raise document.error(top, f"the latent vertex {excerpt(name)} is no node's id")
    draft.add_undeclared()
    draft.name_serial_ids(labels)
    return draft


def write(graph: Listing) -> str:
    nodes = [{"id": name, "latent": True} if name in graph.latent else {"id": name} for name in graph.names]
    links = [{"source": x, "target": y} for x, y in graph.edges]
    links += [{"source": x, "target": y, "type": "bidirected"} for x, y in graph.bidirected]
    data = {
        "directed": True,
        "multigraph": bool(graph.bidirected),
        "graph": {},
        "nodes": nodes,
        "edges": links,
    }
    return json.dumps(data, indent=1) + "\n"


def _check_directed(document: Document, top: dict[str, Any]) -> None:
    if top.get("directed", True) not in (True, "true", "True", "1", None):
        raise document.error(top, not_directed('a graph with "directed": false', "undirected"))
    # graphology says it under `options`.
    for place in (top, top.get("options")):
        if isinstance(place, dict) and str(place.get("type")).lower() in ("undirected", "mag", "pag"):
            kind = "undirected" if place["type"].lower() == "undirected" else "an ancestral graph"
            raise document.error(place, not_directed(f'a graph of the type "{place["type"]}"', kind))


def _beside(top: dict[str, Any], pattern: str) -> list[Any]:
    """What is listed under any such key, beside the edges or among networkx's attributes of the graph."""
    places = [place for place in (top, top.get("graph")) if isinstance(place, dict)]
    lists = [value for place in places for name, value in place.items() if re.fullmatch(pattern, key(name))]
    return [entry for value in lists if isinstance(value, list) for entry in value]


def _flat(entry: dict[str, Any]) -> dict[str, Any]:
    """Some programs keep an entry's attributes one level down."""
    inner = (entry.get(name) for name in ("attributes", "data", "metadata", "properties"))
    return next((held | entry for held in inner if isinstance(held, dict)), entry)


def _unwrapped(entry: Any) -> Any:
    """Cytoscape keeps everything about a node or an edge under `data`."""
    wrapped = isinstance(entry, dict) and isinstance(entry.get("data"), dict)
    return entry["data"] if wrapped and entry.keys().isdisjoint({"id", "source"}) else entry


def _name(document: Document, place: Any, value: Any) -> str:
    if isinstance(value, str):
        return value
    # networkx writes a tuple as a list.
    if isinstance(value, list) and value:
        return "(" + ", ".join(_name(document, place, part) for part in value) + ")"
    raise document.error(place, f"a vertex must be text or a number, not {excerpt(json.dumps(value))}")


def _ids(document: Document, top: Any, nodes: list[Any]) -> list[str]:
    ids: dict[str, None] = {}
    for position, node in enumerate(nodes):
        place, value = top, node
        if isinstance(node, dict):
            place = node
            value = next((node[k] for k in ("id", "key", "name", "label") if k in node), str(position))
        if (name := str(_name(document, place, value))) in ids:
            raise document.error(place, f"two nodes are called {excerpt(name)}")
        ids[name] = None
    return list(ids)


def _link(document: Document, top: Any, entry: Any, kind: Kind = "forward") -> _Link:
    edge = _unwrapped(entry)
    if isinstance(edge, list) and len(edge) == 2:
        return _Link(top, _name(document, top, edge[0]), _name(document, top, edge[1]), kind)
    keys = next((pair for pair in _ENDS if isinstance(edge, dict) and edge.keys() >= set(pair)), None)
    if keys is None:
        place = edge if isinstance(edge, dict) else top
        raise document.error(place, f"an edge has a source and a target, unlike {excerpt(json.dumps(edge))}")
    # d3 replaces each end with the node itself.
    x, y = (_name(document, edge, edge[k].get("id") if isinstance(edge[k], dict) else edge[k]) for k in keys)
    others = {name: value for name, value in _flat(edge).items() if name not in keys}
    if isinstance(heads := others.get("arrows"), dict):  # As vis.js has them.
        shown = {
            end: held.get("enabled", True) if isinstance(held, dict) else held for end, held in heads.items()
        }
        others["arrows"] = ",".join(end for end in ("to", "from") if shown.get(end))
    return _Link(edge, x, y, kind_in(others, kind) if others else kind)


def _neighbors(document: Document, top: Any, ids: list[str], rows: list[Any]) -> list[_Link]:
    if len(rows) != len(ids):
        raise document.error(top, f"there are {len(ids)} nodes but {len(rows)} lists under `adjacency`")
    links = []
    for x, row in zip(ids, rows, strict=True):
        for entry in document.items(top, row, "each entry of `adjacency`"):
            # Bare numbers could as well be the rows of a matrix.
            if not isinstance(entry, dict) or "id" not in entry:
                raise document.error(top, 'each neighbor under `adjacency` must be an object with an "id"')
            links.append(_Link(entry, x, _name(document, entry, entry["id"]), kind_in(entry)))
    return links


def _id_or_position(
    document: Document, top: dict[str, Any], ends: set[str], by_position: dict[str, str], draft: Draft
) -> str:
    """Whole numbers are ids since networkx 2, and positions before that and in d3."""
    if not ends <= by_position.keys() or all(by_position[end] == end for end in ends):
        return "ids" if ends & draft.vertices or not ends & by_position.keys() else "positions"
    if not ends <= draft.vertices:
        if ends & draft.vertices:
            draft.notes.append("the ends of edges are read as positions in `nodes`, since not all are ids")
        return "positions"
    if "edges" in top and ("multigraph" in top or top is not document.value):
        return "ids"
    if "multigraph" in top and isinstance(top.get("graph"), dict):
        draft.notes.append("the ends of edges are read as ids (for networkx 1, give --format json-positions)")
        return "ids"
    raise two_readings(
        document.line(top),
        "the ends of the edges could be the nodes' ids or their positions",
        json_ids="ids",
        json_positions="positions",
    )
