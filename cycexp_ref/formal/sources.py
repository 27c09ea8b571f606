"""What the Coq sources state, read as text. Nothing here checks a proof.

>>> print(theorems()["corollary_20"].statement)
(* The printed condition is one-sided. It is read for (X, Y) or for (Y, X). *)
Definition corollary_20 := forall (V : Vertices) (G : rel V) (x y : V),
  x != y ->
  observable_skeleton G Sigma x y = meets_scc G x y || meets_scc G y x.
"""

import re
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent

# Coq knows the folder by this name.
LIBRARY = "Cycexp"


class Theorem(NamedTuple):
    """A statement as Statements.v has it, with its comment, and the file that offers a proof, if one does."""

    name: str
    statement: str
    proof: Path | None


def files(folder: Path = FOLDER) -> list[Path]:
    return sorted(folder.rglob("*.v"))


def theorems(folder: Path = FOLDER) -> dict[str, Theorem]:
    """Every statement by its name, in the paper's order. Each is a paragraph of Statements.v."""
    proofs = {
        name: file
        for file in files(folder)
        for name in re.findall(r"^Theorem (\w+)_holds\b", file.read_text("utf-8"), re.MULTILINE)
    }
    return {
        name: Theorem(name, paragraph.strip(), proofs.get(name))
        for paragraph in (folder / "Statements.v").read_text("utf-8").split("\n\n")
        for name in re.findall(r"^Definition (\w+)", paragraph, re.MULTILINE)
    }


def imports(file: Path) -> list[str]:
    """The files of ours that this one requires, by their stems."""
    lines = re.findall(
        rf"^From {LIBRARY} Require (?:Import|Export) ([\w ]+)\.", file.read_text("utf-8"), re.M
    )
    return " ".join(lines).split()
