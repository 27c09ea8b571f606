"""bnlearn's model string: each vertex in brackets, with its parents after a bar.

>>> sorted(read("[A][B][C|A:B]").edges)
[('A', 'C'), ('B', 'C')]
"""

import re

from cycexp_ref.formats.draft import Draft
from cycexp_ref.formats.text import LineError, excerpt, line_at

_ENTRY = re.compile(r"#.*|\[(?P<name>[^][|:\n]++)(?:\|(?P<parents>[^][|]++))?\]|(?P<stray>\S++)")


def read(text: str) -> Draft:
    draft = Draft()
    mentions: dict[str, int] = {}
    for found in _ENTRY.finditer(text):
        if found["stray"]:
            reason = f"expected [vertex] or [vertex|parent:parent], but found {excerpt(found[0])}"
            raise LineError(line_at(text, found.start()), reason)
        if found["name"]:
            if (name := found["name"].strip()) in draft.vertices or not name:
                raise LineError(line_at(text, found.start()), f"{excerpt(found[0])} needs a name of its own")
            draft.vertices.add(name)
            for parent in map(str.strip, found["parents"].split(":")) if found["parents"] else ():
                draft.edges.add((parent, name))
                mentions.setdefault(parent, found.start())
    for parent, start in mentions.items():
        if parent not in draft.vertices:
            reason = f"the parent {excerpt(parent)} has no brackets of its own (a colon parts parents)"
            raise LineError(line_at(text, start), reason)
    return draft
