"""The header of an edge list: whether there is one, and which column is which."""

import re
from itertools import product, starmap
from typing import NamedTuple

from cycexp_ref.formats.draft import two_readings
from cycexp_ref.formats.marks import key
from cycexp_ref.formats.tables.relations import is_relation, meaning
from cycexp_ref.formats.tables.rows import Row, number
from cycexp_ref.formats.text import LineError, excerpt

# Earlier words win: in `from,to,source` the source is a citation, and in `tf,gene,effect` the effect a sign.
_SOURCES = (
    *("from", "cause", "parent", "regulator", "tf", "transcriptionfactor", "upstream"),
    *("source", "src", "origin", "sender", "start"),
)
_TARGETS = (
    *("to", "target", "child", "regulated", "regulatee", "tg", "downstream", "dst", "dest", "destination"),
    *("tgt", "receiver", "sink", "end", "gene", "effect"),
)
# These are also common names of vertices, so they count only in a row that is otherwise seen to be a header.
_ROLES = (
    ("predictor|exposure|treatment|independent|explanatory|iv", "response|outcome|dependent|dv"),
    ("kinase|enzyme", "substrate"),
    ("ligand", "receptor"),
    ("input", "output"),
    ("predecessor", "successor"),
    ("subject", "object"),
    ("prey|resource", "predator|consumer"),
    ("name", "to"),
)
_FILLER = re.compile("node|vertex|gene|protein|variable|var|name|symbol|label|id$")
_OWNER = re.compile("node|vertex|variable|var|name|task|id")
_PARENTS = re.compile("parents?|regulators?|predecessors?|inputs|dependson|causedby")
_NUMBERED = re.compile(
    "(node|vertex|gene|protein|variable|var|interactor|participant|entity|column|col|name|id|v)([1a])"
)


class Columns(NamedTuple):
    source: int
    target: int


def named_columns(cells: list[str]) -> Columns | None:
    """The columns of cause and effect, if the cells name both.

    >>> named_columns(["", "Target Gene", "score", "TF"])
    Columns(source=3, target=1)
    """
    if len(cells) > 2 and len(cells[1]) < 4 and is_relation(cells[1]):
        return None  # In `source -> target` and `TF pd gene` these are vertices.
    keys = [key(cell) for cell in cells]
    if {"v", "w", "e"} <= set(keys):
        return Columns(keys.index("v"), keys.index("w"))  # From dagitty's edges().
    words = list(map(_word, cells))
    source, target = (next((word for word in end if word in words), None) for end in (_SOURCES, _TARGETS))
    if source and target:
        sources, targets = ([i for i, word in enumerate(words) if word == end] for end in (source, target))
        # Where there are both, an id goes with an id and a name with a name.
        pairs = starmap(Columns, product(sources[:5], targets[:5]))
        return min(pairs, key=lambda pair: len({keys[column].endswith("id") for column in pair}))
    if len(keys) == 2 and _OWNER.fullmatch(keys[0]) and _PARENTS.fullmatch(keys[1]):
        return Columns(1, 0)
    for position, word in enumerate(keys[:20]):
        if (found := _NUMBERED.fullmatch(word)) and (mate := found[1] + chr(ord(found[2]) + 1)) in keys:
            return Columns(position, keys.index(mate))
    return None


def role_columns(rows: list[Row]) -> Columns | None:
    """The columns that the first row names by their roles, as in `outcome,exposure`, if it is no edge."""
    words = list(map(_word, rows[0].cells))
    for roles in _ROLES:
        found = [[i for i, word in enumerate(words) if re.fullmatch(role, word)] for role in roles]
        if all(found):
            ends = {rows[0].cells[columns[0]] for columns in found}
            if all(ends.isdisjoint(row.cells) for row in rows[1:]):
                return Columns(found[0][0], found[1][0])
    return None


def is_usual(cells: list[str]) -> bool:
    """Whether these are the column names that most programs write, and so never an edge."""
    return any(pair <= set(map(key, cells)) for pair in ({"source", "target"}, {"from", "to"}))


def is_telling(cells: list[str]) -> bool:
    """Whether these name the ends of edges, in words that a table of other things would not use."""
    columns = named_columns(cells)
    return columns is not None and not re.fullmatch(
        r"(v|var|variable|col|column)[1a]|start.*", key(cells[columns.source])
    )


def has_header(rows: list[Row]) -> bool:
    """Whether the first row is a header. Where that cannot be told, the file is refused."""
    (line, first), body = rows[0], [row.cells for row in rows[1:]]
    unsure = two_readings(
        line,
        f"{excerpt(' '.join(first))} could be a header or an edge",
        edges_header="a header, with the cause before the effect",
        edges_no_header="an edge",
    )
    names = {cell for cells in body if cells != first for cell in cells[:2] if cell}
    recurs = not names.isdisjoint(first[:2])
    typed = len(first) > 2 and meaning(first[2]) == "unknown" and _holds_values(body, 2)
    valued = len(first) > 2 and meaning(first[2]) in ("edge", "no edge") and not first[2].isalpha()
    if columns := named_columns(first):
        if numbered := _NUMBERED.fullmatch(key(first[columns.source])):
            # Gene1,Gene2 is an edge where the other vertices are Gene3 and Gene4.
            alike = re.compile(numbered[1] + ("[0-9]+" if numbered[2] == "1" else "[a-z]"))
            others = bool(names) and not any(alike.fullmatch(key(name)) for name in names)
            return typed or not first[0] or (others and not valued)
        if recurs and not typed and not is_usual(first):
            raise unsure
        return True
    if {"head", "tail"} <= set(map(key, first)) and not recurs:
        # Graph theory goes from tail to head, and knowledge graphs go from head to tail.
        raise unsure
    if not body or len(first) < 2:
        return False
    if not first[0]:
        return True
    numbers = [number(name) is not None for name in names]
    words = all(number(cell) is None for cell in first[:2])
    if not recurs and (typed or (words and len(body) > 1 and all(numbers))):
        return True
    if first == [str(column) for column in range(len(first))] and not any(numbers):
        return True  # pandas numbers the columns that have no name.
    hinted = role_columns(rows) or any(key(cell) in _SOURCES + _TARGETS for cell in first[:2])
    odd = len(body) > 2 and all(map(_is_word, first[:2])) and not any(map(_is_word, names))
    if not recurs and not valued and (hinted or odd):
        raise unsure
    return False


def columns_of(header: Row) -> Columns:
    """The named columns, or else the first two that have any name."""
    used = [position for position, cell in enumerate(header.cells) if key(cell) not in ("", "unnamed0")]
    if columns := named_columns(header.cells) or role_columns([header]):
        return columns
    if len(used) < 2:
        raise LineError(header.line, "the header must name two columns, such as source,target")
    if key(header.cells[used[0]]) in ("target", "to", "child", "effect", "lhs", "edge"):
        name = excerpt(header.cells[used[0]])
        raise LineError(header.line, f"the header starts with {name}: call the column of causes `source`")
    return Columns(*used[:2])


def _word(cell: str) -> str:
    """What a title comes down to: `2)Regulator_Name` to `regulator`."""
    word = key(re.sub(r"^[0-9]+\)", "", cell))
    return _FILLER.sub("", word.replace("regulatorygene", "regulator")).removesuffix("s") or word


def _is_word(cell: str) -> bool:
    return bool(re.fullmatch(r"[^\W\d]{3,}( \w+)*", cell)) and not cell.isupper()


def _holds_values(body: list[list[str]], column: int) -> bool:
    values = {cells[column] for cells in body if len(cells) > column}
    return bool(values) and all(meaning(value) != "unknown" for value in values)
