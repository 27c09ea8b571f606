"""Small graphs and partitions for the spec's tests.

The tests in this folder import nothing of the project but the spec, so that `make mutation` can run
them on a copy that holds nothing else.
"""

from functools import cache
from itertools import accumulate, pairwise, permutations

from cycexp_ref.spec.graph import DG


def dg(edges, vertices=""):
    """dg("AB BC", "D") is A → B → C, with D apart."""
    return DG([tuple(edge) for edge in edges.split()], list(vertices))


def sets(text):
    """sets("AB C -") is {A, B}, {C} and the empty set."""
    return [frozenset(word.strip("-")) for word in text.split()]


def undirected(edges, vertices=""):
    pairs = sets(edges)
    return {
        x: frozenset(y for pair in pairs if x in pair for y in pair - {x})
        for x in sorted(set(vertices).union(*pairs))
    }


@cache
def orbits(n):
    """One graph of each isomorphism class, with one renaming for each labeled graph in the class."""
    names = "ABCD"[:n]
    possible = list(permutations(names, 2))
    renamings = [dict(zip(names, order, strict=True)) for order in permutations(names)]
    seen, found = set(), []
    for code in range(2 ** len(possible)):
        edges = frozenset(edge for k, edge in enumerate(possible) if code >> k & 1)
        if edges not in seen:
            copies = {frozenset((to[x], to[y]) for x, y in edges): to for to in renamings}
            seen.update(copies)
            found.append((DG(edges, list(names)), list(copies.values())))
    return found


def shapes(most):
    """One graph of each isomorphism class, on 1 to `most` vertices."""
    return [graph for n in range(1, most + 1) for graph, _ in orbits(n)]


def partitions(n):
    """The numbers below n, cut into consecutive blocks in every way."""
    for cuts in range(2 ** (n - 1)):
        ends = [i for i in range(1, n) if cuts >> (i - 1) & 1]
        yield [frozenset(range(start, stop)) for start, stop in pairwise([0, *ends, n])]


def blocks(*sizes):
    """The numbers from 0 on, in consecutive blocks of these sizes."""
    return [frozenset(range(start, stop)) for start, stop in pairwise(accumulate(sizes, initial=0))]
