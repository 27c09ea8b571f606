import numpy as np
import pytest

from cycexp_ref.samples.covariance import Covariance, critical_correlation, fisher_z, p_value
from cycexp_ref.samples.intervals import critical_t, estimate
from cycexp_ref.samples.laboratory import SampleLaboratory
from cycexp_ref.samples.metrics import accuracy
from cycexp_ref.samples.regression import PooledRegression
from cycexp_ref.samples.scm import LinearSCM
from cycexp_ref.spec.graph import DG


def residual(data, column, given):
    design = np.column_stack([np.ones(len(data)), data[:, given]])
    return data[:, column] - design @ np.linalg.lstsq(design, data[:, column])[0]


@pytest.fixture
def data():
    rng = np.random.default_rng(0)
    return rng.normal(size=(40, 5)) @ rng.normal(size=(5, 5)) + 100


def test_fishers_z():
    # atanh(0.5) = ½ ln 3, and 30 − 2 − 3 = 5².
    assert fisher_z(0.5, 30, 2) == pytest.approx(2.5 * np.log(3))
    assert p_value(1.959964) == p_value(-1.959964) == pytest.approx(0.05)
    assert p_value(fisher_z(1 + 1e-16, 30, 0)) == 0
    assert p_value(fisher_z(critical_correlation(1e-6, 30, 2), 30, 2)) == pytest.approx(1e-6)


@pytest.mark.parametrize("given", [[], [2], [0, 2, 4]])
def test_the_laboratory_correlates_the_residuals_of_regressions(data, given):
    lab = SampleLaboratory(range(5), lambda do: Covariance.of(data))
    correlation = np.corrcoef(residual(data, 3, given), residual(data, 1, given))[0, 1]
    expected = p_value(np.arctanh(correlation) * np.sqrt(40 - len(given) - 3))
    assert lab.p_value(3, 1, frozenset(given), frozenset()) == pytest.approx(expected, rel=1e-6, abs=0)


def test_a_true_independence_is_rejected_at_the_level():
    rng = np.random.default_rng(0)
    chain = LinearSCM({(0, 1): 1.5, (1, 2): 1.5}, dict.fromkeys(range(3), 1.0))
    labs = (
        SampleLaboratory(range(3), lambda do: chain.sample_covariance(15, rng), alpha=0.1)
        for _ in range(2000)
    )
    rejected = [not lab.independent(0, 2, frozenset([1]), frozenset()) for lab in labs]
    assert np.mean(rejected) == pytest.approx(0.1, abs=0.02)


def test_with_its_regressors_as_instruments_a_regression_gives_the_textbook_t(data):
    z = PooledRegression(4, [(Covariance.of(data), [0, 1, 2])]).statistics([0, 1, 2])
    r = np.corrcoef(residual(data, 4, [1, 2]), residual(data, 0, [1, 2]))[0, 1]
    assert z[0] == pytest.approx(abs(r) * np.sqrt((40 - 4) / (1 - r**2)))


def test_instruments_see_through_feedback():
    """2 is a child of 1 and no parent, though an ordinary regression of 1 finds it."""
    scm = LinearSCM({(0, 1): 1.2, (1, 2): 1.3, (2, 0): 1.1}, dict.fromkeys(range(3), 1.0))
    ordinary = PooledRegression(1, [(scm.covariance(), [0, 2])])
    pooled = PooledRegression(1, [(scm.intervene(x).covariance(), [x]) for x in (0, 2)])
    assert list(ordinary.select([0, 2], keep=3, add=5)) == [0, 2]
    assert list(pooled.select([0, 2], keep=3, add=5)) == list(pooled.select([], keep=3, add=5)) == [0]


@pytest.mark.parametrize(
    ("truth", "learned", "expected"),
    [
        ("AB BC CD DA", "AB BC DC", (3, 2 / 3, 1 / 2, 4 / 7)),
        ("AB", "BA", (2, 0, 0, 0)),
        ("", "", (0, 1, 1, 1)),
        ("AB", "", (1, 1, 0, 0)),
        ("", "AB", (1, 0, 1, 0)),
    ],
)
def test_metrics(truth, learned, expected):
    score = accuracy(DG(map(tuple, truth.split())), DG(map(tuple, learned.split())))
    assert (score.shd, score.precision, score.recall, score.f1) == pytest.approx(expected)


@pytest.mark.parametrize(("freedom", "t"), [(1, 6.314), (2, 2.920), (5, 2.015), (10, 1.812), (49, 1.677)])
def test_critical_t_matches_the_tables(freedom, t):
    assert critical_t(freedom) == pytest.approx(t, abs=5e-4)


def test_intervals():
    assert estimate([1, 2, 3]).interval == pytest.approx((2 - 2.920 / 3**0.5, 2 + 2.920 / 3**0.5), abs=1e-3)
    assert estimate([4]).interval is None
