"""The lessons cover the paper: each of its claims is run by one, and their guards can fail."""

from collections import Counter
from dataclasses import replace
from importlib import import_module
from pathlib import Path

import pytest

from cycexp_ref.claims.catalog import CLAIMS, PAPER
from proofs_as_tests.lesson import check_claim, dg, some

FOLDER = Path(__file__).parent
LESSONS = {
    path.stem[5:7]: import_module(f"proofs_as_tests.{path.stem}") for path in FOLDER.glob("test_[0-9]*.py")
}


def test_each_claim_of_the_paper_is_in_one_lesson():
    covered = Counter(id for lesson in LESSONS.values() for id in lesson.COVERS)
    assert covered == Counter(list(PAPER))
    assert all(hasattr(lesson, "test_statement") for lesson in LESSONS.values())


def test_the_readme_lists_each_lesson_that_shows_a_gap():
    rows = [line.split("|") for line in (FOLDER / "README.md").read_text(encoding="utf-8").splitlines()]
    listed = {row[1].strip() for row in rows if len(row) > 2 and row[1].strip().isdigit()}
    assert listed == {
        number for number, lesson in LESSONS.items() if any("test_gap" in n for n in dir(lesson))
    }


def test_a_premise_that_nothing_meets_fails():
    with pytest.raises(pytest.fail.Exception, match="no case"):
        some(iter([]))
    with pytest.raises(pytest.fail.Exception, match="no case"):
        check_claim("parents-inside", [dg("A→B")])


def test_a_verdict_other_than_the_recorded_one_fails(monkeypatch):
    with pytest.raises(pytest.fail.Exception, match="recorded as 'refuted'"):
        check_claim("size-bound-is-tight", [dg("A⇄B")])
    monkeypatch.setitem(
        CLAIMS, "parents-inside", replace(CLAIMS["parents-inside"], predicate=lambda _: False)
    )
    with pytest.raises(pytest.fail.Exception, match="recorded as 'holds'"):
        check_claim("parents-inside", [dg("A⇄B")])
