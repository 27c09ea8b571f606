"""Few experiments that confirm a graph which is already believed. It works at any size.

Split the vertices into classes without a cycle or a covered edge, and let each experiment spare one class.
Then drop the experiments and the targets that are not needed. Nothing here is taken on trust: a design
counts only once the edge rules and the search for twins have confirmed it.

>>> ring = DG([(i, (i + 1) % 8) for i in range(8)])
>>> found = verify(ring, "sigma")
>>> [len(do) for do in found.experiments], found.fewest_possible
([1, 1], 2)
"""

from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from heapq import nlargest
from typing import NamedTuple

from cycexp_ref.designs.acyclic_classes import fewest_classes, verifying_classes
from cycexp_ref.designs.choice import Limits, Prospects
from cycexp_ref.designs.rounds import LAST_EDGES, LAST_STEPS, close, run_rounds
from cycexp_ref.fast.bits import Bits, Names, bits_of, members
from cycexp_ref.fast.edge_rules import Bounds, GraphEvidence
from cycexp_ref.fast.effort import OutOfSteps, Spend, allowance, unlimited
from cycexp_ref.fast.identification import any_twin, is_identified, undecided_edges
from cycexp_ref.fast.twin_search import BRANCHING_LIMIT
from cycexp_ref.fast.twins import Twins
from cycexp_ref.fast.witness import thinned
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.bounds import ceil_div, ceil_log
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge, Experiment, Vertex, in_order

# The effort for each way to improve a design, and for the lower bound.
STEPS = 2_000_000
# So many of the busiest vertices are tried for each target that is to break cycles.
BREAKERS = 30


class Verification(NamedTuple):
    """A design, the edges that it leaves undecided, and a lower bound for all that identify the graph.

    If edges stay undecided, the bound is capped at this design's size, and does not make it a smallest one.
    """

    experiments: list[Experiment]
    undecided: frozenset[Edge]
    fewest_possible: int


def verify(
    graph: DG, rule: Rule, max_size: int | None = None, cannot_target: Collection[Vertex] = ()
) -> Verification:
    """Experiments that, with observation, identify the graph, or else settle what the constraints allow."""
    names = Names(graph.order)
    planner = _Planner(names.numbered(graph.edges), rule, Limits.of(names, max_size, cannot_target))
    plan, left, least = planner.plan()
    experiments = list(in_order(map(names.vertices, plan)))
    listed = [(), *map(set, experiments)]
    if left:
        undecided = undecided_edges(graph, listed, rule=rule).edges
        return Verification(experiments, undecided, min(least, len(plan)))
    if not is_identified(graph, listed, rule=rule):
        raise AssertionError("the design failed its own check")
    return Verification(experiments, frozenset(), least)


class _Planner:
    """A plan is a list of experiments, besides observation."""

    def __init__(self, graph: Bits, rule: Rule, limits: Limits) -> None:
        self.graph, self.rule, self.limits = graph, rule, limits
        self.loops = graph.loops(graph.everyone)
        self.on_cycles = bits_of(self.loops)
        self.covered_ends = bits_of(end for arc in graph.arcs() if graph.is_covered(*arc) for end in arc)
        self.size = len(graph.parents) + sum(map(int.bit_count, graph.parents))
        self.evidence = lru_cache(16)(lambda do: GraphEvidence(graph, do, rule))

    def plan(self) -> tuple[list[int], int, int]:
        """The best plan found, the number of edges that it leaves undecided, and the lower bound."""
        if self.is_enough([]):
            return [], 0, 0
        least = self.lower_bound()
        plan, left = self.by_classes(), 0
        if not (all(map(self.limits.allow, plan)) and self.is_enough(plan)):
            plan = self.completed(list(filter(self.limits.allow, plan)))
            left = 0 if self.is_enough(plan) else self.left(plan)
        plan = self.thinner(list(enumerate(plan)), left)
        with suppress(OutOfSteps):
            spend = allowance(STEPS)
            while len(plan) > least and not left and (shorter := self.shorter(plan, spend)):
                plan = shorter
        return self.with_fewer_targets(plan, left), left, least

    def bounds(self, plan: Sequence[int]) -> Bounds:
        bounds = Bounds(len(self.graph.parents), self.rule)
        for do in dict.fromkeys([0, *plan]):
            bounds.add(self.evidence(do))
        bounds.settle()
        return bounds

    def twins(self, bounds: Bounds, spend: Spend = unlimited) -> Twins:
        return Twins(self.graph, [evidence.do for evidence in bounds.shown], self.rule, spend, bounds)

    def left(self, plan: Sequence[int]) -> int:
        """The number of undecided edges, which is exact if they are few."""
        bounds = self.bounds(plan)
        close(bounds, partial(self.twins, bounds), BRANCHING_LIMIT, LAST_STEPS)
        return bounds.undecided_count()

    def is_enough(self, plan: Sequence[int], left: int = 0, spend: Spend = unlimited) -> bool:
        """Whether the plan is known to leave at most so many edges undecided."""
        if left:
            return self.left(plan) <= left
        # A cycle that lies alike in all experiments can be rotated, which is far quicker to see.
        alike = [self.on_cycles]
        for do in plan:
            alike = [part for some in alike for part in (some & do, some & ~do) if part & part - 1]
        return not any(map(self.graph.loops, alike)) and self.identifies(self.bounds(plan), spend)

    def identifies(self, bounds: Bounds, spend: Spend) -> bool:
        """Whether a short search shows it. It has no solver, so that no design depends on an extra."""
        with suppress(OutOfSteps):
            twins = self.twins(bounds, allowance(LAST_STEPS, spend))
            return bounds.undecided_count() <= LAST_EDGES and any_twin(twins, use_solver=False) is None
        return False

    def by_classes(self) -> list[int]:
        """For each class, targets outside it: the ends of covered edges, and enough to break its cycles."""
        graph, classes, ends = self.graph, verifying_classes(self.graph), self.covered_ends

        def breakers(spared: int) -> int:
            def suffice(some: list[int]) -> bool:
                return spared & bits_of(graph.loops(self.on_cycles & ~(bits_of(some) | ends & ~spared))) == 0

            others = sorted(members(self.on_cycles & ~spared), key=partial(self.traffic, self.on_cycles))
            return bits_of(thinned(others, suffice))

        small = [ends & ~spared | breakers(spared) for spared in classes]
        large = [graph.everyone & ~spared for spared in classes]
        if self.is_enough(small):
            return self.with_fewer_targets(small, 0) if not all(map(self.limits.allow, small)) else small
        return self.with_fewer_targets(large, 0) if self.is_enough(large) else small

    def completed(self, plan: list[int]) -> list[int]:
        """The plan with further experiments, chosen as the adaptive design does but knowing the cycles."""
        bounds = self.bounds(plan)
        rounds = run_rounds(
            bounds, self.limits, self.evidence, partial(self.twins, bounds), partial(self.breaking, bounds)
        )
        return list(filter(None, dict.fromkeys([*plan, *(do for do, _ in rounds)])))

    def breaking(self, bounds: Bounds, prospects: Prospects) -> tuple[int, int]:
        """Targets that take unsettled vertices off all cycles for the first time, and those vertices."""
        pending = bits_of(bounds.unsettled()) & self.on_cycles
        for evidence in bounds.shown if pending else ():
            pending &= evidence.do | self.still_on_cycles(evidence.do)

        def worth(do: int) -> float:
            loops = self.graph.loops(self.on_cycles & ~do)
            shares = [loops.get(v, 0).bit_count() / self.loops[v].bit_count() for v in members(pending & ~do)]
            return sum((1 - share) / 2 if share else 1 for share in shares)

        do = 0
        while pending and do.bit_count() < self.limits.max_size:
            within = self.still_on_cycles(do)
            options = nlargest(BREAKERS, members(within & self.limits.allowed), partial(self.traffic, within))
            larger = max([do, *(do | 1 << v for v in options)], key=worth)
            if larger == do:
                break
            do = larger
        freed = pending & ~(do | self.still_on_cycles(do))
        return (do, freed) if freed else (0, 0)

    def still_on_cycles(self, do: int) -> int:
        return bits_of(self.graph.loops(self.on_cycles & ~do))

    def traffic(self, within: int, v: int) -> int:
        return (self.graph.parents[v] & within).bit_count() * (self.graph.children[v] & within).bit_count()

    def shorter(self, plan: list[int], spend: Spend) -> list[int] | None:
        """One experiment fewer: drop the least useful, then move single targets while that helps."""

        def rated(plan: list[int]) -> tuple[int, list[int], Bounds]:
            spend(self.size * (len(plan) + 1))
            return (bounds := self.bounds(plan)).undecided_count(), plan, bounds

        best = min((rated(plan[:k] + plan[k + 1 :]) for k in range(len(plan))), key=lambda found: found[0])
        while not self.identifies(best[2], spend):
            left, plan, bounds = best
            ends = members(bits_of(end for arc in bounds.undecided() for end in arc))
            moved = ([*plan[:k], do ^ 1 << v, *plan[k + 1 :]] for v in ends for k, do in enumerate(plan))
            better = (rated(other) for other in moved if all(map(self.limits.allow, other)))
            best = next((found for found in better if found[0] < left), best)
            if best[0] == left:
                return None
        return list(filter(None, dict.fromkeys(best[1])))

    def with_fewer_targets(self, plan: list[int], left: int) -> list[int]:
        return self.thinner([(k, 1 << v) for k, do in enumerate(plan) for v in members(do)], left)

    def thinner(self, parts: list[tuple[int, int]], left: int) -> list[int]:
        """A plan of as few of the parts as leave no more undecided. A part is an index and some targets."""
        spend = allowance(STEPS)

        def plan_of(some: list[tuple[int, int]]) -> list[int]:
            plan: dict[int, int] = {}
            for k, targets in some:
                plan[k] = plan.get(k, 0) | targets
            return list(filter(None, dict.fromkeys(plan.values())))

        def suffice(some: list[tuple[int, int]]) -> bool:
            with suppress(OutOfSteps):
                spend(self.size * (1 + len(plan := plan_of(some))))
                return self.is_enough(plan, left, spend)
            return False

        return plan_of(thinned(parts, suffice))

    def lower_bound(self) -> int:
        """No plan with fewer experiments identifies the graph. docs/designs.md has the arguments."""
        graph, twins = self.graph, self.twins(self.bounds([]), allowance(STEPS))
        must_be_spared = 0
        with suppress(OutOfSteps):
            for v in self.loops:
                if any(twins.is_twin([(u, v)]) for u in members(twins.bounds.undecided_into(v))):
                    must_be_spared |= 1 << v
        disjoint, within = 0, self.on_cycles
        for v in sorted(self.loops, key=partial(self.traffic, self.on_cycles)):
            if within >> v & 1 and (cycle := graph.shortest_cycle(v, within)):
                disjoint, within = disjoint + 1, within & ~bits_of(cycle)
        return max(
            int(bool(self.covered_ends)),
            ceil_log(fewest_classes(graph, graph.everyone), 2),
            ceil_log(fewest_classes(graph, must_be_spared) + 1, 2),
            ceil_div(disjoint, self.limits.max_size),
        )
