"""What claims range over: every member of the small sizes, and samples of each size beyond."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import accumulate, combinations, pairwise
from random import Random
from string import ascii_uppercase
from typing import Any, NamedTuple, Protocol, TypeAlias

import numpy as np

from cycexp_ref.bulk.census import circuit_of_all, class_sizes, graph_of, labeled, representatives, unpack
from cycexp_ref.bulk.partitions import block_sizes
from cycexp_ref.claims import sampling
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Experiment, Vertex, VertexSet, subsets


class Member(Protocol):
    """What a predicate is given: a graph, or a named tuple of whatever else the claim speaks of."""

    @property
    def vertices(self) -> VertexSet: ...


class Partition(NamedTuple):
    """Vertices in blocks, which stand for SCCs or for colors."""

    vertices: VertexSet
    blocks: tuple[VertexSet, ...]


class Plan(NamedTuple):
    """Vertices, and a collection of experiments on them."""

    vertices: VertexSet
    experiments: tuple[Experiment, ...]


@dataclass(frozen=True)
class Sweep:
    """Every member of some sizes. `keys(n)` lists those on n vertices compactly, and `build` makes one."""

    noun: str
    sizes: range
    keys: Callable[[int], Sequence[Any]]
    build: Callable[[int, Any], Member] = lambda n, key: key
    # How many members a key speaks for. Its cases count once for each.
    stands_for: Callable[[int, Any], int] = lambda n, key: 1

    def on(self, least: int, most: int | None = None) -> "Sweep":
        return replace(self, sizes=range(least, (most or least) + 1))

    def members(self, n: int) -> Iterable[Member]:
        return (self.build(n, key) for key in self.keys(n))


@dataclass(frozen=True)
class Domain:
    """The sweeps of every audit, those that a deep one adds, and the samples past them."""

    default: tuple[Sweep, ...]
    deep: tuple[Sweep, ...] = ()
    # About so many members on n vertices, for each n from the end of the sweeps to `largest`.
    draw: Callable[[int, int], Iterable[Member]] = lambda n, count: ()
    largest: int = 0
    # Whether --vertices sets the end of the sweeps.
    of_graphs: bool = False
    is_example: bool = False

    def sampled_to(self, largest: int) -> "Domain":
        return replace(self, largest=largest)


@cache
def letters(n: int) -> tuple[Vertex, ...]:
    """A, B, …, Z, then V27, V28, …."""
    return tuple(ascii_uppercase[i] if i < 26 else f"V{i + 1}" for i in range(n))


@cache
def _all_codes(n: int) -> list[int]:
    """Graphs with the same SCCs stand together, so that a shard meets few distinct designs."""
    together = circuit_of_all(n).same_scc
    sccs = np.zeros(len(labeled(n)), np.int32)
    for x, y in combinations(range(n), 2):
        sccs = sccs << 1 | unpack(together[x][y], len(sccs))
    codes: list[int] = np.argsort(sccs, kind="stable").tolist()
    return codes


@cache
def _dag_codes(n: int) -> list[int]:
    return np.flatnonzero(unpack(circuit_of_all(n).is_acyclic, len(labeled(n)))).tolist()


def _shape_codes(n: int) -> list[int]:
    return sorted(representatives(n).tolist(), key=int.bit_count)


def _graph(n: int, code: int) -> DG:
    return _small_graph(n, code) if n < 5 else graph_of(code, letters(n))


@cache
def _small_graph(n: int, code: int) -> DG:
    """Many claims go through these, and share what each has computed."""
    return graph_of(code, letters(n))


def _lettered(draw: Callable[[int, int], list[DG]]) -> Callable[[int, int], list[DG]]:
    def renamed(n: int, count: int) -> list[DG]:
        name: dict[Vertex, Vertex] = dict(enumerate(letters(n)))
        return [DG([(name[x], name[y]) for x, y in graph.edges], letters(n)) for graph in draw(n, count)]

    return cache(renamed)


LABELED = Sweep("labeled graphs", range(1, 5), _all_codes, _graph)
LABELED_DAGS = Sweep("labeled DAGs", range(1, 5), _dag_codes, _graph)
SHAPES = Sweep("graphs up to isomorphism", range(1, 5), _shape_codes, _graph)

# Only for a statement that relabeling leaves unchanged does one graph speak for its whole class.
BY_SYMMETRY = replace(
    SHAPES,
    noun="labeled graphs, through one of each isomorphism class",
    stands_for=lambda n, code: class_sizes(n)[code],
)
DAG_SHAPES = replace(
    BY_SYMMETRY,
    noun="labeled DAGs, through one of each isomorphism class",
    keys=lambda n: sorted(set(_dag_codes(n)).intersection(_shape_codes(n)), key=int.bit_count),
)


def graphs(*default: Sweep, deep: Sequence[Sweep] = (), acyclic: bool = False) -> Domain:
    """These sweeps over graphs, and samples from there to 8 vertices."""
    return Domain(default, tuple(deep), _DRAW_DAGS if acyclic else _DRAW_GRAPHS, largest=8, of_graphs=True)


_DRAW_GRAPHS, _DRAW_DAGS = _lettered(sampling.graphs), _lettered(sampling.dags)

GRAPHS = graphs(LABELED, deep=[LABELED.on(5)])
DAGS = graphs(LABELED_DAGS, deep=[LABELED_DAGS.on(5)], acyclic=True)
GRAPHS_BY_SYMMETRY = graphs(BY_SYMMETRY, deep=[BY_SYMMETRY.on(5)])
DAGS_BY_SYMMETRY = graphs(DAG_SHAPES, deep=[DAG_SHAPES.on(5)], acyclic=True)
# For a claim whose circuit takes it to 5 and 6 vertices.
STRUCTURAL = graphs(BY_SYMMETRY)
# A user's conjecture may depend on the labels, so no graph is said to speak for another.
CONJECTURED = graphs(LABELED, SHAPES.on(5), deep=[LABELED.on(5)])


def figure(graph: DG) -> Domain:
    """The one graph of an example."""
    n = len(graph.vertices)
    return Domain((Sweep("the paper's example", range(n, n + 1), lambda _: [graph]),), is_example=True)


def partition(sizes: Sequence[int]) -> Partition:
    names = letters(sum(sizes))
    blocks = (frozenset(names[start:stop]) for start, stop in pairwise(accumulate(sizes, initial=0)))
    return Partition(frozenset(names), tuple(blocks))


def _draw_partitions(n: int, count: int) -> Iterable[Partition]:
    random = Random(n)
    for _ in range(count):
        cuts = sorted(random.sample(range(1, n), random.randint(1, n // 2)))
        yield partition([stop - start for start, stop in pairwise([0, *cuts, n])])


PARTITIONS = Domain(
    (
        Sweep(
            "partitions by block sizes",
            range(2, 21),
            cache(lambda n: list(map(partition, block_sizes(n, n)))),
        ),
    ),
    draw=_draw_partitions,
    largest=41,
)


def plan(vertices: str, *experiments: str) -> Plan:
    """plan("ABC", "A", "BC") has three vertices and two experiments."""
    return Plan(frozenset(vertices), tuple(map(frozenset, experiments)))


def _every_collection(n: int) -> list[Plan]:
    every = list(subsets(letters(n)))
    some = (each for count in range(len(every) + 1) for each in combinations(every, count))
    return [Plan(frozenset(letters(n)), each) for each in some]


COLLECTIONS = Sweep("collections of experiments", range(2, 4), _every_collection)

# A collection of experiments, and how many it speaks for.
Counted: TypeAlias = tuple[Sequence[Experiment], int]


def plans(noun: str, collections: Callable[[list[Experiment], int], Iterable[Counted]]) -> Domain:
    """Every collection of experiments on up to 3 vertices, and on 4 and 5 those that `collections` picks.

    `collections` is given all the experiments on n vertices, and n.
    """

    def keys(n: int) -> Sequence[Counted]:
        if n in COLLECTIONS.sizes:
            return [(each.experiments, 1) for each in COLLECTIONS.keys(n)]
        return list(collections(list(subsets(letters(n))), n))

    def build(n: int, key: Counted) -> Plan:
        return Plan(frozenset(letters(n)), tuple(key[0]))

    def draw(n: int, count: int) -> Iterable[Plan]:
        from cycexp_ref import strategies

        some = strategies.experiments(DG(vertices=letters(n)), max_experiments=n)
        return (Plan(frozenset(letters(n)), tuple(each)) for each in sampling.examples(some, count))

    return Domain((Sweep(noun, range(2, 6), keys, build, lambda n, key: key[1]),), draw=draw, largest=7)
