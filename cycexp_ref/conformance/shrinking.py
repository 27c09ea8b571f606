"""Making a counterexample small, whichever stage found it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import permutations
from typing import TypeVar

from cycexp_ref.conformance.cases import Case, Edges, numbered

_T = TypeVar("_T")


def shrink(case: Case, fails: Callable[[Case], bool]) -> Case:
    """A case that still fails, and from which no single step leads to a smaller one that does."""
    tried = {case}
    while True:
        for candidate in _steps(case):
            if candidate not in tried:
                tried.add(candidate)
                if fails(candidate):
                    case = candidate
                    break
        else:
            return case


def _steps(case: Case) -> Iterator[Case]:
    """Smaller cases, the boldest first. Some break a task's assumptions, and the caller rejects those."""
    others = tuple(v for v in range(case.n) if v not in (case.x, case.y))
    for kept in _shorter(others):
        smaller = case.relabeled(sorted({*kept, *(v for v in (case.x, case.y) if v is not None)}))
        yield smaller
        if case.max_size > 1:
            yield replace(smaller, max_size=max(1, case.max_size - (case.n - smaller.n)))
    for a, b in case.edges + case.other + case.bidirected:
        yield _merged(case, a, b)
        yield _merged(case, b, a)
    yield from (replace(case, edges=edges) for edges in _shorter(case.edges))
    yield from (replace(case, other=other) for other in _shorter(case.other))
    yield from (replace(case, bidirected=pairs) for pairs in _shorter(case.bidirected))
    for edge in case.edges:
        if edge in case.other:
            yield replace(case, edges=_less(case.edges, edge), other=_less(case.other, edge))
    yield from (replace(case, given=given) for given in _shorter(case.given))
    yield from (replace(case, experiments=experiments) for experiments in _shorter(case.experiments))
    for do in case.experiments:
        for fewer in _shorter(do):
            changed = dict.fromkeys(fewer if other == do else other for other in case.experiments)
            yield replace(case, experiments=tuple(changed))
    for group in range(2, max(case.groups, default=0) + 1):
        yield replace(case, groups=numbered(g - (g == group) for g in case.groups))
    yield from (replace(case, max_size=size) for size in range(1, case.max_size))
    if not case.edges and not case.groups:
        yield from (Case(n, max_size=m) for n in range(min(case.n, 12)) for m in range(1, n) if case.max_size)
    # A fault that needs a high label keeps idle vertices, unless one of them can take that label.
    for low, high in permutations(range(case.n), 2):
        if (
            low < high
            and (case.edges or case.bidirected)
            and not case.mixed_graph.neighbors(low)
            and low in others
        ):
            yield case.relabeled(high if v == low else v for v in range(case.n) if v != high)
    yield replace(case, edges=tuple(sorted(case.edges)), other=tuple(sorted(case.other)))
    yield replace(case, bidirected=tuple(sorted((min(pair), max(pair)) for pair in case.bidirected)))


def _shorter(items: tuple[_T, ...]) -> Iterator[tuple[_T, ...]]:
    """The items without a half of them, without a quarter, and so on down to one."""
    length = max(1, len(items) // 2)
    while items and length:
        for start in range(0, len(items), length):
            yield items[:start] + items[start + length :]
        length //= 2


def _less(edges: Edges, edge: tuple[int, int]) -> Edges:
    return tuple(other for other in edges if other != edge)


def _merged(case: Case, gone: int, kept: int) -> Case:
    """One vertex takes over the edges of another. That shortens a path or a cycle without breaking it."""

    def moved(edges: Edges) -> Edges:
        pairs = ((kept if a == gone else a, kept if b == gone else b) for a, b in edges)
        return tuple(dict.fromkeys((a, b) for a, b in pairs if a != b))

    bidirected = tuple({frozenset(pair): pair for pair in moved(case.bidirected)}.values())
    merged = replace(case, edges=moved(case.edges), other=moved(case.other), bidirected=bidirected)
    return merged.relabeled(v for v in range(case.n) if v != gone)
