"""Cytoscape's simple interaction format: a source, a relation, then one or more targets."""

from cycexp_ref.formats.draft import Draft
from cycexp_ref.formats.listing import Listing
from cycexp_ref.formats.tables.relations import Link, is_relation, relate
from cycexp_ref.formats.tables.rows import Row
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
