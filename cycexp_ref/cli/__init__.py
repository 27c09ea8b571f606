"""The command line: one thin file per command, which parses, calls and prints."""

import io
import os
import sys


def main() -> None:
    from cycexp_ref.cli.app import app
    from cycexp_ref.runtime.cache import cache_folder

    # Hypothesis would otherwise leave a folder wherever the command runs.
    os.environ.setdefault("HYPOTHESIS_STORAGE_DIRECTORY", str(cache_folder() / "hypothesis"))
    for stream in (sys.stdout, sys.stderr):
        # A terminal that cannot show σ or → still gets its answer.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    app(prog_name="cycexp")
