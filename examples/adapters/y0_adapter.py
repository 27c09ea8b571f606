"""y0's σ-separation."""

import networkx as nx
from y0.algorithm.separation.sigma_separation import are_sigma_separated
from y0.dsl import Variable
from y0.graph import NxMixedGraph


def separated(graph: nx.DiGraph, x: int, y: int, given: set[int]) -> bool:
    name = {vertex: Variable(f"V{vertex}") for vertex in graph}
    theirs = NxMixedGraph.from_edges(name.values(), directed=[(name[a], name[b]) for a, b in graph.edges])
    return are_sigma_separated(theirs, name[x], name[y], conditions=[name[z] for z in given])
