"""Running a design method against a graph.

>>> g = DG([("A", "B"), ("B", "C"), ("C", "B")])
>>> [len(design(g, rule="d", method=method).experiments) for method in ("paper", "lean", "optimal")]
[5, 3, 1]
>>> design(DG([("A", "B")]), rule="d", method="adaptive", cannot_target="B").undecided
frozenset({('B', 'A')})
"""

from collections.abc import Callable
from dataclasses import dataclass
from numbers import Integral
from typing import Literal, NamedTuple, TypeAlias, get_args

from cycexp_ref.designs.adaptive import Course, learn_adaptive
from cycexp_ref.designs.answers import SkeletonRecorder
from cycexp_ref.designs.lean import learn_lean
from cycexp_ref.designs.verify import verify
from cycexp_ref.fast.laboratory import FastLaboratory
from cycexp_ref.spec.algorithms import Run, learn, learn_bounded
from cycexp_ref.spec.arguments import Rule, Vertices, check_graph, check_rule, vertex_set
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.laboratory import Answer, Recorder
from cycexp_ref.spec.vertices import Edge, Experiment

Method: TypeAlias = Literal["paper", "lean", "adaptive", "optimal", "verify"]


@dataclass(frozen=True)
class Design:
    """The distinct, non-empty experiments to run besides observation, and the graph that they show.

    Where constraints leave some edges undecided, `learned` has only the certain ones. Only "verify" gives
    `fewest_possible`: no design with fewer experiments identifies the graph.
    """

    experiments: list[Experiment]
    learned: DG
    undecided: frozenset[Edge] = frozenset()
    fewest_possible: int | None = None


class Walkthrough(NamedTuple):
    """A design with the steps that led to it. A two-stage learner has a run, an adaptive one a course."""

    design: Design
    stages: list[list[Experiment]]
    run: Run | None
    answers: list[Answer]
    course: Course | None = None


def design(
    graph: DG,
    *,
    rule: Rule,
    max_size: int | None = None,
    method: Method = "paper",
    cannot_target: Vertices = (),
) -> Design:
    """Experiments that identify the graph, each with at most `max_size` targets.

    "paper", "lean" and "adaptive" are learners: they see the graph only as a laboratory. The others know
    it: "optimal" gives the fewest experiments on up to 5 vertices, and "verify" few at any size.

    "adaptive" and "verify" also take `cannot_target`. Under any constraints they settle what they can,
    and give the rest as `undecided`.
    """
    return walkthrough(graph, rule=rule, max_size=max_size, method=method, cannot_target=cannot_target).design


def walkthrough(
    graph: DG,
    *,
    rule: Rule,
    max_size: int | None,
    method: Method,
    cannot_target: Vertices = (),
    keep_answers: bool = False,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Walkthrough:
    """`design`, with each stage's new experiments and, on request, every test of a two-stage learner."""
    check_graph(graph)
    check_rule(rule)
    if method not in get_args(Method):
        raise InputError(f"the method is 'paper', 'lean', 'adaptive', 'optimal' or 'verify', not {method!r}")
    barred = vertex_set(graph, cannot_target)
    if barred and method not in ("adaptive", "verify"):
        raise InputError(
            f"the method {method!r} may target any vertex: 'adaptive' and 'verify' work around those that "
            "cannot be targeted"
        )
    if max_size is not None:
        if isinstance(max_size, bool) or not isinstance(max_size, Integral) or max_size < 1:
            raise InputError(
                f"the size limit is a whole number, not below 1 (even a DAG needs size 1), not {max_size!r}"
            )
        # A limit of n or more binds no experiment.
        max_size = int(max_size) if max_size < len(graph.order) else None

    if method == "optimal":
        # The census needs numpy, which is too slow to import with the package.
        from cycexp_ref.designs.optimal import optimal_experiments

        experiments = optimal_experiments(graph, rule, max_size)
        return Walkthrough(Design(experiments, graph), [experiments], None, [])

    if method == "verify":
        experiments, undecided, fewest = verify(graph, rule, max_size, barred)
        certain = DG(graph.edges - undecided, graph.vertices)
        return Walkthrough(Design(experiments, certain, undecided, fewest), [experiments], None, [])

    if method == "adaptive":
        recorder = SkeletonRecorder(FastLaboratory(graph, rule))
        course = learn_adaptive(recorder, rule, max_size, barred, progress)
        found = Design(recorder.experiments, course.learned, course.undecided)
        return Walkthrough(found, recorder.stages, None, [], course)

    lab = Recorder(FastLaboratory(graph, rule), keep_answers=keep_answers)
    if method == "lean":
        run = learn_lean(lab, max_size)
    else:
        run = learn(lab) if max_size is None else learn_bounded(lab, max_size)
    return Walkthrough(Design(lab.experiments, run.learned), lab.stages, run, lab.answers)
