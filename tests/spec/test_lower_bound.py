"""The hard graph and its twin."""

import pytest

from cycexp_ref.spec.arguments import RULES
from cycexp_ref.spec.equivalence import are_equivalent
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.lower_bound import complete_on, indistinguishable_pair, singles_out
from cycexp_ref.spec.vertices import subsets
from tests.spec.small import dg, sets


def test_complete_on():
    assert complete_on(frozenset("ABC"), "ABCD") == dg("AB BA AC CA BC CB", "D")


@pytest.mark.parametrize(
    ("experiments", "expected"),
    [("AB", True), ("ABD", True), ("A AB", True), ("", False), ("A B", False), ("ABC", False), ("AC", False)],
)
def test_singles_out(experiments, expected):
    assert singles_out(sets(experiments), frozenset("ABC"), "C") == expected


@pytest.mark.parametrize(("experiments", "head"), [("AC AB", "A"), ("BCD AB", "B"), ("BC AC", "C")])
def test_the_twin_lacks_an_edge_into_the_vertex_that_is_not_singled_out(experiments, head):
    graph, twin = indistinguishable_pair("DCBA", 3, sets(experiments))
    assert graph == dg("AB BA AC CA BC CB", "D")
    assert twin.vertices == graph.vertices
    assert twin.edges < graph.edges
    assert [y for _, y in graph.edges - twin.edges] == [head]


@pytest.mark.parametrize("c", [-1, 0, 1, 4])
def test_c_is_between_2_and_n(c):
    with pytest.raises(InputError, match=f"1 < c ≤ n, but c = {c} and n = 3"):
        indistinguishable_pair("ABC", c, [])


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("c", [2, 3])
def test_every_collection_on_three_vertices(c, rule):
    core = frozenset("ABC"[:c])
    for experiments in subsets(subsets("ABC")):
        if {core - {y} for y in core} <= {do & core for do in experiments}:
            with pytest.raises(InputError, match="gives no twin"):
                indistinguishable_pair("ABC", c, experiments)
        else:
            graph, twin = indistinguishable_pair("ABC", c, experiments)
            assert graph.largest_scc == c
            assert twin != graph
            assert are_equivalent(graph, twin, rule=rule, experiments=experiments)
