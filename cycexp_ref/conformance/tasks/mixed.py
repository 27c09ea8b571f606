"""Separation with bidirected edges, and what all the tasks on mixed graphs share."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, permutations
from random import Random
from typing import cast

from cycexp_ref.bulk.mixed_census import mixed_shapes
from cycexp_ref.conformance import hard_mixed
from cycexp_ref.conformance.cases import Case, Numbers, from_graph
from cycexp_ref.conformance.task import HardCase, Task
from cycexp_ref.conformance.tasks.separation import Separation
from cycexp_ref.mixed.graph import all_mixed_graphs
from cycexp_ref.spec.vertices import in_order, subsets

# There are 512 labeled mixed graphs on 3 vertices, and 262,144 on 4.
LABELED = 3


class MixedTask(Task):
    """A task about two vertices of a mixed graph."""

    def small_cases(self, vertices: int, *, labeled: bool = True) -> Iterator[Case]:
        for n in range(2, vertices + 1):
            for graph in all_mixed_graphs(range(n)) if labeled and n <= LABELED else mixed_shapes(n):
                if not self.is_acyclic or graph.directed.is_acyclic:
                    yield from self.every_case(from_graph(graph))

    def every_case(self, base: Case) -> Iterator[Case]:
        for x, y in self.pairs(base):
            for given in subsets(set(range(base.n)) - {x, y}) if "given" in self.fields else [frozenset()]:
                yield replace(base, x=x, y=y, given=cast(Numbers, in_order(given)))

    def pairs(self, base: Case) -> list[tuple[int, int]]:
        """Nothing separates neighbors, so only the smallest graphs ask about them."""
        neighbors = base.mixed_graph.neighbors
        return [
            (x, y) for x, y in permutations(range(base.n), 2) if base.n <= LABELED or y not in neighbors(x)
        ]

    def admits(self, case: Case) -> bool:
        return case.is_query and (not self.is_acyclic or case.graph.is_acyclic)


def confounded(base: Case, random: Random) -> Case:
    """The graph with some edges made bidirected, and at most three more, so that its paths stay few."""
    share = random.choice([0.1, 0.25, 0.5])
    turned = [edge for edge in base.edges if random.random() < share]
    pairs = list(combinations(range(base.n), 2))
    # One beside a directed edge is the most telling, and a random pair is seldom that.
    added = [random.choice(random.choice([base.edges or pairs, pairs])) for _ in range(3) if pairs]
    bidirected = {frozenset(pair): pair for pair in turned + added[: random.randint(0, 3)]}
    either_way = tuple((a, b) if random.random() < 0.5 else (b, a) for a, b in bidirected.values())
    return replace(base, edges=tuple(e for e in base.edges if e not in turned), bidirected=either_way)


class MixedSeparation(MixedTask, Separation):
    name = "mixed-separation"
    fields = ("n", "edges", "bidirected", "x", "y", "given")

    def hard_cases(self) -> Iterator[HardCase]:
        yield from hard_mixed.hard_queries(hard_mixed.SEPARATION, both_ways=True)
        yield from super().hard_cases()

    def some_cases(self, base: Case, random: Random) -> Iterator[Case]:
        return super().some_cases(confounded(base, random), random)
