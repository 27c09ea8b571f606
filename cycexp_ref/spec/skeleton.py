"""The skeleton, and the larger one that observation shows (sections 2.1 and 3.1).

>>> g = DG([("A", "B"), ("B", "C"), ("C", "B")])
>>> "C" in skeleton(g)["A"], "C" in observable_skeleton(g, "d")["A"]
(False, True)
"""

from collections.abc import Callable, Mapping
from typing import TypeAlias

from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import separates
from cycexp_ref.spec.vertices import Vertex, VertexSet, subsets

# An undirected graph, as each vertex's neighbors.
Skeleton: TypeAlias = Mapping[Vertex, VertexSet]


def skeleton(graph: DG) -> Skeleton:
    """The graph with its directions forgotten."""
    return {vertex: graph.neighbors(vertex) for vertex in graph.order}


def is_separable(graph: DG, x: Vertex, y: Vertex, rule: Rule) -> bool:
    """Whether some set separates x and y."""
    return any(separates(graph, x, y, given, rule) for given in subsets(graph.vertices - {x, y}))


def observable_skeleton(graph: DG, rule: Rule) -> Skeleton:
    """G_r^obs: an edge wherever two vertices are not separable (Definition 15)."""
    return _joining(graph, lambda x, y: not is_separable(graph, x, y, rule))


def is_virtual_edge(graph: DG, x: Vertex, y: Vertex) -> bool:
    """Whether two non-neighbors have a common child that is an ancestor of either (Definition 16)."""
    return y not in graph.neighbors(x) and any(
        child in graph.ancestors(x, y) for child in graph.children(x) & graph.children(y)
    )


def d_skeleton(graph: DG) -> Skeleton:
    """G_d^obs in closed form: the edges and the virtual edges (Proposition 17)."""
    return _joining(graph, lambda x, y: y in graph.neighbors(x) or is_virtual_edge(graph, x, y))


def meets_scc(graph: DG, x: Vertex, y: Vertex) -> bool:
    """Whether y is in the SCC of x, or is a parent of one of its members (Corollary 20)."""
    return y in graph.scc(x) or any(y in graph.parents(z) for z in graph.scc(x))


def sigma_skeleton(graph: DG) -> Skeleton:
    """G_σ^obs in closed form: Corollary 20, read for (x, y) or for (y, x)."""
    return _joining(graph, lambda x, y: meets_scc(graph, x, y) or meets_scc(graph, y, x))


def _joining(graph: DG, joined: Callable[[Vertex, Vertex], bool]) -> Skeleton:
    return {x: frozenset(y for y in graph.vertices - {x} if joined(x, y)) for x in graph.order}
