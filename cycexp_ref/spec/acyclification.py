"""σ-acyclifications: the DAGs that stand in for a cyclic graph under σ (section 3.1).

>>> for dag in acyclifications(DG([("A", "B"), ("B", "C"), ("C", "B")])):
...     print(dag)
DG([('A', 'B'), ('A', 'C'), ('B', 'C')])
DG([('A', 'B'), ('A', 'C'), ('C', 'B')])
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations

from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge, VertexSet, in_order


def is_acyclification(candidate: DG, graph: DG) -> bool:
    """Definition 18, clause by clause."""
    return (
        candidate.vertices == graph.vertices
        and candidate.is_acyclic
        and all(
            ((x, y) in candidate.edges) == any((x, z) in graph.edges for z in graph.scc(y))
            for x in graph.vertices
            for y in graph.vertices - graph.scc(x)
        )
        and all(
            (x, y) in candidate.edges or (y, x) in candidate.edges
            for x in graph.vertices
            for y in graph.scc(x) - {x}
        )
    )


def acyclifications(graph: DG) -> Iterator[DG]:
    """Every σ-acyclification. Clause 1 fixes the edges between SCCs; clause 2 leaves an order in each."""
    between = [(x, y) for x, z in graph.edges if z not in graph.scc(x) for y in graph.scc(z)]
    for inside in _orientations([scc for scc in graph.sccs if len(scc) > 1]):
        yield DG(between + inside, graph.vertices)


def _orientations(sccs: Sequence[VertexSet]) -> Iterator[list[Edge]]:
    # Unlike itertools.product, this does not list a large SCC's orders before it gives the first.
    if not sccs:
        yield []
        return
    for order in permutations(in_order(sccs[0])):
        for rest in _orientations(sccs[1:]):
            yield [*combinations(order, 2), *rest]
