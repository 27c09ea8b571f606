"""Markov equivalence under experiments, in polynomial time (Definition 14).

Two graphs are equivalent if, under each experiment, each has all separations of the other.
`fast.inclusion` tests that.

>>> g, h = DG([("A", "B")]), DG([("B", "A")])
>>> are_equivalent(g, h, rule="d"), are_equivalent(g, h, rule="d", experiments=[(), "A"])
(True, False)
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Set
from typing import Generic, NamedTuple, TypeVar

from cycexp_ref.fast.inclusion import Listed, lost_separation
from cycexp_ref.fast.separation import is_separated
from cycexp_ref.fast.witness import simplified
from cycexp_ref.spec.arguments import Rule, Vertices, check_comparable, check_rule, experiment_list
from cycexp_ref.spec.equivalence import Difference
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.search import reachable
from cycexp_ref.spec.vertices import Vertex, in_order

_V = TypeVar("_V", bound=Hashable)


class Disagreement(NamedTuple, Generic[_V]):
    """A `Difference` between graphs whose vertices are of any one type."""

    do: frozenset[_V]
    x: _V
    y: _V
    given: frozenset[_V]
    separated_in_first: bool


def are_equivalent(graph: DG, other: DG, *, rule: Rule, experiments: Iterable[Vertices] = ((),)) -> bool:
    """Whether two graphs have the same separations under each experiment.

    Exactly the listed experiments count, and () is observation.
    """
    return _any_difference(graph, other, rule, experiments) is None


def difference(
    graph: DG, other: DG, *, rule: Rule, experiments: Iterable[Vertices] = ((),)
) -> Difference | None:
    """A separation that tells the graphs apart, under the first experiment that has one.

    On up to 20 vertices it has as few conditions as can be. Beyond, none of them can be dropped.
    """
    found = _any_difference(graph, other, rule, experiments)
    if found is None:
        return None
    first, second = (g.intervene(*found.do) if found.do else g for g in (graph, other))
    x, y, given = simplified(first, second, (found.x, found.y, found.given), rule)
    return Difference(found.do, x, y, given, is_separated(first, {x}, {y}, set(given), rule=rule))


def disagreements(
    first: Callable[[_V], Iterable[_V]],
    second: Callable[[_V], Iterable[_V]],
    changed: Set[_V],
    experiments: Iterable[frozenset[_V]],
    rule: Rule,
) -> Iterator[Disagreement[_V]]:
    """For each experiment and each graph in turn, a separation that the other graph lacks, if there is one.

    The graphs are given by their parents, which differ only at the changed vertices. Only those and
    their ancestors in the two graphs together matter: with these listed first, B1 and B2 hold for the rest.
    """
    order = in_order(reachable(changed, lambda vertex: (*first(vertex), *second(vertex))))
    number = {vertex: i for i, vertex in enumerate(order)}
    lists = [[sorted(map(number.__getitem__, parents(v))) for v in order] for parents in (first, second)]
    for do in experiments:
        if not changed <= do:
            g, h = (
                Listed([() if v in do else row for v, row in zip(order, rows, strict=True)]) for rows in lists
            )
            for holds, fails in (g, h), (h, g):
                if (found := lost_separation(holds, fails, rule)) is not None:
                    x, y, given = found
                    yield Disagreement(do, order[x], order[y], frozenset(order[z] for z in given), holds is g)


def _any_difference(
    graph: DG, other: DG, rule: Rule, experiments: Iterable[Vertices]
) -> Disagreement[Vertex] | None:
    check_rule(rule)
    check_comparable(graph, other)
    listed = experiment_list(graph, experiments)
    changed = {head for _, head in graph.edges ^ other.edges}
    return next(disagreements(graph.parents, other.parents, changed, listed, rule), None)
