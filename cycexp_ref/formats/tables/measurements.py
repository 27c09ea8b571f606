"""The table that `cycexp learn` reads: a column per variable, and the targets of each row.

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
from itertools import takewhile

import numpy as np

from cycexp_ref.formats.tables.rows import Row, Table, number, read_table, split_line
from cycexp_ref.formats.tables.targets import PLAIN, TARGETS, WANTED, Layout
from cycexp_ref.formats.text import LineError, excerpt, naming, read_text, source_name
from cycexp_ref.samples.measurements import Measurements
from cycexp_ref.spec.errors import InputError, TooLargeError
from cycexp_ref.spec.vertices import in_order

# Reading takes about a second and 100 MB for each million cells.
MAX_LINES, MAX_CELLS = 1_000_000, 20_000_000

_NUMERALS = re.compile("[-+0-9.,eE]*")
_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", ".", "?"}
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|[A-Z/0]+[!?]|##+[,;|\t])")


def read_measurements(path: str | os.PathLike[str], layout: Layout = PLAIN) -> Measurements:
    """From a file, or from standard input if the path is "-"."""
    text = read_text(path)
    with naming(source_name(path)):
        return parse_measurements(text, layout)


def parse_measurements(text: str, layout: Layout = PLAIN) -> Measurements:
    """The variables come out in their fixed order, so the order of the columns does not matter."""
    _check_size(text.count("\n"), MAX_LINES, "lines")
    key = layout.targets or TARGETS
    delimiter = _delimiter(text, key)
    _check_size(text.count(delimiter or " ") + text.count("\n"), MAX_CELLS, "cells")
    table = read_table(text, delimiter)
    header, body = _header_and_body(table, key)
    at = layout.column_of_targets(header, body)
    body = [_aligned(row, header, at, table.delimiter) for row in body]
    columns = _variables(header, at, body, layout)
    members = layout.experiments(header, body, at, columns)

    lines = [row.line for row in body]
    data = np.empty((len(body), len(columns)))
    for column, (name, position) in enumerate(columns.items()):
        cells = [row.cells[position] for row in body]
        data[:, column] = _values(name, cells, lines)
        for mark in "," if table.delimiter == "," else ",.":
            _check_not_thousands(name, cells, lines, mark)
    return Measurements(tuple(columns), {do: data[positions] for do, positions in members.items()})


def _check_size(found: int, limit: int, what: str) -> None:
    if found > limit:
        raise TooLargeError(
            f"it has {found:,} {what}, and the limit is {limit:,}: "
            "keep a random sample of each experiment's rows"
        )


def _delimiter(text: str, key: str) -> str | None:
    """It is read off the header, because the rows below also use semicolons and commas inside cells."""
    start = text[: 1 << 20]
    beside_key = rf"""(?:^|([,;|\t]))[ \t#]*["']? *{re.escape(key)} *["']? *(?:([,;|\t])|$)"""
    marks = (found[1] or found[2] for found in re.finditer(beside_key, start, re.IGNORECASE | re.MULTILINE))
    if mark := next(filter(None, marks), None):
        return mark
    # Without the key, try the commonest mark of the first line.
    lines = [line for line in start.split("\n", 50)[:50] if line.strip() and line[0] != "#"] or [""]
    mark = max("\t,;|", key=lines[0].count)
    return mark if all(line.count(mark) >= max(lines[0].count(mark) - 1, 1) for line in lines) else None


def _header_and_body(table: Table, key: str) -> tuple[Row, list[Row]]:
    """Below any titles, the header is the first row that names the key, or the last before the numbers."""

    def is_header(row: Row) -> bool:
        return len(row.cells) > 1 and any(cell.lower() == key.lower() for cell in row.cells)

    # numpy.savetxt writes the header as a comment.
    comments = (
        Row(line, split_line(comment.lstrip("# "), table.delimiter))
        for line, comment in table.comments.items()
        if key.lower() in comment.lower()
    )
    worded = takewhile(lambda row: all(number(cell) is None for cell in row.cells), table.rows)
    header = next(filter(is_header, table.rows), None) or next(filter(is_header, comments), None)
    header = header or next(reversed(list(worded)), None)
    if header is None:
        raise InputError(f"the header needs a column per variable and {WANTED}")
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


def _aligned(row: Row, header: Row, at: int | None, delimiter: str) -> Row:
    """The row with one cell for each name in the header."""
    cells, width = row.cells, len(header.cells)
    while len(cells) > width and not cells[-1]:
        cells = cells[:-1]
    extra = len(cells) - width
    if (
        at is not None
        and extra > 0
        and delimiter == ";"
        and not any(number(c) is not None for c in cells[at : at + extra + 1])
    ):
        # Typed without quotes, A;B falls apart into cells.
        cells = [*cells[:at], ";".join(cells[at : at + extra + 1]), *cells[at + extra + 1 :]]
    elif extra == -1 and at == width - 1:
        cells = [*cells, ""]
    elif extra:
        hint = "; a decimal comma needs quotes here" if extra > 0 and delimiter == "," else ""
        found = "1 cell" if len(cells) == 1 else f"{len(cells)} cells"
        raise LineError(row.line, f"found {found}, but the header has {width}{hint}")
    return Row(row.line, cells)


def _variables(header: Row, at: int | None, body: Sequence[Row], layout: Layout) -> dict[str, int]:
    """Each variable's position. A first column with no name holds the row labels of R or pandas."""
    columns = {}
    names = [TARGETS if name.lower() == TARGETS else name for name in header.cells]
    counts = Counter(names)
    ignored = layout.ignored(header)
    for position, name in enumerate(names):
        if name in ignored:
            continue
        if not name or re.fullmatch(r"Unnamed: \d+", name):
            if position and any(row.cells[position] for row in body):
                raise LineError(header.line, f"column {position + 1} has values but no name")
        elif counts[name] > 1:
            raise LineError(header.line, f"{counts[name]} columns are named {excerpt(name)}")
        elif ";" in name:
            raise LineError(
                header.line, f"column {excerpt(name)} needs a name without ';', which parts targets"
            )
        elif position != at and name not in layout.conditions:
            columns[name] = position
    if not columns:
        raise LineError(header.line, "there is no column of measurements")
    return {name: columns[name] for name in in_order(columns)}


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
        "(if the column is no variable, leave it out with --ignore)",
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
