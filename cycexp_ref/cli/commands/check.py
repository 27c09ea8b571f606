from typing import Annotated, Literal

import typer

from cycexp_ref.cli.options import JsonOption
from cycexp_ref.cli.output import print_json, progress
from cycexp_ref.spec.arguments import Rule

TaskArgument = Annotated[
    str,
    typer.Argument(
        metavar="TASK",
        help="separation, acyclification, skeleton, equivalence, interventional-equivalence, colored-system, "
        "separating-system, lifted-system, bounded-lifted-system, learner, bounded-learner, "
        "mixed-separation, minimal-separator or adjustment.",
    ),
]
TaskRuleOption = Annotated[
    Rule | None,
    typer.Option("--rule", help="Required, except for acyclification, adjustment and the systems."),
]
EffortOption = Annotated[Literal["quick", "default", "thorough"], typer.Option(help="How many cases.")]
SeedOption = Annotated[int, typer.Option(help="Chooses the random cases.")]
DagsOnlyOption = Annotated[bool, typer.Option("--dags-only", help="Leave out graphs with cycles.")]
MaxVerticesOption = Annotated[int | None, typer.Option(metavar="N", help="Leave out larger cases.")]


def command(
    task: TaskArgument,
    rule: TaskRuleOption = None,
    python: Annotated[
        str | None, typer.Option(metavar="FILE_OR_MODULE:FUNCTION", help="The Python function to test.")
    ] = None,
    shell: Annotated[
        str | None,
        typer.Option("--command", metavar="CMD", help="A program that speaks the JSON-lines protocol."),
    ] = None,
    effort: EffortOption = "default",
    seed: SeedOption = 0,
    dags_only: DagsOnlyOption = False,
    max_vertices: MaxVerticesOption = None,
    timeout: Annotated[float, typer.Option(metavar="SECONDS", help="The time allowed for one case.")] = 5,
    keep_going: Annotated[
        bool, typer.Option("--keep-going", help="Count the failures instead of stopping at the first.")
    ] = False,
    strict: Annotated[
        bool, typer.Option("--strict", help="Also fail on notes: stray prints, valid answers over a bound.")
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Test your implementation against the spec, and get a small counterexample.

    For separation, the function is f(graph: networkx.DiGraph, x, y, given: set) -> bool, true when
    separated, with vertices 0 to n - 1. docs/conformance.md has the other tasks, and docs/protocol.md
    the protocol of --command.
    """
    from cycexp_ref.conformance.checking import Check
    from cycexp_ref.conformance.report import report_json, report_text
    from cycexp_ref.conformance.stages import Scope
    from cycexp_ref.conformance.tasks import task_named

    scope = Scope(effort, seed, dags_only, max_vertices)
    check = Check(task_named(task, rule), python, shell, scope, timeout, keep_going, strict)
    with progress(f"Checking {task}") as advance:
        check.run(advance)
    if as_json:
        print_json(report_json(check))
    else:
        print(report_text(check))
    if not check.passed:
        raise typer.Exit(1)
