"""The two graph searches behind `DG`, in linear time and without recursion.

Nothing here is from the paper. The tests hold `strong_components` equal to Definition 1.

>>> parents, children = {1: [], 2: [1, 3], 3: [2]}, {1: [2], 2: [3], 3: [2]}
>>> sorted(reachable([2], children.get)), list(strong_components([1, 2, 3], parents.get, children.get))
([2, 3], [[1], [2, 3]])
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeAlias, TypeVar

_V = TypeVar("_V", bound=Hashable)

# From a vertex to its parents, or to its children.
Step: TypeAlias = Callable[[_V], Iterable[_V]]


def reachable(start: Iterable[_V], step: Step[_V]) -> set[_V]:
    """The vertices at the start, and whatever steps lead to from there."""
    waiting = list(start)
    found = set(waiting)
    for vertex in waiting:
        for other in step(vertex):
            if other not in found:
                found.add(other)
                waiting.append(other)
    return found


def strong_components(vertices: Iterable[_V], parents: Step[_V], children: Step[_V]) -> Iterator[list[_V]]:
    """The SCCs, each after its ancestors, by Kosaraju's method.

    Of the vertices that are in no SCC yet, take the one that a depth-first search left last. Its ancestors
    among them are all its descendants too, so they are its SCC.
    """
    placed: set[_V] = set()
    for last in reversed(_in_order_of_leaving(vertices, children)):
        if last not in placed:
            placed.add(last)
            scc = [last]
            for vertex in scc:
                for parent in parents(vertex):
                    if parent not in placed:
                        placed.add(parent)
                        scc.append(parent)
            yield scc


def _in_order_of_leaving(vertices: Iterable[_V], children: Step[_V]) -> list[_V]:
    """A depth-first search leaves a vertex when all of its children have been entered."""
    entered: set[_V] = set()
    path: list[_V] = []
    left: list[_V] = []
    # The vertices to start from, and then the children still to try at each vertex of the path.
    untried = [iter(vertices)]
    while True:
        for vertex in untried[-1]:
            if vertex not in entered:
                entered.add(vertex)
                path.append(vertex)
                untried.append(iter(children(vertex)))
                break
        else:
            if not path:
                return left
            left.append(path.pop())
            untried.pop()
