from graphlib import TopologicalSorter

import pytest

from cycexp_ref import DG, InputError
from cycexp_ref.audit.checks import exhaust, sample
from cycexp_ref.claims import beyond, section_4, section_5_1, section_5_2, section_6
from cycexp_ref.claims.catalog import CLAIMS, select
from cycexp_ref.claims.domains import DAGS, DAGS_BY_SYMMETRY, GRAPHS, PARTITIONS
from cycexp_ref.spec import algorithms
from cycexp_ref.spec.figures import chains


@pytest.mark.parametrize("claim", CLAIMS.values(), ids=CLAIMS)
def test_each_claim_reaches_its_recorded_verdict(claim):
    sizes = claim.over.sizes
    top = 3 if sizes.start < 3 and sizes[-1] <= 5 else min(sizes[-1], 12)
    outcome = exhaust(claim, range(sizes.start, top + 1))
    assert outcome.cases > 0
    assert (outcome.counterexample is None) == (claim.recorded == "holds")
    if claim.over.larger is not None and claim.recorded == "holds":
        assert sample(claim, 4).counterexample is None


def test_dependencies_and_repairs_exist_and_have_no_cycle():
    order = TopologicalSorter({claim.id: claim.depends_on for claim in CLAIMS.values()}).static_order()
    assert set(order) == set(CLAIMS)
    assert all(
        CLAIMS[claim.repaired_by].recorded == "holds" for claim in CLAIMS.values() if claim.repaired_by
    )


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("bounded-lifted-system", {"graph": chains("A B A"), "max_size": 1, "bound": 0, "needed": 2}),
        ("size-bound-is-tight", {"graph": chains("A B"), "max_size": 0}),
        ("bounds-are-consistent", {"max_size": 6, "upper_bound": 6, "lower_bound": 7}),
        ("example-graph-h", {"x": "X2", "found": {"X3", "Y2"}}),
        ("bounded-dag-stops-early", {"max_size": 1}),
    ],
)
def test_counterexamples(name, expected):
    found = exhaust(CLAIMS[name], CLAIMS[name].over.sizes).counterexample
    assert {key: found[key] for key in expected} == expected


def test_domains_have_their_published_sizes():
    assert [len(set(GRAPHS.keys(n))) for n in range(2, 6)] == [4, 64, 4096, 1_048_576]
    assert [len(DAGS.keys(n)) for n in range(1, 6)] == [1, 3, 25, 543, 29281]  # OEIS A003024
    assert len(DAGS_BY_SYMMETRY.keys(5)) == 302  # OEIS A003087
    assert len(PARTITIONS.keys(20)) == 627  # OEIS A000041
    assert len(CLAIMS["fundamental-lemma"].over.keys(3)) == 2**8


def without_last(construct):
    return lambda *arguments: construct(*arguments)[:-1]


def ignoring_experiments(graph, do):
    return graph


@pytest.mark.parametrize(
    ("name", "module", "attribute", "damage"),
    [
        ("colored-system", section_5_1, "colored_system", without_last),
        ("children-are-found", section_5_1, "colored_system", without_last),
        ("same-descendants", section_5_1, "colored_system", without_last),
        ("any-supergraph-suffices", section_5_1, "colored_system", without_last),
        ("descendants-by-dependence", section_5_1, "under", lambda _: ignoring_experiments),
        ("lifted-system", section_5_2, "lifted_system", without_last),
        ("parents-inside", section_5_2, "under", lambda _: ignoring_experiments),
        ("parents-outside", section_5_2, "under", lambda _: ignoring_experiments),
        ("upper-bound", algorithms, "colored_system", without_last),
        ("bounded-separating-system", section_6, "separating_system", without_last),
        ("bounded-upper-bound-repaired", algorithms, "separating_system", without_last),
        (
            "lower-bound-size",
            section_4,
            "indistinguishable_pair",
            lambda f: lambda *a: (f(*a)[0], DG([], a[0])),
        ),
        (
            "fundamental-lemma",
            section_4,
            "singles_out",
            lambda f: lambda experiments, core, y: bool(experiments),
        ),
        ("sperner-system", beyond, "sperner_size", lambda f: lambda colors: f(colors) + 1),
        ("intersection-suffices", beyond, "candidate_graph", lambda f: lambda lab, seen, _: f(lab, seen, [])),
        ("optimal-is-smallest", beyond, "optimal_experiments", without_last),
    ],
)
def test_a_claim_fails_when_what_it_speaks_of_is_damaged(monkeypatch, name, module, attribute, damage):
    monkeypatch.setattr(module, attribute, damage(getattr(module, attribute)))
    assert exhaust(CLAIMS[name], [2, 3]).counterexample is not None


def test_selecting_a_claim_brings_its_repair():
    assert [claim.id for claim in select(["example-graph-h"])] == [
        "example-graph-h",
        "example-graph-h-repaired",
    ]
    with pytest.raises(InputError, match="nearest: upper-bound"):
        select(["uper-bound"])
