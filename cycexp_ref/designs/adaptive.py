"""A learner that runs one experiment, applies the edge rules, and then chooses the next.

It trades the two parallel stages of the other learners for several rounds. Like them it sees only a
laboratory. docs/designs.md has the argument for its bound.

>>> from cycexp_ref.fast.laboratory import FastLaboratory
>>> ring = DG([(i, (i + 1) % 8) for i in range(8)])
>>> course = learn_adaptive(FastLaboratory(ring, "d"), "d")
>>> course.learned == ring, [step.undecided for step in course.rounds]
(True, [16, 0])
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

from cycexp_ref.designs.answers import LaboratoryEvidence, LaboratoryJudge, skeleton_under
from cycexp_ref.designs.choice import Limits, Prospects
from cycexp_ref.designs.lean import sperner_system
from cycexp_ref.designs.rounds import run_rounds
from cycexp_ref.fast.bits import Arc, Names, bits_of, members
from cycexp_ref.fast.edge_rules import Bounds, Evidence
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.bounds import upper_bound
from cycexp_ref.spec.coloring import color
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.laboratory import Laboratory
from cycexp_ref.spec.vertices import OBSERVATION, Edge, Experiment, Vertex

# After so many rounds, each experiment also takes a step of a schedule that is sure to end.
FREE_ROUNDS = 8


def adaptive_bound(colors: int, zeta: int) -> int:
    """The most experiments that the learner takes without constraints: 2⌈log₂ χ⌉ + ζ + 8."""
    return upper_bound(colors, zeta) + FREE_ROUNDS


class Round(NamedTuple):
    """An experiment, and the number of edges undecided after it. Rows are each vertex's parents then."""

    do: Experiment
    undecided: int
    certain_rows: list[int]
    possible_rows: list[int]


@dataclass(frozen=True)
class Course:
    """The rounds, of which observation is the first, and the edges that they leave certain or undecided."""

    names: Names
    rounds: list[Round]
    learned: DG
    undecided: frozenset[Edge]

    def settled_in(self, number: int) -> tuple[frozenset[Edge], frozenset[Edge]]:
        """The edges that one round made certain, and the undecided ones that it made impossible."""
        now, before = self.rounds[number], self.rounds[max(number - 1, 0)]
        known = before.certain_rows if number else [0] * len(now.certain_rows)
        return self._changed(known, now.certain_rows), self._changed(before.possible_rows, now.possible_rows)

    def _changed(self, old: list[int], new: list[int]) -> frozenset[Edge]:
        return self.names.edges((u, v) for v in range(len(old)) for u in members(old[v] ^ new[v]))


def learn_adaptive(
    lab: Laboratory,
    rule: Rule,
    max_size: int | None = None,
    cannot_target: Collection[Vertex] = (),
    progress: Callable[[int, int], None] = lambda settled, total: None,
) -> Course:
    """Rounds of one experiment each, until every edge is settled or no allowed experiment promises more."""
    observed = skeleton_under(lab, OBSERVATION)
    # Tests try the lowest numbers first, and a vertex with many neighbors tells the most.
    names = Names(sorted(lab.vertices, key=lambda vertex: -len(observed[vertex])))
    bounds = Bounds(len(names.order), rule)
    limits = Limits.of(names, max_size, cannot_target)

    shown = [LaboratoryEvidence(lab, OBSERVATION, observed, names, bounds)]
    system = cache(lambda: list(map(names.bits, sperner_system(color(observed)))))

    def run(targets: int) -> Evidence:
        lab.perform([do := names.vertices(targets)])
        shown.append(LaboratoryEvidence(lab, do, skeleton_under(lab, do), names, bounds))
        return shown[-1]

    def pinned(prospects: Prospects) -> tuple[int, int]:
        is_free = len(shown) <= FREE_ROUNDS or max_size is not None or cannot_target
        return (0, 0) if is_free else _scheduled(prospects, system())

    bounds.add(shown[0])
    rounds: list[Round] = []
    for do, left in run_rounds(bounds, limits, run, partial(LaboratoryJudge, bounds, shown), pinned):
        rounds.append(
            Round(names.vertices(do), left, bounds.certain.parents.copy(), bounds.possible.parents.copy())
        )
        progress(rounds[0].undecided - left, rounds[0].undecided)
    learned = DG(names.edges(bounds.certain.arcs()), lab.vertices)
    return Course(names, rounds, learned, names.edges(bounds.undecided()))


def _scheduled(prospects: Prospects, system: list[int]) -> tuple[int, int]:
    """Vertices to target and to spare: first to part each pair, then to serve a vertex in each SCC."""
    unparted = prospects.unparted()

    def parted_by(do: int) -> list[Arc]:
        return [(u, v) for u, v in unparted if do >> u & 1 and not do >> v & 1]

    steps = max(map(parted_by, system), key=len) if unparted else prospects.easiest_to_serve()
    return bits_of(u for u, _ in steps), bits_of(v for _, v in steps)
