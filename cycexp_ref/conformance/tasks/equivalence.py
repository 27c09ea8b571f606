"""Do two graphs have the same separations, under observation or under given experiments?"""

from collections.abc import Iterator, Sequence, Set
from dataclasses import replace
from itertools import permutations
from random import Random
from typing import ClassVar

from cycexp_ref.conformance.cases import Case, Edges, Json, Numbers, arrows, braces, from_graph
from cycexp_ref.conformance.close_pairs import close_pairs
from cycexp_ref.conformance.faults import Fault
from cycexp_ref.conformance.hard_graphs import run, walks
from cycexp_ref.conformance.reasons import separation_reason
from cycexp_ref.conformance.task import HardCase, Task, small_graphs
from cycexp_ref.fast.equivalence import are_equivalent, difference
from cycexp_ref.spec import equivalence as literal
from cycexp_ref.spec.acyclification import acyclifications
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.separation import separates
from cycexp_ref.spec.vertices import Experiment

# The definition compares every conditioning set.
_DEFINITION_LIMIT = 8
# Four vertices give 16 million pairs, so from there on a graph meets only graphs near it.
_ALL_PAIRS_LIMIT = 3

_TRIANGLE = "0 1 2 0 2 1 0"

# The name, the mistake, and the two graphs as directed walks.
_HARD = [
    ("reversed-edge", "comparing edges", "0 1", "1 0"),
    ("missing-edge", "testing inclusion in one direction only", "0 1", "0, 1"),
    ("two-cycle", "telling a 2-cycle from an edge", "0 1 0", "0 1"),
    ("chain-and-collider", "comparing skeletons only", "0 1 2", "0 1, 2 1"),
    ("chain-and-triangle", "comparing unconditional independence only", "0 1 2", "0 1 2, 0 2"),
    ("shielded-collider", "counting a shielded collider", "0 1 2, 0 2", "0 2 1, 0 1"),
    ("virtual-edge", "using the criterion for DAGs on cycles", "0 1 2 1", "0 1 2, 0 2"),
    ("swapped-entries", "comparing true skeletons", "0 2 3 2, 1 3", "0 3 2 3, 1 2"),
    ("acyclification", "using the other rule", "0 2 3 2, 1 3", "0 2 3, 0 3, 1 2, 1 3"),
    ("square", "using the other rule inside one SCC", "0 1 2 3 0", "0 1 2 3 0, 0 2, 1 3"),
    ("reversed-square", "telling a cycle from its reverse", "0 1 2 3 0", "0 3 2 1 0"),
    ("moved-entry", "missing where an edge enters a cycle", "0 1 2 3 4 1", "0 2 3 4 1 2"),
    ("reversed-with-entry", "keeping the entry of a reversed cycle", "0 1 2 3 4 1", "0 4 3 2 1 4"),
    ("long-chain", "limiting the number of vertices", run(0, 7), f"{run(0, 6)}, 7 6"),
    (
        "large-separator",
        "limiting the size of the conditioning set",
        ", ".join(f"0 {v} 6" for v in range(1, 6)),
        ", ".join(f"0 {v} 6" for v in range(1, 6)) + ", 0 6",
    ),
]

# The same, with the experiments.
_HARD_EXPERIMENTS: list[tuple[str, str, str, str, tuple[Numbers, ...]]] = [
    ("no-experiments", "adding observation to an empty list", "0 1", "0, 1", ()),
    ("one-target", "ignoring the experiments", "0 1", "1 0", ((), (0,))),
    ("without-observation", "adding observation, or cutting edges out of a target", "0 1", "0, 1", ((1,),)),
    ("both-ends", "splitting an experiment into its targets", "0 1", "1 0", ((), (0, 1))),
    ("two-experiments", "merging the experiments into one", "0 1 0", "0 1", ((0,), (1,))),
    ("cut-cycle", "keeping the SCCs of the uncut graph", "0 1 2 0", "0 1 2 0, 0 2", ((0,),)),
    ("singletons", "trusting singletons on a cycle", _TRIANGLE, "0 1 2 0 2 1", ((), (0,), (1,), (2,))),
    ("all-but-one", "reading only an experiment's first target", _TRIANGLE, "0 1 2 0 2 1", ((1, 2),)),
]


class Equivalence(Task):
    name = "equivalence"
    fields: ClassVar[tuple[str, ...]] = ("n", "edges", "other")
    shape = "boolean"
    largest = _DEFINITION_LIMIT

    def hard_cases(self) -> Iterator[HardCase]:
        for name, catches, first, second in _HARD:
            yield from _both_orders(name, catches, first, second, self._observation())

    def every_case(self, base: Case) -> Iterator[Case]:
        random = Random(repr(base.edges))
        if base.n <= _ALL_PAIRS_LIMIT:
            others = [other.edges for other in small_graphs(base.n)]
        else:
            others = list(dict.fromkeys(_nearby(base, random) for _ in range(3)))
        for other in others:
            for experiments in self._designs(base.n, random):
                yield replace(base, other=other, experiments=experiments)

    def some_cases(self, base: Case, random: Random) -> Iterator[Case]:
        """A random walk that stays in the graph's class, so that each case is a near thing."""
        member = base
        for experiments in self._designs(base.n, random):
            for _ in range(6):
                case = replace(base, other=_nearby(member, random), experiments=experiments)
                yield case
                if self.solve(case):
                    member = Case(base.n, case.other)

    def requested_cases(self, n: int, random: Random, *, cyclic: bool) -> Iterator[Case]:
        """Rotations, and loops that differ only under d. Trying every conditioning set would hang here."""
        for pair in close_pairs(n, random, cyclic=cyclic):
            first, second = (tuple(random.sample(sorted(e), len(e))) for e in random.sample(pair, 2))
            case = Case(n, first, other=second, experiments=self._mild_design(pair[0] ^ pair[1], n, random))
            yield case.relabeled(random.sample(range(n), n))

    def solve(self, case: Case) -> Json:
        return are_equivalent(case.graph, case.other_graph, rule=self.rule, experiments=self._do(case))

    def judge(self, case: Case, answer: Json, used: Sequence[Experiment]) -> Fault | None:
        return None if answer == self.solve(case) else Fault("wrong", "", answer)

    def confirm(self, case: Case) -> bool:
        graphs = case.graph, case.other_graph
        if witness := difference(*graphs, rule=self.rule, experiments=self._do(case)):
            do, x, y, given, _ = witness
            return len({separates(graph.intervene(*do), x, y, given, self.rule) for graph in graphs}) == 2
        if case.n > _DEFINITION_LIMIT:
            raise TooLargeError(f"the definition is tried on up to {_DEFINITION_LIMIT} vertices")
        return literal.are_equivalent(*graphs, rule=self.rule, experiments=self._do(case))

    def question(self, case: Case) -> list[tuple[str, str]]:
        return [("graph", arrows(case.edges)), ("other", arrows(case.other))]

    def show(self, answer: Json) -> str:
        return "equivalent" if answer else "not equivalent"

    def why(self, case: Case, answer: Json) -> list[str]:
        witness = difference(case.graph, case.other_graph, rule=self.rule, experiments=self._do(case))
        if witness is None:
            under = " under each experiment" if "experiments" in self.fields else ""
            return [f"each set separates the same pairs in both graphs{under}"]
        do, x, y, given, in_first = witness
        lines = [
            (f"under do({braces(do)}), " if do else "")
            + f"{braces(given)} separates {x} and {y} in the {'first' if in_first else 'other'} graph only"
        ]
        for which, graph in (("first", case.graph), ("other", case.other_graph)):
            reason = separation_reason(graph.intervene(*do), x, y, given, self.rule)
            lines += [f"in the {which} graph:", *("  " + line for line in reason)]
        return lines

    def _observation(self) -> tuple[Numbers, ...]:
        """How a case says that only observation counts."""
        return ()

    def _designs(self, n: int, random: Random) -> Iterator[tuple[Numbers, ...]]:
        yield ()

    def _mild_design(self, differing: Set[tuple[int, int]], n: int, random: Random) -> tuple[Numbers, ...]:
        return ()

    def _do(self, case: Case) -> tuple[Numbers, ...]:
        return ((),)


class InterventionalEquivalence(Equivalence):
    name = "interventional-equivalence"
    fields = ("n", "edges", "other", "experiments")

    def hard_cases(self) -> Iterator[HardCase]:
        yield from super().hard_cases()
        for row in _HARD_EXPERIMENTS:
            yield from _both_orders(*row)

    def question(self, case: Case) -> list[tuple[str, str]]:
        return [*super().question(case), ("under", ", ".join(map(braces, case.experiments)) or "nothing")]

    def _observation(self) -> tuple[Numbers, ...]:
        return ((),)

    def _designs(self, n: int, random: Random) -> Iterator[tuple[Numbers, ...]]:
        def targets() -> Numbers:
            return tuple(sorted(random.sample(range(n), random.randint(0, n // 2 + 1))))

        yield tuple(dict.fromkeys(targets() for _ in range(random.randint(1, 3))))

    def _mild_design(self, differing: Set[tuple[int, int]], n: int, random: Random) -> tuple[Numbers, ...]:
        """Experiments that hold all of the changed vertices or none, as twins survive those, or else one."""
        changed = sorted({head for _, head in differing})
        others = [v for v in range(n) if v not in changed]
        parts = random.choices([[], changed, random.sample(changed, min(1, len(changed)))], [3, 1, 1], k=3)
        return tuple(tuple(part + [v for v in others if random.random() < 0.1]) for part in parts)

    def _do(self, case: Case) -> tuple[Numbers, ...]:
        return case.experiments


def _both_orders(
    name: str, catches: str, first: str, second: str, experiments: tuple[Numbers, ...]
) -> Iterator[HardCase]:
    for suffix, a, b in (("", first, second), ("-swapped", second, first)):
        case = replace(walks(a), other=walks(b).edges, experiments=experiments)
        yield HardCase(name + suffix, catches, case)


def _nearby(base: Case, random: Random) -> Edges:
    """The graph after one of the changes that often keep its class."""
    edges, graph = base.edges, base.graph
    move = random.choice(["reverse", "reverse", "toggle", "acyclify", "rotate"])
    if base.n < 2:
        return edges
    if move == "toggle" or not edges:
        edge = random.choice(list(permutations(range(base.n), 2)))
        return tuple(e for e in edges if e != edge) if edge in edges else (*edges, edge)
    x, y = random.choice(edges)
    if move == "reverse" or graph.is_acyclic:
        return tuple(dict.fromkeys((y, x) if edge == (x, y) else edge for edge in edges))
    if move == "acyclify":
        return from_graph(next(acyclifications(graph))).edges
    # One SCC is reversed, and each edge into it moves back one step, as in Richardson's classes.
    scc = graph.scc(y)
    before = {b: a for a, b in edges if a in scc and b in scc}
    moved = ((b, a) if a in scc and b in scc else (a, before.get(b, b)) for a, b in edges)
    return tuple(dict.fromkeys(moved))
