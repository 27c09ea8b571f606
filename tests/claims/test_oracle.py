from hypothesis import example, given

from cycexp_ref import strategies
from cycexp_ref.claims.oracle import learning
from cycexp_ref.spec.algorithms import learn
from cycexp_ref.spec.figures import VIRTUAL_EDGE
from cycexp_ref.spec.laboratory import GraphLaboratory, Recorder


@given(strategies.graphs(max_vertices=5))
@example(VIRTUAL_EDGE)
def test_a_run_is_shared_between_the_rules_only_if_it_is_the_same(graph):
    for rule in ("d", "sigma"):
        lab = Recorder(GraphLaboratory(graph, rule))
        assert learning(learn, graph, rule) == (learn(lab), lab.experiments)


def test_a_single_answer_that_differs_ends_the_sharing():
    def ask(lab):
        return lab.independent("Y", "X2", frozenset(["X1", "X4"]), frozenset())

    assert [learning(ask, VIRTUAL_EDGE, rule)[0] for rule in ("d", "sigma")] == [True, False]
