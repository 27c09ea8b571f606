"""Testing somebody else's implementation against the spec.

>>> import networkx as nx
>>> assert_conforms("separation", nx.is_d_separator, rule="d", dags_only=True, effort="quick")
"""

import warnings
from collections.abc import Callable, Mapping
from typing import Any

from cycexp_ref.conformance.checking import Check
from cycexp_ref.conformance.report import report_text
from cycexp_ref.conformance.stages import Effort, Scope
from cycexp_ref.conformance.tasks import task_named
from cycexp_ref.spec.arguments import Rule

__all__ = ["assert_conforms"]


def assert_conforms(
    task: str,
    function: Callable[..., object] | str | None = None,
    *,
    command: str | None = None,
    rule: Rule | None = None,
    effort: Effort = "default",
    seed: int = 0,
    dags_only: bool = False,
    max_vertices: int | None = None,
    timeout: float = 5,
    keep_going: bool = False,
    strict: bool = False,
    case: Mapping[str, Any] | None = None,
) -> None:
    """Run `cycexp check`. A failure raises AssertionError with the report, and a note is a warning.

    `function` is a callable, which runs in a fork of this process, or "FILE_OR_MODULE:FUNCTION", which
    runs in a new interpreter. `case`, a test vector's `input`, replaces all other cases.
    """
    __tracebackhide__ = True
    scope = Scope(effort, seed, dags_only, max_vertices)
    check = Check(task_named(task, rule), function, command, scope, timeout, keep_going, strict, case).run()
    if not check.passed:
        raise AssertionError(report_text(check))
    if check.findings:
        warnings.warn(report_text(check), stacklevel=2)
