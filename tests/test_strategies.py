from random import Random

import networkx as nx
import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from cycexp_ref import DG, InputError, fast
from cycexp_ref.spec.graph import all_graphs
from cycexp_ref.strategies import dags, experiments, graphs, graphs_with_sccs, mixed_graphs, queries


def sample(strategy, count):
    drawn = []

    @settings(max_examples=count)
    @given(strategy)
    def draw(value):
        drawn.append(value)

    draw()
    return drawn


def smallest(strategy, predicate):
    shrinking = settings(max_examples=500, phases=[Phase.generate, Phase.shrink])
    return find(strategy, predicate, settings=shrinking, random=Random(0))


def digraph(graph):
    made = nx.DiGraph(list(graph.edges))
    made.add_nodes_from(graph.vertices)
    return made


def rules_differ(query):
    return fast.is_separated(*query, rule="d") != fast.is_separated(*query, rule="sigma")


def is_blocked_by_given(query):
    return fast.is_separated(*query, rule="sigma") and not fast.is_separated(*query[:3], rule="d")


def opens_a_collider_from_afar(query):
    path = fast.open_path(*query, rule="d")
    near = query.given.union(*map(query.graph.parents, query.given))
    return bool(path) and any(p.is_collider and p.vertex not in near for p in path.passages())


def test_the_mix_holds_every_kind_of_case():
    drawn = sample(queries(graphs(min_vertices=4, max_vertices=20)), 200)
    least_shares = [
        (0.3, lambda q: fast.is_separated(*q, rule="sigma")),
        (0.3, lambda q: not fast.is_separated(*q, rule="d")),
        (0.1, is_blocked_by_given),
        (0.04, rules_differ),
        (0.02, opens_a_collider_from_afar),
        (0.15, lambda q: q.graph.is_acyclic),
        (0.15, lambda q: sum(len(scc) > 1 for scc in q.graph.sccs) > 1),
        (0.15, lambda q: q.graph.largest_scc > 4),
        (0.02, lambda q: len(q.graph.edges) > 3 * len(q.graph.vertices)),
        (0.7, lambda q: len(q.graph.sccs) > 1),
        (0.9, lambda q: bool(q.graph.edges)),
    ]
    shares = [sum(map(kind, drawn)) / len(drawn) for _, kind in least_shares]
    assert all(share >= least for share, (least, _) in zip(shares, least_shares, strict=True)), shares
    assert len({query.graph for query in drawn}) >= 80
    for graph, x, y, conditions in drawn:
        assert graph.vertices == set(range(len(graph.vertices))) and 4 <= len(graph.vertices) <= 20
        assert x != y and {x, y} <= graph.vertices and conditions <= graph.vertices - {x, y}


def test_a_query_shrinks_with_its_graph():
    """The rules first differ on four vertices, with four edges and two conditions."""
    query = smallest(queries(graphs(min_vertices=2, max_vertices=12)), rules_differ)
    assert (len(query.graph.vertices), len(query.graph.edges), len(query.given)) == (4, 4, 2)


def test_cycles_shrink_to_the_least_size_allowed():
    graph = smallest(graphs(min_vertices=9, max_vertices=12), lambda g: not g.is_acyclic)
    assert (len(graph.vertices), len(graph.edges)) == (9, 2)


@settings(max_examples=30)
@given(dags(min_vertices=0, max_vertices=12))
def test_dags_are_acyclic(graph):
    assert nx.is_directed_acyclic_graph(digraph(graph))


@pytest.mark.parametrize("sizes", [[], [1], [3, 1, 2], [5, 5]])
def test_sccs_have_the_sizes_asked_for(sizes):
    for graph in sample(graphs_with_sccs(sizes), 15):
        assert sorted(map(len, nx.strongly_connected_components(digraph(graph)))) == sorted(sizes)


def test_every_graph_on_two_vertices_comes_out():
    assert set(sample(graphs(min_vertices=2, max_vertices=2), 60)) == set(all_graphs(range(2)))


@settings(max_examples=25)
@given(st.data())
def test_queries_and_experiments_keep_a_graphs_names(data):
    graph = DG([("A", "B"), ("C", "B")], vertices=[("t", 1)])
    query = data.draw(queries(graph))
    assert query.graph == graph and len({query.x, query.y} | query.given) == 2 + len(query.given)
    assert {query.x, query.y} | query.given <= graph.vertices
    drawn = data.draw(experiments(graph, max_size=2, max_experiments=3))
    assert len(set(drawn)) == len(drawn) <= 3
    assert all(len(do) <= 2 and do <= graph.vertices for do in drawn)


@pytest.mark.parametrize(
    "request_",
    [
        lambda: graphs(min_vertices=5, max_vertices=4),
        lambda: dags(min_vertices=-1),
        lambda: graphs_with_sccs([2, 0]),
        lambda: queries(DG(vertices=["A"])),
        lambda: experiments(DG(), max_size=-1),
    ],
)
def test_an_impossible_request_raises(request_):
    with pytest.raises(InputError) as caught:
        request_()
    assert isinstance(caught.value, InvalidArgument)


def test_mixed_graphs_hold_bows_and_lone_confounders():
    drawn = sample(mixed_graphs(min_vertices=3, max_vertices=6, acyclic=True), 60)
    assert all(graph.directed.is_acyclic and 3 <= len(graph.vertices) <= 6 for graph in drawn)
    assert {b in graph.directed.neighbors(a) for graph in drawn for a, b in graph.bidirected} == {True, False}


def test_a_query_on_a_mixed_graph_shrinks():
    def needs_a_confounder(query):
        graph, *rest = query
        return fast.is_separated(graph.directed, *rest, rule="d") != fast.is_separated(*query, rule="d")

    graph = smallest(queries(mixed_graphs(min_vertices=2)), needs_a_confounder).graph
    assert len(graph.vertices) <= 3 and len(graph.bidirected) == 1
