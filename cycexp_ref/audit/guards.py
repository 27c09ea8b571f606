"""Checks on the checks. A predicate or a circuit that says too little passes every sweep, and fails here."""

from collections.abc import Sequence
from typing import ClassVar

from cycexp_ref.audit.checks import run_circuit
from cycexp_ref.bulk.algebra import B, Matrix, positions
from cycexp_ref.bulk.census import circuit_of, graph_of, representatives
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.claims.cases import FaultError
from cycexp_ref.claims.domains import letters
from cycexp_ref.claims.instances import broken_instance, worked_instance
from cycexp_ref.claims.model import Claim
from cycexp_ref.claims.oracle import literally
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG


def guard(claim: Claim) -> None:
    """Raise a FaultError if the claim is weaker than it is recorded to be."""
    if claim.worked and worked_instance(claim) is None:
        raise FaultError(f"{claim.worked.member} no longer has the worked case {claim.worked.values}")
    if claim.without and broken_instance(claim) is None:
        raise FaultError(f"it holds on {claim.without.member} even without a premise that it needs")
    if claim.circuit:
        check_circuit(claim, 3)


class Distorted(Circuit[B]):
    """One rule sees every edge reversed, and the other only the edges from sole parents."""

    reversing: ClassVar[Rule] = "d"

    @classmethod
    def view(cls, graph: DG, rule: Rule) -> DG:
        if rule == cls.reversing:
            return DG([(y, x) for x, y in graph.edges], graph.vertices)
        return DG([(x, y) for x, y in graph.edges if graph.parents(y) == {x}], graph.vertices)

    def separations(self, given: Sequence[B], rule: Rule) -> Matrix[B]:
        logic, edge = self.algebra, self.edge

        def seen(x: int, y: int) -> B:
            others = logic.any(*(edge[v][y] for v in self.vertices if v != x))
            return edge[y][x] if rule == self.reversing else logic.all(edge[x][y], logic.negate(others))

        return Circuit(logic, self.n, seen).separations(given, rule)


class OtherwiseDistorted(Distorted[B]):
    reversing = "sigma"


def check_circuit(claim: Claim, n: int) -> None:
    """A circuit and its predicate are both true everywhere, so comparing them as they are shows nothing.

    Distorted separation makes both false. The circuit must then fail wherever the predicate does.
    """
    codes = representatives(n)
    honest, bitten = circuit_of(n, codes), False
    for kind in (Distorted, OtherwiseDistorted):
        distorted: Circuit[int] = kind(honest.algebra, n, lambda x, y: honest.edge[x][y])
        for rule in claim.rules:
            _, failing = run_circuit(claim, distorted, rule)
            bitten |= bool(failing)
            for code in codes[positions(honest.algebra.negate(failing))].tolist():
                graph = graph_of(code, letters(n))
                with literally(kind.view):
                    if not all(claim.cases(graph, rule)):
                        raise FaultError(
                            f"its circuit says less than its predicate: with separation distorted, "
                            f"only the predicate fails on {graph}"
                        )
    if not bitten:
        raise FaultError("its circuit holds even with separation distorted, so it checks nothing")
