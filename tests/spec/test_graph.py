"""Directed graphs, their relatives and interventions."""

import pickle
from collections import namedtuple
from dataclasses import FrozenInstanceError
from types import SimpleNamespace

import numpy as np
import pytest

from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG, all_graphs
from tests.spec.small import dg, orbits, sets, shapes


@pytest.fixture
def graph():
    """A → B ⇄ C → D, with E apart."""
    return dg("AB BC CB CD", "E")


def test_vertices_and_edges(graph):
    assert graph.vertices == set("ABCDE")
    assert graph.order == tuple("ABCDE")
    assert graph.edges == {("A", "B"), ("B", "C"), ("C", "B"), ("C", "D")}


def test_relatives(graph):
    assert [graph.parents(x) for x in "ABCDE"] == sets("- AC B C -")
    assert [graph.children(x) for x in "ABCDE"] == sets("B C BD - -")
    assert [graph.neighbors(x) for x in "ABCDE"] == sets("B AC BD C -")
    assert [graph.ancestors(x) for x in "ABCDE"] == sets("A ABC ABC ABCD E")
    assert [graph.descendants(x) for x in "ABCDE"] == sets("ABCD BCD BCD D E")
    assert [graph.scc(x) for x in "ABCDE"] == sets("A BC BC D E")
    assert list(graph.sccs) == sets("A BC D E")
    assert (graph.largest_scc, graph.is_acyclic) == (2, False)


def test_relatives_of_sets_are_unions(graph):
    assert [graph.ancestors(), graph.ancestors("C", "E"), graph.descendants("D", "E")] == sets("- ABCE DE")


def test_the_graph_with_no_vertex():
    assert (DG().order, DG().sccs, DG().largest_scc, DG().is_acyclic) == ((), (), 0, True)


def test_an_intervention_cuts_the_edges_into_its_targets(graph):
    assert graph.intervene() == graph.intervene("A", "E") == graph
    assert graph.intervene("B") == dg("BC CD", "AE")
    assert graph.intervene("C", "D") == dg("AB CB", "DE")


def test_a_graph_is_a_value(graph):
    same = DG(sorted(graph.edges, reverse=True) * 2, ["E", "A"])
    assert same == graph
    assert hash(same) == hash(graph)
    assert graph != DG(graph.edges)
    assert pickle.loads(pickle.dumps(graph)) == graph
    with pytest.raises(FrozenInstanceError):
        graph.edges = frozenset()


def test_repr_lists_only_the_vertices_that_no_edge_shows():
    assert repr(dg("BA AB")) == "DG([('A', 'B'), ('B', 'A')])"
    assert repr(dg("AB", "DC")) == "DG([('A', 'B')], vertices=['C', 'D'])"


@pytest.mark.parametrize("name", ["gene", b"gene"])
def test_a_string_is_one_vertex(name):
    assert DG(vertices=name).vertices == {name}


METHODS = ["parents", "children", "neighbors", "ancestors", "descendants", "scc", "intervene"]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("value", ["Q", b"Q", 7, SimpleNamespace()])
def test_an_unknown_vertex_is_named(graph, method, value):
    with pytest.raises(InputError) as error:
        getattr(graph, method)(value)
    assert str(error.value) == f"{value!r} is not a vertex of the graph"


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("value", [{"A"}, ["A"], {"A": 1}, frozenset("A"), ("A",), (["A"],), iter("A")])
def test_a_collection_must_be_spread(graph, method, value):
    with pytest.raises(InputError, match=r"is not a vertex .* graph.ancestors\(\*vertices\)"):
        getattr(graph, method)(value)


@pytest.mark.parametrize("other", [(1,), (1, 2), range(2)])
def test_numpy_scalars_turn_plain_only_beside_a_sequence(other):
    one = np.int64(1)
    graph = DG([(one, other)], [np.float64(2)])
    assert repr(graph) == f"DG([(1, {other})], vertices=[2.0])"
    assert set(map(type, DG([(one, "A")]).vertices)) == {np.int64, str}


@pytest.mark.parametrize("edge", [[0, 1], range(2), namedtuple("Pair", "tail head")(0, 1)])
def test_any_ordered_pair_is_an_edge(edge):
    assert DG([edge]).edges == {(0, 1)}


def test_any_hashable_value_is_a_vertex():
    assert DG([((0, 1), None), (None, frozenset("A"))]).descendants(None) == {None, frozenset("A")}


@pytest.mark.parametrize(
    "edge", ["AB", b"AB", {"A", "B"}, frozenset("AB"), {"A": 1, "B": 2}, 7, (), ("A",), ("A", "B", 0.5)]
)
def test_what_is_not_an_edge(edge):
    with pytest.raises(InputError, match="is not an edge") as error:
        DG([edge])
    assert repr(edge) in str(error.value)


@pytest.mark.parametrize("edge", [("A", "A"), (1, 1.0)])
def test_self_loops_are_refused(edge):
    with pytest.raises(InputError, match=f"{edge[0]!r} points to itself"):
        DG([edge])


@pytest.mark.parametrize("arguments", [[7], [None], [[("A", ["B"])]], [[], [["A"]]], [[], 7]])
def test_what_is_not_a_collection_of_hashable_values(arguments):
    with pytest.raises(InputError, match="collections of edges and hashable vertices"):
        DG(*arguments)


@pytest.mark.parametrize(("n", "count"), [(0, 1), (1, 1), (2, 4), (3, 64), (4, 4096)])
def test_all_graphs(n, count):
    graphs = list(all_graphs(range(n)))
    assert len(graphs) == len(set(graphs)) == count
    assert {graph.vertices for graph in graphs} == {frozenset(range(n))}
    assert graphs == sorted(graphs, key=lambda graph: len(graph.edges))


@pytest.mark.parametrize(
    ("n", "classes", "dags", "strong"), [(2, 3, 3, 1), (3, 16, 25, 18), (4, 218, 543, 1606)]
)
def test_published_counts(n, classes, dags, strong):
    """Unlabeled digraphs, labeled DAGs and labeled strong digraphs: OEIS A000273, A003024, A003030."""
    assert len(orbits(n)) == classes
    assert sum(len(copies) for graph, copies in orbits(n) if graph.is_acyclic) == dags
    assert sum(len(copies) for graph, copies in orbits(n) if graph.largest_scc == n) == strong


def test_against_networkx():
    import networkx as nx

    for graph in shapes(4):
        peer = nx.DiGraph(list(graph.edges))
        peer.add_nodes_from(graph.vertices)
        assert set(graph.sccs) == set(map(frozenset, nx.strongly_connected_components(peer)))
        for x in graph.vertices:
            assert graph.ancestors(x) == nx.ancestors(peer, x) | {x}
            assert graph.descendants(x) == nx.descendants(peer, x) | {x}


@pytest.mark.parametrize("other", [{(0, 1): [(1, 2)]}, DG([((0, 1), (1, 2))])])
def test_an_adjacency_or_a_graph_is_not_a_collection_of_edges(other):
    with pytest.raises(InputError, match="from_networkx"):
        DG(other)
    assert DG({(0, 1): 0.5}) == DG([(0, 1)])
