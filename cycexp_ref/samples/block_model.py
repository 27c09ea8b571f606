"""The paper's random graphs (section 7.1)."""

import numpy as np

from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG


def check_block_model(n: int, p: float, b: int) -> None:
    if n < 1:
        raise InputError(f"a block model needs at least 1 vertex, but n = {n}")
    if b < 1:
        raise InputError(f"a block needs at least 1 vertex, but b = {b}")
    if not 0 <= p <= 1:
        raise InputError(f"p is the probability of an edge, from 0 to 1, but p = {p}")


def block_model(n: int, p: float, b: int, rng: np.random.Generator) -> DG:
    """SBM(n, p, b) on the vertices 0, …, n − 1, which fall at random into blocks of b.

    Each edge inside a block, or toward a later block, is there with probability p. So an SCC
    stays inside a block.
    """
    check_block_model(n, p, b)
    block = rng.permutation(n) // min(b, n)
    allowed = (block[:, None] <= block) & ~np.eye(n, dtype=bool)
    return DG([(x, y) for x, y in np.argwhere(allowed & (rng.random((n, n)) < p)).tolist()], range(n))
