"""Between the protocol's JSON and the values that a Python function takes and returns."""

import operator
import sys
from collections.abc import Iterable, Mapping
from typing import Any

import networkx as nx

from cycexp_ref.conformance.cases import Json
from cycexp_ref.conformance.faults import clipped
from cycexp_ref.conformance.messages import Malformed
from cycexp_ref.conformance.task import Shape
from cycexp_ref.spec.graph import DG


def arguments(request: Mapping[str, Json]) -> dict[str, Any]:
    """Fresh arguments by name, in the function's order."""
    made: dict[str, Any] = {}
    for field, value in request.items():
        match field:
            case "edges" | "other":
                graph: nx.DiGraph[int] = nx.DiGraph()
                graph.add_nodes_from(range(request["n"]))
                graph.add_edges_from(value)
                made["graph" if field == "edges" else "other"] = graph
            case "given":
                made[field] = set(value)
            case "experiments" | "sccs":
                made[field] = list(map(set, value))
            case "colors":
                made["coloring"] = dict(enumerate(value))
            case "bidirected":
                made[field] = list(map(tuple, value))
            case "x" | "y" | "treatment" | "outcome" | "max_size":
                made[field] = value
    return made


def mutation(request: Mapping[str, Json], used: Mapping[str, Any]) -> str | None:
    """How the function changed an argument, if it did. Attributes may come and go."""
    for name, value in used.items():
        if isinstance(value, nx.DiGraph):
            edges = set(map(tuple, request["edges" if name == "graph" else name]))
            now = {(a, b) for a, children in value.adjacency() for b in children}
            if now != edges or set(value) != set(range(request["n"])):
                left = f"vertices {list(value)} and edges {list(value.edges)}"
                return f"it mutated `{name}`, leaving {clipped(left)}"
        elif name in ("given", "bidirected") and value != arguments({name: request[name]})[name]:
            return f"it mutated `{name}`, leaving {clipped(repr(value))}"
    return None


def to_json(shape: Shape, value: Any, n: int) -> Json:
    """A returned value as the protocol's answer."""
    if shape == "boolean":
        numpy = sys.modules.get("numpy")
        if isinstance(value, bool) or (numpy and isinstance(value, numpy.bool_)):
            return bool(value)
        raise Malformed(f"it returned {_described(value)}, which is not a Boolean")
    if shape == "set":
        if isinstance(value, str | Mapping):
            raise Malformed(f"it returned {_described(value)}, which is not a set of vertices or None")
        return None if value is None else numbers(value)
    if shape != "sets" and isinstance(value, nx.Graph | DG):
        vertices = set(value.vertices if isinstance(value, DG) else value)
        if vertices != set(range(n)):
            listed = clipped(repr(sorted(vertices, key=repr)))
            raise Malformed(f"the returned graph has the vertices {listed}, not 0 to {n - 1}")
        if shape == "edges" and isinstance(value, nx.Graph) and not value.is_directed():
            raise Malformed("the returned graph is undirected")
        value = sorted(value.edges if isinstance(value, DG) else value.edges())
    elif shape == "pairs" and isinstance(value, Mapping):
        value = [(x, y) for x, others in value.items() for y in numbers(others)]
        if one_sided := [(x, y) for x, y in value if (y, x) not in value]:
            raise Malformed(
                "{1} is a neighbor of {0}, but {0} is not a neighbor of {1}".format(*one_sided[0])
            )
    if not isinstance(value, Iterable) or isinstance(value, str | Mapping):
        wanted = "a collection of experiments" if shape == "sets" else "a graph or a collection of edges"
        raise Malformed(f"it returned {_described(value)}, which is not {wanted}")
    return [numbers(member) for member in value]


def numbers(vertices: Any) -> list[int]:
    """A collection of vertices as plain integers. numpy's integers count."""
    try:
        return [operator.index(vertex) for vertex in vertices]
    except TypeError:
        raise Malformed(f"{_described(vertices)} is not a collection of vertices") from None


def _described(value: object) -> str:
    # The default repr holds an address, which would differ from run to run.
    text = repr(value)
    return (
        f"a {type(value).__name__}" if " at 0x" in text else f"{clipped(text, 80)} ({type(value).__name__})"
    )
