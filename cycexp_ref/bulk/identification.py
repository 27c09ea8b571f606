"""Whether experiments leave a graph alone in its class, and if not, who else is there.

>>> g = DG([("A", "B")])
>>> twin(g, [(), "B"], rule="d"), is_identified(g, ["A", "B"], rule="d")
(None, True)
>>> len(list(equivalence_class(g, rule="d")))
3
"""

from collections.abc import Iterable, Iterator

from cycexp_ref.runtime.extras import install_hint, is_installed
from cycexp_ref.spec.arguments import Rule, Vertices, check_rule, experiment_list
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.graph import DG

SEARCH_LIMIT = 12
SEARCH_SECONDS = 600


def equivalence_class(graph: DG, *, rule: Rule, experiments: Iterable[Vertices] = ((),)) -> Iterator[DG]:
    """Every graph that the experiments cannot tell from this one, itself included. Up to 5 vertices."""
    # The census needs numpy, which is too slow to import with the package.
    from cycexp_ref.bulk.census import LABELED_LIMIT, graph_of
    from cycexp_ref.bulk.classes import class_codes

    check_rule(rule)
    listed = experiment_list(graph, experiments)
    if len(graph.order) > LABELED_LIMIT:
        raise TooLargeError(
            f"classes are listed on up to {LABELED_LIMIT} vertices, not {len(graph.order):,}: "
            "is_identified says whether a class has a second member, and are_equivalent tests a candidate"
        )
    return (graph_of(code, graph.order) for code in class_codes(graph, listed, rule).tolist())


def twin(graph: DG, experiments: Iterable[Vertices], *, rule: Rule) -> DG | None:
    """Another graph that the experiments cannot tell from this one, or None if there is none.

    Up to 5 vertices the census answers. Beyond, a SAT solver searches, which needs the extra `prove`.
    """
    from cycexp_ref.bulk.census import LABELED_LIMIT, graph_of
    from cycexp_ref.bulk.classes import nearest_twin

    check_rule(rule)
    listed = experiment_list(graph, experiments)
    n = len(graph.order)
    if n <= LABELED_LIMIT:
        code = nearest_twin(graph, listed, rule)
        return None if code is None else graph_of(code, graph.order)
    if n > SEARCH_LIMIT:
        raise TooLargeError(
            f"twins are sought on up to {SEARCH_LIMIT} vertices, not {n:,}: are_equivalent and "
            "cycexp equivalent test a candidate, and design gives experiments that identify the graph"
        )
    if not is_installed("prove"):
        raise TooLargeError(
            f"twins are sought on up to {LABELED_LIMIT} vertices, not {n}, or on up to {SEARCH_LIMIT} "
            f"with the extra 'prove': {install_hint('prove')}"
        )
    from cycexp_ref.bulk.twin_search import search_twin

    return search_twin(graph, listed, rule, SEARCH_SECONDS)


def is_identified(graph: DG, experiments: Iterable[Vertices], *, rule: Rule) -> bool:
    """Whether no other graph has the same separations under each experiment.

    Exactly the listed experiments count, and () is observation. Up to 5 vertices, or 12 with the
    extra `prove`. A search that has no answer after ten minutes raises TooLargeError.
    """
    return twin(graph, experiments, rule=rule) is None
