"""The equivalence cases on 9 to 30 vertices: when they run, and which mistakes need them."""

from collections import Counter
from hashlib import sha256
from itertools import combinations
from random import Random

import networkx as nx
import pytest

from cycexp_ref.conformance.checking import Check
from cycexp_ref.conformance.python_values import arguments
from cycexp_ref.conformance.stages import Scope, requested_cases
from cycexp_ref.conformance.tasks import task_named
from cycexp_ref.conformance.vectors import file_text, vectors
from tests.conformance import zoo

TASKS = ["equivalence", "interventional-equivalence"]


def sigma_with_short_cycles(graph, other):
    """It finds each SCC by a search of 8 steps."""

    def acyclified(g):
        reach = {v: nx.single_source_shortest_path_length(g, v, 8) for v in g}
        scc = {v: {u for u in reach[v] if v in reach[u]} for v in g}
        inside = [(u, v) for v in g for u in scc[v] if u < v]
        return nx.DiGraph(inside + [(x, v) for x, y in g.edges if x not in scc[y] for v in scc[y]])

    return zoo.verma_pearl(acyclified(graph), acyclified(other))


def sigma_in_sixteen_bits(graph, other):
    return zoo.sigma_equivalent(graph.subgraph(range(16)), other.subgraph(range(16)))


def sigma_with_targets_in_a_byte(graph, other, experiments):
    return zoo.equivalent_under(graph, other, [do & set(range(8)) for do in experiments])


def d_by_triples(graph, other):
    """It compares virtual adjacencies and unshielded triples, and not how one triple lies to another."""

    def pattern(g):
        above = {v: zoo.above(g, [v]) for v in g}
        joined = nx.Graph(g)
        for child in g:
            pairs = combinations(g.predecessors(child), 2)
            joined.add_edges_from((x, y) for x, y in pairs if child in above[x] | above[y])
        triples = {
            (x, v, y): (
                v in above[x] | above[y],
                zoo.separated(g, x, y, (above[x] | above[y] | above[v]) - {x, y}),
            )
            for v in g
            for x, y in combinations(sorted(joined[v]), 2)
            if not joined.has_edge(x, y)
        }
        return set(map(frozenset, joined.edges)), triples

    return pattern(graph) == pattern(other)


WRONG = [
    ("equivalence", "sigma", sigma_with_short_cycles),
    ("equivalence", "sigma", sigma_in_sixteen_bits),
    ("interventional-equivalence", "sigma", sigma_with_targets_in_a_byte),
    ("equivalence", "d", d_by_triples),
]


def mistakes(task, function, cases):
    return (case for case in cases if function(*arguments(task.request(case)).values()) != task.solve(case))


@pytest.mark.parametrize(("name", "rule", "function"), WRONG)
def test_a_mistake_that_the_hard_cases_miss_is_caught(name, rule, function):
    task = task_named(name, rule)
    assert not any(mistakes(task, function, (hard.case for hard in task.hard_cases())))
    assert any(mistakes(task, function, requested_cases(task, Scope(max_vertices=30))))


def test_a_check_reaches_the_large_cases_last_and_shrinks():
    task = task_named("equivalence", "sigma")
    check = Check(task, sigma_with_short_cycles, scope=Scope("quick", max_vertices=30)).run()
    assert [(stage.name, stage.failed) for stage in check.stages][2:] == [
        ("random cases", 0),
        ("large cases", 1),
    ]
    # It takes a ring of 10 to put two vertices 9 steps apart, and one more vertex may enter it.
    assert check.failures[0].case.n in (10, 11)


@pytest.mark.parametrize("name", TASKS)
def test_they_run_only_on_request(name):
    task = task_named(name, "d")

    def sizes(*scope, **more):
        return {case.n for case in requested_cases(task, Scope(*scope, **more))}

    assert sizes("quick") == sizes("default") == sizes("thorough", max_vertices=8) == set()
    assert next(requested_cases(task, Scope("thorough"))).n == 9
    assert sizes("quick", max_vertices=11) == {9, 10, 11}
    assert sizes("quick", max_vertices=99) == set(range(9, 31))


def test_on_dags_both_answers_come_up():
    task, scope = task_named("equivalence", "d"), Scope("quick", dags_only=True, max_vertices=30)
    cases = [case for case in requested_cases(task, scope) if scope.covers(case)]
    assert not any(mistakes(task, zoo.verma_pearl, cases))
    assert min(Counter(map(task.solve, cases))[answer] for answer in (True, False)) > len(cases) / 5


@pytest.mark.parametrize(
    ("name", "right"), list(zip(TASKS, [zoo.sigma_equivalent, zoo.equivalent_under], strict=True))
)
def test_each_verdict_is_common_and_acyclifications_agree(name, right):
    d, sigma = (task_named(name, rule) for rule in ("d", "sigma"))
    cases = list(requested_cases(sigma, Scope("quick", max_vertices=30)))
    assert not any(mistakes(sigma, right, cases))
    verdicts = Counter((d.solve(case), sigma.solve(case)) for case in cases)
    assert min(verdicts[True, True], verdicts[False, True], verdicts[False, False]) > len(cases) / 12


def test_under_d_the_answers_are_those_of_trying_every_set():
    task = task_named("equivalence", "d")
    assert not any(mistakes(task, zoo.equivalent, task.requested_cases(9, Random(0), cyclic=True)))


# Digests of the files that version 1.0.0 writes.
@pytest.mark.parametrize(
    ("name", "rule", "digest"),
    [("equivalence", "d", "e4311c3113d0f4ee"), ("interventional-equivalence", "sigma", "bbd09775bb5e01fb")],
)
def test_released_vectors_stay_as_they_are(name, rule, digest):
    task = task_named(name, rule)
    assert sha256(file_text(task, vectors(task, Scope("quick"))).encode()).hexdigest()[:16] == digest
