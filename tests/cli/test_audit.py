import json
import os
import subprocess
import sys
from importlib.metadata import version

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


def test_a_lemma_by_its_number_with_a_worked_instance_and_a_dropped_premise(cycexp):
    text = " ".join(cycexp("audit", "Lemma 39", "--vertices", 2).stdout.split())
    assert "parents-outside (5.2, Lemma 39)" in text and "def lemma_39(" in text
    assert "A is no parent of C, and under do({D}) they are independent given {B}" in text
    assert 'Drop "I holds the rest of the SCC", and it fails. In A→B, B⇄C' in text


def test_the_table_gives_places_and_groups_refutations_by_cause(cycexp, monkeypatch):
    from cycexp_ref.audit import runner
    from cycexp_ref.claims.catalog import PAPER

    refuted = [claim for claim in PAPER.values() if claim.repaired_by]
    monkeypatch.setattr(runner, "run_audit", lambda *_, **__: findings)
    findings = [
        runner._finding(claim, plan, {shard: runner.run_shard(shard) for shard in plan})
        for claim in refuted
        for plan in [runner.shards_of(claim)]
    ]
    text = " ".join(cycexp("audit").stdout.split())
    assert "bounded-lifted-system Theorem 46 refuted" in text
    assert text.count("False as printed: Theorem 46") == 1
    assert (
        "8 refuted, from 6 causes (false as printed: 4; needs a reading: 1; a trap for implementers: 1)"
        in text
    )


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_sees_a_verdict_while_the_next_claim_still_runs(tmp_path):
    source = "from cycexp_ref.claims import claim\nclaim('quick')(lambda graph: True)\n"
    (tmp_path / "mine.py").write_text(source + "claim('waits')(lambda graph: bool(input()))")
    ours, theirs = os.openpty()
    command = [sys.executable, "-m", "cycexp_ref", "audit", tmp_path / "mine.py", "--vertices", "2"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=theirs, stderr=theirs) as process:
        os.close(theirs)
        seen = b""
        while b"holds" not in seen and len(seen) < 100_000:
            seen += os.read(ours, 4096)
        assert process.poll() is None and b"quick" in seen
        process.kill()
    os.close(ours)


def test_version(cycexp):
    assert cycexp("--version").stdout == f"cycexp-ref {version('cycexp-ref')}\n"


def proofs_in(result):
    entries = json.loads(result.stdout)["claims"]
    return [each for entry in entries for each in entry["evidence"] if each["method"] == "proof"]


def test_a_plain_audit_names_the_theorem_and_claims_no_proof(cycexp):
    arguments = ["audit", "rules-differ-with-cycles"]
    assert "remark_9_cycles: not checked in this run" in cycexp(*arguments).stdout
    assert proofs_in(cycexp(*arguments, "--json")) == []


def test_a_proof_is_recorded_only_if_coq_checked_it(cycexp, monkeypatch, tmp_path):
    from cycexp_ref.audit import formal

    arguments = ["audit", "rules-differ-with-cycles", "--formal", "--json"]
    monkeypatch.setenv("PATH", str(tmp_path))
    result = cycexp(*arguments)
    assert result.exit_code == 2 and "apt-get install coq" in result.stderr

    monkeypatch.setattr(formal, "check_proofs", lambda progress: ["remark_9_cycles"])
    (proof,) = proofs_in(cycexp(*arguments, "--html", tmp_path / "report.html"))
    assert (proof["vertices"], proof["theorem"]) == (None, "remark_9_cycles")
    assert "Definition remark_9_cycles :=" in (tmp_path / "report.html").read_text(encoding="utf-8")

    monkeypatch.setattr(formal, "check_proofs", lambda progress: ["lemma_39"])
    result = cycexp(*arguments)
    assert (result.exit_code, proofs_in(result)) == (1, [])

    def rejected(progress):
        raise formal.ProofError("the proofs rest on assumptions")

    monkeypatch.setattr(formal, "check_proofs", rejected)
    result = cycexp(*arguments)
    assert (result.exit_code, result.stdout) == (1, "") and "rest on assumptions" in result.stderr
