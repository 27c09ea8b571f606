"""SCCs and observable skeletons of large graphs."""

from collections.abc import Mapping

from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.skeleton import Skeleton
from cycexp_ref.spec.vertices import Vertex, VertexSet


def scc_of(graph: DG) -> Mapping[Vertex, VertexSet]:
    """Each vertex's SCC, in linear time (Kosaraju's two searches). Members share one set object."""
    finished: list[Vertex] = []
    seen: set[Vertex] = set()
    stack = [(vertex, False) for vertex in graph.vertices]
    while stack:
        vertex, leaving = stack.pop()
        if leaving:
            finished.append(vertex)
        elif vertex not in seen:
            seen.add(vertex)
            stack.append((vertex, True))
            stack += [(child, False) for child in graph.children(vertex) if child not in seen]
    found: dict[Vertex, VertexSet] = {}
    for root in reversed(finished):
        if root in seen:
            seen.remove(root)
            members = [root]
            for vertex in members:
                new = graph.parents(vertex) & seen
                seen -= new
                members += new
            found |= dict.fromkeys(members, frozenset(members))
    return found


def observable_skeleton(graph: DG, rule: Rule) -> Skeleton:
    """G_r^obs, from the closed forms: an edge x → z joins x to more of the SCC of z."""
    scc = scc_of(graph)
    joined = {vertex: set(graph.neighbors(vertex)) for vertex in graph.order}
    for x, z in graph.edges:
        for y in (graph.parents(z) & scc[z] if rule == "d" else scc[z]) - {x}:
            joined[x].add(y)
            joined[y].add(x)
    return {vertex: frozenset(others) for vertex, others in joined.items()}
