from graphlib import TopologicalSorter
from math import comb

import networkx as nx
import pytest

from cycexp_ref import DG, InputError
from cycexp_ref.audit.checks import exhaust, sample
from cycexp_ref.audit.guards import guard
from cycexp_ref.claims import colorings
from cycexp_ref.claims.catalog import CLAIMS, select
from cycexp_ref.claims.domains import BY_SYMMETRY, DAG_SHAPES, LABELED, LABELED_DAGS, PARTITIONS
from cycexp_ref.claims.instances import includes
from cycexp_ref.claims.ours import designs
from cycexp_ref.claims.paper import section_4, section_5_1, section_5_2, section_6
from cycexp_ref.formal.sources import theorems
from cycexp_ref.spec import algorithms
from cycexp_ref.spec.figures import chains


@pytest.mark.parametrize("claim", CLAIMS.values(), ids=CLAIMS)
def test_each_claim_reaches_its_recorded_verdict(claim):
    sweep = claim.over.default[0]
    sizes = sweep.sizes
    quick = sizes.start < 3 and sizes[-1] <= 5 and claim.recorded == "holds"
    outcome = exhaust(claim, sweep, range(sizes.start, (3 if quick else min(sizes[-1], 12)) + 1))
    assert outcome.cases > 0
    assert (outcome.counterexample is None) == (claim.recorded == "holds")
    guard(claim)
    if claim.recorded == "refuted":
        assert claim.cause and claim.fails_for and includes(outcome.counterexample, claim.fails_for)
    elif claim.over.largest > sizes[-1]:
        assert sample(claim, range(sizes.stop, sizes.stop + 1), 4).counterexample is None


def swept(name, sizes=None):
    sweep = CLAIMS[name].over.default[0]
    return exhaust(CLAIMS[name], sweep, sizes or sweep.sizes)


SYMMETRIC = [claim for claim in CLAIMS.values() if claim.over.default[0] in (BY_SYMMETRY, DAG_SHAPES)]


@pytest.mark.parametrize("claim", [c for c in SYMMETRIC if c.recorded == "holds"], ids=lambda c: c.id)
def test_a_graph_stands_for_its_class_only_where_the_members_have_the_same_cases(claim):
    labeled = LABELED if claim.over.default[0] is BY_SYMMETRY else LABELED_DAGS
    assert swept(claim.id, [3]) == exhaust(claim, labeled, [3])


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
    found = swept(name).counterexample
    assert {key: found[key] for key in expected} == expected


def test_domains_have_their_published_sizes():
    assert [len(set(LABELED.keys(n))) for n in range(2, 6)] == [4, 64, 4096, 1_048_576]
    assert [len(LABELED_DAGS.keys(n)) for n in range(1, 6)] == [1, 3, 25, 543, 29281]  # OEIS A003024
    assert sum(BY_SYMMETRY.stands_for(5, code) for code in BY_SYMMETRY.keys(5)) == 1_048_576
    collections = CLAIMS["lower-bound-number"].over.default[0]
    assert sum(collections.stands_for(5, key) for key in collections.keys(5)) == sum(
        comb(32, k) for k in range(5)
    )
    assert len(DAG_SHAPES.keys(5)) == 302  # OEIS A003087
    assert len(PARTITIONS.default[0].keys(20)) == 627  # OEIS A000041
    assert len(CLAIMS["fundamental-lemma"].over.default[0].keys(3)) == 2**8


def without_last(construct):
    return lambda *arguments: construct(*arguments)[:-1]


def ignoring_experiments(graph, do):
    return graph


@pytest.mark.parametrize(
    ("name", "module", "attribute", "damage"),
    [
        ("colored-system", section_5_1, "colored_system", without_last),
        (
            "children-are-found",
            colorings,
            "algorithm_1",
            lambda f: lambda lab, seen, system: f(lab, seen, system[:2]),
        ),
        (
            "same-descendants",
            colorings,
            "algorithm_1",
            lambda f: lambda lab, seen, system: f(lab, seen, system[:2]),
        ),
        (
            "any-supergraph-suffices",
            colorings,
            "algorithm_1",
            lambda f: lambda lab, seen, system: f(lab, seen, system[:2]),
        ),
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
        ("sperner-system", designs, "sperner_size", lambda f: lambda colors: f(colors) + 1),
        (
            "intersection-suffices",
            designs,
            "candidate_graph",
            lambda f: lambda lab, seen, _: f(lab, seen, []),
        ),
        ("optimal-is-smallest", designs, "optimal_experiments", without_last),
    ],
)
def test_a_claim_fails_when_what_it_speaks_of_is_damaged(monkeypatch, name, module, attribute, damage):
    monkeypatch.setattr(module, attribute, damage(getattr(module, attribute)))
    assert swept(name, [2, 3]).counterexample is not None


def test_selecting_a_claim_brings_its_repair():
    assert [claim.id for claim in select(["example-graph-h"])] == [
        "example-graph-h",
        "example-graph-h-repaired",
    ]
    with pytest.raises(InputError, match="nearest: upper-bound"):
        select(["uper-bound"])


@pytest.mark.parametrize(
    ("name", "ids"),
    [
        ("Lemma 39", ["parents-outside"]),
        ("lemma-39", ["parents-outside"]),
        ("Cor. 25", ["lower-bound-number"]),
        ("thm46", ["bounded-lifted-system", "bounded-lifted-system-repaired"]),
        ("bound (11)", ["bounded-upper-bound", "bounded-upper-bound-repaired"]),
    ],
)
def test_a_claim_is_found_by_its_place(name, ids):
    assert [claim.id for claim in select([name])] == ids


@pytest.mark.parametrize(
    ("name", "hint"),
    [
        ("Theorem 39", "nearest: Lemma 39"),
        ("Lemma 3", "Lemma 39"),
        ("parents", "parents-inside"),
        ("?", "nearest"),
    ],
)
def test_an_unknown_name_gets_the_nearest_ones(name, hint):
    with pytest.raises(InputError, match=hint):
        select([name])


def test_lemma_30_is_tried_on_systems_other_than_the_constructed_one():
    for n in (3, 4, 6):
        coloring = {vertex: vertex + 1 for vertex in range(n)}
        systems = {frozenset(system) for system in colorings.colored_systems(coloring)}
        assert frozenset(frozenset([vertex]) for vertex in coloring) in systems and len(systems) >= 3


def test_the_chromatic_number_of_known_graphs():
    def chi(graph):
        return colorings.chromatic_number({vertex: frozenset(graph[vertex]) for vertex in graph})

    known = [
        nx.empty_graph(3),
        nx.cycle_graph(6),
        nx.petersen_graph(),
        nx.mycielski_graph(4),
        nx.complete_graph(7),
    ]
    assert list(map(chi, known)) == [1, 2, 3, 4, 7]


def test_each_named_theorem_is_stated_and_a_refuted_claim_names_a_negation():
    stated = theorems()
    for claim in CLAIMS.values():
        for name in claim.theorems:
            assert name in stated and name.endswith("_is_false") == (claim.recorded == "refuted")
