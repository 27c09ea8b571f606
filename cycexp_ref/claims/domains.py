"""What claims range over: every member of the small sizes, and Hypothesis's members beyond."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import accumulate, combinations, pairwise
from string import ascii_uppercase
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from hypothesis import strategies as st

from cycexp_ref import strategies
from cycexp_ref.bulk.census import circuit_of_all, graph_of, labeled, representatives, unpack
from cycexp_ref.bulk.partitions import block_sizes
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Experiment, Vertex, VertexSet, in_order, subsets


class Partition(NamedTuple):
    """Vertices in blocks, which stand for SCCs or for colors."""

    vertices: VertexSet
    blocks: tuple[VertexSet, ...]


class Plan(NamedTuple):
    """Vertices, and a collection of experiments on them."""

    vertices: VertexSet
    experiments: tuple[Experiment, ...]


Member: TypeAlias = DG | Partition | Plan


@dataclass(frozen=True)
class Domain:
    """`keys(n)` lists the members on n vertices in a compact form, and `build` makes one of them."""

    noun: str
    keys: Callable[[int], Sequence[Any]]
    sizes: range
    build: Callable[[int, Any], Member] = lambda n, key: key
    larger: st.SearchStrategy[Member] | None = None
    method: Literal["exhaustive", "example"] = "exhaustive"
    # What a deep audit covers on 5 vertices, if it goes further than the default one.
    noun_at_five: str | None = None

    def sampled_on(self, least: int, most: int) -> "Domain":
        """The same graphs, with other sizes for Hypothesis."""
        return replace(self, larger=_lettered(strategies.graphs, least, most))


@cache
def letters(n: int) -> tuple[Vertex, ...]:
    """A, B, …, Z, then V27, V28, …."""
    return tuple(ascii_uppercase[i] if i < 26 else f"V{i + 1}" for i in range(n))


def _lettered(graphs: Callable[..., st.SearchStrategy[DG]], least: int, most: int) -> st.SearchStrategy[DG]:
    def renamed(graph: DG) -> DG:
        name = dict(zip(graph.order, letters(len(graph.order)), strict=True))
        return DG([(name[x], name[y]) for x, y in graph.edges], name.values())

    return graphs(min_vertices=least, max_vertices=most).map(renamed)


@cache
def _all_codes(n: int) -> list[int]:
    """Graphs with the same SCCs stand together, so that a shard meets few distinct designs."""
    together = circuit_of_all(n).same_scc
    sccs = np.zeros(len(labeled(n)), np.int32)
    for x, y in combinations(range(n), 2):
        sccs = sccs << 1 | unpack(together[x][y], len(sccs))
    codes: list[int] = np.argsort(sccs, kind="stable").tolist()
    return codes


def _dag_codes(n: int) -> list[int]:
    return np.flatnonzero(unpack(circuit_of_all(n).is_acyclic, len(labeled(n)))).tolist()


def _shape_codes(n: int) -> list[int]:
    codes: list[int] = representatives(n).tolist()
    return codes


GRAPHS = Domain(
    noun="labeled graphs",
    keys=_all_codes,
    sizes=range(1, 5),
    build=lambda n, code: graph_of(code, letters(n)),
    larger=_lettered(strategies.graphs, 6, 8),
    noun_at_five="labeled graphs",
)
DAGS = replace(
    GRAPHS,
    noun="labeled DAGs",
    keys=_dag_codes,
    larger=_lettered(strategies.dags, 6, 8),
    noun_at_five="labeled DAGs",
)

# Only for a statement that relabeling leaves unchanged does one graph speak for its whole class.
GRAPHS_BY_SYMMETRY = replace(
    GRAPHS,
    keys=lambda n: _all_codes(n) if n < 5 else _shape_codes(n),
    noun_at_five="graphs up to isomorphism",
)
DAGS_BY_SYMMETRY = replace(
    DAGS,
    keys=lambda n: _dag_codes(n) if n < 5 else sorted(set(_dag_codes(n)).intersection(_shape_codes(n))),
    noun_at_five="DAGs up to isomorphism",
)
SHAPES = replace(GRAPHS, noun="graphs up to isomorphism", keys=_shape_codes, larger=None, noun_at_five=None)


def figure(graph: DG) -> Domain:
    """The one graph of an example."""
    n = len(graph.vertices)
    return Domain("the paper's example", lambda _: [graph], range(n, n + 1), method="example")


def partition(sizes: Sequence[int]) -> Partition:
    names = letters(sum(sizes))
    blocks = (frozenset(names[start:stop]) for start, stop in pairwise(accumulate(sizes, initial=0)))
    return Partition(frozenset(names), tuple(blocks))


PARTITIONS = Domain(
    noun="partitions by block sizes",
    keys=lambda n: list(block_sizes(n, n)),
    sizes=range(2, 21),
    build=lambda n, sizes: partition(sizes),
    larger=st.lists(st.integers(1, 9), min_size=2, max_size=10).map(partition),
)
VERTEX_SETS = Domain(
    noun="vertex sets",
    keys=lambda n: [partition([n])],
    sizes=range(2, 41),
    larger=st.integers(41, 130).map(lambda n: partition([n])),
)


def plans(
    noun: str, collections: Callable[[list[Experiment], int], Iterable[Iterable[Experiment]]]
) -> Domain:
    """Every collection of experiments on up to 3 vertices, and on 4 and 5 those that `collections` picks.

    `collections` is given all the experiments on n vertices, and n.
    """

    def keys(n: int) -> list[Plan]:
        every = list(subsets(letters(n)))
        all_collections = (some for count in range(len(every) + 1) for some in combinations(every, count))
        chosen = all_collections if n <= 3 else collections(every, n)
        vertices = frozenset(letters(n))
        return [Plan(vertices, in_order(some)) for some in chosen]

    def drawn(n: int) -> st.SearchStrategy[Plan]:
        some = strategies.experiments(DG(vertices=letters(n)), max_experiments=n)
        return some.map(lambda experiments: Plan(frozenset(letters(n)), tuple(experiments)))

    return Domain(noun, keys, range(2, 6), larger=st.integers(6, 7).flatmap(drawn))
