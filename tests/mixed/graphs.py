"""Mixed graphs for the tests."""

from itertools import combinations, permutations
from random import Random

from cycexp_ref.bulk.mixed_census import mixed_shapes
from cycexp_ref.mixed.graph import DMG


def small_graphs(step):
    """One of each shape on up to 3 vertices, and of every so many shapes on 4."""
    return [*mixed_shapes(2), *mixed_shapes(3), *mixed_shapes(4)[::step]]


def random_graphs(count, n):
    """Sparse graphs, every other one acyclic, each with a source of randomness."""
    draw = Random(n)
    for number in range(count):
        order = draw.sample(range(n), n)
        possible = list((permutations if number % 2 else combinations)(order, 2))
        bidirected = draw.sample(list(combinations(order, 2)), draw.randint(0, 3))
        yield DMG(draw.sample(possible, draw.randint(n - 2, n + 2)), bidirected, order), draw
