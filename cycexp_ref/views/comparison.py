"""Equivalence and identification as terminal text."""

from collections.abc import Collection, Sequence

from cycexp_ref.fast.identification import Undecided
from cycexp_ref.runtime.escaping import printable
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.equivalence import Difference
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge, Experiment, in_order
from cycexp_ref.views.terminal import RULE_SYMBOL, counted, edge_text, graph_text, set_text

# Past this many edges or names a list no longer fits a screen.
SHOWN_EDGES = 200


def equivalence_text(witness: Difference | None, experiments: Sequence[Experiment], rule: Rule) -> str:
    symbol = RULE_SYMBOL[rule]
    if witness is None:
        return f"Equivalent: the graphs have the same {symbol}-separations under {_listed(experiments)}."
    holds, fails = ("first", "second") if witness.separated_in_first else ("second", "first")
    return (
        f"Not equivalent: under {_listed([witness.do])}, {printable(witness.x)} and {printable(witness.y)} "
        f"are {symbol}-separated given {set_text(witness.given) if witness.given else 'nothing'} "
        f"in the {holds} graph, but not in the {fails}."
    )


def identification_text(graph: DG, twin: DG | None, experiments: Sequence[Experiment], rule: Rule) -> str:
    same = f"the same {RULE_SYMBOL[rule]}-separations under {_listed(experiments)}"
    if twin is None:
        return f"Identified: no other graph on these vertices has {same}."
    return "\n".join([f"Not identified: this twin has {same}.", *twin_lines(graph, twin)])


def twin_lines(graph: DG, twin: DG) -> list[str]:
    """A twin by its differences from the graph, and in full if it is small."""
    lines = [f"  twin:  {graph_text(twin)}"] if len(twin.edges) + len(twin.vertices) <= SHOWN_EDGES else []
    for label, edges in (("adds: ", twin.edges - graph.edges), ("lacks:", graph.edges - twin.edges)):
        if edges:
            lines.append(f"  {label} {edges_text(edges)}")
    return lines


def status_text(graph: DG, undecided: Undecided) -> str:
    """Each possible edge as certain, undecided or impossible."""
    certain, n = graph.edges - undecided.edges, len(graph.vertices)
    meaning = (
        "This is exact: some twin differs from the graph on each undecided edge."
        if undecided.exact
        else "The undecided edges are a safe superset: the search stopped early, so some may be settled."
    )
    return "\n".join(
        [
            f"Certain ({len(certain):,}): {edges_text(certain)}",
            f"Undecided ({len(undecided.edges):,}): {edges_text(undecided.edges)}",
            f"Impossible ({n * (n - 1) - len(certain) - len(undecided.edges):,}): every other edge",
            meaning,
        ]
    )


def edges_text(edges: Collection[Edge]) -> str:
    shown = ", ".join(map(edge_text, in_order(edges)[:SHOWN_EDGES])) or "none"
    rest = len(edges) - SHOWN_EDGES
    return f"{shown}, … and {rest:,} more, which --json lists" if rest > 0 else shown


def cost_text(experiments: Collection[Experiment]) -> str:
    """The number of experiments, with the largest size and the total of targets."""
    count, sizes = counted(len(experiments), "experiment"), [len(do) for do in experiments]
    return f"{count}, of at most {counted(max(sizes), 'target')}, {sum(sizes):,} in total" if sizes else count


def _listed(experiments: Sequence[Experiment]) -> str:
    distinct = list(dict.fromkeys(experiments))
    if len(distinct) > 1 and sum(map(len, distinct)) > SHOWN_EDGES:
        return "observation and " * (not all(distinct)) + cost_text([do for do in distinct if do])
    return (
        ", ".join(f"do {set_text(do)}" if do else "observation" for do in distinct) or "no experiment at all"
    )
