"""Interventional equivalence classes of graphs on up to 5 vertices, read from the census."""

from collections.abc import Collection, Iterable
from functools import cache

import numpy as np
from numpy.typing import NDArray

from cycexp_ref.bulk.census import Codes, code_of, labeled, model_table, surviving_edges
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Experiment, Vertex


def models_under(order: tuple[Vertex, ...], do: Experiment, rule: Rule) -> NDArray[np.uint16]:
    """For each code, the number of that graph's independence model under do(I)."""
    return _models_under(len(order), surviving_edges(order, do), rule)


def class_codes(graph: DG, experiments: Iterable[Experiment], rule: Rule) -> Codes:
    """The codes of the graphs in [G]."""
    n, code = len(graph.order), code_of(graph)
    alike = np.ones(1 << n * (n - 1), bool)
    for do in experiments:
        models = models_under(graph.order, do, rule)
        alike &= models == models[code]
    return np.flatnonzero(alike)


def nearest_twin(graph: DG, experiments: Iterable[Experiment], rule: Rule) -> int | None:
    """The code of another member of [G] that differs from G in the fewest edges."""
    code = code_of(graph)
    twins = class_codes(graph, experiments, rule)
    twins = twins[twins != code]
    return int(twins[np.bitwise_count(twins ^ code).argmin()]) if len(twins) else None


def are_identified(
    order: tuple[Vertex, ...], codes: Collection[int], experiments: Iterable[Experiment], rule: Rule
) -> list[bool]:
    """For many graphs and one collection of experiments: is each alone in its class, among all graphs?"""
    wanted = np.array(list(codes))
    tables = [models_under(order, do, rule) for do in experiments]
    # A twin agrees with some wanted graph under each experiment, which leaves few rivals.
    rivals = labeled(len(order))
    for models in tables:
        met = np.zeros(1 << 16, bool)
        met[models[wanted]] = True
        rivals = rivals[met[models[rivals]]]
    classes = np.zeros(len(rivals), np.int64)
    for models in tables:
        classes = np.unique(classes << 16 | models[rivals], return_inverse=True)[1]
    sizes = np.bincount(classes)[classes[np.searchsorted(rivals, wanted)]]
    return [size == 1 for size in sizes.tolist()]


@cache
def _models_under(n: int, surviving: int, rule: Rule) -> NDArray[np.uint16]:
    return model_table(n, rule).ids.take(labeled(n) & surviving)
