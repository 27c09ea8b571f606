"""Proposition 36 and Example 7 (section 5.2): ζ experiments single out each vertex within its SCC.

The SCCs are disjoint, so one experiment can serve the i-th vertex of all of them at once.
"""

from itertools import combinations

import pytest

from cycexp_ref.spec.systems import is_lifted_system, lifted_system
from cycexp_ref.spec.vertices import OBSERVATION, in_order, subsets
from proofs_as_tests.lesson import NOTHING, check_claim, partitions, sets, some

COVERS = ["lifted-system", "example-lifted-system"]


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


def test_step_experiment_i_meets_an_scc_in_all_but_its_ith_vertex():
    for sccs in some(partitions(8)):
        system = lifted_system(sccs)
        for scc in sccs:
            assert all(system[i] & scc == scc - {x} for i, x in enumerate(in_order(scc)))


def test_step_there_are_zeta_of_them():
    """For a DAG the only one is observation."""
    for sccs in partitions(8):
        assert len(set(lifted_system(sccs))) == max(map(len, sccs))
    assert lifted_system(sets("A", "B")) == [OBSERVATION]


def test_no_smaller_system_exists():
    for sccs in partitions(4):
        every = list(subsets(NOTHING.union(*sccs)))
        for fewer in some(combinations(every, max(map(len, sccs)) - 1)):
            assert not is_lifted_system(fewer, sccs)


def test_without_disjoint_sccs():
    """If the sets could overlap, serving one would target the vertex that another must spare."""
    overlapping = sets("AB", "BC")
    assert not is_lifted_system(lifted_system(overlapping), overlapping)
