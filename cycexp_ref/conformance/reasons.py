"""Why two vertices are separated or not, as the lines of a report."""

from cycexp_ref.fast.open_paths import open_path
from cycexp_ref.fast.reasons import explainer
from cycexp_ref.mixed.graph import Graph, as_mixed
from cycexp_ref.mixed.separation import paths
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.vertices import Vertex, VertexSet

_PATHS_SHOWN = 8


def separation_reason(graph: Graph, x: Vertex, y: Vertex, given: VertexSet, rule: Rule) -> list[str]:
    """An open path and what keeps it open, or what blocks each path."""
    graph = as_mixed(graph)
    explained = explainer(graph.directed, given)
    if path := open_path(graph, [x], [y], set(given), rule=rule):
        notable = [r for r in explained(path).reasons if r.passage.is_collider or r.is_given]
        plain = ": no inner vertex is a collider or is given"
        heading = f"the path {path} is open" + ("" if notable else plain)
        return [heading, *("  " + reason.sentence(rule) for reason in notable)]
    lines: list[str] = []
    try:
        for path in paths(graph, x, y):
            if len(lines) == _PATHS_SHOWN:
                return [*lines, "and so is every other path"]
            blocker = explained(path).blocker(rule)
            assert blocker is not None
            lines.append(f"{path} is blocked: {blocker.sentence(rule)}")
    except TooLargeError:
        return [*lines, "every path is blocked, and they are too many to list"]
    return lines or [f"no path joins {x} and {y}"]
