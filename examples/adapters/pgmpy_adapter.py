"""pgmpy on acyclic mixed graphs. Each bidirected edge becomes a latent common parent."""

import networkx as nx
from pgmpy.base import DAG
from pgmpy.inference import CausalInference

Pairs = list[tuple[int, int]]


def mixed_separated(graph: nx.DiGraph, bidirected: Pairs, x: int, y: int, given: set[int]) -> bool:
    return not _theirs(graph, bidirected).is_dconnected(str(x), str(y), observed=list(map(str, given)))


def minimal_separator(graph: nx.DiGraph, bidirected: Pairs, x: int, y: int) -> set[int] | None:
    # For neighbors, pgmpy raises on purpose.
    if graph.has_edge(x, y) or graph.has_edge(y, x):
        return None
    found = _theirs(graph, bidirected).minimal_dseparator(str(x), str(y))
    return None if found is None else set(map(int, found))


def is_adjustment_set(
    graph: nx.DiGraph, bidirected: Pairs, treatment: int, outcome: int, given: set[int]
) -> bool:
    inference = CausalInference(_theirs(graph, bidirected))
    return inference.is_valid_adjustment_set([str(treatment)], [str(outcome)], list(map(str, given)))


def _theirs(graph: nx.DiGraph, bidirected: Pairs) -> DAG:
    hidden = [(f"U{number}", str(child)) for number, pair in enumerate(bidirected) for child in pair]
    dag = DAG([(str(a), str(b)) for a, b in graph.edges] + hidden, latents={parent for parent, _ in hidden})
    dag.add_nodes_from(map(str, graph))
    return dag
