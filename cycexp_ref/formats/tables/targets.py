"""Which rows of a table of measurements belong to which experiment.

A column lists each row's targets, or 0/1 columns mark conditions whose targets the user gives, or both.

>>> Layout.of(conditions=["drug=A;B,vehicle="]).conditions
{'drug': 'A;B', 'vehicle': ''}
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from unicodedata import normalize

from cycexp_ref.formats.tables.rows import Row, number
from cycexp_ref.formats.text import LineError, excerpt
from cycexp_ref.spec.errors import InputError, nearest
from cycexp_ref.spec.vertices import Experiment

TARGETS = "intervened"
WANTED = (
    f"a column {TARGETS!r}, which lists each row's targets, separated by ';', and is empty for observations"
)

_CONTROL = re.compile(
    r"|control|ctrl|none|null|na|n/a|nan|non[-_ ]?targeting|ntc|obs|observation(al)?|-", re.I
)
# Such a name makes a column the targets' even if all its rows are observations.
_HEADING = re.compile(r"(intervention|target|perturbation|knockout|condition|treatment)s?|do", re.I)
_SWITCH = {"true": 1, "false": 0, "yes": 1, "no": 0}


@dataclass(frozen=True)
class Layout:
    """A condition is a 0/1 column, or a word in the column of targets. It stands for the targets given."""

    targets: str | None = None
    conditions: Mapping[str, str] = field(default_factory=dict)
    ignore: Sequence[str] = ()

    @classmethod
    def of(
        cls, targets: str | None = None, conditions: Iterable[str] = (), ignore: Sequence[str] = ()
    ) -> "Layout":
        """From the options of the command line, each of which may be a list with commas."""
        mapped: dict[str, str] = {}
        for entry in (entry for text in conditions for entry in re.split(r",(?=[^,=]+=)", text)):
            name, equals, cell = map(str.strip, entry.partition("="))
            if not (name and equals):
                raise InputError(
                    f"--condition takes NAME=TARGETS, as in 'drug=A;B' or 'vehicle=', not {entry!r}"
                )
            if mapped.setdefault(name, cell) != cell:
                raise InputError(f"--condition maps {name!r} twice: part its targets with ';'")
        return cls(targets, mapped, ignore)

    def ignored(self, header: Row) -> list[str]:
        parts = ([text] if text in header.cells else text.split(",") for text in self.ignore)
        names = [name.strip() for part in parts for name in part if name.strip()]
        for name in names:
            if name not in header.cells:
                raise _no_column("--ignore", name, header)
        return names

    def column_of_targets(self, header: Row, body: Sequence[Row]) -> int | None:
        """The one that is named, or else the only one with nothing but targets. Conditions need none."""
        ignored, key = self.ignored(header), self.targets or TARGETS
        kept = {at: name for at, name in enumerate(header.cells) if name and name not in ignored}
        named = [at for at, name in kept.items() if name.lower() == key.lower()]
        if named:
            return next((at for at in named if kept[at] == key), named[0])
        if self.targets:
            raise _no_column("--targets", key, header)
        found = [at for at in kept if self._holds_targets(at, header, body)]
        if len(found) > 1:
            names = " or ".join(repr(kept[at]) for at in found)
            raise InputError(
                f"the targets could be in column {names}: choose with --targets, and --ignore others"
            )
        if not found and self.conditions.keys().isdisjoint(header.cells):
            switches = [repr(name) for at, name in kept.items() if _is_switch(at, body)]
            hint = f", such as {', '.join(switches)}," if switches else ""
            raise InputError(
                f"the table needs {WANTED}. Name another column with --targets COLUMN, or give each 0/1 "
                f"column{hint} its targets with --condition COLUMN=TARGETS"
            )
        return found[0] if found else None

    def experiments(
        self, header: Row, body: Sequence[Row], at: int | None, variables: Mapping[str, int]
    ) -> dict[Experiment, list[int]]:
        """The positions in the body of each experiment's rows."""
        switches = {name: header.cells.index(name) for name in self.conditions if name in header.cells}
        cells = ["" if at is None else row.cells[at] for row in body]
        self._check_unambiguous(header, body, set(cells), variables)
        read: dict[tuple[str, ...], Experiment] = {}
        members: dict[Experiment, list[int]] = {}
        for position, (row, cell) in enumerate(zip(body, cells, strict=True)):
            if (key := (cell, *(row.cells[column] for column in switches.values()))) not in read:
                words = _words(cell) + [
                    name for name, column in switches.items() if _is_on(name, row, column)
                ]
                read[key] = frozenset(
                    x for word in words for x in self._meaning(word, list(variables), row.line)
                )
            members.setdefault(read[key], []).append(position)
        return members

    def _holds_targets(self, at: int, header: Row, body: Sequence[Row]) -> bool:
        others = {*header.cells, *self.conditions} - {header.cells[at]}
        words = {
            word for cell in {row.cells[at] for row in body if at < len(row.cells)} for word in _words(cell)
        }
        if any(number(word) is not None for word in words):
            return False
        # Under a telling name, an unknown word is a mistyped target, and gets its own error.
        if _HEADING.fullmatch(header.cells[at]):
            return True
        return not others.isdisjoint(words) and all(
            word in others or _CONTROL.fullmatch(word) for word in words
        )

    def _check_unambiguous(
        self, header: Row, body: Sequence[Row], cells: set[str], variables: Mapping[str, int]
    ) -> None:
        words = {word for cell in cells for word in _words(cell)}
        for name in self.conditions:
            # A word may wait for its first rows, but not if it is a slip for a column.
            if (
                name not in words
                and name not in header.cells
                and (not words or nearest(name, header.cells, 0.8))
            ):
                raise _no_column("--condition", name, header)
        for name, at in variables.items():
            if not self.conditions.keys().isdisjoint(header.cells) and _is_switch(at, body):
                raise InputError(
                    f"column {name!r} holds only 0 and 1: "
                    "give its targets with --condition, or leave it out with --ignore"
                )
            if name in cells and _CONTROL.fullmatch(name) and "" not in cells and name not in self.conditions:
                raise InputError(
                    f"the target {name!r} could be that variable, or mark an observation: say which with "
                    f"--condition {name}={name} or --condition {name}="
                )

    def _meaning(self, word: str, variables: list[str], line: int) -> list[str]:
        # An accented letter has two spellings in Unicode, and editors differ in which they type.
        spelled = {normalize("NFC", name): name for name in variables}
        targets = []
        for name in _words(self.conditions.get(word, word)):
            if name in variables or normalize("NFC", name) in spelled:
                targets.append(name if name in variables else spelled[normalize("NFC", name)])
            elif not _CONTROL.fullmatch(name) or name.lower() in map(str.lower, variables):
                near = nearest(name, variables, cutoff=0.8)
                hint = (
                    f"nearest: {near[0]!r}"
                    if near
                    else "part targets with ';', and map a label with --condition LABEL=TARGETS"
                )
                raise LineError(line, f"the target {excerpt(name)} is not a variable's column ({hint})")
        return targets


PLAIN = Layout()


def _words(cell: str) -> list[str]:
    return list(filter(None, map(str.strip, cell.split(";"))))


def _state(cell: str) -> float | None:
    return _SWITCH.get(cell.lower(), number(cell))


def _is_switch(at: int, body: Sequence[Row]) -> bool:
    return bool(body) and all(at < len(row.cells) and _state(row.cells[at]) in (0, 1) for row in body)


def _is_on(name: str, row: Row, at: int) -> bool:
    if (state := _state(row.cells[at])) not in (0, 1):
        raise LineError(
            row.line, f"the condition {name!r} has {excerpt(row.cells[at])}, where it needs 0 or 1"
        )
    return state == 1


def _no_column(option: str, name: str, header: Row) -> InputError:
    near = nearest(name, header.cells)
    return InputError(
        f"{option} names {name!r}, which is not a column" + (f" (nearest: {near[0]!r})" if near else "")
    )
