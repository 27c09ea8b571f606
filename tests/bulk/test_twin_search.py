"""Twins by SAT, against the census, the literal spec and the paper's theorems."""

import json
import random
from itertools import permutations

import pytest

from cycexp_ref import DG, design, is_identified
from cycexp_ref.bulk import identification
from cycexp_ref.bulk.census import code_of, graph_of, representatives
from cycexp_ref.bulk.classes import class_codes
from cycexp_ref.runtime import extras
from cycexp_ref.spec.equivalence import are_equivalent
from cycexp_ref.spec.errors import TooLargeError

search_twin = pytest.importorskip("cycexp_ref.bulk.twin_search").search_twin
both_rules = pytest.mark.parametrize("rule", ["d", "sigma"])

CHAIN = DG([(i, i + 1) for i in range(5)])


@both_rules
@pytest.mark.parametrize("n", [2, 3, 4, 5])
def test_the_search_agrees_with_the_census(n, rule, monkeypatch):
    # Nearly every graph with a twin has one an edge away, which would leave the solver nothing to find.
    monkeypatch.setattr("cycexp_ref.bulk.twin_search.one_edge_away", lambda graph: [])
    draw = random.Random(n)
    codes = representatives(n).tolist()
    outcomes = set()
    for code in draw.sample(codes * 4, 12 if n in (2, 5) else 50):
        graph = graph_of(code, range(n))
        experiments = [
            frozenset(draw.sample(range(n), draw.randrange(n))) for _ in range(draw.randrange(2 * n))
        ]
        twins = set(class_codes(graph, experiments, rule).tolist()) - {code}
        found = search_twin(graph, experiments, rule, 600)
        assert not twins if found is None else code_of(found) in twins
        outcomes.add(found is None)
    assert outcomes == {True, False}


@both_rules
def test_the_papers_design_identifies_a_graph_on_seven_vertices(rule):
    graph = DG([*CHAIN.edges, (2, 0), (5, 4), (6, 3)])
    assert is_identified(graph, [(), *design(graph, rule=rule).experiments], rule=rule)


@both_rules
def test_small_experiments_leave_a_large_scc_unidentified(rule):
    complete = DG(permutations(range(6), 2))
    assert not is_identified(complete, [(), *permutations(range(6), 2)], rule=rule)


def test_the_command_shows_a_twin_that_the_spec_confirms(cycexp):
    answer = json.loads(
        cycexp("identify", "A->B->C->D->E->F", "--rule", "sigma", "--do", "F", "--json").stdout
    )
    graph, twin = DG(zip("ABCDE", "BCDEF", strict=True)), DG(answer["twin"], list("ABCDEF"))
    assert not answer["identified"] and twin != graph
    assert are_equivalent(graph, twin, rule="sigma", experiments=[(), "F"])


def test_running_out_of_time_is_never_an_answer(monkeypatch):
    # The clock runs out after the 30 graphs that differ in one edge, when the solver is at work.
    ticks = iter(range(1000))
    monkeypatch.setattr("cycexp_ref.bulk.twin_search.monotonic", lambda: next(ticks))
    monkeypatch.setattr(identification, "SEARCH_SECONDS", 32)
    with pytest.raises(TooLargeError, match="no answer in 32 seconds"):
        is_identified(CHAIN, [(), *range(6)], rule="d")


def test_a_graph_out_of_reach_is_refused_at_once(monkeypatch):
    with pytest.raises(TooLargeError, match=f"up to {identification.SEARCH_LIMIT} vertices, not 40"):
        is_identified(DG(vertices=range(40)), [()], rule="d")
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    with pytest.raises(TooLargeError, match=r"up to 5 vertices.*\.\[prove\]"):
        is_identified(CHAIN, [()], rule="d")
