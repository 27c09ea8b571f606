"""`make bench`: separation, SCCs and equivalence against peers. docs/speed.md explains the method.

It prints Markdown tables, and exits with 1 if a target is missed or two libraries disagree.
"""

import platform
import sys
from collections.abc import Sequence
from functools import partial
from importlib.metadata import version
from itertools import product
from random import Random
from statistics import fmean
from typing import NamedTuple

import growth
import peers
from timing import race
from workloads import GIVEN, Case, bottleneck, cases

from cycexp_ref.bulk import census
from cycexp_ref.spec.arguments import RULES, Rule

SMALL = (5, 12, 100, 1_000)
# Beyond the reach of bit masks.
LARGE = (5_000, 20_000)


class Times(NamedTuple):
    """Seconds per query."""

    ours: float
    theirs: float

    @property
    def speedup(self) -> float:
        return self.theirs / self.ours


def duel(peer: peers.Contender, work: Sequence[Case], rule: Rule, rounds: int) -> Times:
    ours, theirs = peers.ours(work, rule), peer(work, rule)
    answers = ours()
    if answers != theirs():
        sys.exit(f"{peer.__name__} answers otherwise on {work[0].size} vertices under {rule}")
    return Times(*(time / len(answers) for time in race(ours, theirs, rounds=rounds)))


def mix(peer: peers.Contender, rule: Rule, shape: str, size: int) -> tuple[Times, float]:
    """The mean times on the mix of queries, and the speedup in its least favorable part."""
    graphs = 12 if size < 100 else 4 if size <= 1000 else 2 if peer is peers.cifly else 1
    rounds = 5 if peer is peers.cifly or (peer is peers.networkx and size <= 1000) else 1
    parts = [
        duel(peer, cases(size, given, separated, rule, shape=shape, graphs=graphs), rule, rounds)
        for given, separated in product(GIVEN, (True, False))
    ]
    return Times(*map(fmean, zip(*parts, strict=True))), min(part.speedup for part in parts)


def against_ciflypy() -> dict[tuple[str, int], float]:
    """Print the table, and return how many times as fast we are under σ."""
    print("\nOne query: times as fast as ciflypy\n")
    print(
        "| Graph | Vertices | µs under σ, ours / theirs | σ | d | σ, least favorable part | σ, worst case |"
    )
    print("|---" + "|--:" * 6 + "|")
    speedups = {}
    for shape, size in [*product(["cyclic"], SMALL + LARGE), *product(["signaling"], LARGE)]:
        (sigma, least), (d, _) = (mix(peers.cifly, rule, shape, size) for rule in ("sigma", "d"))
        worst = (
            f"{duel(peers.cifly, [bottleneck(size)], 'sigma', 5).speedup:.2f}" if shape == "cyclic" else ""
        )
        speedups[shape, size] = sigma.speedup
        print(f"| {shape} | {size:,} | {sigma.ours * 1e6:,.1f} / {sigma.theirs * 1e6:,.1f} ", end="")
        print(f"| {sigma.speedup:.1f} | {d.speedup:.1f} | {least:.1f} | {worst} |", flush=True)
    return speedups


def against_python() -> dict[int, float]:
    """Print the table, and return how many times as fast as networkx we are."""
    print("\nOne query: times as fast as the libraries in Python\n")
    print("| Vertices | networkx, d, on DAGs | causalrl, σ, on cyclic graphs |\n|--:|--:|--:|")
    speedups = {}
    for size in SMALL + LARGE:
        speedups[size] = mix(peers.networkx, "d", "DAG", size)[0].speedup
        # It takes seconds for one query on 1,000 vertices.
        causalrl = f"{mix(peers.causalrl, 'sigma', 'cyclic', size)[0].speedup:,.0f}" if size < 1000 else ""
        print(f"| {size:,} | {speedups[size]:,.0f} | {causalrl} |", flush=True)
    return speedups


def all_models() -> float:
    """The lesser of the two rules' speedups per query, against networkx on every query of 30 DAGs."""

    def from_scratch(rule: Rule) -> census.ModelTable:
        for function in vars(census).values():
            getattr(function, "cache_clear", lambda: None)()
        return census.model_table(5, rule)

    tables = [from_scratch(rule) for rule in RULES]
    random, work = Random(0), list[Case]()
    queries = [(x, y, set(given)) for x, y, given in tables[0].queries]
    while len(work) < 30:
        code = random.randrange(len(tables[0].ids))
        graph = census.graph_of(code, range(5))
        if graph.is_acyclic:
            edges = [edge for edge in census.possible_edges(5) if edge in graph.edges]
            work.append(Case(5, edges, queries))
            answers = peers.networkx(work[-1:], "d")()
            model = sum(answer << k for k, answer in enumerate(answers))
            if any(table.models[table.ids[code]] != model for table in tables):
                sys.exit(f"networkx answers otherwise on {graph}")
    theirs, *ours = race(
        peers.networkx(work, "d"), *(partial(from_scratch, rule) for rule in RULES), rounds=3
    )
    theirs /= len(work) * len(queries)
    count = len(tables[0].ids) * len(queries)
    print(f"\nAll 5-vertex models, {count:,} queries: {max(ours):.2f} s under the slower rule")
    return theirs * count / max(ours)


def main() -> int:
    libraries = ", ".join(f"{name} {version(name)}" for name in ("networkx", "ciflypy", "causalrl"))
    print(f"Python {platform.python_version()}, {libraries}")
    # These come first, while the garbage collector has little else to walk through.
    (time, memory), sccs, equivalence = growth.first_query(), growth.sccs(), growth.equivalence()
    cifly, networkx = against_ciflypy(), against_python()
    small, large = (min(x for (_, size), x in cifly.items() if size in sizes) for sizes in (SMALL, LARGE))
    targets = [
        ("One query: times as fast as networkx", min(networkx.values()), "at least", 10),
        ("One σ query, up to 1,000 vertices: share of ciflypy's time", 1 / small, "at most", 1.5),
        ("One σ query, 5,000 and 20,000 vertices: share of ciflypy's time", 1 / large, "at most", 1),
        ("All 5-vertex models, per query: times as fast as networkx", all_models(), "at least", 1000),
        ("First query, 50,000 against 5,000 vertices: time", time, "at most", 15),
        ("First query, 50,000 against 5,000 vertices: memory", memory, "at most", 15),
        ("`DG.sccs`: multiple of networkx's time", sccs, "at most", 5),
        ("Equivalence, 40,000 against 4,000 vertices: time (quadratic is 100)", equivalence, "at most", 40),
    ]
    print("\n| Measure, in its least favorable case | Target | Measured | Holds |\n|---|---|--:|---|")
    missed = False
    for measure, value, side, bound in targets:
        holds = value >= bound if side == "at least" else value <= bound
        missed |= not holds
        figure = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
        print(f"| {measure} | {side} {bound:,} | {figure} | {'yes' if holds else 'NO'} |")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
