"""Why two vertices are separated or not: in words, as JSON, and as the marks of a picture."""

from collections.abc import Iterator
from itertools import pairwise

from rich.text import Text

from cycexp_ref.runtime.escaping import printable
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.views.drawing import Marks
from cycexp_ref.views.reasons import ExplainedPath, Explanation, Reason
from cycexp_ref.views.terminal import RULE_SYMBOL, counted, edge_text, set_text

_DEFINITION: dict[Rule, str] = {"d": "Definition 7", "sigma": "Definition 8"}


def explanation_text(found: Explanation) -> Text:
    """The verdict, each path with its reasons, and any disagreement between the rules."""
    lines = [Text.assemble((_verdict(found), "bold"), f": {_tally(found)}.")]
    if found.paths:
        lines.append(Text())
    for path in found.paths:
        lines += _path_lines(path, found.rule)
    if found.disputed and (sigma_open := found.witness["sigma"]):
        places = ", ".join(map(printable, found.disputed))
        lines += [
            Text(),
            Text(f"d and σ disagree at {places}: the pair is d-separated, but not σ-separated.", "bold"),
        ]
        if sigma_open not in found.paths:
            lines.append(Text(f"σ leaves {printable(sigma_open.path)} open."))
    if not found.complete:
        lines += [
            Text(),
            Text(
                f"The list is cut short at {counted(len(found.paths), 'path')} (see --max-paths). "
                "The verdict covers every path."
            ),
        ]
    return Text("\n").join(lines)


def explanation_json(found: Explanation) -> dict[str, object]:
    return {
        "separated": found.separated,
        "paths": [
            {
                "vertices": path.path.vertices,
                "forward": path.path.forward,
                "blocked_by": blocker.passage.vertex if (blocker := path.blocker(found.rule)) else None,
            }
            for path in found.paths
        ],
        "complete": found.complete,
        "rules_disagree_at": found.disputed,
    }


def explanation_marks(found: Explanation) -> Marks:
    """One open path with its colliders' routes, or else the vertices that block the listed paths."""
    opened = found.witness[found.rule]
    blockers = [] if opened else [path.blocker(found.rule) for path in found.paths]
    return Marks(
        title=_verdict(found),
        ends={found.x, found.y},
        given=found.given,
        do=found.do,
        blocking={reason.passage.vertex for reason in blockers if reason},
        open_path=set(opened.edges if opened else ()),
        routes={edge for reason in (opened.reasons if opened else ()) for edge in pairwise(reason.route)},
    )


def _verdict(found: Explanation) -> str:
    return (
        f"{printable(found.x)} and {printable(found.y)} are {'' if found.separated else 'not '}"
        f"{RULE_SYMBOL[found.rule]}-separated given {set_text(found.given) if found.given else 'nothing'}"
        + (f" under do({set_text(found.do)[1:-1]})" if found.do else "")
    )


def _tally(found: Explanation) -> str:
    total = len(found.paths)
    if not total:
        return "there is no path between them"
    if found.complete and total == 1:
        return f"the only path is {'blocked' if found.separated else 'open'}"
    if found.separated:
        return "every path is blocked"
    if not found.complete:
        return "a path is open"
    opened = sum(not path.blocker(found.rule) for path in found.paths)
    return f"{opened} of {total} paths {'is' if opened == 1 else 'are'} open"


def _path_lines(path: ExplainedPath, rule: Rule) -> Iterator[Text]:
    blocker = path.blocker(rule)
    status = ("blocked  ", "blue") if blocker else ("open     ", "bold yellow")
    yield Text.assemble(status, printable(path.path))
    sentences = [_blocking(blocker, rule)] if blocker else [_passing(reason) for reason in path.reasons]
    if blocker and path.disputed:
        sentences.append("σ leaves this path open: each given non-collider points only into its own SCC")
    for sentence in sentences or ["a single edge has no inner vertex that could block it"]:
        yield Text(f"           {sentence}")


def _blocking(reason: Reason, rule: Rule) -> str:
    vertex = reason.passage.vertex
    if reason.passage.is_collider:
        clause, why = 1, "a collider, and neither it nor a descendant is given"
    elif rule == "d":
        clause, why = 2, "a given non-collider"
    else:
        clause, why = 2, f"a given non-collider, and {edge_text((vertex, reason.exits[0]))} leaves its SCC"
    return f"{printable(vertex)} is {why} ({_DEFINITION[rule]}, clause {clause})"


def _passing(reason: Reason) -> str:
    vertex = reason.passage.vertex
    if reason.passage.is_collider and reason.is_given:
        why = "a collider, and given"
    elif reason.passage.is_collider:
        why = f"a collider with a given descendant: {' → '.join(map(printable, reason.route))}"
    elif reason.is_given:
        edges = [edge_text((vertex, child)) for child in reason.passage.points_to]
        stay = "stays" if len(edges) == 1 else "stay"
        why = f"a given non-collider, but {' and '.join(edges)} {stay} in its SCC (d would block here)"
    else:
        why = "a non-collider, and not given"
    return f"{printable(vertex)} is {why}"
