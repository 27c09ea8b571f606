"""The four kinds of separating system (sections 5 and 6): each definition, then its construction.

>>> [sorted(do) for do in lifted_system([frozenset("AB"), frozenset("XYZ")])]
[['B', 'Y', 'Z'], ['A', 'X', 'Z'], ['X', 'Y']]
"""

from collections.abc import Collection, Iterable, Sequence
from itertools import permutations

from cycexp_ref.spec.bounds import ceil_div, ceil_log
from cycexp_ref.spec.coloring import Coloring, color_count
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.vertices import Experiment, Vertex, VertexSet, in_order


def is_colored_system(system: Collection[Experiment], coloring: Coloring) -> bool:
    """For each x and y of different colors, some experiment holds x and not y (Definition 26)."""
    return all(
        any(x in do and y not in do for do in system)
        for x, y in permutations(coloring, 2)
        if coloring[x] != coloring[y]
    )


def colored_system(coloring: Coloring) -> list[Experiment]:
    """Number the colors 1, …, χ. For each bit: the vertices that have it, and the rest (Proposition 27)."""
    number = {color: i for i, color in enumerate(sorted(set(coloring.values())), 1)}
    return [
        frozenset(vertex for vertex in coloring if number[coloring[vertex]] >> i & 1 == bit)
        for i in range(ceil_log(color_count(coloring), 2))
        for bit in (1, 0)
    ]


def is_lifted_system(system: Collection[Experiment], sccs: Iterable[VertexSet]) -> bool:
    """For each x, some experiment holds the rest of its SCC and not x (Definition 35)."""
    return all(any(scc - {x} <= do and x not in do for do in system) for scc in sccs for x in scc)


def lifted_system(sccs: Sequence[VertexSet]) -> list[Experiment]:
    """Experiment i takes each SCC that has an i-th vertex, without that vertex (Proposition 36)."""
    return [frozenset().union(*blocks) for blocks in lifted_blocks(sccs)]


def lifted_blocks(sccs: Sequence[VertexSet]) -> list[list[VertexSet]]:
    """For each i up to ζ, the blocks B_j = S_j ∖ {X_i^j} of the SCCs with at least i vertices."""
    zeta = max(map(len, sccs), default=0)
    blocks = [[scc - {x} for x in in_order(scc)] for scc in sccs]
    return [[of_scc[i] for of_scc in blocks if i < len(of_scc)] for i in range(zeta)]


def is_separating_system(system: Collection[Experiment], vertices: Iterable[Vertex], max_size: int) -> bool:
    """No experiment exceeds M, and for each x and y, one holds x and not y (Definition 43)."""
    return all(len(do) <= max_size for do in system) and all(
        any(x in do and y not in do for do in system) for x, y in permutations(vertices, 2)
    )


def separating_system(vertices: Iterable[Vertex], max_size: int) -> list[Experiment]:
    """An (n, M)-separating system (Proposition 44), for which the paper cites a construction.

    Each vertex gets its own word over a = ⌈n / M⌉ letters, and each position and letter gives an
    experiment. The word is the vertex's number in base a, with the last digit added to every other
    digit. So each run of a numbers uses each letter once per position, and no experiment exceeds
    ⌈n / a⌉ ≤ M.
    """
    order = in_order(vertices)
    if not 1 <= max_size < len(order):
        raise InputError(f"an (n, M)-separating system needs 1 ≤ M < n, but M = {max_size}, n = {len(order)}")
    a = ceil_div(len(order), max_size)

    def letter(number: int, position: int) -> int:
        return (number + (number // int(a**position) if position else 0)) % a

    return [
        frozenset(vertex for number, vertex in enumerate(order) if letter(number, position) == wanted)
        for position in range(ceil_log(len(order), a))
        for wanted in range(a)
    ]


def is_bounded_lifted_system(
    system: Collection[Experiment], sccs: Iterable[VertexSet], max_size: int
) -> bool:
    """A lifted separating system in which no experiment exceeds M (section 6.2)."""
    return all(len(do) <= max_size for do in system) and is_lifted_system(system, sccs)


def bounded_lifted_system(sccs: Sequence[VertexSet], max_size: int) -> list[Experiment]:
    """For each i, the blocks go one by one into the first bin that has room (Theorem 46)."""
    zeta = max(map(len, sccs), default=0)
    if max_size < zeta - 1:
        raise InputError(
            f"a size limit of {max_size} is too small: the largest SCC has {zeta} vertices, "
            f"so the paper's design needs experiments of size {zeta - 1}"
        )
    return [do for blocks in lifted_blocks(sccs) for do in first_fit(blocks, max_size)]


def first_fit(blocks: Iterable[VertexSet], max_size: int) -> list[Experiment]:
    """Disjoint blocks, packed greedily into bins of at most M vertices."""
    bins: list[Experiment] = []
    for block in blocks:
        for i, contents in enumerate(bins):
            if len(contents) + len(block) <= max_size:
                bins[i] = contents | block
                break
        else:
            bins.append(block)
    return bins
