"""Independence models and equivalence of single graphs, with one bit for each conditioning set.

>>> g, h = DG([("A", "B")]), DG([("B", "A")])
>>> are_equivalent(g, h, rule="d"), are_equivalent(g, h, rule="d", experiments=[(), "A"])
(True, False)
"""

from collections.abc import Iterable
from functools import cache
from itertools import combinations

from cycexp_ref.bulk.algebra import BitVectors, counting_bits, positions
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.spec.arguments import (
    Rule,
    Vertices,
    check_comparable,
    check_graph,
    check_rule,
    experiment_list,
)
from cycexp_ref.spec.equivalence import Difference
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import Separation
from cycexp_ref.spec.vertices import VertexSet

# A model on 16 vertices can list 3.9 million separations. Comparing two needs only their bits.
MODEL_LIMIT = 16
COMPARISON_LIMIT = 20


def independence_model(graph: DG, *, rule: Rule) -> frozenset[Separation]:
    """IM_r(G): every separation (x, y, given) of two vertices, in both orders. Up to 16 vertices."""
    check_graph(graph)
    check_rule(rule)
    _check_size(graph, MODEL_LIMIT, "independence models are listed")
    order = graph.order
    members = cache(lambda bits: _members(graph, bits))
    return frozenset(
        (order[a], order[b], members(bits))
        for (x, y), vector in _separating_sets(graph, rule).items()
        for bits in positions(vector)
        for a, b in ((x, y), (y, x))
    )


def difference(
    graph: DG, other: DG, *, rule: Rule, experiments: Iterable[Vertices] = ((),)
) -> Difference | None:
    """A separation that tells the graphs apart, with as few conditions as can be."""
    check_rule(rule)
    check_comparable(graph, other)
    for do in experiment_list(graph, experiments):
        first, second = graph.intervene(*do), other.intervene(*do)
        if first == second:
            continue
        _check_size(graph, COMPARISON_LIMIT, "graphs are compared")
        ours, theirs = _separating_sets(first, rule), _separating_sets(second, rule)
        for of_size in _sets_by_size(len(graph.order)):
            for (x, y), vector in ours.items():
                if differing := (vector ^ theirs[x, y]) & of_size:
                    bits = (differing & -differing).bit_length() - 1
                    given = _members(graph, bits)
                    return Difference(do, graph.order[x], graph.order[y], given, bool(vector >> bits & 1))
    return None


def are_equivalent(graph: DG, other: DG, *, rule: Rule, experiments: Iterable[Vertices] = ((),)) -> bool:
    """Whether two graphs have the same separations under each experiment. Up to 20 vertices.

    Exactly the listed experiments count, and () is observation.
    """
    return difference(graph, other, rule=rule, experiments=experiments) is None


def _separating_sets(graph: DG, rule: Rule) -> dict[tuple[int, int], int]:
    """For each pair, the vector whose bit s says whether the set with the bits of s separates it."""
    n = len(graph.order)
    logic, given = BitVectors(1 << n), counting_bits(n)
    separated = Circuit.of(logic, graph).separations(given, rule)
    return {(x, y): separated[x][y] & ~(given[x] | given[y]) for x, y in combinations(range(n), 2)}


def _sets_by_size(n: int) -> list[int]:
    """Vector k marks the sets with k members, built like Pascal's triangle."""
    row = [1]
    for vertex in range(n):
        row = [
            without | with_it << (1 << vertex) for without, with_it in zip([*row, 0], [0, *row], strict=True)
        ]
    return row


def _members(graph: DG, bits: int) -> VertexSet:
    return frozenset(graph.order[position] for position in positions(bits))


def _check_size(graph: DG, limit: int, task: str) -> None:
    if len(graph.vertices) > limit:
        raise TooLargeError(
            f"{task} on up to {limit} vertices, not {len(graph.vertices):,}, because the conditioning sets "
            "double with each vertex: ask about single separations, with fast.is_separated or cycexp explain"
        )
