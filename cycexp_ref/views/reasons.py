"""The paths between two vertices or sets, each with the reasons for which it is open or blocked.

The verdict never rests on the list, which may be cut short: it comes from the linear-time search.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice, pairwise, product

import networkx as nx

from cycexp_ref.fast.open_paths import open_path
from cycexp_ref.fast.reasons import ExplainedPath, explainer
from cycexp_ref.mixed.graph import DMG, Graph, as_mixed
from cycexp_ref.mixed.separation import MixedPath, directions
from cycexp_ref.spec.arguments import RULES, Rule, Vertices, check_rule, query
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.vertices import Vertex, VertexSet, in_order

# A small graph gets all its paths, if there are at most MANY. Any other gets the shortest FEW.
SMALL, MANY, FEW = 20, 200, 10
# The search for the next path costs a search of the graph per step of the last one.
LONG = 60


@dataclass(frozen=True)
class Explanation:
    xs: VertexSet
    ys: VertexSet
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
    graph: Graph,
    x: Vertices,
    y: Vertices,
    given: Vertices = (),
    *,
    rule: Rule,
    do: VertexSet = frozenset(),
    max_paths: int | None = None,
) -> Explanation:
    """The shortest paths under do(I). A list that is cut short still has an open path, if one exists.

    Between sets, a listed path meets each only at its end. Any other open path holds an open one that does.
    """
    check_rule(rule)
    graph = as_mixed(graph).intervene(*do) if do else as_mixed(graph)
    xs, ys, zs = query(graph.directed, x, y, given)
    if not xs or not ys:
        raise InputError("X and Y need at least one vertex each")
    found = {r: open_path(graph, set(xs), set(ys), set(zs), rule=r) for r in RULES}
    explained = explainer(graph.directed, zs)
    small = len(graph.vertices) <= SMALL
    listed, complete = _shortest_paths(graph, xs, ys, max_paths or (MANY if small else FEW))
    # Paths of one length follow the order of their vertices, not that of the search.
    rank = {vertex: number for number, vertex in enumerate(graph.order)}
    listed.sort(key=lambda path: (len(path.vertices), [rank[vertex] for vertex in path.vertices]))
    paths = [explained(path) for path in (listed if complete else listed[: max_paths or FEW])]
    witness = {r: path and explained(path) for r, path in found.items()}
    if (shortest_open := witness[rule]) and all(path.blocker(rule) for path in paths):
        paths[-1] = shortest_open
    return Explanation(xs, ys, zs, do, rule, paths, complete, witness)


def _shortest_paths(graph: DMG, xs: VertexSet, ys: VertexSet, limit: int) -> tuple[list[MixedPath], bool]:
    """Up to `limit` paths, and whether those are all. Unlike the spec's search, Yen's meets no dead end."""
    # In the skeleton, one member of each set stands for all of it.
    x, y = in_order(xs)[0], in_order(ys)[0]
    place = {vertex: x if vertex in xs else y if vertex in ys else vertex for vertex in graph.order}
    edges = [(a, b) for a in graph.order for b in in_order(graph.directed.children(a) | graph.spouses(a))]
    skeleton: nx.Graph[Vertex] = nx.Graph()
    skeleton.add_nodes_from(place.values())
    skeleton.add_edges_from((place[a], place[b]) for a, b in edges if place[a] != place[b])
    if not nx.has_path(skeleton, x, y):
        return [], True
    found: list[MixedPath] = []
    for vertices in nx.shortest_simple_paths(skeleton, x, y):
        found += islice(_choices(graph, xs, vertices[1:-1], ys), limit + 1 - len(found))
        if len(found) > limit:
            return found[:limit], False
        if len(vertices) > LONG:
            # Another route would have to get round one of this route's edges.
            bridges = set(nx.bridges(skeleton))
            return found, all((a, b) in bridges or (b, a) in bridges for a, b in pairwise(vertices))
    return found, True


def _choices(graph: DMG, xs: VertexSet, inner: list[Vertex], ys: VertexSet) -> Iterator[MixedPath]:
    """The paths through these inner vertices, with each choice of ends and of edges."""
    for x in in_order(xs & graph.neighbors(inner[0]) if inner else xs):
        for y in in_order(ys & graph.neighbors(inner[-1] if inner else x)):
            vertices = (x, *inner, y)
            for forward in product(*(directions(graph, a, b) for a, b in pairwise(vertices))):
                yield MixedPath(vertices, forward)
