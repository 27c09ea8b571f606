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
_OPTION = re.compile(r"(?s)(exposure|outcome|latent|labels|coords)\s*+=(?![\s=]*+~|=)(.+)")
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


class _Formula(NamedTuple):
    start: int
    left: list[str]
    operator: str
    right: list[_Term]


def read(text: str) -> Draft:
    text = without_comments(text, "#!")
    formulas, zeros, latent = _parse(text)
    draft, fixed = Draft(), 0
    for start, left, operator, right in formulas:
        draft.vertices.update(left, *(term.variables for term in right))
        latent += left if operator in ("=~", "<~") else []
        if not (kind := _KINDS[operator]):
            continue
        for variables, modifiers in right:
            if any(modifier in zeros or _ZERO.fullmatch(modifier) for modifier in modifiers):
                fixed += variables not in ([], left)
                continue
            draft.expect(len(left) * len(variables))
            for x, y in product(left, variables):
                if x != y or kind != "bidirected":  # x ~~ x is a variance.
                    draft.connect(x, kind, y, partial(line_at, text, start))
    if not draft.vertices:
        raise LineError(1, "there is no formula such as y ~ x")
    for name in latent:
        if name not in draft.vertices:
            raise LineError(1, f"the latent variable {excerpt(name)} is in no formula")
        draft.roles.add((name, "latent"))
    _check_labels(formulas, draft, text)
    if fixed:
        draft.notes.append(f"dropped {counted(fixed, 'path')} fixed at 0")
    if len({name for formula in formulas if formula.operator == "=~" for name in formula.left}) > 1:
        draft.notes.append("only the covariances that are written are read; cfa() and sem() add others")
    return draft


def _parse(text: str) -> tuple[list[_Formula], set[str], list[str]]:
    """The formulas, the labels that a constraint sets to 0, and the names that dagify's `latent` lists."""
    formulas, zeros, latent = [], set(), []
    for start, statement in parts(text, _END):
        try:
            if option := _OPTION.fullmatch(statement):
                latent += _strings(option[2]) if option[1] == "latent" else []
            elif statement:
                left, operator, right = _sides(statement)
                if operator == "==" and (_ZERO.fullmatch(left) or _ZERO.fullmatch(right)):
                    zeros |= {left, right}
                elif operator in _KINDS:
                    names = [name for term in _terms(left) for name in term.variables]
                    terms = _thresholds(right) if operator == "|" else _terms(right)
                    formulas.append(_Formula(start, names, operator, terms))
        except ValueError as error:
            raise LineError(line_at(text, start), f"in the formula {excerpt(statement)}, {error}") from None
    return formulas, zeros, latent


def _check_labels(formulas: list[_Formula], draft: Draft, text: str) -> None:
    """To lavaan `a*x` is x with the label a, but to R's other models it is an interaction."""
    modifiers = {name: f.start for f in formulas for term in f.right for name in term.modifiers}
    labels = [name for name in modifiers if re.fullmatch(NAME, name) and name != "NA"]
    for label in filter(draft.vertices.__contains__, labels):
        reason = f"{excerpt(label)} is a variable, but before * it is a label: write an interaction as x + z"
        raise LineError(line_at(text, modifiers[label]), reason)
    if labels:
        draft.notes.append(f"a name before * is a label, not a variable: {listed(labels)}")


def _sides(statement: str) -> tuple[str, str, str]:
    if re.match(r"(?:group|level|block|class)\s*+:\s*+\w++\s*+\Z", statement):
        raise ValueError("a block starts, and each has a graph of its own: keep one, without this line")
    found = [found for found in _OPERATOR.finditer(statement) if found[1]]
    if len(found) != 1:
        raise ValueError("there must be one operator, such as ~, =~ or ~~")
    start, end = found[0].span()
    return statement[:start].strip(), "".join(found[0][1].split()), statement[end:].strip()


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


def _strings(value: str) -> list[str]:
    if not re.fullmatch(rf"\s*+(?:NULL|(?:c\()?(?:\s*+(?:{STRING})\s*+,?)++\)?)", value):
        raise ValueError("the latent variables must be names in quotes")
    return [name[1:-1] for name in re.findall(STRING, value)]
