"""Boolean algebras to evaluate a circuit on."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from itertools import permutations
from typing import Generic, TypeAlias, TypeVar

B = TypeVar("B")
Matrix: TypeAlias = list[list[B]]


class Algebra(ABC, Generic[B]):
    """Truth values of some kind B: bit vectors here, SAT literals in `literals`."""

    true: B
    false: B

    @abstractmethod
    def all(self, *values: B) -> B: ...

    @abstractmethod
    def any(self, *values: B) -> B: ...

    @abstractmethod
    def negate(self, value: B) -> B: ...

    def constant(self, value: bool) -> B:
        return self.true if value else self.false

    def implies(self, premise: B, conclusion: B) -> B:
        return self.any(self.negate(premise), conclusion)

    def iff(self, left: B, right: B) -> B:
        return self.all(self.implies(left, right), self.implies(right, left))

    def closure(self, step: Matrix[B], through: Sequence[B], *, symmetric: bool = False) -> Matrix[B]:
        """Warshall's closure: whether steps lead from x to y, with every inner vertex in `through`."""
        leads = [list(row) for row in step]
        for via, x, y in permutations(range(len(step)), 3):
            if symmetric and y < x:
                leads[x][y] = leads[y][x]
            else:
                leads[x][y] = self.any(leads[x][y], self.all(through[via], leads[x][via], leads[via][y]))
        return leads


class BitVectors(Algebra[int]):
    """Python integers of a fixed width. Each bit position is an evaluation of its own."""

    def __init__(self, width: int) -> None:
        self.width = width
        self.true = (1 << width) - 1
        self.false = 0

    # Constants are recognized by identity, which spares a pass over a million bits.
    def all(self, *values: int) -> int:
        if not all(values):
            return 0
        result = self.true
        for value in values:
            if value is not self.true:
                result = value if result is self.true else result & value
        return result

    def any(self, *values: int) -> int:
        result = 0
        for value in values:
            if value is self.true:
                return value
            if value:
                result = result | value if result else value
        return result

    def negate(self, value: int) -> int:
        if value is self.true:
            return 0
        return self.true ^ value if value else self.true


def counting_bits(count: int) -> list[int]:
    """Vectors of width 2^count that run through every assignment: bit g of vector k is bit k of g.

    >>> [f"{vector:04b}" for vector in counting_bits(2)]
    ['1010', '1100']
    """
    vectors: list[int] = []
    for k in range(count):
        width = 1 << k
        vectors = [vector | vector << width for vector in vectors] + [((1 << width) - 1) << width]
    return vectors


def positions(vector: int) -> list[int]:
    """Where a vector has its ones."""
    return [position for position, bit in enumerate(f"{vector:b}"[::-1]) if bit == "1"]
