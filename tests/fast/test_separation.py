"""fast.is_separated and fast.open_path against the spec, and against networkx on DAGs."""

import copy
import gc
import os
import pickle
import subprocess
import sys
import weakref
from itertools import combinations, pairwise, permutations, product, tee
from random import Random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given as for_all
from hypothesis import settings
from hypothesis import strategies as st

from cycexp_ref import DG, InputError, fast, is_separated
from cycexp_ref.fast import separation
from cycexp_ref.fast.ancestral import AncestralGraph
from cycexp_ref.spec.arguments import RULES
from cycexp_ref.spec.graph import all_graphs
from cycexp_ref.spec.separation import is_blocked, paths
from cycexp_ref.spec.vertices import subsets


def on_arrays(graph, *arguments, rule):
    """The route that large graphs take. The graph must have no masks yet."""
    limit, separation.MASK_LIMIT = separation.MASK_LIMIT, -1
    try:
        return fast.is_separated(graph, *arguments, rule=rule)
    finally:
        separation.MASK_LIMIT = limit
        assert "fast_masks" not in getattr(graph, "__dict__", ())


def outcome(function, *arguments, rule):
    try:
        return function(*arguments, rule=rule)
    except InputError as error:
        return str(error)


@st.composite
def queries(draw):
    """A graph on 5 to 8 vertices around a ring, sparse enough for the spec, and three disjoint sets."""
    size = draw(st.integers(5, 8))
    ring = range(draw(st.integers(0, size)))
    edges = draw(st.sets(st.sampled_from(list(permutations(range(size), 2))), min_size=2, max_size=8))
    edges |= {(vertex, (vertex + 1) % len(ring)) for vertex in ring if len(ring) > 1}
    vertices = draw(st.permutations(range(size)))
    roles = ["x", "y", *(draw(st.sampled_from("zzzzz---xy")) for _ in vertices[2:])]
    sets = [{v for v, role in zip(vertices, roles, strict=True) if role == wanted} for wanted in "xyz"]
    return DG(edges, vertices), *sets


def test_every_query_on_four_vertices():
    """The smaller graphs are among these, with isolated vertices.

    The spec is slow, so it answers for the pair 0, 1 of every graph. Relabeling gives the other pairs.
    """
    graphs, conditions, expected = list(all_graphs(range(4))), list(subsets([2, 3])), {}
    for graph in graphs:
        listings = tee(paths(graph, 0, 1), 8)
        for (given, rule), listing in zip(product(conditions, RULES), listings, strict=True):
            first = next((path for path in listing if not is_blocked(graph, path, given, rule)), None)
            assert fast.open_path(graph, 0, 1, given, rule=rule) == first
            expected[graph.edges, given, rule] = first is None
    separated = dict.fromkeys(RULES, 0)
    for graph in graphs:
        for x, y in combinations(range(4), 2):
            order = [x, y, *({0, 1, 2, 3} - {x, y})]
            relabeled = frozenset((order.index(a), order.index(b)) for a, b in graph.edges)
            for condition, rule in product(conditions, RULES):
                given, answer = {order[place] for place in condition}, expected[relabeled, condition, rule]
                assert fast.is_separated(graph, x, y, given, rule=rule) is answer
                assert AncestralGraph(graph, given | {x, y}).separates({x}, {y}, given, rule) is answer
                separated[rule] += answer
    assert separated == {"d": 8400, "sigma": 7968}


@settings(max_examples=120)
@for_all(queries())
def test_sets_on_larger_graphs(query):
    graph, xs, ys, given = query
    for rule in RULES:
        opened = [
            path
            for x, y in product(xs, ys)
            for path in paths(graph, x, y)
            if not is_blocked(graph, path, given, rule)
        ]
        expected = is_separated(*query, rule=rule)
        assert on_arrays(copy.copy(graph), xs, ys, given, rule=rule) is expected
        # The first call prepares the graph, and the second reads its arguments directly.
        assert fast.is_separated(*query, rule=rule) is expected
        assert fast.is_separated(*query, rule=rule) is expected
        path = fast.open_path(*query, rule=rule)
        if expected:
            assert path is None
        else:
            assert path in opened
            assert len(path.vertices) == min(len(other.vertices) for other in opened)


@pytest.mark.parametrize("size", [12, 70, 300])
def test_the_three_searches_agree_on_graphs_too_large_for_the_spec(size):
    random, answers = Random(size), set()
    for _ in range(5):
        edges = [random.sample(range(size), 2) for _ in range(3 * size // 2)]
        graph, unprepared = DG(edges, range(size)), DG(edges, range(size))
        for rule, _ in product(RULES, range(20)):
            x, y, *given = random.sample(range(size), random.randrange(2, size // 2))
            path = fast.open_path(graph, x, y, given, rule=rule)
            assert fast.is_separated(graph, x, y, given, rule=rule) is (path is None)
            assert on_arrays(unprepared, x, y, given, rule=rule) is (path is None)
            assert path is None or not is_blocked(graph, path, set(given), rule)
            answers.add(path is None)
    assert answers == {True, False}


@pytest.mark.parametrize("size", [6, 40, separation.MASK_LIMIT + 1])
def test_networkx_agrees_on_dags(size):
    random, answers = Random(size), set()
    edges = [sorted(random.sample(range(size), 2)) for _ in range(3 * size // 2)]
    graph, theirs = DG(edges, range(size)), nx.DiGraph(edges)
    theirs.add_nodes_from(range(size))
    for _ in range(40):
        x, y, *given = random.sample(range(size), random.randrange(2, size))
        expected = nx.is_d_separator(theirs, x, y, set(given))
        assert [fast.is_separated(graph, x, y, given, rule=rule) for rule in RULES] == [expected] * 2
        answers.add(expected)
    assert answers == {True, False}


# Some of these vertices look like collections of the others.
AWKWARD = [
    ("A", "B"), ("B", "AB"), (("A", "B"), "B"), ("AB", ()), ((), 1), (1, "AB"),
    (frozenset("A"), 1), (frozenset(), "A"), (None, ()), (b"A", None),
]  # fmt: skip
VALUES = [
    *(tail for tail, _ in AWKWARD),
    True, 1.0, "", "BA", "a", 7, {}, [], set(), {"A"}, {"B": 0}, ["A", "B"], ["B", "B"], ("B",), ("B", "A"),
    [()], [("A", "B")], frozenset("B"), [{"A"}], (["A"],), ["B", "C"], range(1, 2), {"AB": 0}.keys(),
]  # fmt: skip
# Each call needs an iterator of its own.
ARGUMENTS = [
    *(lambda value=value: value for value in VALUES),
    lambda: iter(["B", 1]),
    lambda: (vertex for vertex in ["AB", "nobody"]),
]


@pytest.mark.parametrize("edges", [AWKWARD, [("A", "B"), ("B", "AB"), (np.int64(1), "B")]])
def test_arguments_are_read_as_the_spec_reads_them(edges):
    graph, unprepared, random, kinds = DG(edges), DG(edges), Random(0), set()
    for rule in RULES:
        fast.is_separated(graph, "A", "B", rule=rule)
    for argument, position, _ in product(ARGUMENTS, range(3), range(4)):
        makers = [random.choice(ARGUMENTS[:8]) for _ in range(3)]
        makers[position] = argument
        rule = random.choice(RULES)
        expected, *others, path = (
            outcome(function, on, *(make() for make in makers), rule=rule)
            for function, on in [
                (is_separated, graph),
                (fast.is_separated, graph),
                (fast.is_separated, DG(edges)),
                (on_arrays, unprepared),
                (fast.open_path, graph),
            ]
        )
        assert others == [expected] * 3
        assert (path if isinstance(path, str) else path is None) == expected
        kinds.add(expected if isinstance(expected, bool) else ("unknown", "overlap")["overlap" in expected])
    assert kinds == {True, False, "unknown", "overlap"}


@pytest.mark.parametrize("function", [fast.is_separated, fast.open_path])
@pytest.mark.parametrize("rule", ["d", "σ", "D", None, ["d"]])
def test_bad_rules_and_graphs_give_the_errors_of_the_spec(function, rule):
    prepared = DG([("A", "B")])
    fast.is_separated(prepared, "A", "B", rule="d")
    for graph in [prepared, nx.DiGraph([("A", "B")]), [("A", "B")], None, DG]:
        expected = outcome(is_separated, graph, "A", "A", rule=rule)
        assert isinstance(expected, str)
        assert outcome(function, graph, "A", "A", rule=rule) == expected


def test_a_long_ring_needs_no_recursion():
    size = 10_000
    ring = DG([*pairwise(range(size)), (size - 1, 0)])
    cut = {1, size - 1}
    assert fast.is_separated(ring, 0, size // 2, cut, rule="d")
    assert not fast.is_separated(ring, 0, size // 2, cut, rule="sigma")
    assert fast.open_path(ring, 0, size // 2, cut, rule="sigma").vertices == tuple(range(size // 2 + 1))
    assert "fast_masks" not in vars(ring)


def test_preparation_stays_out_of_pickles_and_dies_with_the_graph():
    graph = DG([("A", "B"), ("B", "A"), ("B", "C")])
    before = pickle.dumps(graph)
    assert fast.is_separated(graph, "A", "C", "B", rule="sigma")
    assert pickle.dumps(graph) == before
    assert pickle.loads(before) == graph
    alive = weakref.ref(graph)
    gc.disable()
    try:
        del graph
        assert alive() is None
    finally:
        gc.enable()


def test_the_path_does_not_depend_on_hashing():
    program = (
        "from cycexp_ref import DG, fast\n"
        "g = DG([edge for v in 'ABCDEF' for edge in [('X', v), ('W', v), (v, 'Y'), ('Y', v)]])\n"
        "print(*fast.open_path(g, {'X', 'W'}, 'Y', 'A', rule='sigma').vertices)"
    )
    for seed in "12":
        environment = os.environ | {"PYTHONHASHSEED": seed}
        assert (
            subprocess.check_output([sys.executable, "-c", program], env=environment).split()
            == b"W A Y".split()
        )


@pytest.mark.parametrize("rule", RULES)
def test_the_ancestors_of_the_largest_scc_count_only_below_it(rule):
    """The collider 2 is an ancestor of the ring 3, 4, 5, and 6 descends from the ring."""
    edges = [(0, 2), (1, 2), (2, 3), (3, 4), (4, 5), (5, 3), (5, 6), (0, 7)]
    answers = [on_arrays(DG(edges), 0, 1, given, rule=rule) for given in ([], [7], [6], [4])]
    assert answers == [True, True, False, False]
