"""Headers that seem to name a cause and an effect, above columns that hold something else."""

import re

from cycexp_ref.formats.draft import two_readings
from cycexp_ref.formats.marks import key
from cycexp_ref.formats.names import is_list
from cycexp_ref.formats.tables.header import Columns, columns_of, is_usual, named_columns
from cycexp_ref.formats.tables.relations import meaning
from cycexp_ref.formats.tables.rows import Row, number
from cycexp_ref.formats.text import LineError, excerpt

_OF_THE_EDGE = re.compile("|(edge)?(id|key|label|name|type)|interaction|relation")
_SIMILARITY = re.compile("combinedscore|cor|corr|.*correlation|pearson.*|spearman.*|.*similarity")


def check(rows: list[Row]) -> None:
    """The first row is the header."""
    header, ends = rows[0], columns_of(rows[0])
    body = [row.cells for row in rows[1:] if len(row.cells) == len(header.cells)]
    check_not_associations(header)
    if not is_usual(header.cells):
        _check_no_lists(rows, ends)
    if body and len(header.cells) > 2:
        _check_ends(header, body, ends)
        _check_not_strengths(header, body, ends)


def check_not_associations(header: Row) -> None:
    """Under `node1,node2,correlation`, the order within a pair means nothing."""
    ends = named_columns(header.cells)
    measure = next((title for title in header.cells if _SIMILARITY.fullmatch(key(title))), None)
    if ends and measure and key(header.cells[ends.source]).endswith(("1", "a")):
        raise LineError(
            header.line,
            f"pairs with a {excerpt(measure)}, as in STRING, are undirected, but the paper assumes a "
            "directed graph. If the first of each pair is the cause, put source and target in the header",
        )


def _check_no_lists(rows: list[Row], ends: Columns) -> None:
    """Under a heading such as `parents`, a cell may hold several names."""
    names = {cells[end] for _, cells in rows[1:] for end in ends if end < len(cells)}
    plural = [end for end in ends if rows[0].cells[end].lower().endswith(("s", "on"))]
    for line, cells in rows[1:]:
        for end in (end for end in ends if end < len(cells) and not cells[end].isalnum()):
            spaced = re.sub(r"[\s,;|:+&]++", ",", cells[end])
            if is_list(cells[end], names) or (
                end in plural and (is_list(spaced, names) or re.search(r";|,\s|^\[['\"]", cells[end]))
            ):
                question = f"{excerpt(cells[end])} could be several vertices. If so, give each a row; if not"
                raise two_readings(line, question, edges="one name")


def _check_ends(header: Row, body: list[list[str]], ends: Columns) -> None:
    """`Effect` often heads a column of signs, and `Source` one of citations."""

    def names_in(column: int) -> set[str]:
        return {cell for cell in {cells[column] for cells in body} if meaning(cell) == "unknown"}

    keys, advice = list(map(key, header.cells)), "call the columns of causes and effects `from` and `to`"
    if keys[ends.target] == "effect" and names_in(ends.source) and not names_in(ends.target):
        raise LineError(header.line, f"the column `effect` holds signs or sizes, not names: {advice}")
    if (
        keys[ends.source] == "source"
        and ends.source > ends.target
        and names_in(ends.source).isdisjoint(names_in(ends.target))
        and any(names_in(column) for column in range(ends.target) if not _OF_THE_EDGE.fullmatch(keys[column]))
    ):
        raise LineError(header.line, f"the column `source` could hold citations: {advice}")


def _check_not_strengths(header: Row, body: list[list[str]], ends: Columns) -> None:
    keys = list(map(key, header.cells))
    if "strength" in keys and "direction" in keys:
        rated = [cells for cells in body if number(cells[keys.index("direction")]) is not None]
        pairs = {(cells[ends.source], cells[ends.target]) for cells in rated}
        if any((y, x) in pairs for x, y in pairs):
            raise LineError(
                header.line,
                "these are bnlearn's arc strengths, which rate each pair in both directions: "
                "save the arcs of averaged.network() instead",
            )
