"""One check from start to verdict."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import takewhile

from cycexp_ref.conformance.cases import Case, Json, from_json
from cycexp_ref.conformance.faults import FATAL, MINOR, NOTES, TITLES, Fault, Kind
from cycexp_ref.conformance.implementation import DidNotStart, Function, Implementation
from cycexp_ref.conformance.shrinking import shrink
from cycexp_ref.conformance.stages import AMOUNTS, Scope, random_cases, requested_cases
from cycexp_ref.conformance.task import Task
from cycexp_ref.runtime.workers import Progress, no_progress
from cycexp_ref.spec.errors import InputError, TooLargeError

# Each hang or death while shrinking costs a wait and a new process.
_RESTARTS = 25


@dataclass
class Stage:
    """How the cases of one stage went. Every case that was tried counts once."""

    name: str
    passed: int = 0
    failed: int = 0
    skipped: int = 0
    vertices: int = 0
    finished: bool = False


@dataclass
class Finding:
    """The smallest case of one kind of fault. There is no case if the implementation did not start."""

    fault: Fault
    case: Case | None
    origin: str
    # Whether it happens as the first case of a fresh process.
    repeats: bool = True
    # Whether the literal spec gives the right answer too.
    confirmed: bool = False


@dataclass
class Check:
    """The settings of a check and, after `run`, its results."""

    task: Task
    function: Function | None = None
    command: str | None = None
    scope: Scope = field(default_factory=Scope)
    timeout: float = 5
    keep_going: bool = False
    strict: bool = False
    only: Mapping[str, Json] | None = None
    stages: list[Stage] = field(default_factory=list, init=False)
    findings: list[Finding] = field(default_factory=list, init=False)
    counts: Counter[Kind] = field(default_factory=Counter, init=False)

    @property
    def failures(self) -> list[Finding]:
        return [finding for finding in self.findings if self._fails(finding.fault.kind)]

    @property
    def passed(self) -> bool:
        return not self.failures

    def run(self, progress: Progress = no_progress) -> "Check":
        self.scope.check(self.task)
        if not 0 < self.timeout < math.inf:
            raise InputError(f"the timeout is a positive number of seconds, not {self.timeout}")
        subject = Implementation(self.task, self.function, self.command, self.timeout)
        try:
            self._search(subject, progress)
            for finding in self.findings:
                self._reduce(subject, finding)
            subject.stop(patience=0.5)
        except DidNotStart as error:
            self.findings.append(Finding(error.fault, None, "the start"))
        finally:
            subject.stop()
        self.findings.sort(key=lambda finding: list(TITLES).index(finding.fault.kind))
        for finding in self.findings:
            finding.confirmed = finding.case is not None and _confirmed(self.task, finding.case)
        return self

    def _fails(self, kind: Kind) -> bool:
        return self.strict or kind not in NOTES

    def _plan(self, progress: Progress) -> Iterator[tuple[str, Iterable[Case]]]:
        """Each stage's name and cases."""
        if self.only is not None:
            yield "given case", [_given_case(self.task, self.only)]
            return
        amount = AMOUNTS[self.scope.effort]
        # The bar gives the small cases as much room as the default's random ones.
        steps = AMOUNTS["default"].batches

        def small() -> Iterator[Case]:
            cases = list(self.task.small_cases(amount.small))
            for done, case in enumerate(cases):
                if done % 64 == 0:
                    progress(100 * steps * done // len(cases), 100 * (steps + amount.batches))
                yield case

        def drawn() -> Iterator[Case]:
            for batch in range(amount.batches):
                progress(100 * (steps + batch), 100 * (steps + amount.batches))
                yield from random_cases(self.task, self.scope, batch)

        yield "hard cases", [hard.case for hard in self.task.hard_cases()]
        yield "small cases", small()
        yield "random cases", drawn()
        if large := list(requested_cases(self.task, self.scope)):
            yield "large cases", large

    def _search(self, subject: Implementation, progress: Progress) -> None:
        for name, cases in self._plan(progress):
            self.stages.append(stage := Stage(name))
            for case, faults in subject.attempts(filter(self.scope.covers, cases)):
                kinds = self._record(faults, case, stage)
                stage.vertices = max(stage.vertices, case.n)
                if "skipped" in kinds:
                    stage.skipped += 1
                elif any(map(self._fails, kinds)):
                    stage.failed += 1
                else:
                    stage.passed += 1
                if kinds & FATAL or (kinds - MINOR and not self.keep_going):
                    return
            stage.finished = True
        if not any(stage.vertices for stage in self.stages):
            raise InputError("no case is within the limits, so there is nothing to check")

    def _origin(self, case: Case, stage: Stage) -> str:
        if stage.name == "hard cases":
            hard = next(hard for hard in self.task.hard_cases() if hard.case == case)
            return f"the hard case {hard.name}, aimed at {hard.catches}"
        drawn = f", on {case.n} vertices, with seed {self.scope.seed}"
        return f"the {stage.name}" + drawn * (stage.name in ("random cases", "large cases"))

    def _record(self, faults: list[Fault], case: Case, stage: Stage) -> set[Kind]:
        for fault in faults:
            if not self.counts[fault.kind]:
                self.findings.append(Finding(fault, case, self._origin(case, stage)))
            self.counts[fault.kind] += 1
        return {fault.kind for fault in faults}

    def _reduce(self, subject: Implementation, finding: Finding) -> None:
        """Shrink the case, then try it in a fresh process, as a regression test would."""
        original, kind = finding.case, finding.fault.kind
        if original is None or self.only is not None:
            return
        restarts = 0

        def shown_by(case: Case, timeout: float | None = None) -> Fault | None:
            nonlocal restarts
            faults = subject.attempt(case, timeout)
            restarts += any(fault.kind in FATAL for fault in faults)
            return next((fault for fault in faults if fault.kind == kind), None)

        def fails(case: Case) -> bool:
            allowed = restarts < _RESTARTS and self.task.admits(case) and self.scope.covers(case)
            # Waiting out each hang would take minutes. The result gets the full time below.
            return allowed and shown_by(case, self.timeout / 5 if kind == "hang" else None) is not None

        smallest = shrink(original, fails)
        if kind not in MINOR | FATAL and (self.keep_going or len(self.stages) == 1):
            # Shrinking can end at a local minimum, so each smaller shape of graph gets a turn.
            shapes = self.task.small_cases(AMOUNTS[self.scope.effort].small, labeled=False)
            n, size = smallest.n, smallest.size
            smaller = (case for case in takewhile(lambda case: case.n <= n, shapes) if case.size < size)
            for case, faults in subject.attempts(filter(self.scope.covers, smaller)):
                if kinds := {fault.kind for fault in faults} & {kind, *FATAL}:
                    smallest = shrink(case, fails) if kind in kinds else smallest
                    break
        for case in dict.fromkeys([smallest, original]):
            subject.stop()
            if fault := shown_by(case):
                finding.fault, finding.case = fault, case
                return
        finding.repeats = False


def _confirmed(task: Task, case: Case) -> bool:
    with suppress(TooLargeError):
        if not task.confirm(case):
            raise RuntimeError(f"a bug in cycexp-ref: its fast and literal answers differ on {case}")
        return True
    return False


def _given_case(task: Task, fields: Mapping[str, Json]) -> Case:
    with suppress(TypeError, KeyError, ValueError, AttributeError):
        case = from_json(fields)
        named = {*case.given, *(v for do in case.experiments for v in do), case.x or 0, case.y or 0}
        if (
            set(fields) == set(task.fields)
            and named | case.mixed_graph.vertices | case.other_graph.vertices == set(range(case.n))
            and len(case.groups) == (0 if {"colors", "sccs"}.isdisjoint(fields) else case.n)
            and task.admits(case)
        ):
            return case
    raise InputError(
        f"{fields!r} is not a valid case of {task.name}, whose keys are {', '.join(task.fields)}"
    )
