"""The table that `cycexp learn` reads: a column per variable, and a column `intervened`.

>>> table = parse_measurements('A;B;intervened\\n1,5;2;\\n3;4;"A;B"\\n')
>>> table.variables, table.rows[frozenset()].tolist(), table.rows[frozenset("AB")].tolist()
(('A', 'B'), [[1.5, 2.0]], [[3.0, 4.0]])
"""

import math
import os
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from unicodedata import normalize

import numpy as np

from cycexp_ref.formats.tables.rows import Row, Table, number, read_table, split_line
from cycexp_ref.formats.text import LineError, excerpt, naming, read_text, source_name
from cycexp_ref.samples.measurements import Measurements
from cycexp_ref.spec.errors import InputError, nearest
from cycexp_ref.spec.vertices import Experiment, in_order

TARGETS = "intervened"

# The delimiter is read off the header, because the rows below also use semicolons and commas inside cells.
_HEADER = re.compile(
    rf"""(?:^|(?P<before>[,;|\t]))[ \t#]*["']? *{TARGETS} *["']? *(?:(?P<after>[,;|\t])|$)""",
    re.IGNORECASE | re.MULTILINE,
)
_NUMERALS = re.compile("[-+0-9.,eE]*")
_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", ".", "?"}
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|[A-Z/0]+[!?]|##+[,;|\t])")


def read_measurements(path: str | os.PathLike[str]) -> Measurements:
    """From a file, or from standard input if the path is "-"."""
    text = read_text(path)
    with naming(source_name(path)):
        return parse_measurements(text)


def parse_measurements(text: str) -> Measurements:
    """The variables come out in their fixed order, so the order of the columns does not matter."""
    marks = (found["before"] or found["after"] for found in _HEADER.finditer(text))
    table = read_table(text, next(filter(None, marks), None))
    header, body = _header_and_body(table)
    at = [name.lower() for name in header.cells].index(TARGETS)
    body = [_aligned(row, header, at, table.delimiter) for row in body]
    columns = _variables(header, at, body)

    experiments: dict[str, Experiment] = {}
    members: dict[Experiment, list[int]] = {}
    for position, row in enumerate(body):
        if row.cells[at] not in experiments:
            experiments[row.cells[at]] = _targets(row.cells[at], list(columns), row.line)
        members.setdefault(experiments[row.cells[at]], []).append(position)

    lines = [row.line for row in body]
    data = np.empty((len(body), len(columns)))
    for column, (name, position) in enumerate(columns.items()):
        cells = [row.cells[position] for row in body]
        data[:, column] = _values(name, cells, lines)
        for mark in "," if table.delimiter == "," else ",.":
            _check_not_thousands(name, cells, lines, mark)
    return Measurements(tuple(columns), {do: data[positions] for do, positions in members.items()})


def _header_and_body(table: Table) -> tuple[Row, list[Row]]:
    """The header is the first row that names the targets' column. Titles may stand above it."""

    def is_header(row: Row) -> bool:
        return len(row.cells) > 1 and any(cell.lower() == TARGETS for cell in row.cells)

    # numpy.savetxt writes the header as a comment.
    comments = (
        Row(line, split_line(comment.lstrip("# "), table.delimiter))
        for line, comment in table.comments.items()
        if TARGETS in comment.lower()
    )
    header = next(filter(is_header, table.rows), None) or next(filter(is_header, comments), None)
    if header is None:
        raise InputError(
            f"the header needs a column per variable and a column {TARGETS!r}, which lists each row's "
            "targets, separated by ';', and is empty for observations"
        )
    for line, comment in table.comments.items():
        if line > header.line and (error := _SPREADSHEET_ERROR.match(comment)):
            raise LineError(line, f"column {header.cells[0]!r} has {error[0]!r} in place of a value")
    for row in table.rows:
        if row.line < header.line and sum(number(cell) is not None for cell in row.cells) > 1:
            raise LineError(row.line, f"these values stand above the header, which is on line {header.line}")
    names = list(header.cells)
    while not names[-1]:
        names.pop()
    # Files that were joined end to end repeat the header.
    body = [row for row in table.rows if row.line > header.line and row.cells[: len(names)] != names]
    return Row(header.line, names), body


def _aligned(row: Row, header: Row, at: int, delimiter: str) -> Row:
    """The row with one cell for each name in the header."""
    cells, width = row.cells, len(header.cells)
    while len(cells) > width and not cells[-1]:
        cells = cells[:-1]
    extra = len(cells) - width
    if extra > 0 and delimiter == ";" and not any(number(c) is not None for c in cells[at : at + extra + 1]):
        # Typed without quotes, A;B falls apart into cells.
        cells = [*cells[:at], ";".join(cells[at : at + extra + 1]), *cells[at + extra + 1 :]]
    elif extra == -1 and at == width - 1:
        cells = [*cells, ""]
    elif extra:
        hint = "; a decimal comma needs quotes here" if extra > 0 and delimiter == "," else ""
        found = "1 cell" if len(cells) == 1 else f"{len(cells)} cells"
        raise LineError(row.line, f"found {found}, but the header has {width}{hint}")
    return Row(row.line, cells)


def _variables(header: Row, at: int, body: Sequence[Row]) -> dict[str, int]:
    """Each variable's position. A first column with no name holds the row labels of R or pandas."""
    columns = {}
    names = [TARGETS if name.lower() == TARGETS else name for name in header.cells]
    counts = Counter(names)
    for position, name in enumerate(names):
        if not name or re.fullmatch(r"Unnamed: \d+", name):
            if position and any(row.cells[position] for row in body):
                raise LineError(header.line, f"column {position + 1} has values but no name")
        elif counts[name] > 1:
            raise LineError(header.line, f"{counts[name]} columns are named {excerpt(name)}")
        elif ";" in name:
            raise LineError(
                header.line, f"column {excerpt(name)} needs a name without ';', which parts targets"
            )
        elif position != at:
            columns[name] = position
    if not columns:
        raise LineError(header.line, f"there is no column of measurements besides {TARGETS!r}")
    return {name: columns[name] for name in in_order(columns)}


def _targets(cell: str, variables: list[str], line: int) -> Experiment:
    # An accented letter has two spellings in Unicode, and editors differ in which they type.
    spelled = {normalize("NFC", name): name for name in variables}
    written = filter(None, map(str.strip, cell.split(";")))
    targets = [name if name in variables else spelled.get(normalize("NFC", name), name) for name in written]
    for name in targets:
        if name not in variables:
            near = nearest(name, variables, cutoff=0.8)
            hint = f"nearest: {near[0]!r}" if near else "part targets with ';', and leave observations empty"
            raise LineError(line, f"the target {excerpt(name)} is not a variable's column ({hint})")
    return frozenset(targets)


def _values(name: str, cells: Sequence[str], lines: Sequence[int]) -> list[float]:
    """A column's numbers. One check of all its characters spares a large table a check of each cell."""
    if _NUMERALS.fullmatch("".join(cells)):
        with suppress(ValueError):
            values = [float(cell.replace(",", ".")) for cell in cells]
            if all(map(math.isfinite, values)):
                return values
    return [_value(name, cell, line) for cell, line in zip(cells, lines, strict=True)]


def _value(name: str, cell: str, line: int) -> float:
    value = number(cell)
    if value is not None and math.isfinite(value):
        return value
    if cell.lower() in _MISSING:
        raise LineError(line, f"column {name!r} has a missing value: fill it in or delete the row")
    raise LineError(
        line,
        f"column {name!r} has {excerpt(cell)}, which is not a plain number "
        f"(every column but {TARGETS!r} is a variable)",
    )


def _check_not_thousands(name: str, cells: Sequence[str], lines: Sequence[int], mark: str) -> None:
    """Beside 987, the cell 1,234 may mean 1234, unless another cell shows that the mark is decimal."""
    grouped = re.compile(rf"[-+−]?[1-9][0-9]{{0,2}}[{mark}][0-9]{{3}}")
    marked = [cell for cell in cells if mark in cell]
    if 0 < len(marked) < len(cells) and all(map(grouped.fullmatch, marked)):
        raise LineError(
            lines[cells.index(marked[0])],
            f"in column {name!r}, the {mark!r} of {marked[0]!r} could mark decimals or thousands: "
            "save the numbers without grouping, or with another number of decimals",
        )
