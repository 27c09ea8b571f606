"""A graph of any size as a laboratory.

A learner asks runs of related questions, so the laboratory remembers the work behind the latest one.
Its memory is linear however many experiments there are.

- Given nothing, an open path has no collider. So under both rules the vertices that depend on x are the
  descendants of its ancestors. Algorithm 1 asks about one x and one experiment for every y in turn.
- Any other question is a search among the ancestors of x, y and the given set (see `fast.separation`).
  Line 10 of Algorithm 2 moves one vertex at a time out of the given set, which leaves those unchanged.
- The adaptive learner asks for a skeleton, and then returns to that experiment with scattered questions.
  So the intervened graphs of the last few such experiments are kept.
- On a small graph, preparing the intervened graph costs less than two searches, so it is always kept.
"""

from collections.abc import Sequence, Set
from functools import lru_cache

from cycexp_ref.fast.ancestral import AncestralGraph
from cycexp_ref.fast.separation import is_separated
from cycexp_ref.fast.structure import observable_skeleton
from cycexp_ref.spec.arguments import Rule, check_graph, check_rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.search import reachable
from cycexp_ref.spec.skeleton import Skeleton
from cycexp_ref.spec.vertices import Experiment, Vertex, VertexSet

KEPT_GRAPHS = 10
SMALL = 32


class FastLaboratory:
    """The answers of the spec's GraphLaboratory. Like that one, it trusts a learner's questions."""

    def __init__(self, graph: DG, rule: Rule) -> None:
        check_graph(graph)
        check_rule(rule)
        self.vertices = graph.order
        self._graph = graph
        self._rule = rule
        self._marginal: tuple[Vertex, Experiment | None, Set[Vertex]] = (None, None, frozenset())
        self._ancestral: AncestralGraph | None = None
        self._intervened: dict[Experiment, DG] = {}

    def observable_skeleton(self) -> Skeleton:
        return observable_skeleton(self._graph, self._rule)

    def skeleton_under(self, do: Experiment) -> Skeleton:
        """The observable skeleton under do(I), which follows from that experiment's independences."""
        under = self._intervened[do] = self._graph.intervene(*do)
        if len(self._intervened) > KEPT_GRAPHS:
            del self._intervened[next(earlier for earlier in self._intervened if earlier)]
        return observable_skeleton(under, self._rule)

    def perform(self, experiments: Sequence[Experiment]) -> None:
        """A graph needs no preparation."""

    def independent(self, x: Vertex, y: Vertex, given: VertexSet, do: Experiment) -> bool:
        if self._intervened and do in self._intervened:
            return is_separated(self._intervened[do], [x], [y], set(given), rule=self._rule)
        # Experiments are compared by identity, because equality takes as long as they are large.
        if not given:
            last_x, last_do, dependent = self._marginal
            if do is not last_do or x is not last_x:
                dependent = self._dependent(x, do)
                self._marginal = (x, frozenset(do), dependent)
            return y not in dependent
        if len(self.vertices) <= SMALL:
            return is_separated(
                _small_under(self._graph, frozenset(do)), [x], [y], set(given), rule=self._rule
            )
        given = frozenset(given)
        ends = given | {x, y}
        part = self._ancestral
        if part is None or do is not part.do or ends != part.ends:
            part = self._ancestral = AncestralGraph(self._graph, ends, frozenset(do))
        return part.separates({x}, {y}, given, self._rule)

    def _dependent(self, x: Vertex, do: Experiment) -> Set[Vertex]:
        graph = self._graph
        ancestors = reachable([x], lambda vertex: () if vertex in do else graph.parents(vertex))
        return reachable(ancestors, lambda vertex: graph.children(vertex).difference(do))


@lru_cache(maxsize=256)
def _small_under(graph: DG, do: Experiment) -> DG:
    return graph.intervene(*do)
