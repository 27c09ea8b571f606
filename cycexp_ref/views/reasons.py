"""The paths between two vertices, and what each inner vertex does to its path (Definitions 7 and 8).

The verdict never rests on the list, which may be cut short: it comes from the linear-time search.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice, pairwise, product
from typing import NamedTuple

import networkx as nx

from cycexp_ref.fast import open_path
from cycexp_ref.fast.structure import scc_of
from cycexp_ref.spec.arguments import RULES, Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import Passage, Path
from cycexp_ref.spec.vertices import Edge, Vertex, VertexSet, in_order

# A small graph gets all its paths, if there are at most MANY. Any other gets the shortest FEW.
SMALL, MANY, FEW = 20, 200, 10
# The search for the next path costs a search of the graph per step of the last one.
LONG = 60


class Reason(NamedTuple):
    """The facts about an inner vertex that the two definitions ask for."""

    passage: Passage
    is_given: bool
    # A shortest directed path from a collider to a given vertex; empty if there is none.
    route: tuple[Vertex, ...]
    # The vertices outside its SCC that it points to along the path.
    exits: tuple[Vertex, ...]

    def blocks(self, rule: Rule) -> bool:
        if self.passage.is_collider:
            return not self.route
        return self.is_given and (rule == "d" or bool(self.exits))


class ExplainedPath(NamedTuple):
    path: Path
    reasons: tuple[Reason, ...]

    def blocker(self, rule: Rule) -> Reason | None:
        """The first vertex that blocks the path, or None if it is open."""
        return next((reason for reason in self.reasons if reason.blocks(rule)), None)

    @property
    def disputed(self) -> tuple[Vertex, ...]:
        """Where d blocks a path that σ leaves open."""
        if self.blocker("sigma"):
            return ()
        return tuple(reason.passage.vertex for reason in self.reasons if reason.blocks("d"))

    @property
    def edges(self) -> list[Edge]:
        steps = zip(pairwise(self.path.vertices), self.path.forward, strict=True)
        return [(a, b) if forward else (b, a) for (a, b), forward in steps]


@dataclass(frozen=True)
class Explanation:
    x: Vertex
    y: Vertex
    given: VertexSet
    do: VertexSet
    rule: Rule
    paths: list[ExplainedPath]
    # Whether `paths` is known to hold every path.
    complete: bool
    # For each rule, a shortest open path, or None if the rule separates x and y.
    witness: Mapping[Rule, ExplainedPath | None]

    @property
    def separated(self) -> bool:
        return self.witness[self.rule] is None

    @property
    def disputed(self) -> tuple[Vertex, ...]:
        """If the rules give different verdicts, where d blocks a σ-open path. They differ in no other way."""
        sigma_open = self.witness["sigma"]
        if not sigma_open or self.witness["d"]:
            return ()
        return in_order({vertex for path in [sigma_open, *self.paths] for vertex in path.disputed})


def explain(
    graph: DG,
    x: Vertex,
    y: Vertex,
    given: VertexSet = frozenset(),
    *,
    rule: Rule,
    do: VertexSet = frozenset(),
    max_paths: int | None = None,
) -> Explanation:
    """The shortest paths under do(I). A list that is cut short still has an open path, if one exists."""
    graph = graph.intervene(*do) if do else graph
    found = {r: open_path(graph, {x}, {y}, set(given), rule=r) for r in RULES}
    scc, downward = scc_of(graph), _steps_toward(graph, given)

    def reason(passage: Passage) -> Reason:
        vertex = passage.vertex
        route = [vertex] if passage.is_collider and vertex in downward else []
        while route and route[-1] not in given:
            route.append(downward[route[-1]])
        exits = tuple(child for child in passage.points_to if child not in scc[vertex])
        return Reason(passage, vertex in given, tuple(route), exits)

    def explained(path: Path) -> ExplainedPath:
        return ExplainedPath(path, tuple(map(reason, path.passages())))

    small = len(graph.vertices) <= SMALL
    listed, complete = _shortest_paths(graph, x, y, max_paths or (MANY if small else FEW))
    # Paths of one length follow the order of their vertices, not that of the search.
    rank = {vertex: number for number, vertex in enumerate(graph.order)}
    listed.sort(key=lambda path: (len(path.vertices), [rank[vertex] for vertex in path.vertices]))
    paths = [explained(path) for path in (listed if complete else listed[: max_paths or FEW])]
    witness = {r: path and explained(path) for r, path in found.items()}
    if (shortest_open := witness[rule]) and all(path.blocker(rule) for path in paths):
        paths[-1] = shortest_open
    return Explanation(x, y, given, do, rule, paths, complete, witness)


def _steps_toward(graph: DG, given: VertexSet) -> dict[Vertex, Vertex]:
    """For each ancestor of the given set, the next vertex on a shortest directed path to it."""
    waiting = list(in_order(given))
    step = {vertex: vertex for vertex in waiting}
    for vertex in waiting:
        for parent in in_order(graph.parents(vertex).difference(step)):
            step[parent] = vertex
            waiting.append(parent)
    return step


def _shortest_paths(graph: DG, x: Vertex, y: Vertex, limit: int) -> tuple[list[Path], bool]:
    """Up to `limit` paths, and whether those are all. Unlike the spec's search, Yen's meets no dead end."""
    skeleton: nx.Graph[Vertex] = nx.Graph()
    skeleton.add_nodes_from(graph.order)
    skeleton.add_edges_from((a, b) for a in graph.order for b in in_order(graph.children(a)))
    if not nx.has_path(skeleton, x, y):
        return [], True
    found: list[Path] = []
    for vertices in nx.shortest_simple_paths(skeleton, x, y):
        found += islice(_choices_of_edges(graph, tuple(vertices)), limit + 1 - len(found))
        if len(found) > limit:
            return found[:limit], False
        if len(vertices) > LONG:
            # Another route would have to get round one of this route's edges.
            bridges = set(nx.bridges(skeleton))
            return found, all((a, b) in bridges or (b, a) in bridges for a, b in pairwise(vertices))
    return found, True


def _choices_of_edges(graph: DG, vertices: tuple[Vertex, ...]) -> Iterator[Path]:
    choices = [
        [forward for forward, edge in ((True, (a, b)), (False, (b, a))) if edge in graph.edges]
        for a, b in pairwise(vertices)
    ]
    return (Path(vertices, forward) for forward in product(*choices))
