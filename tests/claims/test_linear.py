from fractions import Fraction

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from cycexp_ref import strategies
from cycexp_ref.claims.linear import determinant, with_weights


@given(
    st.integers(1, 5).flatmap(
        lambda n: st.lists(st.lists(st.integers(-2, 2), min_size=n, max_size=n), min_size=n, max_size=n)
    )
)
def test_determinants_agree_with_numpy(matrix):
    assert determinant(matrix) == round(np.linalg.det(matrix))
    thirds = [[Fraction(entry, 3) for entry in matrix[0]], *matrix[1:]]
    assert determinant(thirds) == Fraction(round(np.linalg.det(matrix)), 3)


@given(strategies.graphs(max_vertices=5))
def test_covariances_agree_with_numpy(graph):
    scm = with_weights(graph, [Fraction(1, 7 + k) for k in range(len(graph.edges))])
    weights = np.zeros((len(graph.order),) * 2)
    for (x, y), weight in scm.weights.items():
        weights[y, x] = weight
    solution = np.linalg.inv(np.eye(len(weights)) - weights)
    exact = [[float(scm.covariance[x, y] / scm.scale**2) for y in graph.order] for x in graph.order]
    assert np.allclose(exact, solution @ solution.T)
