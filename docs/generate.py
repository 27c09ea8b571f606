"""Rewrites the tables of the docs that come from the claims. `make docs` runs it, and a test insists."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from pathlib import Path

from cycexp_ref.audit.shards import Shard, shards_of, sweep_of
from cycexp_ref.claims.catalog import CLAIMS, PAPER
from cycexp_ref.claims.model import Claim
from cycexp_ref.runtime.atomic import write_atomically
from cycexp_ref.views.findings import place_text
from cycexp_ref.views.source import functions_named, sources

DOCS = Path(__file__).parent
CONSTRUCTIONS = [
    f"spec.{name}" for name in ("skeleton", "acyclification", "lower_bound", "systems", "algorithms")
]


def index() -> Iterator[list[str]]:
    yield ["In the paper", "Claim", "Code", "Lesson"]
    lessons = sorted((DOCS.parent / "proofs_as_tests").glob("test_[0-9]*.py"))
    lesson_of = {id: path for path in lessons for id in import_module(f"proofs_as_tests.{path.stem}").COVERS}
    for id, claim in PAPER.items():
        link = f"[{lesson_of[id].stem[5:7]}](../proofs_as_tests/{lesson_of[id].name})"
        yield [
            claim.where,
            f"`{id}`" + " (refuted)" * bool(claim.repaired_by),
            _code(_spec_used(claim)),
            link,
        ]


def _spec_used(claim: Claim) -> list[str]:
    used = (each for function, source in sources(claim).items() for each in functions_named(function, source))
    places = {(each.__module__.removeprefix("cycexp_ref."), each.__name__) for each in used}
    return sorted(f"{module}.{name}" for module, name in places if module in CONSTRUCTIONS)


def evidence() -> Iterator[list[str]]:
    yield ["Claim", "Place", "Theorem", "Domain", "All", "`--deep`", "`--prove`", "Samples"]
    for claim in CLAIMS.values():
        if claim.recorded == "holds" and not claim.over.is_example:
            default, deep = shards_of(claim), shards_of(claim, deep=True)
            sweep = next(shard for shard in default if shard.check == "sweep")
            drawn = [shard.sizes for shard in default if shard.check == "sampled"]
            yield [
                *(f"`{claim.id}`", place_text(claim), _code(claim.theorems)),
                re.sub("^labeled |, through .*", "", sweep_of(claim, sweep).noun),
                str(_covered(default)),
                str(_covered(deep)) if _covered(deep) > _covered(default) else "",
                str(claim.sat_vertices) if claim.circuit else "",
                "".join("–".join(dict.fromkeys([str(sizes[0]), str(sizes[-1])])) for sizes in drawn),
            ]


def refuted() -> Iterator[list[str]]:
    yield ["Kind", "Cause", "Refuted claims"]
    causes = dict.fromkeys(claim.cause for claim in PAPER.values() if claim.cause)
    for cause in sorted(causes, key=lambda cause: cause.rank):
        ids = (id for id, claim in PAPER.items() if claim.cause == cause)
        yield [cause.kind.capitalize(), cause.summary, _code(ids)]


def _covered(shards: Iterable[Shard]) -> int:
    return max(shard.sizes[-1] for shard in shards if shard.check in ("sweep", "circuit"))


def _code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


TABLES: dict[str, Callable[[], Iterator[list[str]]]] = {
    "paper-index.md": index,
    "evidence.md": evidence,
    "errata.md": refuted,
}


def current(page: str) -> str:
    """The page, with a fresh table below its mark."""
    head, *rows = TABLES[page]()
    table = "".join(f"| {' | '.join(row)} |\n" for row in [head, ["---"] * len(head), *rows])
    before, after = (DOCS / page).read_text(encoding="utf-8").split(mark := "<!-- make docs -->\n\n")
    return before + mark + table + re.sub(r"\A(\|.*\n)*", "", after)


if __name__ == "__main__":
    sys.path.insert(0, str(DOCS.parent))
    for name in TABLES:
        write_atomically(DOCS / name, current(name))
