"""The public interface, pinned. It may grow; nothing listed here may change or go."""

import inspect
import json
import subprocess
import sys
from importlib import import_module
from pkgutil import resolve_name, walk_packages

import numpy as np
import pytest
from typer.main import get_command

import cycexp_ref
from cycexp_ref import DG, design, fast
from cycexp_ref.audit import audit
from cycexp_ref.cli.app import app

SIGNATURES = {
    "": {
        "DG": "(edges=(), vertices=())",
        "InputError": None,
        "are_equivalent": "(graph, other, *, rule, experiments=((),))",
        "design": "(graph, *, rule, max_size=None, method='paper')",
        "equivalence_class": "(graph, *, rule, experiments=((),))",
        "fast": None,
        "from_networkx": "(digraph)",
        "independence_model": "(graph, *, rule)",
        "is_identified": "(graph, experiments, *, rule)",
        "is_separated": "(graph, x, y, given=(), *, rule)",
        "read_graph": "(path, *, format=None, transpose=False)",
        "to_networkx": "(graph)",
    },
    ".fast": {
        "is_separated": "(graph, x, y, given=(), *, rule)",
        "open_path": "(graph, x, y, given=(), *, rule)",
    },
    ".strategies": {
        "dags": "(*, min_vertices=1, max_vertices=8)",
        "experiments": "(graph, *, max_size=None, max_experiments=6)",
        "graphs": "(*, min_vertices=1, max_vertices=8)",
        "graphs_with_sccs": "(sizes)",
        "queries": "(source=None)",
    },
    ".claims": {
        "case": "(holds, /, **details)",
        "claim": "(id, *, where='', reading='', depends_on=()",
    },
    ".audit": {"audit": "(*claims, deep=False, vertices=None)"},
    ".conformance": {
        "assert_conforms": "(task, function=None, *, command=None, rule=None, effort='default', seed=0, "
        "dags_only=False, max_vertices=None, timeout=5, keep_going=False, strict=False, case=None)"
    },
}

GRAPH_FLAGS = "--format --transpose --json"
FLAGS = {
    "audit": "--deep --prove --vertices --time-limit --certificates --html --scheduler --json",
    "design": f"--rule --max-size --method --trace {GRAPH_FLAGS}",
    "identify": f"--rule --do --no-observation {GRAPH_FLAGS}",
    "equivalent": f"--rule --do --no-observation {GRAPH_FLAGS}",
    "explain": f"--rule --given --do --draw --max-paths {GRAPH_FLAGS}",
    "show": f"--to {GRAPH_FLAGS}",
    "check": "--rule --python --command --effort --seed --dags-only --max-vertices --timeout --keep-going "
    "--strict --json",
    "vectors": "--rule --out --effort --seed --dags-only --max-vertices --json",
    "learn": "--method --alpha --correction --no-correction --json",
    "simulate": "--n --block --p --samples --method --figure --runs --seed --alpha --correction "
    "--no-correction --plot --csv --scheduler --json",
}

# A dot steps into an object, or into the first member of a list.
JSON_KEYS = {
    "audit size-bound-is-tight --vertices 2": "version claims.id claims.where claims.statement "
    "claims.reading claims.depends_on claims.verdict claims.counterexample.vertices "
    "claims.counterexample.edges "
    "claims.repaired_by claims.notes claims.evidence.method claims.evidence.vertices claims.evidence.cases "
    "claims.evidence.scope",
    "design A->B --rule d --trace": "experiments recovered stages upper_bound trace.skeleton trace.colors "
    "trace.stage_1 trace.h trace.sccs trace.stage_2 trace.tests",
    "identify A->B --rule d": "identified twin",
    "equivalent A->B B->A --rule d --do A": "equivalent witness.do witness.x witness.y witness.given "
    "witness.separated_in_first",
    "explain A->B A B --rule d": "separated complete rules_disagree_at paths.vertices paths.forward "
    "paths.blocked_by",
    "show A->B": "vertices edges largest_scc",
    "check separation --rule d --python wrong.py:f --effort quick": "passed cases skipped stages findings "
    "regression_test counterexample.vertices counterexample.edges",
    "vectors lifted-system --effort quick --out out.json": "cases",
    "learn linked.csv": "status stage experiments",
    "learn unlinked.csv": "status vertices edges p_values level unused",
    "simulate --n 4 --block 2 --p 0.3 --samples 99 --runs 2 --seed 1": "f1 shd_per_vertex experiments "
    "version points.f1 points.f1_low points.f1_high",
}

CLAIM_IDS = """control-system simple-scms sigma-implies-d rules-agree-on-dags rules-differ-with-cycles
    linear-scms-are-d-markov scenarios-suffice scenarios-suffice-repaired virtual-edges example-virtual-edge
    acyclification sigma-skeleton example-acyclification singletons-identify-dags example-singletons
    fundamental-lemma lower-bound-size lower-bound-number colored-system example-colored-system
    descendants-by-dependence children-are-found example-graph-h example-graph-h-repaired same-descendants
    any-supergraph-suffices dag-stops-early supergraph-stops-early supergraph-stops-early-repaired
    lifted-system example-lifted-system parents-inside parents-outside upper-bound bounded-separating-system
    bounded-lifted-system bounded-lifted-system-repaired size-bound-is-tight size-bound-is-tight-repaired
    bounded-upper-bound bounded-upper-bound-repaired bounds-are-consistent bounds-are-consistent-repaired
    bounded-dag-stops-early bounded-dag-stops-early-repaired open-walks sperner-system intersection-suffices
    lean-parents-inside lean-parents-outside lean-recovers bounded-lean-recovers optimal-is-smallest"""

# Since 1.1.0.
for _name, _more in {"design": "cannot_target=()", "read_graph": "mixed=False"}.items():
    SIGNATURES[""][_name] = f"{SIGNATURES[''][_name][:-1]}, {_more})"
SIGNATURES[""] |= {
    "DMG": "(edges=(), bidirected=(), vertices=(), *, latent=())",
    "adjustment_set": "(graph, treatment, outcome, *, rule, allowed=None)",
    "class_size": "(graph, *, rule, experiments=((),))",
    "is_adjustment_set": "(graph, treatment, outcome, given, *, rule)",
    "minimal_separator": "(graph, x, y, *, rule, allowed=None)",
    "project": "(graph, hidden)",
    "undecided_edges": "(graph, experiments, *, rule)",
}
SIGNATURES[".strategies"]["mixed_graphs"] = "(*, min_vertices=1, max_vertices=8, acyclic=False)"
FLAGS["audit"] += " --formal"
FLAGS["design"] += " --cannot-target"
FLAGS["identify"] += " --edges --draw"
FLAGS["learn"] += " --targets --condition --ignore --max-size --cannot-target --min-effect --to"
FLAGS["explore"] = f"--port --no-browser {GRAPH_FLAGS}"
FLAGS["separate"] = f"--rule --adjust --allowed --draw {GRAPH_FLAGS}"
JSON_KEYS |= {
    "audit example-graph-h": "claims.faults claims.theorems claims.cause.kind claims.cause.summary",
    "design A->B --rule d --method adaptive": "experiments undecided twin largest total_targets",
    "design A->B --rule d --method verify": "experiments undecided fewest_possible",
    "identify A->B --rule d --edges": "identified twin certain undecided exact",
    "show A<->B": "vertices edges bidirected latent",
    "separate A->B->C A C --rule d": "set path complete",
    "learn linked.csv --method pooled": "status experiments edges undecided confirmed p_values warnings",
    "learn unlinked.csv --method lean": "warnings unused",
}
CLAIM_IDS += """ laboratories-agree census-identifies inclusion-test rotation edge-rules identification
    class-size adaptive-recovers adaptive-under-constraints verify-brackets-optimal
    hidden-common-parent mixed-acyclification latent-projection ancestors-separate minimal-by-single-drops
    minimal-among-ancestors adjustment-criterion back-door-is-sound edges-despite-confounders
    confounded-two-cycle confounded-edge mixed-fast-forms"""

# Internal names that the docs of a release have shown.
SHOWN = """samples.laboratory:SampleLaboratory samples.methods:learn_from samples.scm:LinearSCM
    spec.acyclification:acyclifications spec.skeleton:is_virtual_edge spec.vertices:subsets
    views.pictures:Marks views.pictures:save_picture"""


def bare_signature(function):
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([each.replace(annotation=each.empty) for each in parameters]))


@pytest.mark.parametrize("suffix", SIGNATURES)
def test_names_and_signatures(suffix):
    module = import_module(f"cycexp_ref{suffix}")
    assert sorted(module.__all__) == sorted(SIGNATURES[suffix])
    for name, expected in SIGNATURES[suffix].items():
        assert expected is None or bare_signature(getattr(module, name)).startswith(expected)


def test_no_other_module_offers_names():
    modules = [found.name for found in walk_packages(cycexp_ref.__path__, "cycexp_ref.")]
    offering = {name.removeprefix("cycexp_ref") for name in modules if hasattr(resolve_name(name), "__all__")}
    assert offering == set(SIGNATURES) - {""}


def test_attributes():
    graph = DG([("A", "B")])
    (finding,) = audit("rules-differ-with-cycles")
    for value, names in [
        (graph, "vertices edges order parents children neighbors ancestors descendants scc sccs"),
        (graph, "largest_scc is_acyclic intervene"),
        (design(graph, rule="d"), "experiments learned"),
        (fast.open_path(graph, "A", "B", rule="d"), "vertices forward"),
        (finding, "claim verdict counterexample evidence"),
        (finding.evidence[0], "method vertices cases scope certified"),
    ]:
        assert [name for name in names.split() if not hasattr(value, name)] == []
    assert issubclass(cycexp_ref.InputError, ValueError)


def test_attributes_since_1_1():
    graph = DG([("A", "B")])
    for value, names in [
        (cycexp_ref.DMG([("A", "B")]), "vertices edges bidirected latent directed spouses intervene"),
        (cycexp_ref.undecided_edges(graph, [()], rule="d"), "edges exact"),
        (design(graph, rule="d", method="verify"), "experiments learned undecided fewest_possible"),
        (audit("rules-differ-with-cycles")[0], "faults"),
    ]:
        assert [name for name in names.split() if not hasattr(value, name)] == []


@pytest.mark.parametrize("name", SHOWN.split())
def test_imports_that_the_docs_have_shown(name):
    assert callable(resolve_name(f"cycexp_ref.{name}"))


def test_flags():
    found = {
        name: {flag for each in command.params for flag in each.opts + each.secondary_opts if flag[0] == "-"}
        for name, command in get_command(app).commands.items()
    }
    assert found == {name: set(flags.split()) for name, flags in FLAGS.items()}


@pytest.mark.parametrize("command", JSON_KEYS)
def test_json_keys(command, cycexp, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "wrong.py").write_text("def f(*query): return True")
    noise = np.random.default_rng(0).normal(size=(99, 2))
    for name, weight in (("linked.csv", 1), ("unlinked.csv", 0)):
        (tmp_path / name).write_text(
            "A,B,intervened\n" + "".join(f"{a},{weight * a + b},\n" for a, b in noise)
        )
    result = json.loads(cycexp(*command.split(), "--json").stdout)
    for path in JSON_KEYS[command].split():
        value = result
        for key in path.split("."):
            value = value[0] if isinstance(value, list) else value
            assert key in value, path
            value = value[key]


def test_claim_ids():
    assert sorted(import_module("cycexp_ref.claims.catalog").CLAIMS) == sorted(CLAIM_IDS.split())


def test_starting_loads_no_heavy_package():
    heavy = {"numpy", "networkx", "hypothesis", "jinja2", "matplotlib", "pygraphviz", "pysat", "distributed"}
    script = "import sys, cycexp_ref.cli.app; print(*sys.modules)"
    assert heavy.isdisjoint(subprocess.check_output([sys.executable, "-c", script], text=True).split())
