"""A design, step by step. Every test that is shown is one that the laboratory recorded."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from rich.text import Text

from cycexp_ref.designs.lean import inner_candidates, serving
from cycexp_ref.designs.methods import Method, Walkthrough
from cycexp_ref.runtime.escaping import printable
from cycexp_ref.spec.algorithms import Run
from cycexp_ref.spec.errors import InputError, TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.laboratory import Answer
from cycexp_ref.spec.skeleton import Skeleton
from cycexp_ref.spec.vertices import OBSERVATION, Edge, Experiment, Vertex, VertexSet, in_order
from cycexp_ref.views.rounds import rounds_json, rounds_text
from cycexp_ref.views.terminal import counted, edge_text, graph_text, set_text

# A trace keeps a test, with its conditioning set, for nearly every pair of vertices.
TRACE_LIMIT = 200


class _Decision(NamedTuple):
    """A possible edge, and the test that settled it. Dependence means that the edge is there."""

    edge: Edge
    test: Answer
    stage: int


def check_traceable(graph: DG, method: Method) -> None:
    if method in ("optimal", "verify"):
        raise InputError(
            f"the {method} method knows the graph and runs no test: trace --method paper, lean or adaptive"
        )
    if method != "adaptive" and len(graph.vertices) > TRACE_LIMIT:
        raise TooLargeError(
            f"a trace covers at most {TRACE_LIMIT} vertices, but the graph has {len(graph.vertices):,}: "
            "leave out --trace, or trace a part of the graph"
        )


def trace_json(walk: Walkthrough, method: Method) -> dict[str, object]:
    if walk.course:
        return rounds_json(walk.course)
    run = _run(walk)
    return {
        "skeleton": None if run.skeleton is None else _links(run.skeleton),
        "colors": None if run.coloring is None else _color_classes(run),
        "stage_1": walk.stages[0],
        "h": in_order(run.h.edges),
        "sccs": run.h.sccs,
        "stage_2": walk.stages[1],
        "tests": [
            {
                "edge": edge,
                "present": not test.independent,
                "given": test.given,
                "do": test.do,
                "stage": stage,
            }
            for edge, test, stage in _decisions(walk, method == "lean")
        ],
    }


def trace_text(graph: DG, walk: Walkthrough, method: Method) -> Text:
    if walk.course:
        return rounds_text(walk.course)
    names = {do: f"I{number}" for number, do in enumerate(walk.design.experiments, 1)}
    lines: list[Text] = []
    for number, (title, source, rows) in enumerate(_steps(graph, walk, names, method == "lean"), 1):
        cited = f" ({source})" if method == "paper" else ""
        lines.append(Text.assemble((f"{number}. {title}", "bold"), cited))
        lines += [*(Text(f"   {row}") for row in list(rows) or ["none"]), Text()]
    return Text("\n").join(lines)


def _steps(
    graph: DG, walk: Walkthrough, names: dict[Experiment, str], lean: bool
) -> Iterator[tuple[str, str, Iterable[str]]]:
    """Each step's title, its place in the paper, and its rows."""
    run = _run(walk)
    first, second = ([f"{names[do]} = {set_text(do)}" for do in stage] for stage in walk.stages)
    if run.skeleton is None:
        yield "No skeleton and no coloring", "section 6.1", ["With a size limit, every pair is tested."]
        yield "Stage 1 experiments: an (n, M)-separating system", "Proposition 44", first
    else:
        yield "Observable skeleton", "Algorithm 1, line 1", _skeleton_rows(graph, run.skeleton)
        colors = [f"color {i}: {set_text(members)}" for i, members in enumerate(_color_classes(run), 1)]
        yield "Coloring: neighbors differ", "line 2", colors
        yield "Stage 1 experiments: for neighbors x and y, one targets x and not y", "line 3", first
    rule = "an experiment that targets x"
    if lean:
        rule = "every experiment that targets x and not y, unless step 7 shows it dropped"
    yield f"H: x→y if y depends on x in {rule}", "lines 4 to 9", _h_rows(graph, walk, names)
    sizes = [", ".join(map(set_text, run.h.sccs)), f"ζ = {run.h.largest_scc}"]
    yield "SCCs: those of H are those of the graph", "lines 10 and 11", sizes
    needed = "x's candidate parents in its SCC" if lean else "the rest of x's SCC"
    title = f"Stage 2 experiments: for each x, one targets {needed}, and not x"
    yield title, "Algorithm 2, line 2", second or ["No new experiment is needed."]
    yield "The test that decided each edge", "lines 4 to 10", _decision_rows(walk, names, lean)
    yield "Learned graph", "line 11", [graph_text(run.learned)]


def _skeleton_rows(graph: DG, skeleton: Skeleton) -> Iterator[str]:
    def listed(links: list[Edge]) -> str:
        return ", ".join(f"{printable(x)}—{printable(y)}" for x, y in links)

    if links := _links(skeleton):
        yield listed(links)
    if extra := [(x, y) for x, y in links if y not in graph.neighbors(x)]:
        yield f"Inseparable, although no edge joins them: {listed(extra)}"


def _h_rows(graph: DG, walk: Walkthrough, names: dict[Experiment, str]) -> Iterator[str]:
    shown = _dependences(walk)
    edges = in_order(_run(walk).h.edges)
    for edge, label in zip(edges, _aligned(edges), strict=True):
        aside = "" if edge in graph.edges else " (through other vertices)"
        yield f"{label}  dependent under {', '.join(names[test.do] for test in shown[edge])}{aside}"


def _decision_rows(walk: Walkthrough, names: dict[Experiment, str], lean: bool) -> Iterator[str]:
    decisions, h = _decisions(walk, lean), _run(walk).h
    shown = [d for d in decisions if d.edge in h.edges or d.stage == 1 or not d.test.independent]
    for (_, test, stage), label in zip(shown, _aligned([d.edge for d in shown]), strict=True):
        outcome = "no edge  independent" if test.independent else "edge     dependent"
        given = f" given {set_text(test.given)}" if test.given else ""
        early = ", which drops it from H" if test.independent else ", and H has no other route"
        aside = early if stage == 1 else ""
        yield f"{label}  {outcome}{given} under {names.get(test.do, 'observation')}{aside}"
    if rest := len(decisions) - len(shown):
        yield f"Not shown: {counted(rest, 'test')} that found no edge where H has none (--json lists them)."


def _dependences(walk: Walkthrough) -> dict[Edge, list[Answer]]:
    """The first stage's tests that found a dependence. Only that stage targets the x of its tests."""
    found: dict[Edge, list[Answer]] = {}
    for test in walk.answers:
        if test.x in test.do and not test.independent:
            found.setdefault((test.x, test.y), []).append(test)
    return found


def _decisions(walk: Walkthrough, lean: bool) -> list[_Decision]:
    """For each y → x, the last test with x left free."""
    last = {(test.y, test.x): test for test in walk.answers if test.x not in test.do}
    early = _early_tests(walk, last) if lean else {}
    tests = last | early
    return [_Decision(edge, tests[edge], 1 if edge in early else 2) for edge in in_order(tests)]


def _early_tests(walk: Walkthrough, last: dict[Edge, Answer]) -> dict[Edge, Answer]:
    """What the lean method settles in its first stage: the edges it drops from H, and the evident ones."""
    h, dependences = _run(walk).h, _dependences(walk)
    under = cache(h.intervene)
    found = {edge: test for edge, test in last.items() if edge not in h.edges}
    for y, x in h.edges:
        if serving([OBSERVATION, *walk.design.experiments], x, inner_candidates(h, x)) is None:
            found[y, x] = next(
                test
                for test in dependences[y, x]
                if x not in test.do and under(*test.do).descendants(y) & h.parents(x) == {y}
            )
    return found


def _run(walk: Walkthrough) -> Run:
    assert walk.run is not None, "check_traceable refuses a method that has no run"
    return walk.run


def _links(skeleton: Skeleton) -> list[Edge]:
    pairs = {in_order((x, y)) for x in skeleton for y in skeleton[x]}
    return [(x, y) for x, y in in_order(pairs)]


def _color_classes(run: Run) -> list[VertexSet]:
    classes: dict[int, set[Vertex]] = {}
    for vertex, color in (run.coloring or {}).items():
        classes.setdefault(color, set()).add(vertex)
    return [frozenset(classes[color]) for color in sorted(classes)]


def _aligned(edges: Iterable[Edge]) -> list[str]:
    labels = list(map(edge_text, edges))
    width = max(map(len, labels), default=0)
    return [label.ljust(width) for label in labels]
