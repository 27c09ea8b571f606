"""An added premise passes every check of a proof. These tests are what it does not pass."""

import re
from itertools import combinations, product

import pytest

from cycexp_ref.audit.formal import ProofError
from cycexp_ref.claims.catalog import CLAIMS
from cycexp_ref.formal import sources
from cycexp_ref.mixed.graph import DMG
from cycexp_ref.spec.arguments import RULES
from cycexp_ref.spec.vertices import subsets
from tests.formal.extraction import HERE, compile_texts, source_texts
from tests.formal.premises import TIES, conclusion_can_fail, mismatch, small_graphs

THEOREMS = sources.theorems()

# No Python claim yields the cases of these, except that `hidden_common_parent` has a test of its own.
UNTIED = {
    "reaches_by_a_directed_path",
    "paths_lists_every_path",
    "equivalent_means_same_separations",
    "identified_means_no_other_graph",
    "chromatic_number_is_least",
    "ceil_log_is_least",
    "remark_9_cycles",
    "learn_uses_only_its_experiments",
    "learn_bounded_uses_only_its_experiments",
    "b1_is_necessary",
    "b1_is_sufficient_under_sigma",
    "hidden_common_parent",
    *(name for name in THEOREMS if name.startswith("edge_rule_")),
}

# Without their premises these are false on up to 4 vertices, and their conclusions compute.
NEED_PREMISES = """
    remark_9_dags proposition_17 proposition_19 corollary_20 lemma_21 theorem_22 theorem_24 lemma_29 lemma_30
    corollary_32 remark_33 remark_34 remark_34_test remarks_33_34_repaired lemma_38 lemma_39 corollary_40
    remark_41 proposition_44 theorem_46_repaired bound_11_repaired remark_48_repaired lean_step_2 lean_step_3
    lean_step_4 algorithm_2_for_any_lifted_system learn_for_any_proper_coloring
"""


def test_every_theorem_is_tied_to_a_claim_or_listed():
    assert set(THEOREMS) - set(TIES) == UNTIED


def test_statements_hide_nothing():
    """Outside comments the file has imports and definitions alone: no section, variable or notation."""
    code = re.sub(r"\(\*.*?\*\)", "", (sources.FOLDER / "Statements.v").read_text("utf-8"), flags=re.DOTALL)
    sentences = [sentence.split() for sentence in re.split(r"\.\s", code) if sentence.strip()]
    assert [words[1] for words in sentences if words[0] != "From"] == list(THEOREMS)
    assert all(words[0] == "From" or words[::2][:2] == ["Definition", ":="] for words in sentences)


@pytest.mark.parametrize("theorem", TIES)
def test_the_premises_admit_the_cases_of_the_claim(program, theorem):
    assert mismatch(program, theorem) is None


def test_the_premises_of_hidden_parents_admit_the_cases_of_the_claim(program):
    """The claim's graph is mixed, and the theorem's is the directed one that stands for it."""
    for g, confounded in product(small_graphs(3), subsets(combinations(range(3), 2))):
        mixed, hidden = DMG(g.edges, confounded, range(3)), range(3, 3 + len(confounded))
        edges = g.edges | {(h, child) for h, pair in zip(hidden, confounded, strict=True) for child in pair}
        for rule in RULES:
            cases = [case.details for case in CLAIMS["hidden-common-parent"].cases(mixed, rule)]
            questions = [(edges, rule, list(hidden), case["given"], case["x"], case["y"]) for case in cases]
            assert program.ask("premises_hidden_common_parent", hidden.stop, questions) == [1] * 6


@pytest.mark.parametrize("theorem", NEED_PREMISES.split())
def test_the_conclusion_can_fail(program, theorem):
    assert conclusion_can_fail(program, theorem)


def test_the_premises_can_be_met_at_every_size(tmp_path):
    text = (HERE / "Satisfiable.v").read_text("utf-8")
    about_vertices = {name for name, found in THEOREMS.items() if "forall (V : Vertices)" in found.statement}
    assert set(re.findall(r"^Theorem (\w+)_met : can_be_met(?:_from 3)? \1\.$", text, re.M)) == about_vertices
    assert not re.search("Admitted|Axiom|Parameter|Abort", text)
    compile_texts(tmp_path, source_texts("Satisfiable"))

    # A limit that no small graph would show.
    limited = THEOREMS["lemma_39"].statement.replace("is_dg G ->", "is_dg G -> size (vertices V) <= 50 ->")
    with pytest.raises(ProofError, match="No applicable tactic"):
        compile_texts(
            tmp_path, {"Limited": text.replace("Theorem lemma_39_met", f"{limited}\nTheorem lemma_39_met")}
        )
