"""Stepping stones for the SAT solver, which is poor at induction along a path.

A lemma is a matrix that is true for all distinct x and y. Like a circuit it treats all vertices
alike, and it may not depend on the scope's pair. That it is true is not taken on trust: it gets a
formula and a certificate of its own, and only then may later formulas assume it.

Each function is a generator, so bit vectors, which need no lemmas, spend nothing on them.
"""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from cycexp_ref.bulk.algebra import B, Matrix
from cycexp_ref.bulk.circuit import Circuit

Lemmas: TypeAlias = Iterator[Matrix[B]]


def sigma_implies_d(graph: Circuit[B], given: Sequence[B]) -> Lemmas[B]:
    by_sigma = graph.usable(given, "sigma")
    yield _transitive(by_sigma)
    yield _included(graph, graph.usable(given, "d").reaches, by_sigma.reaches)


def sccs_are_usable(graph: Circuit[B], given: Sequence[B]) -> Lemmas[B]:
    """Under σ, usable edges lead from each vertex to the rest of its SCC."""
    usable = graph.usable(given, "sigma")
    yield _transitive(graph)
    yield _transitive(usable)
    yield _included(graph, graph.same_scc, usable.reaches)


def acyclification(graph: Circuit[B], dag: Circuit[B], given: Sequence[B]) -> Lemmas[B]:
    """A usable route in the DAG is one in the graph. Conversely, a route that leaves the SCC of x
    does so at an unconditioned member, from which the DAG has one too.
    """
    logic, together = graph.algebra, graph.same_scc
    in_graph, in_dag = graph.usable(given, "sigma"), dag.usable(given, "d")
    yield from sccs_are_usable(graph, given)
    yield _transitive(in_dag)
    yield _included(graph, in_dag.reaches, in_graph.reaches)

    def has_exit(x: int, y: int) -> B:
        exits = (
            logic.all(together[x][v], logic.negate(given[v]), in_dag.reaches[v][y]) for v in graph.vertices
        )
        return logic.any(together[x][y], *exits)

    yield _included(graph, in_graph.reaches, graph.matrix(has_exit))


def same_descendants(graph: Circuit[B], h: Circuit[B], proper: B) -> Lemmas[B]:
    """Lemma 30, from which the paper too derives Corollary 32."""
    logic = graph.algebra
    for small, large in ((graph.edge, h.edge), (h.edge, graph.reaches)):
        yield [[logic.implies(proper, holds) for holds in row] for row in _included(graph, small, large)]


def _included(graph: Circuit[B], small: Matrix[B], large: Matrix[B]) -> Matrix[B]:
    return graph.matrix(lambda x, y: graph.algebra.implies(small[x][y], large[x][y]))


def _transitive(graph: Circuit[B]) -> Matrix[B]:
    logic, reaches = graph.algebra, graph.reaches
    via = graph.matrix(
        lambda x, y: logic.any(*(logic.all(reaches[x][v], reaches[v][y]) for v in graph.vertices))
    )
    return _included(graph, via, reaches)
