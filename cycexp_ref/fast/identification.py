"""Whether experiments leave a graph alone in its class, and if not, who else is there (section 2.5).

The edge rules settle most edges, and often all. Then come the likely twins, and last a complete search
over the edges that are still undecided. Every twin has passed the test of equivalence.

>>> g = DG([("A", "B")])
>>> twin(g, [(), "B"], rule="d"), twin(g, [(), "A"], rule="d")
(None, DG([('A', 'B'), ('B', 'A')]))
>>> undecided_edges(g, [(), "A"], rule="d")
Undecided(edges=frozenset({('B', 'A')}), exact=True)
>>> len(list(equivalence_class(g, rule="d")))
3
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from time import monotonic
from typing import NamedTuple

from cycexp_ref.fast.bits import Arc, Names
from cycexp_ref.fast.effort import OutOfSteps, Spend, allowance, unlimited
from cycexp_ref.fast.twin_search import Search
from cycexp_ref.fast.twins import Flips, Twins
from cycexp_ref.runtime.extras import install_hint, is_installed
from cycexp_ref.spec.arguments import Rule, Vertices, check_rule, experiment_list
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge

SEARCH_SECONDS = 600
# The effort for the exact status of each edge. It is counted and not timed, so that results repeat.
EDGE_STEPS = 12_000_000
# So many members of a large class come from likely twins, before the slower complete search starts.
LIKELY_MEMBERS = 1000


class Undecided(NamedTuple):
    """The edges that some equivalent graphs have and others lack. Unless `exact`, there may be fewer."""

    edges: frozenset[Edge]
    exact: bool


def is_identified(graph: DG, experiments: Iterable[Vertices], *, rule: Rule) -> bool:
    """Whether no other graph has the same separations under each experiment.

    Exactly the listed experiments count, and () is observation. The errors are those of `twin`.
    """
    return twin(graph, experiments, rule=rule) is None


def twin(graph: DG, experiments: Iterable[Vertices], *, rule: Rule) -> DG | None:
    """Another graph that the experiments cannot tell from this one, or None if there is none.

    With no answer after ten minutes this raises TooLargeError. It does so after some seconds if over 20
    edges are undecided and the extra `prove` is missing.
    """
    deadline = monotonic() + SEARCH_SECONDS

    def check_time(work: int) -> None:
        if monotonic() > deadline:
            raise TooLargeError(
                f"the search for a twin found no answer in {SEARCH_SECONDS:g} seconds, so the graph may or "
                "may not be identified: undecided_edges and cycexp identify --edges list the edges in doubt, "
                "and more experiments make the search shorter"
            )

    names, twins = _prepared(graph, experiments, rule, check_time)
    flips = any_twin(twins)
    return None if flips is None else names.flipped(graph, flips)


def quick_twin(graph: DG, experiments: Iterable[Vertices], *, rule: Rule) -> DG | None:
    """A twin, if a few seconds' worth of steps find one. None is no proof that there is none."""
    names, twins = _prepared(graph, experiments, rule, allowance(EDGE_STEPS))
    with suppress(OutOfSteps, TooLargeError):
        if (flips := any_twin(twins)) is not None:
            return names.flipped(graph, flips)
    return None


def any_twin(twins: Twins, *, use_solver: bool = True) -> Flips | None:
    """`twin`, on numbered vertices."""
    if not twins.bounds.unsettled():
        return None
    for flips in twins.likely():
        return flips
    with Search(twins) as search:
        search.needs_solver &= use_solver
        if not search.needs_solver or is_installed("prove"):
            return search.twin_flipping(search.arcs)
        search.needs_solver, twins.spend = False, allowance(EDGE_STEPS, twins.spend)
        with suppress(OutOfSteps):
            return search.twin_flipping(search.arcs)
        raise TooLargeError(
            f"the rules leave {len(search.arcs):,} edges undecided, and a short search found neither a twin "
            f"nor that there is none. The answer needs the extra 'prove': {install_hint('prove')}"
        )


def undecided_edges(graph: DG, experiments: Iterable[Vertices], *, rule: Rule) -> Undecided:
    """The edges on which the equivalent graphs differ: the essential graph, for cycles.

    The graph's other edges are in all of them, and no further edge is in any. The result is a superset,
    and says so, if the search runs out of steps or lacks the extra `prove`.
    """
    names, twins = _prepared(graph, experiments, rule, unlimited)
    arcs = list(twins.bounds.undecided())
    if rule == "sigma" and len(twins.experiments) == 1:
        # The rules leave an edge undecided only if an equivalent DAG has it and another lacks it, or if its
        # head has a reversible edge. That one can be made a 2-cycle, and either end can take the edge.
        return Undecided(names.edges(arcs), exact=True)
    unknown, differing = set(arcs), set[Arc]()

    def record(flips: Flips) -> None:
        differing.update(flips)
        unknown.difference_update(flips)

    twins.spend = overall = allowance(EDGE_STEPS)
    with suppress(OutOfSteps), Search(twins) as search:
        # A twin with many more edges can also spare many of the graph's own.
        record(full := twins.extended(frozenset(), [arc for arc in arcs if not twins.graph.has(*arc)]))
        record(twins.extended(full, [arc for arc in arcs if twins.graph.has(*arc)]))
        for flips in twins.likely(lambda flips: not unknown.isdisjoint(flips), full):
            record(flips)
        # The easy edges come first, so that a hard one does not take all the effort.
        for share in (100, 10, 1) if not search.needs_solver or is_installed("prove") else ():
            for arc in filter(unknown.__contains__, arcs):
                overall(0)
                twins.spend = allowance(EDGE_STEPS // share, overall)
                with suppress(OutOfSteps):
                    record(search.twin_flipping([arc]) or frozenset())
                    unknown.discard(arc)
    return Undecided(names.edges(differing | unknown), exact=not unknown)


def equivalence_class(graph: DG, *, rule: Rule, experiments: Iterable[Vertices] = ((),)) -> Iterator[DG]:
    """Every graph that the experiments cannot tell from this one, itself first. Each is found on demand."""
    names, twins = _prepared(graph, experiments, rule, unlimited)

    def every_member() -> Iterator[DG]:
        yield graph
        search, listed = Search(twins), {frozenset[Arc]()}
        for flips in islice(twins.likely(), LIKELY_MEMBERS if search.needs_solver else 0):
            listed.add(flips)
            yield names.flipped(graph, flips)
        yield from (names.flipped(graph, flips) for flips in search.every_twin() if flips not in listed)

    return every_member()


def _prepared(graph: DG, experiments: Iterable[Vertices], rule: Rule, spend: Spend) -> tuple[Names, Twins]:
    check_rule(rule)
    listed = experiment_list(graph, experiments)
    names = Names(graph.order)
    return names, Twins(names.numbered(graph.edges), list(map(names.bits, listed)), rule, spend)
