"""SCCs and observable skeletons against the spec's definitions."""

from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cycexp_ref import DG
from cycexp_ref.fast.numbered import numbered
from cycexp_ref.fast.structure import observable_skeleton
from cycexp_ref.spec import skeleton
from cycexp_ref.spec.arguments import RULES
from cycexp_ref.spec.graph import all_graphs

graphs = st.sets(st.sampled_from(list(permutations(range(6), 2))), min_size=4, max_size=10).map(DG)


def check_sccs(graph):
    place = dict(zip(numbered(graph).vertices, numbered(graph).scc, strict=True))
    assert all(place[x] <= place[y] for x, y in graph.edges)
    assert all(graph.scc(x) == {y for y in place if place[y] == place[x]} for x in place)


def test_every_graph_on_four_vertices():
    for graph in all_graphs(range(4)):
        check_sccs(graph)
        assert observable_skeleton(graph, "d") == skeleton.d_skeleton(graph)
        assert observable_skeleton(graph, "sigma") == skeleton.sigma_skeleton(graph)


@pytest.mark.parametrize("rule", RULES)
@given(graphs)
def test_larger_graphs_against_the_definition(rule, graph):
    check_sccs(graph)
    assert observable_skeleton(graph, rule) == skeleton.observable_skeleton(graph, rule)
