"""Algorithms 1 and 2, against the laboratory that enumerates paths."""

import pytest

from cycexp_ref.spec import bounds
from cycexp_ref.spec.algorithms import algorithm_1, algorithm_2, bounded_algorithm_1, learn, learn_bounded
from cycexp_ref.spec.arguments import RULES
from cycexp_ref.spec.coloring import color_count, is_proper
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.figures import CONTROL, THREE_RINGS, VIRTUAL_EDGE
from cycexp_ref.spec.graph import DG, all_graphs
from cycexp_ref.spec.laboratory import GraphLaboratory, Recorder
from cycexp_ref.spec.skeleton import d_skeleton, skeleton
from cycexp_ref.spec.systems import lifted_system
from tests.spec.small import dg, sets, shapes, undirected

both_rules = pytest.mark.parametrize("rule", RULES)


def laboratory(graph, rule="d"):
    return Recorder(GraphLaboratory(graph, rule), keep_answers=True)


def questions(lab):
    """Each test as "xy|given|do"."""
    return sorted(f"{a.x}{a.y}|{''.join(sorted(a.given))}|{''.join(sorted(a.do))}" for a in lab.answers)


def test_algorithm_1_asks_each_target_about_its_neighbors():
    lab = laboratory(dg("AB BC"))
    assert algorithm_1(lab, undirected("AB BC"), sets("AC B")) == dg("AB BC")
    assert lab.stages == [sets("AC B")]
    assert questions(lab) == ["AB||AC", "BA||B", "BC||B", "CB||AC"]


@pytest.mark.parametrize("system", ["A AB", "AB A", "A AD", "AB AC AD"])
def test_algorithm_1_keeps_what_any_experiment_finds(system):
    assert algorithm_1(laboratory(dg("AB AC", "D")), undirected("AB AC", "D"), sets(system)).edges == {
        ("A", "B"),
        ("A", "C"),
    }


def test_algorithm_1_never_asks_about_a_vertex_and_itself():
    everyone = dict.fromkeys([1, 2], frozenset([1.0, 2.0]))
    lab = laboratory(DG([(1, 2)]))
    assert algorithm_1(lab, everyone, [frozenset([1]), frozenset([2])]) == DG([(1, 2)])
    assert [(answer.x, answer.y) for answer in lab.answers] == [(1, 2), (2, 1)]


def test_algorithm_2_asks_what_lines_8_and_10_ask():
    graph = dg("AB BC CD DC", "E")
    lab = laboratory(graph)
    assert algorithm_2(lab, dg("AB BD CD DC", "E"), sets("CD C DE")) == graph
    assert lab.stages == [sets("CD C DE")]
    inside, outside = ["CD||DE", "DC||C"], ["BA||CD", "CA|B|DE", "CB|A|DE", "DA|B|C", "DB|A|C"]
    assert questions(lab) == sorted(inside + outside)


def test_the_bounded_first_stage_finds_more_than_the_children():
    assert bounded_algorithm_1(laboratory(dg("AB BC")), 1) == dg("AB BC AC")


def test_a_limit_that_is_too_small_names_the_size_needed():
    with pytest.raises(InputError, match=r"limit of 1 is too small.*size 2$"):
        learn_bounded(laboratory(dg("AB BC CA")), 1)


@both_rules
def test_a_run_shows_its_steps(rule):
    graph, h = dg("AB BC CB"), dg("AB AC BC CB")
    lab = laboratory(graph, rule)
    assert learn(lab) == (undirected("AB BC AC"), {"A": 1, "B": 2, "C": 3}, h, graph)
    assert lab.stages == [sets("AC B BC A"), sets("C")]
    assert learn_bounded(laboratory(graph, rule), 1) == (None, None, h, graph)


@both_rules
def test_both_stages_recover_the_graph(rule):
    for graph in [DG(), *all_graphs("ABC"), *shapes(4), CONTROL, VIRTUAL_EDGE]:
        lab = laboratory(graph, rule)
        run = learn(lab)
        assert run.learned == graph
        assert is_proper(run.coloring, skeleton(graph))
        assert len(lab.experiments) <= bounds.upper_bound(color_count(run.coloring), graph.largest_scc)


@both_rules
def test_both_bounded_stages_recover_the_graph(rule):
    for graph in [*all_graphs("ABC"), *shapes(4), VIRTUAL_EDGE]:
        n, zeta = len(graph.order), graph.largest_scc
        for max_size in range(max(zeta - 1, 1), n):
            lab = laboratory(graph, rule)
            assert learn_bounded(lab, max_size).learned == graph
            assert max(map(len, lab.experiments)) <= max_size
            assert len(lab.experiments) <= bounds.bounded_upper_bound(n, zeta, max_size)


@both_rules
def test_the_running_example(rule):
    """The skeleton comes from its closed form, because its definition tries 1,024 sets for each pair."""
    lab = laboratory(THREE_RINGS, rule)
    h = algorithm_1(lab, d_skeleton(THREE_RINGS), [frozenset([x]) for x in lab.vertices])
    assert h.sccs == THREE_RINGS.sccs
    assert algorithm_2(lab, h, lifted_system(h.sccs)) == THREE_RINGS
