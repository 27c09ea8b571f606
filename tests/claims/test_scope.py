import numpy as np
import pytest

from cycexp_ref import DG
from cycexp_ref.audit.checks import run_circuit
from cycexp_ref.audit.guards import Distorted
from cycexp_ref.bulk.algebra import positions
from cycexp_ref.bulk.census import (
    _relabelings,
    circuit_of,
    circuit_of_all,
    code_of,
    possible_edges,
    representatives,
)
from cycexp_ref.claims.catalog import CLAIMS
from cycexp_ref.claims.circuits import Enumeration
from cycexp_ref.claims.paper.section_3 import acyclified
from cycexp_ref.spec.acyclification import acyclifications


def test_the_orders_give_every_acyclification_of_a_lone_graph():
    # Members of an SCC keep their own children, so no order can stand for another.
    graph = DG([(0, 1), (1, 2), (2, 0), (0, 3)])
    circuit = circuit_of(4, np.array([code_of(graph)]))
    dags = [acyclified(circuit, before) for before in Enumeration(circuit).orders()]
    found = {DG((x, y) for x, y in possible_edges(4) if dag.edge[x][y]) for dag in dags}
    assert found == set(acyclifications(graph)) and len(found) == 6


@pytest.mark.parametrize(
    "name", [id for id, each in CLAIMS.items() if each.circuit and id != "acyclification"]
)
def test_relabeling_loses_no_case_and_no_failure(name):
    """With separation distorted, the first set of each size finds the failures of all, up to isomorphism."""
    honest = circuit_of_all(4)
    graphs = Distorted(honest.algebra, 4, lambda x, y: honest.edge[x][y])
    shapes = sum(1 << code for code in representatives(4).tolist())
    for rule in CLAIMS[name].rules:
        cases, failing = run_circuit(CLAIMS[name], graphs, rule)
        fewer_cases, fewer = run_circuit(CLAIMS[name], graphs, rule, all_labeled=True)
        least = set(_relabelings(4, np.array(positions(fewer))).min(axis=0).tolist())
        assert fewer_cases == cases and least == set(positions(failing & shapes))
