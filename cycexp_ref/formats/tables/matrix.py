"""Adjacency matrices, with names above, beside, both or neither. Row causes column."""

import re
from collections import Counter
from math import isclose, isqrt
from typing import NamedTuple, TypeAlias

from cycexp_ref.formats.draft import MAX_EDGES, Draft, check_edge_count, two_readings
from cycexp_ref.formats.listing import Listing
from cycexp_ref.formats.marks import not_directed
from cycexp_ref.formats.tables.edge_list import text_cell
from cycexp_ref.formats.tables.relations import meaning
from cycexp_ref.formats.tables.rows import Row, number
from cycexp_ref.formats.text import LineError, excerpt
from cycexp_ref.spec.errors import TooLargeError

MAX_WRITTEN = 10_000

# The line and the cell of each pair whose entry is not 0.
Entries: TypeAlias = dict[tuple[str, str], tuple[int, str]]


class Layout(NamedTuple):
    """A square of entries, and the names of its columns and rows where the file has them."""

    columns: list[str] | None
    rows: list[str] | None
    entries: list[Row]


def layout_of(rows: list[Row]) -> Layout | None:
    """The way in which the rows make a square, if they do."""
    top, size = rows[0].cells, len(rows) - 1
    if not size <= len(top) <= size + 2:
        return None
    widths = {len(row.cells) for row in rows[1:]}
    labels = [row.cells[0] for row in rows]

    def beside(part: list[Row]) -> list[Row]:
        return [Row(line, cells[1:]) for line, cells in part]

    if widths == {size + 1} and len(top) == size:
        return Layout(top, labels[1:], beside(rows[1:]))
    if widths - {len(top)}:
        return None
    if len(top) == size + 1:
        numbered = is_count(top[1:]) and top[1:] == labels[1:] and size > 2
        if size and (numbered or not top[0] or not all(map(is_entry, top))):
            return Layout(top[1:], labels[1:], beside(rows[1:]))
        return Layout(None, None, rows)
    if len(top) == size:
        return Layout(top, None, rows[1:])
    return Layout(None, labels, beside(rows)) if top[0] else None


def is_named_square(rows: list[Row]) -> bool:
    """Whether the same names stand above and beside a square that is mostly numbers: surely a matrix."""
    layout = layout_of(rows)
    if not (layout and layout.columns and layout.rows and set(layout.columns) == set(layout.rows)):
        return False
    if len(layout.entries) == 1 and rows[0].cells[0]:
        return False  # "A,B" above "B,1" is a path.
    return 2 * sum(map(is_entry, layout.entries[-1].cells)) > len(layout.entries)


def is_entry(cell: str) -> bool:
    return number(cell) is not None or cell.lower() in ("", "true", "false", "+", "-", ".")


def read(rows: list[Row], *, weights: bool = False, names: list[str] | None = None) -> Draft:
    """`weights` vouches that the entries are not edge marks. `names` serves where the rows have none."""
    layout = layout_of(rows)
    if layout is None:
        check_no_extra_column(rows)
        raise _not_square(rows)
    columns, sources = _names(layout, rows[0].line, names)
    has_zero = any(meaning(cell) == "no edge" for row in layout.entries for cell in set(row.cells))
    if not weights and _ends_in_totals(columns, layout.entries):
        raise two_readings(
            rows[-1].line,
            "this row and the last column could be totals. If so, delete them; if not",
            matrix_weights="a vertex",
        )
    found: Entries = {}
    for x, (line, cells) in zip(sources, layout.entries, strict=True):
        absent = {c for c in set(cells) if meaning(c) == "no edge" or (c in ("", ".") and not has_zero)}
        for y, cell in zip(columns, cells, strict=True):
            # People fill the diagonal with a dash or leave it out.
            if cell in absent or (x == y and (cell in ("-", ".") or meaning(cell) == "missing")):
                continue
            if meaning(cell) != "edge" or not is_entry(cell):
                raise LineError(
                    line,
                    f"the entry under {excerpt(y)} is {excerpt(cell)}: write 1 for an edge or 0 for none",
                )
            found[x, y] = line, cell
        check_edge_count(len(found))
    return from_entries(columns, found, weights=weights)


def from_entries(names: list[str], found: Entries, *, weights: bool) -> Draft:
    if not weights:
        _check_not_marks(found)
        _check_not_similarities(len(names), found)
    draft = Draft(set(names), set(found), is_matrix=True)
    if any(x != y and (y, x) in found for x, y in found):
        draft.notes.append("entries in both directions are read as 2-cycles, not as undirected edges")
    return draft


def write(graph: Listing, delimiter: str) -> str:
    names, edges = graph.names, set(graph.edges)
    if len(names) > MAX_WRITTEN:
        raise TooLargeError(f"a matrix is written for at most {MAX_WRITTEN:,} vertices")
    lines = [delimiter.join(['""', *map(text_cell, names)])]
    lines += [delimiter.join([text_cell(x), *("01"[(x, y) in edges] for y in names)]) for x in names]
    return "\n".join(lines) + "\n"


def _names(layout: Layout, line: int, default: list[str] | None) -> tuple[list[str], list[str]]:
    """The vertex of each column, and of each row."""
    columns = layout.columns or layout.rows or default or [str(i) for i in range(len(layout.entries))]
    rows = layout.rows or columns
    if set(rows) != set(columns):
        # R and pandas number the side that has no names, and R respells the names of columns.
        if list(map(_respelled, rows)) == columns and not is_count(rows):
            columns = rows
        elif set(map(str.lower, columns)) == (by_case := {name.lower(): name for name in rows}).keys():
            columns = [by_case[name.lower()] for name in columns]
        elif is_count(rows):
            rows = columns
        elif is_count([name.removeprefix("V") for name in columns]):
            columns = rows
    if not (layout.columns and layout.rows) and any(re.fullmatch(r"-?\d+[.,]\d.*", name) for name in columns):
        raise LineError(line, "an adjacency matrix is square, but this lacks a row or a column")
    for names in (columns, rows):
        name, count = Counter(names).most_common(1)[0]
        if count > 1 or "" in names:
            raise LineError(
                line, f"two vertices are called {excerpt(name)}" if count > 1 else "a name is missing"
            )
    known = set(columns)
    for name, row in zip(rows, layout.entries, strict=True):
        if name not in known:
            raise LineError(row.line, f"the matrix has a row {excerpt(name)} but no such column")
    return columns, rows


def _ends_in_totals(columns: list[str], entries: list[Row]) -> bool:
    if columns[-1].lower() not in ("total", "sum", "all"):
        return False
    *above, last = ([number(cell) or 0 for cell in row.cells[:-1]] for row in entries)
    return any(last) and all(map(isclose, map(sum, zip(*above, strict=True)), last))


def is_count(names: list[str]) -> bool:
    return any(names == [str(i) for i in range(start, start + len(names))] for start in (0, 1))


def _respelled(name: str) -> str:
    """What R's make.names does to a name."""
    return re.sub(r"[^\w.]", ".", name if re.match(r"[^\W\d_]|\.", name) else "X" + name)


def _check_not_marks(found: Entries) -> None:
    """pcalg, Tetrad and causal-learn put a code for each end of an edge, so entries come in pairs."""
    if any((y, x) not in found for x, y in found):
        return
    codes = {number(cell) for (x, y), (_, cell) in found.items() if x != y}
    for style, allowed in (("pcalg's 1/2/3", {1, 2, 3}), ("causal-learn's -1/1/2", {-1, 1, 2})):
        if codes <= allowed and codes - {1}:
            (x, y), (line, cell) = next(
                e for e in found.items() if number(e[1][1]) != 1 and len(set(e[0])) > 1
            )
            what = f"the pair {excerpt(x)}, {excerpt(y)} ({cell} and {found[y, x][1]})"
            raise LineError(
                line,
                not_directed(what, f"in {style} code for circles, arrowheads and tails")
                + ". If these entries are weights, give --format matrix-weights",
            )


def _check_not_similarities(size: int, found: Entries) -> None:
    """Correlations and distances are the same in both directions, and leave few entries 0."""
    values = {pair: number(cell) for pair, (_, cell) in found.items()}
    if len(values) == size * size > 1 and not set(values.values()) <= {1, -1, None}:
        raise two_readings(
            next(iter(found.values()))[0],
            "no entry is 0, so this could be a table of values, such as correlations, which are not edges",
            matrix_weights="an edge at each entry",
        )
    between = [value for (x, y), value in values.items() if x != y]
    ones = sum(value == 1 for (x, y), value in values.items() if x == y)
    if ones == size > 2 and 2 * len(between) == size * (size - 1) and all(abs(v or 1) < 1 for v in between):
        raise two_readings(
            next(iter(found.values()))[0],
            "this could be one half of a table of correlations, which are not edges",
            matrix_weights="an edge at each entry",
        )
    if size < 2 or any(values.get((y, x)) != value for (x, y), value in values.items()):
        return
    full_diagonal, complete = len(values) - len(between) == size, len(between) == size * (size - 1) > 2
    if not set(between) <= {1, -1, None} and (full_diagonal or complete):
        raise two_readings(
            next(iter(found.values()))[0],
            "this matrix is symmetric, so it could hold correlations or distances, which are not edges",
            matrix_weights="a 2-cycle at each entry",
        )


def check_size(text: str) -> None:
    """Count the edges of a large matrix in its raw lines, which is many times faster than reading it."""
    side, count = isqrt(MAX_EDGES), 0
    for line in text.split("\n")[1:] if len(text) > side * text.count("\n") else ():
        if delimiter := next((mark for mark in "\t; ,|" if line.count(mark) >= side - 1), None):
            cells = Counter(line.split(delimiter)[1:])
            count += sum(n for cell, n in cells.items() if meaning(cell.strip(' ,"')) == "edge")
            check_edge_count(count)


def check_no_extra_column(rows: list[Row]) -> None:
    """Refuse a named square that has one more column, such as one for remarks or totals."""
    top, names = rows[0].cells, {row.cells[0] for row in rows[1:]}
    extra = [title for title in top[1:] if title not in names]
    even = len({len(row.cells) for row in rows}) == 1
    if even and len(names) == len(rows) - 1 > 1 and extra and names <= set(top[1:]):
        raise LineError(
            rows[0].line,
            f"an adjacency matrix is square, but the extra column {excerpt(extra[0])} has no row: "
            "delete that column, or add its row",
        )


def _not_square(rows: list[Row]) -> LineError:
    width = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    for line, cells in rows[1:]:
        if len(cells) != width:
            return LineError(line, f"this row of the matrix has {len(cells)} cells, and most have {width}")
    return LineError(
        rows[0].line,
        f"an adjacency matrix is square, but this has {len(rows)} rows and {width} columns "
        "(--format edges reads an edge list)",
    )
