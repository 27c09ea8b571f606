"""The commands, gathered, with one way to fail."""

from collections.abc import Callable
from functools import wraps
from importlib import import_module
from typing import Annotated, Any

import typer

from cycexp_ref.cli.output import note
from cycexp_ref.spec.errors import InputError

COMMANDS = (
    *("audit", "design", "identify", "equivalent", "explain", "explore", "separate", "show"),
    *("check", "vectors", "learn", "simulate"),
)

app = typer.Typer(add_completion=False, no_args_is_help=True, rich_markup_mode=None)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"cycexp-ref {version('cycexp-ref')}")
        raise typer.Exit


@app.callback()
def cycexp(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version and exit."),
    ] = False,
) -> None:
    """Separation and experiment design on directed graphs with cycles.

    Exit status: 0 when the command did its job, 1 when a check failed, 2 for bad input.
    """


def _guarded(command: Callable[..., None]) -> Callable[..., None]:
    @wraps(command)
    def run(**arguments: Any) -> None:
        try:
            command(**arguments)
        except InputError as error:
            note(f"error: {error}")
            raise typer.Exit(2) from None
        except KeyboardInterrupt:
            note("stopped")
            raise typer.Exit(130) from None

    return run


for _name in COMMANDS:
    app.command(_name)(_guarded(import_module(f"cycexp_ref.cli.commands.{_name}").command))
