"""A child process that is spoken to in lines, and that never outlives its parent."""

import os
import select
import signal
import sys
import time
import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple, TypeAlias

# Of what the child logs, only the end is kept. A line that is longer than any answer is cut.
_LOG_LIMIT = 1 << 16
_LINE_LIMIT = 1 << 24


class Program(NamedTuple):
    """An executable's path with its arguments, and its environment."""

    arguments: Sequence[str]
    environment: Mapping[str, str]


# A function runs in a fork, so it can be a lambda or a closure.
Launch: TypeAlias = Program | Callable[[], None]


class Ended(Exception):
    """The child will send nothing more. The message says how it ended."""


class Child:
    """The child joins the process group of a guard, which kills the group once our end of a pipe closes.

    That holds even if this process is killed outright, and it covers whatever the child starts.
    """

    def __init__(self, launch: Launch) -> None:
        (guard_in, self._lifeline), (stdin, self._requests) = os.pipe(), os.pipe()
        (self._replies, stdout), (self._logs, stderr) = os.pipe(), os.pipe()
        self._ours = [self._lifeline, self._requests, self._replies, self._logs]
        guard = Program(["/bin/sh", "-c", "read line; kill -s KILL 0"], {})
        self._guard = _spawn(guard, [guard_in], group=0)
        streams = [stdin, stdout, stderr]
        if isinstance(launch, Program):
            self._pid = _spawn(launch, streams, self._guard)
        else:
            self._pid = _fork(launch, streams, self._guard, self._ours)
        for descriptor in (guard_in, *streams):
            os.close(descriptor)
        os.set_blocking(self._requests, False)
        self._poll = select.poll()
        self._poll.register(self._replies, select.POLLIN)
        self._poll.register(self._logs, select.POLLIN)
        self._unsent = self._unread = self._log = b""
        self._silent = False
        self.status: int | None = None

    def send(self, line: str) -> None:
        self._unsent += line.encode() + b"\n"
        self._flush()

    def receive(self, deadline: float, *, unhurried: bool = False) -> str:
        """The next line of standard output. Raises TimeoutError at the deadline, or Ended.

        If many lines are due, `unhurried` lets them gather, so that we are not woken for each.
        """
        while time.monotonic() < deadline:
            if b"\n" in self._unread or len(self._unread) > _LINE_LIMIT or (self._silent and self._unread):
                line, _, self._unread = self._unread.partition(b"\n")
                return line.decode(errors="replace")
            if self._silent:
                raise Ended(self._ending())
            if unhurried:
                time.sleep(0.001)
            # A process that the child started can hold the pipe open after the child is gone.
            if not self._read() and self._has_exited() and not self._read():
                self._silent = True
        raise TimeoutError

    @property
    def log(self) -> str:
        """The end of what came on standard error."""
        return self._log.decode(errors="replace")

    def close(self, patience: float = 0) -> None:
        """Close the child's input, give it so many seconds to end, then kill its group."""
        try:
            os.close(self._ours.pop(1))
            self._wait(patience)
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._guard, signal.SIGKILL)
            for descriptor in self._ours:
                os.close(descriptor)
            if self.status is None:
                # The child may have left the group.
                os.kill(self._pid, signal.SIGKILL)
                os.waitpid(self._pid, 0)
            os.waitpid(self._guard, 0)

    def _flush(self) -> None:
        # A child that does not read must not block us, and one that has gone is noticed in `receive`.
        with suppress(BlockingIOError, BrokenPipeError):
            self._unsent = self._unsent[os.write(self._requests, self._unsent) :]

    def _read(self) -> bool:
        """Take in what arrives within a moment, and say whether anything came on standard output."""
        if self._unsent:
            self._flush()
        ready = [descriptor for descriptor, _ in self._poll.poll(50)]
        for descriptor in ready:
            if not (data := os.read(descriptor, 1 << 16)):
                self._poll.unregister(descriptor)
            if descriptor == self._logs:
                self._log = (self._log + data)[-_LOG_LIMIT:]
            else:
                self._unread += data
                self._silent = not data
        return self._replies in ready

    def _has_exited(self) -> bool:
        if self.status is None:
            pid, status = os.waitpid(self._pid, os.WNOHANG)
            self.status = os.waitstatus_to_exitcode(status) if pid else None
        return self.status is not None

    def _wait(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while not self._has_exited() and time.monotonic() < deadline:
            time.sleep(0.002)

    def _ending(self) -> str:
        self._wait(2)
        self._read()
        if self.status is None:
            return "it closed its standard output"
        if self.status < 0:
            return f"it was killed by signal {-self.status} ({signal.strsignal(-self.status)})"
        return f"it exited with status {self.status}"


def _spawn(program: Program, streams: Sequence[int], group: int) -> int:
    return os.posix_spawn(
        program.arguments[0],
        list(program.arguments),
        program.environment,
        file_actions=[(os.POSIX_SPAWN_DUP2, stream, number) for number, stream in enumerate(streams)],
        setpgroup=group,
        setsigdef=[signal.SIGPIPE],
    )


def _fork(function: Callable[[], None], streams: Sequence[int], group: int, unwanted: Sequence[int]) -> int:
    for stream in (sys.stdout, sys.stderr):
        stream.flush()
    with warnings.catch_warnings():
        # Test runners and numpy keep idle threads, of which newer Pythons warn at every fork.
        warnings.simplefilter("ignore", DeprecationWarning)
        pid = os.fork()
    if pid:
        return pid
    try:
        os.setpgid(0, group)
        for number, descriptor in enumerate(streams):
            os.dup2(descriptor, number)
        for descriptor in (*unwanted, *streams):
            os.close(descriptor)
        function()
        os._exit(0)
    finally:
        os._exit(1)
