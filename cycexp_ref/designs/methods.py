"""Running a design method against a graph."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from cycexp_ref.fast.laboratory import FastLaboratory
from cycexp_ref.spec.algorithms import learn, learn_bounded
from cycexp_ref.spec.arguments import Rule, check_graph, check_rule
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.laboratory import Recorder
from cycexp_ref.spec.vertices import Experiment

Method: TypeAlias = Literal["paper"]


@dataclass(frozen=True)
class Design:
    """The distinct, non-empty experiments to run besides observation, and the graph that they show."""

    experiments: list[Experiment]
    learned: DG


def design(graph: DG, *, rule: Rule, max_size: int | None = None, method: Method = "paper") -> Design:
    """Learn the graph from a laboratory that it answers for."""
    check_graph(graph)
    check_rule(rule)
    if method != "paper":
        raise InputError(f"the method is 'paper', not {method!r}")
    lab = Recorder(FastLaboratory(graph, rule))
    # A limit of n or more binds no experiment.
    run = learn(lab) if max_size is None or max_size >= len(lab.vertices) else learn_bounded(lab, max_size)
    return Design(lab.experiments, run.learned)
