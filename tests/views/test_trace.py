import json
import random
from itertools import permutations

import pytest

from cycexp_ref import DG
from cycexp_ref.designs.methods import walkthrough
from cycexp_ref.spec.separation import separates
from cycexp_ref.views.trace import trace_json, trace_text


@pytest.mark.parametrize("rule", ["d", "sigma"])
@pytest.mark.parametrize("method", ["paper", "lean"])
@pytest.mark.parametrize("bounded", [False, True])
def test_each_edge_has_a_test_that_the_spec_confirms(rule, method, bounded):
    draw, stages = random.Random(0), set()
    drawn = [DG(draw.sample(list(permutations(range(5), 2)), i % 10), range(5)) for i in range(30)]
    # Under d, the lean method's first stage shows that each candidate parent of 2 is a true one.
    evident = DG([(0, 2), (1, 2), (1, 3), (2, 5), (3, 4), (4, 2), (4, 3), (5, 0), (5, 1)])
    for graph in [*drawn, evident]:
        size = max(1, graph.largest_scc - 1) if bounded else None
        walk = walkthrough(graph, rule=rule, max_size=size, method=method, keep_answers=True)
        trace = trace_json(walk, method)
        assert {test["edge"] for test in trace["tests"] if test["present"]} == graph.edges
        assert {test["edge"] for test in trace["tests"]} >= set(trace["h"])
        assert set(trace["sccs"]) == set(graph.sccs)
        for test in trace["tests"]:
            assert test["do"] in [frozenset(), *trace["stage_1"], *trace["stage_2"]]
            # Removing the edge would have changed the outcome, so the test does decide it.
            without = DG(graph.edges - {test["edge"]}, graph.vertices)
            assert separates(without.intervene(*test["do"]), *test["edge"], test["given"], rule)
            under = graph.intervene(*test["do"])
            assert test["present"] != separates(under, *test["edge"], test["given"], rule)
            if test["stage"] == 1 and test["present"]:
                assert test["edge"][0] in test["do"] and not test["given"]
            stages.add((test["stage"], test["present"]))
        assert trace_text(graph, walk, method).plain.count("  edge     dependent") == len(graph.edges)
    assert ((1, False) in stages) == (method == "lean")
    assert (1, True) in stages or (method, rule) != ("lean", "d")


def test_the_command_walks_through_both_algorithms(cycexp):
    text = cycexp("design", "paper:virtual-edge", "--rule", "d", "--trace").stdout
    steps = [
        "Observable skeleton",
        "no edge joins them: X4—Y",
        "Coloring",
        "Stage 1",
        "H: ",
        "SCCs",
        "Stage 2",
    ]
    places = [text.index(step) for step in [*steps, "decided each edge"]]
    assert places == sorted(places)


def test_json_keeps_the_trace_under_one_key(cycexp):
    command = ["design", "A->B->C", "--rule", "d", "--max-size", 1, "--json"]
    traced = json.loads(cycexp(*command, "--trace").stdout)
    trace = traced.pop("trace")
    assert traced == json.loads(cycexp(*command).stdout)
    assert (trace["skeleton"], trace["h"]) == (None, [["A", "B"], ["A", "C"], ["B", "C"]])
    assert {"edge": ["A", "C"], "present": False, "given": ["B"], "do": [], "stage": 2} in trace["tests"]


def test_names_stay_text(cycexp, tmp_path):
    source = tmp_path / "graph.json"
    source.write_text(json.dumps({"edges": [["<b>x</b>", 'a"b'], ["[red]", "p44/42"]]}))
    text = cycexp("design", source, "--rule", "d", "--trace").stdout
    assert '<b>x</b>—a"b, [red]—p44/42' in text


def test_what_cannot_be_traced_is_refused(cycexp):
    optimal = cycexp("design", "A->B", "--rule", "d", "--method", "optimal", "--trace")
    large = cycexp("design", "->".join(f"V{i}" for i in range(201)), "--rule", "d", "--trace")
    assert (optimal.exit_code, large.exit_code) == (2, 2)
    assert "runs no test" in optimal.stderr and "at most 200 vertices" in large.stderr
