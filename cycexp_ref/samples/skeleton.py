"""A supergraph of the skeleton, from observation alone (Remark 33 and section 7.3).

Put the variables in any order, and join two if they are dependent given everything else up to the
later one. No set separates neighbors, so this is sound in every order, with or without cycles.
The order only decides how many extra edges there are, and so how many colors. In a DAG, an order
that puts parents first leaves none.
"""

from collections.abc import Sequence

import numpy as np

from cycexp_ref.samples.covariance import Covariance, Matrix, critical_correlation, triangular
from cycexp_ref.spec.skeleton import Skeleton
from cycexp_ref.spec.vertices import Vertex


def learn_skeleton(vertices: Sequence[Vertex], observed: Covariance, level: float) -> Skeleton:
    """One test for each pair, all from one inverse."""
    order = _sparse_order(observed, level)
    # A leading block of a triangular matrix's inverse is the inverse of its leading block.
    inverse = np.linalg.inv(triangular(observed.standardized[:, order]))
    lengths = np.sqrt(np.cumsum(inverse**2, axis=1))
    joined: dict[Vertex, set[Vertex]] = {vertex: set() for vertex in vertices}
    for later in range(1, len(order)):
        correlations = np.abs(inverse[:later, later]) / lengths[:later, later]
        for earlier in np.flatnonzero(correlations > critical_correlation(level, observed.rows, later - 1)):
            x, y = vertices[order[earlier]], vertices[order[later]]
            joined[x].add(y)
            joined[y].add(x)
    return {vertex: frozenset(others) for vertex, others in joined.items()}


def _sparse_order(observed: Covariance, level: float) -> list[int]:
    """Fill the order from its end, each time with the variable whose removal adds the fewest edges.

    Removing a variable without children adds no dependence among the rest, and parts its parents.
    """
    left = list(range(observed.root.shape[1]))
    removed: list[int] = []
    while len(left) > 2:
        precision = -observed.partial_correlations(left)
        bound = critical_correlation(level, observed.rows, len(left) - 2)
        costs = [_cost_of_removal(precision, z, bound) for z in range(len(left))]
        removed.append(left.pop(costs.index(min(costs))))
    return left + removed[::-1]


def _cost_of_removal(precision: Matrix, z: int, bound: float) -> tuple[int, int]:
    """The net gain in dependent pairs when z is no longer given; then, for ties, its number of neighbors."""
    near = np.flatnonzero(np.abs(precision[z]) > bound)
    near = near[near != z]
    before = precision[near][:, near]
    after = before - np.outer(precision[z, near], precision[z, near])
    scale = np.outer(after.diagonal(), after.diagonal())
    gain = np.count_nonzero(after**2 > bound**2 * scale) - np.count_nonzero(np.abs(before) > bound)
    return int(gain), len(near)
