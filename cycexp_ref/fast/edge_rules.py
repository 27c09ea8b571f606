"""Which edges experiments settle: those that every twin has, and those that none can have.

A twin is a graph with the same separations under each experiment. `Bounds` keeps the *certain* edges,
which every twin has, and the *possible* ones, outside which none has any. The rest are undecided.
Under an experiment I that spares v, the edge u → v is impossible if

1. u and v are separable; or
2. u is no ancestor of v, in any twin; or
3. some certain a → v has a separable from u, but v is no common child of the two, in any twin.

It is certain if u and v are inseparable and the possible edges offer no other reason for that. By
Proposition 17 and Corollary 20 the other reasons are the edge v → u and

- under d, a common child in the SCC of u or of v;
- under σ, an edge from one of the two into the other's SCC.

The rules read an experiment only through `Evidence`. That comes from a known graph here, and from a
laboratory's answers in `designs.adaptive`.

>>> chain = Bits.of(3, [(0, 1), (1, 2)])
>>> bounds = bounds_of(chain, [0, 0b001], "d")  # Observation and do(0).
>>> list(bounds.certain.arcs()), list(bounds.undecided())
([(0, 1), (1, 2)], [(1, 0)])
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import count
from typing import Protocol

from cycexp_ref.fast.bits import Arc, Bits, bits_of, members, union
from cycexp_ref.spec.arguments import Rule


class Evidence(Protocol):
    """What the separations under one experiment show. An answer of False may mean "not known"."""

    do: int
    # The observable skeleton under the experiment.
    joined: list[int]

    def no_ancestor(self, u: int, v: int) -> bool:
        """Whether u, which is inseparable from v, is an ancestor of v in no twin."""

    def no_common_child(self, v: int, u: int, others: int) -> bool:
        """Whether, for one of some vertices that are separable from u, v is a child of both in no twin."""


class Bounds:
    """The certain edges, the possible edges, and the rules that bring them together."""

    def __init__(self, size: int, rule: Rule) -> None:
        self.rule = rule
        self.shown: list[Evidence] = []
        self.certain = Bits.of(size)
        others = [self.certain.everyone ^ 1 << vertex for vertex in range(size)]
        self.possible = Bits(others, others.copy())
        self._unsettled = list(range(size))
        self._on_cycles = self.certain.everyone

    def undecided_into(self, head: int) -> int:
        return self.possible.parents[head] & ~self.certain.parents[head]

    def unsettled(self) -> list[int]:
        """The vertices that have an undecided edge into them."""
        self._unsettled = list(filter(self.undecided_into, self._unsettled))
        return self._unsettled

    def undecided(self) -> Iterator[Arc]:
        return ((tail, head) for head in self.unsettled() for tail in members(self.undecided_into(head)))

    def undecided_count(self) -> int:
        return sum(self.undecided_into(head).bit_count() for head in self.unsettled())

    def add(self, evidence: Evidence) -> None:
        """Take in an experiment, and apply rule 1, which needs nothing else."""
        self.shown.append(evidence)
        parents, children = self.possible
        do = evidence.do
        for vertex, joined in enumerate(evidence.joined):
            children[vertex] &= joined | do
            if not do >> vertex & 1:
                parents[vertex] &= joined

    def settle(self, experiments: Sequence[Evidence] = ()) -> None:
        """Apply the other rules until none settles another edge: to some experiments, or else to all."""
        experiments, idle = experiments or self.shown, 0
        while experiments and self.unsettled():
            self._on_cycles = bits_of(self.possible.loops(self._on_cycles))
            for evidence in experiments:
                idle = 0 if self._apply(evidence) else idle + 1
                if idle == len(experiments):
                    return

    def _apply(self, evidence: Evidence) -> bool:
        """One pass over the undecided edges. The answer says whether it settled any."""
        spared = [v for v in self.unsettled() if not evidence.do >> v & 1]
        loops = self.possible.loops(self._on_cycles & ~evidence.do) if spared else {}
        settled = False
        for v in spared:
            for u in members(self.undecided_into(v)):
                if self._is_only_reason(u, v, evidence, loops):
                    self.certain.flip(u, v)
                elif self._is_refuted(u, v, evidence):
                    self.possible.flip(u, v)
                else:
                    continue
                settled = True
        return settled

    def _is_refuted(self, u: int, v: int, evidence: Evidence) -> bool:
        """Rules 2 and 3."""
        if evidence.no_ancestor(u, v):
            return True
        others = self.certain.parents[v] & ~evidence.joined[u]
        return bool(others) and evidence.no_common_child(v, u, others)

    def _is_only_reason(self, u: int, v: int, evidence: Evidence, loops: dict[int, int]) -> bool:
        """Whether nothing but u → v can make u and v inseparable. `loops` bounds the SCCs of each twin."""
        children = self.possible.children
        if self.possible.has(v, u) and not evidence.do >> u & 1:
            return False
        for end, other in (v, u), (u, v):
            # Through a child of the other end, which lies in this end's SCC.
            through = children[other] & loops.get(end, 0)
            through &= evidence.joined[end] if self.rule == "sigma" else children[end]
            while through:
                child = through.bit_length() - 1
                if self._may_share_scc(child, end, evidence):
                    return False
                through ^= 1 << child
        return True

    def _may_share_scc(self, a: int, b: int, evidence: Evidence) -> bool:
        for one, other in (a, b), (b, a):
            # Under σ the parents of a vertex are inseparable from all of its SCC.
            apart = self.certain.parents[one] & ~evidence.joined[other] & ~(1 << other)
            if (self.rule == "sigma" and apart) or evidence.no_ancestor(one, other):
                return False
        return True


class GraphEvidence:
    """The evidence of one experiment, read from the graph itself.

    Under d a vertex u is an ancestor of an inseparable v in no twin, if it is none here and

    - some SCC without parents, such as a target, is ancestral to u and not to v: it depends on u alone; or
    - some a is inseparable from u, separable from v, and no descendant of u: then the ancestors of a and
      v separate these two without u.

    Under σ more is known. Were u an ancestor of v in a twin, one of its acyclifications would have u → v.
    All of these are equivalent DAGs, so it is enough that v → u is compelled in one.

    The ancestors of separable a and u separate them. If v is among these, it is a common child in no twin.
    """

    def __init__(self, graph: Bits, do: int, rule: Rule) -> None:
        self.do = do
        self._graph, self._rule = graph.under(do), rule
        self._sccs = self._graph.components(graph.everyone)
        self.joined = self._graph.skeleton(rule, self._sccs)

    def no_ancestor(self, u: int, v: int) -> bool:
        if self._rule == "sigma":
            return bool(self._compelled[u] >> v & 1)
        below, sources = self._below[u], self._sources
        if below >> v & 1:
            return False
        return bool(sources[u] & ~sources[v] or self.joined[u] & ~(self.joined[v] | below | 1 << v))

    def no_common_child(self, v: int, u: int, others: int) -> bool:
        return bool(self._below[v] & (others | 1 << u))

    @cached_property
    def _below(self) -> list[int]:
        """Each vertex's descendants."""
        below = [0] * len(self.joined)
        for scc in reversed(self._sccs):
            _fill(below, scc, scc | union(below, union(self._graph.children, scc)))
        return below

    @cached_property
    def _sources(self) -> list[int]:
        """For each vertex, the SCCs without parents that are ancestral to it. Each has a bit of its own."""
        sources, unused = [0] * len(self.joined), (1 << k for k in count())
        for scc in self._sccs:
            _fill(sources, scc, union(sources, union(self._graph.parents, scc)) or next(unused))
        return sources

    @cached_property
    def _compelled(self) -> list[int]:
        """Each vertex's parents in all equivalent DAGs in which the targets have none (Chickering, 1995).

        All edges into an SCC are compelled if turning the one from its last parent would make or break a
        collider. Otherwise it has the compelled parents of that one.
        """
        compelled, family, rank = ([0] * len(self.joined) for _ in range(3))
        for position, scc in enumerate(self._sccs):
            sure = parents = union(self._graph.parents, scc) & ~scc
            if parents:
                last = max(members(parents), key=rank.__getitem__)
                if not (self.do >> last & 1 or compelled[last] & ~parents or parents & ~family[last]):
                    sure = compelled[last]
            for vertex in members(scc):
                compelled[vertex], family[vertex], rank[vertex] = sure, scc | parents, position
        return compelled


def _fill(rows: list[int], vertices: int, value: int) -> None:
    for vertex in members(vertices):
        rows[vertex] = value


def bounds_of(graph: Bits, experiments: Iterable[int], rule: Rule) -> Bounds:
    """What the rules settle about a known graph."""
    bounds = Bounds(len(graph.parents), rule)
    for do in experiments:
        bounds.add(GraphEvidence(graph, do, rule))
    bounds.settle()
    return bounds
