"""pywhy-graphs's σ-separation, and its m-separation and minimal separators for acyclic mixed graphs."""

import networkx as nx
from pywhy_graphs.algorithms.cyclic import sigma_separated
from pywhy_graphs.networkx import MixedEdgeGraph, m_separated, minimal_m_separator

Pairs = list[tuple[int, int]]


def separated(graph: nx.DiGraph, x: int, y: int, given: set[int]) -> bool:
    return sigma_separated(_theirs(graph, []), {x}, {y}, given)


def mixed_separated(graph: nx.DiGraph, bidirected: Pairs, x: int, y: int, given: set[int]) -> bool:
    return m_separated(_theirs(graph, bidirected), {x}, {y}, given)


def minimal_separator(graph: nx.DiGraph, bidirected: Pairs, x: int, y: int) -> set[int] | None:
    return minimal_m_separator(_theirs(graph, bidirected), x, y)


def _theirs(graph: nx.DiGraph, bidirected: Pairs) -> MixedEdgeGraph:
    spouses = nx.empty_graph(graph)
    spouses.add_edges_from(bidirected)
    layers = [graph.copy(), spouses, nx.empty_graph(graph)]
    return MixedEdgeGraph(layers, ["directed", "bidirected", "undirected"])
