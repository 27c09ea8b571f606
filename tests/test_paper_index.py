"""docs/paper-index.md stays true."""

import re
from importlib import import_module
from pathlib import Path
from pkgutil import resolve_name

from cycexp_ref.claims import beyond
from cycexp_ref.claims.catalog import CLAIMS

PAGE = (Path(__file__).parent.parent / "docs" / "paper-index.md").read_text(encoding="utf-8")
ROWS = [
    [cell.strip() for cell in line.split("|")[1:-1]] for line in PAGE.splitlines() if re.match(r"\| \d", line)
]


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
        listed = [int(number) for row in ROWS for number in re.findall(rf"{kind} (\d+)", row[1])]
        assert sorted(listed) == numbers, kind


def test_the_code_exists():
    for row in ROWS:
        names = re.findall("`(.+?)`", row[2])
        assert names and all(resolve_name(f"cycexp_ref.{name}") is not None for name in names)


def test_each_row_has_the_claims_of_its_lesson():
    listed = []
    for row in (row for row in ROWS if len(row) == 5):
        ids = re.findall("`(.+?)`", row[3])
        assert ids == import_module("proofs_as_tests." + re.search(r"(test_\w+)\.py", row[4])[1]).COVERS
        places = " ".join(CLAIMS[name].where for name in ids)
        assert all(section in places for section in row[0].split(", "))
        listed += ids
    assert sorted(listed) == sorted(name for name, claim in CLAIMS.items() if claim.where != beyond.WHERE)
