"""Lemma 21 (section 4): in a complete graph, one kind of experiment alone can reveal a missing edge.

G has every edge between the vertices of a core V_c, and no other. G′ lacks X* → Y*. Experiments tell
them apart exactly if one of them targets the whole core but Y*.

Renaming the vertices changes nothing, so the core is the first c letters, X* is A and Y* is B. The
paper argues by contradiction from a separation in G′. Each step below shows directly why the
separation that it assumes cannot be there.
"""

from functools import cache
from itertools import permutations
from typing import NamedTuple

import pytest

from cycexp_ref.claims.domains import letters
from cycexp_ref.spec.equivalence import are_equivalent
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.lower_bound import complete_on, singles_out
from cycexp_ref.spec.separation import Path, independence_model, is_blocked, paths
from cycexp_ref.spec.skeleton import is_separable, is_virtual_edge
from cycexp_ref.spec.vertices import subsets
from proofs_as_tests.lesson import both_rules, check_claim, dg, shapes, some, under

COVERS = ["fundamental-lemma"]

X_STAR, Y_STAR = "A", "B"


class Setting(NamedTuple):
    """One experiment, with G and G′ under it."""

    core: frozenset
    do: frozenset
    g: DG
    g_prime: DG

    @property
    def free(self):
        """The part of the core that keeps its parents."""
        return self.core - self.do


@cache
def settings():
    found = []
    for n, c in [(2, 2), (3, 2), (3, 3), (4, 2), (4, 3), (4, 4), (5, 4)]:
        core = frozenset(letters(c))
        g = complete_on(core, letters(n))
        g_prime = DG(g.edges - {(X_STAR, Y_STAR)}, g.vertices)
        found += [Setting(core, do, under(g, do), under(g_prime, do)) for do in subsets(g.vertices)]
    return found


def blind():
    """The experiments that miss the lemma's condition."""
    return some(s for s in settings() if not singles_out([s.do], s.core, Y_STAR))


def queries_between_targets():
    for s in blind():
        for x, y in permutations(s.core & s.do, 2):
            yield from ((s, x, y, given) for given in subsets(s.g.vertices - {x, y}))


@pytest.mark.parametrize("claim", COVERS)
def test_statement(claim):
    check_claim(claim)


@both_rules
def test_sufficiency(rule):
    """Y* is the only vertex that keeps its parents. So X* has one edge in G, and none in G′."""
    for s in some(s for s in settings() if singles_out([s.do], s.core, Y_STAR)):
        assert s.g.neighbors(X_STAR) == {Y_STAR}
        assert not is_separable(s.g, X_STAR, Y_STAR, rule)
        assert is_separable(s.g_prime, X_STAR, Y_STAR, rule)


@both_rules
def test_step_1_removing_an_edge_keeps_every_separation(rule):
    """So it is left to show that G′ has no separation that G lacks. The step holds in any graph."""
    for s in blind():
        assert s.g_prime.edges <= s.g.edges
        assert independence_model(s.g, rule=rule) <= independence_model(s.g_prime, rule=rule)
    for graph, edge in some((g, e) for g in shapes() for e in g.edges):
        smaller = DG(graph.edges - {edge}, graph.vertices)
        assert independence_model(graph, rule=rule) <= independence_model(smaller, rule=rule)


def test_step_2_a_vertex_outside_the_core_is_on_no_path():
    for s in some(s for s in blind() if s.g.vertices != s.core):
        for x in s.g.vertices - s.core:
            assert not any(list(paths(s.g, x, y)) for y in s.g.vertices - {x})


def test_step_3_two_free_vertices_are_neighbors():
    """Even X* and Y*, through Y* → X*. So one of a separated pair is a target: call it X."""
    for s in some(s for s in blind() if len(s.free) >= 2):
        assert all(y in s.g_prime.neighbors(x) for x, y in permutations(s.free, 2))


@both_rules
def test_step_4_a_target_and_a_free_vertex_have_an_edge_or_a_virtual_edge(rule):
    """The only missing edge is X* → Y*. The condition fails, so some other Z is free. Y is a target too."""
    pairs = [(s, x, y) for s in blind() for x in s.core & s.do for y in s.free]
    for s, x, y in some((s, x, y) for s, x, y in pairs if (x, y) not in s.g_prime.edges):
        assert (x, y) == (X_STAR, Y_STAR)
        for z in some(s.free - {y}):
            assert z in s.g_prime.children(x) & s.g_prime.children(y) & s.g_prime.parents(y)
        assert is_virtual_edge(s.g_prime, x, y)
        assert not is_separable(s.g_prime, x, y, rule)


@both_rules
def test_step_5_in_g_two_targets_are_separated_unless_a_free_vertex_is_given(rule):
    """So it is left to show that a free Z₁ in S also connects them in G′."""
    for s, x, y, given in some(queries_between_targets()):
        assert ((x, y, given) in independence_model(s.g, rule=rule)) == given.isdisjoint(s.free)


def colliders(intact):
    """Each free Z₁ in S for which G′ has, or lacks, the path X → Z₁ ← Y."""
    return some(
        (s, x, y, given, z1)
        for s, x, y, given in queries_between_targets()
        for z1 in given & s.free
        if ({x, y} <= s.g_prime.parents(z1)) == intact
    )


@both_rules
def test_step_6_the_collider_at_z1_is_open(rule):
    for s, x, y, given, z1 in colliders(intact=True):
        assert not is_blocked(s.g_prime, Path((x, z1, y), (True, False)), given, rule)


@both_rules
def test_step_7_if_the_collider_has_lost_an_edge_there_is_a_way_round(rule):
    """Then Z₁ is Y*, and X* is one of the pair. The condition fails, so some other Z₂ is free.

    The paper goes on to X → Z₂ → Z₁ ← Y, which is open when Z₂ is not given. It could stop a line sooner:
    Z₂ is a parent of the given Z₁, so X → Z₂ ← Y is open in any case.
    """
    for s, x, y, given, z1 in colliders(intact=False):
        assert z1 == Y_STAR
        assert X_STAR in (x, y)
        (other,) = {x, y} - {X_STAR}
        for z2 in some(s.free - {z1}):
            assert {(X_STAR, z2), (other, z2), (z2, z1), (other, z1)} <= s.g_prime.edges
            short = Path((X_STAR, z2, other), (True, False))
            long = Path((X_STAR, z2, z1, other), (True, True, False))
            assert not is_blocked(s.g_prime, short, given, rule)
            assert z2 in given or not is_blocked(s.g_prime, long, given, rule)


@both_rules
def test_without_a_complete_core(rule):
    """In a ring, observation alone shows the missing edge."""
    assert not are_equivalent(dg("A→B→C→A"), dg("B→C→A"), rule=rule)


@both_rules
def test_without_the_other_vertices_being_isolated(rule):
    """With C → A, removing A → B makes C and B independent."""
    assert not are_equivalent(dg("C→A⇄B"), dg("C→A←B"), rule=rule)


@both_rules
def test_without_a_single_missing_edge(rule):
    assert not are_equivalent(dg("A⇄B"), dg("A, B"), rule=rule)
