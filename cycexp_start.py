"""The `cycexp` command. It stands outside the package, so that Ctrl-C is caught while that still loads."""

import sys


def main() -> None:
    try:
        from cycexp_ref import cli

        cli.main()
    except KeyboardInterrupt:
        print("stopped", file=sys.stderr)
        sys.exit(130)
