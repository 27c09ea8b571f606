"""Our side of the protocol: put a case to somebody's implementation, and survive whatever it does."""

import json
import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import TypeAlias

from cycexp_ref.conformance.cases import Case, Json
from cycexp_ref.conformance.faults import FATAL, Fault, clipped
from cycexp_ref.conformance.messages import (
    PROTOCOL,
    Malformed,
    consult,
    encode,
    parse_answer,
    parse_line,
    parse_marked_line,
)
from cycexp_ref.conformance.process import Child, Ended, Launch, Program
from cycexp_ref.conformance.task import Task
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.laboratory import Recorder

# A function, or FILE_OR_MODULE:FUNCTION.
Function: TypeAlias = Callable[..., object] | str

_WORKER = (
    "import json, sys; sys.path[:] = json.loads(sys.argv.pop(1));"
    "from cycexp_ref.conformance.worker import serve; serve(sys.argv.pop(1))"
)

_AHEAD = 128


class DidNotStart(Exception):
    """The implementation failed before its first case."""

    def __init__(self, fault: Fault) -> None:
        self.fault = fault


class Implementation:
    """A Python function or a command. Either runs in a child process, which restarts when it has to."""

    def __init__(self, task: Task, function: Function | None, command: str | None, timeout: float) -> None:
        if os.name != "posix":
            raise InputError("checks need Linux, macOS or WSL; test vectors work everywhere")
        self.task, self.timeout = task, timeout
        self._is_python = command is None
        self._launch = _launch(function, command)
        self._child: Child | None = None
        self._number = 0
        self._awaited = 0
        self._stray = ""

    def attempt(self, case: Case, timeout: float | None = None) -> list[Fault]:
        """Everything that is wrong with the implementation's handling of one case."""
        self._send([case])
        return self._collect(case, timeout or self.timeout)

    def attempts(self, cases: Iterable[Case]) -> Iterator[tuple[Case, list[Fault]]]:
        """`attempt` for many cases. Sending them ahead saves most of the cost of switching processes."""
        waiting, done = iter(cases), 0
        while batch := list(islice(waiting, 1 if done < _AHEAD or self.task.has_laboratory else _AHEAD)):
            for position, case in enumerate(batch):
                if position == 0 or self._child is None:
                    self._send(batch[position:])
                yield case, self._collect(case, self.timeout)
            done += len(batch)

    def stop(self, patience: float = 0) -> None:
        """End the process. The next case starts a fresh one."""
        child, self._child, self._stray, self._awaited = self._child, None, "", 0
        if child:
            child.close(patience)

    def _send(self, cases: Sequence[Case]) -> None:
        if self._awaited:
            self.stop()
        child = self._child or self._start()
        numbered = enumerate(cases, self._number + 1)
        child.send("\n".join(encode({"id": number, **self.task.request(case)}) for number, case in numbered))
        self._awaited = len(cases)

    def _collect(self, case: Case, seconds: float) -> list[Fault]:
        assert self._child is not None
        self._number += 1
        self._awaited -= 1
        lab = self.task.laboratory(case)
        try:
            reply = self._converse(self._child, lab, time.monotonic() + seconds)
        except (TimeoutError, Ended, Malformed) as error:
            return [self._abandon(self._child, error, seconds)]
        faults = list(filter(None, [self._judge(case, reply, lab)]))
        if "mutation" in reply:
            faults.append(Fault("mutation", str(reply["mutation"])))
        if self._stray:
            faults.append(Fault("printed", clipped(self._stray.strip())))
            self._stray = ""
        return faults

    def _start(self) -> Child:
        child = self._child = Child(self._launch)
        rule = self.task.rule if self.task.has_rule else None
        greeting = encode({"protocol": PROTOCOL, "task": self.task.name, "rule": rule})
        child.send(greeting)
        # Importing a large library can take a while.
        seconds = max(3 * self.timeout, 120 if self._is_python else 3)
        try:
            reply = self._receive(child, time.monotonic() + seconds)
            if "error" in reply:
                raise InputError(str(reply["error"]))
            if "protocol" not in reply:
                raise Malformed(f"the reply {clipped(encode(reply))} lacks the key 'protocol'")
        except (TimeoutError, Ended, Malformed) as error:
            fault = self._abandon(child, error, seconds)
            if child.status in (126, 127) and not self._is_python:
                raise InputError(f"cannot run the command: {fault.detail}") from None
            detail = (
                f'{fault.detail}\nthe input was {greeting}, and the right reply is {{"protocol":{PROTOCOL}}}'
            )
            raise DidNotStart(fault._replace(detail=detail)) from None
        if reply["protocol"] != PROTOCOL:
            raise InputError(
                f"the command speaks protocol {reply['protocol']!r}, and this is protocol {PROTOCOL}"
            )
        # What a program prints as it starts belongs to no case.
        self._stray = ""
        return child

    def _receive(self, child: Child, deadline: float) -> dict[str, Json]:
        while True:
            line = child.receive(deadline, unhurried=self._awaited > _AHEAD // 4)
            stray, message = (parse_marked_line if self._is_python else parse_line)(line)
            if stray:
                self._stray = (self._stray + clipped(stray) + "\n")[-2000:]
            if message is not None:
                return message

    def _converse(self, child: Child, lab: Recorder | None, deadline: float) -> dict[str, Json]:
        """Answer the implementation's questions until it replies."""
        refused: Malformed | None = None
        while True:
            message = self._receive(child, deadline)
            if message.get("id") != self._number:
                raise Malformed(f"the reply {clipped(encode(_without_id(message)))} lacks the request's id")
            if "ask" not in message:
                return message if refused is None else {"malformed": str(refused)}
            try:
                child.send(encode({"id": self._number, "result": consult(lab, message)}))
            except Malformed as error:
                refused = refused or Malformed(
                    f"a bad question, {clipped(encode(_without_id(message)))}: {error}"
                )
                child.send(encode({"id": self._number, "error": str(error)}))

    def _judge(self, case: Case, reply: dict[str, Json], lab: Recorder | None) -> Fault | None:
        if "error" in reply:
            return Fault("crash", clipped(str(reply["error"]), 2000))
        if "skipped" in reply:
            return Fault("skipped", clipped(str(reply["skipped"])))
        if "malformed" in reply:
            return Fault("malformed", str(reply["malformed"]))
        if "answer" not in reply or (reply["answer"] is None and self.task.shape != "set"):
            return Fault("malformed", f"the reply {clipped(encode(_without_id(reply)))} has no 'answer'")
        try:
            answer = parse_answer(self.task.shape, reply["answer"], case.n)
        except Malformed as error:
            return Fault("malformed", str(error))
        return self.task.judge(case, answer, lab.experiments if lab else [])

    def _abandon(self, child: Child, error: Exception, seconds: float) -> Fault:
        """The conversation cannot go on, so the process is ended."""
        if isinstance(error, TimeoutError):
            hint = "" if self._is_python else "; is standard output flushed after each line?"
            fault = Fault("hang", f"timed out after {seconds:g} s{hint}")
        else:
            fault = Fault("died" if isinstance(error, Ended) else "malformed", str(error))
        lines = [fault.detail]
        if fault.kind in FATAL:
            for label, text in (("printed", self._stray), ("standard error", child.log)):
                lines += [f"{label}: {clipped(line)}" for line in text.strip().splitlines()[-5:]]
        self.stop()
        return fault._replace(detail="\n".join(lines))


def _without_id(message: dict[str, Json]) -> dict[str, Json]:
    return {key: value for key, value in message.items() if key != "id"}


def _launch(function: Function | None, command: str | None) -> Launch:
    if (function is None) == (command is None):
        raise InputError("give one implementation: --python FILE_OR_MODULE:FUNCTION or --command CMD")
    if command is not None:
        if not isinstance(command, str) or not command.strip():
            raise InputError(f"a command is a line for the shell, not {command!r}")
        return Program(["/bin/sh", "-c", command], os.environ)
    if isinstance(function, str):
        # A fixed hash seed makes a function that iterates over sets of strings repeat itself.
        arguments = [sys.executable, "-c", _WORKER, json.dumps(list(map(str, sys.path))), function]
        return Program(arguments, {**os.environ, "PYTHONHASHSEED": "0"})
    if not callable(function):
        raise InputError(f"expected a function or 'FILE_OR_MODULE:FUNCTION', not {function!r}")
    from cycexp_ref.conformance.worker import serve

    return partial(serve, function)
