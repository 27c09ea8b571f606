"""A graph with its vertices numbered, in flat arrays.

With a set object for each vertex, cache misses and the garbage collector make the time on a large graph
grow much faster than its size. The numbers depend on hashing, so no output may show them.
"""

from array import array
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import accumulate, chain
from typing import TypeAlias

from cycexp_ref.spec.graph import DG

# From a vertex's number to the numbers of its parents, or of its children.
Step: TypeAlias = Callable[[int], Sequence[int]]


class Numbered:
    """`vertices[i]` has the number i. This holds no reference to the DG, which can so keep it."""

    def __init__(self, graph: DG) -> None:
        self.vertices = list(graph.vertices)
        self.size = len(self.vertices)
        self.number = dict(zip(self.vertices, range(self.size), strict=True))
        ends = array("i", map(self.number.__getitem__, chain.from_iterable(graph.edges)))
        tails, heads = ends[::2], ends[1::2]
        self.parents = _step(self.size, heads, tails)
        self.children = _step(self.size, tails, heads)

    @cached_property
    def scc(self) -> Sequence[int]:
        """The number of each vertex's SCC. An edge never leads to a lower one."""
        return scc_numbers(self.size, range(self.size), self.parents, self.children)


def numbered(graph: DG) -> Numbered:
    """The graph's one numbering."""
    # Kept on the graph, as a cached property is: it dies with the graph and stays out of its pickle.
    kept = vars(graph)
    found: Numbered = kept.get("fast_numbered") or kept.setdefault("fast_numbered", Numbered(graph))
    return found


def scc_numbers(size: int, vertices: Iterable[int], parents: Step, children: Step) -> Sequence[int]:
    """Kosaraju's two searches, over some of the numbers below `size`. No step may lead out of those."""
    # A depth-first search lists the vertices as it leaves them. On its stack, ~v stands for leaving v.
    unplaced = bytearray(size)
    finished = array("i")
    stack = array("i", vertices)
    while stack:
        vertex = stack.pop()
        if vertex < 0:
            finished.append(~vertex)
        elif not unplaced[vertex]:
            unplaced[vertex] = True
            stack.append(~vertex)
            stack.extend(children(vertex))
    # The unplaced vertex that was left last has no unplaced ancestor outside its own SCC.
    scc = array("i", [-1]) * size
    for count, root in enumerate(reversed(finished)):
        stack.append(root)
        while stack:
            vertex = stack.pop()
            if unplaced[vertex]:
                unplaced[vertex] = False
                scc[vertex] = count
                stack.extend(parents(vertex))
    return scc


def _step(size: int, sources: Sequence[int], targets: Sequence[int]) -> Step:
    """The targets of each source, which a counting sort lays side by side."""
    degree = [0] * (size + 1)
    for source in sources:
        degree[source] += 1
    start = array("i", accumulate(degree))
    ordered = array("i", targets)
    for source, target in zip(sources, targets, strict=True):
        start[source] = place = start[source] - 1
        ordered[place] = target
    return lambda source: ordered[start[source] : start[source + 1]]
