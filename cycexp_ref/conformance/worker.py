"""The protocol's other side for a Python function. It runs in the child process."""

import importlib
import inspect
import json
import os
import sys
import traceback
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from pathlib import Path
from types import ModuleType
from typing import Any

from cycexp_ref.conformance import python_values
from cycexp_ref.conformance.cases import Json
from cycexp_ref.conformance.messages import MARK, PROTOCOL, Malformed, encode
from cycexp_ref.conformance.task import Task
from cycexp_ref.conformance.tasks import TASKS
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.skeleton import Skeleton
from cycexp_ref.spec.vertices import Experiment, Vertex


class _Channel:
    """Takes over standard input and output, so that nothing that the function does can garble a message."""

    def __init__(self) -> None:
        self._requests = os.fdopen(os.dup(0), "rb")
        self._replies = os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(1, 2)
        self._log = os.fdopen(2, "w", buffering=1, encoding="utf-8", errors="replace", closefd=False)
        sys.stdout = sys.stderr = self._log

    def exchange(self, message: Json) -> Json:
        """Send a message, if there is one, and return the next. The end of the input ends the process."""
        if not self._log.closed:
            self._log.flush()
        if message is not None:
            self._replies.write(f"{MARK}{encode(message)}\n".encode())
            self._replies.flush()
        if not (line := self._requests.readline()):
            os._exit(0)
        return json.loads(line.decode())


class _RemoteLaboratory:
    """The spec's Laboratory. The graph and the Recorder stay in the parent process."""

    def __init__(self, channel: _Channel, request: Json) -> None:
        self.vertices: tuple[Vertex, ...] = tuple(range(request["n"]))
        self._channel, self._id = channel, request["id"]

    def observable_skeleton(self) -> Skeleton:
        return dict(enumerate(map(frozenset, self._ask("skeleton"))))

    def perform(self, experiments: Iterable[Experiment]) -> None:
        self._ask("perform", experiments=list(map(python_values.numbers, experiments)))

    def independent(
        self, x: Vertex, y: Vertex, given: Iterable[Vertex] = (), do: Iterable[Vertex] = ()
    ) -> bool:
        (x, y), given, do = map(python_values.numbers, ((x, y), given, do))
        return bool(self._ask("independent", x=x, y=y, given=given, do=do))

    def _ask(self, what: str, **details: Json) -> Json:
        reply = self._channel.exchange({"id": self._id, "ask": what, **details})
        if "error" in reply:
            raise InputError(reply["error"])
        return reply["result"]


def serve(target: Callable[..., object] | str) -> None:
    channel = _Channel()
    task = TASKS[channel.exchange(None)["task"]]
    reply: Json = {"protocol": PROTOCOL}
    try:
        function = _load(target) if isinstance(target, str) else target
        _check_signature(function, task)
    except InputError as error:
        reply = {"error": str(error)}
    while True:
        request = channel.exchange(reply)
        reply = {"id": request["id"], **_call(function, task, request, channel)}


def parameters(task: type[Task]) -> Sequence[str]:
    """The names of the arguments of a task's function."""
    names = {"edges": "lab" if task.has_laboratory else "graph", "colors": "coloring"}
    return [names.get(field, field) for field in task.fields[task.name != "separating-system" :]]


def _call(function: Callable[..., object], task: type[Task], request: Json, channel: _Channel) -> Json:
    made = python_values.arguments(request)
    made |= {"n": request["n"], "lab": _RemoteLaboratory(channel, request)}
    used = {name: made[name] for name in _PARAMETERS[task]}
    try:
        reply = {"answer": python_values.to_json(task.shape, function(*used.values()), request["n"])}
    except Malformed as error:
        return {"malformed": str(error)}
    except NotImplementedError as error:
        return {"skipped": repr(error)}
    except BaseException as error:
        return {"error": _trace(error)}
    if change := python_values.mutation(request, used):
        reply["mutation"] = change
    return reply


_PARAMETERS = {task: parameters(task) for task in TASKS.values()}


def _load(target: str) -> Any:
    where, _, name = target.rpartition(":")
    if not where or not name:
        raise InputError(f"expected FILE_OR_MODULE:FUNCTION, such as adapter.py:separated, not {target!r}")
    is_file = where.endswith(".py") or os.sep in where
    if is_file and not Path(where).is_file():
        raise InputError(f"cannot load {where}: there is no such file")
    sys.path[:0] = [str(Path(where).resolve().parent)] * is_file + [os.getcwd()]
    try:
        module = _run_file(where) if is_file else importlib.import_module(where)
    except BaseException as error:
        raise InputError(f"cannot load {where}: {_trace(error)}") from None
    try:
        return reduce(getattr, name.split("."), module)
    except AttributeError:
        own = [n for n, f in vars(module).items() if getattr(f, "__module__", None) == module.__name__]
        raise InputError(f"{where} has no {name!r}; it defines: {', '.join(own) or 'no function'}") from None


def _run_file(path: str) -> ModuleType:
    stem = Path(path).stem
    name = f"{stem}_under_test" if stem in sys.modules else stem
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = os.path.abspath(path)
    exec(compile(Path(path).read_bytes(), path, "exec", dont_inherit=True), vars(module))
    return module


def _check_signature(function: Any, task: type[Task]) -> None:
    wanted = f"the task {task.name} calls f({', '.join(parameters(task))})"
    if not callable(function):
        raise InputError(f"{wanted}, but a {type(function).__name__} is not a function")
    try:
        inspect.signature(function, follow_wrapped=False).bind(*parameters(task))
    except TypeError as error:
        raise InputError(f"{wanted}, which does not fit this function: {error}") from None
    except ValueError:
        pass  # A compiled function may have no signature.


def _trace(error: BaseException) -> str:
    """The exception, and the last few of the function's own frames."""
    ours = str(Path(__file__).parent)
    frames = [f for f in traceback.extract_tb(error.__traceback__) if not f.filename.startswith((ours, "<"))]
    places = [f"  at {Path(f.filename).name}:{f.lineno}, in {f.name}: {f.line}" for f in frames[-3:]]
    return "\n".join([f"{type(error).__name__}: {error}", *places])
