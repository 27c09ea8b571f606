"""The graph with the lowest cost, which is its deviance plus a penalty for each edge.

Adding and dropping single edges soon gets stuck, because an edge that points the wrong way gathers
others that make up for it. So the search also makes the changes that observation cannot see: it
turns an edge round, it runs a cycle backward, and it swaps an edge for one that can stand in for it.
The same changes lead from the best graph to its rivals. This is a local search, and it can miss both.
"""

import math
from collections.abc import Hashable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from typing import TypeAlias

import networkx as nx
import numpy as np

from cycexp_ref.runtime.workers import Progress, no_progress
from cycexp_ref.samples.covariance import Matrix
from cycexp_ref.samples.pooled.instruments import instrumented, llc
from cycexp_ref.samples.pooled.likelihood import Fit, fitted
from cycexp_ref.samples.pooled.pool import Mask, Pool

# What a change is, for telling whether it has been tried; then the edges and weights that it leads to.
Change: TypeAlias = tuple[Hashable, Mask, Matrix]

# The search ends once so many starts agree on the lowest cost.
AGREEING = 3
STARTS = 6
# After this much work no start is added, and a descent looks for no more rivals. A unit is about a CPU
# second, but it is counted and not timed, so that the result does not depend on the machine's speed.
_WORK = 30


class Search:
    """The penalty is the z² that an edge must reach. Graphs within half of it of the best are rivals."""

    def __init__(self, penalty: float) -> None:
        self.penalty, self.margin = penalty, penalty / 2
        self.cut_short = False
        self._rng = np.random.default_rng(0)
        self._work = self._limit = 0.0

    def cost(self, fit: Fit) -> float:
        return fit.deviance + self.penalty * int(fit.edges.sum())

    def ends(self, pool: Pool, progress: Progress = no_progress) -> list[Fit]:
        """The best few ends of descents from different starts."""
        ends: list[Fit] = []
        for done in range(4 * STARTS):
            progress(done, max(STARTS, done + 1))
            # A small problem can afford patience, and more starts.
            patience = 20 if pool.n <= 8 and self._work < 0.5 else 0
            end = self.descend(self._start(pool, done, ends), patience)[0]
            ends = sorted([*ends, replace(end)], key=self.cost)[:AGREEING]
            agreed = self.cost(ends[-1]) < self.cost(ends[0]) + self.margin
            if done + 1 >= AGREEING and (self._work > _WORK or (agreed and self._work > 0.5)):
                break
            if done + 1 >= STARTS and (agreed or self._work > 2):
                break
        return ends

    def _start(self, pool: Pool, number: int, ends: list[Fit]) -> Fit:
        """LLC's estimate. Then in turn the empty graph, and the best skeleton in a random order."""
        if number == 0:
            weights, z = llc(replace(pool, levels=True))
            return self._fitted(
                pool,
                (np.abs(z) > 3) & (np.abs(weights) > 0.2) & pool.modeled[:, None],
                np.eye(pool.n) - weights,
            )
        rank = self._rng.permutation(pool.n)
        joined = (ends[0].edges | ends[0].edges.T) & pool.modeled[:, None] & (number % 2 == 0)
        return self._fitted(pool, joined & (rank[:, None] > rank), np.eye(pool.n))

    def descend(self, start: Fit, patience: int = 0) -> list[Fit]:
        """The best graph that changes lead to, then its rivals.

        At a dead end it goes on from the cheapest other graph so far, up to `patience` times in a row.
        One that is no rival counts as five.
        """
        enough = self._work + _WORK
        self._limit = enough + _WORK * max(1, start.pool.n / 50) ** 3
        best = self._settled(start)
        met, waiting, idle = {best.edges.tobytes(): best}, [best], 0
        tried: set[Hashable] = set()
        while waiting and (idle == 0 or (idle <= patience and self._work < enough)) and self._has_time():
            # Among near equals it takes the newest, so that changes build on each other.
            waiting.sort(key=lambda fit: -((self.cost(fit) - self.cost(best) + 1) // self.margin))
            idle += 1 if self.cost(waiting[-1]) < self.cost(best) + self.margin else 5
            for fit in self._neighbors(replace(waiting.pop()), tried):
                if self.cost(fit) < self.cost(best) - 1:
                    best = self._settled(fit)
                    met[best.edges.tobytes()], waiting, idle = best, [best], 0
                    break
                if self.cost(fit) < self.cost(best) + 3 * self.margin and fit.edges.tobytes() not in met:
                    # The copy lacks the large arrays that a fit caches.
                    waiting.append(met.setdefault(fit.edges.tobytes(), replace(fit)))
        return [best, *(fit for fit in met.values() if self.cost(fit) < self.cost(best) + self.margin)]

    def _neighbors(self, fit: Fit, tried: set[Hashable]) -> Iterator[Fit]:
        hopeless = fit.deviance + 6 * self.penalty
        for key, edges, w in chain(
            _turns(fit), _reversed_cycles(fit), _swaps(fit, 3 * self.penalty), _fresh(fit)
        ):
            if key not in tried and self._has_time():
                tried.add(key)
                if (other := self._fitted(fit.pool, edges, w, hopeless)).deviance < hopeless:
                    yield self._pruned(other)

    def _settled(self, fit: Fit) -> Fit:
        """Add and drop edges until neither pays."""
        fit = self._pruned(fit)
        while (
            self._has_time() and self.cost(larger := self._pruned(self._extended(fit))) < self.cost(fit) - 1
        ):
            fit = larger
        return fit

    def _extended(self, fit: Fit) -> Fit:
        """With a random choice of the most promising edges, of which no two share an end."""
        gains = np.where(fit.missing, fit.additions.weight**2 / fit.additions.variance, 0)
        promising = np.argwhere(gains > max(self.penalty, gains.max() / 3))
        edges, taken = fit.edges.copy(), set[int]()
        for y, x in self._rng.permutation(promising).tolist():
            if taken.isdisjoint((x, y)):
                edges[y, x] = True
                taken |= {x, y}
        return self._fitted(fit.pool, edges, fit.w) if taken else fit

    def _pruned(self, fit: Fit) -> Fit:
        """Without the edges that do not pay their penalty."""
        while fit.edges.any() and fit.strengths[fit.edges].min() < self.penalty:
            attempts = (self._without_weakest(fit, most) for most in (fit.edges.size, 1))
            if not (smaller := next((f for f in attempts if self.cost(f) < self.cost(fit)), None)):
                break
            fit = smaller
        return fit

    def _without_weakest(self, fit: Fit, most: int) -> Fit:
        """Each loss shifts the other weights and narrows their errors, as in a linear regression."""
        (y, x), edges, w, covariance = fit.parameters, fit.edges.copy(), fit.w.copy(), fit.covariance.copy()
        for _ in range(most):
            variances = np.maximum(np.abs(covariance.diagonal()), 1e-30)
            strengths = np.where(edges[y, x], w[y, x] ** 2 / variances, np.inf)
            if strengths[i := strengths.argmin()] >= self.penalty:
                break
            shift = covariance[i] / variances[i]
            w[y, x] -= shift * w[y[i], x[i]]
            covariance -= np.outer(shift, covariance[i])
            edges[y[i], x[i]] = False
        return self._fitted(fit.pool, edges, w)

    def _fitted(self, pool: Pool, edges: Mask, w: Matrix, hopeless: float = math.inf) -> Fit:
        size = pool.n + int(edges.sum())
        self._work += 1e-3 + 2e-8 * (size**2 * size / 30 + len(pool.data) * (size**2 + pool.n**3 / 10 + 2000))
        return fitted(pool, edges, w, hopeless)

    def _has_time(self) -> bool:
        self.cut_short = self._work > self._limit
        return not self.cut_short


def _turns(fit: Fit) -> Iterator[Change]:
    """Rotate the equations of an edge's ends until one loses a parent. Each gets the other parents of both.

    If the edge itself is lost, it comes back turned round. If a common parent is, it becomes a 2-cycle.
    """
    # Without an edge between them, a new 2-cycle pays only if it saves three common parents.
    siblings = np.triu(fit.edges.astype(int) @ fit.edges.T >= 3, 1)
    for y, x in np.argwhere(fit.edges & fit.pool.modeled | siblings).tolist():
        common = np.flatnonzero(fit.edges[x] & fit.edges[y])[:1].tolist()
        for u, v, lost in [(x, y, x), *((x, y, k) for k in common), *((y, x, k) for k in common)]:
            edges, w = fit.edges.copy(), fit.w.copy()
            edges[[u, v]] = edges[u] | edges[v]
            edges[u, v] = edges[v, u] = True
            edges[u, u] = edges[v, v] = edges[v, lost] = False
            w[[u, v]] = np.array([[w[u, lost], w[v, lost]], [-w[v, lost], w[u, lost]]]) @ w[[u, v]]
            yield ("turn", u, v, lost, fit.edges[[u, v]].tobytes()), edges, w


def _reversed_cycles(fit: Fit) -> Iterator[Change]:
    """On a shortest cycle through each edge, solve each equation for the variable before it."""
    graph = nx.DiGraph([(x, y) for y, x in np.argwhere(fit.edges).tolist()])
    for x, y in graph.edges:
        with suppress(nx.NetworkXNoPath):
            cycle = nx.shortest_path(graph, y, x)
            order = np.arange(fit.pool.n)
            order[cycle] = np.roll(cycle, -1)
            diagonal = np.eye(fit.pool.n, dtype=bool)
            key = ("cycle", order.tobytes(), fit.edges[sorted(cycle)].tobytes())
            yield key, (fit.edges | diagonal)[order] & ~diagonal, fit.w[order]


def _swaps(fit: Fit, most: float) -> Iterator[Change]:
    """Replace an edge by a missing one, where a quadratic forecast of the loss is at most `most`."""
    (y, x), (weight, variance, displaced) = fit.parameters, fit.additions
    weight, variance, displaced = (
        weight[fit.missing, None],
        variance[fit.missing, None],
        displaced[fit.missing],
    )
    left = fit.w[y, x] - weight * displaced
    losses = left**2 / (fit.covariance.diagonal() + variance * displaced**2) - weight**2 / variance
    missing = np.argwhere(fit.missing).tolist()
    for i in np.flatnonzero(y != x):
        for new in np.argsort(losses[:, i], kind="stable")[:2]:
            if losses[new, i] < most:
                head, tail = missing[new]
                edges, w = fit.edges.copy(), fit.w.copy()
                edges[head, tail], edges[y[i], x[i]] = True, False
                yield ("swap", head, tail, y[i], x[i], fit.edges[[head, y[i]]].tobytes()), edges, w


def _fresh(fit: Fit) -> Iterator[Change]:
    """Estimate the weights anew. Newton's method cannot take the gain of a cycle from below 1 to above."""
    yield fit.edges.tobytes(), fit.edges, instrumented(fit.pool, fit.edges)
