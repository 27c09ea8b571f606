"""Vertex colorings of an undirected graph (section 2.1). Colors are 1, 2, …, as in the paper.

>>> optimal_coloring({"A": frozenset("B"), "B": frozenset("AC"), "C": frozenset("B")})
{'A': 1, 'B': 2, 'C': 1}
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import count
from typing import TypeAlias

from cycexp_ref.spec.skeleton import Skeleton
from cycexp_ref.spec.vertices import Vertex, VertexSet, in_order

Coloring: TypeAlias = Mapping[Vertex, int]

# The search for an optimal coloring takes under a second on this many vertices.
OPTIMAL_LIMIT = 12


def is_proper(coloring: Coloring, skeleton: Skeleton) -> bool:
    """Whether no two neighbors share a color."""
    return all(coloring[x] != coloring[y] for x in skeleton for y in skeleton[x])


def color_count(coloring: Coloring) -> int:
    """The number of colors in use."""
    return len(set(coloring.values()))


def proper_colorings(skeleton: Skeleton, colors: int) -> Iterator[Coloring]:
    """Every proper coloring with at most so many colors, numbered in order of first use."""
    order = in_order(skeleton)

    def extend(partial: dict[Vertex, int]) -> Iterator[Coloring]:
        if len(partial) == len(order):
            yield partial
            return
        vertex = order[len(partial)]
        taken = {partial.get(neighbor) for neighbor in skeleton[vertex]}
        for color in range(1, min(color_count(partial) + 1, colors) + 1):
            if color not in taken:
                yield from extend(partial | {vertex: color})

    return extend({})


def optimal_coloring(skeleton: Skeleton) -> Coloring:
    """A proper coloring with χ colors, the fewest possible."""
    return next(coloring for colors in count() for coloring in proper_colorings(skeleton, colors))


def heuristic_coloring(skeleton: Skeleton) -> Coloring:
    """DSATUR: the vertex that sees the most colors, then the most neighbors, gets the least free color."""
    seen: dict[Vertex, set[int]] = {vertex: set() for vertex in skeleton}
    urgency = {vertex: (0, len(skeleton[vertex])) for vertex in in_order(skeleton)}
    coloring: dict[Vertex, int] = {}
    while urgency:
        vertex = max(urgency, key=urgency.__getitem__)
        del urgency[vertex]
        coloring[vertex] = next(color for color in count(1) if color not in seen[vertex])
        for neighbor in skeleton[vertex].difference(coloring):
            seen[neighbor].add(coloring[vertex])
            urgency[neighbor] = (len(seen[neighbor]), len(skeleton[neighbor]))
    return coloring


def color(skeleton: Skeleton) -> Coloring:
    """An optimal coloring of a small graph, and a heuristic one of a large graph."""
    if len(skeleton) > OPTIMAL_LIMIT:
        return heuristic_coloring(skeleton)
    return dict(_remembered_coloring(tuple(skeleton.items())))


# A million graphs share a thousand skeletons.
@lru_cache(maxsize=1 << 11)
def _remembered_coloring(neighbors: tuple[tuple[Vertex, VertexSet], ...]) -> Coloring:
    return optimal_coloring(dict(neighbors))
