"""y0's σ-separation, and its d-separation for acyclic mixed graphs."""

import networkx as nx
from y0.algorithm.conditional_independencies import are_d_separated
from y0.algorithm.separation.sigma_separation import are_sigma_separated
from y0.dsl import Variable
from y0.graph import NxMixedGraph

Pairs = list[tuple[int, int]]


def separated(graph: nx.DiGraph, x: int, y: int, given: set[int]) -> bool:
    return mixed_sigma_separated(graph, [], x, y, given)


def mixed_sigma_separated(graph: nx.DiGraph, bidirected: Pairs, x: int, y: int, given: set[int]) -> bool:
    conditions = list(map(_name, given))
    return are_sigma_separated(_theirs(graph, bidirected), _name(x), _name(y), conditions=conditions)


def mixed_d_separated(graph: nx.DiGraph, bidirected: Pairs, x: int, y: int, given: set[int]) -> bool:
    conditions = list(map(_name, given))
    return are_d_separated(_theirs(graph, bidirected), _name(x), _name(y), conditions=conditions).separated


def _name(vertex: int) -> Variable:
    return Variable(f"V{vertex}")


def _theirs(graph: nx.DiGraph, bidirected: Pairs) -> NxMixedGraph:
    return NxMixedGraph.from_edges(
        list(map(_name, graph)),
        directed=[(_name(a), _name(b)) for a, b in graph.edges],
        # y0 calls a bidirected edge undirected.
        undirected=[(_name(a), _name(b)) for a, b in bidirected],
    )
