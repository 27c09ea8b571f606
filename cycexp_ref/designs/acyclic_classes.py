"""Splitting the vertices into few classes, none of which holds a cycle.

>>> ring = Bits.of(3, [(0, 1), (1, 2), (2, 0)])
>>> fewest_classes(ring, ring.everyone), list(map(members, verifying_classes(ring)))
(2, [[0, 1], [2]])
"""

from contextlib import suppress
from itertools import count, pairwise, zip_longest

from cycexp_ref.fast.bits import Bits, members, reach, union
from cycexp_ref.fast.effort import OutOfSteps, allowance

# The effort for one SCC and one number of classes.
STEPS = 300_000


def fewest_classes(graph: Bits, among: int) -> int:
    """A lower bound on the classes for some vertices. It is exact unless a search runs out of steps."""
    least = int(bool(among))
    for scc in set(graph.loops(among).values()):
        with suppress(OutOfSteps):
            while _split(graph, scc, least, [0] * len(graph.parents)) is None:
                least += 1
    return least


def verifying_classes(graph: Bits) -> list[int]:
    """Few classes, each without a cycle and without a covered edge."""
    covered = Bits.of(len(graph.parents), (arc for arc in graph.arcs() if graph.is_covered(*arc)))
    apart = [parents | children for parents, children in zip(*covered, strict=True)]
    classes = [0]
    for scc in graph.components(graph.everyone):
        if scc & scc - 1:
            parts = _few_parts(graph, scc, apart)
        else:
            # A vertex is the head of at most one covered edge, and in a larger SCC the tail is there too.
            parts = [0, scc] if union(covered.parents, scc) & classes[0] else [scc]
        classes = [ours | more for ours, more in zip_longest(classes, parts, fillvalue=0)]
    return classes


def _few_parts(graph: Bits, scc: int, apart: list[int]) -> list[int]:
    for size in count(2):
        with suppress(OutOfSteps):
            if parts := _split(graph, scc, size, apart):
                break
    assert parts
    return parts


def _split(graph: Bits, scc: int, size: int, apart: list[int]) -> list[int] | None:
    """So many classes, or None if there are none, by backtracking on the vertex with the fewest options."""
    busiest = sorted(
        members(scc),
        key=lambda v: -(graph.parents[v] & scc).bit_count() * (graph.children[v] & scc).bit_count(),
    )
    # The allowance always covers one pass, which succeeds if the classes are many enough.
    spend = allowance(STEPS + len(busiest) ** 2)
    # Each entry has the vertices left, the classes, and for each class the vertices that cannot join it.
    waiting = [(scc, [0] * size, [0] * size)]
    while waiting:
        left, classes, barred = waiting.pop()
        if not left:
            return classes
        spend(len(busiest))
        # levels[k] holds the vertices that are barred from at least k classes.
        levels = [left] + [0] * size
        for some in barred:
            levels[1:] = [level | below & some for below, level in pairwise(levels)]
        hardest = next(level for level in reversed(levels) if level)
        v = next(v for v in busiest if hardest >> v & 1)
        # Empty classes are alike, so only the first is tried.
        for k in reversed(range(min(size, sum(map(bool, classes)) + 1))):
            if not barred[k] >> v & 1:
                joined, out = classes.copy(), barred.copy()
                joined[k] |= 1 << v
                above, below = (reach(rows, 1 << v, joined[k]) for rows in graph)
                out[k] |= apart[v] | union(graph.parents, above) & union(graph.children, below)
                waiting.append((left ^ 1 << v, joined, out))
    return None
