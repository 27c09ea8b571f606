"""Telling an edge list, SIF and a matrix apart. Where a table could be two of them, it is refused."""

import re

from cycexp_ref.formats.draft import Draft, counted, two_readings
from cycexp_ref.formats.marks import key, not_directed
from cycexp_ref.formats.tables import edge_list, lookalikes, matrix, misleading_headers, sif
from cycexp_ref.formats.tables.header import (
    columns_of,
    has_header,
    is_telling,
    is_usual,
    named_columns,
    role_columns,
)
from cycexp_ref.formats.tables.relations import WITH_ZEROS, is_relation, meaning
from cycexp_ref.formats.tables.rows import Row, number
from cycexp_ref.formats.tables.trimming import Sheet, check_first_row, check_lone_names, read_sheet
from cycexp_ref.formats.text import LineError, excerpt

_EFFECTS_CORNER = re.compile("tofrom|targets?(sources?|regulators?)|effects?causes?|childparents?")


def read(text: str, format: str | None = None, *, named_sif: bool = False) -> Draft:
    """`format` is what the user gave. `named_sif` says that the file's name ends in .sif."""
    kind = format and format.removesuffix(WITH_ZEROS)
    matrix.check_size(text)
    # In SIF, one tab anywhere makes spaces part of the names.
    tabs = (named_sif or kind == "sif") and re.search(r"(?m)^[^#\t\n]++\t[\t ]*+\S", text)
    sheet = read_sheet(text, literal=kind in ("edges-no-header", "sif"), delimiter="\t" if tabs else None)
    if not format and not named_columns(sheet.rows[0].cells) and (rows := sif.from_edge_table(sheet.rows)):
        return sif.read(rows)
    draft = _read(sheet, format or _kind(sheet, named_sif), guessed=format is None)
    if not format and not _vouches(sheet.rows, named_sif):
        lookalikes.check_vertices(sheet, draft.vertices)
    if not format and len(sheet.title) > len(sheet.rows) and not is_usual(sheet.rows[0].cells):
        raise LineError(sheet.title[0].line, "this is mostly text, not a table: start each remark with #")
    if sheet.title:
        title = excerpt(" ".join(sheet.title[0].cells).strip())
        draft.notes.insert(0, f"skipped the title {title} ({counted(len(sheet.title), 'row')})")
    return draft


def _read(sheet: Sheet, format: str, *, guessed: bool) -> Draft:
    if format.startswith("matrix"):
        return _read_matrix(sheet, format, guessed=guessed)
    return (_read_sif if format.startswith("sif") else _read_edges)(sheet, format, guessed=guessed)


def _read_matrix(sheet: Sheet, format: str, *, guessed: bool) -> Draft:
    rows, comment = sheet.rows, sheet.commented_header
    # numpy.savetxt puts names in a comment. Parted by spaces, they must not look like a sentence.
    prose = sheet.delimiter == " " and any(re.fullmatch("[A-Z]?[a-z]{3,}", c) for c in comment or ())
    draft = matrix.read(rows, weights=format == "matrix-weights", names=None if prose else comment)
    draft.rows_are_effects = guessed and bool(_EFFECTS_CORNER.fullmatch(key(rows[0].cells[0])))
    if guessed and len(rows[-1].cells) <= 3 and all(map(str.isdigit, rows[0].cells)):
        draft.notes.append("if this small table is an edge list, give --format edges")
    return draft


def _read_sif(sheet: Sheet, format: str, *, guessed: bool) -> Draft:
    rows = sheet.rows
    check_lone_names(sheet._replace(rows=[Row(line, sif.cells_of(cells)) for line, cells in rows]))
    if guessed:
        check_first_row(rows, "sif")
        sif.check_targets(rows)
    elif is_usual(rows[0].cells) and named_columns(rows[0].cells):
        return edge_list.read(rows, format, header=True)
    return sif.read(rows, format)


def _read_edges(sheet: Sheet, format: str, *, guessed: bool) -> Draft:
    rows, comment, kind = sheet.rows, sheet.commented_header, format.removesuffix(WITH_ZEROS)
    check_lone_names(sheet)
    if kind != "edges":
        return edge_list.read(rows, format, header=kind == "edges-header")
    if guessed and comment:
        misleading_headers.check_not_associations(Row(rows[0].line - 1, comment))
    if has_header(rows):
        if guessed and not is_telling(rows[0].cells):
            shift = all(len(row.cells) > len(rows[0].cells) for row in rows[1:])  # R's row names.
            source, target = columns_of(rows[0])
            titles = rows[0].cells[source:]
            ends = source + shift, target + shift
            lookalikes.check_is_edge_list(rows[1:], ends, sheet.delimiter, titles)
        if guessed:
            misleading_headers.check(rows)
        return edge_list.read(rows, format, header=True)
    if (
        comment
        and (sheet.delimiter != " " or len(comment) == 2)
        and named_columns(comment) not in (None, (0, 1))
    ):
        raise LineError(
            rows[0].line - 1,
            "this comment puts the columns in another order: remove its mark to make it the header, "
            "or give --format edges-no-header if the first column causes the second",
        )
    check_first_row(rows, "edges_no_header")
    if guessed:
        lookalikes.check_is_edge_list(rows, (0, 1), sheet.delimiter, [])
    draft = edge_list.read(rows, format, header=False)
    if any(any(row.cells[3:]) for row in rows):
        draft.notes.append("there is no header, so the columns after the third are ignored")
    first = rows[0].cells[:2]
    apart = len(rows) > 2 and not any(cell in first for row in rows[1:] for cell in row.cells)
    if apart and all(len(cell) > 2 and not re.search("[0-9]", cell) for cell in first):
        draft.notes.append(f"line {rows[0].line} is read as an edge (--format edges-header skips it)")
    return draft


def _kind(sheet: Sheet, named_sif: bool) -> str:
    rows = sheet.rows
    top = rows[0].cells
    if matrix.is_named_square(rows):
        return "matrix"
    layout = matrix.layout_of(rows)
    matrix.check_no_extra_column(rows)
    if "op" in top and any(cell in ("~", "=~", "~~") for row in rows for cell in row.cells):
        raise LineError(
            rows[0].line, "this is a table of a model's parameters: give the model's formulas instead"
        )
    columns = named_columns(top)
    # R calls the columns of a matrix V1, V2, ..., as it does those of an edge list.
    if columns and not re.fullmatch(r"[a-z]+[1a]", key(top[columns.source])):
        hollow = layout and all(meaning(row.cells[i]) == "no edge" for i, row in enumerate(layout.entries))
        if hollow and len(rows) > 2 and _is_matrix(rows, layout):
            raise two_readings(
                rows[0].line, "this row could name vertices or columns", matrix="vertices", edges="columns"
            )
        return "edges"
    if not named_sif and _is_matrix(rows, layout):
        return "matrix"
    if not _vouches(rows, named_sif):
        lookalikes.check_cells(sheet._replace(rows=rows[1:] if columns or not top[0] else rows))
    if named_sif or any(len(row.cells) > 2 for row in rows):
        headed = (columns or role_columns(rows)) and has_header(rows)
        return "edges" if headed else _edges_or_sif(rows, named_sif)
    if not columns and not any(any(row.cells[1:]) for row in rows):
        raise LineError(
            rows[0].line,
            f"no edges were found in {excerpt(' '.join(top))}: an edge list has two columns, "
            "and arrow text looks like A->B (--format edges-no-header reads a list of vertices)",
        )
    return "edges"


def _vouches(rows: list[Row], named_sif: bool) -> bool:
    """Whether the table says so clearly what it is that its names may be anything."""
    if is_telling(rows[0].cells) or matrix.is_named_square(rows):
        return True
    return named_sif and all(
        len(cells := sif.cells_of(row.cells)) < 2 or is_relation(cells[1]) for row in rows
    )


def _is_matrix(rows: list[Row], layout: matrix.Layout | None) -> bool:
    """Whether the rows are meant as a matrix, though perhaps a faulty one."""
    inner = {cell for row in rows[1:] for cell in row.cells[1:]}
    if not all(matrix.is_entry(cell) or meaning(cell) == "missing" for cell in inner):
        return False
    if layout is None:
        binary = all(number(cell) in (0, 1) or not cell for cell in inner)
        return any(inner) and (len(rows[-1].cells) > 4 or (binary and len(rows[-1].cells) > 2))
    entries = [row.cells for row in layout.entries]
    values = {cell for cells in entries for cell in cells}
    if not all(matrix.is_entry(cell) or meaning(cell) == "missing" for cell in values):
        return False
    size, names = len(entries), layout.columns or layout.rows or []
    if size > 4:
        return True
    if size < 2 or not any(values) or (size == 2 and "NA" in values) or len(set(names)) < len(names):
        return size == 4
    binary = all(number(cell) in (0, 1) or cell.lower() in ("", "true", "false") for cell in values)
    hollow = all(meaning(cells[i]) != "edge" for i, cells in enumerate(entries))
    worded = any(number(name) is None for name in names)
    if names and not worded and not matrix.is_count(names):
        return hollow and binary and size > 2
    # Read as an edge list, the first two columns would be names, and no one names a vertex 0.5.
    if any(re.search("[.,]", cell) for row in rows[1:] for cell in row.cells[bool(layout.rows) : 2]):
        return True
    if (hollow or binary) and (size > 2 or (hollow and binary) or (worded and "0" in "".join(values))):
        return True
    weighted = not all(cells[-1].lstrip("-").isdigit() for cells in entries)
    if not hollow and (size == 2 or weighted or (size == 3 and layout.columns and not layout.rows)):
        return False
    raise two_readings(
        rows[0].line, "this square of numbers has two readings", matrix="a matrix", edges="an edge list"
    )


def _edges_or_sif(rows: list[Row], named_sif: bool) -> str:
    """In an edge list the target is the second column, and in SIF it is the third."""
    full = [cells for row in rows if len(cells := sif.cells_of(row.cells)) > 2]
    if not full or not rows[0].cells[0]:
        return "sif" if named_sif else "edges"
    # A first row of words may be a header or a title, and then it has no vote.
    voters = full[1:] if len(full) > 1 and all(meaning(cell) == "unknown" for cell in full[0]) else full
    first, second, third = ({cells[i] for cells in voters} for i in range(3))
    relations = all(map(is_relation, second))
    values = all(meaning(cell) != "unknown" for cell in third) and third != {"NA"}
    numeric = all(number(cell) is not None for cell in first)
    if named_sif:
        if relations or numeric or not (values or _label_column(full) == 2):
            return "sif"
    elif second == {"-"}:
        what = excerpt(" ".join(full[0]))
        raise LineError(rows[0].line, not_directed(what, "undirected") + " (--format sif reads - as a sign)")
    elif relations:
        if not values or any(number(cell) is None for cell in second):
            return "sif"
        if numeric and not any(map(str.isdigit, third)):
            return "edges"
    elif values:
        if not (numeric and first & third and all(number(cell) is None for cell in second)):
            return "edges"
    elif any(number(cells[2]) is not None and number(cells[1]) is None for cells in full):
        return "edges"
    elif all(len(sif.cells_of(row.cells)) != 2 for row in rows) and (label := _label_column(full)):
        return "sif" if label == 1 else "edges"
    return _refuse(rows)


def _label_column(rows: list[list[str]]) -> int | None:
    """1 or 2, if that column holds labels: names recur as causes and effects, and labels only as labels."""
    columns = [{cells[i] for cells in rows} for i in range(3)]
    for label, target in ((1, 2), (2, 1)):
        labels, causes, effects = columns[label], columns[0], columns[target]
        if causes & effects and labels.isdisjoint(causes | effects) and len(labels) < len(rows):
            return label
    return None


def _refuse(rows: list[Row]) -> str:
    line, cells = next(row for row in rows if len(sif.cells_of(row.cells)) > 2)
    lookalikes.check_not_neighbors(rows)
    raise two_readings(
        line,
        f"in {excerpt(' '.join(cells))} the target could be the second column or the third",
        edges="the second",
        sif="the third",
    )
