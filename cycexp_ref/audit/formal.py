"""Checking the proofs of `cycexp_ref.formal` with Coq.

A theorem counts as checked after three steps: its sources compile, its proof has exactly the type that
Statements.v gives and rests on no axiom, and the separate checker `coqchk` accepts every compiled file of
ours. Each run builds in a new folder, so nothing left by an earlier run can pass for a proof.
"""

import shutil
import subprocess
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from graphlib import TopologicalSorter
from pathlib import Path
from tempfile import TemporaryDirectory

from cycexp_ref.formal import sources
from cycexp_ref.runtime.cache import cache_folder
from cycexp_ref.runtime.workers import Progress, cores, no_progress
from cycexp_ref.spec.errors import InputError

INSTALL = "sudo apt-get install coq libcoq-mathcomp-ssreflect libcoq-mathcomp-zify"

_LIBRARY = ("-Q", ".", sources.LIBRARY)
_NO_AXIOMS = "Closed under the global context"


class ProofError(InputError):
    """Coq did not accept the proofs. The message has the step and Coq's own words."""


def check_proofs(progress: Progress = no_progress, folder: Path = sources.FOLDER) -> list[str]:
    """The names of all the theorems, once every one is checked. If any is not, this raises."""
    theorems = sources.theorems(folder)
    files = [file.relative_to(folder) for file in sources.files(folder)]
    proofs = {name: found.proof.relative_to(folder) for name, found in theorems.items() if found.proof}
    if unproved := [name for name in theorems if name not in proofs]:
        raise ProofError(f"no file proves {', '.join(unproved)}")
    steps = len(files) + 2
    with _build_folder() as build:
        _require_coq(build)
        for file in files:
            (build / file).parent.mkdir(exist_ok=True)
            shutil.copyfile(folder / file, build / file)
        compile_files(build, files, lambda done, _: progress(done, steps))
        _check_assumptions(build, proofs)
        progress(steps - 1, steps)
        _check_again(build, files)
        progress(steps, steps)
    return list(theorems)


def require_coq() -> None:
    """Refuse at once, with the install line, if the proofs cannot be checked on this machine."""
    with _build_folder() as build:
        _require_coq(build)


def compile_files(build: Path, files: Sequence[Path], progress: Progress = no_progress) -> None:
    """Compile the files of a folder on every core, each after those that it requires."""
    by_stem = {file.stem: file for file in files}
    order = TopologicalSorter(
        {file: [by_stem[stem] for stem in sources.imports(build / file) if stem in by_stem] for file in files}
    )
    order.prepare()
    ready: list[Path] = []
    running: dict[Path, subprocess.Popen[bytes]] = {}
    done = 0
    try:
        while order.is_active():
            ready += order.get_ready()
            while ready and len(running) < cores():
                file = ready.pop(0)
                with (build / file).with_suffix(".log").open("wb") as log:
                    running[file] = subprocess.Popen(_coqc(file), cwd=build, stdout=log, stderr=log)
            time.sleep(0.01)
            for file in [file for file, process in running.items() if process.poll() is not None]:
                if running.pop(file).returncode:
                    said = (build / file).with_suffix(".log").read_text("utf-8", "replace")
                    raise _rejected(f"{file} does not compile", said)
                order.done(file)
                done += 1
                progress(done, len(files))
    finally:
        for process in running.values():
            process.kill()
            process.wait()


@contextmanager
def _build_folder() -> Iterator[Path]:
    try:
        cache_folder().mkdir(parents=True, exist_ok=True)
        made = TemporaryDirectory(prefix="formal-", dir=cache_folder())
    except OSError as error:
        raise InputError(
            f"cannot build the proofs in {cache_folder()}: {error.strerror}. CYCEXP_CACHE chooses the folder"
        ) from None
    with made as name:
        yield Path(name)


def _require_coq(build: Path) -> None:
    if not (shutil.which("coqc") and shutil.which("coqchk")):
        raise InputError(f"checking the proofs needs Coq. On Debian, run `{INSTALL}`")
    (build / "Probe.v").write_text("From mathcomp Require fingraph zify.\n")
    if _run(build, _coqc(Path("Probe.v"))).returncode:
        raise InputError(f"checking the proofs needs MathComp and its zify. On Debian, run `{INSTALL}`")


def _check_assumptions(build: Path, proofs: Mapping[str, Path]) -> None:
    """Coq lists each axiom, admitted step and disabled check on which any of the theorems rests."""
    lines = [f"Require {module}." for module in dict.fromkeys(map(_module, proofs.values()))]
    lines.append("Definition everything :=")
    lines += [
        f"  let _ : {sources.LIBRARY}.Statements.{name} := {_module(file)}.{name}_holds in"
        for name, file in proofs.items()
    ]
    lines += ["  tt.", "Print Assumptions everything.", ""]
    (build / "Everything.v").write_text("\n".join(lines))
    result = _run(build, _coqc(Path("Everything.v")))
    if result.returncode:
        raise _rejected("a theorem is not the one that Statements.v states", result.stdout)
    if result.stdout.strip() != _NO_AXIOMS:
        raise ProofError(f"the proofs rest on assumptions:\n{result.stdout.strip()}")


def _check_again(build: Path, files: Sequence[Path]) -> None:
    """The installed libraries are loaded as they are, like Coq itself."""
    modules = [*map(_module, files), _module(Path("Everything.v"))]
    result = _run(build, ["coqchk", *_LIBRARY, *(part for name in modules for part in ("-norec", name))])
    lines = {line.strip() for line in result.stdout.splitlines()}
    if result.returncode or any(f"Checking library: {name}" not in lines for name in modules):
        raise _rejected("coqchk does not accept the proofs", result.stdout)


def _module(file: Path) -> str:
    return ".".join([sources.LIBRARY, *file.with_suffix("").parts])


def _coqc(file: Path) -> list[str]:
    return ["coqc", "-q", "-noglob", "-w", "none", *_LIBRARY, str(file)]


def _run(build: Path, command: Sequence[str]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command,
        cwd=build,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )


def _rejected(what: str, said: str) -> ProofError:
    ending = "\n".join(said.strip().splitlines()[-12:])
    return ProofError(f"{what} (the proofs are written for Coq 8.16 and MathComp 1.15):\n{ending}")
