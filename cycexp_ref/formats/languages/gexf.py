"""Gephi's GEXF. Its edges are undirected unless it says otherwise."""

from cycexp_ref.formats.draft import Draft, second_graph
from cycexp_ref.formats.languages.xml_document import Element, parse
from cycexp_ref.formats.marks import kind_in, kind_of_mark, telling
from cycexp_ref.formats.text import LineError, excerpt


def read(text: str) -> Draft:
    graphs = parse(text, "gexf").all("graph")
    if len(graphs) != 1:
        raise second_graph(graphs[1].line) if graphs else LineError(1, "there is no <graph>")
    graph, draft, labels = graphs[0], Draft(), {}
    for node, values in _described(graph, "node"):
        if (name := node.need("id")[0]) in draft.vertices:
            raise LineError(node.line, "each node needs an id of its own")
        draft.vertices.add(name)
        draft.describe(name, values)
        labels[name] = node.attributes.get("label") or name
    mutual = False
    for edge, values in _described(graph, "edge"):
        x, y = edge.need("source", "target")
        if unknown := [end for end in (x, y) if end not in draft.vertices]:
            raise LineError(edge.line, f"this edge ends at {excerpt(unknown[0])}, which is no node's id")
        stated = edge.attributes.get("type", graph.attributes.get("defaultedgetype", "undirected")).lower()
        # networkx puts whatever an edge has under `type` here.
        values |= {name: edge.attributes[name] for name in ("kind", "label") if name in edge.attributes}
        if stated not in ("directed", "mutual") and kind_of_mark(stated) == "forward":
            stated = graph.attributes.get("defaultedgetype", "undirected")
        kind = kind_in(values, kind_of_mark(stated))
        draft.connect(x, kind, y, edge.line)
        if stated == "mutual":
            draft.connect(y, kind, x, edge.line)
            mutual = True
    if mutual:
        draft.notes.append("a mutual edge is read as a 2-cycle")
    if graph.attributes.get("mode") == "dynamic":
        draft.notes.append("the graph changes over time, and every edge that it ever has is read")
    draft.name_serial_ids({"label": labels}, drawn=True)
    return draft


def _described(graph: Element, tag: str) -> list[tuple[Element, dict[str, str]]]:
    """Each node, or each edge, with its attributes by their titles."""
    titles: dict[str, str] = {}
    defaults: dict[str, str] = {}
    for table in graph.all("attributes"):
        for declared in table.all("attribute") if table.attributes.get("class") == tag else ():
            (key,) = declared.need("id")
            titles[key] = declared.attributes.get("title", key)
            for default in declared.all("default"):
                defaults |= telling({titles[key]: default.text})

    def values(element: Element) -> dict[str, str]:
        given = [value.attributes for table in element.all("attvalues") for value in table.children]
        return defaults | {titles.get(v.get("for", v.get("id", "")), ""): v.get("value", "") for v in given}

    return [(element, values(element)) for element in graph.below(tag)]
