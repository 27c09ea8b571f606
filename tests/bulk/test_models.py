from itertools import pairwise
from math import comb

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cycexp_ref import (
    DG,
    InputError,
    are_equivalent,
    equivalence_class,
    fast,
    independence_model,
    is_identified,
    strategies,
)
from cycexp_ref.bulk.census import code_of
from cycexp_ref.bulk.classes import are_identified
from cycexp_ref.fast.equivalence import difference
from cycexp_ref.fast.identification import twin
from cycexp_ref.spec import equivalence, figures, separation
from cycexp_ref.spec.graph import all_graphs
from cycexp_ref.spec.vertices import subsets

rules = st.sampled_from(["d", "sigma"])


@given(strategies.graphs(min_vertices=0, max_vertices=6), rules)
def test_models_equal_the_literal_ones(graph, rule):
    assert independence_model(graph, rule=rule) == separation.independence_model(graph, rule=rule)


@given(strategies.graphs(min_vertices=2, max_vertices=5), rules, st.data())
def test_witnesses_are_true_and_as_small_as_the_literal_ones(graph, rule, data):
    _, x, y, _ = data.draw(strategies.queries(graph))
    other = DG(graph.edges ^ {(x, y)}, graph.vertices)
    experiments = data.draw(strategies.experiments(graph, max_experiments=3))
    found = difference(graph, other, rule=rule, experiments=experiments)
    expected = equivalence.difference(graph, other, rule=rule, experiments=experiments)
    assert (found is None) == (expected is None)
    if found:
        assert (found.do, len(found.given)) == (expected.do, len(expected.given))
        answers = [
            separation.is_separated(g.intervene(*found.do), found.x, found.y, found.given, rule=rule)
            for g in (graph, other)
        ]
        assert answers == [found.separated_in_first, not found.separated_in_first]


@pytest.mark.parametrize("rule", ["d", "sigma"])
@pytest.mark.parametrize("experiments", [[], [()], ["A"], [(), "A", "B"], ["A", "B", "C"], [("A", "B"), "C"]])
def test_classes_equal_the_literal_ones_on_three_vertices(rule, experiments):
    graphs = list(all_graphs("ABC"))
    expected = [set(equivalence.equivalence_class(g, rule=rule, experiments=experiments)) for g in graphs]
    assert [set(equivalence_class(g, rule=rule, experiments=experiments)) for g in graphs] == expected
    alone = [len(members) == 1 for members in expected]
    assert [is_identified(g, experiments, rule=rule) for g in graphs] == alone
    # Asked one at a time, each graph must still meet the rivals that were not asked about.
    listed = [frozenset(do) for do in experiments]
    assert are_identified(graphs[0].order, [code_of(g) for g in graphs], listed, rule) == alone
    assert [are_identified(g.order, [code_of(g)], listed, rule)[0] for g in graphs] == alone


@settings(max_examples=25)
@given(strategies.graphs(min_vertices=4, max_vertices=5), rules, st.data())
def test_a_twin_is_literally_equivalent(graph, rule, data):
    experiments = data.draw(strategies.experiments(graph))
    other = twin(graph, experiments, rule=rule)
    assert [other is None] == are_identified(graph.order, [code_of(graph)], experiments, rule)
    if other is not None:
        assert other != graph and equivalence.are_equivalent(graph, other, rule=rule, experiments=experiments)
    assert is_identified(graph, list(subsets(graph.order)), rule=rule)


def test_the_count_behind_more_than_1000():
    # A graph has no σ-separation if its SCCs stand in a row, each vertex pointing into every later SCC.
    strongly_connected = [None, 1, 1, 18, 1606, 565080]  # OEIS A003030
    counts = [1]
    for n in range(1, 6):
        counts.append(
            sum(
                comb(n, k) * strongly_connected[k] * (2**k - 1) ** (n - k) * counts[n - k]
                for k in range(1, n + 1)
            )
        )
    by_d = set(equivalence_class(figures.VIRTUAL_EDGE, rule="d"))
    assert all(equivalence.are_equivalent(figures.VIRTUAL_EDGE, other, rule="d") for other in by_d)
    in_both = [other for other in by_d if not separation.independence_model(other, rule="sigma")]
    assert counts[5] - len(in_both) == 733_780


@pytest.mark.parametrize("n", [0, 1])
def test_trivial_graphs_are_identified(n):
    graph = DG(vertices=range(n))
    assert is_identified(graph, [], rule="d")
    assert list(equivalence_class(graph, rule="sigma")) == [graph]


def test_limits_are_named_at_once():
    chain, back = DG(pairwise(range(40))), DG((y, x) for x, y in pairwise(range(40)))
    with pytest.raises(InputError, match="up to 16 vertices"):
        independence_model(chain, rule="d")
    assert are_equivalent(chain, back, rule="d")


def test_bad_input():
    graph = DG([("A", "B")])
    with pytest.raises(InputError, match="same vertices"):
        are_equivalent(graph, DG([("A", "C")]), rule="d")
    with pytest.raises(InputError, match="'D'"):
        are_equivalent(graph, graph, rule="D")
    with pytest.raises(InputError, match="'Q' is not a vertex"):
        is_identified(graph, ["Q"], rule="d")


@pytest.mark.parametrize("isolated", [["C"], ["C", "D", "E"]])
def test_observation_is_not_the_vertex_that_is_an_empty_set(isolated):
    pytest.importorskip("pysat")
    assert is_identified(DG([("A", frozenset()), ("B", frozenset())], isolated), [()], rule="d")


@pytest.mark.parametrize("form", [list, tuple, np.array])
def test_a_boolean_mask_is_refused_on_the_fast_path_too(form):
    graph = DG([(2, 1), (1, 3), (0, 3)])
    assert not fast.is_separated(graph, 2, 3, [0], rule="d")
    with pytest.raises(InputError, match="Boolean mask"):
        fast.is_separated(graph, 2, 3, form([True, False, False, False]), rule="d")
