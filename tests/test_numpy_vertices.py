"""numpy compares a scalar with each item of a tuple. No answer may depend on that."""

from itertools import permutations, product

import numpy as np
import pytest

from cycexp_ref import DG, are_equivalent, design, fast, is_identified, is_separated
from cycexp_ref.spec.arguments import RULES

EDGES = [(0, 1), (1, 2), (2, 1), (3, 2)]
ONE = np.int64(1)
# Each row names the four vertices in two ways that are equal.
NAMES = [
    ([1, (1,), (1, 2), 2], [ONE, (1,), (ONE, 2), np.float64(2)]),
    ([(1, 0), ((1,), 0), ((1, 1), 0), "A"], [(ONE, 0), ((1,), 0), ((1, 1), 0), np.str_("A")]),
]


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("spellings", NAMES)
def test_answers_are_those_of_a_numbered_graph(spellings, rule):
    numbered = DG(EDGES)
    for tails, heads, asked in product(spellings, repeat=3):
        graph = DG((tails[a], heads[b]) for a, b in EDGES)
        for x, y, z in permutations(range(4), 3):
            expected = is_separated(numbered, x, y, z, rule=rule)
            query = asked[x], [asked[y]], asked[z]
            assert is_separated(graph, *query, rule=rule) is expected
            assert fast.is_separated(graph, *query, rule=rule) is expected
            assert (fast.open_path(graph, *query, rule=rule) is None) is expected
        plan = design(graph, rule=rule)
        assert plan.learned == graph
        assert is_identified(graph, [(), *plan.experiments], rule=rule)
        assert not are_equivalent(graph, graph.intervene(asked[1]), rule=rule, experiments=[[asked[0]]])
