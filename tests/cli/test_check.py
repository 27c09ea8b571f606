import json

import pytest

from cycexp_ref.conformance import assert_conforms
from cycexp_ref.conformance.tasks import TASKS

ADAPTER = """
import networkx as nx

print("loading")

def right(graph, x, y, given):
    print("thinking")
    return nx.is_d_separator(graph, x, y, given)

def blind(graph, x, y, given):
    return not nx.has_path(nx.restricted_view(nx.Graph(graph), given, []), x, y)
"""


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    (tmp_path / "adapter.py").write_text(ADAPTER)
    (tmp_path / "broken.py").write_text("import no_such_library")
    monkeypatch.chdir(tmp_path)


def test_a_pass_prints_one_object(cycexp):
    options = ["--dags-only", "--effort", "quick", "--max-vertices", 3, "--json"]
    result = cycexp("check", "separation", "--rule", "d", "--python", "adapter:right", *options)
    report = json.loads(result.stdout)
    assert (result.exit_code, report["passed"], report["counterexample"]) == (0, True, None)
    assert report["cases"] > report["stages"][1]["passed"] == 3 + 25 * 6
    assert [(finding["kind"], finding["detail"]) for finding in report["findings"]] == [
        ("printed", "thinking")
    ]


def test_a_failure_gives_the_report_that_pytest_gives(cycexp):
    result = cycexp("check", "separation", "--rule", "sigma", "--python", "adapter.py:blind")
    assert result.exit_code == 1
    for line in (
        "graph      0→2, 1→2",
        "query      0 and 1 given {}",
        "right      separated (confirmed by the literal spec)",
        "0 → 2 ← 1 is blocked: 2 is a collider",
        "from adapter import blind",
        "assert blind(graph, 0, 1, set())",
    ):
        assert line in result.stdout
    with pytest.raises(AssertionError) as caught:
        assert_conforms("separation", "adapter.py:blind", rule="sigma")
    assert str(caught.value) + "\n" == result.stdout


def test_a_counterexample_as_json(cycexp):
    report = json.loads(cycexp("check", "skeleton", "--rule", "d", "--command", "cat", "--json").stdout)
    assert (report["passed"], report["counterexample"]) == (False, {"vertices": [0], "edges": []})
    assert "command='cat'" in report["regression_test"]


def test_a_command_that_never_starts_fails(cycexp):
    result = cycexp("check", "skeleton", "--rule", "d", "--command", "false")
    assert result.exit_code == 1 and "The process died, before any case" in result.stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["separation", "--python", "adapter.py:right"], "needs a rule"),
        (["seperation", "--rule", "d", "--command", "cat"], "the tasks are separation"),
        (["acyclification", "--rule", "d", "--command", "cat"], "σ only"),
        (["lifted-system", "--dags-only", "--command", "cat"], "takes no graph"),
        (["lifted-system", "--max-vertices", 0, "--command", "cat"], "at least 2"),
        (["lifted-system"], "give one implementation"),
        (["lifted-system", "--python", "a:b", "--command", "cat"], "give one implementation"),
        (["lifted-system", "--python", "adapter.py"], "FILE_OR_MODULE:FUNCTION"),
        (["lifted-system", "--python", "absent.py:f"], "no such file"),
        (["lifted-system", "--python", "broken.py:f"], "No module named 'no_such_library'"),
        (["lifted-system", "--python", "adapter.py:f"], "it defines: right, blind"),
        (["lifted-system", "--python", "adapter.py:right"], "calls f(sccs)"),
        (["lifted-system", "--command", "./absent"], "cannot run the command"),
        (["lifted-system", "--command", """echo '{"protocol":2}'"""], "speaks protocol 2"),
    ],
)
def test_bad_input(cycexp, arguments, words):
    result = cycexp("check", *arguments)
    assert (result.exit_code, result.stdout) == (2, "") and words in result.stderr


def test_the_help_names_every_task(cycexp):
    text = "".join(cycexp("check", "--help").stdout.split())
    assert all(name in text for name in TASKS)
