"""The Coq definitions and the statements' premises as a program, which Python can ask."""

import json
import os
import re
import subprocess
from collections.abc import Mapping, Set
from pathlib import Path

from cycexp_ref.audit.formal import compile_files
from cycexp_ref.formal import sources
from cycexp_ref.spec.graph import DG

HERE = Path(__file__).parent
COMPARED = re.findall(r"^Definition (\w+)", (HERE / "Compared.v").read_text(), re.MULTILINE)

_HEADER = """
From Coq Require Import BinInt ExtrOcamlBasic.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq fintype.
From Cycexp Require Import Definitions Statements Examples Bridge Compared.
"""
_FOOTER = """
Definition respond question :=
  if items question is Number f :: Number n.+1 :: arguments
  then nth (fun _ _ _ => Items [::]) functions f (numbers n.+1) ord0 arguments else Items [::].
Extraction "extracted.ml" respond.
"""


def plain(value):
    """Vertices are numbers. Sets and graphs become sorted lists, and a coloring the list of its colors."""
    if type(value) is int:
        return value
    if isinstance(value, DG):
        return plain(value.edges)
    if isinstance(value, Set):
        return sorted(map(plain, value))
    if isinstance(value, Mapping):
        return [value[vertex] for vertex in sorted(value)]
    if isinstance(value, list | tuple):
        return [*map(plain, value)]
    return int(value == "sigma") if isinstance(value, str) else int(value)


def compile_texts(folder, texts):
    for stem, text in texts.items():
        (folder / f"{stem}.v").write_text(text, "utf-8")
    compile_files(folder, [Path(f"{stem}.v") for stem in texts])


def source_texts(*stems):
    """These files of the package or of this folder, and all that they require."""
    files = {file.stem: file for file in [*sources.files(), *HERE.glob("*.v")]}
    needed = list(stems)
    for stem in needed:
        needed += [other for other in sources.imports(files[stem]) if other not in needed]
    return {stem: files[stem].read_text("utf-8") for stem in needed}


class Program:
    """`edit` may change the sources before they are compiled."""

    def __init__(self, folder, theorems, edit=lambda texts: texts):
        bodies = {name: f"call V some ({name} V) arguments" for name in COMPARED if name != "bounds"}
        bodies["bounds"] = "call V some bounds arguments"
        for name in theorems:
            bodies[f"premises_{name}"] = f"premises_of V some {name} arguments"
            bodies[f"conclusion_{name}"] = f"conclusion_of V some {name} arguments"
        main = [
            f"Definition run_{name} (V : Vertices) (some : V) (arguments : seq Data) : Data := ltac:({body})."
            for name, body in bodies.items()
        ]
        main.append(f"Definition functions := [:: {'; '.join(f'run_{name}' for name in bodies)}].")
        texts = source_texts("Statements", "Examples", "Bridge", "Compared")
        compile_texts(folder, edit(texts | {"Main": "\n".join([_HEADER, *main, _FOOTER])}))
        (folder / "driver.ml").write_text((HERE / "driver.ml").read_text())
        build = ["ocamlopt", "-w", "-a", "extracted.mli", "extracted.ml", "driver.ml", "-o", "program"]
        subprocess.run(build, cwd=folder, check=True)
        self._program = folder / "program"
        self._numbers = {name: number for number, name in enumerate(bodies)}
        self.distortion = 0

    def ask(self, name, n, questions):
        """The function's value on n vertices, for each list of arguments."""
        # Most questions share their arguments with others.
        arguments = {id(argument): argument for question in questions for argument in question}
        texts = {key: json.dumps(plain(argument)) for key, argument in arguments.items()}
        start = f"[{self._numbers[name]},{n},"
        lines = "".join(f"{start}{','.join([texts[id(a)] for a in question])}]\n" for question in questions)
        environment = os.environ | {"DISTORTION": str(self.distortion)}
        answers = subprocess.check_output([self._program], input=lines, text=True, env=environment)
        return json.loads(f"[{','.join(answers.split())}]")
