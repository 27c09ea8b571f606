"""The simulation of section 7: draw a system, learn it from samples, and average over runs."""

import math
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from cycexp_ref.runtime.workers import Progress, no_progress, run_jobs
from cycexp_ref.samples.block_model import block_model, check_block_model
from cycexp_ref.samples.covariance import Covariance, fewest_rows
from cycexp_ref.samples.intervals import Estimate, estimate
from cycexp_ref.samples.laboratory import PAPER_ALPHA, SampleLaboratory, check_alpha, significance
from cycexp_ref.samples.methods import Finding, Method, check_method, learn_from
from cycexp_ref.samples.metrics import accuracy
from cycexp_ref.samples.scm import LinearSCM
from cycexp_ref.spec.errors import InputError, TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Experiment

MAX_VERTICES = 500
MAX_SAMPLES = 10**12
MAX_LOCAL_HOURS = 2

# Beyond this conditioning, rounding error is no longer small beside a variable's own noise.
_PRECISION = 1e-13


class Setting(NamedTuple):
    """One point of a study. `samples` counts the rows of each experiment, and of observation."""

    method: Method
    n: int
    block: int
    p: float
    samples: int


class Grid(NamedTuple):
    """Every combination of these values. Unless given, p is log(n)/n and there are 200n samples.

    Without block sizes, b is each of the `shares` of n.
    """

    n: Sequence[int]
    block: Sequence[int]
    p: Sequence[float] = ()
    samples: Sequence[int] = ()
    shares: Sequence[float] = ()

    def blocks(self, n: int) -> Sequence[int]:
        return self.block or [max(1, round(share * min(n, MAX_VERTICES))) for share in self.shares]

    def settings(self, methods: Sequence[Method]) -> list[Setting]:
        found = (
            Setting(method, n, self.blocks(n)[curve], p, samples)
            for method, curve, n in product(methods, range(len(self.block or self.shares)), self.n)
            for samples in self.samples or [200 * n]
            for p in self.p or [math.log(n) / n if 0 < n <= MAX_VERTICES else 0]
        )
        return list(dict.fromkeys(found))


# Figure 6, (a) and (b).
FIGURES: Mapping[str, Grid] = {
    "size": Grid(n=range(10, 101, 10), block=(), shares=(0.4, 0.7, 1)),
    "density": Grid(
        n=(50,), block=(25,), p=(0.05, 0.06, 0.07, 0.08, 0.09, 0.1), samples=(5000, 10000, 20000)
    ),
}


class Outcome(NamedTuple):
    experiments: int
    shd_per_vertex: float
    f1: float
    # The targets of the largest experiment, and of all together.
    largest: int
    total_targets: int


class Point(NamedTuple):
    """A setting, the level of each test there, and the outcomes over the runs."""

    setting: Setting
    level: float
    experiments: Estimate
    shd_per_vertex: Estimate
    f1: Estimate
    largest: Estimate
    total_targets: Estimate


@dataclass(frozen=True)
class Study:
    """By default the paper's method tests at alpha itself, as printed, and lean corrects it."""

    settings: Sequence[Setting]
    runs: int = 50
    seed: int = 0
    alpha: float = PAPER_ALPHA
    correction: bool | None = None

    def __post_init__(self) -> None:
        check_alpha(self.alpha)
        if self.runs < 1:
            raise InputError(f"a study needs at least 1 run, but runs = {self.runs}")
        if self.seed < 0:
            raise InputError(f"the seed must not be negative, but seed = {self.seed}")
        for setting in self.settings:
            _check(setting)

    @property
    def seconds(self) -> float:
        """A rough forecast of the CPU time."""
        weights = {"paper": 1, "lean": 4}
        cost = sum(weights[s.method] * (0.002 + (s.n / 200) ** 2 + (s.n / 200) ** 4) for s in self.settings)
        return cost * min(self.runs, 10**100)

    def check_fits_one_machine(self) -> None:
        if self.seconds > 3600 * MAX_LOCAL_HOURS:
            raise TooLargeError(
                f"this study would take about {self.seconds / 3600:,.0f} CPU hours, and the limit is "
                f"{MAX_LOCAL_HOURS}: lower --runs or --n, or give a cluster with --scheduler"
            )

    def run(self, executor: Executor | None = None, progress: Progress = no_progress) -> list[Point]:
        """The result is the same on any executor."""
        jobs = [(setting, run) for setting in self.settings for run in range(self.runs)]
        outcomes = {
            jobs[position]: result for position, result in run_jobs(self.one_run, jobs, executor, progress)
        }
        points = []
        for setting in self.settings:
            measures = zip(*(outcomes[setting, run] for run in range(self.runs)), strict=True)
            level = significance(self.alpha, setting.n, correction=self._corrects(setting))
            points.append(Point(setting, level, *map(estimate, measures)))
        return points

    def one_run(self, job: tuple[Setting, int]) -> Outcome:
        setting, run = job
        graph, lab = self.draw(setting, run)
        finding = learn_from(lab, setting.method)
        assert isinstance(finding, Finding), "a simulation can run any experiment"
        score, sizes = accuracy(graph, finding.graph), list(map(len, finding.experiments))
        return Outcome(len(sizes), score.shd / setting.n, score.f1, max(sizes, default=0), sum(sizes))

    def draw(self, setting: Setting, run: int) -> tuple[DG, SampleLaboratory]:
        """Both methods meet the same systems, and the same data where they order the same experiment."""

        def stream(*key: int) -> np.random.Generator:
            path = (setting.n, setting.block, run, *key)
            return np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=path))

        graph = block_model(setting.n, setting.p, setting.block, stream(0))
        scm = LinearSCM.random(graph, stream(1))

        def measure(do: Experiment) -> Covariance:
            rng = stream(2, *(vertex in do for vertex in scm.vertices))
            covariance = scm.intervene(*do).sample_covariance(setting.samples, rng)
            if covariance.collinear(_PRECISION):
                raise InputError(
                    f"at n = {setting.n}, b = {setting.block} and p = {setting.p:g}, variances grow so large "
                    "that floating point loses the noise: lower p or n"
                )
            return covariance

        return graph, SampleLaboratory(
            scm.vertices, measure, alpha=self.alpha, correction=self._corrects(setting)
        )

    def _corrects(self, setting: Setting) -> bool:
        return setting.method == "lean" if self.correction is None else self.correction


def _check(setting: Setting) -> None:
    method, n, block, p, samples = setting
    check_method(method)
    check_block_model(n, p, block)
    if n > MAX_VERTICES:
        raise TooLargeError(f"a simulation takes up to {MAX_VERTICES} vertices, but n = {n}: lower n")
    if not fewest_rows(n) <= samples <= MAX_SAMPLES:
        raise InputError(
            f"{n} variables need from {fewest_rows(n)} to {MAX_SAMPLES:,} samples, but samples = {samples}"
        )
