"""The lean design on samples. It plans as `designs.lean` does, but weighs the evidence differently.

There, one independence deletes a candidate edge. Here that would be too rash, because two paths can
nearly cancel, and a large variance can drown a dependence. So every decision is a regression that
pools all the experiments, and until the last one a doubtful edge is kept.
"""

from collections.abc import Callable, Iterable
from functools import cache

import numpy as np

from cycexp_ref.designs.lean import first_stage, inner_candidates, second_stage, serving
from cycexp_ref.samples.covariance import critical_correlation, critical_z, p_value
from cycexp_ref.samples.laboratory import SampleLaboratory
from cycexp_ref.samples.regression import PooledRegression
from cycexp_ref.spec.coloring import color
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.laboratory import Laboratory
from cycexp_ref.spec.skeleton import Skeleton
from cycexp_ref.spec.vertices import OBSERVATION, Edge, Experiment, Vertex, VertexSet


def learn_lean_from_samples(lab: Laboratory, data: SampleLaboratory) -> dict[Edge, float]:
    """The learned edges, with their p-values. Orders go to `lab`, which may be a Recorder of `data`."""
    neighbors = _widened(lab.observable_skeleton(), data)
    first = first_stage(neighbors, color(neighbors))
    lab.perform(first)

    # Until the feedback is known, only the targets are sure to be instruments.
    h = DG(_regress(data, neighbors.__getitem__, lambda y, do: do, data.alpha), lab.vertices)
    # Observation can hide an edge, and then no experiment has parted its ends: it may run either way.
    suspected = h.edges.union(_regress(data, h.parents, _upstream(h), data.level))
    unparted = {(y, x) for x, y in suspected if all((x in do) == (y in do) for do in first)}
    h = DG(suspected | unparted, lab.vertices)

    needs = {x: inner_candidates(h, x) for x in lab.vertices}
    waiting = [x for x in needs if serving([OBSERVATION, *first], x, needs[x]) is None]
    lab.perform(second_stage({x: needs[x] for x in waiting}))

    while True:
        edges = _regress(data, h.parents, _upstream(h), data.level)
        if edges.keys() <= h.edges:
            return edges
        # An edge that H lacked may be feedback, which disqualifies some of the instruments.
        h = DG(h.edges.union(edges), lab.vertices)


def _widened(skeleton: Skeleton, data: SampleLaboratory) -> Skeleton:
    """Also join the pairs that are dependent both on their own and given all the other variables.

    Paths that cancel under one conditioning set seldom cancel under another.
    """
    observed, n = data.performed[OBSERVATION], len(data.vertices)
    if n < 3:
        return skeleton
    alone = np.abs(observed.correlations) > critical_correlation(data.alpha, observed.rows, 0)
    given_all = np.abs(observed.partial_correlations(range(n)))
    joined = np.triu(alone & (given_all > critical_correlation(data.alpha, observed.rows, n - 2)), 1)
    return {
        x: skeleton[x].union(data.vertices[j] for j in np.flatnonzero(joined[i] | joined[:, i]))
        for i, x in enumerate(data.vertices)
    }


def _upstream(h: DG) -> Callable[[Vertex, Experiment], VertexSet]:
    """The vertices that y cannot reach under an experiment.

    Where it cuts y's feedback, they include all the candidate parents, and the regression is ordinary.
    """
    under = cache(h.intervene)
    return lambda y, do: h.vertices - under(*do).descendants(y)


def _regress(
    data: SampleLaboratory,
    candidates: Callable[[Vertex], Iterable[Vertex]],
    instruments: Callable[[Vertex, Experiment], Iterable[Vertex]],
    level: float,
) -> dict[Edge, float]:
    """Each vertex's parents. A candidate stays at `level`; any other must pass the laboratory's level."""
    keep, add = critical_z(level), critical_z(data.level)
    edges: dict[Edge, float] = {}
    for y in data.vertices:
        experiments = [
            (covariance, columns)
            for do, covariance in data.performed.items()
            if y not in do and (columns := sorted(data.column[x] for x in instruments(y, do)))
        ]
        if not experiments:
            continue
        start = [data.column[x] for x in candidates(y)]
        parents = PooledRegression(data.column[y], experiments).select(start, keep=keep, add=add)
        edges |= {(data.vertices[column], y): p_value(z) for column, z in parents.items()}
    return edges
