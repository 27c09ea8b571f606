"""Definitions and statements made wrong on purpose, which the comparisons must notice.

One program holds them all, and a number in its environment switches one on.
"""

import pytest

from tests.formal.definitions import disagreement
from tests.formal.extraction import Program
from tests.formal.premises import conclusion_can_fail, mismatch

# The comparison that must fail; the text before the part, which makes it unique; the part; its distortion.
DEFINITIONS = {
    "σ is d": ("separation", "[any child in points_to, ", "child \\notin scc G v", "true"),
    "only a given collider opens": ("separation", "then ", "v \\notin ancestors G S", "v \\notin S"),
    "a path has at most two edges": ("all_paths", "extend G y ", "(size vs)", "2"),
    "do cuts the edges out": ("intervention", "G x y && ", "(y \\notin I)", "(x \\notin I)"),
    "any common child is virtual": ("skeletons", "[any child in ", "ancestors G [:: x; y]", "vs"),
    "an acyclification may have cycles": ("acyclification", "", "is_dag H", "is_dg H"),
    "one experiment decides equivalence": (
        "equivalence",
        "are_equivalent G H system r :=\n  [each I in ",
        "system",
        "take 1 system",
    ),
    "every graph is identified": ("identification", "[each H in ", "all_graphs", "[::]"),
    "singling out may target y": (
        "lower_bound_graphs",
        "",
        "(v \\in I) == (v != y)",
        "(v != y) ==> (v \\in I)",
    ),
    "any coloring is optimal": ("coloring", "", "(color_count color == chromatic_number K)", "true"),
    "every letter is the last digit": ("constructions", "then 0 else ", "k %/ a ^ position", "0"),
    "a bin stays below M": ("constructions", "", "size bin + size block <= M", "size bin + size block < M"),
    "an experiment may hold x": ("kinds_of_system", "is_subset X I && ", "(x \\notin I)", "true"),
    "subtraction stops at 0": (
        "bounds",
        "(1 + ",
        "(n - zeta - 1) / (M - zeta + 2)",
        "Z.max 0 (n - zeta - 1) / (M - zeta + 2)",
    ),
    "observation is counted": ("learning", "", "I != observation", "true"),
    "line 8 ignores the skeleton": ("steps_on_any_answers", "x \\in I, ", "K x y", "true"),
    "line 10 conditions on nothing": ("steps_on_any_answers", "", "(without y (outside H x))", "[::]"),
}

# The theorem, and the same three texts within it.
PREMISES = {
    "only DAGs": ("lemma_39", "", "is_dg G", "is_dag G"),
    "only small graphs": ("corollary_40", "", "is_dg G", "is_dg G && (size (vertices V) <= 5)"),
    "only under d": ("lemma_29", "", "x \\in I", "(x \\in I) && (if r is D then true else false)"),
    "no case at all": ("lemma_38", "", "x \\notin I", "(x \\notin I) && (y \\notin I)"),
    "only two colors": ("lemma_30", "", "is_dg G", "is_dg G && (color_count color <= 2)"),
    "only optimal colorings": ("learn_for_any_proper_coloring", "", "is_proper", "is_optimal"),
    "only G for H": ("algorithm_2_for_any_lifted_system", "", "is_dg G", "is_dg G && same_graph H G"),
    "refuted by one vertex": ("theorem_46_as_printed_is_false", "", "1 < size (vertices V)", "true"),
    "a larger M": ("bound_11_repaired", "", "zeta G <= M + 1", "zeta G <= M"),
    "fewer experiments": ("theorem_24", "", "size system < c", "size system < c - 1"),
    "refuted outside its premise": ("theorem_46_as_printed_is_false", "", "zeta G <= M + 1", "true"),
}

CONCLUSIONS = {
    "nothing is left": ("lemma_38", "", "G y x", "~~ graph_laboratory G r x y [::] I"),
}


def switched(text, number, before, part, distorted):
    assert text.count(before + part) == 1, before + part
    return text.replace(before + part, f"{before}(if distortion == {number}%N then {distorted} else {part})")


def distort(texts):
    definitions, statements = texts["Definitions"], texts["Statements"]
    for number, (name, (target, *edit)) in enumerate((DEFINITIONS | PREMISES | CONCLUSIONS).items(), 1):
        if name in DEFINITIONS:
            definitions = switched(definitions, number, *edit)
        else:
            start = statements.index(f"Definition {target} :=")
            end = statements.index("\n\n", start)
            statements = (
                statements[:start] + switched(statements[start:end], number, *edit) + statements[end:]
            )
    switch = """Parameter distortion : nat.
        Require Extraction.
        Extract Constant distortion =>
          "let rec f k = if k = 0 then O else S (f (k - 1)) in f (int_of_string (Sys.getenv ""DISTORTION""))".
    """
    definitions = definitions.replace("(** vertices.py *)", switch)
    return texts | {"Definitions": definitions, "Statements": statements}


@pytest.fixture(scope="module")
def switchable(tmp_path_factory):
    theorems = dict.fromkeys(target for target, *_ in [*PREMISES.values(), *CONCLUSIONS.values()])
    return Program(tmp_path_factory.mktemp("distorted"), theorems, distort)


@pytest.fixture
def distorted(switchable, name):
    switchable.distortion = [*DEFINITIONS, *PREMISES, *CONCLUSIONS].index(name) + 1
    return switchable


def test_with_no_switch_on_nothing_is_noticed(switchable):
    switchable.distortion = 0
    assert disagreement(switchable, "lower_bound_graphs") is None
    assert mismatch(switchable, "theorem_24") is None
    assert conclusion_can_fail(switchable, "lemma_38")


@pytest.mark.parametrize("name", DEFINITIONS)
def test_a_distorted_definition_disagrees_with_the_spec(distorted, name):
    assert disagreement(distorted, DEFINITIONS[name][0])


@pytest.mark.parametrize("name", PREMISES)
def test_a_distorted_premise_does_not_match_the_claim(distorted, name):
    assert mismatch(distorted, PREMISES[name][0])


@pytest.mark.parametrize("name", CONCLUSIONS)
def test_a_trivial_conclusion_cannot_fail(distorted, name):
    assert not conclusion_can_fail(distorted, CONCLUSIONS[name][0])
