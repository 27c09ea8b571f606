"""Counts the experiments of each design method, for the tables of docs/designs.md.

Usage: python benchmarks/designs.py [NETWORK_FILE...]
With no file it covers one graph of each of the 9,608 isomorphism classes on 5 vertices.
"""

import sys
from collections import Counter
from statistics import mean

from cycexp_ref import DG, design, read_graph
from cycexp_ref.bulk.census import graph_of, representatives
from cycexp_ref.designs.methods import Method
from cycexp_ref.spec.arguments import RULES, Rule


def experiments(graph: DG, rule: Rule, method: Method) -> int:
    result = design(graph, rule=rule, method=method)
    assert result.learned == graph
    return len(result.experiments)


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def small_graphs() -> None:
    graphs = [graph_of(code, range(5)) for code in representatives(5).tolist()]
    methods: tuple[Method, ...] = ("paper", "lean", "optimal")
    row("Rule", "Method", "Mean", *range(12))
    for rule in RULES:
        counts = {method: [experiments(graph, rule, method) for graph in graphs] for method in methods}
        for method, found in counts.items():
            row(rule, method, f"{mean(found):.2f}", *(f"{found.count(k):,}" for k in range(12)))
        for other in ("paper", "optimal"):
            excess = Counter(a - b for a, b in zip(counts["lean"], counts[other], strict=True))
            print(f"{rule}: graphs by lean minus {other}: {sorted(excess.items())}", file=sys.stderr)


def networks(paths: list[str]) -> None:
    methods: tuple[Method, ...] = ("paper", "lean")
    row("Network", "Vertices", "ζ", *(f"{rule}: {method}" for rule in RULES for method in methods))
    for path in paths:
        graph = read_graph(path)
        counts = (experiments(graph, rule, method) for rule in RULES for method in methods)
        row(path, f"{len(graph.vertices):,}", graph.largest_scc, *counts)


if __name__ == "__main__":
    networks(sys.argv[1:]) if sys.argv[1:] else small_graphs()
