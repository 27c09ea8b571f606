import csv
import json

import pytest

from cycexp_ref.runtime.workers import workers
from cycexp_ref.samples.study import FIGURES, Grid, Study
from cycexp_ref.views.study_plots import study_figure

SMALL = ("simulate", "--n", 8, "--block", 4, "--runs", 4)


@pytest.fixture
def simulate(cycexp):
    return lambda *options: json.loads(cycexp(*options, "--json").stdout)


def test_lean_beats_the_baseline_at_its_smallest_setting(simulate):
    result = simulate(
        "simulate", "--n", 20, "--block", 5, "--runs", 10, "--seed", 1, "--method", "paper,lean"
    )
    paper, lean = result["points"]
    assert (paper["samples"], paper["p"], paper["level"]) == (4000, pytest.approx(0.14979, abs=1e-5), 0.01)
    assert paper["f1"] > 0.94 and lean["f1"] > 0.995 and lean["experiments"] < 6.8
    assert paper["f1_low"] < paper["f1"] < paper["f1_high"]
    assert result["f1"] == pytest.approx((paper["f1"] + lean["f1"]) / 2)


def test_a_graph_without_edges_is_learned_perfectly(simulate):
    result = simulate(*SMALL, "--p", 0, "--alpha", 1e-9)
    assert (result["f1"], result["shd_per_vertex"], result["experiments"]) == (1, 0, 0)


def test_finding_nothing_misses_every_edge(simulate):
    result = simulate("simulate", "--n", 3, "--block", 1, "--p", 1, "--samples", 5, "--alpha", 1e-90)
    assert (result["f1"], result["shd_per_vertex"]) == (0, 1)


def test_a_point_depends_on_the_seed_and_not_on_the_other_points(simulate):
    alone = simulate(*SMALL, "--samples", 50)["points"]
    assert simulate(*SMALL, "--samples", "90,50")["points"][1:] == alone
    assert simulate(*SMALL, "--samples", 50, "--seed", 1)["f1"] != alone[0]["f1"]


def test_workers_give_the_same_result():
    study = Study(Grid([6, 9], [3], samples=[100]).settings(["paper", "lean"]), runs=3)
    with workers() as executor:
        assert study.run(executor) == study.run()


def test_a_cluster_gives_the_same_result(simulate):
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **options) as cluster:
        assert simulate(*SMALL, "--scheduler", cluster.scheduler_address) == simulate(*SMALL)


def test_the_table_the_csv_and_the_json_agree(cycexp, simulate, tmp_path):
    (point,) = simulate(*SMALL)["points"]
    text = cycexp(*SMALL, "--csv", tmp_path / "out.csv").stdout
    assert f"{point['f1']:.3f} ± {point['f1_high'] - point['f1']:.3f}" in text
    rows = csv.DictReader((tmp_path / "out.csv").read_text().splitlines())
    assert list(rows) == [{"version": "1"} | {key: str(value) for key, value in point.items()}]


def test_a_single_run_has_no_interval(simulate, cycexp):
    assert simulate(*SMALL, "--runs", 1)["points"][0]["f1_low"] is None
    assert "±" not in cycexp(*SMALL, "--runs", 1).stdout


def test_the_figures_have_the_papers_settings():
    assert all(s.samples == 200 * s.n for s in FIGURES["size"].settings(["paper"]))
    size = [(s.n, s.block) for s in FIGURES["size"].settings(["paper"])]
    assert size == [(10 * k, tenths * k) for tenths in (4, 7, 10) for k in range(1, 11)]
    density = {(s.n, s.block, s.samples) for s in FIGURES["density"].settings(["paper"])}
    assert density == {(50, 25, 5000), (50, 25, 10000), (50, 25, 20000)}


def test_a_plot_has_a_curve_for_each_block_size():
    pytest.importorskip("matplotlib")
    grid = Grid([6, 4], [1, 3])
    study = Study(grid.settings(["paper"]), runs=2)
    points = study.run()
    curves = study_figure(grid, study, points).axes[0].containers
    assert [curve.get_label() for curve in curves] == ["b = 1", "b = 3"]
    expected = sorted([p.setting.n, p.experiments.mean] for p in points if p.setting.block == 3)
    assert curves[1].lines[0].get_xydata().tolist() == expected


def test_a_curve_of_figure_6a_follows_a_share_of_n():
    pytest.importorskip("matplotlib")
    grid = FIGURES["size"]._replace(n=[5, 10])
    study = Study(grid.settings(["paper"]), runs=1)
    curves = study_figure(grid, study, study.run()).axes[0].containers
    assert [(c.get_label(), len(c.lines[0].get_xdata())) for c in curves] == [
        ("b = 0.4n", 2),
        ("b = 0.7n", 2),
        ("b = n", 2),
    ]


def test_the_size_of_the_experiments_is_counted(simulate):
    # One edge needs two colors, and each end is then a target once.
    result = simulate("simulate", "--n", 2, "--block", 1, "--p", 1, "--runs", 2, "--alpha", 1e-6)
    assert (result["experiments"], result["largest"], result["total_targets"]) == (2, 1, 2)


def test_given_values_replace_those_of_a_figure(simulate, tmp_path):
    pytest.importorskip("matplotlib")
    result = simulate("simulate", "--figure", "density", "--n", 4, "--runs", 1, "--plot", tmp_path / "a.png")
    assert len(result["points"]) == 18 and (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--n", ""), "give --n and --block"),
        (("--n", 0), "n = 0"),
        (("--n", 10**6), "up to 500 vertices"),
        (("--n", 10**400), "up to 500 vertices"),
        (("--n", "8.5"), "--n takes whole numbers"),
        (("--samples", "20,000"), "without grouping"),
        (("--samples", 9), "need from 10"),
        (("--block", 0), "b = 0"),
        (("--p", "nan"), "p = nan"),
        (("--alpha", 1), "alpha = 1"),
        (("--runs", 0), "runs = 0"),
        (("--runs", 10**9), "CPU hours"),
        (("--seed", -1), "seed = -1"),
        (("--method", "optimal"), "not 'optimal'"),
        (("--csv", "no/such/folder.csv"), "does not exist"),
        (("--plot", "figure.txt"), "plot"),
        (("--n", 120, "--block", 1, "--p", 1, "--runs", 1), "lower p or n"),
    ],
)
def test_bad_options_are_refused(cycexp, options, message):
    result = cycexp(*SMALL, *options)
    assert (result.exit_code, result.stdout) == (2, "") and message in result.stderr
