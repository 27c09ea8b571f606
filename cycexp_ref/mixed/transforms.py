"""Graphs that stand in for a mixed graph: with its confounders shown, with vertices hidden, or acyclic.

>>> g = DMG([(0, 1), (1, 0), (0, 2)])
>>> project(g, hidden=0)
DMG([(1, 2)], bidirected=[(1, 2)])
>>> acyclification(g)
DMG([(0, 2)], bidirected=[(0, 1)])
"""

from dataclasses import dataclass
from itertools import combinations, product

from cycexp_ref.mixed.graph import DMG, Graph, as_mixed
from cycexp_ref.spec.arguments import Vertices, vertex_set
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge, Vertex


@dataclass(frozen=True)
class Confounder:
    """The vertex behind a bidirected edge. It equals no name that a user could give."""

    children: Edge


def with_hidden_parents(graph: DMG) -> DG:
    """Each a ↔ b becomes a ← u → b, for a new u. The separations of the old vertices stay as they are."""
    new = [(Confounder(pair), child) for pair in graph.bidirected for child in pair]
    return DG([*graph.edges, *new], graph.vertices)


def project(graph: Graph, hidden: Vertices) -> DMG:
    """The latent projection: the graph on the other vertices that keeps their separations, under both rules.

    It has a → b for a directed path from a to b, and a ↔ b for a path without colliders that has an
    arrowhead at both ends, if all the inner vertices of that path are hidden.
    """
    graph = as_mixed(graph)
    gone = vertex_set(graph.directed, hidden)
    kept = graph.vertices - gone
    # Where a vertex comes out: at itself if it is kept, or else at the first kept ones below it.
    from_hidden = DG([(a, b) for a, b in graph.edges if a in gone], graph.vertices)
    outlets: dict[Vertex, list[Vertex]] = {vertex: [] for vertex in graph.vertices}
    for outlet in kept:
        for vertex in from_hidden.ancestors(outlet):
            outlets[vertex].append(outlet)
    edges = {(a, b) for a, child in graph.edges if a in kept for b in outlets[child] if a != b}
    # A path without colliders between two arrowheads has at its top a hidden vertex or a bidirected edge.
    tops = {(tuple(outlets[u]), tuple(outlets[v])) for u, v in [*graph.bidirected, *((u, u) for u in gone)]}
    bidirected = {(a, b) for left, right in tops for a, b in product(left, right) if a != b}
    return DMG(edges, bidirected, kept, latent=graph.latent - gone)


def acyclification(graph: DMG) -> DMG:
    """The acyclic graph whose d-separations are this one's σ-separations. Intervene before, never after.

    Each SCC becomes a bidirected clique, and an arrowhead at one member goes to every member.
    """
    scc = graph.directed.scc
    edges = [(a, b) for a, child in graph.edges if child not in scc(a) for b in scc(child)]
    inside = [pair for members in graph.directed.sccs for pair in combinations(members, 2)]
    between = [pair for a, b in graph.bidirected if b not in scc(a) for pair in product(scc(a), scc(b))]
    return DMG(edges, inside + between, graph.vertices, latent=graph.latent)
