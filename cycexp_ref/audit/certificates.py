"""Solving a DIMACS file, and checking its DRAT proof. Each is a process of its own, which can be killed.

The file runs as a script and imports nothing of the project, so the checker sees only the two files.
The solver is CaDiCaL, from python-sat. The checker is dratify, which shares no code with it.
"""

import ctypes
import json
import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from threading import Event
from time import monotonic
from typing import Any

# Checking takes about twelve times a proof's size in memory.
LARGEST_PROOF = 500_000_000


class UnfinishedError(Exception):
    """A step gave no answer. The message says why."""


def solve(formula: Path, solver: str) -> list[int] | str:
    """A model, or "unsatisfiable" with a proof beside the formula, or "vacuous".

    A formula is vacuous if it has no model even without its last clause.
    """
    from pysat.formula import CNF
    from pysat.solvers import Solver

    clauses = CNF(from_file=str(formula)).clauses
    with Solver(name=solver, bootstrap_with=clauses[:-1]) as cases:
        if not cases.solve():
            return "vacuous"
    with Solver(name=solver, bootstrap_with=clauses, with_proof=True) as failures:
        if failures.solve():
            return list(failures.get_model())
        with formula.with_suffix(".drat").open("w", encoding="ascii") as proof:
            proof.writelines(f"{step}\n" for step in failures.get_proof())
    return "unsatisfiable"


def check(formula: Path) -> bool:
    """Whether the proof beside the formula derives the empty clause from it."""
    import dratify

    # The same checker in Rust, which is quicker on long proofs. It has no wheel for Windows.
    with suppress(ImportError):
        import cdclkit_native

        dratify.register_native(cdclkit_native)
    clauses = dratify.parse_dimacs(formula.read_text(encoding="utf-8"))
    try:
        result = dratify.check_proof(clauses, formula.with_suffix(".drat").read_text(encoding="ascii"))
    except ValueError:
        return False
    return bool(result.ok and result.reached_empty)


def run_apart(arguments: list[str], deadline: float, stop: Event) -> Any:
    """The answer of `solve FILE SOLVER` or `check FILE`. The process is gone when this returns."""
    command = [sys.executable, "-P", __file__, str(os.getpid()), str(deadline - monotonic()), *arguments]
    pipe = subprocess.PIPE
    # In a session of its own the process does not see Ctrl-C, which is left to the caller.
    with subprocess.Popen(command, stdout=pipe, stderr=pipe, start_new_session=True) as process:
        try:
            while monotonic() < deadline and not stop.is_set():
                with suppress(subprocess.TimeoutExpired):
                    answer, errors = process.communicate(timeout=0.1)
                    if process.returncode == 0:
                        return json.loads(answer.splitlines()[-1])
                    last = errors.decode(errors="replace").strip().rpartition("\n")[2]
                    raise UnfinishedError(f"failed ({last or 'killed, perhaps for lack of memory'})")
        finally:
            process.kill()
    raise UnfinishedError("ran out of time")


def _end_with(parent: int, seconds: float) -> None:
    """Leave no solver running if the parent is killed: end with it on Linux, and elsewhere in time."""
    if sys.platform == "linux":
        set_parent_death_signal = 1
        ctypes.CDLL(None).prctl(set_parent_death_signal, signal.SIGKILL)
        if os.getppid() != parent:
            sys.exit(1)
    elif sys.platform != "win32":
        signal.alarm(int(min(max(seconds, 0), 1e8)) + 5)


if __name__ == "__main__":
    _parent, _seconds, _step, _file, *_solver = sys.argv[1:]
    _end_with(int(_parent), float(_seconds))
    print(json.dumps(solve(Path(_file), *_solver) if _step == "solve" else check(Path(_file))))
