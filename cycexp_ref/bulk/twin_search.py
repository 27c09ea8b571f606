"""The search for a twin by SAT, for graphs past the census.

The solver proposes any other graph. If some experiment and conditioning set tell the proposal from
the graph, the solver is told all separations under these two, and proposes again. Every twin meets
every such constraint, so when no proposal is left there is no twin.
"""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations, permutations
from time import monotonic

from pysat.solvers import Solver

from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.bulk.literals import SOLVER, Literals
from cycexp_ref.fast.equivalence import difference
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.equivalence import Difference
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Experiment, VertexSet

# The solver cannot be interrupted, so it pauses after this many conflicts: a fraction of a second.
CONFLICTS_PER_TURN = 2000


def search_twin(graph: DG, experiments: Sequence[Experiment], rule: Rule, seconds: float) -> DG | None:
    """A twin, or None if there is none. Running out of time is an error."""
    deadline = monotonic() + seconds

    def check_time() -> None:
        if monotonic() > deadline:
            raise TooLargeError(
                f"the search for a twin found no answer in {seconds:g} seconds, so the graph may or may not "
                "be identified: are_equivalent and cycexp equivalent test a candidate of your own"
            )

    # A twin that differs in one edge is the easiest to read, and the most common.
    for near in one_edge_away(graph):
        check_time()
        if difference(graph, near, rule=rule, experiments=map(set, experiments)) is None:
            return near

    # On the main thread python-sat answers Ctrl-C by jumping out of the solver, which corrupts it.
    with Solver(name=SOLVER) as solver, ThreadPoolExecutor(1) as thread:
        proposals = _Proposals(graph, rule, solver)
        while True:
            check_time()
            solver.conf_budget(CONFLICTS_PER_TURN)
            satisfiable = thread.submit(solver.solve_limited).result()
            if satisfiable is False:
                return None
            if satisfiable:
                proposal = proposals.current()
                found = (difference(graph, proposal, rule=rule, experiments=[set(do)]) for do in experiments)
                witnesses = [witness for witness in found if witness is not None]
                if not witnesses:
                    return proposal
                # Few conditions and many targets say the most about single edges.
                proposals.learn(min(witnesses, key=lambda witness: (len(witness.given), -len(witness.do))))


def one_edge_away(graph: DG) -> Iterator[DG]:
    return (DG(graph.edges ^ {edge}, graph.order) for edge in permutations(graph.order, 2))


class _Proposals:
    """A solver whose models are the other graphs that agree with this one on all that it has learned."""

    def __init__(self, graph: DG, rule: Rule, solver: Solver) -> None:
        self._graph, self._rule, self._solver = graph, rule, solver
        self._logic = logic = Literals()
        self._defined: set[int] = set()
        self._known = Circuit.of(logic, graph)
        self._unknown = Circuit(logic, len(graph.order), lambda x, y: logic.variable())
        pairs = permutations(self._known.vertices, 2)
        same = [logic.iff(self._known.edge[x][y], self._unknown.edge[x][y]) for x, y in pairs]
        self._require([logic.negate(logic.all(*same))])

    def current(self) -> DG:
        true, order = set(self._solver.get_model()), self._graph.order
        pairs = permutations(range(len(order)), 2)
        return DG([(order[x], order[y]) for x, y in pairs if self._unknown.edge[x][y] in true], order)

    def learn(self, witness: Difference) -> None:
        logic, order = self._logic, self._graph.order
        do, given = (self._members(vertices) for vertices in (witness.do, witness.given))
        ours, theirs = (g.intervene(do).separations(given, self._rule) for g in (self._known, self._unknown))
        others = [i for i, vertex in enumerate(order) if vertex not in witness.given]
        self._require([logic.iff(ours[x][y], theirs[x][y]) for x, y in combinations(others, 2)])

    def _members(self, vertices: VertexSet) -> list[int]:
        return [self._logic.constant(vertex in vertices) for vertex in self._graph.order]

    def _require(self, literals: list[int]) -> None:
        self._solver.append_formula(self._logic.clauses(literals, self._defined) + [[v] for v in literals])
