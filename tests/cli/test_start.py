import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[2]

INTERRUPTED = """
import os, pkgutil, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)

class Interrupt:
    def find_spec(name, *_):
        if name == "cycexp_ref.spec.graph":
            signal.raise_signal(signal.SIGINT)

sys.meta_path.insert(0, Interrupt)
pkgutil.resolve_name(sys.argv[1])()
"""


def test_ctrl_c_while_the_package_loads_prints_no_traceback():
    entry = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["scripts"][
        "cycexp"
    ]
    result = subprocess.run(
        [sys.executable, "-c", INTERRUPTED, entry], cwd=ROOT, capture_output=True, text=True
    )
    assert (result.returncode, result.stderr) == (130, "stopped\n")
