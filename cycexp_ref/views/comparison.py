"""Equivalence and identification as terminal text."""

from collections.abc import Sequence

from cycexp_ref.runtime.escaping import printable
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.equivalence import Difference
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Experiment, in_order
from cycexp_ref.views.terminal import RULE_SYMBOL, edge_text, graph_text, set_text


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
    lines = [f"Not identified: this twin has {same}.", f"  twin:  {graph_text(twin)}"]
    for label, edges in (("adds: ", twin.edges - graph.edges), ("lacks:", graph.edges - twin.edges)):
        if edges:
            lines.append(f"  {label} {', '.join(map(edge_text, in_order(edges)))}")
    return "\n".join(lines)


def _listed(experiments: Sequence[Experiment]) -> str:
    names = [f"do {set_text(do)}" if do else "observation" for do in dict.fromkeys(experiments)]
    return ", ".join(names) or "no experiment at all"
