"""causalrl's σ-separation."""

import networkx as nx
from causalrl.experimental.cyclic.graph import CyclicCausalGraph
from causalrl.experimental.cyclic.separation import sigma_separated

Pairs = list[tuple[int, int]]


def separated(graph: nx.DiGraph, x: int, y: int, given: set[int]) -> bool:
    return mixed_separated(graph, [], x, y, given)


def mixed_separated(graph: nx.DiGraph, bidirected: Pairs, x: int, y: int, given: set[int]) -> bool:
    edges, spouses = ([(str(a), str(b)) for a, b in pairs] for pairs in (graph.edges, bidirected))
    theirs = CyclicCausalGraph(edges, spouses, nodes=map(str, graph))
    return sigma_separated(theirs, [str(x)], [str(y)], map(str, given))
