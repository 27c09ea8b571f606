"""Choose an experiment, run it, settle edges, and repeat: the loop of the adaptive and verifying designs."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain, combinations, islice
from typing import TypeAlias

from cycexp_ref.designs.choice import Limits, Prospects
from cycexp_ref.fast.bits import Bits, bits_of, members, reach, union
from cycexp_ref.fast.edge_rules import Bounds, Evidence
from cycexp_ref.fast.effort import OutOfSteps, Spend, allowance
from cycexp_ref.fast.equivalence import disagreements
from cycexp_ref.fast.twin_search import Judge, Search

# Makes a judge of proposals from a way to spend steps.
Judging: TypeAlias = Callable[[Spend], Judge]

# After so many fruitless experiments in a row, only those follow that are sure to be news.
PATIENCE = 8
# A round applies the rules to observation and to so many of the latest experiments.
RECENT = 7
# With so few edges undecided a search of so many steps follows the rules: in each round, and in the last.
FEW_EDGES, ROUND_STEPS = 8, 300_000
LAST_EDGES, LAST_STEPS = 60, 2_000_000
# The last resort considers so many experiments on the parents in doubt, and as many on their ancestors.
LAST_OPTIONS = 100


def run_rounds(
    bounds: Bounds,
    limits: Limits,
    run: Callable[[int], Evidence],
    judging: Judging,
    pinned: Callable[[Prospects], tuple[int, int]],
) -> Iterator[tuple[int, int]]:
    """The latest experiment and each further one, with the number of edges left undecided after it.

    `pinned` gives vertices that the next experiment must target, and others that it must spare.
    """
    shown, history = bounds.shown, list[int]()

    def chosen() -> int:
        if not bounds.unsettled():
            return 0
        done = [evidence.do for evidence in shown]
        stalled = len(history) >= PATIENCE and history[-PATIENCE] == bounds.undecided_count()
        prospects = Prospects(bounds.certain, bounds.possible, done, hopeful=not stalled)
        do = prospects.best(limits, *pinned(prospects))
        return 0 if do in done else do

    while True:
        bounds.settle([*shown[:0:-1][:RECENT], shown[0]])
        close(bounds, judging, FEW_EDGES, ROUND_STEPS)
        if not (do := chosen()):
            # The older experiments may have more to say by now.
            bounds.settle()
            close(bounds, judging, LAST_EDGES, LAST_STEPS)
            do = chosen() or _telling(bounds, judging, limits)
        history.append(bounds.undecided_count())
        yield shown[-1].do, history[-1]
        if not do:
            return
        bounds.add(run(do))


def close(bounds: Bounds, judging: Judging, most_edges: int, steps: int) -> None:
    """If few edges are undecided, settle those on which the search finds all twins to agree."""
    if 0 < bounds.undecided_count() <= most_edges:
        forced = []
        with suppress(OutOfSteps):
            for found in Search(judging(allowance(steps))).forced():
                forced.append(found)
        for arc, present in forced:
            (bounds.certain if present else bounds.possible).flip(*arc)
        if forced:
            bounds.settle(bounds.shown[:1])


def _telling(bounds: Bounds, judging: Judging, limits: Limits) -> int:
    """The last resort: a new, allowed experiment that tells two remaining graphs apart, or 0."""
    if not 0 < bounds.undecided_count() <= LAST_EDGES:
        return 0
    judge, heads = judging(allowance(LAST_STEPS)), bounds.unsettled()
    above = reach(bounds.possible.parents, bits_of(heads)) & limits.allowed
    near = above & reach(bounds.possible.children, bits_of(heads))
    done = {frozenset(members(evidence.do)) for evidence in bounds.shown}

    def new_among(pool: list[int]) -> Iterator[frozenset[int]]:
        sets = chain.from_iterable(combinations(pool, k + 1) for k in range(min(limits.max_size, len(pool))))
        return islice((do for do in map(frozenset, sets) if do not in done), LAST_OPTIONS)

    nearest, pool = (
        near & union(bounds.possible.parents, bits_of(heads)),
        members(near) + members(above ^ near),
    )
    options = sorted(dict.fromkeys([*new_among(members(nearest)), *new_among(pool)]), key=len)

    def parents_in(graph: Bits) -> Callable[[int], list[int]]:
        return lambda vertex: members(graph.parents[vertex])

    with suppress(OutOfSteps):
        remaining = (parents_in(judge.graph.flipped(flips)) for flips in Search(judge).extremes())
        for first in islice(remaining, bool(options)):
            for other in remaining:
                judge.spend(5 * len(options) * len(pool))
                for found in disagreements(first, other, set(heads), options, bounds.rule):
                    return bits_of(found.do)
    return 0
