"""The independence model of one graph, with one bit for each conditioning set.

>>> sorted(independence_model(DG([("A", "B"), ("C", "B")]), rule="d"))
[('A', 'C', frozenset()), ('C', 'A', frozenset())]
"""

from functools import cache
from itertools import combinations

from cycexp_ref.bulk.algebra import BitVectors, counting_bits, positions
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.spec.arguments import Rule, check_graph, check_rule
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import Separation
from cycexp_ref.spec.vertices import VertexSet

# A model on 16 vertices can list 3.9 million separations.
MODEL_LIMIT = 16


def independence_model(graph: DG, *, rule: Rule) -> frozenset[Separation]:
    """IM_r(G): every separation (x, y, given) of two vertices, in both orders. Up to 16 vertices."""
    check_graph(graph)
    check_rule(rule)
    order = graph.order
    if len(order) > MODEL_LIMIT:
        raise TooLargeError(
            f"independence models are listed on up to {MODEL_LIMIT} vertices, not {len(order):,}, because "
            "the conditioning sets double with each vertex: ask about single separations, with "
            "fast.is_separated or cycexp explain"
        )
    members = cache(lambda bits: _members(graph, bits))
    return frozenset(
        (order[a], order[b], members(bits))
        for (x, y), vector in _separating_sets(graph, rule).items()
        for bits in positions(vector)
        for a, b in ((x, y), (y, x))
    )


def _separating_sets(graph: DG, rule: Rule) -> dict[tuple[int, int], int]:
    """For each pair, the vector whose bit s says whether the set with the bits of s separates it."""
    n = len(graph.order)
    logic, given = BitVectors(1 << n), counting_bits(n)
    separated = Circuit.of(logic, graph).separations(given, rule)
    return {(x, y): separated[x][y] & ~(given[x] | given[y]) for x, y in combinations(range(n), 2)}


def _members(graph: DG, bits: int) -> VertexSet:
    return frozenset(graph.order[position] for position in positions(bits))
