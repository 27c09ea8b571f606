"""causal-learn's d-separation, for DAGs."""

import networkx as nx
from causallearn.graph.Dag import Dag
from causallearn.graph.GraphNode import GraphNode


def separated(graph: nx.DiGraph, x: int, y: int, given: set[int]) -> bool:
    nodes = [GraphNode(f"V{vertex}") for vertex in graph]
    theirs = Dag(nodes)
    for a, b in graph.edges:
        theirs.add_directed_edge(nodes[a], nodes[b])
    return theirs.is_dseparated_from(nodes[x], nodes[y], [nodes[z] for z in given])
