"""From text to rows of cells, as spreadsheets, R, pandas and people write them.

>>> table = read_table('# note\\n"a"; b\\n\\n1,5; 2\\n')
>>> table.delimiter, table.rows
(';', [Row(line=2, cells=['a', 'b']), Row(line=4, cells=['1,5', '2'])])
"""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import islice
from typing import NamedTuple

from cycexp_ref.formats.text import LineError, excerpt

# As a delimiter, a space stands for any run of spaces and tabs.
DELIMITERS = ("\t", ";", ",", "|", " ")

_SAMPLE = 200
_COMMENT = ("#", "//", "% ", "%%")
_SEP_LINE = re.compile(r'\s*"?sep=(.)"?[,;\t ]*(?:\n|$)', re.IGNORECASE)
_NUMBER = re.compile(r"[-+−]?(?:[0-9]++(?:[.,][0-9]*+)?|[.,][0-9]++)(?:[eE][-+]?[0-9]++)?")


class Row(NamedTuple):
    line: int
    cells: list[str]


class Table(NamedTuple):
    """Rows may differ in length, and a title above the header is a row like any other."""

    delimiter: str
    rows: list[Row]
    # The lines that are comments, with their marks. numpy.savetxt puts the header in one.
    comments: dict[int, str]


def read_table(text: str, delimiter: str | None = None) -> Table:
    """The rows that are neither blank nor comments, without quotes and padding.

    Errors are LineErrors: call this inside `with naming(path)`.
    """
    lines = text.split("\n")
    if declared := _SEP_LINE.match(text):
        delimiter = declared[1]
        lines[text.count("\n", 0, declared.start(1))] = ""
    delimiter = delimiter or _detect(lines)
    comments: dict[int, str] = {}
    return Table(delimiter, list(_rows(lines, delimiter, comments)), comments)


def number(cell: str) -> float | None:
    """The number in a cell, with a decimal point or comma. Words such as `inf` and `nan` are not numbers."""
    return float(cell.replace(",", ".").replace("−", "-")) if _NUMBER.fullmatch(cell) else None


def split_line(line: str, delimiter: str) -> list[str]:
    """The cells of a single line, which is never a comment."""
    return _quoted_cells(line, delimiter, 1, iter(()))


def quoted(cell: str) -> str:
    """A cell as it must be written to read back the same."""
    return cell if re.fullmatch(r"\w+(?:[.+/-]\w+)*", cell) else '"' + cell.replace('"', '""') + '"'


def _rows(lines: list[str], delimiter: str, comments: dict[int, str]) -> Iterator[Row]:
    numbered = enumerate(lines, 1)
    for position, line in numbered:
        if line.lstrip(" ").startswith(_COMMENT):
            comments[position] = line.strip()
            continue
        if '"' in line or "'" in line or "#" in line:
            cells = _quoted_cells(line, delimiter, position, numbered)
        else:
            cells = line.split() if delimiter == " " else list(map(str.strip, line.split(delimiter)))
        if any(cells):
            yield Row(position, cells)


@cache
def _cell(delimiter: str) -> re.Pattern[str]:
    """One cell with its padding, then the delimiter, or the end of the line with any comment."""
    stop = r"\s" if delimiter == " " else re.escape(delimiter)
    pad = rf"[^\S{stop}]*+" if delimiter != " " else ""
    # Inside a cell, only a mark that stands alone starts a comment: "gene #2" is a name.
    comment = r"\s++#(?:\s.*)?" if delimiter == " " else r" ++#(?: .*)?"
    bare = rf"(?:[^\s{stop}]++|(?!{comment}$)[^\S{stop}]++)*+"
    end = rf"(?:{comment}|{pad})$|{pad}(?P<more>{stop})" + (r"\s*+" if delimiter == " " else "")
    return re.compile(
        rf"""{pad}(?:"(?P<double>(?:[^"]++|"")*+)"|'(?P<single>[^']*+)'|(?!")(?P<bare>{bare}))(?:{end})""",
        re.DOTALL,
    )


def _quoted_cells(line: str, delimiter: str, first: int, following: Iterator[tuple[int, str]]) -> list[str]:
    """The cells of a row. A cell in double quotes may run on through the following lines."""
    cells = []
    pattern, start = _cell(delimiter), 0
    if delimiter == " ":
        line = line.lstrip()
    while True:
        found = pattern.match(line, start)
        if not found and line.count('"', start) % 2:
            parts = [line[start:]]
            for _, more in following:
                parts.append(more)
                if more.count('"') % 2:
                    break
            line, start = "\n".join(parts), 0
            found = pattern.match(line)
        if not found:
            raise LineError(first, f"the quotes do not enclose a whole cell at {excerpt(line[start:])}")
        double, single, bare, goes_on = found.groups()
        cells.append(double.replace('""', '"') if double is not None else single or (bare or "").strip())
        start = found.end()
        if not goes_on or (delimiter == " " and start == len(line)):
            return cells


def _detect(lines: list[str]) -> str:
    """The delimiter that splits the first rows most evenly."""
    samples = {delimiter: _sample(lines, delimiter) for delimiter in DELIMITERS}
    fits = {delimiter: _fit(rows) for delimiter, rows in samples.items()}
    spaces = fits.pop(" ")
    best = max(fits.values())
    if best[0] == 0 or (best[0] < 0.5 and spaces > best):
        return " "
    first, *rivals = [delimiter for delimiter, fit in fits.items() if fit == best]

    def holding(mark: str, delimiter: str) -> list[str]:
        return [cell for row in samples[delimiter] for cell in row.cells if mark in cell]

    def has_only_decimal_commas(delimiter: str) -> bool:
        return all(number(cell) is not None and cell[-1] != "," for cell in holding(",", delimiter))

    if first == "\t":
        # In "a,<tab>b" the tab is padding.
        padded = [mark for mark in rivals if all(row.cells[0].endswith(mark) for row in samples[first])]
        return padded[0] if padded else first
    if first == ";" and "," in rivals and not has_only_decimal_commas(";"):
        raise LineError(
            samples[first][0].line,
            "either commas or semicolons could part the columns: add the first line `sep=,` or `sep=;`",
        )
    if first == "," and spaces >= best and has_only_decimal_commas(" "):
        return " "
    if first == "|" and spaces >= best and set(holding("|", " ")) != {"|"}:
        return " "
    return first


def _sample(lines: list[str], delimiter: str) -> list[Row]:
    rows: list[Row] = []
    try:
        rows.extend(islice(_rows(lines, delimiter, {}), _SAMPLE))
    except LineError as error:
        # The quotes do not fit this delimiter, which counts against it more than a title counts for it.
        rows += [Row(error.args[0], [""])] * 2
    return rows


def _fit(rows: list[Row]) -> tuple[float, float]:
    """The share of rows that are split at all, and the share that have the commonest width."""
    widths = Counter(len(row.cells) for row in rows if any(row.cells[1:]))
    return (widths.total() / len(rows), max(widths.values()) / len(rows)) if widths else (0, 0)
