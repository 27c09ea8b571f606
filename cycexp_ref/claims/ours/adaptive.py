"""Ours: the adaptive and the verifying design."""

from collections.abc import Iterator
from itertools import product

from cycexp_ref.bulk.census import code_of
from cycexp_ref.bulk.classes import class_codes
from cycexp_ref.claims.cases import Case, Identifies, case
from cycexp_ref.claims.domains import LABELED, SHAPES, Domain
from cycexp_ref.claims.model import OURS, claim
from cycexp_ref.claims.oracle import laboratory
from cycexp_ref.designs.adaptive import adaptive_bound, learn_adaptive
from cycexp_ref.designs.optimal import optimal_experiments
from cycexp_ref.designs.verify import verify
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.coloring import color, color_count
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import OBSERVATION

_SMALL = Domain((SHAPES.on(1, 3),), deep=(SHAPES.on(4),))


@claim(
    "adaptive-recovers",
    where=OURS,
    over=Domain((SHAPES,), deep=(LABELED.on(1, 4), SHAPES.on(5))),
    depends_on=["edge-rules", "sperner-system"],
)
def adaptive_recovers(graph: DG, rule: Rule) -> Iterator[Case]:
    """The adaptive design recovers the graph, with at most 2⌈log₂ χ⌉ + ζ + 8 experiments."""
    lab = laboratory(graph, rule)
    course = learn_adaptive(lab, rule)
    bound = adaptive_bound(color_count(color(lab.observable_skeleton())), graph.largest_scc)
    recovered = course.learned == graph and not course.undecided
    yield case(recovered and len(lab.experiments) <= bound, experiments=lab.experiments, bound=bound)


@claim("adaptive-under-constraints", where=OURS, over=_SMALL, depends_on=["edge-rules"])
def adaptive_under_constraints(graph: DG, rule: Rule) -> Iterator[Case]:
    """With a size limit, or vertices that cannot be targeted, the adaptive design keeps to them. Each edge
    that it calls certain is in every twin, and none that it calls impossible is in any.
    """
    for max_size, barred in product((1, 2, None), ((), graph.order[:1], graph.order[-2:])):
        lab = laboratory(graph, rule)
        course = learn_adaptive(lab, rule, max_size, barred)
        kept = all(len(do) <= (max_size or len(do)) and do.isdisjoint(barred) for do in lab.experiments)
        twins = class_codes(graph, [OBSERVATION, *lab.experiments], rule)
        low, free = code_of(course.learned), code_of(DG(course.undecided, graph.order))
        yield case(kept and bool((twins & ~free == low).all()), max_size=max_size, cannot_target=barred)


@claim("verify-brackets-optimal", where=OURS, over=_SMALL, depends_on=["rotation", "optimal-is-smallest"])
def verify_brackets_optimal(graph: DG, rule: Rule) -> Iterator[Case]:
    """With observation, the verifying design identifies the graph. The optimum lies between its lower
    bound and its number of experiments.
    """
    experiments, _, fewest = verify(graph, rule)
    yield case(Identifies(graph, [OBSERVATION, *experiments], rule))
    yield case(fewest <= len(optimal_experiments(graph, rule)) <= len(experiments), fewest_possible=fewest)
