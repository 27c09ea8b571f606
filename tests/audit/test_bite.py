"""False conjectures and planted bugs. Each must turn the audit red, with no help from the test suite."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import cycexp_ref
from cycexp_ref import InputError
from cycexp_ref.audit import audit
from cycexp_ref.claims import case, claim, sampling


def has_no_2_cycle(graph):
    return not any((y, x) in graph.edges for x, y in graph.edges)


def few_parents(most):
    @claim("few-parents")
    def conjecture(graph):
        if has_no_2_cycle(graph):
            return any(len(graph.parents(vertex)) <= most for vertex in graph.order)
        return None

    return conjecture


@pytest.mark.parametrize(("most", "n"), [(1, 5), (2, 7)])
def test_a_conjecture_that_first_fails_on_a_regular_tournament(most, n):
    graph = audit(few_parents(most))[0].counterexample["graph"]
    assert (len(graph.vertices), len(graph.edges)) == (n, n * (n - 1) // 2)


def test_a_conjecture_gets_every_class_on_5_vertices_and_samples_are_called_samples():
    *_, classes, sampled = audit(claim("true")(lambda graph: True))[0].evidence
    assert (classes.method, classes.vertices, classes.cases) == ("exhaustive", 5, 9608)
    assert sampled.scope == f"only {sampled.cases} drawn at random, from 6 vertices up"


@pytest.mark.parametrize("n", range(4, 10))
def test_samples_include_sparse_dense_and_regular_graphs(n):
    graphs = sampling.graphs(n, 8)
    assert {len(graph.vertices) for graph in graphs} == {n}
    assert any(len(graph.edges) <= n + 1 for graph in graphs)
    assert any(all(len(graph.neighbors(vertex)) == n - 1 for vertex in graph.order) for graph in graphs)
    assert any(graph.edges and len({len(graph.parents(v)) for v in graph.order}) == 1 for graph in graphs)


@pytest.mark.parametrize(
    "predicate",
    [
        lambda graph: all(case(not graph.parents(x), x=x) for x in graph.order),
        lambda graph: case(graph.is_acyclic) and case(True),
        lambda graph: case(all([case(graph.is_acyclic)])),
    ],
)
def test_a_false_case_is_false(predicate):
    assert audit(claim("false")(predicate), vertices=2)[0].verdict == "refuted"


def test_a_case_of_something_that_is_always_truthy_is_refused():
    conjecture = claim("lazy")(lambda graph: all([case(False for _ in graph.order)]))
    with pytest.raises(InputError, match=r"'lazy'.*return a Boolean"):
        audit(conjecture, vertices=2)


def test_two_claims_with_one_function_name_are_both_checked(cycexp, tmp_path):
    source = "from cycexp_ref.claims import claim\n"
    source += (
        "@claim('first')\ndef f(graph): return graph.is_acyclic\n@claim('second')\ndef f(graph): return True"
    )
    (tmp_path / "mine.py").write_text(source)
    result = cycexp("audit", tmp_path / "mine.py", "--vertices", 2, "--json")
    verdicts = {entry["id"]: entry["verdict"] for entry in json.loads(result.stdout)["claims"]}
    assert (result.exit_code, verdicts) == (1, {"first": "refuted", "second": "holds"})

    (tmp_path / "mine.py").write_text(source.replace("second", "first"))
    assert "two claims have the id 'first'" in cycexp("audit", tmp_path / "mine.py").stderr


RUN = """
import json, sys
from cycexp_ref.audit import audit
found = audit(sys.argv[1])[0]
print(json.dumps([found.as_recorded, found.verdict, found.faults]))
"""

# The claim, a file, its text, what replaces that, and what the audit then says: a verdict, or a fault.
BUGS = {
    "a color for each vertex": (
        *("upper-bound", "spec/coloring.py", "dict(_remembered_coloring(tuple(skeleton.items())))"),
        *("{vertex: color for color, vertex in enumerate(skeleton, 1)}", "refuted"),
    ),
    "Theorem 24 weakened in the spec": (
        *("lower-bound-number", "spec/bounds.py", "    return zeta\n", "    return zeta - 1\n"),
        "the paper's formula gives",
    ),
    "Theorem 24 weakened in the predicate": (
        *("lower-bound-number", "claims/paper/section_4.py", "len(plan.experiments) <"),
        *("len(plan.experiments) + 1 <", "no longer has the worked case"),
    ),
    "a wrong formula for Theorem 46": (
        *("bounded-lifted-system", "spec/bounds.py", "(1 + (n - zeta - 1) //", "((n - zeta - 1) //"),
        "the paper's formula gives",
    ),
    "another counterexample to Theorem 46": (
        *("bounded-lifted-system", "claims/paper/section_6.py", "(sccs, theorem_46_bound)"),
        *("(sccs, lambda n, zeta, max_size: zeta - 1)", "not the recorded one"),
    ),
    "a tautological circuit for Lemma 38": (
        *("parents-inside", "claims/paper/section_5_2.py", "logic.iff(graph.edge[y][x], dependent[x][y])"),
        *("logic.iff(dependent[x][y], dependent[x][y])", "says less than its predicate"),
    ),
    "every graph is identified": (
        *("census-identifies", "bulk/classes.py", "size == 1 for", "True for", "refuted"),
    ),
    "a laboratory ignores its conditioning set": (
        *("laboratories-agree", "spec/laboratory.py", "x, y, given, self._rule)"),
        *("x, y, frozenset(), self._rule)", "refuted"),
    ),
    "a bug in the circuit": (
        *("sigma-skeleton", "bulk/circuit.py", "self.algebra.negate(self.same_scc[vertex][child])"),
        *("self.algebra.true", "the literal spec does not confirm"),
    ),
}


@pytest.mark.parametrize("bug", BUGS)
def test_a_planted_bug(bug, tmp_path):
    name, file, right, wrong, said = BUGS[bug]
    copy = shutil.copytree(Path(cycexp_ref.__file__).parent, tmp_path / "cycexp_ref")
    text = (copy / file).read_text(encoding="utf-8")
    assert text.count(right) == 1
    (copy / file).write_text(text.replace(right, wrong), encoding="utf-8")
    output = subprocess.check_output([sys.executable, "-c", RUN, name], cwd=tmp_path)
    as_recorded, verdict, faults = json.loads(output)
    assert not as_recorded
    if said == "refuted":
        assert verdict == "refuted"
    else:
        # A fault of ours is never held against the paper.
        assert any(said in fault for fault in faults) and (verdict == "holds" or "Theorem 46" in bug)
