"""The closing bound of section 6.2, and Table 1: the counts of Proposition 44 and Theorem 46, added.

It inherits the error of Theorem 46. For a graph that is one SCC it allows stage 2 no experiment, and on
7 vertices that falls below the paper's own lower bound.
"""

from functools import cache
from itertools import combinations

import pytest

from cycexp_ref import are_equivalent
from cycexp_ref.spec.algorithms import learn_bounded
from cycexp_ref.spec.bounds import lifted_bound, printed_bounded_upper_bound, separating_bound
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import all_graphs
from cycexp_ref.spec.laboratory import GraphLaboratory, Recorder
from cycexp_ref.spec.lower_bound import indistinguishable_pair, singles_out
from cycexp_ref.spec.systems import lifted_system
from proofs_as_tests.lesson import both_rules, check_claim, dg, sets, shapes, some, under

COVERS = [
    "bounded-upper-bound",
    "bounded-upper-bound-repaired",
    "bounds-are-consistent",
    "bounds-are-consistent-repaired",
]


@cache
def runs(rule):
    """The design depends on the names, so these are all labeled graphs on 3 vertices, and one naming of 4."""
    found = []
    for graph in [*all_graphs("ABC"), *shapes()]:
        n, zeta = len(graph.order), graph.largest_scc
        for max_size in range(max(zeta - 1, 1), n):
            lab = Recorder(GraphLaboratory(graph, rule))
            assert learn_bounded(lab, max_size).learned == graph
            found.append((n, zeta, max_size, lab))
    return found


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


@both_rules
def test_step_each_stage_keeps_to_its_count_and_to_m(rule):
    for n, zeta, max_size, lab in some(runs(rule)):
        first, second = lab.stages
        assert len(first) <= separating_bound(n, max_size)
        assert len(second) <= lifted_bound(n, zeta, max_size)
        assert all(len(do) <= max_size for do in first + second)


@both_rules
def test_gap_the_algorithms_exceed_the_printed_bound_only_on_one_scc(rule):
    over = some(
        (n, zeta, max_size)
        for n, zeta, max_size, lab in runs(rule)
        if len(lab.experiments) > printed_bounded_upper_bound(n, zeta, max_size)
    )
    assert all(n == zeta for n, zeta, _ in over)
    assert min(over) == (3, 3, 2)


@both_rules
def test_gap_on_seven_vertices_no_method_meets_it(rule):
    """The complete graph needs all 7 experiments that spare one vertex (Lemma 21). Any 6 leave a twin."""
    assert min(n for n in range(2, 20) if printed_bounded_upper_bound(n, n, n - 1) < n) == 7
    assert printed_bounded_upper_bound(7, 7, 6) == 6
    for six in combinations(lifted_system(sets("ABCDEFG")), 6):
        graph, twin = indistinguishable_pair("ABCDEFG", 7, six)
        ((_, y),) = graph.edges - twin.edges
        assert not singles_out(six, graph.vertices, y)
        assert all(are_equivalent(under(graph, do), under(twin, do), rule=rule) for do in six)


def test_without_m_at_least_zeta_minus_1():
    with pytest.raises(InputError, match="needs experiments of size 2"):
        learn_bounded(GraphLaboratory(dg("A→B→C→A"), "d"), 1)
