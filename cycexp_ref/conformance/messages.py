"""Reading what an implementation sends. protocol.schema.json states the same forms."""

import json
from contextlib import suppress

from cycexp_ref.conformance.cases import Json
from cycexp_ref.conformance.faults import clipped
from cycexp_ref.conformance.task import Shape
from cycexp_ref.spec.laboratory import Laboratory
from cycexp_ref.spec.vertices import VertexSet, in_order

PROTOCOL = 1

# A Python function's prints share a pipe with its answers, to stay in order. This tells them apart.
MARK = "\x1ecycexp"

encode = json.JSONEncoder(separators=(",", ":")).encode

_KEYS = {"id", "protocol", "answer", "error", "skipped", "ask"}


class Malformed(Exception):
    """An answer or a question is not of the form that the task asks for."""


def parse_line(line: str) -> tuple[str, dict[str, Json] | None]:
    """The stray text and the message in a line. A print without a newline runs into the next message."""
    start = line.find("{")
    for _ in range(10):
        if start < 0:
            break
        with suppress(ValueError, RecursionError):
            message = json.loads(line[start:])
            if not _KEYS.isdisjoint(message):
                # A program that serializes a record writes null for the fields that it does not use.
                # A null answer stays, because it can mean that there is no separator.
                used = {key: value for key, value in message.items() if value is not None or key == "answer"}
                return line[:start].strip(), used
        start = line.find("{", start + 1)
    return line.strip(), None


def parse_marked_line(line: str) -> tuple[str, dict[str, Json] | None]:
    stray, _, text = line.partition(MARK)
    return stray.strip(), parse_line(text)[1]


def parse_answer(shape: Shape, value: Json, n: int) -> Json:
    """The answer in the form that `Task.solve` gives."""
    if shape == "boolean":
        if not isinstance(value, bool):
            raise Malformed(f"{_shown(value)} is not a Boolean")
        return value
    if shape == "set":
        return None if value is None else in_order(_vertices(value, n))
    if shape == "sets":
        return tuple(in_order(_vertices(do, n)) for do in _list(value, "experiments"))
    for edge in _list(value, "edges"):
        if len(_vertices(edge, n)) != 2 or len(edge) != 2:
            raise Malformed(f"{_shown(edge)} is not an edge between two different vertices")
    return tuple(sorted({tuple(edge if shape == "edges" else sorted(edge)) for edge in value}))


def consult(lab: Laboratory | None, question: dict[str, Json]) -> Json:
    """The laboratory's answer to a learner's question."""
    if lab is None:
        raise Malformed("this task has no laboratory")
    n = len(lab.vertices)
    match question["ask"]:
        case "skeleton":
            skeleton = lab.observable_skeleton()
            return [in_order(skeleton[vertex]) for vertex in lab.vertices]
        case "perform":
            lab.perform([_vertices(do, n) for do in _list(question.get("experiments"), "experiments")])
            return None
        case "independent":
            x, y = question.get("x"), question.get("y")
            ends, given = _vertices([x, y], n), _vertices(question.get("given", []), n)
            if len(ends) < 2 or ends & given:
                raise Malformed("x, y and given must be disjoint")
            return lab.independent(x, y, given, _vertices(question.get("do", []), n))
    raise Malformed("a question is 'skeleton', 'perform' or 'independent'")


def _list(value: Json, of: str) -> list[Json]:
    if not isinstance(value, list):
        raise Malformed(f"{_shown(value)} is not a list of {of}")
    return value


def _vertices(value: Json, n: int) -> VertexSet:
    for vertex in _list(value, "vertices"):
        if type(vertex) is not int or not 0 <= vertex < n:
            raise Malformed(f"{_shown(vertex)} is not a vertex: the vertices are 0 to {n - 1}")
    return frozenset(value)


def _shown(value: Json) -> str:
    return clipped(json.dumps(value), 80)
