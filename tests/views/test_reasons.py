import random
from itertools import pairwise, permutations

import pytest

from cycexp_ref import DG
from cycexp_ref.mixed import separation as mixed
from cycexp_ref.spec.figures import chains
from cycexp_ref.spec.separation import blocks, is_blocked, paths, separates
from cycexp_ref.views.reasons import explain
from tests.mixed.graphs import random_graphs


def queries(count):
    draw = random.Random(0)
    for _ in range(count):
        n = draw.randint(2, 5)
        density = draw.choice([0.25, 0.4, 0.7])
        graph = DG([edge for edge in permutations(range(n), 2) if draw.random() < density], range(n))
        x, y, *rest = draw.sample(range(n), n)
        given = frozenset(vertex for vertex in rest if draw.random() < 0.6)
        yield graph, x, y, given, frozenset(draw.sample(range(n), draw.choice([0, 0, 1])))


@pytest.mark.parametrize("rule", ["d", "sigma"])
def test_paths_and_reasons_are_those_of_the_spec(rule):
    disputes = routes = 0
    for original, x, y, given, do in queries(700):
        found = explain(original, x, y, given, rule=rule, do=do)
        graph = original.intervene(*do)
        assert found.complete
        assert sorted(path.path for path in found.paths) == sorted(paths(graph, x, y))
        assert found.separated == separates(graph, x, y, given, rule)
        assert bool(found.disputed) == (
            separates(graph, x, y, given, "d") != separates(graph, x, y, given, "sigma")
        )
        disputes += bool(found.disputed)
        for reason in (reason for path in found.paths for reason in path.reasons):
            assert reason.blocks(rule) == blocks(graph, reason.passage, given, rule)
            if reason.route:
                assert reason.route[0] == reason.passage.vertex and reason.route[-1] in given
                assert set(pairwise(reason.route)) <= graph.edges
                routes += len(reason.route) > 1
    assert disputes and routes


@pytest.mark.parametrize("rule", ["d", "sigma"])
def test_a_short_list_says_so_and_keeps_an_open_path(rule):
    for graph, x, y, given, _ in queries(200):
        found = explain(graph, x, y, given, rule=rule, max_paths=2)
        everything = list(paths(graph, x, y))
        assert found.complete == (len(everything) <= 2)
        assert {path.path for path in found.paths} <= set(everything)
        assert found.separated == all(is_blocked(graph, path.path, given, rule) for path in found.paths)


@pytest.mark.parametrize("rule", ["d", "sigma"])
def test_between_sets_of_a_mixed_graph_the_paths_are_those_that_meet_each_set_once(rule):
    for graph, draw in random_graphs(150, 5):
        order = draw.sample(graph.order, 5)
        xs, ys, given = set(order[: draw.randint(1, 2)]), set(order[draw.randint(3, 4) :]), {order[2]}
        found = explain(graph, xs, ys, given, rule=rule, max_paths=1000)
        every = (path for x in xs for y in ys for path in mixed.paths(graph, x, y))
        proper = {path for path in every if (xs | ys).isdisjoint(path.vertices[1:-1])}
        assert found.complete and len(found.paths) == len(proper)
        assert {path.path: bool(path.blocker(rule)) for path in found.paths} == {
            path: mixed.is_blocked(graph, path, given, rule) for path in proper
        }
        assert found.separated == mixed.is_separated(graph, xs, ys, given, rule=rule)


def test_an_open_path_is_listed_however_many_shorter_ones_are_blocked():
    graph = DG([("A", "B"), ("B", "C"), ("C", "D"), *((end, i) for i in range(30) for end in "AD")])
    found = explain(graph, "A", "D", rule="d")
    assert [str(path.path) for path in found.paths if not path.blocker("d")] == ["A → B → C → D"]


def test_a_dense_graph_gets_its_shortest_paths():
    found = explain(DG(permutations(range(15), 2)), 0, 1, rule="d")
    assert not found.complete
    assert [len(path.path.forward) for path in found.paths] == [1, 1] + [2] * 8


def test_a_dense_dead_end_costs_nothing():
    graph = DG([*permutations(range(30), 2), ("A", 0), (0, "B")])
    found = explain(graph, "A", "B", rule="sigma")
    assert found.complete and [path.path.vertices for path in found.paths] == [("A", 0, "B")]


def test_a_long_path_is_the_whole_list_only_if_there_is_no_way_round():
    line = list(pairwise(range(3000)))
    assert explain(DG(line), 0, 2999, rule="d").complete
    assert not explain(DG([*line, (5, 7)]), 0, 2999, rule="d").complete


def test_the_route_from_a_collider_is_a_shortest_one():
    found = explain(chains("A C D E F", "B C F"), "A", "B", frozenset("F"), rule="d")
    assert found.paths[0].reasons[0].route == ("C", "F")
