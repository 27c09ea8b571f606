"""Whether would-be names are names. Almost any text splits into two columns, or has an arrow in it.

>>> [syntax_in(name, set()) for name in ("p44/42", "Ca2+", "NF-kB (p65)", "5'UTR", "R&D", "f(x")]
[None, None, None, None, None, 'code, or another language']
"""

import re
from collections.abc import Mapping, Set

from cycexp_ref.formats.text import LineError, excerpt

_CODE = "code, or another language"
_RULES = "Boolean rules, which --format boolean reads if each starts with its target"
_SIGNS = {
    "model formulas, which are read only with nothing else in the file": r"(?:^|[\s=])~(?:$|[\s~])",
    _RULES: r"\*\s*+=|(?:^|[\s(&|])!\w|^not\s",
    "equations or settings": r"(?<![<>])=(?![FX]$)|:$",
    "reactions or sums, which need an edge for each part": r"\s\+\s",
    _CODE: r"""^[!-/:-@\[-`{-~\s]++$|[{}`\\]|\s[*|^]\s|</?[a-zA-Z?!][^<>]*+>"""
    r"""|[-=]>|<-|::|\(\)|\w\$\w|^[*$?;,&|]|[;,&|]$|\(["']|^/\w.*/|^[<>]=|\s-[-.\[]|\)-\[""",
    "prose": r"^(?:\S++\s++){12}|[a-z]{3}[.!?]\s++[A-Z][a-z]*+\s\w++\s|\s[a-z]{4,}+\.$",
}
_ANY_SIGN = re.compile("|".join(f"({sign})" for sign in _SIGNS.values()))
SECTION = re.compile("(?i)nodes|vertices|variables|edges|arcs|links|begin|end")
_OPERATOR = re.compile(r"[&|+*]|\s(?:and|or|AND|OR)\s")
_SHAPE = re.compile(r"(\w++)[\[(](?![-+\d\st]*+[\])])")


def check_names(lines: Mapping[str, int], forced_by: str) -> None:
    """Refuse the first name that looks like syntax. `lines` gives each name with a line that has it."""
    for name, line in lines.items():
        if likely := syntax_in(name, lines.keys()):
            raise LineError(
                line,
                f"the format is not recognized: {excerpt(name)} looks less like a name than like {likely}. "
                f"If it is the name of a vertex, {forced_by}",
            )


def is_list(name: str, names: Set[str]) -> bool:
    parts = re.split(r"[,;]\s*+", name)
    return len(parts) > 1 and all(part in names for part in parts)


def syntax_in(name: str, names: Set[str]) -> str | None:
    """What the name is likely to be a piece of, among these other names, if it is no name."""
    if name.isalnum():
        return None
    if found := _ANY_SIGN.search(name):
        return list(_SIGNS)[(found.lastindex or 1) - 1]
    if name.count("(") != name.count(")") or name.count("[") != name.count("]"):
        return _CODE
    if (shape := _SHAPE.match(name)) and shape[1] in names:
        return "a vertex with a label, as in Mermaid, or a call in a program"
    if name[0] in "^~¬" and name[1:] in names:
        return _RULES
    if is_list(name, names):
        return "a list of vertices, which needs an edge for each"
    operands = [part.strip(" ()") for part in _OPERATOR.split(name)]
    if len(operands) > 1 and all(operands):
        known = sum(operand in names for operand in operands)
        symbols = all(len(operand) == 1 for operand in operands) and not re.fullmatch(
            r"[A-Z]&[A-Z]|.\|\d", name
        )
        if symbols or known == len(operands) or (known and re.search(r"[&\s]", name)):
            return "sums or products, which need an edge for each part" if re.search("[+*]", name) else _RULES
    return None
