"""The fast forms on mixed graphs, against the literal ones."""

from itertools import pairwise, permutations

import pytest

from cycexp_ref import DG, InputError, fast
from cycexp_ref.fast.adjustment import adjustment_set, is_adjustment_set
from cycexp_ref.fast.separators import minimal_separator
from cycexp_ref.mixed import separators as literal
from cycexp_ref.mixed.graph import DMG
from cycexp_ref.mixed.separation import is_blocked, is_separated, paths
from cycexp_ref.spec.vertices import subsets
from tests.mixed.graphs import random_graphs, small_graphs


def pairs():
    for graph in small_graphs(step=97):
        yield from ((graph, x, y) for x, y in permutations(graph.order, 2))
    for graph, draw in random_graphs(120, 6):
        x, y, *rest = draw.sample(graph.order, 6)
        yield DMG(graph.edges, graph.bidirected, graph.vertices, latent=rest[: draw.randint(0, 1)]), x, y


@pytest.mark.parametrize("rule", ["d", "sigma"])
def test_separation_and_minimal_separators(rule):
    for graph, x, y in pairs():
        for given in subsets(graph.vertices - {x, y}):
            first = next(
                (path for path in paths(graph, x, y) if not is_blocked(graph, path, given, rule)), None
            )
            assert fast.open_path(graph, x, y, given, rule=rule) == first
            assert fast.is_separated(graph, x, y, given, rule=rule) == (first is None)
        every = literal.minimal_separators(graph, x, y, rule=rule)
        for allowed in None, set(graph.order[1:]):
            within = [found for found in every if allowed is None or found <= allowed]
            assert minimal_separator(graph, x, y, rule=rule, allowed=allowed) in (within or [None])


def test_adjustment():
    for graph, x, y in pairs():
        for given in subsets(graph.vertices - {x, y}):
            assert is_adjustment_set(graph, x, y, given, rule="d") == literal.is_adjustment_set(
                graph, x, y, given
            )
        assert adjustment_set(graph, x, y, rule="d") in (
            literal.minimal_adjustment_sets(graph, x, y) or [None]
        )


def test_a_separator_of_sets():
    for graph, _ in random_graphs(100, 7):
        serving = [z for z in subsets({3, 4, 5, 6}) if is_separated(graph, {0, 1}, 2, z, rule="d")]
        minimal = [z for z in serving if not any(other < z for other in serving)]
        assert minimal_separator(graph, {0, 1}, 2, rule="d") in (minimal or [None])


def test_a_latent_vertex_is_not_used_even_if_it_is_allowed():
    graph = DMG([("U", "X"), ("U", "Y")], latent="U")
    assert minimal_separator(graph, "X", "Y", rule="d", allowed="U") is None
    assert adjustment_set(graph, "X", "Y", rule="d", allowed="U") is None
    assert adjustment_set(graph.directed, "X", "Y", rule="d") == {"U"}
    assert adjustment_set(graph.directed, "X", "Y", rule="d", allowed=()) is None


def test_vertices_that_are_collections_are_not_unpacked():
    a, b, c = frozenset("ab"), ("a", "b"), frozenset([frozenset("ab")])
    graph = DMG([(b, a), (b, c)], [("a", a)], "b")
    assert minimal_separator(graph, a, c, rule="d") == adjustment_set(graph, a, c, rule="d") == {b}
    assert fast.is_separated(graph, a, c, b, rule="d") and is_adjustment_set(graph, a, c, b, rule="d")


def test_a_long_graph_needs_no_recursion():
    n = 5_000
    graph = DMG([(v, n) for v in range(1, n)], pairwise(range(n)))
    assert minimal_separator(graph, 0, n, rule="sigma") == set(range(1, n))
    assert adjustment_set(DG(pairwise(range(n))), 1, n - 1, rule="d") == set()


@pytest.mark.parametrize(
    ("query", "message"),
    [(({0, 1}, 2, ()), "one treatment"), ((0, 0, ()), "disjoint"), ((0, 2, 0), "disjoint")],
)
def test_a_bad_adjustment_query_is_named(query, message):
    with pytest.raises(InputError, match=message):
        is_adjustment_set(DG([(0, 1), (1, 2)]), *query, rule="d")
