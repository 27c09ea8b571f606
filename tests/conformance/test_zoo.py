"""The kit passes what is right and catches what is wrong."""

import pytest

from cycexp_ref.conformance import assert_conforms
from cycexp_ref.conformance.checking import Check
from cycexp_ref.conformance.implementation import Implementation
from cycexp_ref.conformance.python_values import arguments
from cycexp_ref.conformance.regression import regression_test
from cycexp_ref.conformance.report import report_json
from cycexp_ref.conformance.stages import Scope, random_cases
from cycexp_ref.conformance.tasks import TASKS, task_named
from tests.conformance import zoo


def test_the_zoo_covers_every_task():
    assert {row[0] for row in zoo.RIGHT} == {row[0] for row in zoo.WRONG.values()} == set(TASKS)


@pytest.mark.parametrize("name", [*zoo.WRONG, *zoo.WRONG_ON_DAGS])
def test_the_default_effort_catches_and_shrinks(name):
    task, rule, function, kind, vertices = (zoo.WRONG | zoo.WRONG_ON_DAGS)[name]
    check = Check(task_named(task, rule), function, scope=Scope(dags_only=name in zoo.WRONG_ON_DAGS)).run()
    finding = check.failures[0]
    assert (finding.fault.kind, finding.case.n, finding.confirmed) == (kind, vertices, True)
    assert len(report_json(check)["counterexample"]["vertices"]) == vertices

    # The pasted test fails for this function, and passes for a right one.
    pasted = {"implementation": function}
    exec(regression_test(check, finding), pasted)
    test = next(value for key, value in pasted.items() if key.startswith("test_"))
    with pytest.raises(AssertionError if kind != "crash" else Exception):
        test()
    if right := [row[2] for row in zoo.RIGHT if row[:2] == (task, rule)]:
        pasted.update({key: right[0] for key, value in pasted.items() if value is function})
        test()


@pytest.mark.parametrize(("name", "rule", "function"), zoo.RIGHT)
def test_right_implementations_have_no_fault(name, rule, function):
    """A sample of each stage: the whole of it would take minutes."""
    task = task_named(name, rule)
    small = list(task.small_cases(3, labeled=False))
    drawn = list(random_cases(task, Scope(max_vertices=6), 0))
    cases = [hard.case for hard in task.hard_cases() if hard.case.n < (8 if "equivalence" in name else 200)]
    cases += small[:: 1 + len(small) // 25] + drawn[:: 1 + len(drawn) // 8]
    subject = Implementation(task, function, None, 60)
    try:
        assert [(case, faults) for case, faults in subject.attempts(cases) if faults] == []
    finally:
        subject.stop()
    assert all(task.admits(case) for case in cases)
    assert all(task.confirm(case) for case in cases if case.n <= 4)


def test_random_cases_find_what_the_fixed_ones_miss():
    check = Check(task_named("separation", "d"), zoo.room_for_twelve_conditions, scope=Scope("quick")).run()
    assert [(stage.name, stage.failed) for stage in check.stages][-1] == ("random cases", 1)
    case = check.failures[0].case
    assert (case.n, len(case.given), check.failures[0].confirmed) == (15, 13, True) and len(case.edges) <= 3


@pytest.mark.parametrize(
    ("name", "rule", "function"),
    [
        ("second-visit", *zoo.WRONG["visited vertices"][1:3]),
        ("chain-of-cycles", "sigma", zoo.sees_only_the_two_largest_sccs),
        *[(name, "sigma", zoo.separated) for name in ("square", "two-parents-of-a-cycle", "long-cycle")],
        ("long-chain-blocked", "d", zoo.given_as_sixteen_bits),
    ],
)
def test_a_hard_case_catches_the_mistake_that_it_names(name, rule, function):
    task = task_named("separation", rule)
    case = next(hard.case for hard in task.hard_cases() if hard.name == name)
    assert function(*arguments(task.request(case)).values()) != task.solve(case)


def test_a_local_minimum_gives_way_to_a_smaller_graph():
    def wrong_twice(graph, x, y, given):
        slips = (len(graph), graph.size()) in [(4, 5), (3, 6)]
        return zoo.separated(graph, x, y, given) != slips

    case = Check(task_named("separation", "d"), wrong_twice).run().failures[0].case
    assert (case.n, len(case.edges)) == (3, 6)


def test_keep_going_counts_every_failure():
    """0 and 1 can be separated only if no edge joins them, which leaves 4 × 4 ways to join each to 2.

    With one left unjoined (7 ways) both sets separate. Otherwise the empty set does for the collider alone,
    and {2} does unless both point to 2 (5 ways). That is 20 for each pair, and 1 more on two vertices.
    """
    scope = Scope("quick", max_vertices=3)
    check = Check(task_named("separation", "d"), lambda *query: False, scope=scope, keep_going=True).run()
    small = check.stages[1]
    assert (small.failed, small.passed + small.failed) == (3 * 20 + 1, 64 * 3 * 2 + 4)


def test_a_valid_system_over_the_bound_is_a_note_unless_strict():
    def singletons(n, max_size):
        return [{vertex} for vertex in range(n)]

    # The bound is 5 log₅ 125, where floating point would give 20.
    case = {"n": 125, "max_size": 25}
    with pytest.warns(UserWarning, match="125 experiments, where 15 are enough"):
        assert_conforms("separating-system", singletons, case=case)
    with pytest.raises(AssertionError, match="over the paper's bound"):
        assert_conforms("separating-system", singletons, case=case, strict=True)


def test_a_greedy_coloring_earns_a_note_and_more_waste_a_failure():
    """A path has χ = 2 and ζ = 1, so the bound is 3. A greedy coloring can take 3 colors, which gives 5."""

    def spending(count):
        def learner(lab):
            lab.perform([{0, 1, 2, 3, 4} - {v} for v in range(5)][:count] + [{0}] * (count > 5))
            return [(0, 1), (1, 2), (2, 3), (3, 4)]

        case = {"n": 5, "edges": [[0, 1], [1, 2], [2, 3], [3, 4]]}
        check = Check(task_named("learner", "d"), learner, only=case).run()
        return check.passed, [finding.fault.kind for finding in check.findings]

    assert [spending(count) for count in (3, 4, 6)] == [
        (True, []),
        (True, ["over-bound"]),
        (False, ["costly"]),
    ]


def test_a_bounded_learner_is_judged_by_the_repaired_bound():
    """At n = ζ = 7 and M = 6 the printed bound is 6, below the 7 experiments that are needed."""
    edges = [[x, y] for x in range(7) for y in range(7) if x != y]
    case = {"n": 7, "edges": edges, "max_size": 6}
    assert_conforms("bounded-learner", lambda lab, m: zoo.learns_from_all_but_one(lab), rule="d", case=case)


def test_a_learner_is_told_nothing_of_the_graph():
    def snoop(lab):
        raise NotImplementedError(sorted(name for name in dir(lab) if not name.startswith("__")))

    check = Check(task_named("learner", "d"), snoop, only={"n": 2, "edges": [[0, 1]]}).run()
    names = ["_ask", "_channel", "_id", "independent", "observable_skeleton", "perform", "vertices"]
    assert check.findings[0].fault.detail == f"NotImplementedError({names})"
    assert check.task.request(check.findings[0].case) == {"n": 2}
