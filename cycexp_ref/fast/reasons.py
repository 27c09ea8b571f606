"""What each inner vertex does to its path (Definitions 7 and 8), as facts and in words.

>>> g = DG([("A", "C"), ("B", "C"), ("C", "D")])
>>> (reason,) = explainer(g, frozenset("D"))(Path(("A", "C", "B"), (True, False))).reasons
>>> reason.sentence("d")
'C is a collider with a given descendant: C → D'
"""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from cycexp_ref.mixed.separation import Direction, MixedPath
from cycexp_ref.runtime.escaping import printable
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import Passage, Path
from cycexp_ref.spec.vertices import Edge, Vertex, VertexSet, in_order


class Reason(NamedTuple):
    """The facts about an inner vertex that the two definitions ask for."""

    passage: Passage
    is_given: bool
    # A shortest directed path from a collider to a given vertex; empty if there is none.
    route: tuple[Vertex, ...]
    # The vertices outside its SCC that it points to along the path.
    exits: tuple[Vertex, ...]

    def blocks(self, rule: Rule) -> bool:
        if self.passage.is_collider:
            return not self.route
        return self.is_given and (rule == "d" or bool(self.exits))

    def sentence(self, rule: Rule) -> str:
        """Why the vertex blocks its path, or lets it pass."""
        return f"{printable(self.passage.vertex)} is {self._role(rule)}"

    def _role(self, rule: Rule) -> str:
        if self.passage.is_collider:
            if self.is_given:
                return "a collider, and given"
            if self.route:
                return f"a collider with a given descendant: {' → '.join(map(printable, self.route))}"
            return "a collider, and neither it nor a descendant is given"
        if not self.is_given:
            return "a non-collider, and not given"
        if rule == "d":
            return "a given non-collider"
        tail = printable(self.passage.vertex)
        if self.exits:
            return f"a given non-collider, and {tail}→{printable(self.exits[0])} leaves its SCC"
        edges = [f"{tail}→{printable(child)}" for child in self.passage.points_to]
        stay = "stays" if len(edges) == 1 else "stay"
        return f"a given non-collider, but {' and '.join(edges)} {stay} in its SCC (d would block here)"


class ExplainedPath(NamedTuple):
    path: Path | MixedPath
    reasons: tuple[Reason, ...]

    def blocker(self, rule: Rule) -> Reason | None:
        """The first vertex that blocks the path, or None if it is open."""
        return next((reason for reason in self.reasons if reason.blocks(rule)), None)

    @property
    def disputed(self) -> tuple[Vertex, ...]:
        """Where d blocks a path that σ leaves open."""
        if self.blocker("sigma"):
            return ()
        return tuple(reason.passage.vertex for reason in self.reasons if reason.blocks("d"))

    @property
    def edges(self) -> list[Edge]:
        """The path's directed edges."""
        return [(a, b) if forward else (b, a) for (a, b), forward in self._steps if forward is not None]

    @property
    def bidirected(self) -> list[Edge]:
        """Its bidirected edges, as the graph lists them."""
        return [(a, b) for pair, forward in self._steps if forward is None for a, b in [in_order(pair)]]

    @property
    def _steps(self) -> list[tuple[Edge, Direction]]:
        return list(zip(pairwise(self.path.vertices), self.path.forward, strict=True))


def explainer(graph: DG, given: VertexSet) -> Callable[[Path | MixedPath], ExplainedPath]:
    """Gives any number of paths their reasons. Of a DMG it needs the directed part alone."""
    downward = _steps_toward(graph, given)

    def reason(passage: Passage) -> Reason:
        vertex = passage.vertex
        route = [vertex] if passage.is_collider and vertex in downward else []
        while route and route[-1] not in given:
            route.append(downward[route[-1]])
        exits = tuple(child for child in passage.points_to if child not in graph.scc(vertex))
        return Reason(passage, vertex in given, tuple(route), exits)

    return lambda path: ExplainedPath(path, tuple(map(reason, path.passages())))


def _steps_toward(graph: DG, given: VertexSet) -> dict[Vertex, Vertex]:
    """For each ancestor of the given set, the next vertex on a shortest directed path to it."""
    waiting = list(in_order(given))
    step = {vertex: vertex for vertex in waiting}
    for vertex in waiting:
        for parent in in_order(graph.parents(vertex).difference(step)):
            step[parent] = vertex
            waiting.append(parent)
    return step
