"""Runs `learn --method pooled` to its end in simulated laboratories, for the table of docs/learning.md.

Usage: python benchmarks/learning.py [--runs 30] [--seed 5000] [--n 10,15,20] [--rows 1000] [SCENARIO...]
Each run starts from observation and three random single targets. Standard error gets a line for each run.
"""

import argparse
import sys
import time
from dataclasses import replace
from statistics import fmean
from typing import NamedTuple

import numpy as np
from laboratories import SCENARIOS, Bench

from cycexp_ref import DG
from cycexp_ref.samples.measurements import Measurements
from cycexp_ref.samples.metrics import accuracy
from cycexp_ref.samples.pooled.instruments import llc
from cycexp_ref.samples.pooled.method import learn_pooled
from cycexp_ref.samples.pooled.planning import plan
from cycexp_ref.samples.pooled.pool import Pool
from cycexp_ref.spec.vertices import OBSERVATION


class Run(NamedTuple):
    f1: float
    warned: bool
    sizes: list[int]
    undecided: int
    false_edges: int
    false_confirmed: int
    confirmed: int
    # Edges wrongly called present or absent at the first step.
    early_errors: int
    llc: float
    llc_with_singles: float
    slowest_step: float


def llc_score(truth: DG, table: Measurements, *, levels: bool) -> float:
    """LLC's F1 at the threshold on |z| that is best in hindsight. Knockouts show only in the means."""
    pool = replace(Pool.of(table.variables, table.denoised()), levels=levels)
    z = np.abs(llc(pool)[1])
    right = np.cumsum(pool.mask_of(truth.edges).flat[np.argsort(-z, axis=None)])
    return float((2 * right / (len(truth.edges) + np.arange(1, z.size + 1))).max())


def one_run(scenario: str, n: int, rows: int, seed: int) -> Run:
    rng = np.random.default_rng([seed, n])
    bench = Bench(scenario, n, rng)
    truth, singles = bench.graph, [frozenset([x]) for x in bench.variables]
    data = {
        do: bench.measure(do, rows) for do in [OBSERVATION, *(singles[i] for i in rng.choice(n, 3, False))]
    }
    sizes, errors, seconds = [], [], []
    while True:
        started = time.process_time()
        found = learn_pooled(table := Measurements(bench.variables, dict(data)))
        asked = plan(found.graph, found.undecided, data, held=found.held)
        seconds.append(time.process_time() - started)
        errors.append(len((found.graph.edges ^ truth.edges).difference(found.undecided)))
        if not asked:
            break
        sizes += map(len, asked)
        data |= {do: bench.measure(do, rows) for do in asked}
    complete = Measurements(bench.variables, {do: bench.measure(do, rows) for do in [OBSERVATION, *singles]})
    score, levels = accuracy(truth, found.graph), "knockouts" in scenario
    return Run(
        score.f1,
        bool(found.doubts),
        sizes,
        len(found.undecided),
        score.false_positives,
        len(set(found.confirmed) - truth.edges),
        len(found.confirmed),
        errors[0],
        llc_score(truth, table, levels=levels),
        llc_score(truth, complete, levels=levels),
        max(seconds),
    )


def summary(runs: list[Run]) -> dict[str, str]:
    poor = [run for run in runs if run.f1 < 0.9]
    return {
        "F1": f"{fmean(run.f1 for run in runs):.3f}",
        "Worst": f"{min(run.f1 for run in runs):.2f}",
        "Further experiments": f"{fmean(len(run.sizes) for run in runs):.1f}",
        "Largest": f"{fmean(max(run.sizes, default=0) for run in runs):.1f}",
        "Targets": f"{fmean(sum(run.sizes) for run in runs):.1f}",
        "Warned": f"{sum(run.warned for run in runs)}",
        "F1 < 0.9, warned": f"{sum(run.warned for run in poor)} of {len(poor)}",
        "LLC": f"{fmean(run.llc for run in runs):.2f}",
        "LLC, n singles": f"{fmean(run.llc_with_singles for run in runs):.2f}",
        "Undecided": f"{sum(run.undecided for run in runs)}",
        "False edges": f"{sum(run.false_edges for run in runs)}",
        "Confirmed, false": f"{sum(r.false_confirmed for r in runs)} of {sum(r.confirmed for r in runs)}",
        "Wrong at first step": f"{sum(run.early_errors for run in runs)}",
        "Slowest step": f"{max(run.slowest_step for run in runs):.1f} s",
    }


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("scenarios", nargs="*", default=SCENARIOS)
    parser.add_argument("--runs", type=int, default=30)
    parser.add_argument("--seed", type=int, default=5000)
    parser.add_argument("--rows", type=int, default=1000)
    parser.add_argument("--n", type=lambda text: list(map(int, text.split(","))), default=[10, 15, 20])
    options = parser.parse_args()
    if unknown := set(options.scenarios).difference(SCENARIOS):
        parser.error(f"unknown scenario {min(unknown)!r}: choose from {', '.join(SCENARIOS)}")
    for position, scenario in enumerate(options.scenarios):
        runs = []
        for run in range(options.runs):
            n, seed = options.n[run % len(options.n)], options.seed + run
            runs.append(one_run(scenario, n, options.rows, seed))
            print(
                scenario,
                n,
                seed,
                *(round(v, 2) if isinstance(v, float) else v for v in runs[-1]),
                file=sys.stderr,
            )
        cells = summary(runs)
        if position == 0:
            print("| Scenario |", " | ".join(cells), "|")
        print("|", scenario, "|", " | ".join(cells.values()), "|", flush=True)


if __name__ == "__main__":
    main()
