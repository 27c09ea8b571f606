import json
import random
from itertools import permutations

import numpy as np
import pytest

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
        assert ask(random.Random(0).sample(rows + unasked, len(rows + unasked))) == answer
        *early, last = answer["experiments"]
        for targets in early:
            rows += measure(targets)
        assert ask(rows) == answer | {"experiments": [last]}
        rows += measure(last)
    assert stages == [1, 2]
    assert {x + y for x, y in answer["edges"]} == set(WEIGHTS)
    assert len(answer["p_values"]) == len(WEIGHTS) and max(answer["p_values"]) < answer["level"]
    assert ask(rows[::-1] + unasked) == answer | {"unused": [["A", "G"], ["F", "G"]]}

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
    fixed, tied = good.copy(), good.copy()
    fixed[:, i] = 0
    tied[:, i] += 2 * tied[:, j]
    for data, message in [(good[:8], "too few rows"), (fixed, "not held fixed"), (tied, "on its own")]:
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
