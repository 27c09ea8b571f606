"""What commands print: results on standard output, notes and progress on standard error."""

import json
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING

from cycexp_ref.runtime.escaping import printable_lines
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import in_order
from cycexp_ref.views.terminal import console

if TYPE_CHECKING:
    from rich.text import Text

    from cycexp_ref.runtime.workers import Progress


def note(message: str) -> None:
    print(printable_lines(message), file=sys.stderr)


def show_now(line: "Text") -> None:
    """A line on standard error that stays above a progress bar, which takes over `print` for that."""
    screen = console(stderr=True)
    with screen.capture() as styled:
        screen.print(line, soft_wrap=True)
    print(styled.get(), end="", file=sys.stderr)


def print_json(result: Mapping[str, object]) -> None:
    """One object. A set becomes a list in order, and a graph its `vertices` and `edges`."""
    print(json.dumps(result, default=_plain, allow_nan=False))


def _plain(value: object) -> object:
    if isinstance(value, DG):
        return {"vertices": value.order, "edges": value.edges}
    if isinstance(value, set | frozenset):
        return in_order(value)
    return str(value)


@contextmanager
def progress(description: str) -> Iterator["Progress"]:
    """A progress bar that shows only on a terminal and leaves nothing behind."""
    from rich import progress as bars

    with bars.Progress(
        bars.TextColumn("{task.description}", markup=False),
        bars.BarColumn(),
        bars.TaskProgressColumn(),
        bars.TimeElapsedColumn(),
        console=console(stderr=True),
        transient=True,
        redirect_stdout=False,
        disable=not sys.stderr.isatty(),
    ) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
