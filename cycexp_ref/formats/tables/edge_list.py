"""Edge lists: a cause and an effect in each row, perhaps with a weight, a sign or other columns.

A weight of 0 means that both vertices exist and the edge does not. A name alone is a vertex.
"""

import re

from cycexp_ref.formats.draft import Draft, counted, listed
from cycexp_ref.formats.listing import Listing
from cycexp_ref.formats.marks import Kind, key, kind_under, strongest
from cycexp_ref.formats.tables.header import Columns, columns_of, named_columns
from cycexp_ref.formats.tables.relations import WITH_ZEROS, Link, Meaning, meaning, note_directions, relate
from cycexp_ref.formats.tables.rows import Row, number, quoted
from cycexp_ref.formats.text import LineError, excerpt
from cycexp_ref.spec.errors import InputError

_WEIGHT = re.compile(
    "(edge)?(weight|value|sign)|w|edge|(is|has)edge|exists|present|effect|strength|coef(ficient)?|beta|freq"
)
# In these, 0 says nothing about whether the edge is there.
_NOT_A_WEIGHT = re.compile(
    "|(edge)?(id|key|index)|unnamed0|.*(lag|delay|time|pval(ue)?|qval(ue)?)|p|q|padj|fdr|(is)?(un|bi)?direct(ed|ional)"
    "|(is|consensus)?(stimulation|inhibition|inhibitory|activation|repression)|consensusdirection"
    "|curationeffort|nreferences|nresources|logp"
)
# What people write in a cell that has no name.
_NOBODY = re.compile(r"[-–—]|\[-?\]|NA|N/A|<NA>|NaN|nan|None|none|NULL|null")


def read(rows: list[Row], format: str, *, header: bool) -> Draft:
    draft = Draft()
    if header:
        titles, body = _aligned(rows[0], rows[1:])
        source, target = columns = columns_of(Row(rows[0].line, titles))
        if not named_columns(titles):
            draft.notes.append(
                f"line {rows[0].line} is read as a header, with edges from {excerpt(titles[source])} "
                f"to {excerpt(titles[target])} (--transpose reverses this)"
            )
        body = _without_repeats(rows[0].cells, body, columns)
        if repeats := len(rows) - 1 - len(body):
            draft.notes.append(f"skipped {counted(repeats, 'row')} in which the header is repeated")
        body = _without_placeholders(titles, body, columns, draft)
        value = _value_column(Row(rows[0].line, titles), body, columns, draft, format.endswith(WITH_ZEROS))
    else:
        body, source, target, value = rows, 0, 1, 2
        titles = []
    if value is not None:
        _check_values(body, target, value, headed=header)
    further = _further_columns(body, {source, target, value})
    note_directions(draft, set().union(*further.values()))
    if value is not None and any(meaning(_cell(row.cells, value)) == "backward" for row in body):
        further[value] = {_cell(row.cells, value) for row in body}
    marks = _mark_columns(titles, further)
    links = []
    for line, cells in body:
        x, y = _cell(cells, source), _cell(cells, target)
        relation = "" if value is None else _cell(cells, value)
        if x and y:
            kind = (
                strongest({marks[c][cell] for c, cell in enumerate(cells) if c in marks})
                if marks
                else "forward"
            )
            links.append(Link(line, x, relation, y, kind))
        elif y and source > target and _is_plural_or_parent(_cell(titles, source)):
            draft.vertices.add(y)
        elif x and meaning(relation) in ("missing", "no edge"):
            draft.vertices.add(x)
        else:
            raise LineError(line, f"the {'effect' if x else 'cause'} is missing from this row")
    relate(draft, links, format)
    return draft


def write(graph: Listing, delimiter: str) -> str:
    # Listing a vertex called `source` keeps its edge to `target` from passing for a second header.
    alone = dict.fromkeys(graph.isolated + ["source"] * ("source" in graph.names))
    rows = [("source", "type", "target"), *graph.arrows, *((name, "", "") for name in alone)]
    words = {"->": "directed", "<->": "bidirected"}
    return "".join(
        delimiter.join([text_cell(x), y and text_cell(y), *[words.get(mark, mark)] * bool(graph.bidirected)])
        + "\n"
        for x, mark, y in rows
    )


def text_cell(name: str) -> str:
    """The name as a cell. Quotes do not keep a spreadsheet from running a formula."""
    if name.startswith(("=", "+", "-", "@")) and number(name) is None:
        raise InputError(f"a spreadsheet would run the name {excerpt(name)} as a formula")
    return quoted(name)


def _cell(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def _aligned(header: Row, body: list[Row]) -> tuple[list[str], list[Row]]:
    """The header with one cell per column. R's write.table leaves out the one above the row names."""
    titles = header.cells
    longer = [row for row in body if any(row.cells[len(titles) :])]
    if not longer:
        return titles, body
    labels = [row.cells[0] for row in body]
    numbered = all(map(str.isdigit, labels)) and len(set(labels)) == len(labels)
    if numbered and all(len(row.cells) == len(titles) + 1 for row in body):
        return ["", *titles], body
    raise LineError(longer[0].line, f"this row has more cells than the header on line {header.line}")


def _without_repeats(header: list[str], body: list[Row], columns: Columns) -> list[Row]:
    """Files that were joined end to end repeat their header."""
    others = [row for row in body if row.cells != header]
    ends = {_cell(header, column) for column in columns}
    named = any(_cell(row.cells, column) in ends for row in others for column in columns)
    return body if named else others


def _is_plural_or_parent(title: str) -> bool:
    return title.lower().endswith(("s", "parent", "on"))


def _without_placeholders(titles: list[str], body: list[Row], columns: Columns, draft: Draft) -> list[Row]:
    """A row of units has dashes for names. A table with a row for each vertex has NA where an edge lacks."""
    source, target = columns
    top = {_cell(row.cells, column) for row in body[:1] for column in columns}
    if top in ({"-"}, {"[-]"}) and not any(_cell(row.cells, c) in top for row in body[1:] for c in columns):
        draft.notes.append(f"skipped 1 row of units, on line {body[0].line}")
        body = body[1:]
    for own, other in ((target, source), (source, target)):
        gaps = set(filter(_NOBODY.fullmatch, {_cell(row.cells, other) for row in body}))
        if not gaps or not gaps.isdisjoint(_cell(row.cells, own) for row in body):
            continue
        if key(titles[own]) == "name" or (own < other == source and _is_plural_or_parent(titles[other])):
            draft.notes.append(f"{listed(sorted(gaps))} under {excerpt(titles[other])} is read as no edge")
            draft.vertices.update(_cell(row.cells, own) for row in body if _cell(row.cells, own))
            body = [row for row in body if _cell(row.cells, other) not in gaps]
        else:
            draft.notes.append(f"{listed(sorted(gaps))} is read as a vertex: if it means none, delete it")
    return body


def _further_columns(body: list[Row], used: set[int | None]) -> dict[int, set[str]]:
    """The cells that occur in each of the other columns."""
    found: dict[int, set[str]] = {}
    for _, cells in body:
        for column in range(len(cells)) if len(cells) > 2 else ():
            if column not in used:
                found.setdefault(column, set()).add(cells[column])
    return found


def _mark_columns(titles: list[str], further: dict[int, set[str]]) -> dict[int, dict[str, Kind]]:
    """Gephi, Cytoscape, Tetrad and dagitty say in a column of its own what kind of edge a row is."""
    marks = {}
    for column, cells in further.items():
        # Among arrows, dashes are an edge too, whatever the column is called.
        arrows = any(re.search("[-=]>|<[-=]|[←→↔]", cell) and meaning(cell) != "unknown" for cell in cells)
        title = "mark" if arrows else _cell(titles, column)
        kinds = {cell: kind_under(title, "--" if arrows and cell == "-" else cell) for cell in cells}
        if set(kinds.values()) != {"forward"}:
            marks[column] = kinds
    return marks


def _value_column(header: Row, body: list[Row], columns: Columns, draft: Draft, keep: bool) -> int | None:
    """The column that says whether there is an edge, and which way it points. `keep` ignores zeros."""
    line, titles = header
    found: dict[int, set[Meaning]] = {
        column: set()
        for column, title in enumerate(titles)
        if column not in columns and not _NOT_A_WEIGHT.fullmatch(key(title))
    }
    for row in body if found else ():
        for column, cell in enumerate(row.cells):
            if column in found:
                found[column].add(meaning(cell))
    weights = [column for column in found if _WEIGHT.fullmatch(key(titles[column]))]
    arrows = [column for column in found if "backward" in found[column]]
    zeros = [column for column in weights or found if "no edge" in found[column] and not keep]
    if len({*arrows, *zeros}) > 1 or (zeros and not weights and len(found) > 1):
        names = listed([titles[column] for column in sorted({*arrows, *zeros})])
        raise LineError(
            line,
            f"it is unclear which column decides whether there is an edge ({names}): call that one "
            f"`weight` and delete the others, or give --format edges{WITH_ZEROS} if every row is an edge",
        )
    if zeros and not weights:
        draft.notes.append(f"a 0 under {excerpt(titles[zeros[0]])} is read as no edge")
    marks = [column for column in found if "not directed" in found[column] and len(found) == 1]
    return next(iter([*arrows, *zeros, *weights, *marks]), None)


def _check_values(body: list[Row], target: int, value: int, *, headed: bool) -> None:
    """Among weights, a word or a gap could mean either an edge or none."""
    rows = [row for row in body if _cell(row.cells, target)]
    cells = {_cell(row.cells, value) for row in rows}
    has_zero = any(meaning(cell) == "no edge" for cell in cells)
    if has_zero or (headed and cells == {"T", "F"}) or any(number(cell) is not None for cell in cells):
        unclear = {cell for cell in cells if meaning(cell) in ("missing", "unknown") and (cell or has_zero)}
        for line, row in rows if unclear else ():
            if (cell := _cell(row, value)) in unclear:
                raise LineError(line, f"the weight is {excerpt(cell)}: write 1 for an edge or 0 for none")
