"""Test vectors: cases with their answers, for projects that want no Python. See vectors.schema.json."""

import hashlib
from collections.abc import Iterator
from itertools import pairwise
from random import Random

from cycexp_ref.conformance.cases import Case, Json
from cycexp_ref.conformance.messages import encode
from cycexp_ref.conformance.stages import AMOUNTS, Effort, Scope, requested_cases, shuffled, thinned
from cycexp_ref.conformance.task import Task
from cycexp_ref.runtime.workers import Progress, no_progress

VERSION = 1

_LARGE_GRAPHS: dict[Effort, int] = {"quick": 10, "default": 100, "thorough": 1000}


def vectors(task: Task, scope: Scope, progress: Progress = no_progress) -> list[dict[str, Json]]:
    """The hard cases, the small ones and some large ones. An input that comes up again is left out."""
    scope.check(task)
    found: dict[Case, dict[str, Json]] = {}
    for name, catches, case in task.hard_cases():
        found.setdefault(case, {"id": name, "group": "hard", "catches": catches})
    small = task.small_cases(AMOUNTS[scope.effort].small, labeled=scope.effort == "thorough")
    for group, cases in (("small", small), ("large", _large_cases(task, scope))):
        for case in cases:
            digest = hashlib.sha256(encode(case.to_json(task.fields)).encode()).hexdigest()
            found.setdefault(case, {"id": digest[:16], "group": group})
    kept = [case for case in found if scope.covers(case)]
    for done, case in enumerate(kept):
        progress(done, len(kept))
        found[case]["input"] = case.to_json(task.fields)
        found[case]["expected" if task.has_one_answer else "example"] = task.solve(case)
        if (bound := task.bound(case)) is not None:
            found[case]["bound"] = bound
    return [found[case] for case in kept]


def file_text(task: Task, cases: list[dict[str, Json]]) -> str:
    """One JSON object, with a line for each case so that two files compare well."""
    rule = task.rule if task.has_rule else None
    header = encode({"format": "cycexp-vectors", "version": VERSION, "task": task.name, "rule": rule})
    return header.removesuffix("}") + ',"cases":[\n' + ",\n".join(map(encode, cases)) + "\n]}\n"


def _large_cases(task: Task, scope: Scope) -> Iterator[Case]:
    """Not from Hypothesis, whose draws change between its releases."""
    most = min(task.largest, scope.max_vertices or task.largest)
    for number in range(_LARGE_GRAPHS[scope.effort]):
        random = Random(f"{scope.seed} {number}")
        base = _pieces(random.randint(min(5, most), most), not (scope.dags_only or task.is_acyclic), random)
        yield from task.some_cases(shuffled(thinned(base), random), random)
    yield from requested_cases(task, scope)


def _pieces(n: int, cyclic: bool, random: Random) -> Case:
    """Directed paths and cycles, with edges from earlier pieces into later ones."""
    edges: list[tuple[int, int]] = []
    start = 0
    while start < n:
        piece = range(start, min(n, start + random.choice([1, 1, 2, 3, 5, 9])))
        closed = cyclic and len(piece) > 1 and random.random() < 0.5
        edges += pairwise([*piece, start] if closed else piece)
        for _ in range(random.choice([0, 1, 2, 2, 3]) if start else 0):
            edges.append((random.randrange(start), random.choice([start, random.choice(piece)])))
        start = piece.stop
    return Case(n, tuple(dict.fromkeys(edges)))
