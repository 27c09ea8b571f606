"""Whether a fitted model agrees with its data, and if not, what is the likely cause.

Each statistic is a sum of products over the rows, divided by the root of the sum of their squares. It is
about standard normal if the products have mean zero, whatever their distribution. Each check shares alpha
among all its statistics. A dense graph can absorb a fault, so passing proves nothing.
"""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cycexp_ref.samples.covariance import Matrix, critical_z
from cycexp_ref.samples.measurements import Measurements, cell_text
from cycexp_ref.samples.pooled.instruments import instrumented
from cycexp_ref.samples.pooled.likelihood import Fit, fitted
from cycexp_ref.samples.pooled.pool import Mask, Pool
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge, Experiment, Vertex, in_order

# Beyond these, fitting the graph of `paper` or `lean` takes minutes.
MOST_VARIABLES, MOST_EDGES = 200, 2000

_MOST_NAMED = 6
# With values of so many times a variable's own noise, sums of squares lose that noise to rounding.
_LARGEST = 1e7
# The check for curvature thins the rows of a table that would need more.
_MOST_PRODUCTS = 2e8


class Doubt(NamedTuple):
    """A warning. The message names the first few of the variables, and of the edges that it puts in doubt."""

    kind: str
    message: str
    variables: Sequence[Vertex] = ()
    edges: Sequence[Edge] = ()


def check_rows(table: Measurements, used: Collection[Experiment], *, pooled: bool) -> Iterator[Doubt]:
    """What shows before any model is fitted."""
    if drifting := in_order({x for do in used for x in table.drifting(do)}):
        message = (
            f"Neighboring rows of one experiment are alike in {_listed(drifting)}. The likely cause is "
            "a batch effect or a drift, which acts as a hidden confounder. Center each batch on its mean."
        )
        yield Doubt("batch", message, drifting)
    if not pooled and (faint := [(x, do) for do in in_order(used) for x in table.faint(do)]):
        named = _listed([f"{x} in {cell_text(do)!r}" for x, do in faint])
        message = (
            f"Targets hardly vary: {named}. Edges out of them may be missed. "
            "If they were held fixed, as in a knockout, use --method pooled."
        )
        yield Doubt("weak-target", message, in_order({x for x, _ in faint}))
    if unused := in_order(table.rows.keys() - set(used)):
        count, named = (
            sum(len(table.rows[do]) for do in unused),
            _listed([repr(cell_text(do)) for do in unused]),
        )
        message = (
            f"{count:,} of the {sum(map(len, table.rows.values())):,} rows are not used, since this method "
            f"has not asked for {named}. --method pooled uses every row."
        )
        yield Doubt("unused", message)


def check_graph(table: Measurements, used: Collection[Experiment], graph: DG, alpha: float) -> list[Doubt]:
    """For a graph that was learned without weights."""
    if len(graph.vertices) > MOST_VARIABLES or len(graph.edges) > MOST_EDGES:
        limits = f"{MOST_VARIABLES} variables and {MOST_EDGES:,} edges"
        return [Doubt("unchecked", f"The model was not checked against the data: that takes up to {limits}.")]
    pool = Pool.of(table.variables, {do: table.rows[do] for do in used})
    if max(np.abs(data).max() for data in pool.data) > _LARGEST:
        message = (
            "The model was not checked against the data: some variables are all but functions of others."
        )
        return [Doubt("unchecked", message)]
    edges = pool.mask_of(graph.edges)
    fit = fitted(pool, edges, instrumented(pool, edges))
    return [*check_fit(fit, alpha), *check_levels(fitted(replace(pool, levels=True), edges, fit.w), alpha)]


def check_fit(fit: Fit, alpha: float) -> Iterator[Doubt]:
    free, apart = fit.pool.free, ~np.eye(fit.pool.n, dtype=bool)
    products = np.array([columns.T @ columns for columns in fit.sources])
    squares = np.array([(columns**2).T @ columns**2 for columns in fit.sources])

    def related(first: Mask, second: Mask) -> Matrix:
        return _beyond_chance(products, squares, first[:, :, None] & second[:, None, :] & apart, alpha)

    yield from _of_pairs(
        "confounding", fit, np.triu(related(free, free)), "Residuals are correlated", "{} with {}",
        "a hidden confounder, or else measurement noise or a missed edge",
    )  # fmt: skip
    yield from _of_pairs(
        "intervention", fit, related(free, ~free), "Residuals depend on a target", "{} on {}",
        "a partial intervention, which leaves a target tied to its causes, or else a weight that is "
        "biased by a hidden confounder, measurement noise or nonlinearity",
    )  # fmt: skip
    yield from _of_pairs(
        "targets", fit, np.triu(related(~free, ~free)), "Targets are correlated", "{} with {}",
        "a batch effect or a partial intervention, unless they were set together by design",
    )  # fmt: skip
    yield from _of_pairs(
        "nonlinearity", fit, _curvature(fit, alpha), "Residuals are curved", "{} in {}",
        "nonlinearity, which can hide an edge altogether",
    )  # fmt: skip

    excess = [columns**2 * len(columns) / max(len(columns) - 1, 1) - 1 for columns in fit.sources]
    # Squares are skewed, so they are never credited with less than the variance of Gaussian ones.
    sums, spreads = np.array(
        [(e.sum(axis=0), np.maximum((e**2).sum(axis=0), 2 * len(e))) for e in excess]
    ).swapaxes(0, 1)
    if (z := _beyond_chance(sums, spreads, free & (fit.pool.rows > 30)[:, None], alpha)).any():
        names = [fit.pool.variables[y] for (y,) in _strongest(z)]
        finding = f"The noise of {_listed(names)} differs in size between experiments"
        cause = "nonlinearity, a batch effect, or a reagent with further targets"
        yield _doubt("noise", finding, cause, names, fit.pool.edges_of(fit.edges & (z > 0)[:, None]))


def check_levels(fit: Fit, alpha: float) -> Iterator[Doubt]:
    """Whether the experiments' means agree with a fit that gives each variable one intercept."""
    pool, centered = fit.pool, replace(fit.pool, levels=False)
    if (freedom := int(np.maximum(pool.free.sum(axis=0) - 1, 0).sum())) == 0:
        return
    shifts, bound = pool.shifts(pool.means), critical_z(alpha / 2 / pool.free.sum())
    z = np.abs(shifts @ fit.w[:, :, None])
    # Weights can bend to absorb a shift. The likelihood ratio also counts what that costs.
    relaxed = fitted(centered, fit.edges, fit.w)
    ratio = (z**2).sum() + Fit(centered, fit.edges, fit.w).deviance - relaxed.deviance
    if z.max() > bound or ratio > _critical_chi_square(alpha / 2, freedom):
        sizes = np.abs(shifts @ relaxed.w[:, :, None]).max(axis=(1, 2))
        names = [pool.variables[y] for (y,) in _strongest(sizes * (sizes >= min(bound, sizes.max())))]
        message = (
            f"The level of {_listed(names)} differs between experiments by more than the graph explains. "
            "The likely cause is a batch effect, or else nonlinearity or a reagent with further targets. "
            "The edges rest only on variation inside each experiment, which a shift does not harm."
        )
        yield Doubt("batch", message, names)


def _curvature(fit: Fit, alpha: float) -> Matrix:
    """Of y's residual against the square and the cube of each x, less what y's own noise puts into x."""
    pool = fit.pool
    sums, squares = np.zeros((2, len(pool.data), pool.n, pool.n, 2))
    stride = math.ceil(pool.rows.sum() * pool.n**2 / _MOST_PRODUCTS)
    for e in np.flatnonzero(pool.rows > 10 * stride).tolist():
        centered, sources = pool.data[e][::stride] - pool.means[e], fit.sources[e][::stride]
        for y in np.flatnonzero(pool.free[e]):
            residual = sources[:, y]
            x = centered - np.outer(residual, fit.responses[e, :, y])
            # Clipping keeps an outlier from drowning the rest.
            x = np.clip(x / np.maximum(x.std(axis=0), 1e-6), -3, 3)
            square = x * x
            cube = square * x - x * (square * square).sum(axis=0) / np.maximum(square.sum(axis=0), 1e-6)
            for power, curve in enumerate((square, cube)):
                curve = curve - curve.mean(axis=0)
                sums[e, y, :, power], squares[e, y, :, power] = residual @ curve, residual**2 @ curve**2
    tested = pool.free[:, :, None, None] & ~np.eye(pool.n, dtype=bool)[:, :, None]
    return np.asarray(_beyond_chance(sums, squares, tested, alpha).max(axis=2))


def _beyond_chance(sums: Matrix, squares: Matrix, tested: Mask, alpha: float) -> Matrix:
    """The largest |z| in any one experiment or in all together, or 0 where that is not significant."""
    tested = tested & (squares > 1e-9)
    sums, squares = (
        np.concatenate([a * tested, (a * tested).sum(axis=0, keepdims=True)]) for a in (sums, squares)
    )
    z = (np.abs(sums) / np.sqrt(np.maximum(squares, 1e-9))).max(axis=0)
    return np.where(z > critical_z(alpha / max(int(np.count_nonzero(squares)), 1)), z, 0)


def _critical_chi_square(level: float, freedom: int) -> float:
    """Wilson and Hilferty's approximation."""
    variance = 2 / (9 * freedom)
    return freedom * (1 - variance + critical_z(2 * level) * math.sqrt(variance)) ** 3


def _of_pairs(kind: str, fit: Fit, z: Matrix, finding: str, wording: str, cause: str) -> Iterator[Doubt]:
    """In doubt are the edges into either end of a pair."""
    if pairs := [[fit.pool.variables[i] for i in pair] for pair in _strongest(z)]:
        edges = fit.edges & ((z + z.T).max(axis=1, keepdims=True) > 0)
        # Those that join a pair come first.
        ordered = fit.pool.edges_of(edges & (z + z.T > 0)) + fit.pool.edges_of(edges & (z + z.T == 0))
        named = _listed([wording.format(*pair) for pair in pairs])
        yield _doubt(
            kind, f"{finding}: {named}", cause, in_order({x for pair in pairs for x in pair}), ordered
        )


def _doubt(kind: str, finding: str, cause: str, variables: Sequence[Vertex], edges: Sequence[Edge]) -> Doubt:
    in_doubt = f" In doubt: {_listed([f'{x}→{y}' for x, y in edges])}." if edges else ""
    return Doubt(kind, f"{finding}. The likely cause is {cause}.{in_doubt}", variables, edges)


def _strongest(z: Matrix) -> Iterable[list[int]]:
    """The places of the entries that are not 0, the largest first."""
    return sorted(np.argwhere(z).tolist(), key=lambda place: -z[tuple(place)])


def _listed(items: Sequence[object]) -> str:
    more = f" and {len(items) - _MOST_NAMED:,} more" if len(items) > _MOST_NAMED else ""
    return ", ".join(map(str, items[:_MOST_NAMED])) + more
