"""Minimal separators and adjustment sets, by trying every set and every path.

>>> g = DMG([("Z", "X"), ("X", "M"), ("M", "Y")], bidirected=[("Z", "Y")])
>>> [sorted(found) for found in minimal_separators(g, "X", "Y", rule="d")]
[['M', 'Z']]
>>> [sorted(found) for found in minimal_adjustment_sets(g, "X", "Y")]
[['Z']]
"""

from collections.abc import Callable, Set

from cycexp_ref.mixed.graph import DMG
from cycexp_ref.mixed.separation import is_blocked, paths, separates
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.vertices import Vertex, VertexSet, subsets


def minimal_separators(graph: DMG, x: Vertex, y: Vertex, *, rule: Rule) -> list[VertexSet]:
    """The sets without a latent vertex that separate x and y, while no proper subset does."""
    return _minimal(graph.vertices - graph.latent - {x, y}, lambda given: separates(graph, x, y, given, rule))


def meets_adjustment_criterion(graph: DMG, x: Vertex, y: Vertex, given: Set[Vertex]) -> bool:
    """In an acyclic graph, whether adjusting for `given` yields the effect of x on y in every model.

    No member descends from a vertex after x on a directed path to y, and every other path is blocked.
    """
    causal = [path for path in paths(graph, x, y) if all(path.forward)]
    others = [path for path in paths(graph, x, y) if not all(path.forward)]
    forbidden = graph.directed.descendants(*(vertex for path in causal for vertex in path.vertices[1:]))
    return forbidden.isdisjoint(given) and all(is_blocked(graph, path, given, "d") for path in others)


def meets_back_door_criterion(graph: DMG, x: Vertex, y: Vertex, given: Set[Vertex]) -> bool:
    """No member descends from x, and every path to y with an arrowhead at x is σ-blocked."""
    back_doors = [path for path in paths(graph, x, y) if path.forward[0] is not True]
    return graph.directed.descendants(x).isdisjoint(given) and all(
        is_blocked(graph, path, given, "sigma") for path in back_doors
    )


def is_adjustment_set(graph: DMG, x: Vertex, y: Vertex, given: Set[Vertex]) -> bool:
    """With cycles the criterion is sufficient and not necessary, so False then means "not shown"."""
    criterion = meets_adjustment_criterion if graph.directed.is_acyclic else meets_back_door_criterion
    return graph.latent.isdisjoint(given) and criterion(graph, x, y, given)


def minimal_adjustment_sets(graph: DMG, x: Vertex, y: Vertex) -> list[VertexSet]:
    """The adjustment sets for the effect of x on y of which no proper subset is one."""
    return _minimal(graph.vertices - {x, y}, lambda given: is_adjustment_set(graph, x, y, given))


def _minimal(vertices: VertexSet, serves: Callable[[VertexSet], bool]) -> list[VertexSet]:
    serving = list(filter(serves, subsets(vertices)))
    return [found for found in serving if not any(other < found for other in serving)]
