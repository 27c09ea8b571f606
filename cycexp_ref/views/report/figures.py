"""The report's pictures: the graphs of a counterexample, and the claims' dependencies."""

from collections.abc import Iterator, Mapping, Sequence
from textwrap import wrap
from typing import NamedTuple

from markupsafe import Markup

from cycexp_ref.audit.findings import Counterexample, Finding
from cycexp_ref.runtime.extras import is_installed
from cycexp_ref.spec.arguments import vertex_set
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import VertexSet
from cycexp_ref.views.drawing import BLUE, FONT, GRAY, INK, PALE, VERMILION, Marks, statement
from cycexp_ref.views.layout import svg
from cycexp_ref.views.pictures import inline_picture
from cycexp_ref.views.terminal import graph_text


class Figure(NamedTuple):
    name: str
    edges: str
    # Empty where there is no picture.
    picture: Markup


class Link(NamedTuple):
    """`target` builds on `source`, or repairs it."""

    source: str
    target: str
    repairs: bool


def counterexample_figures(counterexample: Counterexample) -> Iterator[Figure]:
    """`graph`, marked with the values x, y, given and do; and any other graph, with its extra edges."""
    graph = counterexample.get("graph")
    for name, value in counterexample.items():
        if not isinstance(value, DG):
            continue
        if name == "graph":
            x, y, given, do = (
                _vertices(value, counterexample.get(key, ())) for key in ("x", "y", "given", "do")
            )
            marks = Marks(ends=x | y, given=given, do=do)
        else:
            marks = Marks(extra=value.edges - graph.edges if isinstance(graph, DG) else set(), virtual=False)
        yield Figure(name, graph_text(value), Markup(inline_picture(value, marks) or ""))


def _vertices(graph: DG, value: object) -> VertexSet:
    try:
        return vertex_set(graph, value)
    except InputError:
        # A user's x need not be a vertex.
        return frozenset()


def dependency_links(findings: Sequence[Finding]) -> list[Link]:
    claims = [finding.claim for finding in findings]
    premises = [Link(premise, claim.id, False) for claim in claims for premise in claim.depends_on]
    return premises + [Link(claim.id, claim.repaired_by, True) for claim in claims if claim.repaired_by]


def dependency_figure(links: list[Link], by_id: Mapping[str, Finding], anchors: Mapping[str, str]) -> Markup:
    """The linked claims, each of which leads to its place on the page."""
    if not links or not is_installed("draw"):
        return Markup()
    named = dict.fromkeys(id for link in links for id in (link.source, link.target))
    nodes = {id: f"c{number}" for number, id in enumerate(named)}
    lines = [
        statement("graph", nodesep=0.2, ranksep=0.42, bgcolor="transparent"),
        statement("node", shape="box", style="rounded,filled", fontname=FONT, fontsize=13, fontcolor=INK),
        statement("edge", color=GRAY, arrowsize=0.7),
    ]
    for id, node in nodes.items():
        style: dict[str, object] = {"color": GRAY, "style": "rounded,dotted"}
        if id in by_id:
            holds = by_id[id].verdict == "holds"
            style = {"href": f"#{anchors[id]}", "tooltip": by_id[id].verdict}
            style |= {"color": BLUE, "fillcolor": PALE}
            if not holds:
                style |= {"color": VERMILION, "fillcolor": "#FDEBDD", "style": "filled", "penwidth": 2.5}
        lines.append(statement(node, label=_folded(id), margin="0.1,0.05", **style))
    for source, target, repairs in links:
        look = {"style": "dashed", "color": VERMILION, "penwidth": 1.6} if repairs else {}
        lines.append(statement(f"{nodes[source]} -> {nodes[target]}", **look))
    return Markup(svg("\n".join(["digraph {", *lines, "}"])))


def _folded(id: str) -> list[str]:
    """Short lines keep a row of claims within a screen's width."""
    return wrap(id, 16, break_long_words=False) or [id]
