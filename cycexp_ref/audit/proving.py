"""Adds proofs by SAT to an audit's findings: solve each claim's formulas, then check the proofs."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event
from time import monotonic
from typing import Any, NamedTuple
from urllib.parse import quote

from cycexp_ref.audit.certificates import LARGEST_PROOF, UnfinishedError, run_apart
from cycexp_ref.audit.checks import confirmed, shrunk
from cycexp_ref.audit.findings import Evidence, Finding
from cycexp_ref.audit.formulas import Formula, formulas
from cycexp_ref.audit.guards import check_circuit
from cycexp_ref.bulk.literals import SOLVER
from cycexp_ref.claims.cases import FaultError
from cycexp_ref.claims.catalog import CLAIMS
from cycexp_ref.claims.model import Claim
from cycexp_ref.runtime.extras import require
from cycexp_ref.runtime.workers import Progress, cores, no_progress, run_jobs
from cycexp_ref.spec.errors import InputError, TooLargeError
from cycexp_ref.spec.graph import DG

DEFAULT_SECONDS = 600
VERTEX_LIMIT = 16

SCOPE = "all labeled graphs, as a circuit"


class Effort(NamedTuple):
    """The size of graph, or None for each claim's default; each claim's time; where to keep the files."""

    vertices: int | None = None
    seconds: float = DEFAULT_SECONDS
    folder: Path | None = None


def prepare(claims: Sequence[Claim], effort: Effort) -> None:
    """Refuse what cannot be done before any work is spent, and make the folder."""
    require("prove", "--prove")
    if not any(claim.circuit for claim in claims):
        provable = ", ".join(claim.id for claim in CLAIMS.values() if claim.circuit)
        raise InputError(f"--prove has no formula for these claims; it has them for {provable}")
    if effort.vertices is not None and effort.vertices < 2:
        raise InputError(f"a claim needs graphs of at least 2 vertices to speak of, not {effort.vertices}")
    if effort.vertices is not None and effort.vertices > VERTEX_LIMIT:
        raise TooLargeError(
            f"formulas are built for up to {VERTEX_LIMIT} vertices, not {effort.vertices:,}: "
            "the audit samples larger graphs without --prove"
        )
    if not 0 < effort.seconds < float("inf"):
        raise InputError(f"a time limit is a positive number of seconds, not {effort.seconds:g}")
    if effort.folder:
        try:
            effort.folder.mkdir(parents=True, exist_ok=True)
            TemporaryDirectory(dir=effort.folder).cleanup()
        except OSError as error:
            reason = "it is a file" if effort.folder.is_file() else error.strerror
            raise InputError(f"cannot keep certificates in {effort.folder}: {reason}") from None


def prove(findings: Sequence[Finding], effort: Effort, progress: Progress = no_progress) -> list[Finding]:
    """Try each claim that has a circuit and still stands, one claim to a core."""
    prepare([finding.claim for finding in findings], effort)
    attempts = list(findings)
    standing = [i for i, found in enumerate(findings) if found.claim.circuit and found.counterexample is None]
    # A smaller default marks a slower claim.
    standing.sort(key=lambda i: findings[i].claim.sat_vertices)
    stop = Event()
    # Files are made beside their destination, so that each arrives whole.
    with TemporaryDirectory(prefix=".cycexp-", dir=effort.folder) as scratch:
        pool = ThreadPoolExecutor(cores())
        try:
            jobs = [_Prover(findings[i], effort, Path(scratch), stop) for i in standing]
            for position, attempt in run_jobs(_Prover.attempt, jobs, pool, progress):
                attempts[standing[position]] = attempt
        except OSError as error:
            raise InputError(f"cannot write formulas and proofs in {scratch}: {error.strerror}") from None
        finally:
            stop.set()
            pool.shutdown(cancel_futures=True)
    return attempts


class _Prover:
    """The work on one claim."""

    def __init__(self, finding: Finding, effort: Effort, scratch: Path, stop: Event) -> None:
        self._finding, self._claim = finding, finding.claim
        self._effort, self._scratch, self._stop = effort, scratch, stop
        self._n = effort.vertices or self._claim.sat_vertices
        self._deadline = 0.0
        self._unsatisfiable: list[Path] = []

    def attempt(self) -> Finding:
        if self._n > (limit := self._claim.sat_limit):
            return self._noted(f"no evidence, because its formula is built for up to {limit} vertices")
        self._deadline = monotonic() + self._effort.seconds
        try:
            check_circuit(self._claim, 3)
            return self._solve_all()
        except FaultError as fault:
            return replace(self._finding, faults=tuple(dict.fromkeys([*self._finding.faults, str(fault)])))
        except UnfinishedError as error:
            return self._noted(f"no evidence, because the solver {error}")
        finally:
            for path in (file for each in self._unsatisfiable for file in (each.with_suffix(".drat"), each)):
                if self._effort.folder:
                    path.replace(self._effort.folder / path.name)
                else:
                    path.unlink()

    def _solve_all(self) -> Finding:
        for formula in formulas(self._claim, self._n):
            path, answer = self._solve(formula)
            if answer == "vacuous":
                return self._noted(f"no evidence, because no case meets the premise of {formula.name}")
            if answer != "unsatisfiable":
                return self._refute(formula.graph_in(answer))
            self._unsatisfiable.append(path)
        return self._check_all()

    def _solve(self, formula: Formula) -> tuple[Path, Any]:
        path = self._scratch / f"{quote(formula.name, safe='')}.cnf"
        path.write_text(formula.dimacs(), encoding="utf-8")
        return path, run_apart(["solve", str(path), SOLVER], self._deadline, self._stop)

    def _check_all(self) -> Finding:
        evidence = Evidence("sat", self._n, len(self._unsatisfiable), SCOPE, certified=False)
        try:
            for path in self._unsatisfiable:
                if path.with_suffix(".drat").stat().st_size > LARGEST_PROOF:
                    raise UnfinishedError(f"takes proofs of up to {LARGEST_PROOF // 10**6} MB")
                if not run_apart(["check", str(path)], self._deadline, self._stop):
                    raise FaultError(f"the proof of {path.stem} is REJECTED")
        except UnfinishedError as error:
            return self._noted(f"only the solver's word, because the checker {error}", evidence)
        return self._with(replace(evidence, certified=True))

    def _refute(self, graph: DG) -> Finding:
        """A model is only a lead. The verdict changes if the predicate and the literal spec confirm it."""
        smaller = (f for n in range(2, self._n) for f in formulas(self._claim, n))
        with suppress(UnfinishedError):
            for formula in smaller:
                if isinstance(answer := self._solve(formula)[1], list):
                    graph = formula.graph_in(answer)
                    break
        counterexample = confirmed(self._claim, shrunk(self._claim, graph))
        found = Evidence("sat", len(graph.order), 1, "a model that the spec confirms", certified=False)
        return replace(self._with(found), counterexample=counterexample)

    def _with(self, *evidence: Evidence) -> Finding:
        return replace(self._finding, evidence=(*self._finding.evidence, *evidence))

    def _noted(self, note: str, *evidence: Evidence) -> Finding:
        notes = (*self._finding.notes, f"SAT on {self._n} vertices: {note}")
        return replace(self._with(*evidence), notes=notes)
