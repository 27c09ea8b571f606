"""Where each vertex stands. It depends on the graph alone, so no click moves anything.

Stress majorization (Gansner, Koren and North, 2004) fits the distances on the page to those in the graph.
Of several seeded starts, the one with the fewest crossings and collisions wins. A point is a complex number.
"""

from collections.abc import Mapping
from functools import lru_cache
from itertools import combinations, permutations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cycexp_ref.mixed.graph import DMG
from cycexp_ref.spec.vertices import Vertex

_STARTS, _ROUNDS = 24, 80
# In edge lengths: the length of an edge between two cycles, and the least room around a vertex.
_BRIDGE, _ROOM = 1.9, 0.7


@lru_cache(maxsize=64)
def layout(graph: DMG) -> Mapping[Vertex, complex]:
    """The places, in edge lengths. The long side lies level, and edges tend to point to the right."""
    n, index = len(graph.order), {vertex: i for i, vertex in enumerate(graph.order)}
    if n < 2:
        return dict.fromkeys(graph.order, 0j)
    edges = sorted((index[x], index[y]) for x, y in graph.edges | graph.bidirected)
    tails, heads = np.array(edges, dtype=int).reshape(-1, 2).T
    wanted = _distances(graph, index)
    weight = (1 - np.eye(n)) / (wanted + np.eye(n)) ** 2
    inverse = np.linalg.pinv(np.diag(weight.sum(axis=1)) - weight)
    points = np.random.default_rng(0).normal(size=(_STARTS, n, 2)) @ np.array([1, 1j])
    for _ in range(_ROUNDS):
        apart = points[:, :, None] - points[:, None, :]
        points = (weight * wanted * apart / (abs(apart) + 1e-9)).sum(axis=2) @ inverse

    def ugliness(places: NDArray[Any]) -> float:
        gaps = abs(places[:, None] - places)
        # side[e, v] says on which side of edge e vertex v lies.
        side = np.sign(
            ((places - places[tails, None]) / (places[heads] - places[tails])[:, None]).imag.round(6)
        )
        straddles = side[:, tails] * side[:, heads] < 0
        crowding = np.maximum(_ROOM - gaps - np.eye(n), 0).sum()
        stress = (weight * (gaps - wanted) ** 2).sum()
        return round(float((straddles & straddles.T).sum() / 4 + 5 * crowding + stress), 2)

    best = min(points, key=ugliness)
    # A round figure has no long side, and takes its direction from its first two vertices.
    best = best * np.exp(-0.5j * np.angle((best**2).sum() + 0.002 * (best[1] - best[0]) ** 2))
    if (best[heads] - best[tails]).real.sum() + 0.01 * (best[1] - best[0]).real < 0:
        best = -best
    best = best.conj() if best[0].imag > 0 else best
    for _ in range(_ROUNDS):
        apart = best[:, None] - best
        best = best + (np.maximum(_ROOM - abs(apart), 0) * apart / (abs(apart) + 1e-9)).sum(axis=1) / 2
    return dict(zip(graph.order, map(complex, best), strict=True))


def _distances(graph: DMG, index: Mapping[Vertex, int]) -> NDArray[Any]:
    """Lengths of shortest paths, shrunk so that cycles open into rings and long chains curl."""
    scc, n = graph.directed.scc, len(index)
    far = np.where(np.eye(n), 0, np.inf)
    for x, y in permutations(graph.order, 2):
        if y in graph.neighbors(x):
            far[index[x], index[y]] = _BRIDGE if scc(x) != scc(y) and min(len(scc(x)), len(scc(y))) > 1 else 1
    for k in range(n):
        far = np.minimum(far, far[:, k, None] + far[k])
    for members in graph.directed.sccs:
        for x, y in combinations(members, 2):
            i, j = index[x], index[y]
            chord = np.sin(np.pi * far[i, j] / len(members)) / np.sin(np.pi / max(len(members), 2))
            far[i, j] = far[j, i] = max(min(far[i, j], chord), 1)
    far[np.isinf(far)] = max(far[np.isfinite(far)].max(), 1.2)
    return np.asarray(np.minimum(far**0.9, 1.4 * np.sqrt(n) + far / 20))
