"""Each part of the circuit, held equal to the spec."""

from itertools import combinations, permutations

import numpy as np
import pytest
from hypothesis import given

from cycexp_ref import strategies
from cycexp_ref.bulk import census
from cycexp_ref.bulk.algebra import BitVectors
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.spec.separation import independence_model, separates
from cycexp_ref.spec.skeleton import d_skeleton, sigma_skeleton
from cycexp_ref.spec.vertices import subsets

GRAPHS = [census.graph_of(code, range(4)) for code in range(4096)]
both_rules = pytest.mark.parametrize("rule", ["d", "sigma"])


def vector(truths):
    return sum(1 << position for position, truth in enumerate(truths) if truth)


def members(circuit, subset):
    return [circuit.algebra.constant(vertex in subset) for vertex in circuit.vertices]


def test_structure_on_all_graphs_of_four_vertices():
    circuit = census.circuit_of_all(4)
    assert circuit.is_acyclic == vector(g.is_acyclic for g in GRAPHS)
    assert circuit.is_acyclic.bit_count() == 543  # OEIS A003024
    skeletons = {"d": [d_skeleton(g) for g in GRAPHS], "sigma": [sigma_skeleton(g) for g in GRAPHS]}
    cut = circuit.intervene(members(circuit, {1, 2}))
    cut_graphs = [g.intervene(1, 2) for g in GRAPHS]
    for x, y in permutations(range(4), 2):
        assert circuit.reaches[x][y] == vector(y in g.descendants(x) for g in GRAPHS)
        assert circuit.same_scc[x][y] == vector(y in g.scc(x) for g in GRAPHS)
        assert cut.edge[x][y] == vector((x, y) in g.edges for g in cut_graphs)
        for rule, expected in skeletons.items():
            assert circuit.observable_skeleton(rule)[x][y] == vector(y in each[x] for each in expected)


@both_rules
def test_separation_on_all_graphs_of_four_vertices(rule):
    circuit = census.circuit_of(4, np.arange(4096))
    models = [independence_model(g, rule=rule) for g in GRAPHS]
    for x, y in permutations(range(4), 2):
        for subset in subsets({0, 1, 2, 3} - {x, y}):
            expected = vector((x, y, subset) in model for model in models)
            assert circuit.separations(members(circuit, subset), rule)[x][y] == expected
            assert circuit.separated_by_paths(x, y, members(circuit, subset), rule) == expected


@both_rules
@given(query=strategies.queries(strategies.graphs(min_vertices=5, max_vertices=7)))
def test_separation_on_larger_graphs(rule, query):
    graph, x, y, subset = query
    circuit = Circuit.of(BitVectors(1), graph)
    expected = separates(graph, x, y, subset, rule)
    assert circuit.separations(members(circuit, subset), rule)[x][y] == expected
    assert circuit.separated_by_paths(x, y, members(circuit, subset), rule) == expected


@both_rules
def test_the_table_lists_the_models(rule):
    table = census.model_table(4, rule)
    assert len(table.queries) == len(list(combinations(range(4), 2))) * 4
    for graph, number in zip(GRAPHS, table.ids, strict=True):
        listed = {
            (x, y, frozenset(z)) for k, (x, y, z) in enumerate(table.queries) if table.models[number] >> k & 1
        }
        assert listed == {(x, y, z) for x, y, z in independence_model(graph, rule=rule) if x < y}
