"""How many graphs some experiments cannot tell from one graph.

A vertex that is in every experiment can have any parents. Any other edge makes its ends inseparable under
some experiment, so it stays inside one connected part of the graph, and each part is counted alone. Under
σ a part that is only observed has a formula, in `fast.clique_picking`. Any other is enumerated.

>>> g = DG([("A", "B"), ("C", "D")])
>>> class_size(g, rule="sigma"), class_size(g, rule="d", experiments=[(), "B"])
(9, 3)
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import prod

from cycexp_ref.fast.bits import Names
from cycexp_ref.fast.clique_picking import sigma_class_size
from cycexp_ref.fast.effort import OutOfSteps, allowance
from cycexp_ref.fast.twin_search import Search
from cycexp_ref.fast.twins import Twins
from cycexp_ref.spec.arguments import Rule, Vertices, check_rule, experiment_list
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.search import reachable
from cycexp_ref.spec.vertices import Experiment, Vertex, VertexSet

# A part with more undecided edges is refused before any search.
UNDECIDED_LIMIT = 250
# Under a minute. The effort is counted and not timed, so that results repeat.
STEP_LIMIT = 60_000_000

_WAY_ROUND = (
    "only observation under σ has a formula. More experiments leave fewer graphs to count, "
    "equivalence_class lists them one at a time, and undecided_edges shows where they differ"
)


def class_size(graph: DG, *, rule: Rule, experiments: Iterable[Vertices] = ((),)) -> int:
    """The number of graphs with the same separations under each experiment, this one included.

    Exactly the listed experiments count, and () is observation. A class that is out of reach raises
    TooLargeError. Python prints no integer of over 4,300 digits, so show a large one by `math.log10`.
    """
    check_rule(rule)
    listed = experiment_list(graph, experiments)
    free = graph.vertices.intersection(*listed)
    graph = graph.intervene(*free)
    observed: list[Vertex] = []
    searches: list[_Count] = []
    spend = allowance(STEP_LIMIT)
    for part in _parts(graph):
        if rule == "sigma" and all(map(part.isdisjoint, listed)):
            observed += part
        else:
            searches.append(_search(_subgraph(graph, part), [do & part for do in listed], rule, spend))
    try:
        enumerated = prod(search.count() for search in searches)
    except OutOfSteps:
        raise TooLargeError(f"the class was not counted in {STEP_LIMIT:,} steps: {_WAY_ROUND}") from None
    return enumerated * sigma_class_size(_subgraph(graph, observed)) << len(free) * (len(graph.vertices) - 1)


class _Count(Search):
    def count(self) -> int:
        """All graphs between two twins are twins, so they need not be listed."""
        return sum(1 << (high ^ low).bit_count() for low, high in self._intervals(0, 0))


def _parts(graph: DG) -> Iterator[VertexSet]:
    """The connected parts that have an edge."""
    seen: set[Vertex] = set()
    for vertex in graph.order:
        if vertex not in seen and graph.neighbors(vertex):
            part = frozenset(reachable([vertex], graph.neighbors))
            seen |= part
            yield part


def _subgraph(graph: DG, parts: Iterable[Vertex]) -> DG:
    return DG((parent, vertex) for vertex in parts for parent in graph.parents(vertex))


def _search(part: DG, experiments: Sequence[Experiment], rule: Rule, spend: Callable[[int], None]) -> _Count:
    """The search for a part's twins in which a vertex that is in every experiment has no parents."""
    names = Names(part.order)
    twins = Twins(names.numbered(part.edges), list(dict.fromkeys(map(names.bits, experiments))), rule, spend)
    bounds = twins.bounds
    bounds.possible = bounds.possible.under(names.bits(part.vertices.intersection(*experiments)))
    undecided = sum(bounds.undecided_into(head).bit_count() for head in bounds.unsettled())
    if undecided > UNDECIDED_LIMIT:
        raise TooLargeError(
            f"the rules leave {undecided:,} edges undecided, and a class is enumerated over at most "
            f"{UNDECIDED_LIMIT}: {_WAY_ROUND}"
        )
    return _Count(twins)
