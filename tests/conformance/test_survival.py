"""Whatever an implementation does, the kit survives it and says what it was."""

import ctypes
import os
import signal
import subprocess
import sys
import time
from itertools import count

import networkx as nx
import numpy as np
import pytest

from cycexp_ref import DG, InputError
from cycexp_ref.conformance import assert_conforms
from cycexp_ref.conformance.checking import Check
from cycexp_ref.conformance.report import report_json, report_text
from cycexp_ref.conformance.stages import Scope
from cycexp_ref.conformance.tasks import task_named
from tests.conformance import zoo

TINY = Scope("quick", max_vertices=3)


def on_collider(misbehave):
    """Right, except that it first misbehaves on graphs with a collider."""

    def function(graph, x, y, given):
        answer = zoo.separated(graph, x, y, given)
        if any(degree > 1 for _, degree in graph.in_degree):
            instead = misbehave(graph, given)
            return answer if instead is None else instead[0]
        return answer

    return function


def check_of(function, **options):
    return Check(task_named("separation", "d"), function, scope=TINY, **options).run()


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout
    return state.strip()[:1] not in ("", "Z")


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.mark.parametrize(
    ("misbehave", "kind", "words"),
    [
        (lambda graph, given: 1 / 0, "crash", "ZeroDivisionError: division by zero\n  at test_survival.py"),
        (lambda graph, given: sys.exit(0), "crash", "SystemExit"),
        (lambda graph, given: input(), "crash", "Error"),
        (lambda graph, given: os._exit(3), "died", "exited with status 3"),
        (lambda graph, given: os.kill(os.getpid(), signal.SIGKILL), "died", "signal 9"),
        (lambda graph, given: [None], "malformed", "None (NoneType), which is not a Boolean"),
        (lambda graph, given: [1], "malformed", "1 (int), which is not a Boolean"),
        (lambda graph, given: [np.array([True])], "malformed", "ndarray"),
        (lambda graph, given: graph.clear_edges(), "mutation", "mutated `graph`"),
        (lambda graph, given: graph.add_node("extra"), "mutation", "'extra'"),
        (lambda graph, given: given.add(7), "mutation", "mutated `given`"),
    ],
)
def test_a_fault_is_named_with_its_input(misbehave, kind, words):
    check = check_of(on_collider(misbehave))
    fault, case = check.failures[0].fault, check.failures[0].case
    assert fault.kind == kind and words in fault.detail
    assert (case.n, len(case.edges), check.passed) == (3, 2, False)


def test_a_hang_is_shrunk():
    def hangs(graph, x, y, given):
        # A wait inside C code, which no Python signal handler could interrupt.
        return bool(graph.size() and ctypes.PyDLL(None).pause()) or True

    check = check_of(hangs, timeout=1)
    assert check.failures[0].fault.kind == "hang" and check.failures[0].case.edges == ((0, 1),)


@pytest.mark.parametrize(
    "misbehave",
    [
        lambda graph, given: print('{"id": 1, "answer": true} \x1b[2J', end=""),
        lambda graph, given: print("\x1b[2J", file=sys.stderr),
        lambda graph, given: os.write(1, b"\xff\x1b[2J" * 300) and None,
    ],
)
def test_prints_are_a_note_and_garble_nothing(misbehave):
    check = check_of(on_collider(misbehave))
    assert check.passed and [(f.fault.kind, len(f.case.edges)) for f in check.findings] == [("printed", 2)]
    assert "Note: Stray prints" in report_text(check) and "\x1b" not in report_text(check)


def test_numpys_booleans_are_fine():
    assert not check_of(lambda *query: np.bool_(zoo.separated(*query))).findings


def test_skipped_cases_never_count_as_passed():
    def acyclic_only(graph, x, y, given):
        if not nx.is_directed_acyclic_graph(graph):
            raise NotImplementedError("cycles")
        return zoo.separated(graph, x, y, given)

    check = check_of(acyclic_only)
    # There are 3 DAGs on two vertices and 25 on three.
    assert (check.stages[1].passed, check.stages[1].skipped) == (3 + 25 * 6, 1 + 39 * 6)
    assert not check.passed and report_json(check)["cases"] == sum(stage.passed for stage in check.stages)
    assert_conforms("separation", acyclic_only, rule="d", effort="quick", max_vertices=3, dags_only=True)


def test_a_mutation_hides_no_wrong_answer():
    def both(graph, x, y, given):
        answer = zoo.moralizes_everything(graph, x, y, given)
        graph.clear()
        return answer

    assert [finding.fault.kind for finding in check_of(both).failures] == ["wrong", "mutation"]


def test_a_fault_that_needs_earlier_calls_is_called_that():
    calls = count()
    check = check_of(lambda *query: zoo.separated(*query) != (next(calls) == 300))
    assert not check.passed and "depends on earlier calls" in report_text(check)
    assert report_json(check)["regression_test"] is None


@pytest.mark.parametrize(
    ("task", "answer", "words"),
    [
        ("acyclification", nx.DiGraph([(0, 1)]), "has the vertices [0, 1], not 0 to 2"),
        ("acyclification", nx.empty_graph(3), "undirected"),
        ("acyclification", [(0, 0)], "not an edge"),
        ("acyclification", [(0, 3)], "3 is not a vertex"),
        ("acyclification", [("A", "B")], "not a collection of vertices"),
        ("acyclification", None, "not a graph"),
        ("acyclification", [(0, 1), (1, 0)], "cycle within {0, 1}"),
        ("skeleton", {0: [1], 1: []}, "0 is not a neighbor of 1"),
        ("acyclification", DG([(0, 1)], [2]), None),
        ("acyclification", np.array([[0, 1]]), None),
        ("skeleton", {0: {1}, 1: {0}, 2: set()}, None),
        ("skeleton", {frozenset([0, 1])}, None),
    ],
)
def test_the_forms_of_a_graph(task, answer, words):
    check = Check(task_named(task, "sigma"), lambda graph: answer, only={"n": 3, "edges": [[0, 1]]}).run()
    assert check.passed if words is None else words in check.failures[0].fault.detail


def test_a_bad_question_fails_even_if_the_learner_carries_on():
    def learner(lab):
        with pytest.raises(InputError):
            lab.independent(0, 1, {1})
        return []

    with pytest.raises(AssertionError, match="x, y and given must be disjoint"):
        assert_conforms("learner", learner, rule="d", case={"n": 2, "edges": []})


GREETED = """read line; echo '{"protocol":1}'; read line; """


@pytest.mark.parametrize(
    ("command", "kind", "words"),
    [
        ("echo oops >&2; exit 3", "died", "status 3\nstandard error: oops"),
        ("cat", "malformed", "has no 'answer'"),
        (GREETED + "echo true", "died", "printed: true"),
        (GREETED + "sleep 60 & exit 4", "died", "status 4"),
        (GREETED + "while :; do echo again; sleep 0.1; done", "hang", "printed: again"),
        (GREETED + """echo '{"id":9,"answer":true}'""", "malformed", "lacks the request's id"),
        (GREETED + """echo '{"id":1,"answer":1}'""", "malformed", "1 is not a Boolean"),
        (GREETED + """echo '{"id":1,"error":"no memory"}'""", "crash", "no memory"),
        (GREETED + """echo '{"id":1,"skipped":"too hard"}'""", "skipped", "too hard"),
        (GREETED + """echo 'debug {x} {"id":1,"answer":true,"error":null}'""", "printed", "debug {x}"),
    ],
)
def test_a_commands_faults(command, kind, words):
    case = {"n": 2, "edges": [], "x": 0, "y": 1, "given": []}
    timeout = 1 if kind == "hang" else 30
    check = Check(task_named("separation", "d"), command=command, only=case, timeout=timeout).run()
    assert [finding.fault.kind for finding in check.findings] == [kind]
    assert words in check.findings[0].fault.detail and check.passed == (kind == "printed")


def test_no_process_outlives_a_check(tmp_path):
    command = f"trap '' TERM; sleep 600 & echo $$ $! >> {tmp_path}/pids; cat; wait"
    Check(task_named("separation", "d"), command=command, scope=TINY).run()
    pids = (tmp_path / "pids").read_text().split()
    assert len(pids) >= 2
    wait_until(lambda: not any(map(is_running, pids)))


@pytest.mark.parametrize(("sent", "status"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_no_process_outlives_the_checker(tmp_path, sent, status):
    pids = tmp_path / "pids"
    command = f"sleep 600 & echo $$ $! > {pids}.new; mv {pids}.new {pids}; wait"
    arguments = ["check", "skeleton", "--rule", "d", "--timeout", "600", "--command", command]
    # A shell's background jobs, as in CI, inherit an ignored SIGINT.
    start = (
        "import signal; signal.signal(2, signal.default_int_handler); import cycexp_ref.cli as c; c.main()"
    )
    with subprocess.Popen(
        [sys.executable, "-c", start, *arguments], env=os.environ | {"TMPDIR": str(tmp_path)}
    ) as checker:
        wait_until(pids.exists)
        checker.send_signal(sent)
    assert checker.returncode == status
    wait_until(lambda: not any(map(is_running, pids.read_text().split())))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"effort": "extreme"}, "the effort is one of"),
        ({"timeout": 0}, "positive number"),
        ({"rule": "m"}, "'d' or 'sigma'"),
        ({"case": {"n": 2, "edges": [[0, 5]], "x": 0, "y": 1, "given": []}}, "not a valid case"),
        ({"case": {"n": 2, "edges": [], "x": 0, "y": 1, "given": [1]}}, "not a valid case"),
        ({"case": {"n": 2}}, "not a valid case"),
        ({"case": {"n": 3, "edges": [], "x": 0, "y": 1, "given": []}, "max_vertices": 2}, "nothing to check"),
    ],
)
def test_bad_options(options, words):
    with pytest.raises(InputError, match=words):
        assert_conforms("separation", zoo.separated, **{"rule": "d", **options})
