"""Counts the experiments of each design method, for the tables and the plot of docs/designs.md.

Usage: python benchmarks/designs.py                      one graph of each isomorphism class on 5 vertices
       python benchmarks/designs.py NETWORK_FILE...      these networks
       python benchmarks/designs.py --generated          random networks with large SCCs
       python benchmarks/designs.py --plot OUT.png FILE  edges settled against experiments, by size limit

A cell gives the number of experiments, then the largest size and the total of targets.
"""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from random import Random
from statistics import mean
from time import process_time
from typing import get_args

from cycexp_ref import DG, design, read_graph
from cycexp_ref.bulk.census import graph_of, representatives
from cycexp_ref.designs.adaptive import learn_adaptive
from cycexp_ref.designs.methods import Design, Method
from cycexp_ref.fast.laboratory import FastLaboratory
from cycexp_ref.spec.arguments import RULES, Rule
from cycexp_ref.views.drawing import BLUE, INK, ORANGE, VERMILION
from cycexp_ref.views.study_plots import save_plot
from cycexp_ref.views.terminal import RULE_SYMBOL


def checked(graph: DG, rule: Rule, method: Method) -> Design:
    result = design(graph, rule=rule, method=method)
    assert result.learned == graph and not result.undecided
    return result


def cost(sizes: Iterable[int]) -> tuple[int, int, int]:
    listed = list(sizes)
    return len(listed), max(listed, default=0), sum(listed)


def cell(sizes: Iterable[int]) -> str:
    return "{} ({:,}; {:,})".format(*cost(sizes))


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def small_graphs() -> None:
    graphs = [graph_of(code, range(5)) for code in representatives(5).tolist()]
    row("Rule", "Method", "Mean", "Largest", "Total", *range(12))
    for rule in RULES:
        counts: dict[Method, list[int]] = {}
        for method in get_args(Method):
            results = [checked(graph, rule, method) for graph in graphs]
            costs = [cost(map(len, result.experiments)) for result in results]
            counts[method] = found = [count for count, _, _ in costs]
            means = (f"{mean(column):.2f}" for column in zip(*costs, strict=True))
            row(RULE_SYMBOL[rule], method, *means, *(f"{found.count(k):,}" for k in range(12)))
            if method == "verify":
                least = [result.fewest_possible or 0 for result in results]
        compared = counts | {"fewest_possible": least}
        for one, other in [
            *(("lean", "paper"), ("lean", "optimal"), ("adaptive", "lean"), ("verify", "optimal")),
            *(("optimal", "fewest_possible"), ("verify", "fewest_possible")),
        ]:
            excess = Counter(a - b for a, b in zip(compared[one], compared[other], strict=True))
            print(f"{rule}: graphs by {one} minus {other}: {sorted(excess.items())}", file=sys.stderr)


def networks(named: Iterable[tuple[str, DG]], *others: Method) -> None:
    methods: tuple[Method, ...] = (*others, "adaptive", "verify")
    row("Network", "Vertices", "ζ", "Rule", *methods, "Fewest possible", "CPU seconds: adaptive, verify")
    for name, graph in named:
        for rule in RULES:
            cells, seconds = [], []
            for method in methods:
                start = process_time()
                result = checked(graph, rule, method)
                cells.append(cell(map(len, result.experiments)))
                seconds.append(f"{process_time() - start:.1f}")
            size = f"{len(graph.vertices):,}", graph.largest_scc
            row(name, *size, RULE_SYMBOL[rule], *cells, result.fewest_possible, ", ".join(seconds[-2:]))


def generated() -> Iterator[tuple[str, DG]]:
    """Each edge's tail is more likely the more children it has, and one edge in 30 also runs back."""
    for n, size in (300, 600), (1500, 2100), (300, 900):
        random, tails, edges = Random(n + size), list(range(n)), set[tuple[int, int]]()
        while len(edges) < size:
            if (tail := random.choice(tails)) != (head := random.randrange(n)):
                edges |= {(tail, head), (head, tail)} if random.random() < 1 / 30 else {(tail, head)}
                tails += [tail] * (random.random() < 0.5)
        yield f"Generated, {size:,} edges", DG(edges, range(n))


def plot(path: Path, graph: DG) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(10, 4), layout="constrained")
    for axes, rule in zip(figure.subplots(1, 2), RULES, strict=True):
        styles = zip((None, 5, 2, 1), (INK, BLUE, ORANGE, VERMILION), "osD^", strict=True)
        for max_size, color, marker in styles:
            first, *rounds = learn_adaptive(FastLaboratory(graph, rule), rule, max_size).rounds
            settled = [first.undecided - step.undecided for step in [first, *rounds]]
            label = f"M = {max_size}" if max_size else "no limit"
            label += f": {cell(len(step.do) for step in rounds)}, {rounds[-1].undecided} left"
            axes.plot(settled, color=color, marker=marker, markersize=3.5, linewidth=1.2, label=label)
        axes.axhline(first.undecided, color=INK, linewidth=0.6, linestyle=":")
        axes.set_title(f"Rule {RULE_SYMBOL[rule]}: observation leaves {first.undecided:,} edges undecided")
        axes.set(xlabel="Experiments", ylabel="Edges settled")
        axes.locator_params(axis="x", integer=True)
        axes.legend(title="Experiments (largest; total of targets)", loc="lower right")
    save_plot(path, figure)


if __name__ == "__main__":
    match sys.argv[1:]:
        case []:
            small_graphs()
        case ["--generated"]:
            networks(generated(), "lean")
        case ["--plot", picture, network]:
            plot(Path(picture), read_graph(network))
        case paths:
            networks(((path, read_graph(path)) for path in paths), "paper", "lean")
