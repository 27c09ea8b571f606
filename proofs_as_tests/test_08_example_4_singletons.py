"""Section 3.2 and Example 4: experiments on single vertices identify a DAG, but not every graph.

Under do(X) no edge enters X, so a real edge at X points to a child. With cycles a virtual edge can
stand where a real one might be.
"""

import pytest

from cycexp_ref import is_identified
from cycexp_ref.spec.equivalence import are_equivalent
from cycexp_ref.spec.figures import TRIANGLE
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.skeleton import is_separable, is_virtual_edge, observable_skeleton
from cycexp_ref.spec.vertices import in_order
from proofs_as_tests.lesson import both_rules, check_claim, dags, dg, sets, some, under

COVERS = ["singletons-identify-dags", "example-singletons"]

SINGLETONS = sets("", "X", "Y", "Z")


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


@both_rules
def test_step_in_a_dag_the_observable_neighbors_of_a_target_are_its_children(rule):
    for dag in some(dags()):
        assert all(observable_skeleton(dag.intervene(x), rule)[x] == dag.children(x) for x in dag.order)


def test_step_in_the_triangle_a_virtual_edge_stands_in_for_a_missing_one():
    """Only do(X) leaves X and Y apart once X → Y is gone. Then Z is their common child, and points to Y."""
    for x, y in in_order(TRIANGLE.edges):
        twin = DG(TRIANGLE.edges - {(x, y)})
        assert [do for do in SINGLETONS if y not in under(twin, do).neighbors(x)] == [{x}]
        assert is_virtual_edge(twin.intervene(x), x, y)


@both_rules
def test_without_acyclicity(rule):
    """Y is no child of X, and still nothing separates them under do(X)."""
    assert not is_separable(dg("X→Z⇄Y").intervene("X"), "X", "Y", rule)
    assert not is_identified(TRIANGLE, SINGLETONS, rule=rule)


@both_rules
def test_without_an_experiment_on_every_vertex(rule):
    assert are_equivalent(dg("X→Y"), dg("X⇄Y"), rule=rule, experiments=sets("", "X"))


@both_rules
def test_without_the_limit_of_one_target(rule):
    assert is_identified(TRIANGLE, sets("XY", "XZ", "YZ"), rule=rule)
