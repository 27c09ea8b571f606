"""`cycexp explore`."""

import sys
from threading import Thread
from typing import TYPE_CHECKING, Annotated

import typer

from cycexp_ref.cli.graph_input import FormatOption, GraphArgument, TransposeOption, load_mixed_graph
from cycexp_ref.cli.options import JsonOption
from cycexp_ref.cli.output import note, print_json
from cycexp_ref.mixed.graph import as_mixed
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.figures import FIGURES
from cycexp_ref.views.terminal import set_text

if TYPE_CHECKING:
    from cycexp_ref.explorer.server import Server
    from cycexp_ref.explorer.state import State

# A fixed port keeps saved addresses working.
USUAL_PORT = 8354


def command(
    graph: GraphArgument = "paper:virtual-edge",
    port: Annotated[
        int | None,
        typer.Option(
            min=0, max=65535, metavar="N", help=f"Serve on this port, not {USUAL_PORT}; 0 is any free one."
        ),
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
    file_format: FormatOption = None,
    transpose: TransposeOption = False,
    as_json: JsonOption = False,
) -> None:
    """Open a page on which to learn separation and experiment design by clicking."""
    import webbrowser

    from cycexp_ref.explorer.state import State, arrow_text, check_size, read_text

    mixed = load_mixed_graph(graph, file_format, transpose)
    check_size(mixed)
    if mixed.latent:
        note(f"note: the explorer shows latent vertices as observed: {set_text(mixed.latent)}")
    figures = {as_mixed(figure): f"paper:{name}" for name, figure in FIGURES.items()}
    text = figures.get(mixed) or arrow_text(mixed)
    # Text that the page would refuse is refused here.
    read_text(text)
    with _listening(State(text), port) as server:
        print_json({"url": server.url}) if as_json else print(server.url)
        sys.stdout.flush()
        note("The explorer runs until you press Ctrl-C.")
        if not no_browser:
            # Some browsers keep their caller waiting until they close.
            Thread(target=webbrowser.open, args=[server.url], daemon=True).start()
        server.serve_forever()


def _listening(start: "State", port: int | None) -> "Server":
    from cycexp_ref.explorer.server import Server

    try:
        return Server(start, USUAL_PORT if port is None else port)
    except OSError as error:
        if port is not None:
            raise InputError(f"cannot serve on port {port} ({error.strerror}): give another --port") from None
    note(f"note: port {USUAL_PORT} is taken, so a saved address needs its port changed to the one below")
    return _listening(start, 0)
