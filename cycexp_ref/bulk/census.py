"""Every graph of a small size: as numbers, as one circuit, and as a table of independence models.

A graph's code has bit k set when the graph has the k-th of `possible_edges`.

>>> len(representatives(4)), len(model_table(4, "sigma").models)
(218, 185)
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import combinations, permutations
from math import factorial
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cycexp_ref.bulk.algebra import BitVectors, counting_bits
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge, Vertex

Codes: TypeAlias = NDArray[np.integer[Any]]

# There are 2^20 labeled graphs on 5 vertices and 2^30 on 6, of which 1.5 million are not isomorphic.
LABELED_LIMIT = 5
UNLABELED_LIMIT = 6


@cache
def possible_edges(n: int) -> tuple[tuple[int, int], ...]:
    """Vertex 0's edges come first, so the high bits of a code are the code of the graph without it."""
    return tuple(sorted(permutations(range(n), 2), key=min))


def code_of(graph: DG) -> int:
    return sum(map(_edge_bits(graph.order).__getitem__, graph.edges))


def graph_of(code: int, order: Sequence[Vertex]) -> DG:
    edges = enumerate(possible_edges(len(order)))
    return DG([(order[x], order[y]) for k, (x, y) in edges if code >> k & 1], tuple(order))


def labeled(n: int) -> Codes:
    """The codes of all graphs on n vertices."""
    return np.arange(1 << n * (n - 1), dtype=np.int32)


@cache
def representatives(n: int) -> Codes:
    """The least code of each isomorphism class.

    Deleting vertex 0 from a least code leaves a least code. So it is enough to extend each
    representative on n − 1 vertices in every way, and keep what no relabeling makes smaller.
    """
    if n < 2:
        return labeled(n)
    extensions = np.arange(1 << 2 * (n - 1), dtype=np.int32)
    rests = representatives(n - 1) << 2 * (n - 1)
    low = _relabelings(n, extensions)
    found = []
    for rest, high in zip(rests, _relabelings(n, rests).T, strict=True):
        codes = rest | extensions
        found.append(codes[(high[:, None] | low).min(axis=0) == codes])
    return np.concatenate(found)


@cache
def class_sizes(n: int) -> dict[int, int]:
    """For each representative, the number of labeled graphs that are isomorphic to it."""
    codes = representatives(n)
    automorphisms = (_relabelings(n, codes) == codes).sum(axis=0)
    return dict(zip(codes.tolist(), (factorial(n) // automorphisms).tolist(), strict=True))


def _relabelings(n: int, codes: Codes) -> Codes:
    """A row for each permutation of the vertices, and a column for each code."""
    edges = possible_edges(n)
    moved = [[1 << edges.index((to[x], to[y])) for x, y in edges] for to in permutations(range(n))]
    return np.array(moved, np.int32) @ (codes >> np.arange(len(edges), dtype=np.int32)[:, None] & 1)


def circuit_of(n: int, codes: Codes) -> Circuit[int]:
    """The circuit whose bit g speaks of the graph `codes[g]`."""
    columns = (np.packbits((codes >> k & 1) == 1, bitorder="little") for k in range(n * (n - 1)))
    return _circuit(n, len(codes), [int.from_bytes(column.tobytes(), "little") for column in columns])


@cache
def circuit_of_all(n: int) -> Circuit[int]:
    """The circuit whose bit g speaks of the graph with code g."""
    return _circuit(n, 1 << n * (n - 1), counting_bits(n * (n - 1)))


def unpack(vector: int, width: int) -> NDArray[np.uint8]:
    """A bit vector as an array of zeros and ones."""
    packed = np.frombuffer(vector.to_bytes((width + 7) // 8, "little"), np.uint8)
    return np.unpackbits(packed, count=width, bitorder="little")


class ModelTable(NamedTuple):
    """The graph with code g has the model `models[ids[g]]`, whose bit k answers `queries[k]`."""

    queries: list[tuple[int, int, tuple[int, ...]]]
    models: list[int]
    ids: NDArray[np.uint16]


@cache
def model_table(n: int, rule: Rule) -> ModelTable:
    """The independence models of all labeled graphs on up to 5 vertices."""
    graphs = circuit_of_all(n)
    width = 1 << n * (n - 1)
    queries, answers = [], []
    for given in (subset for size in range(n - 1) for subset in combinations(range(n), size)):
        separated = graphs.separations([graphs.algebra.constant(v in given) for v in range(n)], rule)
        for x, y in combinations([v for v in range(n) if v not in given], 2):
            queries.append((x, y, given))
            answers.append(separated[x][y])
    # Graphs are sorted into classes eight answers at a time, which keeps the keys small enough to index.
    models, ids = [0], np.zeros(width, np.int32)
    for start in range(0, len(answers), 8):
        keys = ids << 8 | sum(unpack(answer, width) << k for k, answer in enumerate(answers[start:][:8]))
        renumbered = np.zeros(len(models) << 8, np.int32)
        renumbered[keys] = 1
        present = np.flatnonzero(renumbered)
        renumbered[present] = np.arange(len(present))
        models = [models[key >> 8] | (key & 255) << start for key in present.tolist()]
        ids = renumbered[keys]
    return ModelTable(queries, models, ids.astype(np.uint16))


def surviving_edges(order: tuple[Vertex, ...], do: frozenset[Vertex]) -> int:
    """The mask that turns a graph's code into the code of the graph under do(I)."""
    return sum(bit for (_, y), bit in _edge_bits(order).items() if y not in do)


@lru_cache
def _edge_bits(order: tuple[Vertex, ...]) -> dict[Edge, int]:
    return {(order[x], order[y]): 1 << k for k, (x, y) in enumerate(possible_edges(len(order)))}


def _circuit(n: int, width: int, columns: Sequence[int]) -> Circuit[int]:
    column = dict(zip(possible_edges(n), columns, strict=True))
    return Circuit(BitVectors(width), n, lambda x, y: column[x, y])
