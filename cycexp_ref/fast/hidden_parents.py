"""A bidirected edge is a hidden common parent, so the searches for a DG serve a DMG too."""

from cycexp_ref.mixed.graph import DMG
from cycexp_ref.mixed.transforms import with_hidden_parents
from cycexp_ref.spec.arguments import Vertices, query
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Vertex


def directed_query(
    graph: DMG, x: Vertices, y: Vertices, given: Vertices
) -> tuple[DG, set[Vertex], set[Vertex], set[Vertex]]:
    """A query on a DG that has the same answer. The DG is built once, and kept on the graph."""
    xs, ys, zs = query(graph.directed, x, y, given)
    kept = vars(graph)
    if "fast_hidden_parents" not in kept:
        kept["fast_hidden_parents"] = with_hidden_parents(graph) if graph.bidirected else graph.directed
    # A frozenset could be taken for a vertex, and a set cannot.
    return kept["fast_hidden_parents"], set(xs), set(ys), set(zs)
