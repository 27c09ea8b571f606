"""Running a design method against a graph.

>>> g = DG([("A", "B"), ("B", "C"), ("C", "B")])
>>> [len(design(g, rule="d", method=method).experiments) for method in ("paper", "lean", "optimal")]
[5, 3, 1]
"""

from dataclasses import dataclass
from numbers import Integral
from typing import Literal, NamedTuple, TypeAlias, get_args

from cycexp_ref.designs.lean import learn_lean
from cycexp_ref.fast.laboratory import FastLaboratory
from cycexp_ref.spec.algorithms import Run, learn, learn_bounded
from cycexp_ref.spec.arguments import Rule, check_graph, check_rule
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.laboratory import Answer, Recorder
from cycexp_ref.spec.vertices import Experiment

Method: TypeAlias = Literal["paper", "lean", "optimal"]


@dataclass(frozen=True)
class Design:
    """The distinct, non-empty experiments to run besides observation, and the graph that they show."""

    experiments: list[Experiment]
    learned: DG


class Walkthrough(NamedTuple):
    """A design with the steps that led to it. The optimal method learns nothing, so it has no run."""

    design: Design
    stages: list[list[Experiment]]
    run: Run | None
    answers: list[Answer]


def design(graph: DG, *, rule: Rule, max_size: int | None = None, method: Method = "paper") -> Design:
    """Experiments that identify the graph, each with at most `max_size` targets.

    "paper" and "lean" are learners: they see the graph only as a laboratory. "optimal" knows the
    graph, and gives the fewest experiments for it, on up to 5 vertices.
    """
    return walkthrough(graph, rule=rule, max_size=max_size, method=method).design


def walkthrough(
    graph: DG, *, rule: Rule, max_size: int | None, method: Method, keep_answers: bool = False
) -> Walkthrough:
    """`design`, with each stage's new experiments and, on request, every test."""
    check_graph(graph)
    check_rule(rule)
    if method not in get_args(Method):
        raise InputError(f"the method is 'paper', 'lean' or 'optimal', not {method!r}")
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

    lab = Recorder(FastLaboratory(graph, rule), keep_answers=keep_answers)
    if method == "lean":
        run = learn_lean(lab, max_size)
    else:
        run = learn(lab) if max_size is None else learn_bounded(lab, max_size)
    return Walkthrough(Design(lab.experiments, run.learned), lab.stages, run, lab.answers)
