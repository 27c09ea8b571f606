"""`make bench`: separation against networkx, ciflypy and causalrl. docs/speed.md explains the method.

It prints Markdown tables, and exits with 1 if a target is missed or two libraries disagree.
"""

import gc
import platform
import sys
import tracemalloc
from collections.abc import Sequence
from functools import partial
from importlib.metadata import version
from itertools import product
from random import Random
from statistics import fmean
from typing import NamedTuple

import peers
from timing import race, seconds
from workloads import GIVEN, Case, bottleneck, cases

from cycexp_ref import DG, fast
from cycexp_ref.bulk import census
from cycexp_ref.spec.arguments import RULES, Rule

SIZES = (5, 12, 100, 1000)
# No target speaks of this size. It shows the search that takes over from bit masks.
LARGE = 5000


class Times(NamedTuple):
    """Seconds per query."""

    ours: float
    theirs: float

    def __str__(self) -> str:
        return f"{self.ours * 1e6:,.1f} / {self.theirs * 1e6:,.1f}"


def duel(peer: peers.Contender, work: Sequence[Case], rule: Rule, rounds: int) -> Times:
    ours, theirs = peers.ours(work, rule), peer(work, rule)
    answers = ours()
    if answers != theirs():
        sys.exit(f"{peer.__name__} answers otherwise on {work[0].size} vertices under {rule}")
    return Times(*(time / len(answers) for time in race(ours, theirs, rounds=rounds)))


def one_query(title: str, peer: peers.Contender, rule: Rule, sizes: Sequence[int]) -> dict[int, float]:
    """Print a peer's table, and return how many times as fast we are at each size."""
    print(f"\n{title}: µs per query, ours / theirs\n")
    print(
        "| Vertices | Separated | Connected | Times as fast | In the least favorable part |\n"
        + "|--:" * 5
        + "|"
    )
    speedups = {}
    for size in sizes:
        # causalrl takes seconds for one query on 1,000 vertices, so it gets a smaller share of the mix.
        slow = peer is peers.causalrl and size >= 1000
        kinds = list(GIVEN)[:1] if slow else list(GIVEN)
        graphs = 12 if size < 100 else 4 if size <= 1000 else 1
        parts = {}
        for given, separated in product(kinds, (True, False)):
            work = cases(size, given, separated, rule, shape="DAG" if peer is peers.networkx else "cyclic", graphs=graphs)
            if slow:
                work = [work[0]._replace(queries=work[0].queries[:1])]
            parts[given, separated] = duel(peer, work, rule, 1 if peer is peers.causalrl else 5)
        halves = [
            Times(*map(fmean, zip(*(parts[given, separated] for given in kinds), strict=True)))
            for separated in (True, False)
        ]
        speedups[size] = sum(half.theirs for half in halves) / sum(half.ours for half in halves)
        least = min(part.theirs / part.ours for part in parts.values())
        print(f"| {size:,} | {halves[0]} | {halves[1]} | {speedups[size]:,.1f} | {least:,.1f} |", flush=True)
    return speedups


def worst_case() -> None:
    print("\nciflypy, σ, on two halves that must both be searched in full: µs per query\n")
    print("| Vertices | Ours / theirs | Times as fast |\n|--:|--:|--:|")
    for size in (*SIZES, LARGE):
        times = duel(peers.cifly, [bottleneck(size)], "sigma", rounds=5)
        print(f"| {size:,} | {times} | {times.theirs / times.ours:.2f} |", flush=True)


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
    print(f"\nAll 5-vertex models: {count:,} queries; networkx takes {theirs * 1e6:.1f} µs for one\n")
    print("| Rule | Seconds | ns per query | Times as fast |\n|---|--:|--:|--:|")
    for rule, time in zip(RULES, ours, strict=True):
        print(f"| {rule} | {time:.2f} | {time / count * 1e9:.1f} | {theirs * count / time:,.0f} |")
    return theirs * count / max(ours)


def first_query() -> tuple[float, float]:
    """How the time and the peak memory of a query on a new DG grow, under the less favorable rule."""
    work = [bottleneck(5_000), bottleneck(50_000)]

    def time(case: Case, rule: Rule) -> float:
        graph = DG(case.edges)
        gc.collect()
        return seconds(lambda: fast.is_separated(graph, *case.queries[0], rule=rule))

    def memory(case: Case, rule: Rule) -> int:
        graph = DG(case.edges)
        tracemalloc.start()
        fast.is_separated(graph, *case.queries[0], rule=rule)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    print("\nA first query that searches the whole graph\n")
    print(
        "| Rule | ms at 5,000 | ms at 50,000 | Ratio | MB at 5,000 | MB at 50,000 | Ratio |\n|---"
        + "|--:" * 6
        + "|"
    )
    growth = []
    for rule in RULES:
        # A lap covers 50,000 vertices at either size. A shorter one would more often find a quiet moment.
        laps = [
            [fmean(time(case, rule) for _ in range(50_000 // case.size)) for case in work] for _ in range(5)
        ]
        short, long = (min(times) * 1e3 for times in zip(*laps, strict=True))
        small, big = (memory(case, rule) / 1e6 for case in work)
        growth.append((long / short, big / small))
        print(f"| {rule} | {short:.0f} | {long:.0f} | {long / short:.1f} ", end="")
        print(f"| {small:.2f} | {big:.1f} | {big / small:.1f} |")
    return max(time for time, _ in growth), max(memory for _, memory in growth)


def main() -> int:
    libraries = ", ".join(f"{name} {version(name)}" for name in ("networkx", "ciflypy", "causalrl"))
    print(f"Python {platform.python_version()}, {libraries}")
    # This comes first, while the garbage collector has little else to walk through.
    time, memory = first_query()
    networkx = one_query("networkx, d, on DAGs", peers.networkx, "d", (*SIZES, LARGE))
    cifly = one_query("ciflypy, σ, on cyclic graphs", peers.cifly, "sigma", (*SIZES, LARGE))
    one_query("ciflypy, d, on cyclic graphs", peers.cifly, "d", (*SIZES, LARGE))
    worst_case()
    one_query("causalrl, σ, on cyclic graphs", peers.causalrl, "sigma", SIZES)
    targets = [
        ("One query: times as fast as networkx", min(networkx[size] for size in SIZES), "at least", 10),
        ("One σ query: share of ciflypy's time", max(1 / cifly[size] for size in SIZES), "at most", 1.5),
        ("All 5-vertex models, per query: times as fast as networkx", all_models(), "at least", 1000),
        ("First query, 50,000 against 5,000 vertices: time", time, "at most", 15),
        ("First query, 50,000 against 5,000 vertices: memory", memory, "at most", 15),
    ]
    print("\n| Measure, at the least favorable size or rule | Target | Measured | Holds |\n|---|---|--:|---|")
    missed = False
    for measure, value, side, bound in targets:
        holds = value >= bound if side == "at least" else value <= bound
        missed |= not holds
        figure = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
        print(f"| {measure} | {side} {bound:,} | {figure} | {'yes' if holds else 'NO'} |")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
