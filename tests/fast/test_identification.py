"""Twins, undecided edges and classes, against the census, the literal spec and the paper's theorems."""

import random
from itertools import islice, pairwise, permutations
from math import comb

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cycexp_ref import (
    DG,
    are_equivalent,
    design,
    equivalence_class,
    is_identified,
    read_graph,
    strategies,
)
from cycexp_ref.bulk.census import code_of, graph_of
from cycexp_ref.bulk.classes import are_identified, class_codes
from cycexp_ref.fast import identification, twin_search
from cycexp_ref.fast.identification import twin, undecided_edges
from cycexp_ref.fast.twins import Twins
from cycexp_ref.runtime import extras
from cycexp_ref.spec import equivalence, figures, separation
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.graph import all_graphs
from cycexp_ref.spec.vertices import subsets

rules = st.sampled_from(["d", "sigma"])
both_rules = pytest.mark.parametrize("rule", ["d", "sigma"])


@pytest.mark.parametrize("rule", ["d", "sigma"])
@pytest.mark.parametrize("experiments", [[], [()], ["A"], [(), "A", "B"], ["A", "B", "C"], [("A", "B"), "C"]])
def test_classes_equal_the_literal_ones_on_three_vertices(rule, experiments):
    graphs = list(all_graphs("ABC"))
    expected = [set(equivalence.equivalence_class(g, rule=rule, experiments=experiments)) for g in graphs]
    assert [set(equivalence_class(g, rule=rule, experiments=experiments)) for g in graphs] == expected
    alone = [len(members) == 1 for members in expected]
    assert [is_identified(g, experiments, rule=rule) for g in graphs] == alone
    # Asked one at a time, each graph must still meet the rivals that were not asked about.
    listed = [frozenset(do) for do in experiments]
    assert are_identified(graphs[0].order, [code_of(g) for g in graphs], listed, rule) == alone
    assert [are_identified(g.order, [code_of(g)], listed, rule)[0] for g in graphs] == alone


@settings(max_examples=25)
@given(strategies.graphs(min_vertices=4, max_vertices=5), rules, st.data())
def test_a_twin_is_literally_equivalent(graph, rule, data):
    experiments = data.draw(strategies.experiments(graph))
    other = twin(graph, experiments, rule=rule)
    assert [other is None] == are_identified(graph.order, [code_of(graph)], experiments, rule)
    if other is not None:
        assert other != graph and equivalence.are_equivalent(graph, other, rule=rule, experiments=experiments)
    assert is_identified(graph, list(subsets(graph.order)), rule=rule)


def test_the_count_behind_more_than_1000():
    # A graph has no σ-separation if its SCCs stand in a row, each vertex pointing into every later SCC.
    strongly_connected = [None, 1, 1, 18, 1606, 565080]  # OEIS A003030
    counts = [1]
    for n in range(1, 6):
        counts.append(
            sum(
                comb(n, k) * strongly_connected[k] * (2**k - 1) ** (n - k) * counts[n - k]
                for k in range(1, n + 1)
            )
        )
    by_d = set(equivalence_class(figures.VIRTUAL_EDGE, rule="d"))
    assert all(equivalence.are_equivalent(figures.VIRTUAL_EDGE, other, rule="d") for other in by_d)
    in_both = [other for other in by_d if not separation.independence_model(other, rule="sigma")]
    assert counts[5] - len(in_both) == 733_780


@pytest.mark.parametrize("n", [0, 1])
def test_trivial_graphs_are_identified(n):
    graph = DG(vertices=range(n))
    assert is_identified(graph, [], rule="d")
    assert list(equivalence_class(graph, rule="sigma")) == [graph]


@pytest.mark.parametrize("isolated", [["C"], ["C", "D", "E"]])
def test_observation_is_not_the_vertex_that_is_an_empty_set(isolated):
    assert is_identified(DG([("A", frozenset()), ("B", frozenset())], isolated), [()], rule="d")


@both_rules
@pytest.mark.parametrize("by_solver", [False, True])
def test_the_searches_agree_with_the_census(rule, by_solver, monkeypatch):
    if by_solver:
        pytest.importorskip("pysat")
        monkeypatch.setattr(twin_search, "BRANCHING_LIMIT", 0)
    # Nearly every graph with a twin has a likely one, which would leave the search nothing to find.
    monkeypatch.setattr(Twins, "likely", lambda *arguments: iter(()))
    monkeypatch.setattr(Twins, "extended", lambda self, start, arcs: start)
    draw, outcomes = random.Random(5), set()
    for n in [3, 4, 4, 5, 5] * 8:
        graph = graph_of(draw.getrandbits(20) & draw.choice([-1, draw.getrandbits(20)]), range(n))
        experiments = [frozenset(draw.sample(range(n), draw.randrange(n))) for _ in range(draw.randint(1, 5))]
        codes = class_codes(graph, experiments, rule)
        found = twin(graph, experiments, rule=rule)
        assert len(codes) == 1 if found is None else found != graph and code_of(found) in codes
        differing = graph_of(int(np.bitwise_or.reduce(codes ^ code_of(graph))), range(n)).edges
        assert undecided_edges(graph, experiments, rule=rule) == (differing, True)
        if len(codes) < 200:
            members = equivalence_class(graph, rule=rule, experiments=experiments)
            assert sorted(map(code_of, members)) == codes.tolist()
        outcomes.add(found is None)
    assert outcomes == {True, False}


def test_a_twin_need_not_be_near():
    graph = DG([("A", "C"), ("C", "A"), ("D", "A"), ("B", "C")])
    other = DG([("A", "C"), ("C", "A"), ("B", "A"), ("D", "C")])
    assert list(equivalence_class(graph, rule="d")) == [graph, other]


@both_rules
def test_small_experiments_leave_a_large_scc_unidentified(rule):
    assert not is_identified(DG(permutations(range(6), 2)), [(), *permutations(range(6), 2)], rule=rule)


@both_rules
def test_a_vertex_that_is_always_a_target_can_have_any_parents(rule):
    others = [{0, v} for v in range(1, 30)]
    undecided = undecided_edges(DG(pairwise(range(30))), [{0}, *others], rule=rule)
    assert undecided == ({(v, 0) for v in range(1, 30)}, True)


def test_a_large_class_is_listed_lazily_and_without_repeats():
    ring = DG(pairwise([*range(40), 0]))
    members = list(islice(equivalence_class(ring, rule="sigma"), 30))
    assert members[0] == ring and len(set(members)) == 30
    assert all(are_equivalent(ring, member, rule="sigma") for member in members)


def test_the_class_of_a_chain():
    # Any vertex can be the root, and so can any two neighbors in a 2-cycle.
    assert len(set(equivalence_class(DG(pairwise(range(14))), rule="d"))) == 14 + 13


@pytest.fixture
def hard(monkeypatch):
    """A graph with over 20 undecided edges, none of whose twins is found before the search."""
    monkeypatch.setattr(Twins, "likely", lambda *arguments: iter(()))
    return DG(pairwise(range(14)))


def test_running_out_of_time_is_never_an_answer(hard, monkeypatch):
    pytest.importorskip("pysat")
    ticks = iter(range(1000))
    monkeypatch.setattr(identification, "monotonic", lambda: next(ticks))
    monkeypatch.setattr(identification, "SEARCH_SECONDS", 3)
    with pytest.raises(TooLargeError, match="no answer in 3 seconds"):
        is_identified(hard, [()], rule="d")


def test_running_out_of_steps_gives_a_superset_and_says_so(monkeypatch):
    graph = DG([*pairwise([0, 1, 2, 3, 0]), (4, 0), (2, 5), (5, 6), (6, 5)])
    exact = undecided_edges(graph, [()], rule="d")
    monkeypatch.setattr(identification, "EDGE_STEPS", 10)
    rough = undecided_edges(graph, [()], rule="d")
    assert exact.exact and not rough.exact and exact.edges < rough.edges


def test_only_the_last_step_needs_the_extra(hard, monkeypatch):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    assert is_identified(hard, [(), *range(14)], rule="d")
    assert not is_identified(DG(permutations(range(5), 2)), [()], rule="d")
    assert not undecided_edges(hard, [()], rule="d").exact
    assert not is_identified(hard, [()], rule="d")
    monkeypatch.setattr(identification, "EDGE_STEPS", 10)
    with pytest.raises(TooLargeError, match=r"26 edges undecided.*\.\[prove\]"):
        is_identified(hard, [()], rule="d")


@both_rules
@pytest.mark.parametrize("name", ["tcell_2007.sif", "dendritic_ginsim.dot", "hungary_counties.dagitty.txt"])
def test_real_networks(networks, name, rule):
    graph = read_graph(networks / name)
    for method in ("paper", "lean"):
        assert is_identified(graph, [(), *design(graph, rule=rule, method=method).experiments], rule=rule)
    other = twin(graph, [()], rule=rule)
    assert other != graph and are_equivalent(graph, other, rule=rule)
