"""Observable skeletons of large graphs."""

from collections.abc import Set

from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.skeleton import Skeleton
from cycexp_ref.spec.vertices import Vertex


def observable_skeleton(graph: DG, rule: Rule) -> Skeleton:
    """G_r^obs, from the closed forms of Proposition 17 and Corollary 20."""
    joined = {vertex: set(graph.neighbors(vertex)) for vertex in graph.order}

    def join(xs: Set[Vertex], ys: Set[Vertex]) -> None:
        for x in xs:
            joined[x] |= ys
        for y in ys:
            joined[y] |= xs

    for members in (scc for scc in graph.sccs if len(scc) > 1):
        if rule == "sigma":
            join(members, members.union(*map(graph.parents, members)))
        else:
            # A common child that is an ancestor of one of its two parents is in that parent's SCC.
            for child in members:
                join(graph.parents(child) & members, graph.parents(child))
    return {vertex: frozenset(others - {vertex}) for vertex, others in joined.items()}
