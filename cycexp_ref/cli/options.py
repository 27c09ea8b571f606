"""The options that several commands share."""

from typing import Annotated, TypeAlias

import typer

from cycexp_ref.spec.arguments import Rule

RuleOption: TypeAlias = Annotated[
    Rule, typer.Option("--rule", help="d for linear or discrete systems; sigma for any simple SCM.")
]
JsonOption: TypeAlias = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
SchedulerOption: TypeAlias = Annotated[
    str | None, typer.Option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
]
DoOption: TypeAlias = Annotated[
    list[str] | None, typer.Option("--do", metavar="A,B", help="One experiment's targets. Repeat for more.")
]
NoObservationOption: TypeAlias = Annotated[
    bool, typer.Option("--no-observation", help="Count only the experiments given by --do.")
]
