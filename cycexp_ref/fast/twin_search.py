"""The complete search for twins, with one variable for each edge that the rules leave undecided.

Each proposal is tested, and one that fails yields a clause that every twin meets. Adding edges only
removes separations, so the clause is of one of two kinds:

- The proposal connects what the graph separates. A twin lacks one of a minimal set of edges that do so.
- It separates what the graph connects. A twin has one of a minimal set without which none could connect.

Plain branching on these clauses lists every twin. A SAT solver finds one faster, or shows that none exists.
"""

from collections.abc import Iterable, Iterator, Sequence, Set
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from typing import Any, NamedTuple, Protocol, TypeAlias

from cycexp_ref.fast.bits import Arc, Bits, bits_of, members, reach
from cycexp_ref.fast.edge_rules import Bounds
from cycexp_ref.fast.effort import Spend
from cycexp_ref.fast.twins import Flips
from cycexp_ref.fast.witness import thinned

# Up to so many undecided edges, which covers all graphs on 5 vertices, branching needs no solver.
BRANCHING_LIMIT = 20
# The solver cannot be interrupted, so it pauses after this many conflicts: a fraction of a second.
CONFLICTS_PER_TURN = 2000

# Targets, two vertices, a set, and whether it truly separates them. None stands for "some set".
Objection: TypeAlias = tuple[Set[int], int, int, Set[int] | None, bool]


class Clause(NamedTuple):
    """Every twin has one of some undecided edges or, if `present` is False, lacks one of them."""

    edges: int
    present: bool


class Judge(Protocol):
    """What tests proposals: `Twins` for a known graph, or a learner's laboratory.

    A proposal is the set of edges in which it differs from `graph`.
    """

    graph: Bits
    bounds: Bounds
    spend: Spend

    def objections(self, flips: Flips) -> Iterable[Objection]:
        """Separations on which a proposal is wrong. A twin has none."""


class Search(ExitStack):
    """A set of undecided edges is an integer here, whose bit k stands for `arcs[k]`."""

    def __init__(self, twins: Judge) -> None:
        super().__init__()
        self._twins = twins
        self.arcs = list(twins.bounds.undecided())
        self.needs_solver = len(self.arcs) > BRANCHING_LIMIT
        self._index = {arc: k for k, arc in enumerate(self.arcs)}
        self._all = (1 << len(self.arcs)) - 1
        self._own = bits_of(k for k, arc in enumerate(self.arcs) if twins.graph.has(*arc))
        self._clauses: list[Clause] = []
        self._solver: Any = None
        self._variables = len(self.arcs)

    def twin_flipping(self, arcs: Sequence[Arc]) -> Flips | None:
        """A twin that differs from the graph in one of these edges, or None if there is none."""
        wanted = [self._index[arc] for arc in arcs]
        if self.needs_solver:
            return self._solve(wanted)
        for k in wanted:
            for low, _ in self._intervals(1 << k & ~self._own, 1 << k & self._own):
                return self._flips(low)
        return None

    def forced(self) -> Iterator[tuple[Arc, bool]]:
        """The edges that all twins have, with True, and those that none has, with False. One must exist."""
        in_some, in_all = 0, self._all
        for k, arc in enumerate(self.arcs):
            for on, off in (1 << k, 0), (0, 1 << k):
                if on & ~in_some or off & in_all:
                    if (found := next(self._intervals(on, off), None)) is None:
                        yield arc, not on
                        break
                    in_some, in_all = in_some | found[1], in_all & found[0]

    def extremes(self) -> Iterator[Flips]:
        """Twins such that every twin lies between two of them."""
        return (self._flips(end) for ends in self._intervals(0, 0) for end in dict.fromkeys(ends))

    def every_twin(self) -> Iterator[Flips]:
        """Each twin once, the graph itself included."""
        for low, high in self._intervals(0, 0):
            some = free = high ^ low
            yield self._flips(low)
            while some:
                yield self._flips(low | some)
                some = some - 1 & free

    def _intervals(self, on: int, off: int) -> Iterator[tuple[int, int]]:
        """Disjoint ranges that make up the twins with some edges and without others.

        Whatever lies between two twins is a twin, because adding edges only removes separations.
        """
        # Each entry also says whether its lowest and its highest graph are known to be twins.
        waiting = [(on, off, False, False)]
        while waiting:
            on, off, low_passes, high_passes = waiting.pop()
            self._twins.spend(1 + len(self._clauses))
            unmet = [edges for edges, present in self._clauses if not edges & (on if present else off)]
            free = self._all & ~(on | off)
            choice = min((edges & free for edges in unmet), key=int.bit_count, default=None)
            if choice is None:
                low_passes = low_passes or not self._refute(on)
                high_passes = high_passes or (low_passes and not (free and self._refute(on | free)))
                if low_passes and high_passes:
                    yield on, on | free
                else:
                    waiting.append((on, off, low_passes, high_passes))
            elif choice:
                edge = choice & -choice
                branches = [(on | edge, off, False, high_passes), (on, off | edge, low_passes, False)]
                waiting += reversed(branches) if edge & self._own else branches

    def _solve(self, wanted: list[int]) -> Flips | None:
        if self._solver is None:
            from pysat.solvers import Solver

            self._solver = self.enter_context(Solver(name="cadical300"))
            # On the main thread python-sat answers Ctrl-C by jumping out of the solver, which corrupts it.
            self._thread = self.enter_context(ThreadPoolExecutor(1))
            self._solver.set_phases([-self._flip_literal(k) for k in range(len(self.arcs))])
        solver = self._solver
        self._variables = asking = self._variables + 1
        solver.add_clause([-asking, *map(self._flip_literal, wanted)])
        while True:
            self._twins.spend(len(self.arcs))
            solver.conf_budget(CONFLICTS_PER_TURN)
            satisfiable = self._thread.submit(solver.solve_limited, [asking]).result()
            if satisfiable is None:
                self._twins.spend(100 * CONFLICTS_PER_TURN)
            elif not satisfiable:
                return None
            else:
                proposal = bits_of(k - 1 for k in solver.get_model() if 0 < k <= len(self.arcs))
                if not (clauses := self._refute(proposal)):
                    return self._flips(proposal)
                for edges, present in clauses:
                    solver.add_clause([k + 1 if present else -k - 1 for k in members(edges)])

    def _flip_literal(self, k: int) -> int:
        return -k - 1 if self._own >> k & 1 else k + 1

    def _flips(self, proposal: int) -> Flips:
        return frozenset(self.arcs[k] for k in members(proposal ^ self._own))

    def _refute(self, proposal: int) -> list[Clause]:
        """New clauses that the proposal breaks. A twin breaks none."""
        objections = self._twins.objections(self._flips(proposal))
        clauses = list(dict.fromkeys(self._clause(proposal, objection) for objection in objections))
        self._clauses += clauses
        return clauses

    def _clause(self, proposal: int, objection: Objection) -> Clause:
        do, x, y, given, separated = objection
        twins, targets, conditions = self._twins, bits_of(do), bits_of(given or ())
        # Add to the fewest edges until x and y connect, or delete from the most until they part.
        start = (twins.bounds.certain if separated else twins.bounds.possible).under(targets)
        above = reach(twins.bounds.possible.parents, conditions | 1 << x | 1 << y, stop=targets) & ~targets
        suspects = members(proposal if separated else self._all ^ proposal)

        def still_wrong(some: list[int]) -> bool:
            twins.spend(len(some) + above.bit_count())
            flipped = start.flipped(map(self.arcs.__getitem__, some))
            return (
                flipped.separates(x, y, None if given is None else conditions, twins.bounds.rule) != separated
            )

        needed = thinned([k for k in suspects if above >> self.arcs[k][1] & 1], still_wrong)
        return Clause(bits_of(needed), present=not separated)
