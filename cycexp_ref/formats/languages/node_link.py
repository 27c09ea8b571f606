"""JSON: networkx's node-link, adjacency and Cytoscape forms, and the graphs that `--json` prints."""

import json
import re
from typing import Any

from cycexp_ref.formats.draft import Draft, kind_of_mark, names_of, not_directed, two_readings
from cycexp_ref.formats.languages.json_document import Document, Integer
from cycexp_ref.formats.tables.relations import meaning
from cycexp_ref.formats.text import excerpt
from cycexp_ref.spec.graph import DG

_ENDS = (("source", "target"), ("from", "to"), ("cause", "effect"), ("src", "dst"))
_EDGE_KEYS = ("links", "edges", "adjacency")


def read(text: str, ends_by: str | None = None) -> Draft:
    """`ends_by` is "ids" or "positions", or None to tell from the file."""
    document = Document(text)
    top = document.value
    while True:
        if not isinstance(top, dict):
            raise document.error(top, "expected an object with `nodes`, and `links`, `edges` or `adjacency`")
        if top.get("directed", True) not in (True, "true", "True", "1", None):
            raise document.error(top, not_directed('a graph with "directed": false', "undirected"))
        if keys := [key for key in _EDGE_KEYS if key in top]:
            break
        top = next((top[key] for key in ("elements", "graph") if isinstance(top.get(key), dict)), None)
    if len(keys) > 1:
        raise document.error(top, f"it has both `{keys[0]}` and `{keys[1]}`: keep one of them")
    listed = top.get("nodes", top.get("vertices"))
    nodes = [_unwrapped(node) for node in document.items(top, listed or [], "`nodes`")]
    ids = _ids(document, top, nodes)
    entries = document.items(top, top[keys[0]], f"`{keys[0]}`")
    if keys == ["adjacency"]:
        ends_by, links = ends_by or "ids", _neighbors(document, top, ids, entries)
    else:
        links = [(entry, *_ends(document, top, _unwrapped(entry))) for entry in entries]
    draft = Draft(set(ids))
    if listed is None:
        draft.edges = {(str(x), str(y)) for _, x, y in links}
        return draft
    ends = {end for _, x, y in links for end in (x, y)}
    by_position = {str(position): name for position, name in enumerate(ids)}
    if ends_by is None and all(isinstance(end, Integer) for _, *pair in links for end in pair):
        ends_by = _id_or_position(document, top, ends, by_position, draft)
    names = by_position if ends_by == "positions" else {name: name for name in ids}
    described = [(name, node) for name, node in zip(ids, nodes, strict=True) if isinstance(node, dict)]
    labels = {key: {i: n[key] for i, n in described if type(n.get(key)) is str} for key in ("name", "label")}
    # An unknown end is a new vertex, unless it looks like a wrong way to refer to a listed one.
    taken = {name.strip().lower() for name in [*ids, *labels["name"].values(), *labels["label"].values()]}
    for entry, x, y in links:
        for end in (x, y):
            if end not in names and (end.strip().lower() in taken or not re.search(r"[^\d\s.-]", end)):
                raise document.error(entry, f"this edge ends at {excerpt(end)}, which is no node's id")
        draft.edges.add((names.get(x, str(x)), names.get(y, str(y))))
    draft.add_undeclared()
    draft.name_serial_ids(labels)
    return draft


def write(graph: DG) -> str:
    names, edges = names_of(graph)
    nodes, links = [{"id": name} for name in names], [{"source": x, "target": y} for x, y in edges]
    data = {"directed": True, "multigraph": False, "graph": {}, "nodes": nodes, "edges": links}
    return json.dumps(data, indent=1) + "\n"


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
            value = next((node[key] for key in ("id", "key", "name", "label") if key in node), str(position))
        if (name := str(_name(document, place, value))) in ids:
            raise document.error(place, f"two nodes are called {excerpt(name)}")
        ids[name] = None
    return list(ids)


def _ends(document: Document, top: Any, edge: Any) -> list[str]:
    if isinstance(edge, list) and len(edge) == 2:
        return [_name(document, top, end) for end in edge]
    keys = next((pair for pair in _ENDS if isinstance(edge, dict) and edge.keys() >= set(pair)), None)
    if keys is None:
        place = edge if isinstance(edge, dict) else top
        raise document.error(place, f"an edge has a source and a target, unlike {excerpt(json.dumps(edge))}")
    marks = [edge.get(key) for key in ("type", "edge_type", "kind", "mark", "interaction", "direction")]
    for mark in ["---"] if edge.get("directed") is False or edge.get("undirected") is True else marks:
        if isinstance(mark, str) and (kind := kind_of_mark(mark)):
            raise document.error(edge, not_directed("this edge", kind))
        if isinstance(mark, str) and meaning(mark) == "backward":
            keys = keys[1], keys[0]
    # d3 replaces each end with the node itself.
    ends = [edge[key].get("id") if isinstance(edge[key], dict) else edge[key] for key in keys]
    return [_name(document, edge, end) for end in ends]


def _neighbors(document: Document, top: Any, ids: list[str], rows: list[Any]) -> list[tuple[Any, ...]]:
    if len(rows) != len(ids):
        raise document.error(top, f"there are {len(ids)} nodes but {len(rows)} lists under `adjacency`")
    links = []
    for x, row in zip(ids, rows, strict=True):
        for entry in document.items(top, row, "each entry of `adjacency`"):
            # Bare numbers could as well be the rows of a matrix.
            if not isinstance(entry, dict) or "id" not in entry:
                raise document.error(top, 'each neighbor under `adjacency` must be an object with an "id"')
            links.append((entry, x, _name(document, entry, entry["id"])))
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
