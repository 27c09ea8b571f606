"""Cytoscape's simple interaction format: a source, a relation, then one or more targets."""

from cycexp_ref.formats.draft import Draft, two_readings
from cycexp_ref.formats.listing import Listing
from cycexp_ref.formats.tables.relations import Link, is_relation, relate
from cycexp_ref.formats.tables.rows import Row, number
from cycexp_ref.formats.text import LineError, excerpt


def read(rows: list[Row], format: str = "sif") -> Draft:
    draft, links = Draft(), []
    for line, row in rows:
        source, *rest = cells_of(row)
        if not rest:
            draft.vertices.add(source)
        elif len(rest) == 1:
            raise LineError(
                line,
                f"SIF has a source, a relation and a target, but this row is {excerpt(' '.join(row))} "
                "(--format edges reads two columns)",
            )
        links += [Link(line, source, rest[0], target) for target in rest[1:]]
    relate(draft, links, format)
    return draft


def check_targets(rows: list[Row]) -> None:
    """Many tools add columns for a weight or a citation, which SIF would take for more targets."""
    full = [Row(line, cells) for line, row in rows if len(cells := cells_of(row)) > 2]
    names = {name for _, cells in full for name in (cells[0], cells[2])}
    worded = all(number(name) is None for name in names)
    later = [(line, cell) for line, cells in full for cell in cells[3:]]
    even = len(full) > 4 and len({len(cells) for _, cells in full}) == 1
    apart = even and names.isdisjoint(cell for _, cell in later)
    for line, cell in later:
        if (
            apart
            or (worded and number(cell) is not None)
            or cell.lower().startswith(("pmid", "pubmed:", "http"))
        ):
            question = f"{excerpt(cell)} could be a weight or a remark. If so, keep three columns; if not"
            raise two_readings(line, question, sif="a further target")


def from_edge_table(rows: list[Row]) -> list[Row] | None:
    """The rows of SIF in Cytoscape's exported edge table, which calls each edge `A (pp) B`."""
    titles = [cell.lower() for cell in rows[0].cells]
    column = next((titles.index(title) for title in ("shared name", "name") if title in titles), None)
    if column is None or "interaction" not in titles:
        return None
    found, relation = [], titles.index("interaction")
    for line, cells in rows[1:]:
        ends = cells[column].split(f" ({cells[relation]}) ") if len(cells) > max(column, relation) else []
        if len(ends) != 2:
            raise LineError(line, "in Cytoscape's edge table, a name is `source (interaction) target`")
        found.append(Row(line, [ends[0], cells[relation], ends[1]]))
    return found


def cells_of(row: list[str]) -> list[str]:
    """The cells that are not empty. Files that were edited by hand part some by spaces and some by tabs."""
    cells = [cell for cell in row if cell]
    if len(cells) < 3:
        words = " ".join(cells).split()
        if len(words) > 2 and is_relation(words[1]):
            return words
    return cells


def write(graph: Listing) -> str:
    lines = ["\t".join(arrow) for arrow in graph.arrows] + graph.isolated
    return "".join(line + "\n" for line in lines)
