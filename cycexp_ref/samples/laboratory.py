"""A laboratory that answers from one covariance per experiment."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import TypeAlias

from cycexp_ref.samples.covariance import Covariance, Matrix, fisher_z, p_value
from cycexp_ref.samples.skeleton import learn_skeleton
from cycexp_ref.spec.bounds import ceil_log
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.skeleton import Skeleton
from cycexp_ref.spec.vertices import OBSERVATION, Experiment, Vertex, VertexSet

# The significance level of section 7.3.
PAPER_ALPHA = 0.01

# Runs an experiment, or looks it up. None says that nobody has run it yet.
Source: TypeAlias = Callable[[Experiment], Covariance | None]


class MissingExperiments(Exception):
    """The learner cannot go on until these are run."""

    def __init__(self, experiments: list[Experiment]) -> None:
        super().__init__(experiments)
        self.experiments = experiments


class SampleLaboratory:
    """Fisher's z-test decides independence. It holds only the experiments that were ordered.

    With `correction`, alpha is shared among all the tests that the two stages can make. The skeleton
    is always learned at alpha itself, since there an extra edge is harmless and a lost one is not.
    """

    def __init__(
        self,
        vertices: Sequence[Vertex],
        source: Source,
        *,
        alpha: float = PAPER_ALPHA,
        correction: bool = False,
    ) -> None:
        check_alpha(alpha)
        self.vertices = tuple(vertices)
        self.column = {vertex: column for column, vertex in enumerate(vertices)}
        self.alpha = alpha
        self.level = significance(alpha, len(vertices), correction=correction)
        self._source = source
        self._performed: dict[Experiment, Covariance] = {}
        # Line 10 of Algorithm 2 asks about one set of ancestors many times in a row.
        self._partial_correlations = lru_cache(maxsize=1)(self._invert)

    @property
    def performed(self) -> Mapping[Experiment, Covariance]:
        """The data so far, for a learner that pools experiments."""
        return self._performed

    def observable_skeleton(self) -> Skeleton:
        self.perform([OBSERVATION])
        return learn_skeleton(self.vertices, self._performed[OBSERVATION], self.alpha)

    def perform(self, experiments: Sequence[Experiment]) -> None:
        new = [do for do in dict.fromkeys(experiments) if do not in self._performed]
        for do in new:
            if covariance := self._source(do):
                self._performed[do] = covariance
        if missing := [do for do in new if do not in self._performed]:
            raise MissingExperiments(missing)

    def independent(self, x: Vertex, y: Vertex, given: VertexSet, do: Experiment) -> bool:
        return self.p_value(x, y, given, do) >= self.level

    def p_value(self, x: Vertex, y: Vertex, given: VertexSet, do: Experiment) -> float:
        """Of the hypothesis that x and y are independent given a set, in P_do(I)."""
        if do not in self._performed:
            self.perform([do])
        covariance = self._performed[do]
        if given:
            position, correlations = self._partial_correlations(given | {x, y}, do)
        else:
            position, correlations = self.column, covariance.correlations
        return p_value(fisher_z(correlations[position[x], position[y]], covariance.rows, len(given)))

    def _invert(self, among: VertexSet, do: Experiment) -> tuple[dict[Vertex, int], Matrix]:
        ordered = sorted(among, key=self.column.__getitem__)
        correlations = self._performed[do].partial_correlations([self.column[v] for v in ordered])
        return {vertex: position for position, vertex in enumerate(ordered)}, correlations


def significance(alpha: float, n: int, *, correction: bool) -> float:
    """The level of each test on n variables. The correction is Bonferroni's.

    Algorithm 1 tests an ordered pair at most ⌈log₂ n⌉ times, and Algorithm 2 at most once.
    """
    return alpha / (n * (n - 1) * (ceil_log(n, 2) + 1)) if correction and n > 1 else alpha


def check_alpha(alpha: float) -> None:
    if not 1e-100 <= alpha < 1:
        raise InputError(f"alpha is a significance level, from 1e-100 to below 1, but alpha = {alpha}")
