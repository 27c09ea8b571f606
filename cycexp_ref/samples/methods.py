"""Running a learner on a laboratory of samples."""

from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from cycexp_ref.samples.laboratory import MissingExperiments, SampleLaboratory
from cycexp_ref.samples.lean import learn_lean_from_samples
from cycexp_ref.spec.algorithms import learn
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.laboratory import Recorder
from cycexp_ref.spec.vertices import Edge, Experiment, in_order

Method: TypeAlias = Literal["paper", "lean"]


@dataclass(frozen=True)
class Plan:
    """The experiments that a stage still lacks."""

    stage: int
    experiments: list[Experiment]


@dataclass(frozen=True)
class Finding:
    """The learned graph, the p-value that decided each edge, and the experiments besides observation."""

    graph: DG
    p_values: dict[Edge, float]
    experiments: list[Experiment]


def learn_from(data: SampleLaboratory, method: Method) -> Plan | Finding:
    """Go as far as the laboratory's data allow."""
    check_method(method)
    lab = Recorder(data, keep_answers=True)
    try:
        p_values = _learn_as_printed(lab, data) if method == "paper" else learn_lean_from_samples(lab, data)
    except MissingExperiments as missing:
        return Plan(len(lab.stages), missing.experiments)
    return Finding(DG(p_values, data.vertices), {e: p_values[e] for e in in_order(p_values)}, lab.experiments)


def check_method(method: str) -> None:
    if method not in get_args(Method):
        raise InputError(f"on samples the method is 'paper' or 'lean', not {method!r}")


def _learn_as_printed(lab: Recorder, data: SampleLaboratory) -> dict[Edge, float]:
    edges = learn(lab).learned.edges
    # Algorithm 2 has the last word on an edge y → x, and names the child first.
    deciding = {(answer.y, answer.x): answer for answer in lab.answers}
    return {edge: data.p_value(a.x, a.y, a.given, a.do) for edge, a in deciding.items() if edge in edges}
