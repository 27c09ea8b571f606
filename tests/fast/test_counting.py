"""The size of a class against the census, published counts, and classes that can be counted by hand."""

import math
import os
from collections import Counter
from itertools import combinations, pairwise, permutations
from pathlib import Path
from random import Random

import numpy as np
import pytest

from cycexp_ref import DG, InputError, read_graph
from cycexp_ref.bulk import census
from cycexp_ref.bulk.classes import class_codes
from cycexp_ref.fast import clique_picking, counting
from cycexp_ref.fast.complete_classes import complete_graphs, strong_digraphs
from cycexp_ref.fast.counting import class_size
from cycexp_ref.spec.arguments import RULES
from cycexp_ref.spec.figures import VIRTUAL_EDGE


def ring(size):
    return DG((v, (v + 1) % size) for v in range(size))


def test_strong_digraphs_are_those_of_oeis_a003030():
    assert strong_digraphs(7)[1:] == [1, 1, 18, 1606, 565080, 734774776, 3523091615568]


def test_without_cycles_f_is_the_factorial():
    assert complete_graphs(6, 3, [0, 1, 0, 0, 0, 0, 0]) == list(map(math.factorial, range(7)))


def test_every_sigma_class_on_five_vertices():
    """Each is counted from a random member, and most of those have cycles."""
    ids = census.model_table(5, "sigma").ids
    codes = np.random.default_rng(0).permutation(len(ids))
    _, first, sizes = np.unique(ids[codes], return_index=True, return_counts=True)
    graphs = (census.graph_of(code, "ABCDE") for code in codes[first].tolist())
    assert [class_size(graph, rule="sigma") for graph in graphs] == sizes.tolist()
    assert class_size(VIRTUAL_EDGE, rule="sigma") == 733_790


@pytest.mark.parametrize("size", [7, 9, 11])
def test_clique_trees_against_listing_the_dags(size):
    """With k! for F, the formula counts the DAGs that reversing covered edges leads to (Chickering, 1995)."""
    random = Random(size)
    for _ in range(12):
        parents = [frozenset()]
        for vertex in range(1, size):
            last = random.randrange(vertex)
            kept = [p for p in sorted(parents[last]) if random.random() < 0.7][:3]
            parents.append(frozenset([last, *kept, *[random.randrange(vertex)] * (random.random() < 0.1)]))
        dags, seen = [tuple(parents)], {tuple(parents)}
        for dag in dags:
            covered = [(x, y) for y in range(size) for x in dag[y] if dag[y] == dag[x] | {x}]
            for x, y in covered:
                turned = tuple(dag[x] | {y} if v == x else dag[x] if v == y else dag[v] for v in range(size))
                dags += {turned} - seen
                seen.add(turned)
        cpdag = clique_picking._cpdag(parents)
        assert clique_picking._product(*cpdag, lambda k, p: math.factorial(k)) == len(dags)


def test_a_tree_has_a_member_for_each_root_and_for_each_two_cycle():
    size = 3000
    for edges in pairwise(range(size)), ((0, v) for v in range(1, size)):
        assert class_size(DG(edges), rule="sigma") == size + (size - 1)
    assert class_size(DG(pairwise(range(20))), rule="d") == 20 + 19


def test_almost_every_large_graph_is_in_the_class_of_a_ring():
    """A source does no harm, so most of the others have a sink. A vertex is one with chance 2^(1 − n)."""
    size = 150
    every = 1 << size * (size - 1)
    outside = every - class_size(ring(size), rule="sigma")
    assert 0.999 < (outside << size - 1) / every / size < 1.001


@pytest.mark.parametrize("rule", RULES)
def test_seeded_experiments_against_the_census(rule):
    random, kinds = Random(rule), Counter()
    for _ in range(80):
        size = random.choice([3, 4, 5, 5])
        graph = DG(
            random.sample(list(permutations(range(size), 2)), random.randint(0, size + 1)), range(size)
        )
        listed = [
            frozenset(random.sample(range(size), random.randrange(4))) for _ in range(random.randrange(4))
        ]
        expected = len(class_codes(graph, listed, rule))
        assert class_size(graph, rule=rule, experiments=listed) == expected
        kinds[expected == 1, bool(graph.vertices.intersection(*listed))] += 1
    assert len(kinds) == 3


def test_parts_multiply():
    graph = DG((2 * k, 2 * k + 1) for k in range(200))
    assert class_size(graph, rule="d") == 3**200
    assert class_size(graph, rule="sigma", experiments=[(), 0, 3]) == 2 * 1 * 3**198
    assert class_size(graph, rule="d", experiments=[]) == 2 ** (400 * 399)
    assert class_size(DG(), rule="d") == 1


@pytest.mark.parametrize(
    ("graph", "rule", "message"),
    [
        (ring(20_000), "sigma", "clique of 20,000 vertices"),
        (DG([*ring(500).edges, *((p, 0) for p in range(500, 1500))]), "sigma", "clique of 500 vertices"),
        (DG(combinations(range(30), 2)), "d", "870 edges undecided"),
        (ring(3), "σ", "the rule is"),
        ([(0, 1)], "d", "expected a DG"),
    ],
)
def test_refusals(graph, rule, message):
    with pytest.raises(InputError, match=message):
        class_size(graph, rule=rule)


def test_running_out_of_steps_is_no_answer(monkeypatch):
    monkeypatch.setattr(counting, "STEP_LIMIT", 1000)
    with pytest.raises(InputError, match="not counted in 1,000 steps"):
        class_size(VIRTUAL_EDGE, rule="d")


def test_yeast():
    path = Path(os.environ.get("CYCEXP_NETWORKS", ""), "gnw_yeast_balaji2006.tsv")
    if not path.exists():
        pytest.skip("CYCEXP_NETWORKS does not hold the yeast network")
    assert int(math.log10(class_size(read_graph(path), rule="sigma"))) == 1438
