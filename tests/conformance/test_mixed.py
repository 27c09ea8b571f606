"""What is particular to the tasks on mixed graphs."""

from pathlib import Path

import pytest

from cycexp_ref import InputError
from cycexp_ref.conformance import assert_conforms
from cycexp_ref.conformance.checking import Check
from cycexp_ref.conformance.stages import Scope, random_cases
from cycexp_ref.conformance.tasks import task_named
from tests.conformance import zoo

ADAPTER = Path(__file__).parents[2] / "examples" / "adapters" / "networkx_adapter.py"
CHAIN = {"n": 5, "edges": [[0, 1], [1, 2], [2, 3]], "bidirected": [], "x": 0, "y": 3}
CONFOUNDED = {"n": 2, "edges": [], "bidirected": [[1, 0]], "x": 0, "y": 1}


def faults(task, case, function=None, command=None):
    check = Check(task_named(task, "d"), function, command, only=case, timeout=60).run()
    return [f"{finding.fault.kind}: {finding.fault.detail}" for finding in check.findings]


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        ({1}, None),
        ([2], None),
        ({1, 2}, "not minimal"),
        ({1, 4}, "its subset {1}"),
        (set(), "does not separate"),
        ({0, 1}, "neither end"),
        (None, "there is a separator"),
        (False, "malformed"),
        ("", "malformed"),
        ({9}, "malformed"),
    ],
)
def test_any_minimal_separator_is_right_and_nothing_else(answer, expected):
    found = faults("minimal-separator", CHAIN, lambda *query: answer)
    assert expected in found[0] if expected else not found


def test_no_single_drop_is_not_enough():
    case = {"n": 4, "edges": [[1, 2], [2, 0], [0, 2], [3, 0]], "bidirected": [], "x": 1, "y": 3}
    assert "not minimal" in faults("minimal-separator", case, lambda *query: {0, 2})[0]


@pytest.mark.parametrize(
    ("task", "case", "reply", "expected"),
    [
        ("minimal-separator", CONFOUNDED, '"answer":null,"error":null', []),
        ("minimal-separator", CONFOUNDED, '"answer":[]', ["wrong"]),
        ("minimal-separator", CONFOUNDED, '"answer":null,"error":"oops"', ["crash"]),
        ("minimal-separator", CONFOUNDED, '"error":null', ["malformed"]),
        ("mixed-separation", CONFOUNDED | {"given": []}, '"answer":null', ["malformed"]),
    ],
)
def test_null_means_no_separator_and_only_there(task, case, reply, expected):
    command = f"""read a; echo '{{"protocol":1}}'; read a; echo '{{"id":1,{reply}}}'; read a"""
    assert [fault.partition(":")[0] for fault in faults(task, case, command=command)] == expected


def test_changing_the_list_of_pairs_is_a_mutation():
    found = faults("minimal-separator", CONFOUNDED, lambda graph, bidirected, x, y: bidirected.clear())
    assert found == ["mutation: it mutated `bidirected`, leaving []"]


def test_adjustment_asks_about_acyclic_graphs_only():
    task = task_named("adjustment", None)
    drawn = list(random_cases(task, Scope(), 0))
    assert all(case.graph.is_acyclic for case in [*drawn, *task.small_cases(3)])
    assert 0.2 < sum(map(task.solve, drawn)) / len(drawn) < 0.8
    cyclic = {"n": 2, "edges": [[0, 1], [1, 0]], "bidirected": [], "treatment": 0, "outcome": 1, "given": []}
    with pytest.raises(InputError, match="not a valid case"):
        faults("adjustment", cyclic, lambda *query: True)


def test_a_large_counterexample_shrinks_through_its_bidirected_edges():
    def crashes_on_many(graph, bidirected, x, y):
        assert len(bidirected) <= 6
        return zoo.separator(graph, bidirected, x, y)

    check = Check(task_named("minimal-separator", "d"), crashes_on_many, scope=Scope("quick")).run()
    case = check.failures[0].case
    assert (len(case.bidirected), case.edges, check.stages[-1].name) == (7, (), "random cases")


def test_networkx_passes():
    function = f"{ADAPTER}:minimal_separator"
    assert_conforms("minimal-separator", function, rule="d", dags_only=True, effort="quick", timeout=60)
