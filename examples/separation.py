"""A correct implementation of separation, to try the kit on.

cycexp check separation --rule sigma --python examples/separation.py:sigma_separated
"""

from __future__ import annotations

from collections.abc import Callable

import networkx as nx


def d_separated(graph: nx.DiGraph[int], x: int, y: int, given: set[int]) -> bool:
    return not _connected(graph, x, y, given, lambda tail, head: tail not in given)


def sigma_separated(graph: nx.DiGraph[int], x: int, y: int, given: set[int]) -> bool:
    # An edge lies inside an SCC when a path leads back from its head to its tail.
    return not _connected(
        graph, x, y, given, lambda tail, head: tail not in given or nx.has_path(graph, head, tail)
    )


def _connected(
    graph: nx.DiGraph[int], x: int, y: int, given: set[int], usable: Callable[[int, int], bool]
) -> bool:
    """Search the walks from x. A state is a vertex, and whether the walk came in at an arrowhead."""
    waiting, seen = [(x, False)], {(x, False)}
    while waiting:
        vertex, by_head = waiting.pop()
        if vertex == y:
            return True
        steps = {(child, True) for child in graph.successors(vertex) if usable(vertex, child)}
        if not by_head or vertex in given:
            steps |= {(parent, False) for parent in graph.predecessors(vertex) if usable(parent, vertex)}
        waiting += steps - seen
        seen |= steps
    return False
