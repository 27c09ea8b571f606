"""Boolean rules, as in .bnet (`p, q & !r`), BooleanNet (`p* = q and not r`) and bioLQM (`p: q & !r`).

Each variable that a rule mentions gets an edge to the rule's target, whether or not it can change the result.

>>> sorted(read("targets, factors\\np, q & !r\\nq, 1").edges)
[('q', 'p'), ('r', 'p')]
"""

import re

from cycexp_ref.formats.draft import Draft
from cycexp_ref.formats.text import LineError, excerpt

# BooleanNet has names such as Ca2+c and IL-2.
NAME = r"\w[\w.+/-]*+"
HEADER = r'"?targets"? *+[,\t]\s*+"?(?:factors|functions)"?(?:\s*+,\s*+probabilities)?'
# Other tables have such a header too, so it is no sure sign.
OTHER_HEADER = (
    r"(?:target|gene|node|variable|species)s? *+[,\t] *+(?:rule|factor|function|regulator|logic|expression)s?"
)

_RULE = re.compile(rf"(?:[0-9]++\s*+:\s*+)?({NAME})(?:\s*+(,|\*\s*+=|=|:|<-)|\t)(.*)")
_START = re.compile(rf"((?:{NAME}\s*+=\s*+)++)(?:true|false|random|[01]|\([-0-9.,\s]++\))", re.IGNORECASE)
# BoolNet's rules may look back in time, and count their arguments.
_TOKEN = re.compile(
    r"(?P<time>(?<=\w)\[[^][]*+\])|(?P<binary>&&?|\|\|?|[∧∨]|(?:and|x?or)(?![\w.+/-]))|(?P<unary>[!~¬]|not(?![\w.+/-]))"
    r"|(?P<call>(?:all|any|maj|sum(?:is|gt|lt)|time(?:is|gt|lt))\s*+(?:\[[^][]*+\]\s*+)?\()|(?P<open>\()|(?P<close>\))"
    rf"|(?P<comma>,)|(?P<constant>(?:[0-9]++|true|false|random)(?![\w.+/-]))|(?P<name>{NAME})|(?P<stray>\S)",
    re.IGNORECASE,
)


def read(text: str) -> Draft:
    draft = Draft()
    mentions: dict[str, int] = {}
    signs: set[str] = set()
    weighted = False
    for position, raw in enumerate(text.split("\n"), 1):
        line = raw.partition("#")[0].replace('"', "").strip()
        if re.fullmatch(HEADER if signs else f"{HEADER}|{OTHER_HEADER}", line, re.IGNORECASE):
            weighted = line.count(",") == 2
        elif start := _START.fullmatch(line):
            draft.vertices.update(start[1].replace("=", " ").split())
        elif rule := _RULE.fullmatch(line):
            signs.add((rule[2] or ",")[0])
            if len(signs) > 1:
                raise LineError(position, f"{excerpt(line)} is not written as the rules above it are")
            draft.vertices.add(rule[1])
            for name in variables(re.sub(r",\s*+[0-9.]++$", "", rule[3]) if weighted else rule[3], position):
                draft.edges.add((name, rule[1]))
                mentions.setdefault(name, position)
        elif line:
            raise LineError(
                position, f"expected a Boolean rule such as `p, q & !r`, but found {excerpt(line)}"
            )
    for name, position in mentions.items():
        if name not in draft.vertices and re.search(r"\+[^+]", name):
            raise LineError(position, f"{excerpt(name)} has no rule: if it means `or`, write | for +")
    if not draft.vertices:
        raise LineError(1, "there is no Boolean rule")
    return draft


def variables(rule: str, line: int) -> list[str]:
    """The variables in an expression, which must be well formed."""
    names, after_operand = [], False
    brackets: list[str] = []
    for token in _TOKEN.finditer(rule):
        kind = token.lastgroup
        if after_operand:
            fits = kind in ("binary", "time") or (kind == "close" and bool(brackets) and bool(brackets.pop()))
            fits |= kind == "comma" and brackets[-1:] == ["call"]
        else:
            fits = kind in ("name", "unary", "open", "call")
            fits |= kind == "constant" and (
                token[0] in "01" or token[0].isalpha() or brackets[-1:] == ["call"]
            )
        if not fits:
            raise LineError(
                line, f"in the Boolean rule {excerpt(rule.strip())}, {excerpt(token[0])} is out of place"
            )
        if kind in ("open", "call"):
            brackets.append(kind)
        elif kind == "name":
            names.append(token[0])
        after_operand = kind in ("name", "constant", "close", "time")
    if brackets or not after_operand:
        raise LineError(line, f"the Boolean rule {excerpt(rule.strip())} is not complete")
    return names
