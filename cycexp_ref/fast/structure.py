"""SCCs and observable skeletons of large graphs."""

from collections.abc import Mapping, Set

from cycexp_ref.fast.numbered import numbered
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.skeleton import Skeleton
from cycexp_ref.spec.vertices import Vertex, VertexSet


def scc_of(graph: DG) -> Mapping[Vertex, VertexSet]:
    """Each vertex's SCC, in linear time. The members of an SCC share one set object."""
    kept = vars(graph)
    if "fast_scc_of" not in kept:
        whole = numbered(graph)
        groups: dict[int, list[Vertex]] = {}
        for vertex, label in zip(whole.vertices, whole.scc, strict=True):
            groups.setdefault(label, []).append(vertex)
        kept["fast_scc_of"] = {vertex: scc for scc in map(frozenset, groups.values()) for vertex in scc}
    found: Mapping[Vertex, VertexSet] = kept["fast_scc_of"]
    return found


def observable_skeleton(graph: DG, rule: Rule) -> Skeleton:
    """G_r^obs, from the closed forms of Proposition 17 and Corollary 20."""
    scc = scc_of(graph)
    joined = {vertex: set(graph.neighbors(vertex)) for vertex in graph.order}

    def join(xs: Set[Vertex], ys: Set[Vertex]) -> None:
        for x in xs:
            joined[x] |= ys
        for y in ys:
            joined[y] |= xs

    for members in {members for members in scc.values() if len(members) > 1}:
        if rule == "sigma":
            join(members, members.union(*map(graph.parents, members)))
        else:
            # A common child that is an ancestor of one of its two parents is in that parent's SCC.
            for child in members:
                join(graph.parents(child) & members, graph.parents(child))
    return {vertex: frozenset(others - {vertex}) for vertex, others in joined.items()}
