"""Whether every separation of one graph, G, holds in another, H. A few of them imply the rest.

List the SCCs of G, ancestors first, and let pa(S) be the parents of S outside S. All sets are G's.

- **B1, both rules.** Each SCC S is separated, given pa(S), from the rest of the earlier SCCs.
- **B2, d only.** For each SCC S of two or more vertices, let A be its ancestors. For each x in S or pa(S),
  let M be the parents of x, its children in A, and their other parents. Then M separates x from the
  rest of A.

Under σ, B1 is the ordered local Markov property of the acyclification. Under d, take a linear Gaussian
system that is faithful to H. By B1 its density is the product of the p(S | pa(S)). So on an ancestral set
of G the precision matrix is a sum of terms, each supported on one S ∪ pa(S). B2 makes each term vanish,
in order, at the pairs that the moral graph does not join, and that is the moralization criterion. If S is
an SCC of H with the same edges into it, its term vanishes there anyway, and B2 need not be tested.

>>> chain, collider = Listed([[], [0], [1]]), Listed([[], [0, 2], []])
>>> lost_separation(chain, collider, "d"), lost_separation(collider, chain, "d")
((2, 0, {1}), (0, 2, set()))
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence, Set
from typing import NamedTuple, TypeAlias

from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.search import reachable, strong_components

# Two vertices and a set that separates them.
Statement: TypeAlias = tuple[int, int, Set[int]]


class Listed:
    """A graph on 0 to n − 1, from the list of each vertex's parents."""

    def __init__(self, parents: Sequence[Sequence[int]]) -> None:
        self.parents = parents
        self.vertices = range(len(parents))
        self.children: list[list[int]] = [[] for _ in parents]
        for child in self.vertices:
            for parent in parents[child]:
                self.children[parent].append(child)
        found = strong_components(self.vertices, parents.__getitem__, self.children.__getitem__)
        self.sccs = list(map(sorted, found))
        self.scc = [0] * len(parents)
        for label, members in enumerate(self.sccs):
            for vertex in members:
                self.scc[vertex] = label


class _Group(NamedTuple):
    """The statement that `given` separates xs from the far vertices. No open walk leaves those in play."""

    xs: Collection[int]
    given: Set[int]
    is_far: Callable[[int], bool]
    in_play: Callable[[int], bool]


def lost_separation(g: Listed, h: Listed, rule: Rule) -> Statement | None:
    """A separation of G that fails in H, or None if they all hold."""
    for groups in (_b1, _b2) if rule == "d" else (_b1,):
        for group in groups(g, h):
            if (pair := _connected_pair(h, group, rule)) is not None:
                return *pair, group.given
    return None


def _b1(g: Listed, h: Listed) -> Iterator[_Group]:
    # The ancestors in H of the SCCs so far. They keep the search local wherever the graphs agree.
    in_play: set[int] = set()
    earlier: set[int] = set()

    def new_parents(vertex: int) -> Iterable[int]:
        return () if vertex in in_play else h.parents[vertex]

    for members in g.sccs:
        in_play |= reachable(members, new_parents)
        given = {parent for x in members for parent in g.parents[x]}.difference(members)
        if len(given) < len(earlier):
            yield _Group(members, given, earlier.__contains__, in_play.__contains__)
        earlier.update(members)


def _b2(g: Listed, h: Listed) -> Iterator[_Group]:
    for members in g.sccs:
        if len(members) > 1 and not _is_shared(g, h, members):
            above = reachable(members, g.parents.__getitem__)
            in_play = reachable(above, h.parents.__getitem__)
            for x in sorted(set(members).union(*(g.parents[member] for member in members))):
                children = above.intersection(g.children[x])
                blanket = children.union(g.parents[x], *(g.parents[child] for child in children)) - {x}
                if len(blanket) + 1 < len(above):
                    yield _Group([x], blanket, above.__contains__, in_play.__contains__)


def _is_shared(g: Listed, h: Listed, members: list[int]) -> bool:
    """Whether an SCC of G is one of H too, with the same edges into it."""
    same_edges = all(g.parents[x] == h.parents[x] for x in members)
    return same_edges and h.sccs[h.scc[members[0]]] == members


def _connected_pair(h: Listed, group: _Group, rule: Rule) -> tuple[int, int] | None:
    """The ends of a walk on usable edges whose colliders are all given (see `fast.separation`)."""
    xs, given, is_far, in_play = group
    sigma, scc = rule == "sigma", h.scc
    # Each entry is a walk's start, its last vertex, and whether it came there by an arrowhead.
    walks = [(x, x, False) for x in xs]
    seen = {(x, by_head) for x in xs for by_head in (False, True)}
    for x, vertex, by_head in walks:
        steps = []
        if not by_head or vertex in given:
            parents = h.parents[vertex]
            steps += [(p, False) for p in parents if p not in given or (sigma and scc[p] == scc[vertex])]
        if vertex not in given:
            steps += [(child, True) for child in h.children[vertex] if in_play(child)]
        elif sigma:
            steps += [(child, True) for child in h.children[vertex] if scc[child] == scc[vertex]]
        for step in steps:
            if step not in seen:
                if is_far(step[0]) and step[0] not in given:
                    return x, step[0]
                seen.add(step)
                walks.append((x, *step))
    return None
