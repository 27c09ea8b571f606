"""design, identify and equivalent."""

import json
import os
import subprocess
import sys
from itertools import pairwise

import pytest


@pytest.mark.parametrize("rule", ["d", "sigma"])
@pytest.mark.parametrize("limit", [[], ["--max-size", 5]])
def test_design_recovers_a_dream_network(cycexp, networks, rule, limit):
    result = json.loads(
        cycexp("design", networks / "dream4_size10_3.tsv", "--rule", rule, *limit, "--json").stdout
    )
    assert result["recovered"] is True
    assert 6 <= len(result["experiments"]) <= result["upper_bound"]
    assert max(map(len, result["experiments"])) <= (5 if limit else 9)


def test_design_prints_the_stages_and_the_bounds(cycexp):
    text = cycexp("design", "[red]->b->[red]", "--rule", "d").stdout
    for part in ("Stage 1", "Stage 2", "do {[red]}", "+ ζ = 4", "2 experiments", "was recovered"):
        assert part in text


def test_design_is_the_same_whatever_the_hash_seed():
    command = [
        sys.executable,
        "-m",
        "cycexp_ref",
        "design",
        "paper:three-rings",
        "--rule",
        "sigma",
        "--trace",
    ]
    for method in ("paper", "lean", "adaptive"):
        first, second = (
            subprocess.check_output([*command, "--method", method], env=os.environ | {"PYTHONHASHSEED": seed})
            for seed in "12"
        )
        assert first == second


def test_adaptive_traces_what_each_experiment_settled(cycexp):
    command = ["design", "[red]->b->c->[red]", "--rule", "d", "--method", "adaptive", "--trace"]
    result = json.loads(cycexp(*command, "--json").stdout)
    rounds = result["trace"]["rounds"]
    assert [step["do"] for step in rounds] == [[], *result["experiments"]]
    assert sorted(edge for step in rounds for edge in step["certain"]) == [
        ["[red]", "b"],
        ["b", "c"],
        ["c", "[red]"],
    ]
    for before, step in pairwise(rounds):
        assert before["undecided"] - step["undecided"] == len(step["certain"]) + len(step["impossible"])
    assert result["recovered"] and result["undecided"] == [] and result["twin"] is None
    assert result["total_targets"] == sum(map(len, result["experiments"]))
    text = cycexp(*command).stdout
    assert "Round 1: do {" in text and "[red]→b" in text and f"{result['total_targets']} in total" in text


@pytest.mark.parametrize("method", ["adaptive", "verify"])
def test_constraints_leave_edges_undecided_and_are_not_refused(cycexp, method):
    command = ["design", "A->B", "--rule", "d", "--method", method, "--cannot-target", "B"]
    result = cycexp(*command, "--json")
    found = json.loads(result.stdout)
    assert (result.exit_code, found["recovered"], found["experiments"]) == (0, False, [["A"]])
    assert found["undecided"] == [["B", "A"]] and found["twin"] == [["A", "B"], ["B", "A"]]
    assert "1 edge undecided" in cycexp(*command).stdout


def test_verify_gives_its_lower_bound(cycexp):
    command = ["design", "paper:triangle", "--rule", "d", "--method", "verify"]
    found = json.loads(cycexp(*command, "--json").stdout)
    # Theorem 24 is about this graph, and needs three.
    assert 2 <= found["fewest_possible"] <= len(found["experiments"]) == 3
    assert "no design for this graph has fewer than" in cycexp(*command).stdout


def test_identify_gives_the_status_of_each_edge(cycexp):
    command = ["identify", "A->B, C", "--rule", "d", "--do", "A", "--edges"]
    found = json.loads(cycexp(*command, "--json").stdout)
    assert (found["certain"], found["undecided"], found["exact"]) == ([["A", "B"]], [["B", "A"]], True)
    assert "Impossible (4)" in cycexp(*command).stdout


def test_the_edges_are_given_when_the_search_for_a_twin_runs_out_of_time(cycexp, monkeypatch):
    monkeypatch.setattr("cycexp_ref.fast.identification.SEARCH_SECONDS", -1)
    result = cycexp("identify", "A->B", "--rule", "d", "--edges", "--json")
    found = json.loads(result.stdout)
    assert (result.exit_code, found["identified"], len(found["undecided"])) == (2, None, 2)
    assert "may or may not be identified" in result.stderr


def test_identify_draws_the_essential_graph(cycexp, tmp_path):
    pytest.importorskip("pygraphviz")
    source, picture = tmp_path / "g.csv", tmp_path / "essential.svg"
    source.write_text("source,target\n<b>,B\nB,C\nD,E\n")
    assert cycexp("identify", source, "--rule", "d", "--do", "<b>", "--draw", picture).exit_code == 0
    text = picture.read_text()
    # B→<b> is undecided, and D→E shares one line with its reverse.
    assert text.count('class="edge"') == 4 and text.count("stroke-dasharray") == 2
    assert "&lt;b&gt;" in text and "<b>" not in text


def test_identify(cycexp):
    singles = ["identify", "paper:triangle", "--rule", "d", "--do", "X", "--do", "Y", "--do", "Z", "--json"]
    result = cycexp(*singles)
    assert result.exit_code == 0
    assert json.loads(result.stdout)["identified"] is False and len(json.loads(result.stdout)["twin"]) == 5
    pairs = [
        "identify",
        "paper:triangle",
        "--rule",
        "d",
        "--do",
        "X,Y",
        "--do",
        "Y,Z",
        "--do",
        "X,Z",
        "--json",
    ]
    assert json.loads(cycexp(*pairs).stdout) == {"identified": True, "twin": None}


def test_identify_counts_observation_unless_told_otherwise(cycexp):
    command = ["identify", "A->B", "--rule", "d", "--do", "B"]
    assert cycexp(*command).stdout.startswith("Identified")
    assert cycexp(*command, "--no-observation").stdout.startswith("Not identified")


def test_equivalent(cycexp):
    command = ["equivalent", "A->B", "B->A", "--rule", "sigma"]
    assert json.loads(cycexp(*command, "--json").stdout) == {"equivalent": True, "witness": None}
    witness = json.loads(cycexp(*command, "--do", "A", "--json").stdout)["witness"]
    assert witness == {"do": ["A"], "x": "A", "y": "B", "given": [], "separated_in_first": False}
    assert "in the second graph, but not in the first" in cycexp(*command, "--do", "A").stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["design", "paper:yeast"], "--rule"),
        (["design", "paper:yeast", "--rule", "d", "--max-size", 2], "size 3"),
        (["design", "paper:yeast", "--rule", "d", "--method", "optimal"], "up to 5 vertices"),
        (["design", "A->B", "--rule", "d", "--cannot-target", "A"], "'adaptive' and 'verify'"),
        (["design", "A->B", "--rule", "d", "--method", "verify", "--trace"], "runs no test"),
        (["identify", "A->B", "--rule", "d", "--draw", "essential.pdf"], ".svg or .png"),
        (["identify", "A->B", "--rule", "d", "--do", "a"], "nearest"),
        (["equivalent", "A->B", "A->C", "--rule", "d"], "same vertices"),
    ],
)
def test_bad_input(cycexp, arguments, message):
    result = cycexp(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
