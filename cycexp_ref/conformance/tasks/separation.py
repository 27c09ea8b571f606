"""Are x and y separated, given a set?"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice, permutations
from random import Random
from typing import ClassVar, cast

from cycexp_ref import fast
from cycexp_ref.conformance.cases import Case, Json, Numbers, braces
from cycexp_ref.conformance.faults import Fault
from cycexp_ref.conformance.hard_graphs import run, walks
from cycexp_ref.conformance.reasons import separation_reason
from cycexp_ref.conformance.task import HardCase, Task
from cycexp_ref.mixed.graph import Graph
from cycexp_ref.mixed.separation import is_separated
from cycexp_ref.spec.vertices import Experiment, VertexSet, in_order

_ZIGZAG = ", ".join(f"{v} {v + 1}, {v + 2} {v + 1}" for v in range(0, 16, 2))
_RINGS = "0 1 2 3 4 1, 3 5 6 7 8 5, 7 9 10 11 12 9"
_FAN = ", ".join(f"0 {v} 13" for v in range(1, 13))

# The name, the mistake, the graph as directed walks, x, y and given.
_HARD: list[tuple[str, str, str, int, int, Sequence[int]]] = [
    ("no-edges", "losing a vertex that no edge touches", "0, 1", 0, 1, []),
    ("edge", "answering 'connected' where 'separated' is asked", "0 1", 0, 1, []),
    ("two-cycle", "letting the two edges of a 2-cycle cancel", "0 1 0", 0, 1, []),
    ("chain", "ignoring the conditioning set", "0 1 2", 0, 2, [1]),
    ("fork", "following edges forward only", "1 0, 1 2", 0, 2, []),
    ("blocked-fork", "blocking chains but not forks", "1 0, 1 2", 0, 2, [1]),
    ("collider", "separating in the skeleton or the whole moral graph", "0 2, 1 2", 0, 1, []),
    ("open-collider", "letting every conditioned vertex block", "0 2, 1 2", 0, 1, [2]),
    ("into-two-cycle", "keeping one edge of a 2-cycle", "0 1 0, 2 0", 1, 2, []),
    ("two-cycle-as-collider", "missing that a 2-cycle offers a collider too", "0 1 0, 2 0", 1, 2, [0]),
    ("out-of-two-cycle", "letting no vertex of a cycle block under σ", "0 1 0, 1 2", 0, 2, [1]),
    ("collider-child", "opening a collider only if it is conditioned on", "0 2, 1 2 3", 0, 1, [3]),
    ("collider-parent", "mixing up ancestors and descendants", "0 2, 1 2, 3 2", 0, 1, [3]),
    ("collider-on-a-cycle", "letting a walk round a cycle open a collider", "0 1 0, 2 0, 3 0", 2, 3, []),
    ("two-cycles-in-a-row", "acyclifying SCCs one at a time", "0 1 0, 0 2 3 2", 0, 3, []),
    ("triangle-and-isolated", "searching without a visited set", "0 1 2, 0 2, 3", 0, 3, [2]),
    ("rules-differ", "using the other rule", "0 1 2 0, 3 2", 0, 3, [1, 2]),
    ("square", "using the other rule inside one SCC", "0 1 2 3 0", 0, 2, [1, 3]),
    ("two-parents-of-a-cycle", "using the other rule between parents", "0 2 3 2, 1 3", 0, 1, [2, 3]),
    ("collider-grandchild", "looking one step below a collider", "0 2, 1 2 3 4", 0, 1, [4]),
    ("second-visit", "marking vertices, not directions, as visited", "0 1 3 0, 2 1", 0, 2, []),
    ("fork-out-of-a-cycle", "testing one side of a fork under σ", "0 1 2 0, 1 3, 4 2", 4, 3, [1]),
    ("long-tail", "limiting the search below a collider", f"0 2, 1 {run(2, 19)}", 0, 1, [19]),
    ("long-chain", "limiting the length of a path", run(0, 19), 0, 19, []),
    ("long-chain-blocked", "overflowing a small bit set", run(0, 19), 0, 19, [18]),
    ("long-cycle", "limiting the length of a cycle", f"{run(0, 17)} 0", 0, 9, [4, 13]),
    ("zigzag", "limiting the number of colliders", _ZIGZAG, 0, 16, range(1, 16, 2)),
    ("zigzag-closed", "opening all colliders if one is open", _ZIGZAG, 0, 16, range(1, 14, 2)),
    ("chain-of-cycles", "blocking inside an SCC under σ", _RINGS, 0, 11, range(2, 13, 2)),
    ("chain-of-cycles-blocked", "merging neighboring SCCs", _RINGS, 0, 11, [7]),
    ("many-paths", "limiting the degree or the number of paths", _FAN, 0, 13, range(1, 12)),
]


class Separation(Task):
    name = "separation"
    fields: ClassVar[tuple[str, ...]] = ("n", "edges", "x", "y", "given")
    shape = "boolean"

    def hard_cases(self) -> Iterator[HardCase]:
        for name, catches, text, x, y, given in _HARD:
            case = replace(walks(text), x=x, y=y, given=tuple(given))
            yield HardCase(name, catches, case)
            yield HardCase(f"{name}-swapped", catches, replace(case, x=y, y=x))

    def every_case(self, base: Case) -> Iterator[Case]:
        for x, y in combinations(range(base.n), 2):
            rest = [v for v in range(base.n) if v not in (x, y)]
            for size in range(len(rest) + 1):
                for given in combinations(rest, size):
                    yield Case(base.n, base.edges, x, y, given)

    def some_cases(self, base: Case, random: Random) -> Iterator[Case]:
        """Queries on the border between the answers: block an open path, then try to reopen one."""
        for x, y, given in _starts(base, random):
            for _ in range(3):
                yield replace(base, x=x, y=y, given=tuple(sorted(given)))
                path = fast.open_path(base.mixed_graph, x, y, given, rule=self.rule)
                if choices := path.vertices[1:-1] if path else [v for v in range(base.n) if v not in (x, y)]:
                    given ^= {random.choice(cast(Numbers, choices))}

    def admits(self, case: Case) -> bool:
        return case.is_query

    def solve(self, case: Case) -> Json:
        return fast.is_separated(_graph(case), case.x, case.y, case.given, rule=self.rule)

    def judge(self, case: Case, answer: Json, used: Sequence[Experiment]) -> Fault | None:
        return None if answer == self.solve(case) else Fault("wrong", "", answer)

    def confirm(self, case: Case) -> bool:
        return bool(
            is_separated(_graph(case), case.x, case.y, case.given, rule=self.rule) == self.solve(case)
        )

    def question(self, case: Case) -> list[tuple[str, str]]:
        return [*super().question(case), ("query", f"{case.x} and {case.y} given {braces(case.given)}")]

    def show(self, answer: Json) -> str:
        return "separated" if answer else "not separated"

    def why(self, case: Case, answer: Json) -> list[str]:
        return separation_reason(case.mixed_graph, case.x, case.y, frozenset(case.given), self.rule)


def _graph(case: Case) -> Graph:
    """Without bidirected edges it is a DG, and so the paper's own definitions apply."""
    return case.mixed_graph if case.bidirected else case.graph


def _starts(base: Case, random: Random) -> Iterator[tuple[int, int, set[int]]]:
    """Pairs of non-neighbors with a conditioning set. A set drawn at random seldom matters to the answer."""
    graph, children = base.mixed_graph, base.graph.children
    apart = [(x, y) for x, y in permutations(range(base.n), 2) if y not in graph.neighbors(x)]
    random.shuffle(apart)
    for x, y in apart[:2]:
        density = random.choice([0, 0.2, 0.6])
        yield x, y, {v for v in range(base.n) if v not in (x, y) and random.random() < density}

    def colliders(x: int, y: int) -> VertexSet:
        return (children(x) | graph.spouses(x)) & (children(y) | graph.spouses(y))

    # The two sides of a collider, given the descendant that lies farthest below it.
    for x, y in islice((pair for pair in apart if colliders(*pair)), 2):
        below = list(in_order(colliders(x, y)))
        for vertex in below:
            below += in_order(children(vertex).difference(below, (x, y)))
        yield x, y, {cast(int, below[-1])}
    # Dependent vertices with every path d-blocked, which is where the rules differ.
    for x, y in islice((pair for pair in apart if not fast.is_separated(graph, *pair, rule="d")), 4):
        given: set[int] = set()
        while path := fast.open_path(graph, x, y, given, rule="d"):
            if not (blockers := [passage.vertex for passage in path.passages() if not passage.is_collider]):
                break
            given.add(cast(int, random.choice(blockers)))
        yield x, y, given
