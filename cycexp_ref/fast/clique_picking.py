"""The size of an observational σ-class, by a formula.

Graphs are σ-equivalent when their acyclifications are Markov equivalent. So take the CPDAG of one
acyclification. The size is the product of N(C, p) over its chain components C, where p counts the parents
of C. N is Clique-Picking (Wienöbst, Bannach and Liśkiewicz, 2021), with the F of `fast.complete_classes` in
place of the factorial.

Root a clique tree of C. For a maximal clique K, let k₁ < … < k_r = |K| be the sizes of K and of those
separators between K and the root that lie in K. φ_r counts the ways to begin with K and with none of them:

    φ_i = F(k_i, p) − Σ_{j<i} φ_j · F(k_i − k_j, p + k_j),      N(C, p) = Σ_K φ_r · Π_D N(D, p + q_D).

The D are the chain components that remain when K comes first, and D has q_D parents in C.

>>> sigma_class_size(DG([("A", "B"), ("B", "C")]))
5
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from math import prod
from typing import NamedTuple, TypeAlias

from cycexp_ref.fast.complete_classes import complete_graphs, seconds_for, strong_digraphs
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.search import strong_components

SECONDS_LIMIT = 600

# Vertices are numbered in a topological order of the acyclification.
_Vertices: TypeAlias = frozenset[int]
# A step from one clique of a tree to a neighbor.
_Step: TypeAlias = tuple[int, int]


def sigma_class_size(graph: DG) -> int:
    """How many graphs have the σ-separations of this one."""
    # A large SCC is refused before its acyclification, which is quadratic, is built.
    _check_time({0: graph.largest_scc})
    undirected, components = _cpdag(_acyclification(graph))
    # A first pass without arithmetic finds the values of F that are needed, and so what they will cost.
    needed: Counter[int] = Counter()

    def note(size: int, parents: int) -> int:
        needed[parents] = max(needed[parents], size)
        return 0

    _product(undirected, components, note)
    _check_time(needed)
    strong = strong_digraphs(max(needed.values(), default=0))
    tables = {parents: complete_graphs(size, parents, strong) for parents, size in needed.items()}
    return _product(undirected, components, lambda size, parents: tables[parents][size])


def _check_time(needed: Mapping[int, int]) -> None:
    if sum(seconds_for(size, parents) for parents, size in needed.items()) > SECONDS_LIMIT:
        raise TooLargeError(
            f"the exact size of this class would take over {SECONDS_LIMIT // 60} minutes: its acyclification "
            f"has a clique of {max(needed.values()):,} vertices, and the limit is about 600, or fewer if "
            "they have many parents. undecided_edges shows where the members differ"
        )


def _acyclification(graph: DG) -> list[_Vertices]:
    """Each vertex's parents in one acyclification."""
    number, parents = {}, list[_Vertices]()
    for scc in strong_components(graph.vertices, graph.parents, graph.children):
        first = len(parents)
        number.update({vertex: first + place for place, vertex in enumerate(scc)})
        above = frozenset(number[p] for vertex in scc for p in graph.parents(vertex) if number[p] < first)
        parents += [above.union(range(first, number[vertex])) for vertex in scc]
    return parents


def _cpdag(parents: Sequence[_Vertices]) -> tuple[list[_Vertices], list[tuple[_Vertices, int]]]:
    """Each vertex's earlier neighbors in its chain component, and each component with its count of parents.

    Chickering (1995) showed that a vertex's last parent settles which edges into it are compelled.
    """
    compelled: list[_Vertices] = []
    first: list[int] = []
    members: dict[int, list[int]] = {}
    for vertex, own in enumerate(parents):
        last = max(own, default=None)
        if last is not None and compelled[last] <= own - {last} <= parents[last]:
            compelled.append(compelled[last])
            first.append(first[last])
        else:
            compelled.append(own)
            first.append(vertex)
        members.setdefault(first[vertex], []).append(vertex)
    undirected = [own - directed for own, directed in zip(parents, compelled, strict=True)]
    return undirected, [(frozenset(part), len(compelled[vertex])) for vertex, part in members.items()]


def _product(
    undirected: Sequence[_Vertices], components: Iterable[tuple[_Vertices, int]], f: Callable[[int, int], int]
) -> int:
    """The product of N(C, p) over the components."""

    @cache
    def n(component: _Vertices, p: int) -> int:
        tree = _CliqueTree(component, undirected)
        flowers = {step: tree.flower(step) for step in tree.steps()}
        # Small components lie inside large ones. Counting them first keeps the recursion shallow.
        for flower in sorted(flowers.values(), key=lambda flower: len(flower.component)):
            n(flower.component, p + flower.parents)
        # The product over all components that lie beyond a step.
        beyond: dict[_Step, int] = {}
        for step, flower in flowers.items():
            beyond[step] = n(flower.component, p + flower.parents) * prod(
                map(beyond.__getitem__, flower.exits)
            )
        return sum(
            phi(tree.nested_sizes(k), p) * prod(beyond[k, other] for other in neighbors)
            for k, neighbors in enumerate(tree.neighbors)
        )

    @cache
    def phi(sizes: tuple[int, ...], p: int) -> int:
        *smaller, size = sizes
        return f(size, p) - sum(phi(sizes[: j + 1], p) * f(size - k, p + k) for j, k in enumerate(smaller))

    return prod(n(component, p) for component, p in components)


class _Flower(NamedTuple):
    """The chain component that a step leads into, its count of parents, and the steps that lead on."""

    component: _Vertices
    parents: int
    exits: list[_Step]


class _CliqueTree:
    """The maximal cliques of a connected chordal graph. Clique 0 is the root, and a parent comes first."""

    def __init__(self, component: _Vertices, undirected: Sequence[_Vertices]) -> None:
        root, *rest = sorted(component)
        self.cliques = [{root}]
        self.neighbors: list[list[int]] = [[]]
        # For each clique, the separators between it and the root that lie in it.
        self._nested: list[set[_Vertices]] = [set()]
        home = {root: 0}
        # Cliques with one separator are chained, so that a hub gives no clique thousands of neighbors.
        latest: dict[_Vertices, int] = {}
        for vertex in rest:
            separator = undirected[vertex] & component
            k = latest.get(separator, home[max(separator)])
            if len(separator) < len(self.cliques[k]):
                parent, k = k, len(self.cliques)
                latest[separator] = k
                self.cliques.append(set(separator))
                self.neighbors.append([parent])
                self.neighbors[parent].append(k)
                self._nested.append({separator, *filter(separator.issuperset, self._nested[parent])})
            self.cliques[k].add(vertex)
            home[vertex] = k

    def nested_sizes(self, k: int) -> tuple[int, ...]:
        """k₁, …, k_r."""
        return (*sorted(map(len, self._nested[k])), len(self.cliques[k]))

    def steps(self) -> Iterator[_Step]:
        """Every step, each after all those that lie beyond it."""
        down = [(self.neighbors[k][0], k) for k in range(1, len(self.cliques))]
        yield from reversed(down)
        yield from ((k, parent) for parent, k in down)

    def flower(self, step: _Step) -> _Flower:
        """The step's separator comes first. That directs every edge out of the cliques that share more."""
        cliques = self.cliques
        separator = cliques[step[0]] & cliques[step[1]]
        inside, exits = [step], list[_Step]()
        for before, k in inside:
            for other in self.neighbors[k]:
                if other != before:
                    (inside if cliques[k] & cliques[other] > separator else exits).append((k, other))
        return _Flower(frozenset().union(*(cliques[k] for _, k in inside)) - separator, len(separator), exits)
