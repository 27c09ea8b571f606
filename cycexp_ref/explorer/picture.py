"""The shapes of a picture. Marks become CSS classes, and the template writes the SVG."""

from cmath import phase, rect
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
from math import pi
from typing import NamedTuple
from unicodedata import east_asian_width

from cycexp_ref.explorer.layout import layout
from cycexp_ref.mixed.graph import DMG, Graph, as_mixed
from cycexp_ref.runtime.escaping import printable
from cycexp_ref.spec.vertices import Edge, Vertex, VertexSet, in_order

RADIUS, EDGE_LENGTH, LABEL_LIMIT = 22, 112, 12


class Node(NamedTuple):
    vertex: Vertex
    label: str
    place: complex
    # A long label stretches the circle by this much to each side.
    stretch: float
    # The direction in which no edge leaves, where a tag has room.
    free: complex
    marks: tuple[str, ...] = ()

    def distance(self, point: complex) -> float:
        """From the outline."""
        offset = point - self.place
        return abs(complex(max(abs(offset.real) - self.stretch, 0), offset.imag)) - RADIUS


class Line(NamedTuple):
    ends: Edge
    curve: str
    heads: str
    marks: tuple[str, ...]


class Picture(NamedTuple):
    corner: complex
    size: complex
    nodes: list[Node]
    lines: list[Line]
    # A stroke for each edge inside an SCC. Drawn wide, they make its band.
    bands: list[str]
    # The vertices on no cycle, around which a passing band is cleared.
    outsiders: list[Node]


def picture(
    graph: Graph,
    *,
    like: Graph | None = None,
    do: VertexSet = frozenset(),
    missing: Iterable[Edge] = (),
    undirected: Iterable[Edge] = (),
    confounders: Mapping[str, Collection[Edge]] | None = None,
    marks: Mapping[str, Collection[Vertex | Edge]] | None = None,
) -> Picture:
    """The graph under do(I), in the layout of `like`. Each mark names its vertices and directed edges."""
    graph, marks = as_mixed(graph), {**(marks or {}), "do": do}
    nodes = _nodes(as_mixed(like or graph))
    scc = graph.directed.intervene(*do).scc
    directed = graph.edges.union(missing)

    def marked(
        thing: Vertex | Edge, by: Mapping[str, Collection[Vertex | Edge]], **more: bool
    ) -> tuple[str, ...]:
        return (*(name for name in by if thing in by[name]), *(name for name in more if more[name]))

    def line(edge: Edge, bend: float, heads: int, names: tuple[str, ...]) -> Line:
        return Line(
            edge, *_route(nodes, *(n for end in edge for n in nodes if n.vertex == end), bend, heads), names
        )

    lines = [line(edge, 0, 0, marked(edge, marks, link=True)) for edge in undirected]
    for edge in in_order(graph.bidirected):
        names = marked(edge, confounders or {}, confounder=True, cut=not do.isdisjoint(edge))
        lines.append(line(edge, 0.55, 2, names))
    bands = []
    for x, y in in_order(directed):
        names = marked((x, y), marks, cut=y in do, missing=(x, y) not in graph.edges)
        lines.append(line((x, y), 0.2 * ((y, x) in directed), 1, names))
        if scc(x) == scc(y) and (x, y) in graph.edges:
            bands.append("M" + "L".join(_at(node.place) for node in nodes if node.vertex in (x, y)))
    reach = [node.place + side * complex(node.stretch + 48, 54) for node in nodes for side in (-1, 1)]
    low, high = (complex(end(p.real for p in reach), end(p.imag for p in reach)) for end in (min, max))
    outsiders = [node for node in nodes if len(scc(node.vertex)) == 1]
    return Picture(
        low, high - low, [n._replace(marks=marked(n.vertex, marks)) for n in nodes], lines, bands, outsiders
    )


@lru_cache(maxsize=64)
def _nodes(graph: DMG) -> tuple[Node, ...]:
    places = layout(graph)
    labels = [printable(vertex) for vertex in places]
    labels = [text if len(text) <= LABEL_LIMIT else text[: LABEL_LIMIT - 1] + "…" for text in labels]
    widths = [sum(17 if east_asian_width(c) in "WF" else 11 for c in text) for text in labels]
    stretches = [max(width / 2 + 9 - RADIUS, 0) for width in widths]
    across = EDGE_LENGTH + 1.9 * max(stretches)
    at = {v: complex(round(p.real * across), round(p.imag * EDGE_LENGTH)) for v, p in places.items()}

    def free(vertex: Vertex) -> complex:
        taken = [rect(1, phase(at[other] - at[vertex])) for other in graph.neighbors(vertex)]
        ways = (rect(1, turn * pi / 4) for turn in (-2, 2, -3, -1, 3, 1, 4, 0))
        return max(ways, key=lambda way: min([1.1, *(abs(way - other) for other in taken)]))

    return tuple(
        Node(vertex, label, at[vertex], stretch, free(vertex))
        for vertex, label, stretch in zip(at, labels, stretches, strict=True)
    )


@lru_cache(maxsize=1 << 12)
def _route(nodes: tuple[Node, ...], start: Node, end: Node, bend: float, heads: int) -> tuple[str, str]:
    """A curve that keeps clear of the other vertices, and its arrowheads."""
    a, b = start.place, end.place
    sideways = -1j * (b - a) / (abs(b - a) or 1) * min(abs(b - a), 1.5 * EDGE_LENGTH)

    def blossom(bend: float, s: float, t: float) -> complex:
        """For s = t, a point of the quadratic curve. Otherwise the control point of the piece between."""
        control = (a + b) / 2 + bend * sideways
        return (1 - s) * (1 - t) * a + (s + t - 2 * s * t) * control + s * t * b

    def clearance(bend: float) -> float:
        points = [blossom(bend, i / 12, i / 12) for i in range(1, 12)]
        return min([8, *(n.distance(p) for n in nodes if n is not start and n is not end for p in points)])

    # Lines between the same two vertices are already bent apart, and only bend further.
    bend = max([bend + more for more in (0, 0.25, -0.25, 0.5, -0.5) if more >= 0 or not bend], key=clearance)

    def leaving(node: Node, gap: float) -> float:
        inside, outside = float(node is end), 0.5
        for _ in range(10):
            t = (inside + outside) / 2
            inside, outside = (t, outside) if node.distance(blossom(bend, t, t)) < gap else (inside, t)
        return outside

    def head(node: Node) -> str:
        tip, base = (blossom(bend, t, t) for t in (leaving(node, 3), leaving(node, 15)))
        return f"M{_at(tip)}L{_at(base + 0.42j * (tip - base))}L{_at(base - 0.42j * (tip - base))}Z"

    s, t = leaving(start, 14 if heads > 1 else 0), leaving(end, 14 if heads else 0)
    curve = f"M{_at(blossom(bend, s, s))}Q{_at(blossom(bend, s, t))} {_at(blossom(bend, t, t))}"
    return curve, "".join(map(head, (end, start)[:heads]))


def _at(point: complex) -> str:
    return f"{point.real:.1f},{point.imag:.1f}"
