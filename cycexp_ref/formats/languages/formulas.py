"""Model formulas, as lavaan and ggdag write them. In `y ~ x + z` the causes are on the right.

>>> draft = read("f =~ a + 0.5*b; y ~ f + 0*a; a ~~ b")
>>> sorted(draft.edges), list(draft.bidirected), draft.having("latent")
([('f', 'a'), ('f', 'b'), ('f', 'y')], [('a', 'b')], ('f',))
"""

import re
from functools import partial
from itertools import product
from typing import NamedTuple

from cycexp_ref.formats.draft import Draft, counted, listed
from cycexp_ref.formats.languages.r_code import NAME, NUMBER, STRING, parts, without_comments
from cycexp_ref.formats.marks import Kind
from cycexp_ref.formats.text import LineError, excerpt, line_at

# Thresholds (|) and scales (~*~) name variables, but give no edge.
_KINDS: dict[str, Kind | None] = {
    "~": "backward", "=~": "forward", "<~": "backward", "~~": "bidirected", "|": None, "~*~": None
}  # fmt: skip
_OPERATOR = re.compile(rf"{STRING}|`[^`]*+`|(=\s*+~|<~|~\*~|~\s*+~|~|\||:=|==|<(?!-)|(?<!-)>)")
# A formula goes on in the next line where an operator stands on either side of the break.
_END = r"[;,]|(?<![\s+*~=])[^\S\n]*+\n(?!\s*+(?:[+*~]|=\s*+~))"
_PLUS = r"(?<![0-9][eE])\+|\+(?![0-9])"
_MODIFIER = re.compile(
    rf"{NUMBER}|\(\s*+{NUMBER}\s*+\)|{NAME}|{STRING}|(?:c|start|label|equal|lower|upper|prior|efa|rv)\s*+\(.*\)",
    re.DOTALL,
)
_ZERO = re.compile(r"(?:c?\s*+\()?(?:\s*+[-+]?[0.]++\s*+,?)++\)?")


class _Term(NamedTuple):
    # An interaction, x:z, has several variables, and an intercept has none.
    variables: list[str]
    # What stands before a star: labels and fixed values.
    modifiers: list[str]


def read(text: str) -> Draft:
    text = without_comments(text, "#!")
    draft, zeros, paths = Draft(), set(), []
    labels: dict[str, int] = {}
    for start, statement in parts(text, _END):
        if not statement:
            continue
        try:
            if option := re.fullmatch(
                r"(?s)(exposure|outcome|latent|labels|coords)\s*+=(?![\s=]*+~|=)(.+)", statement
            ):
                for name in _latent(option[2]) if option[1] == "latent" else ():
                    draft.roles.add((name, "latent"))
                continue
            left, operator, right = _sides(statement)
            if operator == "==":
                zeros |= {a.strip() for a, b in ((left, right), (right, left)) if _ZERO.fullmatch(b.strip())}
            if operator in _KINDS:
                paths.append(
                    (start, _terms(left), operator, _terms(right) if operator != "|" else _thresholds(right))
                )
        except ValueError as error:
            raise LineError(line_at(text, start), f"in the formula {excerpt(statement)}, {error}") from None
    fixed = 0
    for start, lefts, operator, rights in paths:
        draft.vertices.update(*(term.variables for term in lefts + rights))
        names = [name for term in lefts for name in term.variables]
        if operator in ("=~", "<~"):
            draft.roles.update((name, "latent") for name in names)
        for term in rights if (kind := _KINDS[operator]) else ():
            labels |= {
                label: start for label in term.modifiers if re.fullmatch(NAME, label) and label != "NA"
            }
            if any(label in zeros or _ZERO.fullmatch(label) for label in term.modifiers):
                fixed += bool(term.variables and names != term.variables)
                continue
            draft.expect(len(names) * len(term.variables))
            for x, y in product(names, term.variables):
                if kind and (x != y or kind != "bidirected"):  # x ~~ x is a variance.
                    draft.connect(x, kind, y, partial(line_at, text, start))
    for label in filter(draft.vertices.__contains__, labels):
        reason = f"{excerpt(label)} is a variable, but before * it is a label: write an interaction as x + z"
        raise LineError(line_at(text, labels[label]), reason)
    if unknown := [name for name in draft.having("latent") if name not in draft.vertices]:
        raise LineError(1, f"the latent variable {excerpt(unknown[0])} is in no formula")
    if not draft.vertices:
        raise LineError(1, "there is no formula such as y ~ x")
    if labels:
        draft.notes.append(f"a name before * is a label, not a variable: {listed(list(labels))}")
    if fixed:
        draft.notes.append(f"dropped {counted(fixed, 'path')} fixed at 0")
    if any(operator == "=~" for _, _, operator, _ in paths) and len(draft.roles) > 1:
        draft.notes.append(
            "only the covariances that are written are read, though cfa() and sem() add others"
        )
    return draft


def _sides(statement: str) -> tuple[str, str, str]:
    if re.match(r"(?:group|level|block|class)\s*+:\s*+\w++\s*+\Z", statement):
        raise ValueError("a block starts, and each has a graph of its own: keep one, without this line")
    found = [found for found in _OPERATOR.finditer(statement) if found[1]]
    if len(found) != 1:
        raise ValueError("there must be one operator, such as ~, =~ or ~~")
    return statement[: found[0].start()], "".join(found[0][1].split()), statement[found[0].end() :]


def _terms(side: str) -> list[_Term]:
    terms = []
    for _, term in parts(side, _PLUS):
        *modifiers, last = (part for _, part in parts(term, "[*?]"))
        names = [] if last in ("0", "1") else [name for _, name in parts(last, ":")]
        if not all(re.fullmatch(NAME, name) for name in names) or not all(
            map(_MODIFIER.fullmatch, modifiers)
        ):
            raise ValueError(f"{excerpt(term)} is not a variable" if term else "a variable is missing")
        # `0?x` is a value to start from, not a fixed one.
        terms.append(_Term([name.strip("`") for name in names], modifiers if "?" not in term else []))
    return terms


def _thresholds(side: str) -> list[_Term]:
    if not all(re.fullmatch("t[0-9]+", name) for term in _terms(side) for name in term.variables):
        raise ValueError("| must be followed by thresholds, such as t1 + t2")
    return []


def _latent(value: str) -> list[str]:
    if not re.fullmatch(rf"\s*+(?:NULL|(?:c\()?(?:\s*+(?:{STRING})\s*+,?)++\)?)", value):
        raise ValueError("the latent variables must be names in quotes")
    return [name[1:-1] for name in re.findall(STRING, value)]
