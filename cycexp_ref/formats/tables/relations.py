"""What a weight, a sign or a relation in a table says about an edge."""

import re
from collections.abc import Iterable, Set
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

from cycexp_ref.formats.draft import Draft, counted, listed
from cycexp_ref.formats.marks import Kind, kind_of_mark
from cycexp_ref.formats.tables.rows import number
from cycexp_ref.formats.text import excerpt

Meaning: TypeAlias = Literal["edge", "no edge", "backward", "not directed", "missing", "unknown"]

WITH_ZEROS = "-with-zeros"

_SIGN = r"[-+−?]|\+-|-\+|\+/-|\+\+"
_ARROW = r"[-=]+[>|]|[→⟶⊣]"
_VERB = (
    "pd|pr|rc|cr|gl|pm|mp|directed|positive|negative|dual|unknown|causes"
    "|(activ|regul|stimul|phosphoryl|(up|down).?regul)at(es?|ion|or)(.activity|.quantity)?"
    "|(inhibit|repress)(s|es|ion|or)?|promotes|induces|(in|de)creases|controls-[a-z-]+"
)
_SYMMETRIC = re.compile(
    "pp|ppi|binds|binding|(interacts|in.complex|reacts|associate[sd]|correlate[sd]).with|neighbou?r.of"
    "|association|correlation|co.?expression",
    re.IGNORECASE,
)
_PASSIVE = re.compile(
    r"[a-z _-]{1,40}ed[ _-]?by|depends[ _-]?on|requires|needs|(child|effect|target)[ _-]?of", re.IGNORECASE
)
_RELATION = re.compile(rf"[-+−]?1|{_SIGN}|{_ARROW}|{_VERB}|{_SYMMETRIC.pattern}", re.IGNORECASE)


class Link(NamedTuple):
    """What one row says about two vertices."""

    line: int
    x: str
    relation: str
    y: str
    # What further columns say.
    kind: Kind = "forward"


@lru_cache(maxsize=1024)
def meaning(cell: str) -> Meaning:
    """
    >>> [meaning(cell) for cell in ("-1", "0,0", "FALSE", "-|", "<-", "o->", "NA", "TP53")]
    ['edge', 'no edge', 'no edge', 'edge', 'backward', 'not directed', 'missing', 'unknown']
    """
    word = cell.lower()
    if number(cell) is not None:
        # Read from the digits, because 1e-400 is not zero although its float is.
        return "edge" if re.match("[^e]*[1-9]", word) else "no edge"
    if word in ("false", "no", "absent", "no edge"):
        return "no edge"
    if word in ("true", "yes", "present", "inf", "-inf") or _RELATION.fullmatch(cell):
        return "edge"
    if word in ("", "na", "nan", "n/a", "#n/a", "<na>", "null", "none"):
        return "missing"
    kind = kind_of_mark(cell)
    return "unknown" if kind == "forward" else "backward" if kind == "backward" else "not directed"


def is_relation(cell: str) -> bool:
    """Whether the cell is something that stands between two vertices in SIF."""
    return bool(_RELATION.fullmatch(cell)) or meaning(cell) in ("backward", "not directed")


def relate(draft: Draft, links: Iterable[Link], format: str) -> None:
    """Add the vertices and the edges. A format whose name ends in -with-zeros makes a 0 an edge, too."""
    zeros, relations = [], set()
    for link in links:
        line, x, relation, y, kind = link
        draft.vertices.update((x, y))
        relations.add(relation)
        if meaning(relation) == "no edge" and not format.endswith(WITH_ZEROS):
            zeros.append(link)
        else:
            draft.connect(x, kind_of_mark(relation) if kind == "forward" else kind, y, line)
    if zeros:
        rows = counted(len({link.line for link in zeros}), "row")
        draft.notes.append(
            f"dropped {rows} in which {excerpt(zeros[0].relation)} means no edge, the first on line "
            f"{zeros[0].line} (--format {format}{WITH_ZEROS} keeps such rows)"
        )
    if clash := next((link.line for link in zeros if (link.x, link.y) in draft.edges), None):
        draft.notes.append(f"line {clash} has a 0 for an edge that another row gives: the edge is kept")
    note_directions(draft, relations)


def note_directions(draft: Draft, relations: Set[str]) -> None:
    if passive := sorted(filter(_PASSIVE.fullmatch, relations)):
        draft.notes.append(
            f"some relations name the effect first ({listed(passive)}), but each is read as an edge from "
            "the first name to the second (--transpose reverses every edge)"
        )
    if symmetric := sorted(filter(_SYMMETRIC.fullmatch, relations)):
        draft.notes.append(
            f"some relations have no direction ({listed(symmetric)}), so they need not be causal: "
            "each is read as an edge from the first name to the second"
        )
