"""Which format a text is in. A clear sign in the content outranks the file's name."""

import re
from itertools import islice

from cycexp_ref.formats.draft import two_readings
from cycexp_ref.formats.languages.arrows import MARK
from cycexp_ref.formats.languages.braces import QUOTED, SKIPPED
from cycexp_ref.formats.tables.header import named_columns
from cycexp_ref.formats.tables.relations import is_relation
from cycexp_ref.formats.text import LineError, excerpt, line_at

SUFFIXES = {
    ".dot": "dot",
    ".gv": "dot",
    ".dagitty": "dagitty",
    ".tetrad": "tetrad",
    ".gml": "gml",
    ".graphml": "graphml",
    ".xml": "graphml",
    ".json": "json",
    ".cyjs": "json",
    ".d6": "digraph6",
    ".digraph6": "digraph6",
    ".g6": "digraph6",
    ".s6": "digraph6",
}

_NAMED_BLOCK = rf"\b{SKIPPED}(?:{QUOTED}|[\w.]++)?{SKIPPED}\{{"
# These are matched where the comments at the top end.
_OPENINGS = {
    "graphml": r"<(?:\?xml|!--|!doctype|(?:\w+:)?graphml|gexf|graph\s)",
    "json": r'\{\s*+["}]|\[\s*+[\[{"]',
    "dot": rf"(?:strict\s++)?(?:di)?graph{_NAMED_BLOCK}",
    "dagitty": rf"(?:strict\s++)?(?:p?dag|[mp]ag){_NAMED_BLOCK}",
    "gml": rf'(?:[a-z]\w*+\s++(?:"[^"]*+"|[\w.]++){SKIPPED}){{0,8}}graph{SKIPPED}\[',
    "digraph6": r">>(?:(?:di)?graph6|sparse6)<<|&[?-~]++[ \t]*+(?:\n|\Z)",
}
# Formats that would pass for an edge list.
_FOREIGN = {
    r"\*(?:vertices|network)\b": "Pajek",
    "%%MatrixMarket": "Matrix Market",
    r"\S++ [1EOAU]{1,2} @-?[0-9]": "dagitty's old model text",
    r"(?:network|variable)\s[^\n{]*+\{": "BIF",
    r"\[[^][|\n]++\]\[": "a bnlearn model string",
}
_LINE = re.compile(r"^[^\S\n]*+(?!#|//|% )(\S.*)", re.MULTILINE)
_ARROW = re.compile(r"[-=]>|<-|-\||[→⟶⊣←⟵⇄⇆↔⟷⇔]|\s(?:--++|[o@]-+[o@]|—)\s")


def detect(text: str, suffix: str) -> str:
    """The name of a format, or "table" for an edge list, SIF or a matrix."""
    top = re.match(SKIPPED, text)
    start = top.end() if top else 0
    for format, opening in _OPENINGS.items():
        if re.compile(opening, re.IGNORECASE).match(text, start):
            return "dagitty" if (format, suffix) == ("dot", ".dagitty") else format
    if re.search(r"(?im)^[ \t]*+graph nodes[ \t]*+:", text):
        return "tetrad"
    for opening, name in _FOREIGN.items():
        if re.compile(opening, re.IGNORECASE).match(text, start):
            reason = f"this is {name}, which is not read: export the graph as GraphML or as an edge list"
            raise LineError(line_at(text, start), reason)
    if suffix in SUFFIXES:
        return SUFFIXES[suffix]
    # A damaged file of these kinds gets its own reader's error, and is never taken for a table.
    if found := re.search(r"(?m)^[ \t]*+(?:(digraph)\b[^\n{,]*+\{|(dag) ?\{|node\s*+\[)", text):
        return "dot" if found[1] else "dagitty" if found[2] else "gml"
    return "arrows" if suffix != ".sif" and _is_arrow_text(text) else "table"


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
        alone = all(re.fullmatch(r"[^,;\t]+;", line) for _, line in lines)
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
