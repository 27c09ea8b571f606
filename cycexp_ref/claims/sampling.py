"""Seeded members of each size that is too large to exhaust.

Hypothesis draws mostly sparse graphs, because those have separations. A conjecture about degrees or
cycles fails on others, so dense and regular graphs get a share of every size.
"""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import combinations, islice
from random import Random
from typing import TYPE_CHECKING, TypeVar

from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge, Vertex

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

_Drawn = TypeVar("_Drawn")


def examples(strategy: "SearchStrategy[_Drawn]", count: int) -> list[_Drawn]:
    """What Hypothesis draws, without the simplest example, with which it always starts."""
    from hypothesis import HealthCheck, Phase, given, seed, settings

    drawn: list[_Drawn] = []
    quiet = {"database": None, "deadline": None, "suppress_health_check": list(HealthCheck)}

    @seed(0)
    @settings(max_examples=count + 1, phases=[Phase.generate], **quiet)  # type: ignore[arg-type]
    @given(strategy)
    def collect(example: _Drawn) -> None:
        drawn.append(example)

    collect()
    return drawn[-count:]


@cache
def graphs(n: int, count: int) -> list[DG]:
    """A quarter dense, a quarter regular, and the rest from `strategies.graphs`. Few take turns by size."""
    from cycexp_ref import strategies

    dense, regular = (count // 4, count // 4) if count >= 4 else (1 - n % 2, n % 2)
    shaped = examples(strategies.graphs(min_vertices=n, max_vertices=n), max(count - dense - regular, 1))
    return [*shaped, *islice(_seeded(n, _dense), dense), *islice(_seeded(n, _regular), regular)]


@cache
def dags(n: int, count: int) -> list[DG]:
    """A quarter dense, and the rest from `strategies.dags`; at least one of each."""
    from cycexp_ref import strategies

    share = max(count // 4, 1)
    shaped = examples(strategies.dags(min_vertices=n, max_vertices=n), max(count - share, 1))
    return [*shaped, *islice(_seeded(n, _dense_acyclic), share)]


def _seeded(n: int, shape: Callable[[int, int, Random], list[Edge]]) -> Iterator[DG]:
    random, turn = Random(n), 0
    while True:
        label: dict[Vertex, int] = dict(enumerate(random.sample(range(n), n)))
        yield DG([(label[x], label[y]) for x, y in shape(n, turn, random)], range(n))
        turn += 1


def _dense_acyclic(n: int, turn: int, random: Random) -> list[Edge]:
    """The complete DAG first, and then DAGs with most of its edges."""
    density = random.uniform(0.6, 0.95) if turn else 1
    return [pair for pair in combinations(range(n), 2) if random.random() < density]


def _dense(n: int, turn: int, random: Random) -> list[Edge]:
    """Most pairs are joined, and on every other turn some of them both ways."""
    doubled = 0 if turn % 2 else random.uniform(0.1, 0.9)
    edges: list[Edge] = []
    for x, y in _dense_acyclic(n, turn // 2, random):
        edges += random.sample([(x, y), (y, x)], 1 + (random.random() < doubled))
    return edges


def _regular(n: int, turn: int, random: Random) -> list[Edge]:
    """Each vertex of a ring points the same steps ahead: first as many as give no 2-cycle, then any."""
    if turn == 0:
        steps = [random.choice([step, -step]) for step in range(1, (n + 1) // 2)]
    else:
        steps = random.sample(range(1, n), n - 1 if turn == 2 else random.randint(1, n - 1))
    return [(x, (x + step) % n) for x in range(n) for step in steps]
