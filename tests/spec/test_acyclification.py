"""σ-acyclifications: the checker, and the list of them all."""

from itertools import pairwise
from math import factorial, prod

import pytest

from cycexp_ref.spec.acyclification import acyclifications, is_acyclification
from cycexp_ref.spec.graph import DG
from tests.spec.small import dg, orbits

# A → B, and the ring B → C → D → B.
TAILED_RING = "AB BC CD DB"


@pytest.mark.parametrize("edges", ["AB AC AD BC CD BD", "AB AC AD CB DC DB"])
def test_the_checker_accepts_any_order_inside_an_scc(edges):
    assert is_acyclification(dg(edges), dg(TAILED_RING))


@pytest.mark.parametrize(
    ("candidate", "graph"),
    [
        pytest.param(dg("AB", "C"), dg("AB"), id="an extra vertex"),
        pytest.param(dg("AB"), dg("AB", "C"), id="a missing vertex"),
        pytest.param(dg("AB AC AD BC CD DB"), dg(TAILED_RING), id="a cycle"),
        pytest.param(dg("AB BA"), dg("AB BA"), id="a 2-cycle"),
        pytest.param(dg("AB AC BC CD BD"), dg(TAILED_RING), id="clause 1: a missing edge"),
        pytest.param(dg("AB BC AC"), dg("AB BC"), id="clause 1: an extra edge"),
        pytest.param(dg("BA"), dg("AB"), id="clause 1: a reversed edge"),
        pytest.param(dg("AB AC BC"), dg("AB BA BC"), id="clause 1: an edge from the whole SCC"),
        pytest.param(dg("AB AC AD BC CD"), dg(TAILED_RING), id="clause 2: a pair left apart"),
    ],
)
def test_the_checker_rejects(candidate, graph):
    assert not is_acyclification(candidate, graph)


def test_each_scc_is_ordered_in_every_way():
    graph = dg("AB BA BC CD DE EC", "F")
    found = list(acyclifications(graph))
    assert len(found) == len(set(found)) == 2 * 6
    assert all(is_acyclification(dag, graph) for dag in found)


def test_the_first_of_a_large_scc_comes_at_once():
    assert len(next(acyclifications(DG(pairwise([*range(30), 0])))).edges) == 30 * 29 // 2


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_the_list_is_exactly_the_dags_that_the_checker_accepts(n):
    dags = [
        DG([(to[x], to[y]) for x, y in graph.edges], graph.vertices)
        for graph, copies in orbits(n)
        if graph.is_acyclic
        for to in copies
    ]
    for graph, _ in orbits(n):
        found = list(acyclifications(graph))
        assert len(found) == prod(factorial(len(scc)) for scc in graph.sccs)
        assert set(found) == {dag for dag in dags if is_acyclification(dag, graph)}
