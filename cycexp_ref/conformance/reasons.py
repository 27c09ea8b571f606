"""Why two vertices are separated or not, in the terms of the literal definition."""

from cycexp_ref import fast
from cycexp_ref.conformance.cases import braces
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import Passage, Path, blocks, paths
from cycexp_ref.spec.vertices import Vertex, VertexSet, in_order

_PATHS_SHOWN = 8


def separation_reason(graph: DG, x: Vertex, y: Vertex, given: VertexSet, rule: Rule) -> list[str]:
    """An open path and what keeps it open, or what blocks each path."""
    if path := fast.open_path(graph, [x], [y], set(given), rule=rule):
        notable = [p for p in path.passages() if p.is_collider or p.vertex in given]
        plain = ": no inner vertex is a collider or is given"
        heading = f"the path {path} is open" + ("" if notable else plain)
        return [heading, *("  " + _passes(graph, passage, given) for passage in notable)]
    lines: list[str] = []
    try:
        for path in paths(graph, x, y):
            if len(lines) == _PATHS_SHOWN:
                return [*lines, "and so is every other path"]
            lines.append(f"{path} is blocked: {_blocker(graph, path, given, rule)}")
    except TooLargeError:
        return [*lines, "every path is blocked, and they are too many to list"]
    return lines or [f"no path joins {x} and {y}"]


def _passes(graph: DG, passage: Passage, given: VertexSet) -> str:
    vertex = passage.vertex
    if not passage.is_collider:
        return f"{vertex} is given, but on the path it points only into its SCC {braces(graph.scc(vertex))}"
    if vertex in given:
        return f"{vertex} is a collider, and is given"
    below = in_order(graph.descendants(vertex) & given)[0]
    return f"{vertex} is a collider, and its descendant {below} is given"


def _blocker(graph: DG, path: Path, given: VertexSet, rule: Rule) -> str:
    passage = next(passage for passage in path.passages() if blocks(graph, passage, given, rule))
    if passage.is_collider:
        return f"{passage.vertex} is a collider, and neither it nor a descendant is given"
    if rule == "d":
        return f"{passage.vertex} is a non-collider, and is given"
    outside = next(child for child in passage.points_to if child not in graph.scc(passage.vertex))
    return f"{passage.vertex} is given, and points out of its SCC to {outside}"
