"""Algorithms 1 and 2, one experiment at a time. Every test shown is one that the laboratory recorded."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from cycexp_ref.designs.methods import Walkthrough, walkthrough
from cycexp_ref.explorer.panels import Panel
from cycexp_ref.explorer.picture import picture
from cycexp_ref.explorer.state import State
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.laboratory import Answer
from cycexp_ref.spec.systems import colored_system, lifted_system
from cycexp_ref.spec.vertices import OBSERVATION, Edge, Experiment, in_order


class Step(NamedTuple):
    kind: str
    # The edges found so far: those of H in the first stage, and of the graph in the second.
    known: frozenset[Edge]
    do: Experiment = OBSERVATION
    # Each test, with the edge that a dependence shows.
    tests: Sequence[tuple[Edge, Answer]] = ()


@lru_cache(maxsize=16)
def walk_of(graph: DG, rule: Rule) -> Walkthrough:
    return walkthrough(graph, rule=rule, max_size=None, method="paper", keep_answers=True)


def every_step(walk: Walkthrough) -> Iterator[Step]:
    assert walk.run and walk.run.coloring is not None
    yield Step("skeleton", frozenset())
    # Only the first stage targets the x of its tests.
    first = [((test.x, test.y), test) for test in walk.answers if test.x in test.do]
    yield from _stage("first", colored_system(walk.run.coloring), first)
    yield Step("h", walk.run.h.edges)
    second = [((test.y, test.x), test) for test in walk.answers if test.x not in test.do]
    yield from _stage("second", lifted_system(walk.run.h.sccs), second)
    yield Step("learned", walk.run.learned.edges)


def _stage(kind: str, system: Sequence[Experiment], tests: list[tuple[Edge, Answer]]) -> Iterator[Step]:
    known: frozenset[Edge] = frozenset()
    for do in dict.fromkeys(system):
        own = {edge: test for edge, test in tests if test.do == do}
        known |= {edge for edge, test in own.items() if not test.independent}
        yield Step(kind, known, do, [(edge, own[edge]) for edge in in_order(own)])


def steps(state: State) -> Panel:
    graph = state.mixed.directed
    walk = walk_of(graph, state.rule)
    every = list(every_step(walk))
    number = min(max(state.step, 1), len(every))
    step, run = every[number - 1], walk.run
    assert run and run.skeleton is not None and run.coloring is not None
    new = step.known - every[number - 2].known if every[number - 2].kind == step.kind else step.known
    links = {
        (x, y)
        for x, y in in_order((x, y) for x in run.skeleton for y in run.skeleton[x])
        if in_order((x, y))[0] == x
    }
    open_links = [(x, y) for x, y in in_order(links) if step.known.isdisjoint({(x, y), (y, x)})]
    colors = {
        f"color{c}": [v for v in graph.order if run.coloring[v] == c]
        for c in sorted({*run.coloring.values()})
    }
    early = step.kind in ("skeleton", "first")
    side = picture(
        DG(step.known, graph.vertices),
        like=graph,
        undirected=open_links if early else (),
        marks={**(colors if early else {}), "added": new if step.tests else ()},
    )
    return {
        "main": picture(graph, do=step.do),
        "side": side,
        "every": every,
        "number": number,
        "step": step,
        "run": run,
        "colors": colors,
        "experiments": walk.design.experiments,
        "reused": step.kind == "second" and step.do in walk.stages[0],
    }
