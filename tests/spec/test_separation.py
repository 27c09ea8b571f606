"""Paths and separation, against worked cases, published counts and networkx."""

from functools import cache
from itertools import combinations, permutations

import pytest

from cycexp_ref.spec import separation
from cycexp_ref.spec.arguments import RULES
from cycexp_ref.spec.errors import InputError, TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import Passage, Path, blocks, independence_model, is_separated, paths
from cycexp_ref.spec.vertices import subsets
from tests.spec.small import dg, orbits, shapes


def test_a_path_chooses_its_edges():
    found = [str(path) for path in paths(dg("AB BA BC CA"), "A", "C")]
    assert found == ["A ← C", "A → B → C", "A ← B → C"]


def test_a_path_stops_at_its_end_and_repeats_no_vertex():
    assert list(paths(dg("AB BC CD DB", "E"), "A", "B")) == [Path(("A", "B"), (True,))]
    assert list(paths(dg("AB BC CD DB", "E"), "A", "E")) == []


def test_paths_in_a_complete_graph():
    """A path through k of the 3 other vertices has two edges to choose from at each of its k + 1 steps."""
    found = list(paths(DG(permutations(range(5), 2)), 0, 4))
    assert len(found) == len(set(found)) == 2 + 3 * 4 + 6 * 8 + 6 * 16


def test_a_path_that_lacks_a_direction_is_not_printed_short():
    with pytest.raises(ValueError, match="zip"):
        str(Path(tuple("ABC"), (True,)))


def test_passages():
    path = Path(tuple("ABCDEF"), (True, True, False, False, True))
    assert str(path) == "A → B → C ← D ← E → F"
    assert list(path.passages()) == [("B", ("C",)), ("C", ()), ("D", ("C",)), ("E", ("D", "F"))]
    assert [passage.is_collider for passage in path.passages()] == [False, True, False, False]
    assert list(Path(("A", "B"), (False,)).passages()) == []


@pytest.mark.parametrize(
    ("points_to", "given", "by_d", "by_sigma"),
    [
        ("", "", True, True),
        ("", "A", True, True),
        ("", "B", False, False),
        ("", "F", False, False),
        ("E", "", False, False),
        ("E", "F", False, False),
        ("E", "B", True, True),
        ("C", "B", True, False),
        ("CD", "B", True, False),
        ("CE", "B", True, True),
        ("EC", "B", True, True),
    ],
)
def test_when_a_vertex_blocks(points_to, given, by_d, by_sigma):
    """B shares its SCC with C and D. A is above it, and E and F are below."""
    graph, passage = dg("AB BC CB BD DB BE EF"), Passage("B", tuple(points_to))
    assert [blocks(graph, passage, set(given), rule) for rule in RULES] == [by_d, by_sigma]


@pytest.mark.parametrize(
    ("graph", "x", "y", "given", "by_d", "by_sigma"),
    [
        (dg("AB BA CA DA"), "C", "D", (), True, True),
        (dg("AC BC CD DE"), "A", "B", "E", False, False),
        (dg("AB BA AC CD DC"), "A", "D", (), False, False),
        (dg("AB AC BC", "D"), "A", "D", "C", True, True),
        (dg("AB BA CA"), "B", "C", (), False, False),
        (dg("AB BC CA DC"), "A", "D", {"B", "C"}, True, False),
        (dg("AC BC"), "A", "B", {}, True, True),
    ],
)
def test_small_cases_that_libraries_get_wrong(graph, x, y, given, by_d, by_sigma):
    assert [is_separated(graph, x, y, given, rule=rule) for rule in RULES] == [by_d, by_sigma]
    assert [is_separated(graph, y, x, given, rule=rule) for rule in RULES] == [by_d, by_sigma]


def test_a_rule_is_known_by_its_value():
    class Name(str):
        """Like a member of a StrEnum: equal to the rule, and another object."""

    assert is_separated(dg("AB BC CA DC"), "A", "D", {"B", "C"}, rule=Name("d"))


def test_a_vertex_is_known_by_its_value():
    assert not is_separated(DG([(1, 2)]), 1.0, 2.0, rule="d")


@pytest.mark.parametrize("rule", RULES)
def test_sets_are_separated_when_every_pair_is(rule):
    graph = dg("AB CD")
    assert is_separated(graph, {"A", "B"}, {"C", "D"}, rule=rule)
    assert not is_separated(graph, {"A", "C"}, "D", rule=rule)
    assert not is_separated(graph, "D", {"A", "C"}, rule=rule)
    assert is_separated(graph, (), "A", rule=rule)


def test_bad_queries():
    with pytest.raises(InputError, match=r"overlap in \['A'\]"):
        is_separated(dg("AB"), "A", "B", "A", rule="d")
    with pytest.raises(InputError, match="'C' is not a vertex"):
        is_separated(dg("AB"), "A", "C", rule="d")


def test_the_rule_is_a_keyword_with_no_default():
    for arguments in [("A", "B"), ("A", "B", (), "d")]:
        with pytest.raises(TypeError):
            is_separated(dg("AB"), *arguments)
    for arguments in [(), ("d",)]:
        with pytest.raises(TypeError):
            independence_model(dg("AB"), *arguments)


def test_a_misspelled_rule_is_not_taken_for_sigma():
    with pytest.raises(InputError, match="not 'D'"):
        is_separated(dg("AB"), (), "B", rule="D")
    with pytest.raises(InputError, match="not 'D'"):
        independence_model(dg("AB"), rule="D")


def test_too_many_paths_are_refused(monkeypatch):
    """From A there are 5 paths that stop short of E, counting the one with no edge."""
    graph = dg("AB BA BC", "E")
    monkeypatch.setattr(separation, "PATH_LIMIT", 5)
    assert is_separated(graph, "A", "E", rule="d")
    for limit in (4, 2):
        monkeypatch.setattr(separation, "PATH_LIMIT", limit)
        with pytest.raises(TooLargeError, match=rf"more than {limit} paths start at 'A'.*fast\.is_separated"):
            is_separated(graph, "A", "E", rule="d")
    monkeypatch.setattr(separation, "PATH_LIMIT", 1)
    with pytest.raises(TooLargeError):
        is_separated(dg("AB BA", "E"), "A", "E", rule="d")


@pytest.mark.parametrize("rule", RULES)
def test_a_model_holds_both_orders(rule):
    assert independence_model(dg("AB BC"), rule=rule) == {
        ("A", "C", frozenset("B")),
        ("C", "A", frozenset("B")),
    }
    assert independence_model(dg("AB CB"), rule=rule) == {("A", "C", frozenset()), ("C", "A", frozenset())}


@cache
def model(graph, rule):
    """Kept here, so that these tests stay quick whatever the spec remembers."""
    return independence_model(graph, rule=rule)


@pytest.mark.parametrize(("rule", "count"), [("d", 8400), ("sigma", 7968)])
def test_separated_queries_on_four_vertices(rule, count):
    assert sum(len(model(graph, rule)) * len(copies) for graph, copies in orbits(4)) == 2 * count


@pytest.mark.parametrize(
    ("rule", "n", "count"),
    [("d", 2, 2), ("d", 3, 11), ("d", 4, 194), ("sigma", 2, 2), ("sigma", 3, 11), ("sigma", 4, 185)],
)
def test_number_of_equivalence_classes(rule, n, count):
    """Under σ they are as many as for DAGs, OEIS A007984."""
    models = {
        frozenset((to[x], to[y], frozenset(map(to.get, given))) for x, y, given in model(graph, rule))
        for graph, copies in orbits(n)
        for to in copies
    }
    assert len(models) == count


def queries(graph):
    for x, y in combinations(graph.order, 2):
        yield from ((x, y, given) for given in subsets(graph.vertices - {x, y}))


def digraph(graph):
    import networkx as nx

    peer = nx.DiGraph(list(graph.edges))
    peer.add_nodes_from(graph.vertices)
    return peer


def test_dags_against_networkx():
    import networkx as nx

    larger = [dg("AC BC CD DE FE"), dg("AB AC BD CD DE CF"), dg("AB CB CD ED BF DF")]
    for graph in [graph for graph in shapes(4) if graph.is_acyclic] + larger:
        peer = digraph(graph)
        for x, y, given in queries(graph):
            expected = nx.is_d_separator(peer, x, y, set(given))
            assert [is_separated(graph, x, y, given, rule=rule) for rule in RULES] == [expected, expected]


def test_cyclic_graphs_against_the_moral_graph():
    """With or without cycles, d-separation is separation in the moral graph of the ancestors."""
    import networkx as nx

    for graph in shapes(4):
        peer = digraph(graph)
        ancestors = {x: nx.ancestors(peer, x) | {x} for x in peer}
        for x, y, given in queries(graph):
            families = [{v, *peer.pred[v]} - given for end in (x, y, *given) for v in ancestors[end]]
            reached = {x}
            for _ in peer:
                reached = reached.union(*(family for family in families if family & reached))
            assert ((x, y, given) in model(graph, "d")) == (y not in reached)
