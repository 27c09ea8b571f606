import json
import os
import subprocess
import sys
from importlib.resources import files
from pathlib import Path

import jsonschema
import pytest

from cycexp_ref import DG, is_separated
from cycexp_ref.conformance.tasks import TASKS

SCHEMA = json.loads((files("cycexp_ref.conformance") / "vectors.schema.json").read_text())
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)
STORED = Path(__file__).parents[1] / "conformance" / "separation-sigma-v1.json"


@pytest.fixture
def written(cycexp, tmp_path):
    def write(task, *options):
        out = tmp_path / "vectors.json"
        result = cycexp("vectors", task, "--effort", "quick", "--out", out, "--json", *options)
        document = json.loads(out.read_text())
        assert json.loads(result.stdout) == {"cases": len(document["cases"])}
        return document

    return write


@pytest.mark.parametrize("task", TASKS)
def test_every_task_follows_the_schema(written, task):
    document = written(task, "--rule", "sigma", "--max-vertices", 2 if "equivalence" in task else 6)
    cases = document["cases"]
    assert (
        len({case["id"] for case in cases})
        == len({json.dumps(case["input"]) for case in cases})
        == len(cases)
    )
    assert cases[0]["catches"]
    VALIDATOR.validate(document | {"cases": cases[:: 1 + len(cases) // 8]})


@pytest.mark.parametrize("rule", ["d", "sigma"])
def test_answers_are_the_literal_specs(written, rule):
    cases = written("separation", "--rule", rule)["cases"]
    assert {case["expected"] for case in cases if case["group"] == "large"} == {True, False}
    for case in cases:
        n, edges, *query = case["input"].values()
        assert case["expected"] == is_separated(DG(edges, range(n)), *query, rule=rule)


def test_version_1_keeps_its_schema_and_its_ids(written):
    stored = json.loads(STORED.read_text())
    VALIDATOR.validate(stored)
    assert not VALIDATOR.is_valid(stored | {"version": 2})
    now = written("separation", "--rule", "sigma", "--max-vertices", 4)
    assert all(case in now["cases"] for case in stored["cases"])


def test_dags_only_leaves_out_cycles(written):
    cases = written("skeleton", "--rule", "d", "--dags-only")["cases"]
    assert cases and all(DG(case["input"]["edges"]).is_acyclic for case in cases)


def test_the_file_depends_on_the_seed_and_not_on_hashing(written, tmp_path):
    arguments = [
        "vectors",
        "separation",
        "--rule",
        "d",
        "--effort",
        "quick",
        "--out",
        tmp_path / "other.json",
    ]
    environment = os.environ | {"PYTHONHASHSEED": "12345"}
    subprocess.run([sys.executable, "-m", "cycexp_ref", *arguments], env=environment, check=True)
    other = json.loads((tmp_path / "other.json").read_text())
    assert written("separation", "--rule", "d") == other != written("separation", "--rule", "d", "--seed", 1)


def test_bad_input_writes_nothing(cycexp, tmp_path):
    assert "needs a rule" in cycexp("vectors", "separation", "--out", tmp_path / "v.json").stderr
    assert cycexp("vectors", "lifted-system", "--out", tmp_path / "absent" / "v.json").exit_code == 2
    assert not list(tmp_path.iterdir())
