"""`check_proofs` accepts the proofs, and nothing that only looks like one."""

import os
import shutil
import subprocess

import pytest

from cycexp_ref.audit import formal
from cycexp_ref.audit.formal import INSTALL, ProofError, check_proofs
from cycexp_ref.formal import sources
from cycexp_ref.runtime.cache import cache_folder
from cycexp_ref.spec.errors import InputError

HONEST = "Theorem same_holds : same.\nProof. intro n. reflexivity. Qed."


def development(folder, proof):
    (folder / "proofs").mkdir(exist_ok=True)
    (folder / "Statements.v").write_text("Definition same := forall n : nat, n = n.\n")
    (folder / "proofs" / "Same.v").write_text(f"From Cycexp Require Import Statements.\n{proof}\n")
    return folder


def builds_left():
    return list(cache_folder().glob("formal-*"))


def test_every_theorem_is_proved():
    before, steps = set(sources.FOLDER.rglob("*")), []
    assert check_proofs(lambda *step: steps.append(step)) == list(sources.theorems())
    assert [done for done, _ in steps] == list(range(1, steps[0][1] + 1))
    assert set(sources.FOLDER.rglob("*")) == before
    assert not builds_left()


@pytest.mark.parametrize(
    ("proof", "message"),
    [
        ("", "no file proves same"),
        ("Theorem same_holds : same.\nProof. exact I. Qed.", "Same.v does not compile"),
        (
            "Axiom given : same.\nTheorem same_holds : same.\nProof. exact given. Qed.",
            "assumptions:(?s:.*)given",
        ),
        ("Definition same := True.\nTheorem same_holds : same.\nProof. exact I. Qed.", "not the one that"),
        (
            "Unset Guard Checking.\nFixpoint loop (n : nat) : same := loop n.\n"
            "Theorem same_holds : same.\nProof. exact (loop 0). Qed.",
            "assumptions:(?s:.*)loop",
        ),
    ],
)
def test_a_false_proof_is_refused(tmp_path, proof, message):
    with pytest.raises(ProofError, match=message):
        check_proofs(folder=development(tmp_path, proof))


def test_an_earlier_run_does_not_vouch_for_an_admitted_proof(tmp_path):
    assert check_proofs(folder=development(tmp_path, HONEST)) == ["same"]
    with pytest.raises(ProofError, match="assumptions"):
        check_proofs(folder=development(tmp_path, "Theorem same_holds : same.\nAdmitted."))


def program_on_path(monkeypatch, folder, name, status):
    (folder / name).write_text(f"#!/bin/sh\nexit {status}\n")
    (folder / name).chmod(0o755)
    monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")


@pytest.mark.parametrize("status", [0, 1])
def test_coqchk_must_say_that_it_checked_each_file(tmp_path, monkeypatch, status):
    program_on_path(monkeypatch, tmp_path, "coqchk", status)
    with pytest.raises(ProofError, match="coqchk does not accept"):
        check_proofs(folder=development(tmp_path, HONEST))


def test_without_coq_it_gives_the_install_line(monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda name: None)
    with pytest.raises(InputError, match=f"needs Coq.*{INSTALL}"):
        check_proofs()


def test_without_mathcomp_it_gives_the_install_line(tmp_path, monkeypatch):
    program_on_path(monkeypatch, tmp_path, "coqc", 1)
    with pytest.raises(InputError, match=f"needs MathComp.*{INSTALL}"):
        check_proofs()


def test_a_cache_that_is_no_folder_is_named(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("CYCEXP_CACHE", str(tmp_path / "file"))
    with pytest.raises(InputError, match="CYCEXP_CACHE"):
        check_proofs()


def test_ctrl_c_leaves_no_process_and_no_folder(tmp_path, monkeypatch):
    (development(tmp_path, HONEST) / "Endless.v").write_text("Goal True. repeat (pose proof I). Qed.\n")
    started = []

    class Noted(subprocess.Popen):
        def __init__(self, *arguments, **options):
            super().__init__(*arguments, **options)
            started.append(self)

    def interrupt(done, total):
        raise KeyboardInterrupt

    monkeypatch.setattr(subprocess, "Popen", Noted)
    monkeypatch.setattr(formal, "cores", lambda: 2)
    with pytest.raises(KeyboardInterrupt):
        check_proofs(interrupt, tmp_path)
    assert [process.returncode for process in started if "Endless.v" in process.args] == [-9]
    assert not builds_left()
