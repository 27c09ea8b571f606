from fractions import Fraction

import numpy as np
import pytest

from cycexp_ref.samples.block_model import block_model
from cycexp_ref.samples.covariance import Covariance
from cycexp_ref.samples.scm import LinearSCM
from cycexp_ref.spec.errors import InputError, TooLargeError
from cycexp_ref.spec.graph import DG


def system(weights, **noise):
    return LinearSCM(weights, dict.fromkeys(DG(weights).vertices, 1.0) | noise)


LOOP = system({("A", "B"): 1.5, ("B", "A"): -1.25, ("B", "C"): 1.0}, A=0.5, C=2.0)


def test_a_full_block_model_has_its_blocks_as_sccs():
    graph = block_model(11, 1, 4, np.random.default_rng(0))
    assert sorted(map(len, graph.sccs)) == [3, 4, 4]
    assert len(graph.edges) == (12 + 12 + 6) + (16 + 12 + 12)
    assert set(graph.sccs) != set(block_model(11, 1, 4, np.random.default_rng(1)).sccs)


def test_each_allowed_edge_has_probability_p():
    allowed = 200 * 199 // 2 + 10 * (20 * 19 // 2)
    graph = block_model(200, 0.1, 20, np.random.default_rng(0))
    assert len(graph.edges) == pytest.approx(0.1 * allowed, rel=0.07)
    assert graph.largest_scc <= 20


def test_random_systems_have_the_papers_weights_and_noise():
    rng = np.random.default_rng(0)
    graph = block_model(100, 0.1, 5, rng)
    scm = LinearSCM.random(graph, rng)
    weights, variances = np.array(list(scm.weights.values())), np.array(list(scm.noise.values())) ** 2
    assert scm.graph == graph and scm.is_simple()
    assert 1 <= abs(weights).min() < 1.02 and 1.48 < abs(weights).max() <= 1.5
    assert (weights > 0).mean() == pytest.approx(0.5, abs=0.07)
    assert 0.5 <= variances.min() < 0.6 and 1.4 < variances.max() <= 1.5


@pytest.mark.parametrize(
    ("weights", "simple"),
    [
        ({("A", "B"): 2, ("B", "A"): 0.5}, False),
        ({("A", "B"): 2, ("B", "A"): -0.5}, True),
        ({("A", "B"): 1, ("B", "A"): 1 - 1e-9}, True),
        ({("A", "B"): 1e9, ("B", "A"): 1e-10}, True),
        ({("A", "B"): 0.1, ("B", "C"): 0.1, ("C", "A"): 100}, False),
        # The whole is solvable, but the equations of A and B are not.
        ({("A", "B"): 2, ("B", "A"): 0.5, ("B", "C"): 1, ("C", "A"): 1}, False),
        # No cycle has gain 1, but two add up to it.
        ({("A", "B"): 1, ("B", "A"): 0.5, ("B", "C"): 1, ("C", "B"): 0.5}, False),
    ],
)
def test_simplicity(weights, simple):
    assert system(weights).is_simple() == simple


def test_the_exact_covariance_solves_the_equations():
    # A = (εA − 1.25 εB) / d and B = (1.5 εA + εB) / d, where d = 1 + 1.5 · 1.25.
    d = 1 + 1.5 * 1.25
    a, b, ab = (0.25 + 1.25**2) / d**2, (1.5**2 * 0.25 + 1) / d**2, (1.5 * 0.25 - 1.25) / d**2
    assert np.allclose(LOOP.covariance().matrix, [[a, ab, ab], [ab, b, b], [ab, b, b + 4]])


def test_a_target_keeps_its_noise_and_loses_its_parents():
    assert LOOP.intervene("A").graph == LOOP.graph.intervene("A")
    assert np.allclose(LOOP.intervene("A", "C").covariance().matrix.diagonal(), [0.25, 1.5**2 * 0.25 + 1, 4])


def test_samples_are_seeded_and_have_the_exact_covariance():
    data = LOOP.sample(100_000, np.random.default_rng(0))
    assert np.array_equal(data, LOOP.sample(100_000, np.random.default_rng(0)))
    exact = LOOP.covariance().matrix
    scale = np.sqrt(np.outer(exact.diagonal(), exact.diagonal()))
    assert np.all(abs(np.cov(data.T) - exact) < 0.02 * scale)


def test_a_drawn_covariance_is_distributed_as_that_of_drawn_rows():
    rng, rows, exact = np.random.default_rng(0), 5, LOOP.covariance().matrix
    wishart_variance = (exact**2 + np.outer(exact.diagonal(), exact.diagonal())) / (rows - 1)
    for draw in (lambda: LOOP.sample_covariance(rows, rng), lambda: Covariance.of(LOOP.sample(rows, rng))):
        drawn = np.array([draw().matrix for _ in range(4000)])
        assert np.all(abs(drawn.mean(axis=0) - exact) < 4 * np.sqrt(wishart_variance / 4000))
        assert np.allclose(drawn.var(axis=0), wishart_variance, rtol=0.15)


def test_partial_correlations_survive_a_gain_that_ruins_the_covariance_matrix():
    back = 1 - 2.0**-30
    scm = system({("A", "B"): 1.0, ("B", "A"): back, ("C", "A"): 1.0, ("B", "D"): 1.0})
    assert np.linalg.cond(scm.covariance().matrix) > 1e15
    # With unit noise the precision matrix is (I − W)(I − W)ᵀ, which needs no inverse.
    rest = np.array([[1, -1, 0, 0], [-Fraction(back), 1, 0, -1], [-1, 0, 1, 0], [0, 0, 0, 1]])
    precision = (rest @ rest.T).astype(float)
    expected = -precision / np.sqrt(np.outer(precision.diagonal(), precision.diagonal()))
    assert np.allclose(scm.covariance().partial_correlations(range(4)), expected, atol=1e-5)


@pytest.mark.parametrize(
    ("attempt", "error", "message"),
    [
        (lambda: system({("A", "B"): 1}, A=0), InputError, "noise of 'A'"),
        (lambda: system({("A", "B"): np.nan}), InputError, "must be finite"),
        (lambda: LinearSCM({("A", "B"): 1}, {"A": 1}), InputError, "two different variables"),
        (lambda: LOOP.intervene("Z"), InputError, "'Z' is not a variable"),
        (lambda: system({("A", "B"): 2, ("B", "A"): 0.5}).covariance(), InputError, "not simple"),
        (lambda: LOOP.sample_covariance(3, None), InputError, "more than 3 samples"),
        (lambda: system({(i, (i + 1) % 30): 2 for i in range(30)}).is_simple(), TooLargeError, "up to 16"),
    ],
)
def test_bad_systems_are_refused(attempt, error, message):
    with pytest.raises(error, match=message):
        attempt()
