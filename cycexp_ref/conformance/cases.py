"""One input to an implementation, and its JSON form."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, TypeAlias

from cycexp_ref.mixed.graph import DMG, Graph, as_mixed
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Vertex, VertexSet, in_order

Json: TypeAlias = Any
Numbers: TypeAlias = tuple[int, ...]
Edges: TypeAlias = tuple[tuple[int, int], ...]

# The adjustment task's names for the two ends of a query.
ALIASES = {"treatment": "x", "outcome": "y"}


@dataclass(frozen=True, slots=True)
class Case:
    """Vertices 0 to n − 1, and whichever other fields the task has.

    Edges keep their order, because a wrong implementation can depend on it.
    """

    n: int
    edges: Edges = ()
    x: int | None = None
    y: int | None = None
    given: Numbers = ()
    other: Edges = ()
    experiments: tuple[Numbers, ...] = ()
    # Each vertex's color, or the number of its SCC: 1, 2, … with none left out.
    groups: Numbers = ()
    max_size: int = 0
    # Each pair once, in either order.
    bidirected: Edges = ()

    @property
    def graph(self) -> DG:
        return _graph(self.n, self.edges)

    @property
    def mixed_graph(self) -> DMG:
        return _mixed_graph(self.n, self.edges, self.bidirected)

    @property
    def is_query(self) -> bool:
        """Whether x, y and the given vertices are there and distinct."""
        return None not in (self.x, self.y) and len({self.x, self.y, *self.given}) == 2 + len(self.given)

    @property
    def other_graph(self) -> DG:
        return _graph(self.n, self.other)

    @property
    def sccs(self) -> list[VertexSet]:
        """The partition that `groups` stands for."""
        return [
            frozenset(v for v, group in enumerate(self.groups) if group == wanted)
            for wanted in sorted(set(self.groups))
        ]

    @property
    def size(self) -> Numbers:
        """Of two counterexamples, the one to show has the lesser size."""
        conditions = len(self.given) + sum(len(do) + 1 for do in self.experiments)
        edges = len(self.edges) + len(self.other) + len(self.bidirected)
        return self.n, edges, conditions, len(set(self.groups)), self.max_size

    def relabeled(self, order: Iterable[int]) -> "Case":
        """The case on the listed vertices alone, which are numbered as listed."""
        new = {old: position for position, old in enumerate(order)}

        def edges(pairs: Edges) -> Edges:
            return tuple((new[a], new[b]) for a, b in pairs if a in new and b in new)

        def members(vertices: Numbers) -> Numbers:
            return tuple(sorted(new[v] for v in vertices if v in new))

        return replace(
            self,
            n=len(new),
            edges=edges(self.edges),
            x=None if self.x is None else new.get(self.x),
            y=None if self.y is None else new.get(self.y),
            given=members(self.given),
            other=edges(self.other),
            experiments=tuple(dict.fromkeys(map(members, self.experiments))),
            groups=numbered([self.groups[old] for old in new] if self.groups else []),
            bidirected=edges(self.bidirected),
        )

    def to_json(self, fields: Iterable[str]) -> dict[str, Json]:
        """The fields under their names in the protocol. Tuples stand for lists."""
        derived = {"colors": self.groups, "sccs": tuple(map(in_order, self.sccs))} if self.groups else {}
        return {
            name: derived[name] if name in derived else getattr(self, ALIASES.get(name, name))
            for name in fields
        }


def from_json(fields: Mapping[str, Json]) -> Case:
    """The inverse of `Case.to_json`."""
    values = {ALIASES.get(name, name): _frozen(value) for name, value in fields.items()}
    if "colors" in values:
        values["groups"] = numbered(values.pop("colors"))
    if "sccs" in values:
        number = {v: position for position, scc in enumerate(values.pop("sccs")) for v in scc}
        values["groups"] = numbered(number[v] for v in range(len(number)))
    return Case(**values)


def from_graph(graph: Graph) -> Case:
    """The graph, with its vertices numbered in order."""
    number = {vertex: position for position, vertex in enumerate(graph.order)}
    edges, bidirected = (
        tuple(sorted((number[a], number[b]) for a, b in pairs))
        for pairs in (graph.edges, as_mixed(graph).bidirected)
    )
    return Case(len(number), edges, bidirected=bidirected)


def numbered(groups: Iterable[int]) -> Numbers:
    """The same grouping, with the groups called 1, 2, … in their old order."""
    listed = list(groups)
    rank = {group: position for position, group in enumerate(sorted(set(listed)), 1)}
    return tuple(rank[group] for group in listed)


def braces(vertices: Iterable[Vertex]) -> str:
    return "{" + ", ".join(map(str, in_order(vertices))) + "}"


def arrows(edges: Iterable[Iterable[Vertex]], joint: str = "→") -> str:
    return ", ".join(joint.join(map(str, edge)) for edge in edges) or "no edges"


@lru_cache(maxsize=256)
def _graph(n: int, edges: Edges) -> DG:
    return DG(edges, range(n))


@lru_cache(maxsize=256)
def _mixed_graph(n: int, edges: Edges, bidirected: Edges) -> DMG:
    return DMG(edges, bidirected, range(n))


def _frozen(value: Json) -> Json:
    return tuple(map(_frozen, value)) if isinstance(value, list | tuple) else value
