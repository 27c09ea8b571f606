from dataclasses import replace

import numpy as np
import pytest

from cycexp_ref.samples.block_model import block_model
from cycexp_ref.samples.measurements import Measurements
from cycexp_ref.samples.pooled import search
from cycexp_ref.samples.pooled.instruments import instrumented, llc
from cycexp_ref.samples.pooled.likelihood import Fit, fitted
from cycexp_ref.samples.pooled.method import learn_pooled
from cycexp_ref.samples.pooled.planning import plan
from cycexp_ref.samples.pooled.pool import Pool
from cycexp_ref.samples.scm import LinearSCM
from cycexp_ref.spec.errors import InputError, TooLargeError
from cycexp_ref.spec.graph import DG


def system(variables, **weights):
    return LinearSCM({tuple(edge): w for edge, w in weights.items()}, dict.fromkeys(variables, 1.0))


# The loop has a gain above 1.
LOOP = system("ABCDE", AB=1.2, BC=-1.1, CA=-1.3, DA=0.7, CE=0.6)


def table(scm, experiments, rows=1000, seed=0):
    rng = np.random.default_rng(seed)
    return Measurements(
        scm.vertices, {frozenset(do): scm.intervene(*do).sample(rows, rng) for do in experiments}
    )


def knockouts(scm, experiments, rows=1000, read_noise=0.0):
    """Every variable has the intercept 2, and a target is held at 0."""
    rng, data = np.random.default_rng(0), {}
    for do in experiments:
        b = np.array(
            [[scm.intervene(*do).weights.get((x, y), 0) for y in scm.vertices] for x in scm.vertices]
        )
        held = np.array([x in do for x in scm.vertices])
        values = (rng.normal(2, 1, (rows, len(b))) * ~held) @ np.linalg.inv(np.eye(len(b)) - b)
        data[frozenset(do)] = np.where(held, read_noise * rng.normal(size=values.shape), values)
    return Measurements(scm.vertices, data)


def true_fit(scm, measured, levels=False):
    pool = replace(Pool.of(measured.variables, measured.rows), levels=levels)
    edges = pool.mask_of(scm.graph.edges)
    return fitted(pool, edges, instrumented(pool, edges))


def kinds(found):
    return {doubt.kind for doubt in found.doubts}


def test_the_deviance_is_that_of_the_gaussian_density_given_the_targets():
    fit = true_fit(LOOP, table(LOOP, ["", "A", "BD"], rows=50), levels=True)
    pool, w, total = fit.pool, fit.w + 0.1 * fit.edges, 0
    intercepts = [
        np.vstack([d for d, f in zip(pool.data, pool.free, strict=True) if f[y]]).mean(0) @ w[y]
        for y in range(5)
    ]
    for data, free in zip(pool.data, pool.free, strict=True):
        solution = np.linalg.inv(w[free][:, free])
        apart = (
            data[:, free] - (np.array(intercepts)[free] - data[:, ~free] @ w[free][:, ~free].T) @ solution.T
        )
        covariance = solution @ solution.T
        total += (apart @ np.linalg.inv(covariance) * apart).sum() + len(data) * np.log(
            np.linalg.det(covariance)
        )
    assert Fit(pool, fit.edges, w).deviance == pytest.approx(total)


def test_a_fit_is_a_maximum_and_the_score_test_foretells_a_refit():
    fit = true_fit(LOOP, table(LOOP, ["", "A", "B"], rows=5000))
    assert all(
        fit.moved(sign * step).deviance > fit.deviance for step in 0.01 * np.eye(10) for sign in (1, -1)
    )
    for y, x in np.argwhere(fit.missing):
        edges = fit.edges.copy()
        edges[y, x] = True
        foretold = fit.additions.weight[y, x] ** 2 / fit.additions.variance[y, x]
        assert fit.deviance - fitted(fit.pool, edges, fit.w).deviance == pytest.approx(
            foretold, rel=0.15, abs=0.1
        )


def test_llc_recovers_the_weights_from_every_single_target():
    measured = table(LOOP, ["", *"ABCDE"], rows=20_000)
    weights, _ = llc(Pool(LOOP.vertices, list(measured.rows), list(measured.rows.values())))
    assert weights == pytest.approx(
        np.array([[LOOP.weights.get((x, y), 0) for x in "ABCDE"] for y in "ABCDE"]), abs=0.08
    )


@pytest.mark.parametrize(
    ("weights", "present", "undecided"),
    [
        ({"AB": 0.8, "BC": 0.8}, "", "AB BA BC CB"),
        ({"AC": 0.8, "BC": 0.8, "CD": 0.8}, "AC BC CD", ""),
        ({"AB": 0.8, "BC": 0.8, "CD": 0.8, "DA": 0.8}, "", "AB AD BA BC CB CD DA DC"),
    ],
)
def test_observation_settles_only_what_equivalent_graphs_share(weights, present, undecided):
    found = learn_pooled(table(system("ABCD", **weights), [""], rows=5000))
    assert sorted(map("".join, found.graph.edges)) == present.split()
    assert list(map("".join, found.undecided)) == undecided.split()


def test_observation_cannot_tell_which_end_of_a_2_cycle_a_parent_enters():
    found = learn_pooled(table(system("ABCD", AB=0.8, BA=-0.6, CA=0.8, DB=0.8), [""], rows=5000))
    assert {"CA", "CB", "DA", "DB"} <= set(map("".join, found.undecided))
    assert set(map("".join, found.graph.edges)) <= {"AB", "BA"}


@pytest.mark.parametrize("seed", [0, 5, 7])
def test_no_verdict_is_wrong_at_any_step_and_the_last_leaves_nothing_open(seed):
    rng = np.random.default_rng(seed)
    graph = block_model(6, 0.3, 6, rng)
    scm = LinearSCM.random(graph, rng)
    experiments, asked = [], [frozenset()]
    while asked:
        found = learn_pooled(table(scm, experiments := experiments + asked, rows=3000, seed=seed))
        assert found.graph.edges <= graph.edges <= found.graph.edges.union(found.undecided)
        asked = plan(found.graph, found.undecided, experiments)
    assert found.graph == graph and len(experiments) <= 5


@pytest.mark.parametrize("read_noise", [0, 0.1])
def test_knockouts_are_enough(read_noise):
    found = learn_pooled(knockouts(LOOP, ["", "B", "D"], read_noise=read_noise))
    assert (found.graph, found.undecided, found.held, found.doubts) == (LOOP.graph, [], ["B", "D"], [])
    assert ("B", "C") in found.confirmed


def test_a_faint_target_that_has_effects_is_not_taken_as_held():
    faint = LinearSCM({("A", "B"): 3.0}, {"A": 0.1, "B": 1})
    rows = table(system("AB", AB=3), [""]).rows | table(faint, ["A"]).rows
    measured = Measurements(("A", "B"), rows)
    assert (measured.faint(frozenset("A")), measured.held(frozenset("A"))) == (["A"], [])


def test_few_rows_settle_no_absence():
    found = learn_pooled(table(system("ABC", AB=0.3), ["", *"ABC"], rows=8))
    assert len(found.undecided) == 6 and plan(found.graph, found.undecided, list(map(frozenset, "ABC"))) == []


def test_nothing_is_known_of_the_causes_of_a_perpetual_target():
    measured = table(LOOP, ["A", "AB"])
    found = learn_pooled(measured)
    assert {(x, "A") for x in "BCDE"} <= set(found.undecided) and ("A", "B") in found.graph.edges
    assert plan(found.graph, found.undecided, measured.rows) == [frozenset()]


def test_an_edge_on_no_cycle_is_settled_by_moving_its_tail():
    assert plan(DG([("A", "C")], ["B"]), [("B", "C")], [frozenset()]) == [frozenset("B")]


def test_a_cycle_that_was_only_targeted_whole_is_still_to_be_cut():
    done = [frozenset(), frozenset("AB"), frozenset("C")]
    (do,) = plan(DG([("A", "B"), ("B", "A")], ["C"]), [("C", "A"), ("C", "B")], done)
    assert len(do & {"A", "B"}) == 1


def test_a_shift_between_batches_is_named_and_fakes_no_edge():
    measured = knockouts(LOOP, ["", "B", "D"])
    measured.rows[frozenset("D")][:, 4] += 0.5
    found = learn_pooled(measured)
    assert found.graph.edges <= LOOP.graph.edges <= found.graph.edges.union(found.undecided)
    assert [(d.kind, d.variables) for d in found.doubts] == [("batch", ["E"])]


def test_batches_inside_an_experiment_are_named_but_sorted_rows_are_not():
    measured = table(LOOP, ["", "B"])
    rows = measured.rows[frozenset()]
    assert not learn_pooled(
        Measurements(LOOP.vertices, measured.rows | {frozenset(): rows[rows[:, 0].argsort()]})
    ).doubts
    rows[500:, 3:] += 2
    assert any(d.kind == "batch" and d.variables == ("D", "E") for d in learn_pooled(measured).doubts)


def test_an_edge_that_curvature_hides_is_pointed_out():
    measured = table(LOOP, ["", "B"])
    for rows in measured.rows.values():
        rows[:, 4] += 0.4 * rows[:, 3] ** 2
    (doubt,) = [doubt for doubt in learn_pooled(measured).doubts if doubt.kind == "nonlinearity"]
    assert doubt.message.startswith("Residuals are curved: E in D")


def test_a_partial_intervention_is_pointed_out():
    chain = system("ABC", AB=1, BC=1)
    rows = table(chain, ["", "A"]).rows | {
        frozenset("B"): table(system("ABC", AB=0.5, BC=1), [""], seed=1).rows[frozenset()]
    }
    assert "intervention" in kinds(learn_pooled(Measurements(chain.vertices, rows)))


def test_noise_that_changes_is_pointed_out():
    louder = LinearSCM(LOOP.weights, LOOP.noise | {"E": 1.5})
    found = learn_pooled(
        Measurements(LOOP.vertices, table(LOOP, [""]).rows | table(louder, ["B"], seed=1).rows)
    )
    assert [(d.kind, d.variables) for d in found.doubts] == [("noise", ["E"])]


def test_skewed_noise_is_no_fault():
    rng, rows = np.random.default_rng(0), {}
    for do in map(frozenset, ["", "B"]):
        b = np.array([[LOOP.intervene(*do).weights.get((x, y), 0) for y in "ABCDE"] for x in "ABCDE"])
        rows[do] = rng.exponential(size=(2000, 5)) @ np.linalg.inv(np.eye(5) - b)
    found = learn_pooled(Measurements(LOOP.vertices, rows))
    assert (found.graph, found.doubts) == (LOOP.graph, [])


def hiding_the_last(scm, experiments):
    rows = table(scm, experiments, rows=3000).rows
    return Measurements(scm.vertices[:-1], {do: data[:, :-1] for do, data in rows.items()})


def test_an_edge_that_a_confounder_fakes_is_not_confirmed():
    found = learn_pooled(hiding_the_last(system("ABCH", AB=1, HB=1, HC=1), ["", "A"]))
    assert ("C", "B") in found.graph.edges and found.confirmed == [("A", "B")]


def test_edges_that_cancel_as_under_confounding_wait_for_the_experiment_that_exposes_it():
    scm, done = system("ABCDH", AB=1, DC=1, HB=1, HC=1), ["", "A", "D"]
    found = learn_pooled(hiding_the_last(scm, done))
    assert found.graph.edges <= scm.graph.edges and not found.doubts
    while asked := plan(found.graph, found.undecided, list(map(frozenset, done))):
        found = learn_pooled(hiding_the_last(scm, done := done + asked))
    assert "confounding" in kinds(found)


def test_a_search_that_is_cut_short_says_so_and_settles_nothing(monkeypatch):
    monkeypatch.setattr(search, "_WORK", 0.002)
    found = learn_pooled(table(LOOP, ["", "B"]))
    assert "search" in kinds(found) and len(found.undecided) == 20


def test_tables_that_cannot_be_fitted_are_refused():
    with pytest.raises(InputError, match="too few rows where 'A' is not a target: found 3"):
        learn_pooled(Measurements(LOOP.vertices, table(LOOP, [""], 3).rows | table(LOOP, ["A"]).rows))
    with pytest.raises(InputError, match="'B' is constant throughout"):
        learn_pooled(knockouts(LOOP, ["B"]))
    with pytest.raises(InputError, match="every variable is a target"):
        learn_pooled(table(LOOP, ["ABCDE"]))
    with pytest.raises(TooLargeError, match="up to 100 variables"):
        learn_pooled(Measurements(tuple(map(str, range(101))), {}))
