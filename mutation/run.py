"""Mutation testing of the spec: `make mutation`, or `make mutation MODULES="graph bounds"`.

cosmic-ray's operators each make one small change to a module of cycexp_ref/spec/. The module's own file in
tests/spec/ must then fail. A mutant that passes must be listed, with a reason, in survivors.toml. The
run fails on any other survivor, and on an entry that no longer matches one.

Everything happens in a temporary copy. Each mutant runs in a fork of this process, which has pytest
loaded already: cosmic-ray's own runner starts an interpreter each time, which costs more than the tests.
"""

import gc
import importlib
import math
import os
import re
import resource
import shutil
import signal
import sys
import tempfile
import tomllib
from collections import Counter
from collections.abc import Iterator
from contextlib import chdir
from pathlib import Path
from typing import NamedTuple

import pytest
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator, operator_names

HERE = Path(__file__).resolve().parent
SPEC, TESTS = Path("cycexp_ref/spec"), Path("tests/spec")
PYTEST = ["-xq", "--assert=plain", "--tb=no", "--import-mode=importlib", "-p", "no:cacheprovider"]
MEMORY_LIMIT = 1 << 30

# What became of a mutant. One that fails on import, mostly by a syntax error, says nothing of the tests.
FAILED, BROKEN, ENDLESS = "failed a test", "failed on import", "ran too long"
EQUIVALENT, TUNING, SURVIVED = "equivalent", "tuning", "survived"


class Change(NamedTuple):
    """A mutant, named by its text so that the name outlasts edits elsewhere."""

    module: str
    before: str
    after: str

    def __str__(self) -> str:
        return f"{self.module}.py\n  - {self.before}\n  + {self.after}"


def mutants(module: str, source: str) -> Iterator[tuple[Change, str]]:
    """Every mutant of each operator that needs no configuration, which is cosmic-ray's default set."""
    nodes, lines = list(ast_nodes(get_ast(source))), _lines(source)
    for operator in (kind() for kind in map(get_operator, operator_names()) if not kind.arguments()):
        for occurrence in range(sum(1 for node in nodes for _ in operator.mutation_positions(node))):
            mutated = mutate_code(source, operator, occurrence)
            pairs = zip(lines, _lines(mutated), strict=True)
            yield Change(module, *next((old, new) for old, new in pairs if old != new)), mutated


def _lines(source: str) -> list[str]:
    """The lines of code, without layout. A decorator joins what it decorates, which tells it from others."""
    joined = re.sub(r"(?m)^( *@.*)\n", r"\1 ", source)
    return [" ".join(line.split()) for line in joined.splitlines() if line.strip()[:1] not in ("", "#")]


def run_tests(module: str, source: str, cpu_seconds: int) -> tuple[str, float]:
    """Put this source in the module's place, and run its tests. Gives the outcome and the CPU time."""
    path = SPEC / f"{module}.py"
    original = path.read_bytes()
    path.write_text(source, encoding="utf-8")
    child = os.fork()
    if child == 0:
        status: int = pytest.ExitCode.INTERNAL_ERROR
        try:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_CPU, (cpu_seconds, cpu_seconds + 1))
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_LIMIT, MEMORY_LIMIT))
            status = pytest.main([*PYTEST, str(TESTS / f"test_{module}.py")])
        finally:
            os._exit(status)
    _, waited, usage = os.wait4(child, 0)
    path.write_bytes(original)
    outcomes = {
        pytest.ExitCode.OK: SURVIVED,
        pytest.ExitCode.TESTS_FAILED: FAILED,
        pytest.ExitCode.INTERRUPTED: BROKEN,
        -signal.SIGXCPU: ENDLESS,
    }
    code = os.waitstatus_to_exitcode(waited)
    if code not in outcomes:
        sys.exit(f"pytest ended with status {code} on {TESTS}/test_{module}.py, which is no verdict")
    return outcomes[code], usage.ru_utime + usage.ru_stime


def check(module: str) -> tuple[Counter[str], bool]:
    """The outcomes of one module's mutants, and whether its survivors are exactly the listed ones."""
    source = (SPEC / f"{module}.py").read_text(encoding="utf-8")
    outcome, seconds = run_tests(module, source, 120)
    if outcome != SURVIVED:
        sys.exit(f"{TESTS}/test_{module}.py fails before any mutation")
    if run_tests(module, "raise ImportError", 120)[0] == SURVIVED:
        sys.exit(f"{TESTS}/test_{module}.py does not import the copy of {module}.py")

    outcomes: Counter[str] = Counter()
    equivalent, tuning = listed_survivors(module)
    unused_lines = set(tuning)
    for change, mutated in mutants(module, source):
        outcome, _ = run_tests(module, mutated, math.ceil(3 + 4 * seconds))
        # An entry excuses one survivor, because the same line can stand twice in a module.
        if outcome == SURVIVED and change in equivalent:
            outcome = EQUIVALENT
            equivalent.remove(change)
        elif outcome == SURVIVED and change.before in tuning:
            outcome = TUNING
            unused_lines.discard(change.before)
        elif outcome in (SURVIVED, ENDLESS):
            print(f"{outcome}: {change}", flush=True)
        outcomes[outcome] += 1
    stale = equivalent + [Change(module, line, "(any)") for line in sorted(unused_lines)]
    for change in stale:
        print(f"listed, but no such mutant survives: {change}")
    return outcomes, not outcomes[SURVIVED] and not stale


def listed_survivors(module: str) -> tuple[list[Change], list[str]]:
    """The equivalent mutants, and the lines that hold only a cache or a limit. Each needs a reason."""
    file = tomllib.loads((HERE / "survivors.toml").read_text(encoding="utf-8"))
    equivalent, tuning = (
        [entry for entry in file.get(kind, {}).get(module, []) if entry.get("reason")]
        for kind in (EQUIVALENT, TUNING)
    )
    changes = [Change(module, entry["line"], after) for entry in equivalent for after in entry["mutants"]]
    return changes, [entry["line"] for entry in tuning]


def summary(name: str, outcomes: Counter[str]) -> str:
    kinds = (FAILED, BROKEN, ENDLESS, EQUIVALENT, TUNING, SURVIVED)
    return f"{name:15}{outcomes.total():5} mutants: " + ", ".join(f"{outcomes[k]} {k}" for k in kinds)


def main(chosen: list[str]) -> int:
    modules = sorted(path.stem for path in (HERE.parent / SPEC).glob("[!_]*.py"))
    if unknown := set(chosen).difference(modules):
        sys.exit(f"the spec has no module {min(unknown)!r}: it has {', '.join(modules)}")

    # Two mutants of the same length, written within a second, would share a cached file.
    sys.dont_write_bytecode = True
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    # Each of its threads would take address space from MEMORY_LIMIT.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    for library in "networkx", "numpy":
        importlib.import_module(library)
    gc.freeze()

    total: Counter[str] = Counter()
    passed = True
    with tempfile.TemporaryDirectory() as copy, chdir(copy):
        for folder in (SPEC, TESTS):
            shutil.copytree(HERE.parent / folder, folder, ignore=shutil.ignore_patterns("__pycache__"))
        # The real __init__.py imports the other layers, which are not in the copy.
        for empty in (SPEC.parent / "__init__.py", Path("pytest.ini")):
            empty.touch()
        sys.path.insert(0, copy)
        for module in chosen or modules:
            outcomes, as_listed = check(module)
            print(summary(module, outcomes), flush=True)
            total += outcomes
            passed &= as_listed
    print(summary("all", total))
    killed = total[FAILED] + total[ENDLESS]
    print(f"killed {killed} of the {total.total() - total[BROKEN]} mutants that import")
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
