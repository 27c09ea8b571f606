"""Graphs on which implementations go wrong. The tasks that take one graph share them."""

from collections.abc import Iterator
from itertools import pairwise, permutations

from cycexp_ref.conformance.cases import Case, Edges, from_graph
from cycexp_ref.conformance.task import HardCase
from cycexp_ref.spec.figures import FIGURES


def walks(text: str) -> Case:
    """A graph from directed walks over numbered vertices.

    >>> walks("0 1 0, 2 1").edges
    ((0, 1), (1, 0), (2, 1))
    """
    listed = [[int(word) for word in walk.split()] for walk in text.split(",")]
    edges: Edges = tuple(edge for walk in listed for edge in pairwise(walk))
    return Case(1 + max(map(max, listed)), edges)


def run(first: int, last: int) -> str:
    """The walk through consecutive vertices."""
    return " ".join(map(str, range(first, last + 1)))


_GRAPHS = [
    ("one-vertex", "assuming that there is an edge", "0"),
    ("isolated-vertex", "losing a vertex that no edge touches", "0 1, 2"),
    ("two-cycle", "keeping one edge for each pair of vertices", "0 1 0"),
    ("chain", "taking an ancestor for a parent", "0 1 2"),
    ("collider", "joining all parents of a common child", "0 2, 1 2"),
    ("into-two-cycle", "ignoring that an edge into a cycle reaches further", "0 1 2 1"),
    ("out-of-two-cycle", "treating an edge out of a cycle like an edge into it", "0 1 0, 1 2"),
    ("shortcut", "dropping an edge that a longer path implies", "0 1 2, 0 2"),
    ("square", "using the other rule, or looking for cycles of length 2 and 3 only", "0 1 2 3 0"),
    ("two-parents-of-a-cycle", "joining the parents of an SCC", "0 2 3 2, 1 3"),
    ("cycle-to-cycle", "handling SCCs one at a time in a graph that changes", "0 1 0, 1 2 3 2"),
    ("cycle-from-cycle", "handling SCCs in an order that is not topological", "2 3 2, 3 0 1 0"),
    ("into-square", "using the other rule for an edge into a cycle", "0 1 2 3 4 1"),
    ("figure-eight", "taking a cycle for a whole SCC", "0 1 2 0, 2 3 4 2"),
    ("long-cycle", "limiting the depth of a search", f"0 {run(1, 13)} 1"),
    ("many-parents", "limiting the degree", ", ".join(f"{v} 0" for v in range(1, 13)) + ", 0 13 0"),
]


def hard_graphs() -> Iterator[HardCase]:
    for name, catches, text in _GRAPHS:
        yield HardCase(name, catches, walks(text))
    complete = Case(5, tuple(permutations(range(5), 2)))
    yield HardCase("complete", "assuming that some vertex lies outside the largest SCC", complete)
    for name, graph in FIGURES.items():
        yield HardCase(f"paper-{name}", "disagreeing with a figure of the paper", from_graph(graph))
