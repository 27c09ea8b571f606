"""Tables that would pass for an edge list, but hold something else."""

import re
from collections.abc import Set
from itertools import chain, takewhile
from typing import TypeAlias

from cycexp_ref.formats.draft import two_readings
from cycexp_ref.formats.names import SECTION, check_names
from cycexp_ref.formats.tables.matrix import is_entry
from cycexp_ref.formats.tables.relations import is_relation, meaning
from cycexp_ref.formats.tables.rows import Row, number
from cycexp_ref.formats.tables.trimming import Sheet
from cycexp_ref.formats.text import LineError
from cycexp_ref.spec.vertices import Vertex

Pairs: TypeAlias = list[tuple[str, str]]

_FORCED_BY = "put the header source,target above the edges, or give --format edges"

# With fewer rows, a graph has the shapes of data by chance.
_MANY = 8

_KEYWORD = re.compile("import|def|return|var|let|const|package|using|export|include|echo|node|edge|arc")
_ALSO_VARIABLES = {"import", "export", "return", "node"}
_DATA_TITLE = re.compile(
    r"(?i:(?:.*[_ .])?id|name|key|value|label|description|date|index|title|count|year|word)|.*[a-z]I[Dd]"
)
_NO_TITLE = re.compile("(?i)(?:v|var|col|column) ?1")
_DATE = re.compile(r"\d{4}[-/]\d\d?[-/]\d\d?(?:[ T].*)?|\d\d?[./-]\d\d?[./-]\d{4}|\d\d?:\d\d(?::\d\d)?")
_NOT_AN_ID = re.compile(r"[.,]\d*[1-9]|[eE]|^-")


def check_cells(sheet: Sheet) -> None:
    """Refuse syntax where names would stand. Parted by other than spaces, later cells may be any text."""
    lines: dict[str, int] = {}
    for line, cells in sheet.rows:
        for cell in cells if sheet.delimiter == " " else cells[:2]:
            lines.setdefault(cell, line)
    # An operator in a cell of its own is a sign or a relation, unless it is in the first column.
    first = {row.cells[0] for row in sheet.rows}
    names = {cell: line for cell, line in lines.items() if cell and (cell in first or not _is_value(cell))}
    check_names(names, _FORCED_BY)


def check_vertices(sheet: Sheet, vertices: Set[Vertex]) -> None:
    """The same for what was read, since SIF has names in later columns too."""
    lines: dict[str, int] = {}
    for line, cells in sheet.rows:
        for cell in filter(vertices.__contains__, cells):
            lines.setdefault(cell, line)
    check_names(lines, _FORCED_BY + " or sif")


def check_not_neighbors(rows: list[Row]) -> None:
    """Rows of many lengths, one for each vertex, whose later cells are vertices too."""
    lists = [[cell for cell in row.cells if cell] for row in rows]
    heads, widths = {cells[0] for cells in lists}, set(map(len, lists))
    names = heads | {cell for cells in lists for cell in cells[1:2]}
    later = {cell for cells in lists for cell in cells[2:]}
    if (
        len(heads) == len(rows)
        and 2 in widths
        and (len(widths) > 3 or not "".join(later & names or "0").isdigit())
    ):
        raise LineError(
            rows[0].line,
            "these are lists of neighbors, which could be causes or effects: write one edge in each row",
        )


def check_is_edge_list(rows: list[Row], ends: tuple[int, int], delimiter: str, titles: list[str]) -> None:
    """`rows` has no header. `titles` is one that does not clearly name the `ends`, or is empty."""
    full = [row for row in rows if len(row.cells) > max(ends) and all(row.cells[end] for end in ends)]
    if not full:
        return
    pairs = [(row.cells[ends[0]], row.cells[ends[1]]) for row in full]
    width = max(len(row.cells) for row in rows)
    what = _by_its_values(pairs) or _by_its_shape(pairs, titles, width)
    values = {meaning(cell) for row in full for cell in row.cells[max(ends) + 1 :]}
    first, second = _sides(pairs)
    complete = first == second and not values and not titles
    if not what and "no edge" not in values and not complete:
        what = _as_a_grid(pairs)
    if not what and not titles:
        what = _as_text(rows, pairs) if delimiter == " " else None
        what = what or _as_another_layout(rows, pairs, delimiter)
    if what:
        raise two_readings(
            full[0].line,
            f"these rows could be {what}, not a plain list of edges",
            edges="a cause and an effect in each row",
        )


def _is_value(cell: str) -> bool:
    return is_entry(cell) or is_relation(cell)


def _sides(pairs: Pairs) -> tuple[set[str], set[str]]:
    return {x for x, _ in pairs}, {y for _, y in pairs}


def _are_numbers(cells: set[str]) -> bool:
    present = [cell for cell in cells if meaning(cell) != "missing"]
    return bool(present) and all(number(cell) is not None for cell in present)


def _stems(names: set[str]) -> set[str]:
    """G1 and G20 are things of one kind, like the ends of an edge and unlike the fields of a record."""
    return {found[1] for name in names if (found := re.fullmatch(r"(\D+)\d+", name))}


def _are_sparse(numbers: set[str]) -> bool:
    """Whether these leave large gaps, as measured values do and the numbers of vertices do not."""
    return 2 * len(numbers) < max(number(cell) or 0 for cell in numbers)


def _as_a_grid(pairs: Pairs) -> str | None:
    first, second = _sides(pairs)
    crossed = len(set(pairs)) == len(first) * len(second) >= _MANY and not first.isdisjoint(second)
    return "every combination of two factors" if crossed and min(len(first), len(second)) > 2 else None


def _by_its_values(pairs: Pairs) -> str | None:
    # The first row may be a header that was not seen to be one.
    sides = first, second = _sides(pairs[len(pairs) > 2 :])
    numeric = list(map(_are_numbers, sides))
    worded = [all(number(cell) is None for cell in side) for side in sides]
    if all(numeric) and any(_NOT_AN_ID.search(cell) for cell in first | second if number(cell)):
        return "measurements"
    if len(pairs) == 2 and _are_numbers(set(pairs[1])) and all(number(cell) is None for cell in pairs[0]):
        return "one row of measurements"
    if any(all(map(_DATE.fullmatch, side)) for side in sides):
        return "dated records"
    if len(pairs) > 1 and any(worded) and (any(numeric) or second <= {"+", "-"}):
        linked = set.intersection(*_sides(pairs))
        return None if linked else "a value for each name"
    return None


def _by_its_shape(pairs: Pairs, titles: list[str], width: int) -> str | None:
    """In a graph, most pairs are different, and names recur as causes and as effects."""
    first, second = _sides(pairs)
    distinct, apart = len(set(pairs)), first.isdisjoint(second)
    numeric = _are_numbers(first) and _are_numbers(second)
    named = bool(titles) and not _NO_TITLE.fullmatch(titles[0])
    many = len(pairs) >= (3 if named else _MANY)
    keyed = len(first) == len(pairs) and len(second) > 1
    loose = 2 * len(first & second) < min(len(first), len(second))
    if len(pairs) >= max(_MANY, 2 * distinct) and (numeric or apart or width > 2):
        return "observations, since most pairs are repeated"
    if numeric and (
        width > (3 if titles or loose else 4)
        or (many and keyed and loose)
        or (named and many and first | second == {"0", "1"})
        or (named and many and _are_sparse(first | second))
    ):
        return "measurements"
    headed = any(map(_DATA_TITLE.fullmatch, titles[:2] or pairs[0]))
    if not titles:
        headed &= len(pairs) > 1 and all(set(pairs[0]).isdisjoint(pair) for pair in pairs[1:])
        # Among a few other words in lower case, `year` is a variable too.
        headed &= len(pairs) > 3 or not all(name.isalpha() and name.islower() for name in first | second)
        if not headed and _stems(first) & _stems(second):
            return None
    crossed = distinct == len(first) * len(second) and min(len(first), len(second)) > 1
    wide = (named and width > 3) or (many and width > 4)
    if (headed and numeric) or (
        apart and (headed or wide or (named and crossed) or (keyed and (many or named)))
    ):
        return "records"
    return None


def _as_text(rows: list[Row], pairs: Pairs) -> str | None:
    """Parted by spaces, any line of words has columns."""
    first, second = _sides(pairs)
    keywords = set(filter(_KEYWORD.fullmatch, first - second))
    declared = [y for x, y in pairs if x in keywords]
    others = {name for pair in pairs if pair[0] not in keywords for name in pair}
    linked = keywords <= _ALSO_VARIABLES and others & set(declared) and others - set(declared)
    if len(declared) > 1 and not linked:
        return "statements of a program"
    ragged = len({len(row.cells) for row in rows} - {1}) > 1
    wordy = any(meaning(cell) == "unknown" for row in rows for cell in row.cells[2:])
    return "text" if (ragged and wordy) or any(re.fullmatch("[a-z]{4,}[.?]", y) for y in second) else None


def _as_another_layout(rows: list[Row], pairs: Pairs, delimiter: str) -> str | None:
    first, second = _sides(pairs)
    wide = [row.cells for row in rows if any(row.cells[2:])]
    ragged, keyed = len({sum(map(bool, row.cells)) for row in rows}) > 1, len(first) == len(pairs)
    if ragged and keyed and wide and all("".join(cells).isdigit() for cells in wide):
        return "lists of neighbors"
    names = first | second
    if keyed and any(" " in y and names.issuperset(y.split()) for y in second - first):
        return "lists of neighbors"
    if delimiter == "," and any(cells[2] in ("0", "-0") and "".join(cells[3:]).isdigit() for cells in wide):
        return "weights with decimal commas"
    if any(
        len(cells) == 1 and SECTION.fullmatch(cells[0]) and cells[0] not in first and cells[0] not in second
        for _, cells in rows
    ):
        return "in sections"
    labeled = list(takewhile(lambda pair: not pair[1].isdigit(), pairs))
    ids = {x for x, _ in labeled}
    if (
        1 < len(ids) == len(labeled) < len(pairs)
        and all(map(str.isdigit, ids))
        and ids.issuperset(chain(*pairs[len(ids) :]))
    ):
        return "numbered vertices above their edges"
    if len(rows) > max(2 * len(pairs), _MANY) and first.isdisjoint(second):
        return "a list of names"
    return "a graph with its size in the first line (if so, delete it)" if _starts_with_size(rows) else None


def _starts_with_size(rows: list[Row]) -> bool:
    """Many benchmarks start with the number of vertices, and perhaps that of the edges."""
    top, ends = rows[0].cells, {cell for row in rows[1:] for cell in row.cells[:2]}
    top = top[1:] if len(top) == 3 and top[0] == top[1] else top  # A sparse matrix has its size twice.
    if len(rows) < 4 or len(top) > 2 or not all(re.fullmatch("[0-9]{1,18}", cell) for cell in {*top, *ends}):
        return False
    return int(top[0]) - max(map(int, ends)) in (0, 1) and top[1:] in ([], [str(len(rows) - 1)])
