"""design, identify and equivalent."""

import json
import os
import subprocess
import sys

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
    for method in ("paper", "lean"):
        first, second = (
            subprocess.check_output([*command, "--method", method], env=os.environ | {"PYTHONHASHSEED": seed})
            for seed in "12"
        )
        assert first == second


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
        (["identify", "A->B", "--rule", "d", "--do", "a"], "nearest"),
        (["equivalent", "A->B", "A->C", "--rule", "d"], "same vertices"),
    ],
)
def test_bad_input(cycexp, arguments, message):
    result = cycexp(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
