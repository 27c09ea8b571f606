"""The graph that is hardest to learn, and the twin that hides behind it (section 4).

>>> graph, twin = indistinguishable_pair("ABC", 3, [frozenset("AB"), frozenset("AC")])
>>> graph.edges - twin.edges
frozenset({('B', 'A')})
"""

from collections.abc import Collection, Iterable
from itertools import permutations

from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Experiment, Vertex, VertexSet, in_order


def complete_on(core: VertexSet, vertices: Iterable[Vertex]) -> DG:
    """Lemma 21's G: every edge between the vertices of the core, V_c, and no other."""
    return DG(permutations(core, 2), in_order(vertices))


def singles_out(experiments: Iterable[Experiment], core: VertexSet, y: Vertex) -> bool:
    """Lemma 21's condition: some experiment targets the whole core except y."""
    return any(do & core == core - {y} for do in experiments)


def indistinguishable_pair(
    vertices: Iterable[Vertex], c: int, experiments: Collection[Experiment]
) -> tuple[DG, DG]:
    """A graph with ζ = c, and a twin that the experiments cannot tell from it (Theorems 22 and 24).

    The graph does not depend on the experiments; only the twin does.
    """
    ordered = in_order(vertices)
    if not 1 < c <= len(ordered):
        raise InputError(f"the construction needs 1 < c ≤ n, but c = {c} and n = {len(ordered)}")
    core = frozenset(ordered[:c])
    graph = complete_on(core, ordered)
    for y, x in permutations(ordered[:c], 2):
        if not singles_out(experiments, core, y):
            return graph, DG(graph.edges - {(x, y)}, ordered)
    raise InputError(f"the experiments single out each of {list(ordered[:c])}, so Lemma 21 gives no twin")
