"""Which cases are tried, and in what order: hard cases, all small graphs, random graphs."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from random import Random
from typing import Literal, NamedTuple, TypeAlias

from cycexp_ref.conformance.cases import Case, from_graph
from cycexp_ref.conformance.task import Task
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG

Effort: TypeAlias = Literal["quick", "default", "thorough"]


class Amount(NamedTuple):
    """All graphs with up to `small` vertices, and so many batches of random graphs."""

    small: int
    batches: int


# A greater effort runs every case of a lesser one.
AMOUNTS: dict[Effort, Amount] = {"quick": Amount(3, 1), "default": Amount(4, 5), "thorough": Amount(4, 50)}
BATCH = 100

# With this many edges beyond a spanning forest, at most 2⁸ paths join two vertices. The literal spec,
# and an implementation that also enumerates paths, can then answer on graphs of any size.
_SPARE_EDGES = 8
_ALWAYS_DENSE = 6


@dataclass(frozen=True)
class Scope:
    """The choice of cases."""

    effort: Effort = "default"
    seed: int = 0
    dags_only: bool = False
    max_vertices: int | None = None

    def check(self, task: Task) -> None:
        if self.effort not in AMOUNTS:
            raise InputError(f"the effort is one of {', '.join(AMOUNTS)}, not {self.effort!r}")
        if self.max_vertices is not None and self.max_vertices < 2:
            raise InputError(f"the most vertices must be at least 2, not {self.max_vertices}")
        if self.dags_only and "edges" not in task.fields:
            raise InputError(f"the task {task.name} takes no graph, so it cannot be limited to DAGs")

    def covers(self, case: Case) -> bool:
        if self.max_vertices is not None and case.n > self.max_vertices:
            return False
        return not self.dags_only or (case.graph.is_acyclic and case.other_graph.is_acyclic)


def random_cases(task: Task, scope: Scope, batch: int) -> Iterator[Case]:
    """Cases on one batch of Hypothesis's graphs. Batches beyond the default effort include dense graphs."""
    random = Random(f"{scope.seed} {batch}")
    most = min(task.largest, scope.max_vertices or task.largest)
    for graph in _drawn(most, scope.dags_only or task.is_acyclic, random.getrandbits(64)):
        base = shuffled(from_graph(graph), random)
        dense = batch >= AMOUNTS["default"].batches and batch % 2
        yield from dict.fromkeys(task.some_cases(base if dense else thinned(base), random))


def requested_cases(task: Task, scope: Scope) -> Iterator[Case]:
    """Cases beyond the task's usual size, the smallest first. They need `thorough` or `max_vertices`."""
    most = min(Task.largest, scope.max_vertices or (Task.largest if scope.effort == "thorough" else 0))
    for n in range(task.largest + 1, most + 1):
        for batch in range(AMOUNTS[scope.effort].batches):
            yield from task.requested_cases(
                n, Random(f"{scope.seed} {n} {batch}"), cyclic=not scope.dags_only
            )


def shuffled(base: Case, random: Random) -> Case:
    """The graph with its labels and its edges in a random order."""
    edges = base.relabeled(random.sample(range(base.n), base.n)).edges
    return Case(base.n, tuple(random.sample(edges, len(edges))))


def thinned(base: Case) -> Case:
    """The graph without the edges that would give it very many paths."""
    if base.n <= _ALWAYS_DENSE:
        return base
    part, kept, spare = list(range(base.n)), [], _SPARE_EDGES
    for x, y in base.edges:
        spare -= part[x] == part[y]
        if part[x] != part[y] or spare >= 0:
            kept.append((x, y))
            part = [part[x] if p == part[y] else p for p in part]
    return Case(base.n, tuple(kept))


@lru_cache(maxsize=16)
def _drawn(most: int, acyclic: bool, number: int) -> tuple[DG, ...]:
    """Hypothesis only draws here. Shrinking is the kit's own, because every stage needs it."""
    from hypothesis import HealthCheck, Phase, Verbosity, given, seed, settings
    from hypothesis import strategies as st

    from cycexp_ref import strategies

    drawn: dict[DG, None] = {}
    source = strategies.dags if acyclic else strategies.graphs
    sizes = [source(min_vertices=min(5, most), max_vertices=min(top, most)) for top in (10, most)]

    # Every setting is spelled out, so that the caller's Hypothesis profile changes nothing.
    @seed(number)
    @settings(
        max_examples=BATCH,
        phases=[Phase.generate],
        derandomize=False,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
        backend="hypothesis",
    )
    @given(st.one_of(sizes))
    def draw(graph: DG) -> None:
        drawn[graph] = None

    draw()
    return tuple(drawn)
