"""The linear searches against Definition 1, read literally."""

from itertools import pairwise, permutations
from random import Random

import pytest

from cycexp_ref.spec.graph import DG, all_graphs
from cycexp_ref.spec.search import reachable, strong_components


def check(graph):
    leads = {(x, x) for x in graph.vertices} | graph.edges
    for via in graph.vertices:
        leads |= {(x, y) for x, y in permutations(graph.vertices, 2) if {(x, via), (via, y)} <= leads}
    sccs = list(strong_components(graph.order, graph.parents, graph.children))
    assert sorted(vertex for scc in sccs for vertex in scc) == list(graph.order)
    place = {vertex: k for k, scc in enumerate(sccs) for vertex in scc}
    assert all(place[x] <= place[y] for x, y in graph.edges)
    for x in graph.vertices:
        assert reachable([x], graph.children) == {y for y in graph.vertices if (x, y) in leads}
        assert set(sccs[place[x]]) == {y for y in graph.vertices if {(x, y), (y, x)} <= leads}
        assert graph.scc(x) == graph.ancestors(x) & graph.descendants(x)


def test_every_graph_on_four_vertices():
    for graph in all_graphs(range(4)):
        check(graph)


@pytest.mark.parametrize("size", [7, 12, 30])
def test_larger_graphs(size):
    random = Random(size)
    for _ in range(300 // size):
        check(DG((random.sample(range(size), 2) for _ in range(3 * size // 2)), range(size)))


@pytest.mark.parametrize("closed", [False, True])
def test_a_long_chain_takes_two_steps_for_each_vertex(closed):
    size, steps = 5_000, []
    graph = DG([*pairwise(range(size)), *[(size - 1, 0)] * closed])

    def counted(step):
        return lambda vertex: steps.append(vertex) or step(vertex)

    sccs = list(strong_components(graph.order, counted(graph.parents), counted(graph.children)))
    assert len(sccs) == len(graph.sccs) == (1 if closed else size)
    assert len(steps) == 2 * size
    assert (graph.largest_scc, graph.is_acyclic) == ((size, False) if closed else (1, True))
