"""Try it: an instance of a lemma near the student's choices, and one that fails without a premise.

A predicate ranges over every subset of the vertices, which is too much for one click. So it is first asked
about the student's own choices, and then for its first few cases. The effort is counted and not timed.
"""

from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import replace
from itertools import combinations, islice
from typing import Any, NamedTuple

from cycexp_ref import fast
from cycexp_ref.bulk.census import LABELED_LIMIT
from cycexp_ref.claims.cases import Case, case
from cycexp_ref.claims.domains import Plan
from cycexp_ref.claims.instances import Instance, broken_instance, worked_instance
from cycexp_ref.claims.model import Claim
from cycexp_ref.claims.oracle import LITERAL_LIMIT, literally
from cycexp_ref.claims.paper.section_5_1 import lemma_29_cases, lemma_30_cases
from cycexp_ref.claims.paper.section_5_2 import lemma_38, lemma_39
from cycexp_ref.explorer.panels import Panel, chosen
from cycexp_ref.explorer.picture import Picture, picture
from cycexp_ref.explorer.state import LESSONS, State, arrow_text
from cycexp_ref.explorer.steps import walk_of
from cycexp_ref.spec.arguments import RULES
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import Separation
from cycexp_ref.spec.skeleton import d_skeleton, skeleton
from cycexp_ref.spec.systems import colored_system
from cycexp_ref.spec.vertices import Vertex, VertexSet, in_order
from cycexp_ref.views.instances import instance_text
from cycexp_ref.views.terminal import graph_text

MAX_CASES = 300
# On more vertices, Remark 9's predicate is not started: it first lists every separation.
MAX_LISTED = 8


class Shown(NamedTuple):
    text: str
    picture: Picture
    # The same choices, to go on from.
    state: State
    # Why the instance is the recorded one: the search found "none", or it "gave up".
    fallback: str | None


def lemmas(state: State) -> Panel:
    claim = LESSONS[state.lemma]
    worked, broken = (_shown(claim, state, premise) for premise in (True, False))
    return {
        "main": chosen(state),
        "claim": claim,
        "member": _member(claim, state),
        "worked": worked,
        "broken": broken,
    }


def _shown(claim: Claim, state: State, premise: bool) -> Shown:
    found, fallback = nearest_instance(claim, state, premise)
    instance = found or (worked_instance(claim) if premise else broken_instance(claim))
    assert instance, "the audit fails if a claim does not yield its recorded instances"
    values: dict[str, Any] = instance.values
    graph, text = values["graph"], instance_text(claim, instance)
    sets = {name: frozenset([values[name]]) for name in "xy" if name in values}
    sets |= {name: frozenset(values[name]) for name in ("given", "do") if name in values}
    if found and isinstance(found.member, DG):
        yours = "In your graph"
        if graph != state.mixed.directed:
            sets["do"], yours = state.do, f"{yours} without its cut edges"
        text = text.replace(f"In {graph_text(graph)}", yours, 1)
        there = State(state.graph, kept=state.kept).but(**sets)
    else:
        there = State(arrow_text(graph)).but(**sets)
    there = there.but(
        tool="x" if not there.x else "y" if not there.y else "given",
        lemma=claim.id,
        rule=instance.rule or state.rule,
    )
    if "twin" in values:
        drawn = picture(values["twin"], like=graph, missing=graph.edges, marks=sets)
        return Shown(
            text, drawn, there.but(view="twin", kept=tuple(filter(None, values["experiments"]))), fallback
        )
    return Shown(text, chosen(there), there, fallback)


def nearest_instance(claim: Claim, state: State, premise: bool) -> tuple[Instance | None, str | None]:
    """A case of the claim or, without the premise, a failing one. If none is found, the reason."""
    assert claim.without
    member, rule = _member(claim, state), state.rule if claim.rules == RULES else None
    if claim.id == "rules-agree-on-dags" and isinstance(member, DG) and member.is_acyclic != premise:
        return None, "none"
    asked = claim if premise else replace(claim, predicate=claim.without.predicate)
    cases = [one for one in _near(claim, state, premise) if premise or not one]
    if not cases:
        n = len(member.vertices)
        if claim.id == "virtual-edges":
            # Every pair has been tried.
            return None, "none"
        if claim.id == "rules-agree-on-dags" and n > MAX_LISTED:
            return None, "gave up"
        # The spec answers sooner than the table of all small graphs is built.
        with literally() if n <= LABELED_LIMIT else nullcontext():
            tried = list(islice(asked.cases(member, rule), MAX_CASES))
        if not (cases := [one for one in tried if premise or not one]):
            return None, "none" if len(tried) < MAX_CASES else "gave up"
    return Instance(member, rule, max(cases, key=lambda one: _likeness(one, state))), None


def _member(claim: Claim, state: State) -> DG | Plan:
    """Lemma 21 builds its own graphs, on a few vertices. Claims without a rule know no experiments."""
    graph = state.mixed.directed
    if claim.worked and isinstance(claim.worked.member, Plan):
        ends = [*in_order(state.y), *in_order(state.x)]
        scc = max(map(graph.scc, ends or graph.order), key=len)
        some = [vertex for vertex in (*ends, *graph.order) if vertex in scc or len(scc) < 2]
        core = frozenset(list(dict.fromkeys(some))[:LITERAL_LIMIT])
        return Plan(core, tuple(dict.fromkeys(do & core for do in state.experiments)))
    return graph if claim.rules == RULES else graph.intervene(*state.do)


def _near(claim: Claim, state: State, premise: bool) -> Iterator[Case]:
    """Cases for the chosen vertices, under the chosen targets and whatever more the premise needs."""
    graph, rule, ends = state.mixed.directed, state.rule, [*in_order(state.x)[:1], *in_order(state.y)[:1]]
    if claim.id == "descendants-by-dependence":
        for x in ends or in_order(state.do):
            yield from lemma_29_cases(graph, rule, state.do | {x} if premise else state.do - {x}, [x])
    elif claim.id == "children-are-found" and premise:
        run = walk_of(graph, rule).run
        assert run and run.coloring is not None
        yield from lemma_30_cases(graph, list(dict.fromkeys(colored_system(run.coloring))), run.h)
    elif lemma := {"parents-inside": lemma_38, "parents-outside": lemma_39}.get(claim.id):

        def needs(graph: DG, x: Vertex) -> VertexSet:
            """With all the others as targets, a vertex that is not asked about has one experiment."""
            return (graph.vertices if x != end else state.do | graph.scc(x) if premise else state.do) - {x}

        for end in ends:
            yield from (
                one for one in islice(lemma(graph, rule, needs), MAX_CASES) if one.details["x"] == end
            )
    elif claim.id == "virtual-edges":
        cut = graph.intervene(*state.do)
        neighbors = d_skeleton(cut) if premise else skeleton(cut)
        for x, y, given in _best_separators(cut):
            joined, separable = y in neighbors[x], fast.is_separated(cut, x, y, given, rule="d")
            yield case(joined != separable, x=x, y=y, joined=joined, separable=separable)
    elif claim.id == "rules-agree-on-dags":
        cut = graph.intervene(*state.do)
        own = [(x, y, state.given) for x, y in combinations(in_order(ends), 2)]
        for x, y, given in own + _best_separators(cut):
            by_d, by_sigma = (fast.is_separated(cut, x, y, given, rule=rule) for rule in RULES)
            yield case(by_d == by_sigma, x=x, y=y, given=given, by_d=by_d, by_sigma=by_sigma)


def _best_separators(graph: DG) -> list[Separation]:
    """Each pair with its other ancestors, which separate it if any set does."""
    return [(x, y, graph.ancestors(x, y) - {x, y}) for x, y in combinations(graph.order, 2)]


def _likeness(one: Case, state: State) -> tuple[int, ...]:
    details: dict[str, Any] = {"x": None, "y": None, "do": state.do, "given": state.given, **one.details}
    return (
        len(details["graph"].edges) if "graph" in details else 0,
        len({details["x"], details["y"]} & (state.x | state.y)),
        (details["x"] in state.x) + (details["y"] in state.y),
        -len(details["do"] ^ state.do) - len(details["given"] ^ state.given),
        # Neighbors are the dull case.
        details["x"] is not None and details["y"] not in state.mixed.neighbors(details["x"]),
    )
