"""A graph and its marks in Graphviz's language. No meaning rests on color alone."""

from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass
from html import escape

from cycexp_ref.fast.structure import observable_skeleton
from cycexp_ref.mixed.graph import DMG, Graph, as_mixed
from cycexp_ref.runtime.escaping import printable
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge, Vertex, VertexSet, in_order

# Okabe and Ito's palette, whose colors stay apart under the common kinds of color blindness.
BLUE, SKY, ORANGE, VERMILION = "#0072B2", "#56B4E9", "#E69F00", "#D55E00"
PURPLE = "#CC79A7"
INK, GRAY, SHADE, PALE = "#1F2933", "#7B8794", "#C3CAD3", "#E8F3FA"
FONT = "Helvetica,Arial,sans-serif"

# More dashed lines than this hide the edges.
VIRTUAL_LIMIT = 24
# Graphviz fails on very wide labels.
LABEL_LIMIT = 120

Attributes = dict[str, object]

_CUT: Attributes = {"style": "dotted", "color": GRAY, "arrowhead": "empty", "arrowtail": "empty"}
_THICK: Attributes = {"color": VERMILION, "penwidth": 3.5}


@dataclass(frozen=True, kw_only=True)
class Marks:
    """What a picture points out besides the graph and its SCCs."""

    title: str = ""
    ends: Set[Vertex] = frozenset()
    given: Set[Vertex] = frozenset()
    do: Set[Vertex] = frozenset()
    blocking: Set[Vertex] = frozenset()
    open_path: Set[Edge] = frozenset()
    # The open path's bidirected edges, as the graph lists them.
    open_bidirected: Set[Edge] = frozenset()
    # From a collider of the open path down to a given vertex.
    routes: Set[Edge] = frozenset()
    # The edges that another graph, shown beside this one, lacks.
    extra: Set[Edge] = frozenset()
    virtual: bool = True


def graph_source(graph: Graph, marks: Marks) -> str:
    """The picture of the graph under do(marks.do). Edges that the intervention cuts stay as traces."""
    graph = as_mixed(graph)
    shown = graph.directed.intervene(*marks.do)
    ids = {vertex: f"v{number}" for number, vertex in enumerate(graph.order)}
    scc = shown.scc
    cycles = [members for members in dict.fromkeys(map(scc, graph.order)) if len(members) > 1]
    # Proposition 17, which gives them their meaning, assumes that nothing is hidden.
    virtual = virtual_edges(shown) if marks.virtual and not graph.bidirected and not graph.latent else []

    key = list(_key(graph, marks, bool(cycles), len(virtual)))
    # The two edges of a 2-cycle need room to bend apart, and a crowd of edges to fan out.
    gap = max(0.85 if any((y, x) in graph.edges for x, y in graph.edges) else 0.5, len(graph.edges) / 60)
    spacing = 0.42 if len(graph.vertices) <= 30 else 0.15
    lines = [
        statement(
            "graph", rankdir="LR", nodesep=spacing, ranksep=gap, pad=0.15, fontname=FONT, bgcolor="white"
        ),
        statement("node", fontname=FONT, fontsize=14, fontcolor=INK, color=INK, width=0.5, margin=0.04),
        statement("edge", color=INK, arrowsize=0.8, penwidth=1.2),
    ]
    lines += [
        statement(ids[vertex], **_vertex_style(vertex, vertex in graph.latent, marks))
        for vertex in graph.order
    ]
    for number, members in enumerate(cycles):
        box = statement("graph", style="rounded,filled", fillcolor=PALE, color=SKY, margin=12)
        lines.append(f"subgraph cluster{number} {{ {box} {' '.join(ids[v] for v in in_order(members))} }}")

    depth = _depths(shown, cycles)

    def line(x: Vertex, y: Vertex, style: Attributes) -> str:
        """Graphviz ranks by the way an edge is written, so it is written away from the entrance."""
        inside = scc(x) is scc(y)
        if inside and depth[x] == depth[y]:
            style = style | {"constraint": "false", "minlen": 2}
        if (depth[x], ids[x]) > (depth[y], ids[y]) if inside else x in shown.descendants(y):
            x, y, style = y, x, {"dir": "back"} | style
        return statement(f"{ids[x]} -> {ids[y]}", **style)

    lines += [line(x, y, _edge_style((x, y), marks)) for x, y in in_order(graph.edges)]
    lines += [line(x, y, _bidirected_style((x, y), marks)) for x, y in in_order(graph.bidirected)]
    if len(virtual) <= VIRTUAL_LIMIT:
        dashed: Attributes = {"style": "dashed", "dir": "none", "color": BLUE, "penwidth": 1, "weight": 0}
        lines += [line(x, y, dashed) for x, y in virtual]
    # The caption comes last, or each cluster would inherit it.
    return "\n".join(["digraph {", *lines, _caption(marks.title, key), "}"])


def virtual_edges(graph: DG) -> list[Edge]:
    """Each virtual edge once: by Proposition 17, what the d-observable skeleton adds to the edges."""
    skeleton = observable_skeleton(graph, "d")
    pairs = {in_order((x, y)) for x in skeleton for y in skeleton[x] - graph.neighbors(x)}
    return [(x, y) for x, y in in_order(pairs)]


def statement(subject: str, **attributes: object) -> str:
    """A DOT statement whose values are text: never an escape, an entity or an HTML label.

    A list gives one line of text for each of its items.
    """

    def quoted(value: object) -> str:
        lines = (_shortened(printable(line)) for line in (value if isinstance(value, list) else [value]))
        plain = (line.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for line in lines)
        return '"' + "\\n".join(plain) + '"'

    return f"{subject} [{', '.join(f'{name}={quoted(value)}' for name, value in attributes.items())}];"


def _shortened(text: str) -> str:
    return text if len(text) <= LABEL_LIMIT else text[: LABEL_LIMIT - 1] + "…"


def _depths(graph: DG, cycles: list[VertexSet]) -> Mapping[Vertex, int]:
    """Steps from each SCC's entrance, in either direction. Ranked by these, a cycle opens into a ring."""
    depth: dict[Vertex, int] = {}
    for members in sorted(cycles, key=lambda members: len(graph.ancestors(*members))):
        # The entrance faces the far end of what comes before, so that rings line up.
        entered = {v: [depth.get(p, 0) for p in graph.parents(v) - members] for v in in_order(members)}
        waiting = [
            max(entered, key=lambda v: (max(entered[v], default=-1), -len(graph.children(v) - members)))
        ]
        if len(members) == 2 and all(entered.values()):
            waiting = list(entered)
        depth |= dict.fromkeys(waiting, 0)
        for vertex in waiting:
            for neighbor in (graph.neighbors(vertex) & members).difference(depth):
                depth[neighbor] = depth[vertex] + 1
                waiting.append(neighbor)
    return depth


def _vertex_style(vertex: Vertex, is_latent: bool, marks: Marks) -> Attributes:
    short = len(printable(vertex)) <= 2
    style: Attributes = {"label": vertex, "style": "filled", "fillcolor": "white"}
    style["shape"] = "circle" if short else "ellipse"
    if is_latent:
        style["style"] = "filled,dashed"
    if vertex in marks.ends:
        style |= {"penwidth": 3, "color": BLUE}
    if vertex in marks.do:
        style |= {"shape": "box", "fillcolor": ORANGE, "margin": 0.08}
    if vertex in marks.given:
        style["fillcolor"] = SHADE
    if vertex in marks.blocking:
        style |= {"peripheries": 2, "color": VERMILION, "penwidth": 1.5}
    return style


def _bidirected_style(pair: Edge, marks: Marks) -> Attributes:
    style: Attributes = {
        "dir": "both",
        "style": "dashed",
        "color": PURPLE,
        "constraint": "false",
        "minlen": 2,
    }
    if not marks.do.isdisjoint(pair):
        return style | _CUT
    return style | _THICK if pair in marks.open_bidirected else style


def _edge_style(edge: Edge, marks: Marks) -> Attributes:
    if edge[1] in marks.do:
        return _CUT
    if edge in marks.open_path or edge in marks.extra:
        return _THICK
    if edge in marks.routes:
        return {"color": f"{VERMILION}:white:{VERMILION}"}
    return {}


def _key(graph: DMG, marks: Marks, cyclic: bool, virtual: int) -> Iterator[tuple[str, str]]:
    """The color and the words for each mark in use."""
    cut = any(graph.directed.parents(target) or graph.spouses(target) for target in marks.do)
    entries = [
        (marks.open_path or marks.open_bidirected, VERMILION, "thick: open path"),
        (marks.extra, VERMILION, "thick: extra edge"),
        (marks.routes - marks.open_path, VERMILION, "double line: from a collider to a given vertex"),
        (marks.blocking, VERMILION, "double outline: blocks a path"),
        (marks.given, INK, "gray: given"),
        (marks.do, INK, "square: intervened"),
        (cut, INK, "dotted: cut edge"),
        (graph.bidirected, PURPLE, "two arrowheads: hidden confounder"),
        (graph.latent, INK, "dashed outline: latent"),
        (cyclic, BLUE, "blue area: SCC"),
        (0 < virtual <= VIRTUAL_LIMIT, BLUE, "dashed: virtual edge"),
        (virtual > VIRTUAL_LIMIT, INK, f"{virtual:,} virtual edges are not drawn"),
    ]
    return ((color, words) for used, color, words in entries if used)


def _caption(title: str, key: list[tuple[str, str]]) -> str:
    text = escape(_shortened(printable(title))).replace("\\", "\\\\")
    rows = [f'<font point-size="13" color="{INK}">{text}</font>'] if title else []
    entries = [f'<font point-size="10" color="{color}">  {words}  </font>' for color, words in key]
    rows += ["".join(entries[start : start + 2]) for start in range(0, len(entries), 2)]
    table = '<tr><td height="6"></td></tr>' + "".join(f"<tr><td>{row}</td></tr>" for row in rows)
    return f'label=<<table border="0" cellpadding="1" cellspacing="0">{table}</table>>;' if rows else ""
