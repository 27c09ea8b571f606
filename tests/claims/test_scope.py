import numpy as np

from cycexp_ref import DG
from cycexp_ref.bulk.census import circuit_of, code_of, possible_edges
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
