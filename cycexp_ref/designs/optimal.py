"""The fewest experiments, besides observation, that leave a graph alone in its class.

This knows the graph. It is a lower bound for learners, and not a learner.

Each twin is told apart by some set of experiments, and a design must meet all of these sets: a
hitting-set problem. Few twins matter, so it is solved for some, and a twin that survives is added.

>>> [sorted(do) for do in optimal_experiments(DG([("A", "B"), ("B", "A")]), "d")]
[['A'], ['B']]
"""

from collections.abc import Sequence
from itertools import count

from cycexp_ref.bulk.census import LABELED_LIMIT, code_of, possible_edges
from cycexp_ref.bulk.classes import models_under, nearest_twin
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.errors import InputError, TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import OBSERVATION, Experiment, in_order, subsets


def optimal_experiments(graph: DG, rule: Rule, max_size: int | None = None) -> list[Experiment]:
    """A smallest collection that identifies the graph, among experiments of at most `max_size`."""
    n = len(graph.order)
    if n > LABELED_LIMIT:
        raise TooLargeError(
            f"the optimal design looks at every graph of the size, which it does up to {LABELED_LIMIT} "
            f"vertices, not {n:,}: the methods 'verify' and 'lean' have no limit"
        )
    models = {do: models_under(graph.order, do, rule) for do in subsets(graph.order)}
    allowed = [do for do in models if max_size is None or len(do) <= max_size]
    code = code_of(graph)
    if nearest_twin(graph, allowed, rule) is not None:
        needed = next(
            size
            for size in count()
            if nearest_twin(graph, [do for do in models if len(do) <= size], rule) is None
        )
        raise InputError(
            f"a size limit of {max_size} is too small: this graph needs experiments of size {needed}"
        )

    def telling(other: int) -> list[Experiment]:
        return [do for do in allowed if models[do][other] != models[do][code]]

    one_edge_off = (telling(code ^ 1 << k) for k in range(len(possible_edges(n))))
    to_meet = [options for options in one_edge_off if OBSERVATION not in options]
    size = 0
    while True:
        chosen = _hitting_set(to_meet, size)
        if chosen is None:
            size += 1
        elif (twin := nearest_twin(graph, [OBSERVATION, *chosen], rule)) is not None:
            to_meet.append(telling(twin))
        else:
            return list(in_order(chosen))


def _hitting_set(sets: Sequence[list[Experiment]], size: int) -> list[Experiment] | None:
    """At most `size` experiments that meet every set. Some member of the smallest set is among them."""
    if not sets:
        return []
    for do in min(sets, key=len) if size else ():
        rest = _hitting_set([options for options in sets if do not in options], size - 1)
        if rest is not None:
            return [do, *rest]
    return None
