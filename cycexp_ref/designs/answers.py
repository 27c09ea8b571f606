"""Evidence for the edge rules, from a laboratory's answers alone.

Beyond the tests of a `Laboratory` this needs the observable skeleton under each experiment. A laboratory
may offer that as `skeleton_under(do)`. Otherwise it is derived from tests, which suits only small systems.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice

from cycexp_ref.fast.bits import Names, bits_of, members, reach, union
from cycexp_ref.fast.edge_rules import Bounds
from cycexp_ref.fast.effort import Spend
from cycexp_ref.fast.twin_search import Objection
from cycexp_ref.fast.twins import Flips
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.laboratory import Laboratory, Recorder
from cycexp_ref.spec.skeleton import Skeleton
from cycexp_ref.spec.vertices import Experiment, Vertex, subsets

# A derived skeleton tries every subset of at most so many vertices for each pair.
DERIVED_LIMIT = 14
# These three bound the tests for one edge. What they miss stays undecided.
WITNESSES, DOUBTFUL, DOUBTFUL_COMMON = 6, 12, 3


def skeleton_under(lab: Laboratory, do: Experiment) -> Skeleton:
    """The pairs that no set makes independent under do(I)."""
    if hasattr(lab, "skeleton_under"):
        offered: Skeleton = lab.skeleton_under(do)
        return offered
    nothing: frozenset[Vertex] = frozenset()
    dependent = {
        x: {y for y in lab.vertices if y != x and not lab.independent(x, y, nothing, do)}
        for x in lab.vertices
    }
    joined: dict[Vertex, set[Vertex]] = {x: set() for x in lab.vertices}
    for x, y in combinations(lab.vertices, 2):
        if y in dependent[x]:
            # If any set separates the two, their ancestors do, and each of those depends on one of them.
            pool = (dependent[x] | dependent[y]) - {x, y}
            if len(pool) > DERIVED_LIMIT:
                raise TooLargeError(
                    f"a skeleton is derived from tests on up to {DERIVED_LIMIT + 2} dependent vertices, not "
                    f"{len(pool) + 2:,}: give the laboratory a method skeleton_under(do), or use lean"
                )
            if not any(lab.independent(x, y, given, do) for given in subsets(pool)):
                joined[x].add(y)
                joined[y].add(x)
    return {x: frozenset(others) for x, others in joined.items()}


class SkeletonRecorder(Recorder):
    """A Recorder that also counts an experiment whose skeleton was asked for."""

    def skeleton_under(self, do: Experiment) -> Skeleton:
        self._used[do] = None
        return skeleton_under(self._laboratory, do)


class LaboratoryEvidence:
    """The evidence of one experiment, from tests that the bounds so far suggest.

    Let a set separate a from b, and let w be inseparable from both. If w is outside the set, it is an
    ancestor of neither. If it is inside, it is not their common child. Tests only look for such sets.
    """

    def __init__(self, lab: Laboratory, do: Experiment, seen: Skeleton, names: Names, bounds: Bounds) -> None:
        self.do = names.bits(do)
        self.joined = [names.bits(seen[vertex]) for vertex in names.order]
        self._lab, self._experiment, self._names, self._bounds = lab, do, names, bounds
        # For each vertex, the inseparable ones of which it is known to be no ancestor.
        self._not_above = [joined & self.do for joined in self.joined]
        self._separators: dict[tuple[int, int], int] = {}
        self._failed: dict[tuple[int, int], tuple[int, int]] = {}

    def independent(self, a: int, b: int, given: int) -> bool:
        order = self._names.order
        return self._lab.independent(order[a], order[b], self._names.vertices(given), self._experiment)

    def no_ancestor(self, u: int, v: int) -> bool:
        if self._not_above[u] >> v & 1:
            return True
        if self.do >> u & 1 or self._bounds.certain.has(u, v):
            return False
        found = self._is_collider(u, v)
        if not found and self._bounds.rule == "sigma":
            # Were u an ancestor of v, some acyclification would have a collider at v, between u and these.
            others = self._not_above[v] & ~(self.joined[u] | 1 << u)
            found = bool(others) and self.no_common_child(v, u, others)
        self._not_above[u] |= found << v
        return found

    def _is_collider(self, u: int, v: int) -> bool:
        """Whether a set without u separates v from another neighbor of u."""
        certain, possible = self._bounds.certain, self._bounds.possible
        # A descendant of u cannot be that neighbor, and a parent is the most likely one.
        others = self.joined[u] & ~(self.joined[v] | 1 << v | certain.children[u] & ~self.do)
        sure, likely = others & certain.parents[u], others & possible.parents[u]
        for a in _first_few(sure, likely ^ sure, others ^ likely):
            if (given := self._separator(a, v)) is not None and not given >> u & 1:
                self._not_above[u] |= 1 << a
                return True
        return False

    def no_common_child(self, v: int, u: int, others: int) -> bool:
        if reach(self._bounds.certain.parents, others | 1 << u, stop=self.do) >> v & 1:
            return True
        return any((self._separator(a, u) or 0) >> v & 1 for a in _first_few(others))

    def _separator(self, a: int, b: int) -> int | None:
        """A set that separates two separable vertices, if one of a few guesses does."""
        pair, ends = (min(a, b), max(a, b)), 1 << a | 1 << b
        if pair in self._separators:
            return self._separators[pair]
        spared = ends & ~self.do
        known = union(self._bounds.certain.parents, spared), union(self._bounds.possible.parents, spared)
        if self._failed.get(pair) != known:
            tried = {0} if pair in self._failed else set()
            for given in self._guesses(a, b, known[1]):
                if given not in tried:
                    tried.add(given)
                    if self.independent(a, b, given):
                        return self._separators.setdefault(pair, given)
            self._failed[pair] = known
        return None

    def _guesses(self, a: int, b: int, parents: int) -> Iterator[int]:
        """The ancestors of the two would do. So the sets are the certain ones, with some of the doubtful."""
        yield 0
        ends, ours, theirs = 1 << a | 1 << b, self.joined[a], self.joined[b]
        sure = reach(self._bounds.certain.parents, ends, stop=self.do) ^ ends
        if (parents & ~sure).bit_count() > DOUBTFUL:
            return
        near = parents | union(self._bounds.possible.parents, parents & ~self.do)
        doubtful = near & (ours | theirs) & ~sure
        common = doubtful & ours & theirs
        choices = [0]
        for part in [1 << w for w in members(common)] if common.bit_count() <= DOUBTFUL_COMMON else [common]:
            choices += [some | part for some in choices]
        for some in choices:
            for side in 0, ours, theirs, -1:
                yield sure | some | doubtful & ~common & side


class LaboratoryJudge:
    """Tests proposals for the search, as far as answers can. Every twin passes.

    A proposal adds edges to the certain ones. Under each experiment it must have the right skeleton, and
    two vertices with a common neighbor that it separates by their ancestors must be independent given those.
    """

    def __init__(self, bounds: Bounds, shown: Sequence[LaboratoryEvidence], spend: Spend) -> None:
        self.graph, self.bounds, self.spend = bounds.certain, bounds, spend
        heads = bits_of(bounds.unsettled())
        self._shown = [evidence for evidence in reversed(shown) if heads & ~evidence.do]
        self._ends = heads | bits_of(tail for tail, _ in bounds.undecided())
        # Nothing below these bears on the undecided edges.
        self._above = reach(bounds.possible.parents, heads)

    def objections(self, flips: Flips) -> list[Objection]:
        return list(islice(self._objections(flips), 1))

    def _objections(self, flips: Flips) -> Iterator[Objection]:
        proposal, above = self.graph.flipped(flips), self._above
        graphs = []
        for evidence in self._shown:
            self.spend(len(proposal.parents) + 10 * above.bit_count())
            graphs.append(graph := proposal.under(evidence.do & above))
            joined = graph.skeleton(self.bounds.rule, graph.components(above))
            for x in members(above):
                for y in members((joined[x] ^ evidence.joined[x]) & above):
                    yield set(members(evidence.do)), x, y, None, bool(joined[x] >> y & 1)
        for evidence, graph in zip(self._shown, graphs, strict=True):
            for x in members(self._ends):
                near = union(evidence.joined, evidence.joined[x] & self._ends) & above
                for y in members(near & ~evidence.joined[x] & ~(self._ends & (2 << x) - 1)):
                    given = reach(graph.parents, 1 << x | 1 << y) ^ 1 << x ^ 1 << y
                    self.spend(10 + given.bit_count())
                    if not evidence.independent(x, y, given):
                        yield set(members(evidence.do)), x, y, set(members(given)), False


def _first_few(*groups: int) -> Iterator[int]:
    def ascending() -> Iterator[int]:
        for bits in groups:
            while bits:
                yield (bits & -bits).bit_length() - 1
                bits &= bits - 1

    return islice(ascending(), WITNESSES)
