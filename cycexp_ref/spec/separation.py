"""d- and σ-separation, by enumerating paths (section 2.3).

The two rules differ in one clause. Under d, a conditioned non-collider blocks a path. Under σ it
blocks only if the path leaves it by an edge that points out of its SCC.

>>> g = DG([("A", "B"), ("B", "C"), ("C", "A"), ("D", "C")])
>>> is_separated(g, "A", "D", given={"B", "C"}, rule="d")
True
>>> is_separated(g, "A", "D", given={"B", "C"}, rule="sigma")
False

A path chooses its edges, so a 2-cycle offers two:

>>> [str(path) for path in paths(DG([("A", "B"), ("B", "A")]), "A", "B")]
['A → B', 'A ← B']
"""

from collections.abc import Iterator, Set
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple, TypeAlias

from cycexp_ref.spec.arguments import Rule, Vertices, check_rule, query
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Vertex, VertexSet, in_order, subsets

Separation: TypeAlias = tuple[Vertex, Vertex, VertexSet]

# A few seconds of enumeration.
PATH_LIMIT = 500_000


class Passage(NamedTuple):
    """An inner vertex of a path, and those of its two neighbors on the path that it points to."""

    vertex: Vertex
    points_to: tuple[Vertex, ...]

    @property
    def is_collider(self) -> bool:
        """Whether both edges have their arrowhead here."""
        return not self.points_to


class Path(NamedTuple):
    """Distinct vertices, and for each step whether its edge points forward."""

    vertices: tuple[Vertex, ...]
    forward: tuple[bool, ...]

    def passages(self) -> Iterator[Passage]:
        """Z₁, …, Z_k."""
        for i in range(1, len(self.forward)):
            before = () if self.forward[i - 1] else (self.vertices[i - 1],)
            after = (self.vertices[i + 1],) if self.forward[i] else ()
            yield Passage(self.vertices[i], before + after)

    def __str__(self) -> str:
        arrows = [" → " if forward else " ← " for forward in self.forward] + [""]
        return "".join(f"{vertex}{arrow}" for vertex, arrow in zip(self.vertices, arrows, strict=True))


def paths(graph: DG, x: Vertex, y: Vertex) -> Iterator[Path]:
    """Every path between x and y, the shortest first."""
    started = [Path((x,), ())]
    for path in started:
        last = path.vertices[-1]
        for vertex in in_order(graph.neighbors(last).difference(path.vertices)):
            for forward, edge in ((True, (last, vertex)), (False, (vertex, last))):
                if edge in graph.edges:
                    longer = Path((*path.vertices, vertex), (*path.forward, forward))
                    if vertex == y:
                        yield longer
                    else:
                        started.append(longer)
        if len(started) > PATH_LIMIT:
            raise TooLargeError(
                f"more than {PATH_LIMIT:,} paths start at {x!r}, too many to enumerate: "
                "fast.is_separated gives the same answers in linear time"
            )


def blocks(graph: DG, passage: Passage, given: Set[Vertex], rule: Rule) -> bool:
    """Whether one inner vertex of a path blocks it (Definitions 7 and 8)."""
    if passage.is_collider:
        return passage.vertex not in graph.ancestors(*given)
    if rule == "d":
        return passage.vertex in given
    return passage.vertex in given and any(
        child not in graph.scc(passage.vertex) for child in passage.points_to
    )


def is_blocked(graph: DG, path: Path, given: Set[Vertex], rule: Rule) -> bool:
    """Whether some inner vertex blocks the path."""
    return any(blocks(graph, passage, given, rule) for passage in path.passages())


def separates(graph: DG, x: Vertex, y: Vertex, given: Set[Vertex], rule: Rule) -> bool:
    """Whether every path between two vertices is blocked."""
    check_rule(rule)
    return all(is_blocked(graph, path, given, rule) for path in paths(graph, x, y))


def is_separated(graph: DG, x: Vertices, y: Vertices, given: Vertices = (), *, rule: Rule) -> bool:
    """Whether `given` separates every vertex of x from every vertex of y.

    Each of the three is one vertex or a collection, and they must be disjoint.
    """
    check_rule(rule)
    xs, ys, zs = query(graph, x, y, given)
    return all(separates(graph, a, b, zs, rule) for a in in_order(xs) for b in in_order(ys))


@lru_cache(maxsize=1 << 14)
def independence_model(graph: DG, *, rule: Rule) -> frozenset[Separation]:
    """IM_r(G): every separation (x, y, given) of two vertices, in both orders (Definition 10)."""
    return frozenset(
        separation
        for x, y in combinations(graph.order, 2)
        for given in subsets(graph.vertices - {x, y})
        if separates(graph, x, y, given, rule)
        for separation in ((x, y, given), (y, x, given))
    )
