"""Tables that would pass for an edge list, but hold something else."""

import re

from cycexp_ref.formats.draft import two_readings
from cycexp_ref.formats.marks import key
from cycexp_ref.formats.names import check_names
from cycexp_ref.formats.tables.matrix import is_entry
from cycexp_ref.formats.tables.relations import is_relation, meaning
from cycexp_ref.formats.tables.rows import Row, number
from cycexp_ref.formats.tables.trimming import Sheet

FORCED_BY = "put the header source,target above the edges, or give --format edges"

_KEYWORD = re.compile(
    "import|def|return|var|let|const|package|using|use|library|export|require|include|echo|set|node|edge|arc|link"
)
_DATA_TITLE = re.compile(
    "(\\w+id)|id|name|key|value|label|description|date|index|title|count|frequency|year|word"
)
_DATE = re.compile(r"\d{4}[-/]\d\d?[-/]\d\d?(?:[ T].*)?|\d\d?[./-]\d\d?[./-]\d{4}|\d\d?:\d\d(?::\d\d)?")
# With fewer rows, a graph has these shapes by chance.
_MANY = 8


def check_cells(sheet: Sheet) -> None:
    """Refuse syntax where names would stand. Parted by other than spaces, later cells may be any text."""
    lines: dict[str, int] = {}
    for line, cells in sheet.rows:
        for cell in cells if sheet.delimiter == " " else cells[:2]:
            lines.setdefault(cell, line)
    # An operator in a cell of its own is a sign or a relation, unless it is in the first column.
    first = {row.cells[0] for row in sheet.rows}
    names = {cell: line for cell, line in lines.items() if cell and (cell in first or not _is_value(cell))}
    check_names(names, FORCED_BY)


def check_is_edge_list(rows: list[Row], ends: tuple[int, int], delimiter: str, titles: list[str]) -> None:
    """`rows` has no header. `titles` is one that does not clearly name the `ends`, or is empty."""
    full = [row for row in rows if len(row.cells) > max(ends) and all(row.cells[end] for end in ends)]
    if not full:
        return
    pairs = [(row.cells[ends[0]], row.cells[ends[1]]) for row in full]
    what = _as_data(pairs, [key(title) for title in titles], max(len(row.cells) for row in rows))
    if what or (not titles and (what := _as_other_layout(rows, pairs, delimiter))):
        raise two_readings(
            full[0].line, f"these rows could be {what}, not edges", edges="a cause and an effect in each row"
        )


def _is_value(cell: str) -> bool:
    return is_entry(cell) or is_relation(cell)


def _as_data(pairs: list[tuple[str, str]], titles: list[str], width: int) -> str | None:
    first, second = ({pair[i] for pair in pairs} for i in range(2))
    if (
        not titles
        and first.isdisjoint(second)
        and any(_DATA_TITLE.fullmatch(key(c)) for c in pairs[0])
        and pairs[1:]
    ):
        return "records"
    # The first row may be a header that was not seen to be one.
    below = [{pair[i] for pair in pairs[len(pairs) > 2 :]} for i in range(2)]
    numeric = [all(number(cell) is not None or meaning(cell) == "missing" for cell in side) for side in below]
    numeric = [
        flag and any(number(cell) is not None for cell in side)
        for flag, side in zip(numeric, below, strict=True)
    ]
    worded = [all(number(cell) is None for cell in side) for side in below]
    if all(numeric) and any(
        re.search(r"[.,]\d*[1-9]|[eE]|^-", cell) for cell in first | second if number(cell)
    ):
        return "measurements"
    if any(all(map(_DATE.fullmatch, side)) for side in below):
        return "dated records"
    apart, many = first.isdisjoint(second), len(pairs) >= _MANY
    if len(pairs) > 1 and apart and any(numeric) and any(worded):
        return "a value for each name"
    if len(pairs) > 1 and worded[0] and all(cell in "+-" for cell in second):
        return "a value for each name"
    distinct = len(set(pairs))
    if many and 2 * distinct <= len(pairs) and (all(numeric) or width > 2 or apart):
        return "observations, since most pairs are repeated"
    loose = 2 * len(first & second) < min(len(first), len(second))
    keyed = len(first) == len(pairs) and len(second) > 1
    if all(numeric) and (width > 4 or (titles and (width > 3 or (loose and keyed)))):
        return "measurements"
    if any(map(_DATA_TITLE.fullmatch, titles[:2])) and (apart or all(numeric)):
        return "records"
    complete = distinct == len(first) * len(second) and min(len(first), len(second)) > 1
    if apart and (
        (keyed and (many or titles)) or (titles and (complete or width > 3)) or (many and width > 4)
    ):
        return "records, since no name is both a cause and an effect"
    return None


def _as_other_layout(rows: list[Row], pairs: list[tuple[str, str]], delimiter: str) -> str | None:
    first, second = ({pair[i] for pair in pairs} for i in range(2))
    wide = [row.cells for row in rows if any(row.cells[2:])]
    ragged = len({sum(map(bool, row.cells)) for row in rows}) > 1
    if (
        ragged
        and wide
        and len(first) == len(pairs)
        and all(c.isdigit() for cells in wide for c in cells if c)
    ):
        return "lists of neighbors"
    if delimiter == "," and any(cells[2] in ("0", "-0") and "".join(cells[3:]).isdigit() for cells in wide):
        return "weights with decimal commas"
    if delimiter == " ":
        if any(map(_KEYWORD.fullmatch, first - second)) and len(pairs) > len(first):
            return "statements of a program"
        if len({len(cells) for cells in wide} | {2} if ragged else ()) > 1 and any(
            meaning(cell) == "unknown" for cells in wide for cell in cells[2:]
        ):
            return "text"
    if len(rows) > max(2 * len(pairs), _MANY) and first.isdisjoint(second) and len(first) == len(pairs):
        return "a list of names"
    if all(cell.isdigit() for cell in first | second) and _starts_with_counts(rows):
        return "edges below a line that counts them (if so, delete that line)"
    return None


def _starts_with_counts(rows: list[Row]) -> bool:
    """Programming contests and many benchmarks start with the numbers of vertices and edges."""
    top, ends = (
        rows[0].cells,
        {int(cell[:18]) for row in rows[1:] for cell in row.cells[:2] if cell.isdecimal()},
    )
    if (
        len(rows) < 4
        or not ends
        or not all(cell.isdecimal() and len(cell) < 18 for cell in top)
        or len(top) > 2
    ):
        return False
    return int(top[0]) >= max(ends) and (len(top) == 1 or int(top[1]) == len(rows) - 1)
