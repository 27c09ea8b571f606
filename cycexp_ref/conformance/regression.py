"""A counterexample as a test to paste."""

import json
import keyword
import os
import sys

from cycexp_ref.conformance.cases import ALIASES, Case
from cycexp_ref.conformance.checking import Check, Finding
from cycexp_ref.conformance.implementation import Function


def regression_test(check: Check, finding: Finding) -> str | None:
    """Plain networkx where one `assert` says it all; otherwise a check of that one case."""
    if finding.case is None or not finding.repeats:
        return None
    imports, name = ([], "") if check.function is None else _reference(check.function)
    if name and check.task.shape == "boolean" and finding.fault.kind in ("wrong", "crash"):
        imports, body = ["import networkx as nx", *imports], _plain(check, finding.case, name)
    else:
        if isinstance(check.function, str):
            imports, name = [], repr(check.function)
        imports = [*imports, "from cycexp_ref.conformance import assert_conforms"]
        body = _replay(check, finding.case, name or f"command={check.command!r}")
    heading = f"def test_{check.task.name.replace('-', '_')}_counterexample():"
    return "\n".join([*imports, "", "", heading, *("    " + line for line in body)])


def _plain(check: Check, case: Case, name: str) -> list[str]:
    lines, arguments = [], []
    for field in check.task.fields[1:]:
        value = getattr(case, ALIASES.get(field, field))
        if field in ("edges", "other"):
            arguments.append(graph := "graph" if field == "edges" else "other")
            lines.append(f"{graph} = nx.empty_graph({case.n}, create_using=nx.DiGraph)")
            lines.append(f"{graph}.add_edges_from({list(value)})")
        elif field == "bidirected":
            arguments.append(str(list(value)))
        elif field == "experiments":
            arguments.append(f"[{', '.join(map(_set, value))}]")
        else:
            arguments.append(_set(value) if field == "given" else str(value))
    return [*lines, f"assert {'' if check.task.solve(case) else 'not '}{name}({', '.join(arguments)})"]


def _replay(check: Check, case: Case, subject: str) -> list[str]:
    options = [f'rule="{check.task.rule}"'] * check.task.has_rule + ["strict=True"] * check.strict
    options += [f"timeout={check.timeout:g}"] * (check.timeout != Check.timeout)
    return [
        f"case = {json.dumps(case.to_json(check.task.fields))}",
        f"assert_conforms({', '.join([json.dumps(check.task.name), subject, *options])}, case=case)",
    ]


def _set(vertices: tuple[int, ...]) -> str:
    return "{" + ", ".join(map(str, vertices)) + "}" if vertices else "set()"


def _reference(function: Function) -> tuple[list[str], str]:
    """The lines that bring the function into a test file, and its name there."""
    if isinstance(function, str):
        where, _, name = function.rpartition(":")
    else:
        where, name = getattr(function, "__module__", ""), getattr(function, "__qualname__", "")
        found: object = sys.modules.get(where)
        for part in name.split("."):
            found = getattr(found, part, None)
        if found != function:
            return ["# `implementation` stands for the function under test."], "implementation"
    first = name.partition(".")[0]
    module = where.removesuffix(".py")
    parts = module.split(".") if module == where else [module]
    if os.sep not in where and all(part.isidentifier() and not keyword.iskeyword(part) for part in parts):
        return [f"from {module} import {first}"], name
    folder = os.path.dirname(where) or "."
    lines = ["import runpy", "import sys", "", f"sys.path.insert(0, {folder!r})"]
    return [*lines, f"{first} = runpy.run_path({where!r})[{first!r}]"], name
