"""d- and σ-separation with bidirected edges, by enumerating paths.

Only the paths are new. Whether a vertex blocks one is the paper's `blocks`, word for word.
On an acyclic graph both rules are m-separation.

>>> g = DMG([("A", "B")], bidirected=[("B", "C")])
>>> [str(path) for path in paths(g, "A", "C")]
['A → B ↔ C']
>>> is_separated(g, "A", "C", rule="d"), is_separated(g, "A", "C", given="B", rule="d")
(True, False)
"""

from collections.abc import Iterator, Set
from typing import NamedTuple, TypeAlias

from cycexp_ref.mixed.graph import DMG, Graph, as_mixed
from cycexp_ref.spec import separation as spec
from cycexp_ref.spec.arguments import Rule, Vertices, check_rule, query
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import PATH_LIMIT, Passage, blocks
from cycexp_ref.spec.vertices import Vertex, in_order

# Whether a step's edge points forward. A bidirected edge, which points neither way, has None.
Direction: TypeAlias = bool | None

_ARROWS: dict[Direction, str] = {True: " → ", False: " ← ", None: " ↔ "}


class MixedPath(NamedTuple):
    """Distinct vertices, and the direction of each step's edge."""

    vertices: tuple[Vertex, ...]
    forward: tuple[Direction, ...]

    def passages(self) -> Iterator[Passage]:
        """The inner vertices."""
        for i in range(1, len(self.forward)):
            before = (self.vertices[i - 1],) if self.forward[i - 1] is False else ()
            after = (self.vertices[i + 1],) if self.forward[i] is True else ()
            yield Passage(self.vertices[i], before + after)

    def __str__(self) -> str:
        arrows = [_ARROWS[forward] for forward in self.forward] + [""]
        return "".join(f"{vertex}{arrow}" for vertex, arrow in zip(self.vertices, arrows, strict=True))


def directions(graph: DMG, a: Vertex, b: Vertex) -> list[Direction]:
    """The ways to step from a to b, of which there are up to three."""
    edges = {True: (a, b) in graph.edges, False: (b, a) in graph.edges, None: b in graph.spouses(a)}
    return [forward for forward, present in edges.items() if present]


def paths(graph: DMG, x: Vertex, y: Vertex) -> Iterator[MixedPath]:
    """Every path between x and y, the shortest first."""
    started = [MixedPath((x,), ())]
    for path in started:
        last = path.vertices[-1]
        for vertex in in_order(graph.neighbors(last).difference(path.vertices)):
            for forward in directions(graph, last, vertex):
                longer = MixedPath((*path.vertices, vertex), (*path.forward, forward))
                if vertex == y:
                    yield longer
                else:
                    started.append(longer)
        if len(started) > PATH_LIMIT:
            raise TooLargeError(
                f"more than {PATH_LIMIT:,} paths start at {x!r}, too many to enumerate: "
                "fast.is_separated gives the same answers in linear time"
            )


def is_blocked(graph: DMG, path: MixedPath, given: Set[Vertex], rule: Rule) -> bool:
    """Whether some inner vertex blocks the path."""
    return any(blocks(graph.directed, passage, given, rule) for passage in path.passages())


def separates(graph: DMG, x: Vertex, y: Vertex, given: Set[Vertex], rule: Rule) -> bool:
    """Whether every path between two vertices is blocked."""
    return all(is_blocked(graph, path, given, rule) for path in paths(graph, x, y))


def is_separated(graph: Graph, x: Vertices, y: Vertices, given: Vertices = (), *, rule: Rule) -> bool:
    """Whether `given` separates every vertex of x from every vertex of y, in a DG or a DMG.

    Each of the three is one vertex or a collection, and they must be disjoint.
    """
    if isinstance(graph, DG):
        return spec.is_separated(graph, x, y, given, rule=rule)
    check_rule(rule)
    xs, ys, zs = query(as_mixed(graph).directed, x, y, given)
    return all(separates(graph, a, b, zs, rule) for a in in_order(xs) for b in in_order(ys))
