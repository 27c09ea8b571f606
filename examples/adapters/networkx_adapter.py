"""networkx on acyclic mixed graphs. Each bidirected edge becomes a hidden common parent."""

import networkx as nx

Pairs = list[tuple[int, int]]


def mixed_separated(graph: nx.DiGraph, bidirected: Pairs, x: int, y: int, given: set[int]) -> bool:
    return nx.is_d_separator(_with_parents(graph, bidirected), x, y, given)


def minimal_separator(graph: nx.DiGraph, bidirected: Pairs, x: int, y: int) -> set[int] | None:
    return nx.find_minimal_d_separator(_with_parents(graph, bidirected), x, y, restricted=set(graph))


def _with_parents(graph: nx.DiGraph, bidirected: Pairs) -> nx.DiGraph:
    larger = graph.copy()
    larger.add_edges_from((f"U{number}", child) for number, pair in enumerate(bidirected) for child in pair)
    return larger
