"""`learn --method pooled`: each edge is present, absent or undecided."""

from dataclasses import dataclass, replace

import numpy as np

from cycexp_ref.fast.bits import Names
from cycexp_ref.fast.edge_rules import bounds_of
from cycexp_ref.runtime.workers import Progress, no_progress
from cycexp_ref.samples.checks import Doubt, check_fit, check_levels, check_rows
from cycexp_ref.samples.covariance import critical_z, p_value
from cycexp_ref.samples.laboratory import PAPER_ALPHA, check_alpha, significance
from cycexp_ref.samples.measurements import Measurements
from cycexp_ref.samples.pooled.instruments import confirmation
from cycexp_ref.samples.pooled.likelihood import Fit, fitted
from cycexp_ref.samples.pooled.planning import tangled
from cycexp_ref.samples.pooled.pool import Mask, Pool
from cycexp_ref.samples.pooled.search import Search
from cycexp_ref.spec.errors import InputError, TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge, Vertex, in_order

MAX_VARIABLES, MAX_EXPERIMENTS = 100, 500
MIN_EFFECT = 0.25


@dataclass(frozen=True)
class Verdicts:
    """`graph` has the edges that are present. An edge that is neither there nor undecided is absent."""

    graph: DG
    undecided: list[Edge]
    p_values: dict[Edge, float]
    # The edges that also show with only the targets as instruments.
    confirmed: list[Edge]
    # The targets that are constant, up to read noise, in some experiment.
    held: list[str]
    level: float
    doubts: list[Doubt]


def learn_pooled(
    table: Measurements,
    *,
    alpha: float = PAPER_ALPHA,
    correction: bool = True,
    min_effect: float = MIN_EFFECT,
    progress: Progress = no_progress,
) -> Verdicts:
    """An edge is absent only if the data rule out an effect of `min_effect`, in units of its ends' noise."""
    _check(table, alpha, min_effect)
    pool = Pool.of(table.variables, table.denoised())
    level = significance(alpha, pool.n, correction=correction)
    search = Search(critical_z(level) ** 2)
    ends, shifted = _ends(search, pool, alpha, progress)
    best, *rivals = search.descend(ends[0], patience=3 * pool.n)

    # A descent that ends elsewhere shows that the search may have missed the best graph too.
    differing = np.any([other.edges != best.edges for other in [*rivals, *ends[1:]]], axis=0)
    undecided = (
        differing | _not_ruled_out(best, alpha, min_effect) | _untouched(best) | _like_confounding(best)
    )
    if search.cut_short:
        undecided = ~np.eye(pool.n, dtype=bool)
    present = best.edges & ~undecided
    doubts = [*check_rows(table, table.rows, pooled=True), *check_fit(best, alpha), *shifted]
    if search.cut_short:
        message = "The search reached its limit of work, so no edge is settled. Try fewer variables."
        doubts.append(Doubt("search", message))
    z = np.sqrt(best.strengths.T[present.T]).tolist()
    return Verdicts(
        DG(pool.edges_of(present), pool.variables),
        pool.edges_of(undecided),
        dict(zip(pool.edges_of(present), map(p_value, z), strict=True)),
        pool.edges_of(present & (confirmation(best.pool, best.edges | undecided) > critical_z(level))),
        list(in_order({x for do in table.rows for x in table.held(do)})),
        level,
        doubts,
    )


def _ends(search: Search, pool: Pool, alpha: float, progress: Progress) -> tuple[list[Fit], list[Doubt]]:
    """The experiments' means count as evidence, unless they contradict what varies inside the experiments."""
    with_levels = replace(pool, levels=True)
    if not _stands_without_means(pool):
        return search.ends(with_levels, progress), []
    ends = search.ends(pool, progress)
    refitted = [fitted(with_levels, end.edges, end.w) for end in ends]
    if any(check_levels(refitted[0], alpha)):
        # The means may lead to a better graph, even one that does better without them.
        led = search.descend(refitted[0])[0]
        ends = sorted([*ends, search.descend(fitted(pool, led.edges, led.w))[0]], key=search.cost)[:-1]
        for shifted in check_levels(fitted(with_levels, ends[0].edges, ends[0].w), alpha):
            # A graph that needs a further edge for each shift is no better an explanation than a batch.
            added = int(led.edges.sum()) - int(ends[0].edges.sum())
            if added >= len(shifted.variables) or any(check_levels(led, alpha)):
                return ends, [shifted]
        refitted = [led, *(search.descend(fitted(with_levels, end.edges, end.w))[0] for end in ends[:-1])]
    return sorted(refitted, key=search.cost), []


def _stands_without_means(pool: Pool) -> bool:
    """Whether each equation has enough rows, and some noise, inside the experiments."""
    varies = np.einsum("yyy->y", pool.scatter) > 1e-6
    return bool(((pool.counts @ pool.free > pool.n) & varies)[pool.free.any(axis=0)].all())


def _not_ruled_out(fit: Fit, alpha: float, min_effect: float) -> Mask:
    """The missing edges whose weight could be `min_effect`, and all into a perpetual target."""
    weight, variance, _ = fit.additions
    largest = np.abs(weight) + critical_z(alpha) * np.sqrt(variance)
    unseen = ~fit.pool.modeled[:, None] & ~np.eye(fit.pool.n, dtype=bool)
    return np.asarray(fit.missing & (largest > min_effect * np.abs(fit.w.diagonal())) | unseen)


def _untouched(fit: Fit) -> Mask:
    """The tangles of edges that the rules for d-separation leave undecided, if they hold no target.

    A twin there may have more edges than the best graph, so that the search takes it for no rival.
    """
    pool, names = fit.pool, Names(fit.pool.variables)
    bounds = bounds_of(
        names.numbered(set(pool.edges_of(fit.edges))), list(map(names.bits, pool.experiments)), "d"
    )
    unsettled = names.edges(bounds.undecided())
    tangles, targets = tangled(unsettled), frozenset[Vertex]().union(*pool.experiments)
    return pool.mask_of({(x, y) for x, y in unsettled if targets.isdisjoint(tangles.scc(x))})


def _like_confounding(fit: Fit) -> Mask:
    """The edges that a hidden confounder of x and y would fake, until an experiment moves x and spares y.

    It adds a multiple of x's whole equation to y's, which leaves the residuals uncorrelated. So x's parents
    become y's, with weights that cancel their effect through x.
    """
    w, free, suspect = fit.w, fit.pool.free, np.zeros_like(fit.edges)
    parameter = np.zeros(w.shape, dtype=int)
    parameter[fit.parameters] = range(len(fit.covariance))
    for y, x in np.argwhere(fit.edges & ~(free.T @ ~free)):
        shared = np.flatnonzero(fit.edges[x] & fit.edges[y])
        if len(shared) < np.count_nonzero(fit.edges[x]) - fit.edges[x, y]:
            continue
        for k in shared:
            entries = parameter[[y, x, y, x], [k, x, x, k]]
            gradient = np.array([w[x, x], w[y, k], -w[x, k], -w[y, x]])
            variance = gradient @ fit.covariance[np.ix_(entries, entries)] @ gradient
            if (w[y, k] * w[x, x] - w[y, x] * w[x, k]) ** 2 < 3**2 * variance:
                suspect[y, [x, k]] = True
    return suspect


def _check(table: Measurements, alpha: float, min_effect: float) -> None:
    check_alpha(alpha)
    if not 0 < min_effect <= 10:
        raise InputError(f"the smallest effect of interest must be above 0 and at most 10, not {min_effect}")
    if len(table.variables) > MAX_VARIABLES:
        raise TooLargeError(
            f"the pooled method takes up to {MAX_VARIABLES} variables, not {len(table.variables):,}: "
            "leave some out with --ignore, or use --method lean"
        )
    if table.rows and all(len(do) == len(table.variables) for do in table.rows):
        raise InputError("every variable is a target in every row, so no effect can show: add observations")
    if len(table.rows) > MAX_EXPERIMENTS:
        raise TooLargeError(
            f"the pooled method takes up to {MAX_EXPERIMENTS} different sets of targets, not "
            f"{len(table.rows):,}: keep those with the most rows"
        )
