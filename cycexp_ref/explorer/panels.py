"""The panels on separation and equivalence. Each gives its values to the template of the same name."""

from itertools import pairwise
from typing import Any, TypeAlias

from cycexp_ref import fast
from cycexp_ref.explorer.picture import Picture, picture
from cycexp_ref.explorer.state import State
from cycexp_ref.fast.bits import Names
from cycexp_ref.fast.effort import OutOfSteps, allowance
from cycexp_ref.fast.identification import any_twin
from cycexp_ref.fast.twins import Twins
from cycexp_ref.mixed import transforms
from cycexp_ref.mixed.graph import DMG, as_mixed
from cycexp_ref.spec.acyclification import acyclifications
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.vertices import in_order
from cycexp_ref.views.drawing import virtual_edges
from cycexp_ref.views.reasons import explain

# `main` is the large picture.
Panel: TypeAlias = dict[str, Any]

MAX_PATHS = 20
# The effort for a twin. It is counted and not timed, so that an address always shows the same.
TWIN_STEPS = 1_000_000


def chosen(state: State, marks: Panel | None = None, **options: Any) -> Picture:
    """The graph with the student's choices."""
    roles = {"x": state.x, "y": state.y, "given": state.given}
    return picture(state.mixed, do=state.do, marks=roles | (marks or {}), **options)


def paths(state: State) -> Panel:
    if not (state.x and state.y):
        return {"main": chosen(state), "found": None}
    found = explain(
        state.mixed, state.x, state.y, state.given, rule="sigma", do=state.do, max_paths=MAX_PATHS
    )
    listed = list(found.paths)
    if (d_open := found.witness["d"]) and all(path.blocker("d") for path in listed):
        listed.append(d_open)
    if not listed:
        return {"main": chosen(state), "found": found, "listed": listed}
    listed.sort(key=lambda path: (bool(path.blocker("sigma")), bool(path.blocker("d"))))
    lit = listed[state.path - 1] if 0 < state.path <= len(listed) else listed[0]
    marks = {
        "lit": lit.edges,
        "route": [edge for reason in lit.reasons for edge in pairwise(reason.route)],
        "blocks": [reason.passage.vertex for reason in lit.reasons if reason.blocks("sigma")],
        "disputed": lit.disputed,
    }
    main = chosen(state, marks, confounders={"lit": lit.bidirected})
    return {"main": main, "found": found, "listed": listed, "lit": lit}


def virtual(state: State) -> Panel:
    cut = state.mixed.directed.intervene(*state.do)
    children = {
        (x, y): in_order(cut.children(x) & cut.children(y) & cut.ancestors(x, y))[0]
        for x, y in virtual_edges(cut)
    }
    rows = [(x, y, child, x if child in cut.ancestors(x) else y) for (x, y), child in children.items()]
    return {"main": chosen(state, {"virtual": children}, undirected=children), "rows": rows}


def acyclic(state: State) -> Panel:
    cut = state.mixed.intervene(*state.do)
    flat: DMG = (
        transforms.acyclification(cut) if cut.bidirected else as_mixed(next(acyclifications(cut.directed)))
    )
    marks = {"x": state.x, "y": state.y, "given": state.given, "added": flat.edges - cut.edges}
    asked = (state.x, state.y, state.given)
    return {
        "main": chosen(state),
        "side": picture(flat, like=state.mixed, marks=marks),
        "cut": cut,
        "verdicts": (fast.is_separated(cut, *asked, rule="sigma"), fast.is_separated(flat, *asked, rule="d"))
        if state.x and state.y
        else None,
    }


def twin(state: State) -> Panel:
    graph, panel = state.mixed.directed, {"main": chosen(state)}
    names = Names(graph.order)
    experiments = list(map(names.bits, state.experiments))
    try:
        flips = any_twin(Twins(names.numbered(graph.edges), experiments, state.rule, allowance(TWIN_STEPS)))
    except (OutOfSteps, TooLargeError):
        return panel | {"outcome": "unknown"}
    if flips is None:
        return panel | {"outcome": "identified"}
    other = names.flipped(graph, flips)
    added, missing = in_order(other.edges - graph.edges), in_order(graph.edges - other.edges)
    side = picture(other, like=graph, missing=missing, marks={"added": added})
    return panel | {"outcome": "twin", "side": side, "added": added, "missing": missing}
