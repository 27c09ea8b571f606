"""CIfly's reachability, with one rule table for both rules.

The edges ==> are those that a given vertex does not block: none under d, and those inside an SCC under σ.
In a transition, the first edge is the one that came to `current`, and the second the one that leaves it.
"""

import ciflypy
import networkx as nx

TABLE = ciflypy.Ruletable(
    """
    EDGES --> <--, ==> <==, <->
    SETS X, Z
    START <-- AT X
    OUTPUT ...

    -->, ==>, <-> | <--, <==, <-> | current in Z
    <--           | ...           | current not in Z
    ...           | -->           | current not in Z
    ...           | ...           | true
    """,
    table_as_string=True,
)

Pairs = list[tuple[int, int]]


def d_separated(graph: nx.DiGraph, x: int, y: int, given: set[int]) -> bool:
    return mixed_d_separated(graph, [], x, y, given)


def sigma_separated(graph: nx.DiGraph, x: int, y: int, given: set[int]) -> bool:
    return mixed_sigma_separated(graph, [], x, y, given)


def mixed_d_separated(graph: nx.DiGraph, bidirected: Pairs, x: int, y: int, given: set[int]) -> bool:
    edges = {"-->": list(graph.edges), "<->": bidirected}
    return y not in ciflypy.reach(edges, {"X": x, "Z": given}, TABLE)


def mixed_sigma_separated(graph: nx.DiGraph, bidirected: Pairs, x: int, y: int, given: set[int]) -> bool:
    inside = {(a, b) for a, b in graph.edges if nx.has_path(graph, b, a)}
    edges = {"-->": set(graph.edges) - inside, "==>": inside, "<->": bidirected}
    return y not in ciflypy.reach(edges, {"X": x, "Z": given}, TABLE)
