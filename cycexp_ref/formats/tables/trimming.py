"""The part of a table that holds the graph: without empty columns, a title or networkx's attributes."""

import re
from itertools import pairwise
from typing import NamedTuple

from cycexp_ref.formats.draft import two_readings
from cycexp_ref.formats.languages.arrows import MARK
from cycexp_ref.formats.tables.header import has_header, is_usual, named_columns
from cycexp_ref.formats.tables.matrix import is_entry, is_named_square, layout_of
from cycexp_ref.formats.tables.relations import is_relation
from cycexp_ref.formats.tables.rows import Row, Table, read_table, split_line
from cycexp_ref.formats.tables.sif import cells_of
from cycexp_ref.formats.text import LineError, excerpt
from cycexp_ref.spec.errors import InputError

_MAX_TITLE_ROWS = 20
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|(?:REF|VALUE|NUM|NULL|DIV/0)!|NAME\?)")


class Sheet(NamedTuple):
    delimiter: str
    rows: list[Row]
    title: list[Row]
    # The cells of a comment just above the rows, if it has one per column.
    commented_header: list[str] | None


def read_sheet(text: str, *, literal: bool = False, delimiter: str | None = None) -> Sheet:
    """With `literal`, no row is taken for a title."""
    if "{" in text:
        text = "\n".join(map(_without_attributes, text.split("\n")))
    table = read_table(text, delimiter)
    _check_no_errors(table)
    rows = table.rows
    if '"' in text or "'" in text:
        rows = [Row(line, [cell.strip() for cell in cells]) for line, cells in rows if "".join(cells).strip()]
    if "---" in text:
        # Markdown and PowerShell rule a line under the header.
        rows = [row for row in rows if not all(re.fullmatch("|:?---+:?", cell) for cell in row.cells)]
    if not rows:
        raise InputError("it holds nothing but comments")
    if not literal:
        _check_one_table(table)
    start = 0 if literal else _title_length(rows, table.delimiter)
    body = _without_empty_columns(rows[start:])
    return Sheet(table.delimiter, body, rows[:start], _commented_header(table, body[0]))


def check_lone_names(sheet: Sheet) -> None:
    """A row of one cell is a vertex, unless it looks like an edge that was parted in another way."""
    lone = [row for row in sheet.rows if len(row.cells) == 1]
    names = {cell for row in sheet.rows for cell in row.cells} if lone else set()
    for line, (name,) in lone:
        words = name.split()
        if re.search(rf"[,;\t]|{MARK}", name) or (len(words) > 1 and not names.isdisjoint(words)):
            raise LineError(
                line,
                f"{excerpt(name)} is not parted into cells as the other rows are: use one delimiter "
                "throughout, or end the row with a delimiter if this is one vertex",
            )


def _check_no_errors(table: Table) -> None:
    """Where a name should be, a spreadsheet's error would pass for a vertex or a comment."""
    ends = [(line, cell) for line, cells in table.rows for cell in cells[:2] if cell.startswith("#")]
    for line, cell in [*table.comments.items(), *ends]:
        if error := _SPREADSHEET_ERROR.match(cell):
            raise LineError(line, f"this row has the error {error[0]} in place of a name")


def _check_one_table(table: Table) -> None:
    """A table of vertices, above or below the edges, would pass for more edges."""
    headings = {text.strip("#%/ :").lower(): line for line, text in table.comments.items()}
    sections = not headings.keys().isdisjoint({"edges", "arcs", "links"})
    starts = {headings.get(word) for word in ("nodes", "vertices") if sections}
    for before, (line, cells) in pairwise([Row(0, []), *table.rows]):
        if line > before.line + 1 and any(cells[1:2]):
            headed = before.line and cells[0].lower() == "id" and cells[1].lower() in ("label", "name")
            if headed or (line - 1 in starts and not named_columns(cells)):
                raise LineError(
                    line, "a table of vertices starts here: keep only the edges, and any lone names"
                )


def _without_attributes(line: str) -> str:
    """networkx.write_edgelist ends each row with a dictionary."""
    if line.rstrip().endswith("}") and (found := re.search(r"[ \t,;]\{(?:'|\}\s*$)", line)):
        return line[: found.start()]
    return line


def _without_empty_columns(rows: list[Row]) -> list[Row]:
    """The second column stays, so that `name,` is still a vertex that was marked as one."""
    used = {column for row in rows for column, cell in enumerate(row.cells) if cell}
    if len(used) == 1:
        used.add(min(used) + 1)
    if len(used) >= max(len(row.cells) for row in rows):
        return rows
    return [Row(line, [cell for column, cell in enumerate(cells) if column in used]) for line, cells in rows]


def _title_length(rows: list[Row], delimiter: str) -> int:
    """How many rows come before the header, the matrix or the first edge."""
    filled = [[cell for cell in row.cells if cell] for row in rows[: _MAX_TITLE_ROWS + 1]]

    def recurs(count: int) -> bool:
        above = {cell for cells in filled[:count] for cell in cells[:3] if not is_relation(cell)}
        return any(not above.isdisjoint(row.cells) for row in rows[count:])

    for count in range(min(4, len(rows) - 2)):
        if is_named_square(rows[count:]):
            return count
    width = len(rows[-1].cells)
    if (
        width > 1
        and len(rows) <= width + 4
        and all(map(is_entry, rows[-1].cells))
        and not any(map(is_usual, filled))
    ):
        # Above a matrix, the title is whatever the square has no room for.
        for count in range(min(4, len(rows))):
            if len(filled[count]) > 1 and layout_of(rows[count:]):
                return count
            if all(map(is_entry, filled[count])) or len(filled[count]) == width:
                break
    for count, cells in enumerate(filled):
        # A title such as "Edges from cause to effect" names columns too, but has the wrong width.
        fits = count + 1 == len(rows) or delimiter != " " or len(rows[count + 1].cells) - len(cells) in (0, 1)
        if fits and named_columns(cells):
            if count == 0:
                return 0
            unlike = all(len(row) != len(cells) or _is_sentence(row, delimiter) for row in filled[:count])
            alone = all(set(cells).isdisjoint(row.cells) for row in rows[count + 1 :])
            sure = is_usual(cells) or (unlike and alone and has_header(rows[count:]))
            if sure and (unlike or (alone and not recurs(count))):
                return count
            break
    lone = next((i for i, cells in enumerate(filled) if not _is_prose(cells, delimiter)), 0)
    if lone and all(" " in " ".join(cells) or cells[0].endswith(":") for cells in filled[:lone]):
        return 0 if recurs(lone) and delimiter != " " else lone
    return 0


def _is_sentence(cells: list[str], delimiter: str) -> bool:
    return cells[0].istitle() and cells[-1].islower() if delimiter == " " else " " in cells[0]


def _is_prose(cells: list[str], delimiter: str) -> bool:
    if len(cells) == 1:
        return len(cells_of(cells)) == 1
    wordy = sum(cell.isalpha() and cell.islower() for cell in cells)
    return delimiter == " " and len(cells) > 3 and wordy > 1 and not any(map(is_relation, cells[1:3]))


def check_first_row(rows: list[Row], format: str) -> None:
    """Refuse a first row that is unlike all the others and shares no name with them."""
    (line, first), body = rows[0], [row.cells for row in rows[1:]]
    if len(body) < 2 or any(not set(first[:3]).isdisjoint(cells) for cells in body):
        return
    shapes = {sum(map(bool, cells)) for cells in body}
    width = sum(map(bool, first))
    if format == "sif":
        others = [cells[1] for cells in body if any(cells[1:])]
        # A word such as "Regulation" is a relation, but above a column of signs it is a heading.
        heading = width > 2 and len(first[1]) > 3 and not any(map(str.isalpha, others))
        strange = (heading or (width > 2 and not is_relation(first[1]))) and all(map(is_relation, others))
    else:
        strange = width not in shapes
    if strange:
        raise two_readings(
            line,
            f"{excerpt(' '.join(first).strip())} could be a title. If it is, start it with #; if not",
            **{format: "a row like the others"},
        )


def _commented_header(table: Table, first: Row) -> list[str] | None:
    comment = table.comments.get(first.line - 1, "").lstrip("#%/ ")
    try:
        cells = split_line(comment, table.delimiter)
    except LineError:
        return None
    return cells if len(set(cells) - {""}) == len(cells) == len(first.cells) else None
