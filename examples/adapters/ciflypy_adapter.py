"""CIfly's reachability, with one rule table for both rules.

The edges ==> are those that a given vertex does not block: none under d, and those inside an SCC under σ.
"""

import ciflypy
import networkx as nx

TABLE = ciflypy.Ruletable(
    """
    EDGES --> <--, ==> <==
    SETS X, Z
    START <-- AT X
    OUTPUT ...

    -->, ==> | <--, <== | current in Z
    <--      | ...      | current not in Z
    ...      | -->      | current not in Z
    ...      | ...      | true
    """,
    table_as_string=True,
)


def d_separated(graph: nx.DiGraph, x: int, y: int, given: set[int]) -> bool:
    return _separated(graph, set(), x, y, given)


def sigma_separated(graph: nx.DiGraph, x: int, y: int, given: set[int]) -> bool:
    inside = {(a, b) for a, b in graph.edges if nx.has_path(graph, b, a)}
    return _separated(graph, inside, x, y, given)


def _separated(graph: nx.DiGraph, inside: set[tuple[int, int]], x: int, y: int, given: set[int]) -> bool:
    edges = {"-->": set(graph.edges) - inside, "==>": inside}
    return y not in ciflypy.reach(edges, {"X": x, "Z": given}, TABLE)
