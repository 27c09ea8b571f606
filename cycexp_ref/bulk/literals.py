"""The algebra of SAT literals: evaluating a circuit on it writes the circuit down as clauses.

A literal is a variable's number, or its negative, as in DIMACS. There is one kind of gate, the
conjunction, and its clauses say that its variable is true exactly if all its inputs are.

>>> logic = Literals()
>>> a, b = logic.variable(), logic.variable()
>>> both = logic.all(a, b)
>>> (a, b, both), logic.clauses([both], set())
((2, 3, 4), [[1], [-4, 2], [-4, 3], [4, -2, -3]])
"""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from cycexp_ref.bulk.algebra import Algebra, Matrix

Clause: TypeAlias = list[int]

# CaDiCaL 3.0, by its name in python-sat.
SOLVER = "cadical300"


class Literals(Algebra[int]):
    """Constants are folded away, and equal gates are shared. Variable 1 is true."""

    true = 1
    false = -1

    def __init__(self) -> None:
        self.count = 1
        # The inputs of each gate, by its variable.
        self.gates: dict[int, tuple[int, ...]] = {}
        # Every closure so far. A formula sorts the vertices by them.
        self.closures: list[Matrix[int]] = []
        self._shared: dict[tuple[int, ...], int] = {}

    def variable(self) -> int:
        self.count += 1
        return self.count

    def all(self, *values: int) -> int:
        inputs = set(values) - {self.true}
        if self.false in inputs or any(-value in inputs for value in inputs):
            return self.false
        if len(inputs) < 2:
            return inputs.pop() if inputs else self.true
        key = tuple(sorted(inputs))
        if key not in self._shared:
            self._shared[key] = self.variable()
            self.gates[self.count] = key
        return self._shared[key]

    def any(self, *values: int) -> int:
        return -self.all(*(-value for value in values))

    def negate(self, value: int) -> int:
        return -value

    def closure(self, step: Matrix[int], through: Sequence[int], *, symmetric: bool = False) -> Matrix[int]:
        self.closures.append(super().closure(step, through, symmetric=symmetric))
        return self.closures[-1]

    def support(self, literals: Iterable[int], known: set[int]) -> set[int]:
        """The variables that the literals depend on, and the constant, but for those already known."""
        found: set[int] = set()
        waiting = [self.true, *literals]
        while waiting:
            variable = abs(waiting.pop())
            if variable not in found and variable not in known:
                found.add(variable)
                waiting += self.gates.get(variable, ())
        return found

    def clauses(self, literals: Iterable[int], defined: set[int]) -> list[Clause]:
        """The clauses that give the literals their meaning. `defined` holds those written, and grows."""
        clauses: list[Clause] = []
        for variable in sorted(self.support(literals, defined)):
            defined.add(variable)
            if inputs := self.gates.get(variable):
                clauses += [[-variable, value] for value in inputs]
                clauses.append([variable, *(-value for value in inputs)])
            elif variable == self.true:
                clauses.append([variable])
        return clauses
