import json
import os
import random
from itertools import permutations
from pathlib import Path

import numpy as np
import pytest

from cycexp_ref import DG, read_graph
from cycexp_ref.samples.scm import LinearSCM

# B, C, D and E all affect each other, so that even lean needs its second stage.
WEIGHTS = {"AB": 0.8, "EF": -0.8} | {x + y: -0.5 for x, y in permutations("BCDE", 2)}
SYSTEM = LinearSCM({tuple(edge): w for edge, w in WEIGHTS.items()}, dict.fromkeys("ABCDEFG", 1.0))
RING = LinearSCM(dict.fromkeys(zip("ABC", "BCA", strict=True), 0.8), dict.fromkeys("ABCDEFG", 1.0))


def lines(data, targets=()):
    return [",".join([*map(repr, row), ";".join(targets)]) for row in data.tolist()]


def measure(targets, rows=500, system=SYSTEM):
    rng = np.random.default_rng([ord(name) for name in targets])
    return lines(system.intervene(*targets).sample(rows, rng) + 5, targets)


def kinds(answer):
    return [warning["kind"] for warning in answer["warnings"]]


@pytest.fixture
def learn(cycexp):
    def run(rows, *options):
        return cycexp("learn", "-", *options, stdin="\n".join(["A,B,C,D,E,F,G,intervened", *rows]))

    return run


@pytest.mark.parametrize("method", ["paper", "lean"])
def test_the_whole_loop_on_a_cyclic_system(learn, method):
    def ask(rows):
        return json.loads(learn(rows, "--method", method, "--json").stdout)

    rows, stages = measure([]), []
    unasked = measure(["A", "G"], system=RING) + measure(["F", "G"], rows=2)
    while (answer := ask(rows))["status"] == "needs":
        stages.append(answer["stage"])
        shuffled = ask(random.Random(0).sample(rows + unasked, len(rows + unasked)))
        assert shuffled | {"warnings": []} == answer | {"unused": [["A", "G"], ["F", "G"]]}
        assert kinds(shuffled) == ["unused"] and "--method pooled" in shuffled["warnings"][0]["message"]
        *early, last = answer["experiments"]
        for targets in early:
            rows += measure(targets)
        assert ask(rows) == answer | {"experiments": [last]}
        rows += measure(last)
    assert stages == [1, 2]
    assert {x + y for x, y in answer["edges"]} == set(WEIGHTS)
    assert len(answer["p_values"]) == len(WEIGHTS) and max(answer["p_values"]) < answer["level"]
    assert ask(rows[::-1] + unasked) | {"warnings": []} == answer | {"unused": [["A", "G"], ["F", "G"]]}

    text = learn(rows + unasked, "--method", method).stdout
    for part in ("A→B  p = ", "Feedback within: {B, C, D, E}", "Without edges: {G}", "{A, G}", "confounders"):
        assert part in text


def test_the_level_is_corrected_unless_that_is_turned_off(learn):
    rows = lines(np.random.default_rng(0).normal(size=(50, 7)))

    def level(*options):
        return json.loads(learn(rows, "--json", "--alpha", "1e-6", *options).stdout)["level"]

    assert level() == pytest.approx(1e-6 / (7 * 6 * 4))
    assert level("--no-correction") == 1e-6


def test_units_do_not_matter(learn):
    data = SYSTEM.sample(300, np.random.default_rng(0))
    units = 10.0 ** np.array([-200, 200, 0, 5, -5, 9, 1])
    assert learn(lines(data * units)).stdout == learn(lines(data)).stdout != ""


@pytest.mark.parametrize(
    ("column", "values", "message"),
    [
        (2, lambda data: 0.1, "column 'C' is constant in the observations"),
        (2, lambda data: data[:, 0], "columns 'A' and 'C' are duplicates"),
        (2, lambda data: 32 + 1.8 * data[:, 5], "columns 'C' and 'F' are duplicates"),
        (6, lambda data: data[:, 0] + data[:, 1], "columns 'A', 'B' and 'G' are linear functions"),
    ],
)
def test_a_useless_column_is_named(learn, column, values, message):
    data = SYSTEM.sample(100, np.random.default_rng(0))
    data[:, column] = values(data)
    result = learn(lines(data))
    assert (result.exit_code, result.stdout) == (2, "") and message in result.stderr


def test_a_badly_run_experiment_is_named(learn):
    rows = measure([])
    targets = max(json.loads(learn(rows, "--json").stdout)["experiments"], key=len)
    i, j = (SYSTEM.vertices.index(name) for name in targets[:2])
    good = SYSTEM.intervene(*targets).sample(200, np.random.default_rng(0))
    fixed, noisy, tied, batched = (good.copy() for _ in range(4))
    noisy[:, i] = np.random.default_rng(1).normal(0, 0.05, 200)
    batched[100:] += 3
    fixed[:, i] = 0
    tied[:, i] += 2 * tied[:, j]
    for data, message in [
        (good[:8], "too few rows"),
        (fixed, "not held fixed"),
        (noisy, "constant up to read noise"),
        (tied, "on its own"),
        (batched, "points to a batch effect"),
    ]:
        result = learn(rows + lines(data, targets), "--json")
        assert result.exit_code == 2 and message in result.stderr and ";".join(targets) in result.stderr


@pytest.mark.parametrize("rows", [[], measure([], rows=8), measure(["A"], rows=20)])
def test_observations_come_first(learn, rows):
    result = learn(rows)
    assert result.exit_code == 2 and "too few rows in the observations" in result.stderr


def test_names_cannot_control_the_terminal(cycexp):
    data = LinearSCM({(0, 1): 1.0}, {0: 1, 1: 1}).sample(50, np.random.default_rng(0))
    result = cycexp("learn", "-", stdin="\n".join(["[red]A,\x1b[2JB,intervened", *lines(data)]))
    assert "  [red]A\n" in result.stdout and "  \\x1b[2JB\n" in result.stdout


# What version 1.0.0 asks of these rows, stage by stage.
RELEASED_PLANS = {
    "paper": [["ACDFG", "BE", "BC", "ADEFG"], ["CDE", "BDE", "BCE", "BCD"]],
    "lean": [["ACEF", "ADF", "BC", "BDE"], ["CDE", "BCE", "BCD"]],
}


@pytest.mark.parametrize("method", RELEASED_PLANS)
def test_a_half_done_table_keeps_its_plan(learn, method):
    rows = measure([])
    for stage in RELEASED_PLANS[method]:
        asked = json.loads(learn(rows, "--method", method, "--json").stdout)["experiments"]
        assert list(map("".join, asked)) == stage
        rows += [row for targets in stage for row in measure(list(targets))]


def finish(learn, method, bench, *options):
    """Observe, and then run whatever is asked for."""
    rows, asked = bench([]), []
    while (answer := json.loads(learn(rows, "--method", method, "--json", *options).stdout))[
        "status"
    ] == "needs":
        asked += answer["experiments"]
        assert len(asked) < 20
        rows += [row for targets in answer["experiments"] for row in bench(targets)]
    return answer, asked


@pytest.mark.parametrize("method", ["paper", "lean", "pooled"])
def test_every_method_warns_of_a_hidden_confounder(learn, method):
    hidden = LinearSCM(
        {**RING.weights, ("H", "A"): 1, ("H", "D"): 1, ("E", "D"): 1}, dict.fromkeys("ABCDEFGH", 1.0)
    )

    def bench(targets):
        rng = np.random.default_rng([ord(name) for name in targets])
        return lines(hidden.intervene(*targets).sample(1000, rng)[:, :7], targets)

    start = bench([]) + bench(["A"]) + bench(["D"])
    answer, _ = finish(learn, method, lambda targets: bench(targets) if targets else start)
    (warning,) = [warning for warning in answer["warnings"] if warning["kind"] == "confounding"]
    assert {"A", "D"} <= set(warning["variables"]) and "hidden confounder" in warning["message"]
    assert ["E", "D"] in warning["edges"]


def test_pooled_keeps_to_what_the_laboratory_can_do(learn):
    options = ("--max-size", 1, "--cannot-target", "A,B")
    answer, asked = finish(learn, "pooled", lambda targets: measure(targets, 2000, RING), *options)
    assert asked == [["C"]] and answer["undecided"] == answer["warnings"] == []
    assert DG(map(tuple, answer["edges"])).edges == RING.graph.edges

    text = learn(measure([], 2000, RING), "--method", "pooled", "--cannot-target", "A,B,C").stdout
    assert (
        "0 edges present" in text and "Undecided: A→B, A→C, B→A" in text and "No allowed experiment" in text
    )


def test_pooled_learns_from_single_targets_in_any_order_and_saves_the_graph(learn, tmp_path):
    chain = LinearSCM({("A", "B"): 0.8, ("B", "C"): 0.8}, RING.noise)
    rows = [row for targets in ("", "A", "B", "C") for row in measure(list(targets), system=chain)]
    result = learn(rows, "--method", "pooled", "--json", "--to", tmp_path / "graph.json")
    answer = json.loads(result.stdout)
    assert answer["status"] == "done" and answer["edges"] == answer["confirmed"] == [["A", "B"], ["B", "C"]]
    assert read_graph(tmp_path / "graph.json") == chain.graph
    assert (
        learn(random.Random(0).sample(rows, len(rows)), "--method", "pooled", "--json").stdout
        == result.stdout
    )


def test_a_plan_is_not_saved_as_a_graph(learn, tmp_path):
    result = learn(measure([]), "--to", tmp_path / "graph.json")
    assert result.exit_code == 0 and "did not write" in result.stderr and not list(tmp_path.iterdir())


def test_the_table_is_not_written_over(cycexp, tmp_path):
    (path := tmp_path / "data.csv").write_text("A,intervened\n")
    result = cycexp("learn", path, "--to", path)
    assert result.exit_code == 2 and "would lose" in result.stderr and path.read_text() == "A,intervened\n"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--max-size", 2), "need --method pooled"),
        (("--method", "pooled", "--max-size", 0), "at least 1"),
        (("--method", "pooled", "--cannot-target", "Z"), "--cannot-target: 'Z'"),
        (("--method", "pooled", "--min-effect", "nan"), "not nan"),
        (("--to", "graph.docx"), "must end in"),
        (("--condition", "drug"), "NAME=TARGETS"),
    ],
)
def test_bad_options_are_refused(learn, options, message):
    result = learn(measure([], 20), *options)
    assert (result.exit_code, result.stdout) == (2, "") and message in result.stderr


@pytest.mark.skipif("CYCEXP_MEASUREMENTS" not in os.environ, reason="needs the table of Sachs et al.")
def test_the_sachs_table_is_read_as_it_is_and_warns(cycexp):
    path = Path(os.environ["CYCEXP_MEASUREMENTS"], "sachs_2005.tsv")
    assert "--condition" in cycexp("learn", path).stderr
    reagents = "aktinhib=akt,g0076=pkc,psitect=pip2,u0126=mek,ly=pip3,pma=pkc,b2camp=pka"
    options = ("learn", path, "--condition", reagents, "--ignore", "cd3_cd28,icam2")
    assert "5,711 of the 7,466 rows are not used" in cycexp(*options).stdout
    answer = json.loads(cycexp(*options, "--method", "pooled", "--json").stdout)
    assert len(answer["vertices"]) == 11 and {"confounding", "intervention", "batch"} <= set(kinds(answer))
