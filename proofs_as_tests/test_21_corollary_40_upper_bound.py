"""Corollary 40 (section 5.2): the two algorithms learn any graph with 2⌈log₂ χ⌉ + ζ experiments.

Stage 1 gives the ancestors and the SCCs (Corollary 32). A parent is an ancestor, inside the SCC
(Lemma 38) or outside it (Lemma 39). The count adds those of Propositions 27 and 36.
"""

from functools import cache

import pytest

from cycexp_ref import is_identified
from cycexp_ref.spec.algorithms import algorithm_2, learn
from cycexp_ref.spec.bounds import colored_bound, upper_bound
from cycexp_ref.spec.coloring import color_count, is_proper, optimal_coloring
from cycexp_ref.spec.graph import all_graphs
from cycexp_ref.spec.laboratory import GraphLaboratory, Recorder
from cycexp_ref.spec.skeleton import observable_skeleton
from cycexp_ref.spec.systems import colored_system, lifted_system
from cycexp_ref.spec.vertices import OBSERVATION
from proofs_as_tests.lesson import NOTHING, both_rules, check_claim, dg, shapes, some

COVERS = ["upper-bound"]


@cache
def runs(rule):
    """The design depends on the names, so these are all labeled graphs on 3 vertices, and one naming of 4."""
    labs = [(g, Recorder(GraphLaboratory(g, rule))) for g in [*all_graphs("ABC"), *shapes()]]
    return [(graph, lab, learn(lab)) for graph, lab in labs]


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


@both_rules
def test_step_stage_2_gets_the_true_ancestors_and_sccs(rule):
    for graph, _, run in runs(rule):
        assert run.h.sccs == graph.sccs
        assert all(run.h.ancestors(x) == graph.ancestors(x) for x in graph.order)


@both_rules
def test_step_it_tests_each_ancestor_once_as_lemma_4_or_5_asks(rule):
    for graph, _, run in some(runs(rule)):
        lab = Recorder(GraphLaboratory(graph, rule), keep_answers=True)
        algorithm_2(lab, run.h, lifted_system(run.h.sccs))
        ancestors = [(x, y) for x in graph.order for y in graph.ancestors(x) - {x}]
        assert sorted((answer.x, answer.y) for answer in lab.answers) == sorted(ancestors)
        for x, y, given, do, independent in lab.answers:
            scc = graph.scc(x)
            assert do & scc == scc - {x}
            assert given == (NOTHING if y in scc else graph.ancestors(x) - scc - {y})
            assert independent == (y not in graph.parents(x))


@both_rules
def test_step_each_stage_keeps_to_its_count(rule):
    for graph, lab, run in runs(rule):
        first, second = lab.stages
        assert len(first) == colored_bound(color_count(run.coloring))
        assert len(second) <= graph.largest_scc


@both_rules
def test_without_an_optimal_coloring(rule):
    """χ is 2, so the bound is 3. With a proper coloring in three colors, stage 1 alone takes 4."""
    observed, wasteful = observable_skeleton(dg("A→B→C"), rule), {"A": 1, "B": 2, "C": 3}
    assert is_proper(wasteful, observed)
    assert len(set(colored_system(wasteful))) == 4 > upper_bound(color_count(optimal_coloring(observed)), 1)


@both_rules
def test_gap_observation_is_used_and_not_counted(rule):
    """The experiments alone need not identify the graph. If observation is counted, the bound is 1 short."""
    lab = Recorder(GraphLaboratory(dg("A, B"), rule))
    learn(lab)
    assert not is_identified(dg("A, B"), lab.experiments, rule=rule)

    lab = Recorder(GraphLaboratory(dg("B⇄A→C, D"), rule))
    colors = color_count(learn(lab).coloring)
    assert len([OBSERVATION, *lab.experiments]) == upper_bound(colors, zeta=2) + 1
