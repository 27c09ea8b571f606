"""A shortest open path, by breadth-first search. `fast.separation` shows that a shortest open walk is one.

>>> print(open_path(DMG([("A", "B")], bidirected=[("B", "C")]), "A", "C", given="B", rule="d"))
A → B ↔ C
"""

from collections import deque
from collections.abc import Iterator
from typing import TypeAlias, overload

from cycexp_ref.mixed.graph import DMG, Graph, as_mixed
from cycexp_ref.mixed.separation import Direction, MixedPath
from cycexp_ref.spec.arguments import Rule, Vertices, check_rule, query
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import Path
from cycexp_ref.spec.vertices import Vertex, in_order

# A vertex, and whether the walk came to it at an arrowhead.
_Arrival: TypeAlias = tuple[Vertex, bool]


@overload
def open_path(graph: DG, x: Vertices, y: Vertices, given: Vertices = (), *, rule: Rule) -> Path | None: ...
@overload
def open_path(
    graph: DMG, x: Vertices, y: Vertices, given: Vertices = (), *, rule: Rule
) -> MixedPath | None: ...
def open_path(
    graph: Graph, x: Vertices, y: Vertices, given: Vertices = (), *, rule: Rule
) -> Path | MixedPath | None:
    """A shortest path from x to y that `given` does not block, or None if they are separated.

    Between two vertices it is the first open one that the literal `paths` lists. To break ties in that
    way it sorts neighbors; the rest of its time is linear.
    """
    check_rule(rule)
    directed = graph if isinstance(graph, DG) else as_mixed(graph).directed
    xs, ys, zs = query(directed, x, y, given)
    opening = directed.ancestors(*zs)

    def usable(tail: Vertex, head: Vertex) -> bool:
        return tail not in zs or (rule == "sigma" and head in directed.scc(tail))

    def steps(vertex: Vertex, by_head: bool) -> Iterator[tuple[Vertex, Direction]]:
        children = directed.children(vertex)
        parents = spouses = frozenset[Vertex]()
        # A second arrowhead makes a collider.
        if not by_head or vertex in opening:
            parents = directed.parents(vertex)
            spouses = graph.spouses(vertex) if isinstance(graph, DMG) else spouses
        for other in in_order(children | parents | spouses):
            if other in children and usable(vertex, other):
                yield other, True
            if other in parents and usable(other, vertex):
                yield other, False
            if other in spouses:
                yield other, None

    came_from: dict[_Arrival, tuple[_Arrival, Direction] | None] = {(v, False): None for v in in_order(xs)}
    waiting = deque(came_from)
    while waiting:
        arrival = waiting.popleft()
        if arrival[0] in ys:
            path = _traced(arrival, came_from)
            return path if isinstance(graph, DMG) else Path(path.vertices, tuple(map(bool, path.forward)))
        for other, forward in steps(*arrival):
            if (onward := (other, forward is not False)) not in came_from:
                came_from[onward] = arrival, forward
                waiting.append(onward)
    return None


def _traced(arrival: _Arrival, came_from: dict[_Arrival, tuple[_Arrival, Direction] | None]) -> MixedPath:
    vertices, directions = [arrival[0]], []
    while step := came_from[arrival]:
        arrival, forward = step
        vertices.append(arrival[0])
        directions.append(forward)
    return MixedPath(tuple(reversed(vertices)), tuple(reversed(directions)))
