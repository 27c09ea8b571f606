"""Parsed JSON that can say on which line an object starts. Numbers keep their spelling."""

import json
import re
from itertools import accumulate
from typing import Any

from cycexp_ref.formats.draft import MAX_DEPTH, too_deep
from cycexp_ref.formats.text import LineError, excerpt, line_at

# A string that is never closed runs to the end, so that it is scanned only once.
_STRING = r'"(?:[^"\\]++|\\(?s:.)?)*+"?'
_BRACKET = re.compile(rf"{_STRING}|([][{{}}])")
_COMMENT_LINE = re.compile(r"^[ \t]*+(?:#|//).*", re.MULTILINE)


class Integer(str):
    """A whole number, which unlike a string may be a position in a list."""


class Document:
    def __init__(self, text: str) -> None:
        self._text = _COMMENT_LINE.sub("", text)
        # In the order in which they close.
        self._objects: list[dict[str, Any]] = []
        self._check_depth()
        try:
            self.value = json.loads(
                self._text, object_pairs_hook=self._object, parse_int=Integer, parse_float=str
            )
        except json.JSONDecodeError as error:
            raise LineError(
                error.lineno, f"this is not valid JSON: {error.msg} (column {error.colno})"
            ) from None

    def line(self, place: object) -> int:
        """Where an object starts, or the document for any other value. It is slow, so it is for errors."""
        opened, objects = [], iter(self._objects)
        for found in _BRACKET.finditer(self._text):
            if found[1] == "{":
                opened.append(found.start())
            elif found[1] == "}":
                start = opened.pop()
                if next(objects) is place:
                    return line_at(self._text, start)
        return line_at(self._text, len(self._text) - len(self._text.lstrip()))

    def error(self, place: object, reason: str) -> LineError:
        return LineError(self.line(place), reason)

    def items(self, place: object, value: Any, what: str) -> list[Any]:
        if not isinstance(value, list):
            raise self.error(place, f"{what} must be a list")
        return value

    def _object(self, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found = dict(pairs)
        self._objects.append(found)
        if len(found) < len(pairs):
            twice = next(key for (key, _), first in zip(pairs, [*found, None], strict=False) if key != first)
            raise self.error(found, f"the key {excerpt(twice)} is given twice")
        return found

    def _check_depth(self) -> None:
        brackets = re.sub(r"[^][{}]+", "", re.sub(_STRING, "", self._text))
        if max(accumulate(1 if bracket in "[{" else -1 for bracket in brackets), default=0) > MAX_DEPTH:
            depth = 0
            for found in _BRACKET.finditer(self._text):
                depth += 0 if not found[1] else 1 if found[1] in "[{" else -1
                if depth > MAX_DEPTH:
                    raise too_deep(line_at(self._text, found.start()))
