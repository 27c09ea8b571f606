"""The command line: one thin file per command, which parses, calls and prints."""

import io
import sys


def main() -> None:
    from cycexp_ref.cli.app import app

    for stream in (sys.stdout, sys.stderr):
        # A terminal that cannot show σ or → still gets its answer.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    app(prog_name="cycexp")
