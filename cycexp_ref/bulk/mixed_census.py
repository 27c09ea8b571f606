"""One mixed graph of each isomorphism class.

>>> [len(mixed_shapes(n)) for n in (1, 2, 3)]
[1, 6, 104]
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import combinations, permutations
from typing import cast

from cycexp_ref.mixed.graph import DMG
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.graph import DG, all_graphs
from cycexp_ref.spec.vertices import Edge, subsets

# On 5 vertices there are about 9 million classes.
LIMIT = 4


def shapes(n: int) -> Iterator[DG]:
    """Of each isomorphism class of DGs on the vertices 0 to n − 1, the first that `all_graphs` lists."""
    seen: set[frozenset[Edge]] = set()
    for graph in all_graphs(range(n)):
        if graph.edges not in seen:
            seen.update(_renamed(graph.edges, names) for names in permutations(range(n)))
            yield graph


@cache
def mixed_shapes(n: int) -> tuple[DMG, ...]:
    """One DMG of each class on the vertices 0 to n − 1, those with the fewest edges first."""
    if n > LIMIT:
        raise TooLargeError(f"mixed graphs are listed on up to {LIMIT} vertices, not {n}: sample larger ones")
    found = []
    for graph in shapes(n):
        symmetries = [
            names for names in permutations(range(n)) if _renamed(graph.edges, names) == graph.edges
        ]
        seen: set[frozenset[Edge]] = set()
        for pairs in cast(Iterator[frozenset[Edge]], subsets(combinations(range(n), 2))):
            if (both_ways := pairs | {(b, a) for a, b in pairs}) not in seen:
                seen.update(_renamed(both_ways, names) for names in symmetries)
                found.append(DMG(graph.edges, pairs, range(n)))
    return tuple(sorted(found, key=lambda graph: len(graph.edges) + len(graph.bidirected)))


def _renamed(edges: Iterable[Edge], names: Sequence[int]) -> frozenset[Edge]:
    return frozenset((names[cast(int, a)], names[cast(int, b)]) for a, b in edges)
