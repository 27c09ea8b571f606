"""The choices that Algorithm 1 leaves open: a supergraph, a proper coloring and a colored system."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, count, islice, permutations
from random import Random

from cycexp_ref.claims.oracle import LITERAL_LIMIT, laboratory
from cycexp_ref.spec.algorithms import algorithm_1
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.coloring import Coloring, color_count, proper_colorings
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.skeleton import Skeleton, skeleton
from cycexp_ref.spec.systems import colored_system, is_colored_system
from cycexp_ref.spec.vertices import Experiment, Vertex, VertexSet, in_order, subsets


def supergraphs(graph: DG) -> Iterator[Skeleton]:
    """Every supergraph of the skeleton on up to 4 vertices; beyond, the least and the greatest."""
    missing = [(x, y) for x, y in combinations(graph.order, 2) if y not in graph.neighbors(x)]
    sizes = range(len(missing) + 1) if len(graph.vertices) <= LITERAL_LIMIT else sorted({0, len(missing)})
    for size in sizes:
        for added in combinations(missing, size):
            yield skeleton(DG([*graph.edges, *added], graph.vertices))


def colorings(undirected: Skeleton) -> Iterator[Coloring]:
    """Every proper coloring on up to 5 vertices, where there are at most 52; beyond, the first 16."""
    return islice(proper_colorings(undirected, len(undirected)), 52 if len(undirected) <= 5 else 16)


def numberings(coloring: Coloring) -> Iterator[Coloring]:
    """On up to 5 vertices, the coloring with its colors numbered in every way, as constructions see it."""
    orders = permutations(range(1, color_count(coloring) + 1))
    for number in orders if len(coloring) <= 5 else islice(orders, 1):
        yield {vertex: number[color - 1] for vertex, color in coloring.items()}


def colored_systems(coloring: Coloring) -> Sequence[Sequence[Experiment]]:
    """Every colored separating system on up to 3 vertices, without the experiments on none or all.

    Beyond: Proposition 27's for each numbering, the single vertices, and one at random.
    """
    return _colored_systems(tuple(coloring.items()))


@lru_cache(maxsize=1 << 10)
def _colored_systems(colors: tuple[tuple[Vertex, int], ...]) -> Sequence[Sequence[Experiment]]:
    coloring = dict(colors)
    every = list(subsets(coloring))[1:-1]
    if len(coloring) <= 3:
        collections = (some for size in range(len(every) + 1) for some in combinations(every, size))
        return [system for system in collections if is_colored_system(system, coloring)]
    systems = [*map(colored_system, numberings(coloring)), [frozenset([x]) for x in coloring]]
    shuffled = Random(0).sample(every, len(every))
    systems.append(next(shuffled[:k] for k in count() if is_colored_system(shuffled[:k], coloring)))
    return list(dict.fromkeys(in_order(set(system)) for system in systems))


def first_stages(
    graph: DG, rule: Rule, assumed: Skeleton | None = None
) -> Iterator[tuple[Sequence[Experiment], DG]]:
    """Algorithm 1's H for the systems of each proper coloring of the observable skeleton, or of another."""
    lab = laboratory(graph, rule)
    undirected = assumed or lab.observable_skeleton()
    for system in dict.fromkeys(each for colors in colorings(undirected) for each in colored_systems(colors)):
        yield system, algorithm_1(lab, undirected, system)


def chromatic_number(undirected: Skeleton) -> int:
    """χ, as the fewest independent sets that cover the vertices. It shares no code with the learners."""
    return _fewest_classes(frozenset(undirected.items()))


@lru_cache(maxsize=1 << 14)
def _fewest_classes(neighbors: frozenset[tuple[Vertex, VertexSet]]) -> int:
    joined = dict(neighbors)

    def classes(free: VertexSet) -> Iterator[VertexSet]:
        """Independent sets among the free vertices, every maximal one included."""
        if not free:
            yield frozenset()
            return
        first = min(free, key=lambda vertex: len(joined[vertex] & free))
        for chosen in (joined[first] | {first}) & free:
            yield from (rest | {chosen} for rest in classes(free - joined[chosen] - {chosen}))

    used, left = 0, {frozenset(joined)}
    while frozenset() not in left:
        used, left = used + 1, {rest - members for rest in left for members in classes(rest)}
    return used
