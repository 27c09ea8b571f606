from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cycexp_ref import DG, strategies
from cycexp_ref.bulk import census
from cycexp_ref.bulk.table_laboratory import TableLaboratory
from cycexp_ref.spec.graph import all_graphs
from cycexp_ref.spec.laboratory import GraphLaboratory
from cycexp_ref.spec.vertices import subsets


@pytest.mark.parametrize(("n", "count"), [(1, 1), (2, 3), (3, 16), (4, 218), (5, 9608), (6, 1_540_944)])
def test_graphs_up_to_isomorphism(n, count):
    assert len(census.representatives(n)) == count  # OEIS A000273


def test_relabeling_the_representatives_gives_every_graph():
    found = {
        DG([(to[x], to[y]) for x, y in census.graph_of(code, range(4)).edges], range(4))
        for code in census.representatives(4).tolist()
        for to in permutations(range(4))
    }
    assert found == set(all_graphs(range(4)))


@pytest.mark.parametrize(("n", "count"), [(2, 2), (3, 11), (4, 185), (5, 8782)])
def test_sigma_classes_are_as_many_as_those_of_dags(n, count):
    assert len(census.model_table(n, "sigma").models) == count  # OEIS A007984


@pytest.mark.parametrize(("n", "count"), [(2, 2), (3, 11), (4, 194)])
def test_d_classes(n, count):
    assert len(census.model_table(n, "d").models) == count


def test_d_classes_on_five_vertices_by_enumerating_paths():
    circuit = census.circuit_of_all(5)
    answers = [
        circuit.separated_by_paths(x, y, [circuit.algebra.constant(v in z) for v in range(5)], "d")
        for x, y, z in census.model_table(5, "d").queries
    ]
    halves = [
        sum(census.unpack(answer, 1 << 20).astype("int64") << k for k, answer in enumerate(half)).tolist()
        for half in (answers[:40], answers[40:])
    ]
    models = {low | high << 40 for low, high in zip(*halves, strict=True)}
    assert models == set(census.model_table(5, "d").models)
    assert len(models) == 9839


@given(strategies.graphs(max_vertices=6))
def test_codes_round_trip(graph):
    assert census.graph_of(census.code_of(graph), graph.order) == graph


@given(strategies.graphs(min_vertices=2, max_vertices=5), st.sampled_from(["d", "sigma"]), st.data())
def test_the_table_laboratory_answers_as_the_literal_one(graph, rule, data):
    table, literal = TableLaboratory(graph, rule), GraphLaboratory(graph, rule)
    assert table.observable_skeleton() == literal.observable_skeleton()
    _, x, y, subset = data.draw(strategies.queries(graph))
    for do in subsets(graph.order):
        assert table.independent(x, y, subset, do) == literal.independent(x, y, subset, do)
