"""Why two vertices or sets are separated or not: in words, as JSON, and as the marks of a picture."""

from collections.abc import Iterator
from itertools import pairwise

from rich.text import Text

from cycexp_ref.fast.reasons import ExplainedPath, Reason
from cycexp_ref.runtime.escaping import printable
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.vertices import VertexSet
from cycexp_ref.views.drawing import Marks
from cycexp_ref.views.reasons import Explanation
from cycexp_ref.views.terminal import RULE_SYMBOL, counted, set_text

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
        ends=found.xs | found.ys,
        given=found.given,
        do=found.do,
        blocking={reason.passage.vertex for reason in blockers if reason},
        open_path=set(opened.edges if opened else ()),
        open_bidirected=set(opened.bidirected if opened else ()),
        routes={edge for reason in (opened.reasons if opened else ()) for edge in pairwise(reason.route)},
    )


def ends_text(xs: VertexSet, ys: VertexSet) -> str:
    return " and ".join(printable(*side) if len(side) == 1 else set_text(side) for side in (xs, ys))


def _verdict(found: Explanation) -> str:
    return (
        f"{ends_text(found.xs, found.ys)} are {'' if found.separated else 'not '}"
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
    sentences = [_blocking(blocker, rule)] if blocker else [reason.sentence(rule) for reason in path.reasons]
    if blocker and path.disputed:
        sentences.append("σ leaves this path open: each given non-collider points only into its own SCC")
    for sentence in sentences or ["a single edge has no inner vertex that could block it"]:
        yield Text(f"           {sentence}")


def _blocking(reason: Reason, rule: Rule) -> str:
    clause = 1 if reason.passage.is_collider else 2
    return f"{reason.sentence(rule)} ({_DEFINITION[rule]}, clause {clause})"
