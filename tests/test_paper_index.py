"""The index of the paper is complete, and the tables that come from the claims are current."""

import re
from pathlib import Path
from pkgutil import resolve_name

import pytest

from docs import generate

PAGE = (Path(__file__).parent.parent / "docs" / "paper-index.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("page", generate.TABLES)
def test_generated_tables_are_current(page):
    assert (generate.DOCS / page).read_text(encoding="utf-8") == generate.current(page), "run `make docs`"


def test_every_numbered_statement_is_listed():
    printed = {
        "Definition": [1, 2, 3, 5, 7, 8, 10, 11, 12, 14, 15, 16, 18, 26, 35, 43],
        "Proposition": [6, 13, 17, 19, 27, 36, 44],
        "Lemma": [21, 29, 30, 38, 39],
        "Theorem": [22, 24, 46],
        "Corollary": [20, 23, 25, 32, 40, 47],
        "Example": [1, 2, 3, 4, 5, 6, 7],
        "Algorithm": [1, 2],
    }
    for kind, numbers in printed.items():
        assert sorted(set(map(int, re.findall(rf"{kind} (\d+)", PAGE)))) == numbers, kind


def test_the_code_exists():
    names = re.findall(r"`(\w+\.[\w.]+)`", PAGE)
    assert len(names) > 30 and all(resolve_name(f"cycexp_ref.{name}") is not None for name in names)
