"""How the time grows with the graph: a first query, the SCCs, and equivalence. Each prints its table."""

import gc
import tracemalloc
from collections.abc import Callable
from functools import partial
from random import Random
from statistics import fmean

import networkx as nx
from timing import seconds
from workloads import SHAPES, Case, bottleneck, close_graphs

from cycexp_ref import DG, are_equivalent, fast
from cycexp_ref.spec import vertices
from cycexp_ref.spec.arguments import RULES, Rule


def cold(work: Callable[..., object], *edge_lists: list) -> float:
    """The time of some work on new graphs, so that it includes their preparation."""
    graphs = list(map(DG, edge_lists))
    vertices._rank.cache_clear()
    gc.collect()
    return seconds(partial(work, *graphs))


def small_and_large(small: Callable[[], float], large: Callable[[], float], laps: int) -> tuple[float, float]:
    """The two times, in ms, in the lap with the median ratio. The large graph is ten times the small one."""
    # A lap covers as many vertices at either size. A shorter one would more often find a quiet moment.
    times = [(fmean(small() for _ in range(10)), large()) for _ in range(laps)]
    short, long = sorted(times, key=lambda lap: lap[1] / lap[0])[laps // 2]
    return short * 1e3, long * 1e3


def first_query() -> tuple[float, float]:
    """How the time and the peak memory of a query on a new DG grow, under the less favorable rule."""
    work = [bottleneck(5_000), bottleneck(50_000)]

    def ask(case: Case, rule: Rule, graph: DG) -> None:
        fast.is_separated(graph, *case.queries[0], rule=rule)

    def memory(case: Case, rule: Rule) -> int:
        graph = DG(case.edges)
        tracemalloc.start()
        ask(case, rule, graph)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    print("\nA first query that searches the whole graph\n")
    print("| Rule | ms at 5,000 | ms at 50,000 | Ratio | MB at 5,000 | MB at 50,000 | Ratio |")
    print("|---" + "|--:" * 6 + "|")
    growth = []
    for rule in RULES:
        short, long = small_and_large(*(partial(cold, partial(ask, c, rule), c.edges) for c in work), laps=7)
        small, big = (memory(case, rule) / 1e6 for case in work)
        growth.append((long / short, big / small))
        print(f"| {rule} | {short:.0f} | {long:.0f} | {long / short:.1f} ", end="")
        print(f"| {small:.1f} | {big:.1f} | {big / small:.1f} |", flush=True)
    return max(time for time, _ in growth), max(memory for _, memory in growth)


def sccs() -> float:
    """How many times networkx's time `DG.sccs` takes, on the least favorable graph."""
    print("\nThe SCCs of a new graph with named vertices\n")
    print("| Graph | Vertices | ms, ours / networkx's | Ratio |\n|---|--:|--:|--:|")
    ratios = []
    for shape, size in ("signaling", 6_124), ("signaling", 50_000), ("cyclic", 50_000), ("chain", 50_000):
        names = [f"G{vertex}" for vertex in range(size)]
        edges = [(names[a], names[b]) for a, b in SHAPES[shape](size, Random(0))]
        find = partial(nx.strongly_connected_components, nx.DiGraph(edges))
        if set(DG(edges).sccs) != set(map(frozenset, find())):
            raise SystemExit(f"networkx finds other SCCs in the {shape} graph")
        laps = [(cold(lambda graph: graph.sccs, edges), cold(partial(list, find()))) for _ in range(5)]
        ours, theirs = (min(times) * 1e3 for times in zip(*laps, strict=True))
        ratios.append(ours / theirs)
        print(f"| {shape} | {size:,} | {ours:,.0f} / {theirs:,.0f} | {ours / theirs:.1f} |", flush=True)
    return max(ratios)


def equivalence() -> float:
    """How the time to confirm that two close graphs are equivalent grows, where it grows most."""
    print("\nEquivalence of two close graphs\n")
    print("| Graph | Rule | ms at 4,000 | ms at 40,000 | Ratio |\n|---|---|--:|--:|--:|")
    ratios = []

    def confirm(rule: Rule, graph: DG, other: DG) -> None:
        if not are_equivalent(graph, other, rule=rule):
            raise SystemExit(f"a rotation is not equivalent under {rule}")

    for shape in "cyclic", "signaling":
        pairs = [close_graphs(shape, size) for size in (4_000, 40_000)]
        for rule in RULES:
            short, long = small_and_large(*(partial(cold, partial(confirm, rule), *p) for p in pairs), laps=3)
            ratios.append(long / short)
            print(f"| {shape} | {rule} | {short:,.0f} | {long:,.0f} | {long / short:.1f} |", flush=True)
    return max(ratios)
