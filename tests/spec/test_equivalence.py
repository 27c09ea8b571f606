"""Equivalence, classes and identifiability by their definitions."""

from itertools import combinations

import pytest

from cycexp_ref.spec.arguments import RULES
from cycexp_ref.spec.equivalence import are_equivalent, difference, equivalence_class, is_identified
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import is_separated
from tests.spec.small import dg, shapes

both_rules = pytest.mark.parametrize("rule", RULES)


@both_rules
def test_observation_is_the_default(rule):
    assert are_equivalent(dg("AB BC"), dg("BA BC"), rule=rule)
    assert not are_equivalent(dg("AB BC"), dg("AB CB"), rule=rule)
    assert difference(dg("AB"), dg("", "AB"), rule=rule) == (set(), "A", "B", set(), False)
    assert difference(dg("", "AB"), dg("AB"), rule=rule) == (set(), "A", "B", set(), True)


@both_rules
def test_exactly_the_listed_experiments_count(rule):
    edge, nothing = dg("AB"), dg("", "AB")
    assert are_equivalent(edge, nothing, rule=rule, experiments=[])
    assert are_equivalent(edge, nothing, rule=rule, experiments=["B", ("A", "B")])
    assert difference(edge, nothing, rule=rule, experiments=["B", "A", ()]).do == {"A"}


def test_the_rules_differ():
    ring, with_chord = dg("AB BC CD DB"), dg("AB BC CD DB AC")
    assert [are_equivalent(ring, with_chord, rule=rule) for rule in RULES] == [False, True]


def test_the_witness_has_the_fewest_conditions():
    """A, C given B comes first in the order of vertices, and B, D given nothing has fewer conditions."""
    graph, other = dg("AB BC", "D"), dg("AB BC AC DB")
    assert difference(graph, other, rule="d").given == set()
    assert difference(dg("AB BC"), dg("AB BC AC"), rule="d") == (set(), "A", "C", {"B"}, True)
    assert difference(dg("AB BC", "D"), dg("AB BC AC CD"), rule="d") == (set(), "A", "D", set(), True)


@both_rules
def test_every_witness_is_true(rule):
    told_apart = 0
    for graph, other in combinations([graph for graph in shapes(3) if len(graph.order) == 3], 2):
        if found := difference(graph, other, rule=rule, experiments=["A", ()]):
            told_apart += 1
            answers = [
                is_separated(each.intervene(*found.do), found.x, found.y, found.given, rule=rule)
                for each in (graph, other)
            ]
            assert answers == [found.separated_in_first, not found.separated_in_first]
    assert told_apart


@both_rules
def test_classes(rule):
    assert set(equivalence_class(dg("AB"), rule=rule)) == {dg("AB"), dg("BA"), dg("AB BA")}
    assert set(equivalence_class(dg("AB"), rule=rule, experiments=iter(["A"]))) == {dg("AB"), dg("AB BA")}
    assert list(equivalence_class(dg("AB CB"), rule=rule)) == [dg("AB CB")]


@both_rules
def test_identification(rule):
    assert is_identified(dg("AB"), ["A", "B"], rule=rule)
    assert is_identified(dg("AB"), [(), "B"], rule=rule)
    # The 2-cycle looks like A → B under both.
    assert not is_identified(dg("AB"), [(), "A"], rule=rule)
    assert not is_identified(dg("AB"), ["B"], rule=rule)


def test_an_experiment_is_not_mistaken_for_a_vertex():
    both = frozenset("AB")
    graph = DG([("A", both)], ["B"])
    assert DG(vertices=graph.vertices) not in equivalence_class(graph, rule="d", experiments=[["A", "B"]])


def test_bad_input():
    with pytest.raises(InputError, match=r"only one has \['C'\]"):
        are_equivalent(dg("AB"), dg("AB", "C"), rule="d")
    with pytest.raises(InputError, match="'C' is not a vertex"):
        is_identified(dg("AB"), ["C"], rule="d")
    with pytest.raises(InputError, match="not 'D'"):
        are_equivalent(dg("AB"), dg("BA"), rule="D")


@pytest.mark.parametrize(
    ("function", "arguments"),
    [(difference, [dg("BA")]), (are_equivalent, [dg("BA")]), (equivalence_class, []), (is_identified, [[]])],
)
def test_the_rule_is_a_keyword_with_no_default(function, arguments):
    for rule in ([], ["d"]):
        with pytest.raises(TypeError):
            function(dg("AB"), *arguments, *rule)
