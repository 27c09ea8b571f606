"""A graph with its vertices numbered, so that a search can mark them in an array.

With a set object for each vertex, cache misses and the garbage collector make the time on a large graph
grow much faster than its size. The numbers depend on hashing, so no output may show them.
"""

from array import array
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import accumulate, chain, pairwise
from statistics import mode
from typing import NamedTuple, TypeAlias

from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.search import reachable, strong_components

# From a vertex's number to the numbers of its parents, or of its children.
Step: TypeAlias = Callable[[int], Sequence[int]]


class Core(NamedTuple):
    """The relatives of a largest SCC, with a byte for each vertex that is 1 or 0."""

    ancestors: bytes
    descendants: bytes


class Numbered:
    """`vertices[i]` has the number i. This holds no reference to the DG, which can so keep it."""

    def __init__(self, graph: DG) -> None:
        self.vertices = list(graph.vertices)
        self.size = len(self.vertices)
        numbers = list(range(self.size))
        self.number = dict(zip(self.vertices, numbers, strict=True))
        ends = array("i", map(self.number.__getitem__, chain.from_iterable(graph.edges)))
        tails, heads = ends[::2], ends[1::2]
        self.parents = _step(numbers, heads, tails)
        self.children = _step(numbers, tails, heads)

    @cached_property
    def scc(self) -> Sequence[int]:
        """The number of each vertex's SCC. An edge never leads to a lower one."""
        return scc_numbers(self.size, range(self.size), self.parents, self.children)

    @cached_property
    def core(self) -> Core:
        """In a large network with feedback, most of the ancestors of any vertex are those of this one SCC."""
        member = [self.scc.index(mode(self.scc))] if self.size else []
        relatives = (reachable(member, step) for step in (self.parents, self.children))
        return Core(*(bytes(map(found.__contains__, range(self.size))) for found in relatives))


def numbered(graph: DG) -> Numbered:
    """The graph's one numbering."""
    # Kept on the graph, as a cached property is: it dies with the graph and stays out of its pickle.
    kept = vars(graph)
    found: Numbered = kept.get("fast_numbered") or kept.setdefault("fast_numbered", Numbered(graph))
    return found


def scc_numbers(size: int, vertices: Iterable[int], parents: Step, children: Step) -> Sequence[int]:
    """The SCC of each of some numbers below `size`, ancestors first. No step may lead out of those."""
    labels = array("i", [-1]) * size
    for label, scc in enumerate(strong_components(vertices, parents, children)):
        for vertex in scc:
            labels[vertex] = label
    return labels


def _step(numbers: Sequence[int], sources: Sequence[int], targets: Sequence[int]) -> Step:
    """The targets of each source, which a counting sort lays side by side."""
    degree = [0] * (len(numbers) + 1)
    for source in sources:
        degree[source] += 1
    start = array("i", accumulate(degree))
    ordered = array("i", targets)
    for source, target in zip(sources, targets, strict=True):
        start[source] = place = start[source] - 1
        ordered[place] = target
    # An array makes a new integer object at each reading. These are shared.
    laid = tuple(map(numbers.__getitem__, ordered))
    return [laid[first:end] for first, end in pairwise(start)].__getitem__
