"""A separator or an adjustment set, or else the path that stands in the way: as words, JSON and marks."""

from collections.abc import Iterator
from dataclasses import dataclass

from rich.text import Text

from cycexp_ref.fast.adjustment import criterion
from cycexp_ref.fast.open_paths import open_path
from cycexp_ref.fast.reasons import ExplainedPath, Reason, explainer
from cycexp_ref.fast.separators import minimal_separator, usable_vertices
from cycexp_ref.mixed.graph import DMG, Graph, as_mixed
from cycexp_ref.runtime.escaping import printable
from cycexp_ref.spec.arguments import Rule, Vertices, query
from cycexp_ref.spec.vertices import VertexSet
from cycexp_ref.views.drawing import Marks
from cycexp_ref.views.explanation import ends_text
from cycexp_ref.views.terminal import RULE_SYMBOL, set_text


@dataclass(frozen=True)
class Search:
    """What was looked for, and either the set that was `found` or the `obstacle`."""

    graph: DMG
    xs: VertexSet
    ys: VertexSet
    rule: Rule
    adjust: bool
    usable: VertexSet
    # What an adjustment set may not hold.
    forbidden: VertexSet
    # Whether finding no set shows that there is none.
    is_complete: bool
    found: VertexSet | None
    obstacle: ExplainedPath | None


def search(
    graph: Graph,
    x: Vertices,
    y: Vertices,
    *,
    rule: Rule,
    adjust: bool = False,
    allowed: Vertices | None = None,
) -> Search:
    """The set of `minimal_separator` or of `adjustment_set`."""
    graph = cut = as_mixed(graph)
    xs, ys, _ = query(graph.directed, x, y, ())
    forbidden: VertexSet = frozenset()
    is_complete = True
    if adjust:
        _, _, cut, forbidden, is_complete = criterion(graph, x, y)
        rule = "sigma"
    usable = usable_vertices(graph, allowed) - xs - ys
    found = minimal_separator(cut, x, y, rule=rule, allowed=set(usable - forbidden))
    obstacle = None
    if found is None:
        # This set separates if any does. So what it leaves open, no set blocks without opening another path.
        best = cut.directed.ancestors(*xs, *ys) & (usable - forbidden)
        path = open_path(cut, x, y, set(best), rule=rule)
        obstacle = path and explainer(cut.directed, best)(path)
    return Search(graph, xs, ys, rule, adjust, usable, forbidden, is_complete, found, obstacle)


def search_text(result: Search) -> Text:
    lines = [Text(_verdict(result) + ".", "bold"), *map(Text, _remarks(result))]
    if path := result.obstacle:
        has_collider = any(reason.passage.is_collider for reason in path.reasons)
        heading = "This path cannot be blocked" + " without opening another" * has_collider
        lines += [Text(), Text(f"{heading}:"), Text(f"  {printable(path.path)}", "bold yellow")]
        above_x = result.graph.directed.ancestors(*result.xs)
        sentences = [
            f"{printable(reason.passage.vertex)} is {_role(result, reason, above_x)}"
            for reason in path.reasons
        ]
        lines += [
            Text(f"    {line}") for line in sentences or ["a single edge has no inner vertex to block it"]
        ]
    return Text("\n").join(lines)


def search_json(result: Search) -> dict[str, object]:
    path = result.obstacle and result.obstacle.path
    return {
        "set": result.found,
        "path": path and {"vertices": path.vertices, "forward": path.forward},
        "complete": result.is_complete,
    }


def search_marks(result: Search) -> Marks:
    path = result.obstacle
    return Marks(
        title=_verdict(result),
        ends=result.xs | result.ys,
        given=result.found or frozenset(),
        open_path=set(path.edges if path else ()),
        open_bidirected=set(path.bidirected if path else ()),
    )


def _verdict(result: Search) -> str:
    is_limited = result.usable != result.graph.vertices - result.xs - result.ys
    nothing = "No allowed set" if is_limited else "No set"
    if result.adjust:
        effect = f"the effect of {printable(*result.xs)} on {printable(*result.ys)}"
        if result.found is None:
            return f"{nothing} {'adjusts' if result.is_complete else 'is shown to adjust'} for {effect}"
        return f"Adjust for {set_text(result.found) if result.found else 'nothing'} to get {effect}"
    rule, ends = RULE_SYMBOL[result.rule], ends_text(result.xs, result.ys)
    if result.found is None:
        return f"{nothing} {rule}-separates {ends}"
    return f"{ends} are {rule}-separated given {set_text(result.found) if result.found else 'nothing'}"


def _remarks(result: Search) -> Iterator[str]:
    if not result.is_complete:
        yield "The graph has cycles, so this rests on the back-door criterion under σ."
        if result.found is None:
            yield 'That criterion can miss a valid set: the answer means "not shown", not "invalid".'
    if result.found:
        yield f"No proper subset {'will do' if result.is_complete else 'meets it'}."
    if result.adjust and result.ys.isdisjoint(result.graph.directed.descendants(*result.xs)):
        yield "No directed path leads from the treatment to the outcome, so there is no effect."


def _role(result: Search, reason: Reason, above_x: VertexSet) -> str:
    """Why an inner vertex is of no help."""
    vertex = reason.passage.vertex
    if reason.passage.is_collider:
        end = result.xs if vertex in above_x else result.ys
        name = printable(*end) if len(end) == 1 else set_text(end)
        return f"a collider, but an ancestor of {name}: if it blocks this path, another is open"
    if reason.is_given:
        return "a non-collider, but on this path it points only into its own SCC"
    if vertex in result.graph.latent:
        return "a non-collider, but latent"
    if vertex not in result.forbidden:
        return "a non-collider, but not allowed"
    if result.is_complete:
        return "a non-collider, but it lies on or below a directed path from the treatment to the outcome"
    return "a non-collider, but it descends from the treatment"
