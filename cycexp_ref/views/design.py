"""A design as terminal text."""

from cycexp_ref.designs.methods import Method, Walkthrough
from cycexp_ref.runtime.escaping import printable
from cycexp_ref.spec import bounds
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.coloring import OPTIMAL_LIMIT, color_count
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Experiment, in_order
from cycexp_ref.views.terminal import RULE_SYMBOL, counted, set_text

# Past this many targets an experiment no longer fits a few lines.
SHOWN_TARGETS = 30

STAGE_TITLES = ("Stage 1, for the descendants and the SCCs", "Stage 2, for the parents")


def paper_bound(graph: DG, steps: Walkthrough, max_size: int | None) -> int | None:
    """The paper's bound on the number of experiments, where one applies to this run."""
    n, zeta = len(graph.vertices), graph.largest_scc
    if steps.run is None:
        return None
    if max_size is None or max_size >= n:
        return bounds.upper_bound(color_count(steps.run.coloring or {}), zeta)
    return bounds.bounded_upper_bound(n, zeta, max_size) if steps.run.coloring is None else None


def design_text(graph: DG, steps: Walkthrough, rule: Rule, max_size: int | None, method: Method) -> str:
    """The experiments by stage, the bounds, and whether the graph was recovered."""
    n, zeta, experiments = len(graph.vertices), graph.largest_scc, steps.design.experiments
    lines = [
        f"{counted(n, 'vertex', 'vertices')}, {counted(len(graph.edges), 'edge')}, largest SCC ζ = {zeta}. "
        f"Rule {RULE_SYMBOL[rule]}, method {method}."
    ]
    for title, stage in zip(STAGE_TITLES if steps.run else ["Fewest possible"], steps.stages, strict=True):
        lines += ["", f"{title}: {counted(len(stage), 'experiment')}", *map(_experiment_line, stage)]
    largest = f", of at most {counted(max(map(len, experiments)), 'target')}" if experiments else ""
    lines += ["", f"In all: observation and {counted(len(experiments), 'experiment')}{largest}."]
    if (bound := paper_bound(graph, steps, max_size)) is not None and steps.run:
        if steps.run.coloring is None:
            lines.append(f"Upper bound: {bound}, from section 6.2 as repaired, for M = {max_size}.")
        else:
            colors = color_count(steps.run.coloring)
            meaning = "" if n <= OPTIMAL_LIMIT else " (the colors of a heuristic coloring)"
            lines.append(f"Upper bound: 2⌈log₂ χ⌉ + ζ = {bound}, with χ = {colors}{meaning}.")
    if zeta > 1:
        lines.append(
            f"Lower bound, for the worst graph with this ζ: {bounds.lower_bound_number(zeta)} experiments, "
            f"and {counted(bounds.lower_bound_size(zeta), 'target')} in one."
        )
    if steps.run is None:
        lines.append(
            "The graph is identified. This method knows it: a lower bound for learners, not a learner."
        )
    else:
        lines.append(f"The graph was {'' if steps.design.learned == graph else 'NOT '}recovered.")
    return "\n".join(lines)


def _experiment_line(do: Experiment) -> str:
    if len(do) <= SHOWN_TARGETS:
        return f"  do {set_text(do)}"
    shown = ", ".join(map(printable, in_order(do)[:8]))
    return f"  do {{{shown}, … and {len(do) - 8:,} more, which --json lists}}"
