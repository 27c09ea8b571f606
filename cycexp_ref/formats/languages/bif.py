"""The Bayesian Interchange Format. `probability ( q | p, r )` gives the edges from p and r to q."""

import re
from collections.abc import Iterator

from cycexp_ref.formats.draft import Draft, second_graph
from cycexp_ref.formats.text import LineError, excerpt, line_at

_SKIPPED = re.compile(r'("[^"\n]*+")|//.*|^[ \t]*+#.*|/\*(?s:.*?)(?:\*/|\Z)', re.MULTILINE)
_BRACE = re.compile(r'"[^"\n]*+"|([{}])')
_HEADING = re.compile(r"(?is)(network|variable|probability)\b(.*)")
_NAME = re.compile(r'"([^"]++)"|([^\s,|()"]++)')


def read(text: str) -> Draft:
    text = _SKIPPED.sub(lambda found: found[1] or " " + "\n" * found[0].count("\n"), text)
    draft, networks = Draft(), 0
    mentions: dict[str, int] = {}
    for start, heading in _headings(text):
        found = _HEADING.fullmatch(heading)
        word, rest = (found[1].lower(), found[2].strip()) if found else ("", "")
        names = [quoted or bare for quoted, bare in _NAME.findall(rest)]
        if word == "network":
            if (networks := networks + 1) > 1:
                raise second_graph(line_at(text, start))
        elif word == "variable" and len(names) == 1:
            draft.vertices.add(names[0])
        # Older files have no bar: the first name is the child.
        elif (
            word == "probability"
            and names
            and ("|" not in rest or len(_NAME.findall(rest.split("|")[0])) == 1)
        ):
            draft.edges.update((parent, names[0]) for parent in names[1:])
            mentions |= dict.fromkeys(names, start)
        else:
            reason = f"expected `variable x` or `probability ( x | y )`, but found {excerpt(heading)}"
            raise LineError(line_at(text, start), reason)
    for name, start in mentions.items():
        if name not in draft.vertices:
            raise LineError(line_at(text, start), f"{excerpt(name)} is not declared as a variable")
    if not mentions:
        raise LineError(1, "there is no `probability` block, so the file says nothing of edges")
    return draft


def _headings(text: str) -> Iterator[tuple[int, str]]:
    """What stands before each block in braces, and where."""
    start = depth = 0
    for brace in _BRACE.finditer(text):
        if brace[1] == "{":
            if depth == 0:
                heading = text[start : brace.start()].strip(" \t\n;")
                start = text.find(heading, start)
                yield start, heading
            depth += 1
        elif brace[1] == "}":
            if (depth := depth - 1) < 0:
                raise LineError(line_at(text, brace.start()), "this } closes nothing")
            start = start if depth else brace.end()
    if rest := text[start:].strip(" \t\n;"):
        raise LineError(
            line_at(text, text.find(rest, start)), f"{excerpt(rest)} is not a whole block in braces"
        )
