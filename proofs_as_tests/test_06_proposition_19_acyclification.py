"""Proposition 19 (section 3.1): σ-separation in a graph is d-separation in any of its acyclifications.

An acyclification sends each edge that enters an SCC to all its members (clause 1), and joins the
members in some order (clause 2). The paper cites the result, so the steps are ours: they show that one
exists, and that the choice of order cannot matter. That the models agree is the claim itself.
"""

from itertools import permutations

import pytest

from cycexp_ref.spec.acyclification import acyclifications, is_acyclification
from cycexp_ref.spec.figures import VIRTUAL_EDGE, VIRTUAL_EDGE_ACYCLIC
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import independence_model, separates
from cycexp_ref.spec.skeleton import skeleton
from proofs_as_tests.lesson import check_claim, dags, dg, shapes, some

COVERS = ["acyclification"]


def v_structures(dag):
    return {
        (x, z, y) for z in dag.order for x, y in permutations(dag.parents(z), 2) if y not in dag.neighbors(x)
    }


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


def test_step_clause_1_keeps_the_order_of_the_sccs():
    """So a cycle would have to stay inside one SCC, where clause 2 follows an order."""
    cases = ((graph, x, y) for graph in shapes() for dag in acyclifications(graph) for x, y in dag.edges)
    for graph, x, y in some((graph, x, y) for graph, x, y in cases if y not in graph.scc(x)):
        assert y in graph.descendants(x)
        assert x not in graph.descendants(y)


def test_step_all_acyclifications_share_their_skeleton_and_v_structures():
    """Two DAGs that do so have the same separations (Verma and Pearl)."""
    for first, *others in some(list(acyclifications(g)) for g in shapes() if not g.is_acyclic):
        for other in some(others):
            assert skeleton(other) == skeleton(first)
            assert v_structures(other) == v_structures(first)


def test_step_a_dag_is_its_own_acyclification():
    assert all(list(acyclifications(dag)) == [dag] for dag in some(dags()))


def test_without_clause_1():
    """If A points only to the member that it pointed to, B separates it from C."""
    assert separates(dg("A→B→C"), "A", "C", {"B"}, "d")
    assert not separates(dg("A→B⇄C"), "A", "C", {"B"}, "sigma")


def test_without_clause_2():
    """If the ring is only cut open, B separates its neighbors."""
    assert separates(dg("A→B→C"), "A", "C", {"B"}, "d")
    assert not separates(dg("A→B→C→A"), "A", "C", {"B"}, "sigma")


def test_without_acyclicity():
    """No counterexample among the shapes, with each SCC joined both ways. The models still agree."""
    for graph in some(graph for graph in shapes() if not graph.is_acyclic):
        both_ways = DG({edge for dag in acyclifications(graph) for edge in dag.edges}, graph.vertices)
        assert not is_acyclification(both_ways, graph)
        assert independence_model(both_ways, rule="d") == independence_model(graph, rule="sigma")


def test_without_rule_sigma():
    """The d-model of the graph is larger."""
    by_dag = independence_model(VIRTUAL_EDGE_ACYCLIC, rule="d")
    assert (
        by_dag == independence_model(VIRTUAL_EDGE, rule="sigma") < independence_model(VIRTUAL_EDGE, rule="d")
    )
