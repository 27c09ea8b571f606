import json

import pytest

CONJECTURE = '''
from cycexp_ref.claims import claim

@claim("[red]sparse")
def sparse(graph):
    """No graph has more edges than vertices."""
    print("noise")
    return len(graph.edges) <= len(graph.vertices)
'''


def test_a_recorded_refutation_is_no_failure(cycexp):
    result = cycexp("audit", "example-graph-h")
    assert result.exit_code == 0
    for part in ("refuted", "found = {X3, Y2}", "example-graph-h-repaired (holds)", "def example_graph_h("):
        assert part in result.stdout


def test_a_false_conjecture_in_a_file(cycexp, tmp_path):
    (tmp_path / "mine.py").write_text(CONJECTURE)
    result = cycexp("audit", tmp_path / "mine.py", "--json")
    (found,) = json.loads(result.stdout)["claims"]
    assert (result.exit_code, found["verdict"], len(found["counterexample"]["edges"])) == (1, "refuted", 4)
    assert "[red]sparse" in cycexp("audit", tmp_path / "mine.py").stdout


@pytest.mark.parametrize(
    ("source", "message"),
    [("", "states no claim"), ("def (", "SyntaxError"), ("raise SystemExit", "SystemExit")],
)
def test_a_bad_file(cycexp, tmp_path, source, message):
    (tmp_path / "mine.py").write_text(source)
    result = cycexp("audit", tmp_path / "mine.py")
    assert result.exit_code == 2 and message in result.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["lemma"], "no claim 'lemma'"),
        (["--vertices", 7], "--prove"),
        (["--vertices", 0], "at least 2"),
        (["--html", "missing/report.html"], "does not exist"),
    ],
)
def test_bad_input(cycexp, arguments, message):
    result = cycexp("audit", *arguments)
    assert result.exit_code == 2 and message in result.stderr
