"""Proofs by SAT: what counts as evidence, and what never does."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from threading import Event

import pytest

from cycexp_ref.audit import certificates, proving
from cycexp_ref.audit.findings import Finding
from cycexp_ref.audit.formulas import formulas
from cycexp_ref.audit.proving import Effort, prove
from cycexp_ref.bulk.literals import SOLVER
from cycexp_ref.claims import case, circuits, claim, oracle
from cycexp_ref.claims.catalog import CLAIMS
from cycexp_ref.runtime import extras
from cycexp_ref.spec.separation import is_separated

pytestmark = pytest.mark.skipif(not extras.is_installed("prove"), reason="needs the extra 'prove'")
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")

SMALL = CLAIMS["rules-agree-on-dags"]


def converse_circuit(graph, rule, scope):
    for given in scope.subsets():
        by_d, by_sigma = graph.separations(given, "d"), graph.separations(given, "sigma")
        for x, y in scope.pairs():
            yield graph.algebra.all(circuits.outside(graph, given, x, y), by_d[x][y]), by_sigma[x][y]


@claim("d-implies-sigma", circuit=converse_circuit)
def converse(graph):
    for x, y, given in sorted(oracle.model(graph, "d"), key=repr):
        yield case((x, y, given) in oracle.model(graph, "sigma"), x=x, y=y, given=given)


def attempt(claim, *effort):
    (result,) = prove([Finding(claim, (), None)], Effort(*effort))
    return result, bool(result.faults)


@pytest.fixture
def here(monkeypatch):
    """Solves and checks in this process, which is quicker. A test may replace either step."""
    steps = {"solve": certificates.solve, "check": certificates.check}
    monkeypatch.setattr(proving, "run_apart", lambda words, *_: steps[words[0]](Path(words[1]), *words[2:]))
    return steps


@pytest.fixture
def only_proofs(monkeypatch):
    """Skips the ordinary audit, which must be asked for its own sizes and not for the size of the proofs."""

    def run_audit(claims, vertices, **_):
        assert vertices is None
        return [Finding(each, (), None) for each in claims]

    monkeypatch.setattr("cycexp_ref.audit.runner.run_audit", run_audit)


def test_the_command_certifies_a_claim_and_keeps_its_files(cycexp, only_proofs, tmp_path):
    folder = tmp_path / "new" / "proofs"
    result = cycexp("audit", SMALL.id, "--prove", "--vertices", 7, "--certificates", folder, "--json")
    (entry,) = json.loads(result.stdout)["claims"]
    assert (result.exit_code, entry["verdict"], entry["notes"]) == (0, "holds", [])
    (proved,) = [evidence for evidence in entry["evidence"] if evidence["method"] == "sat"]
    assert (proved["vertices"], proved["certified"]) == (7, True)
    assert sorted(path.suffix for path in folder.iterdir()) == sorted([".cnf", ".drat"] * proved["cases"])
    assert all(map(certificates.check, folder.glob("*.cnf")))


def test_every_circuit_is_certified_on_a_small_size(here):
    standing = [Finding(each, (), None) for each in CLAIMS.values()]
    for finding in prove(standing, Effort(4)):
        expected = [(4, True)] if finding.claim.circuit else []
        assert [(evidence.vertices, evidence.certified) for evidence in finding.evidence] == expected
        assert not finding.notes and not finding.faults


def test_a_damaged_proof_is_rejected(tmp_path):
    path, proof = tmp_path / "lemma-39.cnf", tmp_path / "lemma-39.drat"
    formula = next(formulas(CLAIMS["parents-outside"], 6)).dimacs()
    path.write_text(formula)
    assert certificates.solve(path, SOLVER) == "unsatisfiable" and certificates.check(path)
    steps = proof.read_text().splitlines(keepends=True)
    for damaged in ([], ["0\n"], steps[:200], steps[-20:], ["-1 0\n", *steps], ["x\n", *steps]):
        proof.write_text("".join(damaged))
        assert not certificates.check(path)
    # Nor does a sound proof pass for a formula that has models: here the conclusion is no longer denied.
    proof.write_text("".join(steps))
    path.write_text(formula.rsplit("\n", 2)[0] + "\n1 0\n")
    assert not certificates.check(path)


def test_a_rejected_proof_is_no_evidence_and_fails_the_command(here, cycexp, only_proofs):
    def solve_and_damage(path, solver):
        answer = certificates.solve(path, solver)
        path.with_suffix(".drat").write_text("0\n")
        return answer

    here["solve"] = solve_and_damage
    result = cycexp("audit", SMALL.id, "--prove", "--vertices", 6, "--json")
    (entry,) = json.loads(result.stdout)["claims"]
    assert (result.exit_code, entry["evidence"]) == (1, [])
    assert "REJECTED" in entry["faults"][0]


def test_an_unchecked_proof_is_only_the_solvers_word(here, monkeypatch):
    def too_slow(path):
        raise certificates.UnfinishedError("ran out of time")

    here["check"] = too_slow
    for reason in ("ran out of time", "takes proofs of up to"):
        finding, fault = attempt(SMALL, 5)
        assert [evidence.certified for evidence in finding.evidence] == [False] and not fault
        assert f"only the solver's word, because the checker {reason}" in finding.notes[0]
        monkeypatch.setattr(proving, "LARGEST_PROOF", 1)


def test_a_false_claim_is_refuted_by_its_smallest_graph(here):
    finding, fault = attempt(converse, 6)
    graph, x, y, given = (finding.counterexample[name] for name in ("graph", "x", "y", "given"))
    assert (finding.verdict, len(graph.vertices), fault) == ("refuted", 4, False)
    assert is_separated(graph, x, y, given, rule="d") and not is_separated(graph, x, y, given, rule="sigma")


def test_a_model_that_is_no_counterexample_is_a_fault(here):
    def too_strict(graph, rule, scope):
        yield from CLAIMS["sigma-implies-d"].circuit(graph, rule, scope)
        yield from converse_circuit(graph, rule, scope)

    finding, _ = attempt(replace(CLAIMS["sigma-implies-d"], circuit=too_strict), 4)
    assert (finding.verdict, finding.evidence) == ("holds", ()) and "does not confirm" in finding.faults[0]


def test_a_tautology_is_never_certified(here):
    def tautology(graph, rule, scope):
        for premise, conclusion in CLAIMS["parents-inside"].circuit(graph, rule, scope):
            yield premise, graph.algebra.iff(conclusion, conclusion)

    finding, _ = attempt(replace(CLAIMS["parents-inside"], circuit=tautology), 5)
    assert not finding.evidence and "says less than its predicate" in finding.faults[0]


def test_a_premise_that_nothing_meets_is_no_evidence(here):
    def vacuous(graph, rule, scope):
        yield from SMALL.circuit(graph, rule, scope)
        for x, y in scope.pairs():
            yield graph.algebra.all(graph.is_acyclic, graph.edge[x][y], graph.edge[y][x]), graph.edge[x][y]

    finding, _ = attempt(replace(SMALL, circuit=vacuous), 4)
    assert not finding.evidence and "no case meets the premise" in finding.notes[0]


def test_paths_are_not_listed_on_many_vertices():
    finding, _ = attempt(CLAIMS["open-walks"], 12)
    assert not finding.evidence and "built for up to" in finding.notes[0]


def test_a_step_that_breaks_says_why(tmp_path):
    with pytest.raises(certificates.UnfinishedError, match="FileNotFoundError"):
        certificates.run_apart(["check", str(tmp_path / "absent.cnf")], time.monotonic() + 60, Event())


def solvers_at_work_in(folder):
    """The processes that have loaded the solver for a formula in the folder."""
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            words = (process / "cmdline").read_bytes()
            if b"solve\0" + bytes(folder) in words and "pysolvers" in (process / "maps").read_text():
                found.append(int(process.name))
    return found


def wait_until(condition, seconds):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@on_linux
def test_running_out_of_time_is_no_evidence_and_leaves_nothing(tmp_path):
    finding, fault = attempt(CLAIMS["virtual-edges"], 16, 0.5, tmp_path)
    assert (finding.evidence, fault) == ((), False)
    assert finding.notes == ("SAT on 16 vertices: no evidence, because the solver ran out of time",)
    assert not solvers_at_work_in(tmp_path) and not list(tmp_path.iterdir())


@on_linux
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_the_solver_ends_with_the_command(tmp_path, stop):
    script = (
        "import signal, cycexp_ref.audit.runner as runner, cycexp_ref.cli as cli\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "runner.run_audit = lambda claims, **_: [runner.Finding(claims[0], (), None)]\n"
        "cli.main()"
    )
    words = ["audit", "virtual-edges", "--prove", "--vertices", "14", "--certificates", tmp_path]
    process = subprocess.Popen(
        [sys.executable, "-c", script, *words], stderr=subprocess.PIPE, process_group=0
    )
    try:
        wait_until(lambda: solvers_at_work_in(tmp_path), 120)
        os.killpg(process.pid, stop)
        errors = process.communicate(timeout=60)[1]
    finally:
        process.kill()
    if stop == signal.SIGINT:
        assert (process.returncode, errors.strip()) == (130, b"stopped")
        assert not solvers_at_work_in(tmp_path) and not list(tmp_path.iterdir())
    # Left alone, this solver would run for longer.
    wait_until(lambda: not solvers_at_work_in(tmp_path), 10)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--prove", "--vertices", 1], "at least 2 vertices"),
        (["--prove", "--vertices", 17], "up to 16 vertices"),
        (["--prove", "--time-limit", 0], "positive number of seconds"),
        (["--prove", "--time-limit", "nan"], "positive number of seconds"),
        (["--prove", "--certificates", __file__], "it is a file"),
        (["--prove", "lifted-system"], "no formula for these claims"),
        (["--time-limit", 5], "add --prove"),
        (["--certificates", "proofs"], "add --prove"),
    ],
)
def test_bad_requests_are_refused(cycexp, words, message):
    result = cycexp("audit", *words)
    assert result.exit_code == 2 and message in result.stderr


def test_a_missing_extra_gives_the_install_hint(cycexp, monkeypatch):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    result = cycexp("audit", "--prove")
    assert result.exit_code == 2 and '".[prove]"' in result.stderr


def test_the_checker_works_without_its_native_form(tmp_path):
    path = tmp_path / "small.cnf"
    path.write_text(next(formulas(SMALL, 4)).dimacs())
    assert certificates.solve(path, SOLVER) == "unsatisfiable"
    script = "import sys, pathlib; sys.modules['cdclkit_native'] = None\n"
    script += "from cycexp_ref.audit.certificates import check; print(check(pathlib.Path(sys.argv[1])))"
    assert subprocess.check_output([sys.executable, "-c", script, path], text=True) == "True\n"
