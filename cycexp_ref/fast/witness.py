"""Making a witness easy to read: two vertices, and few conditions on which two graphs disagree."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import combinations
from math import comb
from typing import TypeVar

from cycexp_ref.fast.separation import is_separated
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import Separation
from cycexp_ref.spec.vertices import Vertex, in_order

# On this many vertices there are at most 184,756 sets of one size.
SMALLEST_LIMIT = 20

_T = TypeVar("_T")


def simplified(first: DG, second: DG, found: Separation, rule: Rule) -> Separation:
    """On a small graph a disagreement with the fewest conditions. Otherwise one that needs them all."""
    if len(first.vertices) <= SMALLEST_LIMIT:
        return _smallest(first, second, rule)
    x, y = in_order(found[:2])

    def disagree(given: list[Vertex]) -> bool:
        one, other = (is_separated(graph, {x}, {y}, set(given), rule=rule) for graph in (first, second))
        return one != other

    # Disagreement is not monotone, so a member that had to stay may become needless.
    given = list(in_order(found[2]))
    while len(fewer := thinned(given, disagree)) < len(given):
        given = fewer
    return x, y, frozenset(given)


def thinned(items: Sequence[_T], suffice: Callable[[list[_T]], bool]) -> list[_T]:
    """What is left after dropping all that can go, in ever shorter runs. The items must suffice."""
    kept, run = list(items), len(items)
    while run:
        start = 0
        while start < len(kept):
            if suffice(rest := kept[:start] + kept[start + run :]):
                kept = rest
            else:
                start += run
        run = min((run + 1) // 2, len(kept)) if run > 1 else 0
    return kept


def _smallest(first: DG, second: DG, rule: Rule) -> Separation:
    order, connected = first.order, cache(_connected)
    for size in range(len(order) - 1):
        given = dict(zip(order, _sets_of_size(len(order), size), strict=True))
        every = (1 << comb(len(order), size)) - 1
        for x, y in combinations(order, 2):
            ours, theirs = (connected(graph, x, size, rule)[y] for graph in (first, second))
            if differing := (ours ^ theirs) & every & ~(given[x] | given[y]):
                return x, y, frozenset(v for v in order if given[v] & differing & -differing)
    raise AssertionError("the graphs have the same separations")


def _connected(graph: DG, x: Vertex, size: int, rule: Rule) -> dict[Vertex, int]:
    """For each vertex, the sets of one size that leave it connected to x. A set is one bit."""
    given = dict(zip(graph.order, _sets_of_size(len(graph.order), size), strict=True))
    usable = {(p, c): -1 if rule == "sigma" and c in graph.scc(p) else ~given[p] for p, c in graph.edges}
    by_head, by_tail = dict.fromkeys(given, 0), dict.fromkeys(given, 0) | {x: -1}
    before = None
    while before != (by_head, by_tail):
        before = by_head.copy(), by_tail.copy()
        for (parent, child), sets in usable.items():
            by_head[child] |= (by_head[parent] | by_tail[parent]) & sets
            by_tail[parent] |= (by_tail[child] | by_head[child] & given[child]) & sets
    return {vertex: by_head[vertex] | by_tail[vertex] for vertex in given}


@cache
def _sets_of_size(n: int, size: int) -> tuple[int, ...]:
    """For each of n vertices, which sets of this size hold it. Those with the last vertex come last."""
    if not 0 < size <= n:
        return (0,) * n
    shift = comb(n - 1, size)
    rest = zip(_sets_of_size(n - 1, size), _sets_of_size(n - 1, size - 1), strict=True)
    last = (1 << comb(n - 1, size - 1)) - 1
    return (*(without | with_last << shift for without, with_last in rest), last << shift)
