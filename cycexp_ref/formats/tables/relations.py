"""What a weight, a sign or a relation in a table says about an edge."""

import re
from functools import lru_cache
from typing import Literal, TypeAlias

from cycexp_ref.formats.draft import Draft, kind_of_mark, not_directed
from cycexp_ref.formats.tables.rows import number
from cycexp_ref.formats.text import LineError, excerpt

Meaning: TypeAlias = Literal["edge", "no edge", "backward", "not directed", "missing", "unknown"]

_SIGN = r"[-+−?]|\+-|-\+|\+/-|\+\+"
_ARROW = r"[-=]+[>|]|[→⟶⊣]"
_VERB = (
    "pp|pd|pr|rc|cr|gl|pm|mp|directed|positive|negative|dual|unknown|causes|binds|binding|interacts.with"
    "|(activ|regul|stimul|phosphoryl|(up|down).?regul)at(es?|ion|or)(.activity|.quantity)?"
    "|(inhibit|repress)(s|es|ion|or)?|promotes|induces|(in|de)creases|controls-[a-z-]+"
)
_RELATION = re.compile(rf"[-+−]?1|{_SIGN}|{_ARROW}|{_VERB}", re.IGNORECASE)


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
    if kind_of_mark(cell):
        return "not directed"
    return "backward" if re.fullmatch(r"<[-=]+|\|-+|[←⟵]", cell) else "unknown"


def is_relation(cell: str) -> bool:
    """Whether the cell is something that stands between two vertices in SIF."""
    return bool(_RELATION.fullmatch(cell)) or meaning(cell) in ("backward", "not directed")


def relate(draft: Draft, line: int, x: str, relation: str, y: str) -> None:
    """Add the two vertices, and the edge if the relation gives one."""
    draft.vertices.update((x, y))
    match meaning(relation):
        case "not directed":
            raise LineError(line, not_directed(excerpt(f"{x} {relation} {y}"), kind_of_mark(relation) or ""))
        case "backward":
            draft.edges.add((y, x))
        case "edge" | "missing" | "unknown":
            draft.edges.add((x, y))
