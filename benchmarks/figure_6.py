"""Why the printed algorithms do not give the curves of Figure 6, for the tables of docs/simulation.md.

Usage: python benchmarks/figure_6.py [RUNS]

The authors' program (github.com/Ehsan-Mokhtarian/cyclic_experiment_design) departs from the printed
algorithms in two ways. This adds one after the other, on the systems and the data of `cycexp simulate`.
"""

import math
import sys
from statistics import fmean

import numpy as np

from cycexp_ref import DG
from cycexp_ref.samples.covariance import Covariance, critical_correlation
from cycexp_ref.samples.intervals import estimate
from cycexp_ref.samples.laboratory import SampleLaboratory
from cycexp_ref.samples.metrics import accuracy
from cycexp_ref.samples.study import Setting, Study
from cycexp_ref.spec.algorithms import algorithm_1, learn
from cycexp_ref.spec.coloring import color
from cycexp_ref.spec.laboratory import Recorder
from cycexp_ref.spec.skeleton import Skeleton
from cycexp_ref.spec.systems import colored_system, lifted_system
from cycexp_ref.spec.vertices import OBSERVATION

SETTINGS = [
    *(
        Setting("paper", n, round(share * n), math.log(n) / n, 200 * n)
        for n in (20, 50, 100)
        for share in (0.4, 0.7, 1)
    ),
    *(Setting("paper", 50, 25, p, samples) for p in (0.05, 0.07, 0.1) for samples in (5000, 10000, 20000)),
]


def deleting_only(lab: Recorder, data: SampleLaboratory, skeleton: Skeleton) -> DG:
    """Stage 1 tests at 0.005. Stage 2 tries only the edges of H, given the other parents in H."""
    data.level = 0.005
    h = algorithm_1(lab, skeleton, colored_system(color(skeleton)))
    data.level = 0.01
    lab.perform(system := lifted_system(h.sccs))
    parents = {x: set(h.parents(x)) for x in h.order}
    for do in system:
        for x in (x for x in h.order if x not in do):
            if h.scc(x) - {x} <= do:
                parents[x] -= {y for y in parents[x] & h.scc(x) if lab.independent(x, y, frozenset(), do)}
            outside = frozenset(parents[x] - h.scc(x))
            parents[x] -= {y for y in outside if lab.independent(x, y, outside - {y}, do)}
    return DG([(y, x) for x in h.order for y in parents[x]], h.order)


def recursive_skeleton(observed: Covariance, n: int) -> Skeleton:
    """The learner of section 7.3, which removes one vertex after another, each with a small Markov boundary.

    A member of the boundary is a neighbor unless the rest, less any one, separates the two.
    """

    def dependent(among: list[int], level: float = 0.01) -> np.ndarray:
        return np.abs(observed.partial_correlations(among)) > critical_correlation(
            level, observed.rows, len(among) - 2
        )

    left, edges, at_first = list(range(n)), [], dependent(list(range(n)), 2 / n**2)
    while len(left) > 1:
        joined = dependent(left, 2 / n**2) & at_first[np.ix_(left, left)]
        boundary = {x: [y for j, y in enumerate(left) if joined[i, j] and y != x] for i, x in enumerate(left)}
        by_size = sorted(left, key=lambda x: len(boundary[x]))
        x = next((x for x in by_size if dependent([x, *boundary[x]])[1:, 1:].all()), by_size[0])
        neighbors = set(boundary[x])
        for omitted in boundary[x]:
            rest = [y for y in boundary[x] if y != omitted]
            neighbors -= {y for y, stays in zip(rest, dependent([x, *rest])[0, 1:], strict=True) if not stays}
        edges += [(x, y) for y in neighbors]
        left.remove(x)
    graph = DG(edges, range(n))
    return {x: graph.neighbors(x) for x in graph.order}


def one_run(setting: Setting, run: int) -> list[tuple[float, ...]]:
    """For each variant: F1; the experiments' number, largest size and targets; the edges lost."""
    truth, data = Study([setting]).draw(setting, run)
    ours = data.observable_skeleton()
    theirs = recursive_skeleton(data.performed[OBSERVATION], setting.n)
    results = []
    for skeleton, printed in ((ours, True), (ours, False), (theirs, False)):
        lab = Recorder(data)
        graph = learn(lab).learned if printed else deleting_only(lab, data, skeleton)
        sizes = list(map(len, lab.experiments))
        lost = fmean(y not in skeleton[x] for x, y in truth.edges)
        results.append((accuracy(truth, graph).f1, len(sizes), max(sizes), sum(sizes), lost))
    return results


if __name__ == "__main__":
    runs = int(sys.argv[1]) if sys.argv[1:] else 10
    print("| n | b | p | Samples | As printed | Deleting only | And their skeleton |")
    for setting in SETTINGS:
        cells = []
        for variant in zip(*(one_run(setting, run) for run in range(runs)), strict=True):
            f1, count, largest, total, lost = map(estimate, zip(*variant, strict=True))
            cells.append(
                f"{f1.mean:.3f} ± {f1.margin or 0:.3f} / {count.mean:.0f} "
                f"({largest.mean:.0f}, {total.mean:,.0f}), {lost.mean:.0%} lost"
            )
        print(
            f"| {setting.n} | {setting.block} | {setting.p:.3g} | {setting.samples:,} |",
            " | ".join(cells),
            "|",
            flush=True,
        )
