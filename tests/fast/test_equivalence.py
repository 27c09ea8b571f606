"""Equivalence, against the literal spec and the listed models."""

import random
from itertools import pairwise, permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cycexp_ref import (
    DG,
    InputError,
    are_equivalent,
    fast,
    independence_model,
    is_identified,
    strategies,
)
from cycexp_ref.fast.bits import Names
from cycexp_ref.fast.equivalence import difference
from cycexp_ref.fast.inclusion import Listed, lost_separation
from cycexp_ref.fast.twins import rotation
from cycexp_ref.spec import equivalence, separation

rules = st.sampled_from(["d", "sigma"])
both_rules = pytest.mark.parametrize("rule", ["d", "sigma"])


@given(strategies.graphs(min_vertices=2, max_vertices=5), rules, st.data())
def test_witnesses_are_true_and_as_small_as_the_literal_ones(graph, rule, data):
    _, x, y, _ = data.draw(strategies.queries(graph))
    other = DG(graph.edges ^ {(x, y)}, graph.vertices)
    experiments = data.draw(strategies.experiments(graph, max_experiments=3))
    found = difference(graph, other, rule=rule, experiments=experiments)
    expected = equivalence.difference(graph, other, rule=rule, experiments=experiments)
    assert (found is None) == (expected is None)
    if found:
        assert (found.do, len(found.given)) == (expected.do, len(expected.given))
        answers = [
            separation.is_separated(g.intervene(*found.do), found.x, found.y, found.given, rule=rule)
            for g in (graph, other)
        ]
        assert answers == [found.separated_in_first, not found.separated_in_first]


def test_bad_input():
    graph = DG([("A", "B")])
    with pytest.raises(InputError, match="same vertices"):
        are_equivalent(graph, DG([("A", "C")]), rule="d")
    with pytest.raises(InputError, match="'D'"):
        are_equivalent(graph, graph, rule="D")
    with pytest.raises(InputError, match="'Q' is not a vertex"):
        is_identified(graph, ["Q"], rule="d")


def random_graph(draw, n, edges):
    return DG(draw.sample(list(permutations(range(n), 2)), edges), range(n))


def near(draw, graph):
    """The graph with a cycle rotated, or an edge reversed, added or deleted."""
    names, x = Names(graph.order), draw.choice(graph.order)
    bits = names.numbered(graph.edges)
    u, v = draw.choice(sorted(graph.edges))
    y = draw.choice([other for other in graph.order if other != x])
    moves = [rotation(bits, bits.shortest_cycle(x, -1)), {(u, v), (v, u)}, {(x, y)}, {(u, v)}]
    return names.flipped(graph, draw.choice(moves))


@both_rules
def test_inclusion_equals_that_of_the_listed_models(rule):
    draw, outcomes = random.Random(6), []
    for n in [5, 6, 6, 7] * 40:
        graph = random_graph(draw, n, draw.randint(n, 2 * n))
        other = near(draw, near(draw, graph))
        ours, theirs = (independence_model(g, rule=rule) for g in (graph, other))
        g, h = (Listed([sorted(each.parents(v)) for v in range(n)]) for each in (graph, other))
        assert (lost_separation(g, h, rule) is None) == (ours <= theirs)
        assert are_equivalent(graph, other, rule=rule) == (ours == theirs)
        outcomes.append((ours <= theirs, theirs <= ours))
    assert len(set(outcomes)) == 4


def test_loops_that_differ_only_under_d():
    square = DG(pairwise([0, 1, 2, 3, 0]))
    crossed = DG([*square.edges, (0, 2)])
    assert are_equivalent(square, crossed, rule="sigma")
    assert difference(square, crossed, rule="d") == (frozenset(), 0, 2, {1, 3}, True)


@both_rules
def test_no_condition_of_a_large_witness_can_be_dropped(rule):
    draw, sizes = random.Random(7), []
    for _ in range(40):
        graph = random_graph(draw, 40, 70)
        other, do = near(draw, graph), draw.sample(range(40), 4)
        if found := difference(graph, other, rule=rule, experiments=[do]):
            first, second = graph.intervene(*do), other.intervene(*do)
            for some in [found.given, *(found.given - {z} for z in found.given)]:
                ours, theirs = (
                    fast.is_separated(g, found.x, found.y, some, rule=rule) for g in (first, second)
                )
                assert (ours != theirs) == (some == found.given)
                assert some != found.given or ours == found.separated_in_first
            sizes.append(len(found.given))
    assert max(sizes) > 2


def test_the_smallest_witness_on_twenty_vertices():
    # 0 and 1 have nine common causes, and each of those has a further child.
    causes = [(cause, effect) for cause in range(2, 11) for effect in (0, 1, cause + 9)]
    found = difference(DG(causes), DG([*causes, (0, 1)]), rule="d")
    # The new edge joins only what all nine would have to part.
    assert found == (frozenset(), 0, 1, set(range(2, 11)), True)


def test_long_chains():
    chain = DG(pairwise(range(3000)))
    assert are_equivalent(chain, DG(chain.edges ^ {(0, 1), (1, 0)}), rule="d")
    assert not are_equivalent(chain, DG(chain.edges ^ {(1500, 1501), (1501, 1500)}), rule="d")
