from pathlib import Path
from typing import Annotated

import typer

from cycexp_ref.cli.commands.check import (
    DagsOnlyOption,
    EffortOption,
    MaxVerticesOption,
    SeedOption,
    TaskArgument,
    TaskRuleOption,
)
from cycexp_ref.cli.options import JsonOption
from cycexp_ref.cli.output import print_json, progress
from cycexp_ref.runtime.escaping import printable
from cycexp_ref.views.terminal import counted


def command(
    task: TaskArgument,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The JSON file to write.")],
    rule: TaskRuleOption = None,
    effort: EffortOption = "default",
    seed: SeedOption = 0,
    dags_only: DagsOnlyOption = False,
    max_vertices: MaxVerticesOption = None,
    as_json: JsonOption = False,
) -> None:
    """Write test vectors: cases with their right answers, for tests in any language.

    docs/protocol.md describes the file.
    """
    from cycexp_ref.conformance.stages import Scope
    from cycexp_ref.conformance.tasks import task_named
    from cycexp_ref.conformance.vectors import file_text, vectors
    from cycexp_ref.runtime.atomic import check_writable, write_atomically

    chosen = task_named(task, rule)
    check_writable(out)
    with progress("Solving cases") as advance:
        cases = vectors(chosen, Scope(effort, seed, dags_only, max_vertices), advance)
    write_atomically(out, file_text(chosen, cases))
    if as_json:
        print_json({"cases": len(cases)})
    else:
        print(f"Wrote {counted(len(cases), 'case')} to {printable(out)}")
