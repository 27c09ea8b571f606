"""Example 6 (section 5.1): the graph H of the running example. The printed one is wrong.

The example gives D_X2 = {X1, X3, Y1, Y2}. But each experiment of Example 5 targets every other vertex
of each ring, which cuts the long ways round. The figure shows what single targets would find.
"""

import pytest

from cycexp_ref.claims.paper.section_5_1 import RINGS_PRINTED_H, RINGS_SYSTEM
from cycexp_ref.spec.algorithms import algorithm_1
from cycexp_ref.spec.figures import THREE_RINGS
from cycexp_ref.spec.laboratory import GraphLaboratory
from cycexp_ref.spec.skeleton import d_skeleton
from proofs_as_tests.lesson import check_claim, under

COVERS = ["example-graph-h", "example-graph-h-repaired"]


def first_stage(system):
    return algorithm_1(GraphLaboratory(THREE_RINGS, "d"), d_skeleton(THREE_RINGS), system)


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


def test_step_the_two_experiments_that_target_x2():
    reached = [under(THREE_RINGS, do).descendants("X2") for do in RINGS_SYSTEM if "X2" in do]
    assert reached == [{"X2", "X3", "Y3"}, {"X2", "X3", "Y2"}]


def test_gap_neither_reaches_x1_or_y1():
    """Y3 is reached, but is no observable neighbor of X2."""
    assert d_skeleton(THREE_RINGS)["X2"] == {"X1", "X3", "Y1", "Y2"}
    assert first_stage(RINGS_SYSTEM).children("X2") == {"X3", "Y2"}
    assert first_stage(RINGS_SYSTEM) == THREE_RINGS


def test_the_figure_is_h_for_experiments_on_single_vertices():
    assert first_stage([frozenset([x]) for x in THREE_RINGS.order]) == RINGS_PRINTED_H
