"""The experiments that would settle the undecided edges.

The adaptive design chooses them. But it plans for independence tests, and a likelihood learns more from
an experiment, since the weights must stay the same: one target often settles a whole tangle of undecided
edges. So a plan stops as soon as it reaches into each tangle.
"""

from collections.abc import Collection, Sequence

from cycexp_ref.designs.choice import next_experiment
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import OBSERVATION, Edge, Experiment, Vertex


def plan(
    present: DG,
    undecided: Sequence[Edge],
    done: Collection[Experiment],
    *,
    held: Collection[Vertex] = (),
    max_size: int | None = None,
    cannot_target: Collection[Vertex] = (),
) -> list[Experiment]:
    """Nothing is asked for twice, so the plan is empty when only more rows or other targets could help."""
    if undecided and any(all(x in do for do in done) for x in present.order):
        return [OBSERVATION]
    # A cycle that every experiment targets in full or not at all can be run backward unnoticed.
    alike = [(x, y) for x, y in present.edges.union(undecided) if all((x in do) == (y in do) for do in done)]
    uncut = DG(alike, present.order)

    def has_had_its_chance(x: Vertex, y: Vertex) -> bool:
        """Whether x has moved while y was spared. A held x may hardly have moved, so it gets two chances."""
        return sum(x in do and y not in do for do in done) > (x in held) and len(uncut.scc(y)) == 1

    undecided = [edge for edge in undecided if not has_had_its_chance(*edge)]
    asked: list[Experiment] = []
    tangles = tangled(undecided)
    while undecided:
        possible = present.edges.union(undecided)
        do = next_experiment(
            present.order,
            present.edges,
            possible,
            done=[*done, *asked],
            max_size=max_size,
            cannot_target=cannot_target,
        )
        do = do or _tails(undecided, max_size or len(present.order), cannot_target)
        if not do or do in done or do in asked:
            break
        asked.append(do)
        # An experiment that holds no vertex of any tangle reaches one through its children.
        reached = do | {y for x, y in present.edges if x in do and not do & tangles.vertices}
        undecided = [(x, y) for x, y in undecided if reached.isdisjoint(tangles.scc(x))]
    return asked


def tangled(edges: Collection[Edge]) -> DG:
    """A graph whose SCCs are the tangles: the sets of vertices that these edges connect."""
    return DG([*edges, *((y, x) for x, y in edges)])


def _tails(undecided: Sequence[Edge], max_size: int, cannot_target: Collection[Vertex]) -> Experiment:
    """For edges on no cycle, which the design leaves to observation."""
    targets, spared = set[Vertex](), set(cannot_target)
    for x, y in undecided:
        if x not in spared and y not in targets and len(targets) < max_size:
            targets.add(x)
            spared.add(y)
    return frozenset(targets)
