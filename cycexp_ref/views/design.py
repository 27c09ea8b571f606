"""A design as terminal text."""

from typing import NamedTuple

from cycexp_ref.designs.adaptive import FREE_ROUNDS, adaptive_bound
from cycexp_ref.designs.methods import Design, Method, Walkthrough
from cycexp_ref.fast.structure import observable_skeleton
from cycexp_ref.runtime.escaping import printable
from cycexp_ref.spec import bounds
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.coloring import OPTIMAL_LIMIT, color, color_count
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Experiment, in_order
from cycexp_ref.views.comparison import cost_text, edges_text, twin_lines
from cycexp_ref.views.terminal import RULE_SYMBOL, counted, set_text

# Past this many targets an experiment no longer fits a few lines.
SHOWN_TARGETS = 30

STAGE_TITLES = ("Stage 1, for the descendants and the SCCs", "Stage 2, for the parents")
TITLES = {
    "adaptive": "One after another, each chosen from the results so far",
    "optimal": "Fewest possible",
    "verify": "Side by side, to confirm the graph",
}


class Bound(NamedTuple):
    """A bound on the number of experiments, and where it comes from."""

    value: int
    text: str


def upper_bound(
    graph: DG, steps: Walkthrough, rule: Rule, max_size: int | None, barred: bool
) -> Bound | None:
    """The paper's bound, or the adaptive method's, where one applies to this run."""
    n, zeta = len(graph.vertices), graph.largest_scc
    unlimited = (max_size is None or max_size >= n) and not barred
    meaning = "" if n <= OPTIMAL_LIMIT else " (the colors of a heuristic coloring)"
    if steps.course and unlimited:
        colors = color_count(color(observable_skeleton(graph, rule)))
        value = adaptive_bound(colors, zeta)
        return Bound(value, f"2⌈log₂ χ⌉ + ζ + {FREE_ROUNDS} = {value}, with χ = {colors}{meaning}")
    if steps.run and unlimited:
        colors = color_count(steps.run.coloring or {})
        value = bounds.upper_bound(colors, zeta)
        return Bound(value, f"2⌈log₂ χ⌉ + ζ = {value}, with χ = {colors}{meaning}")
    if steps.run and steps.run.coloring is None and max_size:
        value = bounds.bounded_upper_bound(n, zeta, max_size)
        return Bound(value, f"{value}, from section 6.2 as repaired, for M = {max_size}")
    return None


def design_text(
    graph: DG, steps: Walkthrough, rule: Rule, method: Method, bound: Bound | None, twin: DG | None
) -> str:
    """The experiments by stage, the bounds, and what is known of the graph afterward."""
    n, zeta, design = len(graph.vertices), graph.largest_scc, steps.design
    lines = [
        f"{counted(n, 'vertex', 'vertices')}, {counted(len(graph.edges), 'edge')}, largest SCC ζ = {zeta}. "
        f"Rule {RULE_SYMBOL[rule]}, method {method}."
    ]
    stages = steps.stages if steps.run else [design.experiments]
    for title, stage in zip(STAGE_TITLES if steps.run else [TITLES[method]], stages, strict=True):
        lines += ["", f"{title}: {cost_text(stage)}", *(f"  {experiment_text(do)}" for do in stage)]
    lines += ["", f"In all: observation and {cost_text(design.experiments)}."]
    if bound:
        lines.append(f"Upper bound: {bound.text}.")
    if design.fewest_possible is not None:
        if not design.undecided:
            met = ", so this one is a smallest" if design.fewest_possible == len(design.experiments) else ""
            lines.append(
                f"Lower bound: no design for this graph has fewer than {design.fewest_possible}{met}."
            )
    elif zeta > 1:
        lines.append(
            f"Lower bound, for the worst graph with this ζ: {bounds.lower_bound_number(zeta)} experiments, "
            f"and {counted(bounds.lower_bound_size(zeta), 'target')} in one."
        )
    return "\n".join([*lines, *_outcome(graph, design, method, twin)])


def _outcome(graph: DG, design: Design, method: Method, twin: DG | None) -> list[str]:
    if design.undecided:
        left, certain = counted(len(design.undecided), "edge"), counted(len(design.learned.edges), "edge")
        lines = [
            "",
            f"Within these constraints: {certain} certain, {left} undecided.",
            f"  {edges_text(design.undecided)}",
        ]
        if twin is None:
            return [*lines, "No twin was found, so fewer may be open: cycexp identify searches longer."]
        return [*lines, "These experiments cannot tell the graph from this twin.", *twin_lines(graph, twin)]
    if method == "optimal":
        return ["The graph is identified. This method knows it: a lower bound for learners, not a learner."]
    if method == "verify":
        return ["The graph is identified: if the results are as it predicts, no other graph fits them."]
    return [f"The graph was {'' if design.learned == graph else 'NOT '}recovered."]


def experiment_text(do: Experiment) -> str:
    if len(do) <= SHOWN_TARGETS:
        return f"do {set_text(do)}"
    shown = ", ".join(map(printable, in_order(do)[:8]))
    return f"do {{{shown}, … and {len(do) - 8:,} more, which --json lists}}"
