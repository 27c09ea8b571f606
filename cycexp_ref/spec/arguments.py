"""Checks on what callers pass, shared by the literal functions and the fast ones."""

import reprlib
from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

from cycexp_ref.spec.errors import InputError, nearest
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Experiment, Vertex, VertexSet, in_order, plain

# The paper's r.
Rule: TypeAlias = Literal["d", "sigma"]
RULES: tuple[Rule, ...] = ("d", "sigma")

Vertices: TypeAlias = Vertex | Iterable[Vertex]


def check_rule(rule: object) -> None:
    if rule not in RULES:
        raise InputError(f"the rule is 'd' or 'sigma', not {rule!r}")


def check_graph(graph: object) -> None:
    if hasattr(graph, "bidirected"):
        raise InputError(
            "this takes a DG, not a DMG: it rests on the paper's assumption that there are no hidden "
            "confounders, which make most graphs unidentifiable. To leave them out, pass `graph.directed`"
        )
    if not isinstance(graph, DG):
        raise InputError(
            f"expected a DG, not a {type(graph).__name__}: build one with DG, from_networkx or read_graph"
        )


def vertex_set(graph: DG, value: Any) -> VertexSet:
    """One vertex or a collection of them, as a set.

    A tuple or frozenset that is a vertex of the graph is that vertex, except that () is always empty.
    """
    if _is_vertex(graph, value) and not (isinstance(value, tuple) and not value):
        return frozenset([plain(value)])
    members = list(value) if isinstance(value, Iterable) and not isinstance(value, str | bytes) else [value]
    # True equals 1 and False equals 0, so a mask would pass for those two vertices.
    if len(members) == len(graph.vertices) > 2 and all(type(member).__name__ == "bool" for member in members):
        raise InputError("a set of vertices is given by its members, not by a Boolean mask")
    # A long list of names or numbers is checked in one step.
    if set(map(type, members)) <= {int, str} and (found := frozenset(members)) <= graph.vertices:
        return found
    unknown = [member for member in members if not _is_vertex(graph, member)]
    if unknown:
        name = min(map(repr, unknown))
        near = ", ".join(nearest(name, map(repr, graph.order)))
        raise InputError(f"{name} is not a vertex of the graph" + (near and f"; nearest: {near}"))
    return frozenset(map(plain, members))


def query(graph: DG, x: Vertices, y: Vertices, given: Vertices) -> tuple[VertexSet, VertexSet, VertexSet]:
    """The three sets of a separation query, which must be disjoint."""
    check_graph(graph)
    xs, ys, zs = vertex_set(graph, x), vertex_set(graph, y), vertex_set(graph, given)
    if shared := xs & ys | xs & zs | ys & zs:
        raise InputError(f"x, y and given must be disjoint, but they overlap in {list(in_order(shared))}")
    return xs, ys, zs


def experiment_list(graph: DG, experiments: Iterable[Vertices]) -> list[Experiment]:
    """A collection of experiments, each one target or a collection of targets, without repeats."""
    check_graph(graph)
    if isinstance(experiments, str | bytes) or not isinstance(experiments, Iterable):
        raise InputError(f"experiments are a collection of target sets, like [(), 'A'], not {experiments!r}")
    return list(dict.fromkeys(vertex_set(graph, targets) for targets in experiments))


def check_comparable(graph: DG, other: DG) -> None:
    check_graph(graph)
    check_graph(other)
    if unshared := graph.vertices ^ other.vertices:
        listed = reprlib.repr(list(in_order(unshared)))
        raise InputError(f"graphs are compared over the same vertices, but only one has {listed}")


def _is_vertex(graph: DG, value: object) -> bool:
    try:
        # A set is looked up as the equal frozenset, but a set is never a vertex.
        return value in graph.vertices and not isinstance(value, set)
    except TypeError:
        return False
