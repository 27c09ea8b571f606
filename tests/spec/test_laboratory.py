"""A graph as a laboratory, and the record of what a learner asks."""

import pytest

from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.laboratory import GraphLaboratory, Recorder
from tests.spec.small import dg, sets, undirected

NOTHING, A, B, C = sets("- A B C")


def test_independence_is_separation_under_the_experiment():
    lab = GraphLaboratory(dg("AB BC"), "d")
    assert lab.vertices == ("A", "B", "C")
    assert not lab.independent("A", "C", given=NOTHING, do=NOTHING)
    assert lab.independent("A", "C", given=B, do=NOTHING)
    assert lab.independent("A", "B", given=NOTHING, do=B)
    assert not lab.independent("B", "C", given=NOTHING, do=B)


@pytest.mark.parametrize(("rule", "joined", "independent"), [("d", "", True), ("sigma", "AD", False)])
def test_the_rule_reaches_every_answer(rule, joined, independent):
    lab = Recorder(GraphLaboratory(dg("AB BC CA DC"), rule))
    assert lab.vertices == tuple("ABCD")
    assert lab.observable_skeleton() == undirected(f"AB BC CA DC DB {joined}")
    assert lab.independent("A", "D", B | C, NOTHING) == independent


def test_a_misspelled_rule_is_not_taken_for_sigma():
    with pytest.raises(InputError, match="not 'D'"):
        GraphLaboratory(dg("AB"), "D").independent("A", "B", NOTHING, NOTHING)


def test_stages_list_what_is_new_and_leave_out_observation():
    lab = Recorder(GraphLaboratory(dg("AB BC"), "d"))
    for stage in ("B - A B", "A C", "-"):
        lab.perform(sets(stage))
    assert lab.stages == [[B, A], [C], []]
    assert lab.experiments == [B, A, C]


def test_an_experiment_counts_even_if_it_was_never_ordered():
    lab = Recorder(GraphLaboratory(dg("AB"), "d"))
    lab.independent("A", "B", NOTHING, NOTHING)
    lab.independent("A", "B", NOTHING, A)
    assert (lab.experiments, lab.stages, lab.answers) == ([A], [], [])


def test_orders_and_questions_are_passed_on():
    inner = Recorder(GraphLaboratory(dg("AB BC"), "d"), keep_answers=True)
    outer = Recorder(inner)
    outer.perform([A])
    assert outer.independent("A", "C", B, A)
    assert not outer.independent("B", "A", NOTHING, A)
    assert inner.stages == [[A]]
    assert inner.answers == [("A", "C", B, A, True), ("B", "A", NOTHING, A, False)]


def test_keep_answers_is_a_keyword():
    with pytest.raises(TypeError):
        Recorder(GraphLaboratory(dg("AB"), "d"), True)
