"""A graph as the text that a writer puts in a file."""

from collections.abc import Iterable
from typing import NamedTuple

from cycexp_ref.mixed.graph import Graph, as_mixed
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.vertices import Edge


class Listing(NamedTuple):
    """The names and the pairs are in the graph's fixed order."""

    names: list[str]
    edges: list[tuple[str, str]]
    bidirected: list[tuple[str, str]]
    latent: frozenset[str]

    @property
    def arrows(self) -> list[tuple[str, str, str]]:
        """Each edge of either kind, with `->` or `<->` between its ends."""
        return [(x, "->", y) for x, y in self.edges] + [(x, "<->", y) for x, y in self.bidirected]

    @property
    def isolated(self) -> list[str]:
        touched = {name for pair in self.edges + self.bidirected for name in pair}
        return [name for name in self.names if name not in touched]


def listing_of(graph: Graph) -> Listing:
    mixed = as_mixed(graph)
    rank = {vertex: position for position, vertex in enumerate(mixed.order)}
    names = [str(vertex) for vertex in mixed.order]
    if len(set(names)) < len(names):
        raise InputError("two vertices have the same name when written as text")

    def named(pairs: Iterable[Edge]) -> list[tuple[str, str]]:
        return [(names[x], names[y]) for x, y in sorted((rank[x], rank[y]) for x, y in pairs)]

    return Listing(names, named(mixed.edges), named(mixed.bidirected), frozenset(map(str, mixed.latent)))
