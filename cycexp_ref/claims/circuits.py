"""What a claim's circuit is, and the parts that several share.

A circuit states a structural claim once more: for a million graphs at once, or for a SAT solver. It
yields implications. A scope supplies the quantifiers: on bit vectors it runs through every value, and
on SAT literals it gives one value made of free variables. A graph whose premise is true counts as a
case. The plain predicate remains the statement of record.

A circuit has to treat all vertices alike: it may name one only through its scope, and may test
`x < y` only where the pair (y, x) would say the same. The SAT formulas rest on that.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import permutations
from math import comb
from typing import Any, Protocol, TypeAlias

from cycexp_ref.bulk.algebra import B, Matrix
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.vertices import subsets

# A premise and a conclusion.
Implications: TypeAlias = Iterator[tuple[B, B]]


class Scope(Protocol[B]):
    """The quantifiers of a claim."""

    def pairs(self) -> Iterable[tuple[int, int]]:
        """Ordered pairs of distinct vertices."""

    def subsets(self) -> Iterable[list[B]]:
        """Sets of vertices."""

    def orders(self) -> Iterable[Matrix[B]]:
        """Strict total orders of the vertices: whether x comes before y."""


# The rule is None for a claim that does not vary with it.
ClaimCircuit: TypeAlias = Callable[[Circuit[Any], Any, Scope[Any]], Implications[Any]]


class Enumeration:
    """A scope for bit vectors. `all_labeled` promises that the check covers every labeled graph.

    Relabeling then makes any order the natural one, or any set the first of its size. That argument
    can be used once, so it goes to the first of the two quantifiers that is asked for.
    """

    def __init__(self, graphs: Circuit[int], *, all_labeled: bool = False) -> None:
        self._graphs = graphs
        self._may_relabel = all_labeled
        # How many sets the present one speaks for.
        self.stands_for = 1

    def pairs(self) -> Iterator[tuple[int, int]]:
        return permutations(self._graphs.vertices, 2)

    def subsets(self) -> Iterator[list[int]]:
        vertices, logic = self._graphs.vertices, self._graphs.algebra
        if not self._relabels():
            yield from ([logic.constant(v in subset) for v in vertices] for subset in subsets(vertices))
            return
        for size in range(len(vertices) + 1):
            self.stands_for = comb(len(vertices), size)
            yield [logic.constant(v < size) for v in vertices]

    def orders(self) -> Iterator[Matrix[int]]:
        vertices = self._graphs.vertices
        for place in [tuple(vertices)] if self._relabels() else permutations(vertices):
            yield [[self._graphs.algebra.constant(x < y) for y in place] for x in place]

    def _relabels(self) -> bool:
        allowed, self._may_relabel = self._may_relabel, False
        return allowed


def outside(graph: Circuit[B], members: Sequence[B], *vertices: int) -> B:
    """Whether none of the vertices is a member."""
    return graph.algebra.negate(graph.algebra.any(*(members[vertex] for vertex in vertices)))


def dependence(graph: Circuit[B], rule: Rule) -> Matrix[B]:
    """Whether x and y are connected given nothing."""
    separated = graph.separations([graph.algebra.false] * graph.n, rule)
    return graph.symmetric_matrix(lambda x, y: graph.algebra.negate(separated[x][y]))
