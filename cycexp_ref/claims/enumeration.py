"""The quantifiers of a claim's circuit, run through one value at a time."""

from collections.abc import Callable, Iterable, Iterator
from itertools import permutations

from cycexp_ref.bulk.algebra import Matrix
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.designs.lean import sperner_system
from cycexp_ref.spec.coloring import Coloring, proper_colorings
from cycexp_ref.spec.systems import colored_system
from cycexp_ref.spec.vertices import Experiment, VertexSet, subsets


class Enumeration:
    """A scope for bit vectors. `all_labeled` promises that the check covers every labeled graph."""

    def __init__(self, graphs: Circuit[int], *, all_labeled: bool = False) -> None:
        self._graphs = graphs
        self._all_labeled = all_labeled

    def pairs(self) -> Iterator[tuple[int, int]]:
        return permutations(self._graphs.vertices, 2)

    def subsets(self) -> Iterator[list[int]]:
        return map(self._members, subsets(self._graphs.vertices))

    def orders(self) -> Iterator[Matrix[int]]:
        """Every order. Over all labeled graphs one is enough: relabeling makes any order the natural one."""
        vertices = self._graphs.vertices
        for place in [tuple(vertices)] if self._all_labeled else permutations(vertices):
            yield [[self._graphs.algebra.constant(x < y) for y in place] for x in place]

    def colored_systems(self) -> Iterator[list[list[int]]]:
        return self._systems(colored_system)

    def sperner_systems(self) -> Iterator[list[list[int]]]:
        return self._systems(sperner_system)

    def lemmas(self, facts: Iterable[Matrix[int]]) -> None:
        """Enumeration needs none."""

    def _systems(self, construct: Callable[[Coloring], list[Experiment]]) -> Iterator[list[list[int]]]:
        for coloring in proper_colorings(dict.fromkeys(self._graphs.vertices, frozenset()), self._graphs.n):
            yield [self._members(do) for do in construct(coloring)]

    def _members(self, subset: VertexSet) -> list[int]:
        return [self._graphs.algebra.constant(vertex in subset) for vertex in self._graphs.vertices]
