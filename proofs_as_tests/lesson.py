"""What every lesson uses: small graphs, a guard against empty premises, and a way to run a claim."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import pairwise
from typing import TypeVar

import pytest

from cycexp_ref.audit.checks import check_members
from cycexp_ref.audit.findings import Counterexample
from cycexp_ref.bulk.census import graph_of, representatives
from cycexp_ref.claims.catalog import CLAIMS
from cycexp_ref.claims.domains import Member, letters, partition
from cycexp_ref.formats.reading import parse_graph
from cycexp_ref.spec.arguments import RULES
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Experiment, VertexSet

_Case = TypeVar("_Case")

NOTHING: VertexSet = frozenset()

both_rules = pytest.mark.parametrize("rule", RULES)


def dg(text: str) -> DG:
    """A graph from arrows, as in "A→B⇄C, D"."""
    return parse_graph(text, "a lesson", format="arrows")


def sets(*words: str) -> list[VertexSet]:
    """sets("AB", "") is {A, B} and the empty set."""
    return [frozenset(word) for word in words]


def some(cases: Iterable[_Case]) -> list[_Case]:
    """The cases that meet a premise. If there is none, the step has not been checked, and fails."""
    found = list(cases)
    if not found:
        pytest.fail("no case meets the premise")
    return found


@cache
def shapes(most: int = 4) -> list[DG]:
    """One graph of each isomorphism class on up to `most` vertices, the smallest first.

    They stand for all labeled graphs only in a step that renaming the vertices leaves unchanged.
    """
    return [graph for n in range(1, most + 1) for graph in _shapes(n, n * (n - 1))]


@cache
def sparse_fives() -> list[DG]:
    """The shapes with 5 vertices and at most 5 edges, whose paths are longer."""
    return _shapes(5, 5)


def dags() -> list[DG]:
    return [graph for graph in shapes() if graph.is_acyclic]


def partitions(most: int) -> Iterator[tuple[VertexSet, ...]]:
    """SCCs of every size, in every order, on 2 to `most` vertices."""
    for n in range(2, most + 1):
        for cuts in range(2 ** (n - 1)):
            ends = [0, *(i for i in range(1, n) if cuts >> (i - 1) & 1), n]
            yield partition([stop - start for start, stop in pairwise(ends)]).blocks


@cache
def under(graph: DG, do: Experiment) -> DG:
    """The graph under do(I)."""
    return graph.intervene(*do)


def check_claim(id: str, members: Iterable[Member] | None = None) -> Counterexample | None:
    """Run a claim of the catalog, and insist on its recorded verdict. Returns its counterexample, if any."""
    claim = CLAIMS[id]
    cases, counterexample = check_members(claim, _small_members(id) if members is None else members)
    if not cases:
        pytest.fail(f"no case meets the premise of {id}")
    if (counterexample is None) != (claim.recorded == "holds"):
        pytest.fail(f"{id} is recorded as {claim.recorded!r}, but its counterexample is {counterexample}")
    return counterexample


def _small_members(id: str) -> Iterator[Member]:
    """All graphs or collections on 3 vertices and the shapes on 4, sets of up to 10, or the example."""
    domain = CLAIMS[id].over
    sweep = domain.default[0]
    most = 10 if sweep.sizes[-1] > 10 else 3
    for n in sweep.sizes:
        if n <= most or domain.is_example:
            yield from sweep.members(n)
    if domain.of_graphs:
        codes = set(sweep.keys(4)).intersection(representatives(4).tolist())
        yield from (sweep.build(4, code) for code in sorted(codes))


def _shapes(n: int, most_edges: int) -> list[DG]:
    codes = sorted(representatives(n).tolist(), key=int.bit_count)
    return [graph_of(code, letters(n)) for code in codes if code.bit_count() <= most_edges]
