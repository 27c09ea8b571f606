"""FastLaboratory against the spec's laboratory."""

from itertools import permutations, product
from random import Random

import pytest
from hypothesis import given as for_all
from hypothesis import strategies as st

from cycexp_ref import DG, design
from cycexp_ref.fast.laboratory import FastLaboratory
from cycexp_ref.spec.arguments import RULES
from cycexp_ref.spec.graph import all_graphs
from cycexp_ref.spec.laboratory import GraphLaboratory
from cycexp_ref.spec.vertices import subsets


def questions(size):
    return [
        (x, y, given, do)
        for do in subsets(range(size))
        for x, y in permutations(range(size), 2)
        for given in subsets(set(range(size)) - {x, y})
    ]


def compare(graph, rule, asked):
    ours, literal = FastLaboratory(graph, rule), GraphLaboratory(graph, rule)
    for question in asked:
        assert ours.independent(*question) is literal.independent(*question), (graph, question)


@pytest.mark.parametrize("rule", RULES)
def test_every_question_on_three_vertices_in_two_orders(rule):
    """The laboratory remembers its latest search, so the order of the questions matters."""
    asked = questions(3)
    for graph in all_graphs(range(3)):
        compare(graph, rule, asked + sorted(asked, key=lambda question: question[:2]))


def test_every_intervened_graph_on_four_vertices():
    """Relabeling turns any question into one about 0 and 1. Each intervened graph is reached once,
    from the graph with every edge into the targets, where the experiment has the most to cut."""
    for do in subsets(range(4)):
        into = [(x, y) for x, y in permutations(range(4), 2) if y in do]
        others = [edge for edge in permutations(range(4), 2) if edge not in into]
        for edges in subsets(others):
            graph = DG([*edges, *into], range(4))
            for rule in RULES:
                compare(graph, rule, [(0, 1, given, do) for given in subsets([2, 3])])


@for_all(st.sets(st.sampled_from(list(permutations(range(6), 2))), min_size=5, max_size=13), st.integers())
def test_larger_graphs(edges, seed):
    random, asked = Random(seed), []
    for _ in range(4):
        do = frozenset(random.sample(range(6), random.randrange(3)))
        for _ in range(3):
            x, *ends = random.sample(range(6), random.randrange(2, 7))
            asked += [(x, y, frozenset(), do) for y in ends]
            asked += [(x, y, frozenset(ends) - {y}, do) for y in ends]
    for rule in RULES:
        compare(DG(edges, range(6)), rule, asked)


def test_an_experiment_can_break_the_cycle_that_kept_a_path_open():
    graph = DG([("A", "B"), ("B", "C"), ("C", "D"), ("D", "A")])
    lab = FastLaboratory(graph, "sigma")
    assert not lab.independent("A", "C", frozenset("B"), frozenset())
    assert lab.independent("A", "C", frozenset("B"), frozenset("A"))


@pytest.mark.parametrize(("rule", "max_size"), list(product(RULES, [None, 21])))
def test_a_public_network_is_recovered(networks, rule, max_size):
    rows = map(str.split, (networks / "dream4_size100_3.tsv").read_text().splitlines())
    graph = DG((x, y) for x, y, present in rows if present == "1")
    assert design(graph, rule=rule, max_size=max_size).learned == graph
