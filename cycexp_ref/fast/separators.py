"""Minimal separators in linear time.

>>> g = DMG([("A", "B"), ("B", "C"), ("C", "D")], bidirected=[("C", "D")])
>>> minimal_separator(g, "A", "D", rule="d"), minimal_separator(g, "A", "D", rule="d", allowed="C")
(frozenset({'B'}), None)

If a set separates x and y, so do its members that are ancestors of x or y. So a minimal separator lies
among those ancestors. There, by `fast.separation`, x and y are connected exactly when usable edges join
them, and one more given vertex only makes fewer edges usable. That has two consequences.

- If any allowed set separates, then the set of all allowed ancestors does.
- A separator among the ancestors is minimal if each member touches both what is joined to x and what is
  joined to y. One search from each side drops the other members.
"""

from collections.abc import Set

from cycexp_ref.mixed.graph import DMG, Graph, as_mixed
from cycexp_ref.spec.arguments import Rule, Vertices, check_rule, query, vertex_set
from cycexp_ref.spec.search import reachable
from cycexp_ref.spec.vertices import Vertex, VertexSet


def minimal_separator(
    graph: Graph, x: Vertices, y: Vertices, *, rule: Rule, allowed: Vertices | None = None
) -> VertexSet | None:
    """A set that separates x and y while no proper subset does, or None if no allowed set separates them.

    By default every vertex is allowed. A latent one is never used. The set need not be a smallest one.
    """
    check_rule(rule)
    graph = as_mixed(graph)
    xs, ys, _ = query(graph.directed, x, y, ())
    ancestors = graph.directed.ancestors(*xs, *ys)
    given = (ancestors & usable_vertices(graph, allowed)) - xs - ys
    for near, far in (ys, xs), (xs, ys):
        joined = _joined(graph, near, ancestors, given, rule)
        if not joined.isdisjoint(far):
            return None
        given = frozenset(
            z for z in given if z in joined or not joined.isdisjoint(graph.directed.children(z))
        )
    return given


def usable_vertices(graph: DMG, allowed: Vertices | None) -> VertexSet:
    """The vertices that a set may hold."""
    return (graph.vertices if allowed is None else vertex_set(graph.directed, allowed)) - graph.latent


def _joined(graph: DMG, start: VertexSet, within: VertexSet, given: VertexSet, rule: Rule) -> Set[Vertex]:
    """What usable edges join to `start`. A bidirected edge has no tail, so it is always usable."""
    directed = graph.directed

    def step(vertex: Vertex) -> VertexSet:
        parents = directed.parents(vertex)
        near = graph.spouses(vertex) | (parents - given)
        if vertex not in given:
            near |= directed.children(vertex)
        # The edges inside an SCC are all usable, and its members all reach one another through parents.
        if rule == "sigma":
            near |= parents & directed.scc(vertex)
        return near & within

    return reachable(start, step)
