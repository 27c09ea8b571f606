import pickle
from itertools import combinations, permutations

import pytest

from cycexp_ref import DG, InputError, design, fast, is_identified
from cycexp_ref.bulk.mixed_census import mixed_shapes
from cycexp_ref.mixed.graph import DMG, all_mixed_graphs, as_mixed
from cycexp_ref.spec.vertices import subsets


def test_a_bidirected_edge_has_no_direction():
    graph = DMG([("A", "B"), ("B", "A")], [("B", "A"), ("A", "B"), {"A", "B"}])
    assert graph.bidirected == {("A", "B")} and graph.edges == {("A", "B"), ("B", "A")}
    assert {graph} == {DMG(graph.edges, [["A", "B"]])} != {DMG(graph.edges)}


def test_an_intervention_cuts_every_arrowhead_at_a_target():
    graph = DMG([(0, 1), (1, 2)], [(0, 1), (1, 2), (0, 2)], latent=[3])
    assert graph.intervene(1) == DMG([(1, 2)], [(0, 2)], latent=[3])


def test_it_survives_repr_and_pickle():
    graph = DMG([(0, 1)], [(2, 1)], [3], latent=[0, 4])
    assert eval(repr(graph)) == pickle.loads(pickle.dumps(graph)) == graph != DMG([(0, 1)], [(2, 1)], [3, 4])


def test_a_dg_is_a_dmg_without_confounders():
    assert as_mixed(DG([(0, 1)], [2])) == DMG([(0, 1)], vertices=[2])


@pytest.mark.parametrize(
    ("bidirected", "message"),
    [
        ([(1, 1)], "two different vertices"),
        ("AB", "collection of pairs"),
        (["AB"], "not an edge"),
        (3, "pairs"),
    ],
)
def test_bad_bidirected_edges_are_named(bidirected, message):
    with pytest.raises(InputError, match=message):
        DMG(bidirected=bidirected)


def test_what_rests_on_the_papers_assumption_refuses_it():
    graph = DMG(bidirected=[(0, 1)])
    with pytest.raises(InputError, match="DMG"):
        design(graph, rule="d")
    with pytest.raises(InputError, match="DMG"):
        is_identified(graph, [()], rule="d")


def relabelings(graph):
    """Each as one number, with a bit for each edge and two for each bidirected one."""
    return {
        sum([1 << 4 * p[a] + p[b] for a, b in graph.edges])
        + (sum([1 << 4 * p[a] + p[b] | 1 << 4 * p[b] + p[a] for a, b in graph.bidirected]) << 16)
        for p in permutations(graph.order)
    }


@pytest.mark.parametrize(
    ("n", "every", "acyclic"),
    [(2, (8, 6), (6, 4)), (3, (512, 104), (200, 40)), (4, (262_144, 11_592), (34_752, 1_567))],
)
def test_the_counts_labeled_and_up_to_isomorphism(n, every, acyclic):
    sizes = [(len(relabelings(graph)), graph.directed.is_acyclic) for graph in mixed_shapes(n)]
    assert (sum(size for size, _ in sizes), len(sizes)) == every
    assert (sum(size for size, flag in sizes if flag), sum(flag for _, flag in sizes)) == acyclic
    assert n == 4 or len(set(all_mixed_graphs(range(n)))) == every[0]


@pytest.mark.parametrize(("n", "classes"), [(2, 2), (3, 11), (4, 248)])
def test_the_markov_classes_under_sigma_are_those_of_the_acyclic_graphs(n, classes):
    def model(graph):
        return frozenset(
            (x, y, given)
            for x, y in combinations(range(n), 2)
            if y not in graph.neighbors(x)
            for given in subsets(graph.vertices - {x, y})
            if fast.is_separated(graph, x, y, given, rule="sigma")
        )

    def labeled(graphs):
        return {
            frozenset((frozenset([p[x], p[y]]), frozenset(p[z] for z in given)) for x, y, given in found)
            for found in set(map(model, graphs))
            for p in permutations(range(n))
        }

    acyclic = labeled(graph for graph in mixed_shapes(n) if graph.directed.is_acyclic)
    assert len(acyclic) == classes and labeled(mixed_shapes(n)) == acyclic
