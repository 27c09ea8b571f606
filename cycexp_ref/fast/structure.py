"""SCCs and observable skeletons of large graphs."""

from collections.abc import Callable, Iterable, Mapping, Set

from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.skeleton import Skeleton
from cycexp_ref.spec.vertices import Vertex, VertexSet


def scc_of(graph: DG) -> Mapping[Vertex, VertexSet]:
    """Each vertex's SCC, in linear time. See `components` for the form of the result."""
    # Kept on the graph, as a cached property is: it dies with the graph and stays out of its pickle.
    kept = vars(graph)
    if "fast_scc_of" not in kept:
        kept["fast_scc_of"] = components(graph.vertices, graph.parents, graph.children)
    found: Mapping[Vertex, VertexSet] = kept["fast_scc_of"]
    return found


def components(
    vertices: Iterable[Vertex],
    parents: Callable[[Vertex], Set[Vertex]],
    children: Callable[[Vertex], Set[Vertex]],
) -> dict[Vertex, VertexSet]:
    """Each vertex's SCC, by Kosaraju's two searches.

    The members of an SCC share one set object, and are listed after their ancestors outside it.
    """
    finished: list[Vertex] = []
    seen: set[Vertex] = set()
    trail: list[Vertex] = []
    untried = [iter(vertices)]
    while untried:
        for vertex in untried[-1]:
            if vertex not in seen:
                seen.add(vertex)
                trail.append(vertex)
                untried.append(iter(children(vertex)))
                break
        else:
            untried.pop()
            if trail:
                finished.append(trail.pop())
    found: dict[Vertex, VertexSet] = {}
    for root in reversed(finished):
        if root in seen:
            seen.remove(root)
            members = [root]
            for vertex in members:
                for parent in parents(vertex):
                    if parent in seen:
                        seen.remove(parent)
                        members.append(parent)
            scc = frozenset(members)
            for vertex in members:
                found[vertex] = scc
    return found


def observable_skeleton(graph: DG, rule: Rule) -> Skeleton:
    """G_r^obs, from the closed forms of Proposition 3 and Corollary 1."""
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
