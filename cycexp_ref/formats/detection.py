"""Which format a text is in. A clear sign in the content outranks the file's name.

A text with no such sign is only a candidate for arrow text or a table. Their readers then refuse it
unless its names are names (`names`) and its rows are edges (`tables/lookalikes`).
"""

import re
from itertools import chain, islice

from cycexp_ref.formats import foreign
from cycexp_ref.formats.draft import two_readings
from cycexp_ref.formats.languages import boolean_rules, r_code
from cycexp_ref.formats.languages.arrows import MARK
from cycexp_ref.formats.languages.braces import QUOTED, SKIPPED
from cycexp_ref.formats.tables.header import is_usual, named_columns
from cycexp_ref.formats.tables.relations import is_relation
from cycexp_ref.formats.text import excerpt, line_at

SUFFIXES = {
    ".dot": "dot",
    ".gv": "dot",
    ".dagitty": "dagitty",
    ".tetrad": "tetrad",
    ".gml": "gml",
    ".graphml": "graphml",
    ".xml": "graphml",
    ".gexf": "gexf",
    ".lav": "formulas",
    ".lavaan": "formulas",
    ".bif": "bif",
    ".bnet": "boolean",
    ".boolnet": "boolean",
    ".booleannet": "boolean",
    ".json": "json",
    ".cyjs": "json",
    ".d6": "digraph6",
    ".digraph6": "digraph6",
    ".g6": "digraph6",
    ".s6": "digraph6",
}

_NAMED_BLOCK = rf"\b{SKIPPED}(?:{QUOTED}|[\w.]++)?{SKIPPED}\{{"
_ROOT, _CHILD = r'\[[^][{",|\n]++\]', r'\[[^][{",|\n]++\|[^][\n]++\]'
# These are matched where the comments at the top end.
_OPENINGS = {
    "gexf": foreign.xml_root("gexf"),
    "graphml": r"<(?:\?xml|!--|!doctype|(?:\w+:)?graphml|\w[\w:.-]*+[\s>](?s:.*)>\s*+\Z)",
    "bnlearn": rf"{_ROOT}[ \t]*+\[|(?:{_ROOT}\s*+)*+{_CHILD}\s*+(?:\[|\Z)",
    "json": r'\{\s*+["}]|\[\s*+[\[{"]',
    "dot": rf"(?:strict\s++)?(?:di)?graph{_NAMED_BLOCK}",
    "dagitty": rf"(?:strict\s++)?(?:p?dag|[mp]ag){_NAMED_BLOCK}",
    "gml": rf'(?:[a-z]\w*+\s++(?:"[^"]*+"|[\w.]++){SKIPPED}){{0,8}}graph{SKIPPED}\[',
    "digraph6": r">>(?:(?:di)?graph6|sparse6)<<|&[?-~]++[ \t]*+(?:\n|\Z)",
    "pajek": r"(?:%.*+\s*+)*+\*(?:vertices|network)\b",
    "bif": r'(?:network|variable)\s*+(?:"[^"\n]*+"|[^\s{,]++(?: [^\s{,]++){0,5})?\s*+\{',
    "boolean": boolean_rules.HEADER + r"[ \t]*+(?:\n|#|\Z)",
}
# In `CheY~P,FliM` the tilde is part of a name.
_FORMULA = re.compile(
    r"(?:\s++|[#!].*|(?:level|group) *+:.*|[\w.]++ *+\|.*\bt1\b.*)*+"
    r"(?:(?:[^\n,;~#]*?(?:[\s=<]~|~[\s~*]))"
    rf"|{r_code.NAME}(?: *+\+ *+{r_code.NAME})*+~"
    r"(?![^\s,;~]*+[\s,;]++[^\s+*,;~#][^\n,;~]*+(?:[\n,;]|\Z)))"
)
_RULE = re.compile(
    rf"(?m)^[ \t]*+(?:[0-9]++ *+: *+)?{boolean_rules.NAME}[ \t]*+"
    r"(?:\*[ \t]*+=|(?<=[ \t])=(?=[\w \t()&|!]*+$).*?(?:[&|!]|\b(?i:and|or|not)\b))"
)
_EXPRESSION = re.compile(r"[\w.+/\s()&|!-]++")
# Names such as R&D, S&P500 and TP53|7157.
_JOINED = re.compile(r"[A-Z]{1,2}&[A-Z][0-9]*+|\w++\|[0-9]{2,}+")
_BARE_DAGITTY = re.compile(
    r"\[\s*+(?:(?:latent|unobserved|exposure|outcome|adjusted|selected)\s*+[],]|(?:pos|beta)\s*+=)"
    r"|(?:->|<-)\s*+\{|\}\s*+(?:->|<-)"
)
_LINE = re.compile(r"^[^\S\n]*+(?!#|//|% )(\S.*)", re.MULTILINE)
_ARROW = re.compile(r"[-=]>|<-|-\||[→⟶⊣←⟵⇄⇆↔⟷⇔]|\s(?:--++|[o@]-+[o@]|—)\s")


def detect(text: str, suffix: str, *, inline: bool = False) -> str:
    """The name of a format, or else "arrows" or "table". What is typed `inline`, on one line, is no table."""
    top = re.match(SKIPPED, text)
    start = top.end() if top else 0
    foreign.check_opening(text, start)
    for format, opening in _OPENINGS.items():
        if re.compile(opening, re.IGNORECASE).match(text, start):
            return "dagitty" if (format, suffix) == ("dot", ".dagitty") else format
    if re.search(r"(?im)^[ \t]*+graph nodes[ \t]*+:", text):
        return "tetrad"
    first = _bare(found[1]) if (found := _LINE.search(text)) else ""
    if not inline and suffix not in SUFFIXES and _is_header(first):
        foreign.check_suffix(suffix)
        return "table"
    foreign.check_lines(text)
    if suffix in SUFFIXES:
        return SUFFIXES[suffix]
    foreign.check_suffix(suffix)
    # A damaged file of these kinds gets its own reader's error, and is never taken for a table.
    if found := re.search(r"(?m)^[ \t]*+(?:(digraph)\b[^\n{,]*+\{|(dag) ?\{|node\s*+\[)", text):
        return "dot" if found[1] else "dagitty" if found[2] else "gml"
    unquoted = re.sub(QUOTED + "?", '""', text) if '"' in text else text
    if _FORMULA.match(unquoted) and not _ARROW.search(first):
        return "formulas"
    if _RULE.search(unquoted) or (not inline and _is_bnet(text)):
        return "boolean"
    if _BARE_DAGITTY.search(unquoted) and not re.search(r"(?m)^[^#/\n]*?[()|`]", unquoted):
        return "dagitty"
    return "arrows" if inline or (suffix != ".sif" and _is_arrow_text(text)) else "table"


def _is_header(line: str) -> bool:
    """Whether this is an edge list's usual header, or starts with the empty corner of a matrix."""
    return not _ARROW.search(line) and (is_usual(re.split("[,;\t]", line)) or line.startswith(("_,", "_\t")))


def _is_bnet(text: str) -> bool:
    """Without their usual header, rules have one row for each target, and some combine or negate targets."""
    lines = (found[1].partition("#")[0].strip() for found in _LINE.finditer(text))
    first = next(lines, "")
    headed = re.fullmatch(boolean_rules.OTHER_HEADER, first, re.IGNORECASE)
    mark = "\t" if headed and "\t" in first else ":" if re.match(r"\w++ *+: ", first) else ","
    rules: dict[str, str] = {}
    for line in lines if headed else chain([first], lines):
        target, _, rule = map(str.strip, line.partition(mark))
        if target in rules or not re.fullmatch(boolean_rules.NAME, target) or not _EXPRESSION.fullmatch(rule):
            return False
        rules[target] = rule
    operator = r"[&|!]|\b(?i:and|or|not)\b" if headed else "[&|!]"
    compound = [rule for rule in rules.values() if re.search(operator, rule) and not _JOINED.fullmatch(rule)]
    if any(name in rules for rule in compound for name in re.findall(boolean_rules.NAME, rule)):
        return True
    if headed or mark == ":":
        return False
    if "!" in "".join(compound):
        return True
    constant = {"0", "1"} & set(rules.values()) and not any(map(str.isdigit, rules))
    if compound or (constant and not rules.keys().isdisjoint(rules.values())):
        raise two_readings(1, "each row could be a Boolean rule or an edge", boolean="rules", edges="edges")
    return False


def _is_arrow_text(text: str) -> bool:
    if text.strip() == "no vertices":
        return True
    if text.startswith(('"",', '""\t')):
        return False  # The corner of a matrix.
    lines = [(found.start(), _bare(found[1])) for found in islice(_LINE.finditer(text), 200)]
    if any(named_columns(re.split("[,;\t]", line)) and not _ARROW.search(line) for _, line in lines[:20]):
        return False
    arrows = [(start, line) for start, line in lines if _joins_names(line)]
    # The first line may be a title.
    others = [line for _, line in lines[1:] if not _joins_names(line)]
    rows = [line for line in others if re.search(r"[,;\t]\s*[^\s,;]", line) or _is_sif(line)]
    if not arrows:
        # A line that ends in a semicolon and holds nothing else is how a lone vertex is written.
        alone = all(re.fullmatch(r"[^,;\s(]+;", line) for _, line in lines)
        return bool(lines) and (alone or all(re.fullmatch(rf"\w+(?:{MARK})\w+", line) for _, line in lines))
    if not rows:
        return True
    if all(_is_sif(line) for _, line in arrows) and any(map(_is_sif, rows)):
        return False
    start, line = arrows[0]
    raise two_readings(
        line_at(text, start),
        f"{excerpt(line)} has an arrow, but other lines are rows of a table",
        arrows="arrow text",
        edges="an edge list with arrows in its names",
    )


def _bare(line: str) -> str:
    """The line without a comment, and with nothing in quotes but letters."""
    plain = re.sub(r'"((?:[^"\\]++|\\.)*+)"?', lambda found: re.sub(r"\W", "", found[1]) or "_", line[:2000])
    return plain.partition(" #")[0].strip()


def _joins_names(line: str) -> bool:
    """Whether an arrow stands between two things, and not in a cell of its own or at the end of a row."""
    for part in re.split("[,;]", line):
        if _ARROW.search(part) and all(side.strip() for side in re.split(MARK + "|o-o", part)):
            return True
    return False


def _is_sif(line: str) -> bool:
    words = line.split()
    return len(words) > 2 and is_relation(words[1])
