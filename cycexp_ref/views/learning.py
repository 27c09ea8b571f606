"""What `cycexp learn` says: the experiments to run next, what is learned, and what to doubt."""

from collections.abc import Collection, Mapping, Sequence

from cycexp_ref.runtime.escaping import printable
from cycexp_ref.samples.checks import Doubt
from cycexp_ref.samples.covariance import fewest_rows
from cycexp_ref.samples.measurements import Measurements, cell_text
from cycexp_ref.samples.methods import Finding, Plan
from cycexp_ref.samples.pooled.method import Verdicts
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import OBSERVATION, Edge, Experiment, in_order
from cycexp_ref.views.comparison import cost_text
from cycexp_ref.views.terminal import counted, edge_text, set_text

_ASSUMED = "Assumed: linear effects, Gaussian noise, no hidden confounders, and targets that are "
_MOST_UNDECIDED = 30


def plan_text(plan: Plan, table: Measurements) -> str:
    return "\n".join(
        [
            f"Stage {plan.stage} of 2 needs {cost_text(plan.experiments)}. As the targets, write:",
            *(f"  {printable(cell_text(do))}" for do in plan.experiments),
            "Randomize each target on its own, measure every variable, append the rows and run this again.",
            f"Aim for about as many rows in each as the {len(table.rows[OBSERVATION]):,} observations "
            f"(the minimum is {fewest_rows(len(table.variables))}).",
            _ASSUMED + "randomized, not held constant.",
        ]
    )


def finding_text(finding: Finding, level: float, unused: Sequence[Experiment]) -> str:
    lines = [
        f"Learned {counted(len(finding.graph.edges), 'edge')} from observation and "
        f"{cost_text(finding.experiments)}, with each test at level {level:.2g}.",
        *_edge_lines(finding.p_values),
        *_shape_lines(finding.graph),
    ]
    if unused:
        lines.append(f"Not asked for, and not used: {', '.join(map(set_text, in_order(unused)))}")
    return "\n".join([*lines, _ASSUMED + "randomized, not held constant."])


def verdicts_text(found: Verdicts, asked: Sequence[Experiment], table: Measurements) -> str:
    n, present, undecided = len(table.variables), len(found.graph.edges), found.undecided
    sources = ["observation"] * (OBSERVATION in table.rows)
    if experiments := [do for do in table.rows if do]:
        sources.append(cost_text(experiments))
    lines = [
        f"From {counted(sum(map(len, table.rows.values())), 'row')} of {' and '.join(sources)}:",
        f"{counted(present, 'edge')} present at level {found.level:.2g}, {len(undecided):,} undecided, "
        f"{n * (n - 1) - present - len(undecided):,} absent.",
        *_edge_lines(found.p_values, found.confirmed),
        *_shape_lines(found.graph, undecided),
    ]
    if found.confirmed:
        lines.append("A confirmed edge also shows with only the targets as instruments.")
    if found.held:
        lines.append(f"Taken as held fixed: {set_text(found.held)}")
    if undecided:
        more = f" and {len(undecided) - _MOST_UNDECIDED:,} more (see --json)" * (
            len(undecided) > _MOST_UNDECIDED
        )
        lines.append(f"Undecided: {', '.join(map(edge_text, undecided[:_MOST_UNDECIDED]))}{more}")
    if asked == [OBSERVATION]:
        lines.append("Next, append observations, which have no target, and run this again.")
    elif asked:
        lines += [
            f"Next, run {cost_text(asked)}. As the targets, write:",
            *(f"  {printable(cell_text(do))}" for do in asked),
            "Randomize or fix each target, measure every variable, append the rows and run this again.",
        ]
    elif undecided:
        lines.append(
            "No allowed experiment promises to settle these. More rows may, or a larger --min-effect."
        )
    return "\n".join([*lines, _ASSUMED + "cut off from their causes."])


def doubt_text(doubt: Doubt) -> str:
    return f"Warning: {printable(doubt.message)}"


def _edge_lines(p_values: Mapping[Edge, float], confirmed: Collection[Edge] = ()) -> list[str]:
    width = max((len(edge_text(edge)) for edge in p_values), default=0)
    return [
        f"  {edge_text(edge):{width}}  {_p_text(p):12}  {'confirmed' * (edge in confirmed)}".rstrip()
        for edge, p in p_values.items()
    ]


def _shape_lines(graph: DG, undecided: Sequence[Edge] = ()) -> list[str]:
    lines, unsure = [], DG(undecided).vertices
    if cyclic := [scc for scc in graph.sccs if len(scc) > 1]:
        lines.append(f"Feedback within: {', '.join(map(set_text, cyclic))}")
    if isolated := [x for x in graph.order if not graph.neighbors(x) and x not in unsure]:
        lines.append(f"Without edges: {set_text(isolated)}")
    return lines


def _p_text(p: float) -> str:
    return "p < 1e-300" if p < 1e-300 else f"p = {p:.1e}"
