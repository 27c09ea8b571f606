"""pywhy-graphs's σ-separation."""

import networkx as nx
from pywhy_graphs.algorithms.cyclic import sigma_separated
from pywhy_graphs.networkx import MixedEdgeGraph


def separated(graph: nx.DiGraph, x: int, y: int, given: set[int]) -> bool:
    layers = [graph.copy(), nx.empty_graph(graph), nx.empty_graph(graph)]
    theirs = MixedEdgeGraph(layers, ["directed", "bidirected", "undirected"])
    return sigma_separated(theirs, {x}, {y}, given)
