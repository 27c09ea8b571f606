"""Testing a proposed twin, and proposing the likely ones. A proposal is the set of edges that it flips."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import TypeAlias

from cycexp_ref.fast.bits import Arc, Bits, bits_of, members
from cycexp_ref.fast.edge_rules import Bounds, bounds_of
from cycexp_ref.fast.effort import Spend, unlimited
from cycexp_ref.fast.equivalence import Disagreement, disagreements
from cycexp_ref.spec.arguments import Rule

Flips: TypeAlias = frozenset[Arc]


class Twins:
    """The graphs that some experiments cannot tell from one graph."""

    def __init__(
        self,
        graph: Bits,
        experiments: Sequence[int],
        rule: Rule,
        spend: Spend = unlimited,
        bounds: Bounds | None = None,
    ) -> None:
        self.graph, self.experiments, self.rule, self.spend = graph, experiments, rule, spend
        self.bounds: Bounds = bounds or bounds_of(graph, experiments, rule)
        self._targets = [frozenset(members(do)) for do in experiments]
        self._parents = cache(lambda vertex: members(graph.parents[vertex]))

    def objections(self, flips: Iterable[Arc]) -> Iterator[Disagreement[int]]:
        """Separations on which the graph, taken first, and a proposal differ. A twin has none."""
        changed: dict[int, set[int]] = {}
        for tail, head in flips:
            if head not in changed:
                changed[head] = set(self._parents(head))
            changed[head] ^= {tail}

        def parents(vertex: int) -> Iterable[int]:
            found = changed[vertex] if vertex in changed else self._parents(vertex)
            self.spend(1 + len(found))
            return found

        return disagreements(self._parents, parents, changed.keys(), self._targets, self.rule)

    def is_twin(self, flips: Iterable[Arc]) -> bool:
        return next(self.objections(flips), None) is None

    def extended(self, start: Flips, arcs: Sequence[Arc]) -> Flips:
        """A twin with many of some further edges flipped. They are tried all at once, then by halves."""
        if not arcs or self.is_twin(start.union(arcs)):
            return start.union(arcs)
        half = len(arcs) // 2
        return self.extended(self.extended(start, arcs[:half]), arcs[half:]) if half else start

    def likely(self, wanted: Callable[[Flips], bool] = bool, origin: Flips = frozenset()) -> Iterator[Flips]:
        """The wanted twins that moves from one twin lead to, the nearest first. There may be others.

        Each move from a twin starts at a vertex that the move before it touched.
        """
        tried = {origin}
        found: list[tuple[Flips, Iterable[int]]] = [(origin, self.bounds.unsettled())]
        for start, heads in found:
            for move in self._moves(self.graph.flipped(start), heads):
                self.spend(1 + len(start) // 100)
                flips = start ^ move
                if wanted(flips) and flips not in tried and self._flips_undecided(move):
                    tried.add(flips)
                    if self.is_twin(flips):
                        found.append((flips, sorted({end for arc in move for end in arc})))
                        yield flips

    def _flips_undecided(self, move: Flips) -> bool:
        return all(self.bounds.undecided_into(head) >> tail & 1 for tail, head in move)

    def _moves(self, graph: Bits, heads: Iterable[int]) -> Iterator[Flips]:
        """One edge added or deleted, a covered edge reversed, or a cycle rotated."""
        for v in heads:
            if tails := self.bounds.undecided_into(v):
                yield from (frozenset([(u, v)]) for u in members(tails))
                covered = (u for u in members(tails & graph.parents[v]) if graph.is_covered(u, v))
                yield from (frozenset([(u, v), (v, u)]) for u in covered)
                alike = -1
                for do in self.experiments:
                    alike &= do if do >> v & 1 else ~do
                yield rotation(graph, graph.shortest_cycle(v, alike))


def rotation(graph: Bits, cycle: Sequence[int]) -> Flips:
    """Each vertex p of a cycle, with successor q, takes q and the other parents of q as its own.

    The result is a twin under any experiments that hold all of the cycle or none of it.

    >>> sorted(rotation(Bits.of(3, [(0, 1), (1, 2), (2, 1)]), [1, 2]))
    [(0, 1), (0, 2)]
    """
    return frozenset(
        (tail, p)
        for p, q in zip(cycle, [*cycle[1:], *cycle[:1]], strict=True)
        for tail in members(graph.parents[p] ^ graph.parents[q] ^ bits_of([p, q]))
    )
