"""What `cycexp learn` says: the experiments to run next, or the learned graph."""

from collections.abc import Sequence

from cycexp_ref.runtime.escaping import printable
from cycexp_ref.samples.covariance import fewest_rows
from cycexp_ref.samples.measurements import Measurements, cell_text
from cycexp_ref.samples.methods import Finding, Plan
from cycexp_ref.spec.vertices import OBSERVATION, Experiment, in_order
from cycexp_ref.views.terminal import counted, edge_text, set_text

ASSUMPTIONS = (
    "Assumed: linear effects, Gaussian noise, no hidden confounders, "
    "and targets that are randomized, not held constant."
)


def plan_text(plan: Plan, table: Measurements) -> str:
    return "\n".join(
        [
            f"Stage {plan.stage} of 2 needs {counted(len(plan.experiments), 'experiment')}. "
            "In the column 'intervened', write:",
            *(f"  {printable(cell_text(do))}" for do in plan.experiments),
            "Randomize each target on its own, measure every variable, append the rows and run this again.",
            f"Aim for about as many rows in each as the {len(table.rows[OBSERVATION]):,} observations "
            f"(the minimum is {fewest_rows(len(table.variables))}).",
            ASSUMPTIONS,
        ]
    )


def finding_text(finding: Finding, level: float, unused: Sequence[Experiment]) -> str:
    graph = finding.graph
    edges = {edge_text(edge): p for edge, p in finding.p_values.items()}
    width = max(map(len, edges), default=0)
    lines = [
        f"Learned {counted(len(graph.edges), 'edge')} from observation and "
        f"{counted(len(finding.experiments), 'experiment')}, with each test at level {level:.2g}.",
        *(f"  {edge:{width}}  {_p_text(p)}" for edge, p in edges.items()),
    ]
    if cyclic := [scc for scc in graph.sccs if len(scc) > 1]:
        lines.append(f"Feedback within: {', '.join(map(set_text, cyclic))}")
    if isolated := [vertex for vertex in graph.order if not graph.neighbors(vertex)]:
        lines.append(f"Without edges: {set_text(isolated)}")
    if unused:
        lines.append(f"Not asked for, and not used: {', '.join(map(set_text, in_order(unused)))}")
    return "\n".join([*lines, ASSUMPTIONS])


def _p_text(p: float) -> str:
    return "p < 1e-300" if p < 1e-300 else f"p = {p:.1e}"
