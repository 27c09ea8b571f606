"""A claim's circuit as SAT formulas, which are unsatisfiable if it holds for all graphs of a size.

The edges, the sets of vertices and the orders are free variables. A formula says that a premise is
true and its conclusion false. Three arguments, which no certificate covers, keep it small:

1. One pair. A circuit treats all vertices alike, and every other value that it is given is free. So
   relabeling a counterexample gives a counterexample, and its x and y can be the last two vertices.
2. Sorted vertices. The other vertices can still be relabeled. Describe each labeling by a string of
   bits. The greatest string is not increased by a swap of two consecutive vertices, so a formula
   may ask for that.
3. One size. Add isolated vertices to a smaller counterexample, in no set and last in each order.
   They lie on no path, so it remains a counterexample.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations, count, pairwise, permutations

from cycexp_ref.bulk.algebra import Matrix
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.bulk.literals import Clause, Literals
from cycexp_ref.claims.domains import letters
from cycexp_ref.claims.model import Claim
from cycexp_ref.spec.graph import DG

FORMULA_VERSION = 1


class FreeVariables:
    """A scope for SAT literals: each quantifier takes one value, which the solver chooses."""

    def __init__(self, n: int) -> None:
        self.logic = Literals()
        self.graph = Circuit(self.logic, n, lambda x, y: self.logic.variable())
        self.pair = (n - 2, n - 1)
        self.sets: list[list[int]] = []
        self.relations: list[Matrix[int]] = []
        # What makes the relations orders.
        self.axioms: list[Clause] = []

    def pairs(self) -> list[tuple[int, int]]:
        return [self.pair]

    def subsets(self) -> list[list[int]]:
        self.sets.append([self.logic.variable() for _ in self.graph.vertices])
        return self.sets[-1:]

    def orders(self) -> list[Matrix[int]]:
        vertices = self.graph.vertices
        before = self.graph.matrix(lambda x, y: self.logic.false)
        for x, y in combinations(vertices, 2):
            before[x][y] = self.logic.variable()
            before[y][x] = -before[x][y]
        self.axioms += [[-before[x][y], -before[y][z], before[x][z]] for x, y, z in permutations(vertices, 3)]
        self.relations.append(before)
        return [before]

    def is_sorted(self, support: set[int]) -> int:
        """Whether no swap of consecutive vertices, other than x and y, increases the string of bits.

        The string starts with a key for each vertex in turn, and goes on with the edges and the
        orders. A key says which sets hold the vertex, and how each closure joins it to x and y. It
        moves with its vertex, and it lines up the two sides of a cut, so that the solver meets each
        size of cut once. Only what the `support` of the failure holds is worth sorting by.
        """
        others = range(self.graph.n - 2)
        columns = list(self.sets)
        for closure in self.logic.closures:
            for end in self.pair:
                columns += [[row[end] for row in closure], closure[end]]
        keys = [column for column in columns if all(abs(column[v]) in support for v in others)]
        entries = sorted(permutations(self.graph.vertices, 2), key=sorted)

        def changes(a: int, b: int) -> Iterator[tuple[int, int]]:
            """Where the swap changes the string: the bit before, and the bit after."""
            yield from ((key[a], key[b]) for key in keys)
            swap = {a: b, b: a}
            for matrix in (self.graph.edge, *self.relations):
                for x, y in entries:
                    # Of two bits that trade places, the first one decides.
                    if (x, y) < (moved := (swap.get(x, x), swap.get(y, y))):
                        yield matrix[x][y], matrix[moved[0]][moved[1]]

        return self.logic.all(*(self._at_least(changes(a, b)) for a, b in pairwise(others)))

    def _at_least(self, bits: Iterable[tuple[int, int]]) -> int:
        """Whether the string of the first bits is, lexicographically, at least that of the second."""
        logic = self.logic
        rest = logic.true
        for first, second in reversed(dict.fromkeys(bits)):
            rest = logic.all(logic.any(first, -second), logic.any(logic.all(first, -second), rest))
        return rest


@dataclass(frozen=True)
class Formula:
    """That a premise is true and a conclusion false, in a graph whose vertices are sorted."""

    name: str
    scope: FreeVariables
    is_sorted: int
    premise: int
    conclusion: int

    def clauses(self) -> list[Clause]:
        """The last clause denies the conclusion. Without it, the models are the claim's cases."""
        # Version 1 of the format has a clause for earlier lemmas. There are none, so it is the constant.
        asserted = [self.is_sorted, self.scope.logic.true, self.premise, -self.conclusion]
        return self.scope.logic.clauses(asserted, set()) + self.scope.axioms + [[v] for v in asserted]

    def dimacs(self) -> str:
        scope, clauses = self.scope, self.clauses()
        lines = [
            f"c cycexp-ref formula, version {FORMULA_VERSION}: {self.name}",
            "c x is vertex {} and y is vertex {}. Variable 1 is true.".format(*scope.pair),
            *(f"c edges from {x}: {_spaced(row)}" for x, row in enumerate(scope.graph.edge)),
            *(f"c set {i}: {_spaced(members)}" for i, members in enumerate(scope.sets)),
            *(f"c {x} is before: {_spaced(row)}" for order in scope.relations for x, row in enumerate(order)),
            "c The last four clauses: sorted vertices, earlier lemmas, the premise, and no conclusion.",
            f"p cnf {max(abs(v) for clause in clauses for v in clause)} {len(clauses)}",
            *(f"{_spaced(clause)} 0" for clause in clauses),
        ]
        return "\n".join(lines) + "\n"

    def graph_in(self, model: Iterable[int]) -> DG:
        true, graph = set(model), self.scope.graph
        names = letters(graph.n)
        pairs = permutations(graph.vertices, 2)
        return DG([(names[x], names[y]) for x, y in pairs if graph.edge[x][y] in true], names)


def formulas(claim: Claim, n: int) -> Iterator[Formula]:
    """The formulas on n ≥ 2 vertices. Each model of each is a counterexample to the circuit."""
    assert claim.circuit is not None
    for rule in claim.rules:
        scope = FreeVariables(n)
        prefix = ".".join(part for part in (claim.id, f"n{n}", rule) if part)
        numbers = count(1)
        for premise, conclusion in claim.circuit(scope.graph, rule, scope):
            is_sorted = scope.is_sorted(scope.logic.support([premise, conclusion], set()))
            # The two directions of an equivalence are easier apart. A conjunct alone need not treat
            # all vertices alike, so all the conjuncts share one way of sorting.
            for conjunct in scope.logic.gates.get(conclusion, [conclusion]):
                yield Formula(f"{prefix}.{next(numbers)}-claim", scope, is_sorted, premise, conjunct)


def _spaced(literals: Iterable[int]) -> str:
    return " ".join(map(str, literals))
