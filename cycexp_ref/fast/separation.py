"""Separation in linear time."""

from collections import deque

from cycexp_ref.fast.structure import scc_of
from cycexp_ref.spec.arguments import Rule, Vertices, check_rule, query
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import Path
from cycexp_ref.spec.vertices import Vertex, in_order


def is_separated(graph: DG, x: Vertices, y: Vertices, given: Vertices = (), *, rule: Rule) -> bool:
    """The answer of the literal `is_separated`."""
    return open_path(graph, x, y, given, rule=rule) is None


def open_path(graph: DG, x: Vertices, y: Vertices, given: Vertices = (), *, rule: Rule) -> Path | None:
    """A shortest path from x to y that `given` does not block, or None if they are separated."""
    check_rule(rule)
    xs, ys, zs = query(graph, x, y, given)
    scc = scc_of(graph) if rule == "sigma" and zs else None
    opening = graph.ancestors(*zs)

    def usable(tail: Vertex, head: Vertex) -> bool:
        return tail not in zs or (scc is not None and scc[tail] is scc[head])

    came_from: dict[tuple[Vertex, bool], tuple[Vertex, bool] | None] = {
        (v, False): None for v in in_order(xs)
    }
    waiting = deque(came_from)
    while waiting:
        state = vertex, by_head = waiting.popleft()
        if vertex in ys:
            walk = [state]
            while (before := came_from[walk[-1]]) is not None:
                walk.append(before)
            walk.reverse()
            return Path(tuple(v for v, _ in walk), tuple(forward for _, forward in walk[1:]))
        steps = [(child, True) for child in in_order(graph.children(vertex)) if usable(vertex, child)]
        if not by_head or vertex in opening:
            steps += [(parent, False) for parent in in_order(graph.parents(vertex)) if usable(parent, vertex)]
        for step in steps:
            if step not in came_from:
                came_from[step] = state
                waiting.append(step)
    return None
