"""The quantifiers of a claim's circuit, run through one value at a time."""

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations, permutations

from cycexp_ref.designs.lean import sperner_system
from cycexp_ref.fast.algebra import Matrix
from cycexp_ref.fast.circuit import Circuit
from cycexp_ref.spec.coloring import Coloring, proper_colorings
from cycexp_ref.spec.systems import colored_system
from cycexp_ref.spec.vertices import Experiment, VertexSet, subsets


class Enumeration:
    """A scope for bit vectors."""

    def __init__(self, graphs: Circuit[int]) -> None:
        self._graphs = graphs

    def pairs(self) -> Iterator[tuple[int, int]]:
        return permutations(self._graphs.vertices, 2)

    def subsets(self) -> Iterator[list[int]]:
        return map(self._members, subsets(self._graphs.vertices))

    def orders(self) -> Iterator[Matrix[int]]:
        """The natural order, and each order that swaps two vertices in it.

        These stand for all n! orders. Swapping two vertices of one SCC in the order swaps their
        names in the acyclification. If no such swap changes its model, no product of swaps does.
        """
        vertices = self._graphs.vertices
        for a, b in [(0, 0), *combinations(vertices, 2)]:
            place = [{a: b, b: a}.get(vertex, vertex) for vertex in vertices]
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
