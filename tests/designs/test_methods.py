from collections import Counter
from itertools import combinations, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cycexp_ref import DG, InputError, design, read_graph, strategies
from cycexp_ref.bulk.census import graph_of, representatives
from cycexp_ref.designs.lean import learn_lean, sperner_size
from cycexp_ref.spec import equivalence, figures
from cycexp_ref.spec.graph import all_graphs
from cycexp_ref.spec.laboratory import GraphLaboratory
from cycexp_ref.spec.vertices import subsets

rules = st.sampled_from(["d", "sigma"])
SHAPES = [graph_of(code, "ABCD") for code in representatives(4).tolist()]


@pytest.mark.parametrize("method", ["paper", "lean"])
@given(
    graph=strategies.graphs(min_vertices=0, max_vertices=25), rule=rules, slack=st.none() | st.integers(0, 4)
)
def test_learners_recover_the_graph_with_distinct_experiments(method, graph, rule, slack):
    max_size = None if slack is None else max(graph.largest_scc - 1, 1) + slack
    result = design(graph, rule=rule, max_size=max_size, method=method)
    assert result.learned == graph
    assert len(set(result.experiments)) == len(result.experiments)
    assert all(0 < len(do) <= (max_size or len(graph.vertices)) for do in result.experiments)


@pytest.mark.parametrize("rule", ["d", "sigma"])
def test_lean_recovers_against_the_literal_laboratory_and_stands_between_the_others(rule):
    for graph in SHAPES:
        assert learn_lean(GraphLaboratory(graph, rule)).learned == graph
        counts = [len(design(graph, rule=rule, method=m).experiments) for m in ("optimal", "lean", "paper")]
        assert counts == sorted(counts)


def test_sperner_sizes():
    # C(m, ⌊m/2⌋) is 1, 1, 2, 3, 6, 10, 20, 35, 70.
    assert [sperner_size(colors) for colors in (1, 2, 3, 4, 6, 7, 20, 21, 70, 71)] == [
        0,
        2,
        3,
        4,
        4,
        5,
        6,
        7,
        8,
        9,
    ]


def test_lean_can_go_below_the_papers_size_limit():
    ring = DG(pairwise([*range(10), 0]))
    assert design(ring, rule="d", max_size=1, method="lean").learned == ring
    with pytest.raises(InputError, match="size 9"):
        design(ring, rule="d", max_size=1)


@pytest.mark.parametrize("method", ["paper", "lean", "optimal"])
def test_a_limit_that_is_too_small_names_the_size_needed(method):
    with pytest.raises(InputError, match="of size 2"):
        design(figures.TRIANGLE, rule="d", max_size=1, method=method)


def test_optimal_counts_on_four_vertices():
    counts = Counter(len(design(graph, rule="d", method="optimal").experiments) for graph in SHAPES)
    assert [counts[size] for size in range(5)] == [6, 45, 122, 41, 4]


@pytest.mark.parametrize("max_size", [None, 1])
def test_optimal_equals_a_literal_search_on_three_vertices(max_size):
    allowed = [do for do in subsets("ABC") if do and len(do) <= (max_size or 3)]
    for graph in (graph_of(code, "ABC") for code in representatives(3).tolist()):
        collections = (some for size in range(len(allowed) + 1) for some in combinations(allowed, size))
        best = next(
            (c for c in collections if equivalence.is_identified(graph, [(), *c], rule="sigma")), None
        )
        if best is None:
            with pytest.raises(InputError, match="too small"):
                design(graph, rule="sigma", max_size=max_size, method="optimal")
        else:
            assert len(design(graph, rule="sigma", max_size=max_size, method="optimal").experiments) == len(
                best
            )


def test_vertices_can_be_sets_and_tuples():
    names = [frozenset(), frozenset([1]), (1, 2), 1]
    for shape in list(all_graphs(range(4)))[::500]:
        graph = DG([(names[x], names[y]) for x, y in shape.edges], names)
        assert all(design(graph, rule="d", method=method).learned == graph for method in ("paper", "lean"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"max_size": 0}, "size 1"),
        ({"max_size": 1.5}, "whole number"),
        ({"method": "best"}, "'best'"),
        ({"method": "optimal"}, "up to 5 vertices"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(InputError, match=message):
        design(figures.YEAST, rule="d", **arguments)


@pytest.mark.parametrize(
    ("name", "most_by_d", "most_by_sigma"),
    [("dream4_size100_3.tsv", 8, 14), ("tcell_2007.sif", 10, 15), ("dendritic_ginsim.dot", 10, 13)],
)
def test_lean_on_real_networks(networks, name, most_by_d, most_by_sigma):
    graph = read_graph(networks / name)
    for rule, most in (("d", most_by_d), ("sigma", most_by_sigma)):
        result = design(graph, rule=rule, method="lean")
        assert result.learned == graph
        assert 0 < len(result.experiments) <= most
