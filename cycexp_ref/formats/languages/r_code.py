"""As much of R as it takes to get a model out of the one statement that defines it.

>>> unwrapped("library(lavaan)\\nmodel <- 'y ~ x'").strip()
'y ~ x'
"""

import re
from collections.abc import Iterator
from itertools import accumulate

NAME = r"(?:(?:[^\W\d]|\.(?=[^\W\d]))[\w.]*+|`[^`\n]++`)"
NUMBER = r"[-+]?\s*+(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?"
STRING = r""""[^"\n]*+"|'[^'\n]*+'"""

_PREAMBLE = (
    rf"(?:\s++|#.*|(?:library|require)\([^()]*+\);?)*+(?P<assigned>{NAME}\s*+(?:<-|=)\s*+)?(?:\w++::)?"
)
_TEXT = r"""(?P<text>"[^"]*+"|'[^']*+')"""
_DAGIFY = re.compile(rf"{_PREAMBLE}dagify\((?P<text>(?s:.*))\)\s*+")
_WRAPPERS = (
    re.compile(rf"\[1\] (?=.\[){_TEXT}\s*+"),  # As R prints a model string.
    re.compile(rf"{_PREAMBLE}(?:dagitty|dag|model2network)\(\s*+{_TEXT}\s*+\)(?:\s++|#.*)*+"),
    # `a <- "b"` is arrow text, unless the string holds a model.
    re.compile(rf"""{_PREAMBLE}(?=["'][^~{{\[]*+[~{{\[])(?(assigned){_TEXT}|(?!))(?:\s++|#.*)*+"""),
)


def unwrapped(text: str) -> str:
    """The model, on the lines that it had, if the text is nothing but its definition. Else the text."""
    for wrapper in _WRAPPERS:
        if found := wrapper.fullmatch(text):
            return "\n" * text.count("\n", 0, found.start("text")) + found["text"][1:-1]
    if "dagify" in text and (found := _DAGIFY.fullmatch(bare := without_comments(text, "#"))):
        steps = [{"(": 1, ")": -1}.get(token, 0) for token in re.findall(rf"{STRING}|[()]", found["text"])]
        if min(accumulate(steps, initial=0)) == 0:
            # To dagify, x*z is two causes, and not z with a label.
            model = re.sub(r"(`[^`\n]*+`)|\*", lambda star: star[1] or "+", found["text"])
            return "\n" * bare.count("\n", 0, found.start("text")) + model
    return text


def without_comments(text: str, marks: str) -> str:
    return re.sub(rf"({STRING}|`[^`\n]*+`)|[{marks}].*", lambda found: found[1] or "", text)


def parts(text: str, separator: str) -> Iterator[tuple[int, str]]:
    """The pieces between separators that are in no parentheses or quotes, each with where it starts."""
    start = depth = 0
    cuts = []
    for found in re.finditer(rf"{STRING}|`[^`\n]*+`|([()])|({separator})", text):
        depth += {"(": 1, ")": -1}.get(found[1], 0)
        if found[2] and depth == 0:
            cuts.append(found.span())
    for end, following in [*cuts, (len(text), 0)]:
        piece = text[start:end].strip()
        yield text.find(piece, start), piece
        start = following
