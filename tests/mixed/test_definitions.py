"""Values that were worked out from the definitions. The general laws are claims of the audit."""

from itertools import combinations, permutations

import pytest

from cycexp_ref import DG, InputError, fast
from cycexp_ref.mixed.graph import DMG
from cycexp_ref.mixed.separation import is_separated, paths
from cycexp_ref.mixed.separators import minimal_adjustment_sets, minimal_separators
from cycexp_ref.mixed.transforms import acyclification, project
from tests.mixed.graphs import random_graphs


def test_a_pair_offers_three_paths():
    assert list(map(str, paths(DMG([(0, 1), (1, 0)], [(0, 1)]), 0, 1))) == ["0 → 1", "0 ← 1", "0 ↔ 1"]


@pytest.mark.parametrize("function", [is_separated, fast.is_separated])
@pytest.mark.parametrize(
    ("edges", "bidirected", "query", "d", "sigma"),
    [
        ([(2, 0)], [(0, 1)], (1, 2), True, True),
        ([(2, 0)], [(0, 1)], (1, 2, {0}), False, False),
        ([(2, 0), (0, 1)], [(0, 1)], (1, 2), False, False),
        ([(0, 2), (2, 0)], [(0, 1)], (1, 2), False, False),
        ([(0, 2), (1, 2)], [(2, 3)], (0, 1, {3}), True, True),
        ([(0, 1), (1, 2), (2, 0)], [(2, 3)], (0, 3, {1, 2}), True, False),
        ([(0, 1)], [(2, 3)], ({0, 1}, {2, 3}), True, True),
        ([(0, 1)], [(2, 3)], ({0, 2}, 3), False, False),
    ],
)
def test_separation(function, edges, bidirected, query, d, sigma):
    assert [function(DMG(edges, bidirected), *query, rule=rule) for rule in ("d", "sigma")] == [d, sigma]


@pytest.mark.parametrize("function", [is_separated, fast.is_separated, fast.open_path])
def test_bad_queries_are_named(function):
    for query, rule, message in [
        ((0, 5), "d", "not a vertex"),
        ((0, 1, 1), "d", "disjoint"),
        ((0, 1), "m", "rule"),
    ]:
        with pytest.raises(InputError, match=message):
            function(DMG(bidirected=[(0, 1)]), *query, rule=rule)


def test_a_projection_has_the_edges_that_its_paths_define():
    for graph, draw in random_graphs(150, 6):
        hidden = set(draw.sample(graph.order, draw.randint(1, 3)))
        projected = project(graph, hidden)
        assert projected.vertices == graph.vertices - hidden
        for a, b in permutations(projected.order, 2):
            through = [path for path in paths(graph, a, b) if hidden.issuperset(path.vertices[1:-1])]
            treks = [path.forward for path in through if not any(p.is_collider for p in path.passages())]
            assert ((a, b) in projected.edges) == any(map(all, treks))
            assert (b in projected.spouses(a)) == any(t[0] is not True and t[-1] is not False for t in treks)


def test_a_projection_takes_a_dg_and_keeps_other_latent_marks():
    assert project(DG([("U", "A"), ("U", "B")]), "U") == DMG(bidirected=[("A", "B")])
    assert project(DMG([(0, 1), (1, 2)], latent=[0, 1]), 1) == DMG([(0, 2)], latent=[0])


def test_acyclification_spreads_bidirected_arrowheads_too():
    graph = DMG([(0, 1), (1, 0), (2, 3), (3, 2)], [(1, 2)])
    assert acyclification(graph) == DMG(bidirected=combinations(range(4), 2))


def test_a_separator_from_which_no_single_vertex_can_go_need_not_be_minimal():
    graph = DMG([(1, 2), (2, 0), (0, 2), (3, 0)])
    assert [is_separated(graph, 1, 3, given, rule="d") for given in ({0, 2}, {0}, {2})] == [
        True,
        False,
        False,
    ]
    assert minimal_separators(graph, 1, 3, rule="d") == [set()]


def test_adjustment_sets():
    back_door = [("A", "X"), ("A", "B"), ("B", "Y"), ("X", "Y")]
    assert minimal_adjustment_sets(DMG(back_door), "X", "Y") == [{"A"}, {"B"}]
    assert minimal_adjustment_sets(DMG(back_door, latent="A"), "X", "Y") == [{"B"}]
    assert minimal_adjustment_sets(DMG([("X", "M"), ("M", "Y")], [("X", "Y")]), "X", "Y") == []
