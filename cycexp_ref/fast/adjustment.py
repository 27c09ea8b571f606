"""Adjustment sets for the effect of one treatment on one outcome, in linear time.

>>> g = DMG([("Z", "X"), ("X", "M"), ("M", "Y")], bidirected=[("Z", "Y")])
>>> adjustment_set(g, "X", "Y", rule="d"), is_adjustment_set(g, "X", "Y", {"Z", "M"}, rule="d")
(frozenset({'Z'}), False)

Both criteria of `mixed.separators` ask for a separator that avoids some vertices, in the graph without
some of the treatment's edges. The rule changes neither. Without cycles d and σ agree, and with cycles
σ is the one that is safe in every simple SCM.
"""

from typing import NamedTuple

from cycexp_ref.fast.hidden_parents import directed_query
from cycexp_ref.fast.separation import is_separated
from cycexp_ref.fast.separators import minimal_separator, usable_vertices
from cycexp_ref.mixed.graph import DMG, Graph, as_mixed
from cycexp_ref.spec.arguments import Rule, Vertices, check_rule, query
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.vertices import Vertex, VertexSet


class Criterion(NamedTuple):
    """An adjustment set holds nothing `forbidden`, and σ-separates the treatment and the outcome in `cut`."""

    treatment: Vertex
    outcome: Vertex
    cut: DMG
    forbidden: VertexSet
    # Whether a set that fails is known to be invalid, as it is without cycles.
    is_complete: bool


def criterion(graph: Graph, treatment: Vertices, outcome: Vertices) -> Criterion:
    """The adjustment criterion if the graph is acyclic, and otherwise the back-door criterion."""
    graph = as_mixed(graph)
    directed = graph.directed
    xs, ys, _ = query(directed, treatment, outcome, ())
    if len(xs) != 1 or len(ys) != 1:
        raise InputError(f"adjustment takes one treatment and one outcome, not {len(xs)} and {len(ys)}")
    (x,), (y,) = xs, ys
    is_acyclic = directed.is_acyclic
    first = directed.children(x) & directed.ancestors(y) if is_acyclic else directed.children(x)
    edges = graph.edges - {(x, child) for child in first}
    cut = DMG(edges, graph.bidirected, graph.vertices, latent=graph.latent)
    return Criterion(x, y, cut, directed.descendants(*first), is_acyclic)


def is_adjustment_set(
    graph: Graph, treatment: Vertices, outcome: Vertices, given: Vertices, *, rule: Rule
) -> bool:
    """Whether adjusting for `given` yields the treatment's effect on the outcome in every model.

    On a graph with cycles, False means "not shown", not "invalid". A set with a latent vertex gets False.
    """
    check_rule(rule)
    x, y, cut, forbidden, _ = criterion(graph, treatment, outcome)
    *_, zs = asked = directed_query(cut, {x}, {y}, given)
    return zs.isdisjoint(forbidden | cut.latent) and is_separated(*asked, rule="sigma")


def adjustment_set(
    graph: Graph, treatment: Vertices, outcome: Vertices, *, rule: Rule, allowed: Vertices | None = None
) -> VertexSet | None:
    """An adjustment set of allowed vertices, of which no proper subset is one; or None.

    On a graph with cycles, None means that none was shown, not that there is none.
    """
    check_rule(rule)
    x, y, cut, forbidden, _ = criterion(graph, treatment, outcome)
    usable = set(usable_vertices(cut, allowed) - forbidden)
    return minimal_separator(cut, {x}, {y}, rule="sigma", allowed=usable)
