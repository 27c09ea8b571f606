"""causalrl's σ-separation."""

import networkx as nx
from causalrl.experimental.cyclic.graph import CyclicCausalGraph
from causalrl.experimental.cyclic.separation import sigma_separated


def separated(graph: nx.DiGraph, x: int, y: int, given: set[int]) -> bool:
    theirs = CyclicCausalGraph([(str(a), str(b)) for a, b in graph.edges], nodes=map(str, graph))
    return sigma_separated(theirs, [str(x)], [str(y)], map(str, given))
