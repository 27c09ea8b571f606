import json
import shutil
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import pytest

import cycexp_ref
from cycexp_ref import InputError, is_separated
from cycexp_ref.audit import audit, runner, store
from cycexp_ref.audit.checks import Outcome, evaluate_circuit, exhaust
from cycexp_ref.audit.shards import Shard, shards_of, sweep_of
from cycexp_ref.claims import case, claim
from cycexp_ref.claims.cases import FaultError, Identifies
from cycexp_ref.claims.catalog import CLAIMS
from cycexp_ref.claims.domains import LABELED
from cycexp_ref.runtime.workers import workers
from cycexp_ref.spec.vertices import subsets

STRUCTURAL = [
    *("sigma-implies-d", "rules-agree-on-dags", "virtual-edges", "acyclification", "sigma-skeleton"),
    *("descendants-by-dependence", "parents-inside", "parents-outside"),
    *("children-are-found", "same-descendants", "any-supergraph-suffices"),
]


def test_a_false_conjecture_gets_its_smallest_counterexample():
    @claim("no-cycles")
    def conjecture(graph):
        return graph.largest_scc < 3

    (finding,) = audit(conjecture)
    graph = finding.counterexample["graph"]
    assert (finding.verdict, len(graph.vertices), len(graph.edges)) == ("refuted", 3, 3)


def test_a_conjecture_that_fails_only_on_larger_graphs_is_refuted_and_shrunk():
    @claim("few-vertices")
    def conjecture(graph):
        return len(graph.vertices) < 6

    graph = audit(conjecture, vertices=2)[0].counterexample["graph"]
    assert (len(graph.vertices), len(graph.edges)) == (6, 0)


def test_cases_count_only_where_the_premise_is_met():
    @claim("parents-are-connected")
    def conjecture(graph, rule):
        for x, y in graph.edges:
            yield case(not is_separated(graph, x, y, rule=rule), x=x, y=y)

    evidence = audit(conjecture, vertices=3)[0].evidence[0]
    # Half of the possible edges, over all graphs on 2 and 3 vertices, under two rules.
    assert (evidence.method, evidence.vertices, evidence.cases) == ("exhaustive", 3, 2 * (4 * 1 + 64 * 3))


@pytest.mark.parametrize(
    ("predicate", "message"),
    [
        (lambda graph: None, "no case meets its premise"),
        (lambda graph: 1 / 0, "ZeroDivisionError"),
        (lambda graph: "yes", "return a Boolean"),
    ],
)
def test_a_conjecture_that_checks_nothing_is_an_error(predicate, message):
    with pytest.raises(InputError, match=message):
        audit(claim("broken")(predicate), vertices=2)


def test_a_deferred_identification_can_fail():
    @claim("singletons-identify")
    def conjecture(graph, rule):
        yield case(Identifies(graph, [do for do in subsets(graph.order) if len(do) < 2], rule))

    found = exhaust(conjecture, LABELED, range(1, 4)).counterexample
    assert found["graph"].largest_scc == 3 and found["twin"] != found["graph"]


def test_a_failing_circuit_is_told_by_the_plain_predicate():
    def circuit(graph, rule, scope):
        yield graph.algebra.true, graph.is_acyclic

    conjecture = claim("acyclic", circuit=circuit)(lambda graph: graph.is_acyclic)
    assert len(evaluate_circuit(conjecture, 5, 0, 1).counterexample["graph"].edges) == 2
    with pytest.raises(FaultError, match="does not confirm"):
        evaluate_circuit(replace(conjecture, predicate=lambda graph: True), 3, 0, 1)


def test_the_parts_of_a_shard_cover_each_graph_once():
    seen = []
    counting = claim("counting")(lambda graph: seen.append(graph) is None)
    assert sum(exhaust(counting, LABELED, [3], part, 7).cases for part in range(7)) == len(set(seen)) == 64


def test_what_the_default_and_the_deep_audit_cover():
    for name in STRUCTURAL:
        assert {s.sizes[-1] for s in shards_of(CLAIMS[name]) if s.check == "circuit"} == {5}
        assert {s.sizes[-1] for s in shards_of(CLAIMS[name], deep=True) if s.check == "circuit"} == {5, 6}
    # A design picks one coloring and one order, so no graph may stand for its isomorphism class.
    for name in ("upper-bound", "bounded-upper-bound-repaired", "lean-recovers"):
        last = [s for s in shards_of(CLAIMS[name], deep=True) if s.check == "sweep"][-1]
        assert last.sizes == range(5, 6) and len(sweep_of(CLAIMS[name], last).keys(5)) == 1_048_576


@pytest.mark.parametrize("vertices", [None, 2, 3, 4])
def test_no_size_is_skipped(vertices):
    for each in [*CLAIMS.values(), claim("mine")(lambda graph: True)]:
        sizes = sorted({n for shard in shards_of(each, vertices=vertices) for n in shard.sizes})
        assert sizes == list(range(sizes[0], sizes[-1] + 1)), each.id


def test_verdicts_are_passed_on_as_they_are_reached():
    events = []
    claims = [claim(name)(lambda graph, name=name: events.append(name) is None) for name in "ab"]
    runner.run_audit(claims, deep=False, vertices=2, reached=lambda finding: events.append(finding))
    assert events[events.index("b") - 1].claim is claims[0] and events[-1].claim is claims[1]


def test_a_deep_audit_resumes_and_never_reuses_other_code(monkeypatch, tmp_path):
    monkeypatch.setenv("CYCEXP_CACHE", str(tmp_path))
    ran = []

    def run_shard(shard):
        if len(ran) == stop_after:
            raise KeyboardInterrupt
        ran.append(shard)
        return Outcome(1, shard.sizes.stop)

    monkeypatch.setattr(runner, "run_shard", run_shard)
    stop_after = 5
    with pytest.raises(KeyboardInterrupt):
        audit("parents-inside", deep=True)
    stop_after = None
    resumed = audit("parents-inside", deep=True)
    total = len(ran)
    assert total == len(set(ran)) > 5

    next(tmp_path.rglob("*.json")).write_text('{"cases": ')
    assert audit("parents-inside", deep=True) == resumed
    assert len(ran) == total + 1

    monkeypatch.setattr(store, "FINGERPRINT", "other")
    shutil.copytree(next((tmp_path / "shards").iterdir()), tmp_path / "shards" / "other")
    audit("parents-inside", deep=True)
    assert len(ran) == 2 * total + 1


def test_the_fingerprint_follows_the_source(tmp_path):
    copy = shutil.copytree(Path(cycexp_ref.__file__).parent, tmp_path / "copy")
    before = store.fingerprint(copy)
    with (copy / "spec" / "separation.py").open("a") as file:
        file.write("\n")
    assert store.fingerprint(copy) != before


def test_a_worker_with_other_code_is_refused():
    with pytest.raises(InputError, match="other code"):
        runner._run_same_code((Shard("control-system", "sweep", range(4, 5)), "other"))


def test_every_executor_finds_the_same():
    distributed = pytest.importorskip("distributed")
    claims = [CLAIMS["size-bound-is-tight"], CLAIMS["example-singletons"], CLAIMS["control-system"]]
    expected = runner.run_audit(claims, deep=False, vertices=3)
    with ThreadPoolExecutor(2) as threads:
        assert runner.run_audit(claims, deep=False, vertices=3, executor=threads) == expected
    with (
        distributed.LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address=None) as cluster,
        workers(cluster.scheduler_address) as executor,
    ):
        assert runner.run_audit(claims, deep=False, vertices=3, executor=executor) == expected


def test_the_record_keeps_the_keys_of_version_1(cycexp):
    stored = json.loads((Path(__file__).parent / "record_v1.json").read_text(encoding="utf-8"))
    fresh = json.loads(cycexp("audit", "bounded-lifted-system", "--json").stdout)
    assert fresh["version"] == stored["version"] == 1
    for old, new in zip(stored["claims"], fresh["claims"], strict=True):
        assert old.keys() <= new.keys() and old["evidence"][0].keys() <= new["evidence"][0].keys()
        assert [old[key] for key in ("id", "verdict", "counterexample")] == [
            new[key] for key in ("id", "verdict", "counterexample")
        ]


def test_a_generator_can_also_return_its_verdict():
    @claim("acyclic")
    def conjecture(graph):
        if not graph.is_acyclic:
            return False
        yield case(True)

    assert audit(conjecture, vertices=2)[0].verdict == "refuted"


def test_a_sampled_counterexample_sheds_its_spare_vertices():
    conjecture = claim("small-sccs")(lambda graph: graph.largest_scc < 3)
    graph = audit(conjecture, vertices=2)[0].counterexample["graph"]
    assert len(graph.vertices) == graph.largest_scc
