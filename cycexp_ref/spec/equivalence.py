"""Markov equivalence under a collection of experiments (sections 2.3 to 2.5).

Exactly the listed experiments count. The default, observation alone, gives the r-MEC.

>>> g, h = DG([("A", "B")]), DG([("B", "A")])
>>> are_equivalent(g, h, rule="d")
True
>>> difference(g, h, rule="d", experiments=["A"])
Difference(do=frozenset({'A'}), x='A', y='B', given=frozenset(), separated_in_first=False)
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from cycexp_ref.spec.arguments import Rule, Vertices, check_comparable, experiment_list
from cycexp_ref.spec.graph import DG, all_graphs
from cycexp_ref.spec.separation import independence_model
from cycexp_ref.spec.vertices import Experiment, Vertex, VertexSet, in_order


class Difference(NamedTuple):
    """A separation that, under one experiment, holds in just one of two graphs."""

    do: Experiment
    x: Vertex
    y: Vertex
    given: VertexSet
    separated_in_first: bool


def difference(
    graph: DG, other: DG, *, rule: Rule, experiments: Iterable[Vertices] = ((),)
) -> Difference | None:
    """A witness that the experiments tell the graphs apart, with as few conditions as can be."""
    check_comparable(graph, other)
    for do in experiment_list(graph, experiments):
        first = independence_model(graph.intervene(*do), rule=rule)
        second = independence_model(other.intervene(*do), rule=rule)
        if first != second:
            x, y, given = min(in_order(first ^ second), key=lambda separation: len(separation[2]))
            return Difference(do, x, y, given, (x, y, given) in first)
    return None


def are_equivalent(graph: DG, other: DG, *, rule: Rule, experiments: Iterable[Vertices] = ((),)) -> bool:
    """Whether the independence models agree under each experiment (Definition 14)."""
    return difference(graph, other, rule=rule, experiments=experiments) is None


def equivalence_class(graph: DG, *, rule: Rule, experiments: Iterable[Vertices] = ((),)) -> Iterator[DG]:
    """[G]: every DG over the same vertices that is equivalent to this one."""
    listed = [set(do) for do in experiment_list(graph, experiments)]
    for other in all_graphs(graph.vertices):
        if are_equivalent(graph, other, rule=rule, experiments=listed):
            yield other


def is_identified(graph: DG, experiments: Iterable[Vertices], *, rule: Rule) -> bool:
    """Whether [G] = {G}, the goal of experiment design (section 2.5)."""
    return all(other == graph for other in equivalence_class(graph, rule=rule, experiments=experiments))
