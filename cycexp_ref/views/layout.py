"""Running Graphviz: DOT source in, SVG or PNG out."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import combinations
from tempfile import TemporaryFile
from typing import Any, NamedTuple

# Above this many vertices, boxes that are drawn afterwards nearly always collide.
_LOOSE_LIMIT = 20


class _Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def meets(self, other: "_Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top


def svg(source: str) -> str:
    """The <svg> element alone, without the ids that would clash among the pictures of one page."""
    document = _render(source, "svg").decode()
    element = re.sub(r"<!--.*?-->\n|<title>.*?</title>\n", "", document[document.index("<svg") :], flags=re.S)
    return re.sub('<g id="[^"]*"', "<g", element)


def png(source: str) -> bytes:
    # The size, in inches, shrinks a drawing that would exceed 6,000 pixels.
    return _render(source, "png", dpi=150, size="40,40")


def _render(source: str, file_format: str, **attributes: object) -> bytes:
    from pygraphviz import AGraph

    with _without_font_warnings():
        graph, program = AGraph(string=source), "nop2"
        if not _place_loosely(graph):
            graph, program = AGraph(string=source), "dot"
        graph.graph_attr.update(attributes)
        return bytes(graph.draw(format=file_format, prog=program))


def _place_loosely(graph: Any) -> bool:
    """Lay out the graph first and box its SCCs afterwards. False if a box then meets a stranger.

    Graphviz crosses far fewer edges when it need not keep clusters together.
    """
    clusters = graph.subgraphs()
    if not clusters or len(graph) > _LOOSE_LIMIT:
        return False
    graph.graph_attr["clusterrank"] = "none"
    graph.layout("dot")
    graph.graph_attr["clusterrank"] = "local"
    boxes = [_around(cluster.nodes(), margin=11) for cluster in clusters]
    for cluster, box in zip(clusters, boxes, strict=True):
        cluster.graph_attr["bb"] = ",".join(map(str, box))
    boxes += [_around([node], margin=2) for node in graph if not any(node in c for c in clusters)]
    for node in graph:
        # The measured size counts a double outline, which the drawing would add again.
        node.attr.update(width=0.5, height=0.5)
    # Without their old places, the frame and the caption make room for the boxes.
    graph.graph_attr.update(bb="", lp="")
    return not any(a.meets(b) for a, b in combinations(boxes, 2))


def _around(nodes: list[Any], margin: float) -> _Box:
    xs, ys = [], []
    for node in nodes:
        x, y = map(float, node.attr["pos"].split(","))
        # Sizes are in inches, and positions in points.
        dx, dy = (36 * float(node.attr[side]) + margin for side in ("width", "height"))
        xs += [x - dx, x + dx]
        ys += [y - dy, y + dy]
    return _Box(min(xs), min(ys), max(xs), max(ys))


@contextmanager
def _without_font_warnings() -> Iterator[None]:
    """The fontconfig in pygraphviz's wheel complains, from C, about settings that are newer than it is."""
    with TemporaryFile() as held, os.fdopen(os.dup(2), "wb") as standard_error:
        os.dup2(held.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(standard_error.fileno(), 2)
            held.seek(0)
            standard_error.writelines(line for line in held if not line.startswith(b"Fontconfig warning"))
