"""Algorithms 1 and 2, line by line (sections 5 and 6). They see a laboratory and never the graph.

>>> from cycexp_ref.spec.laboratory import GraphLaboratory
>>> g = DG([("A", "B"), ("B", "C"), ("C", "B")])
>>> learn(GraphLaboratory(g, "sigma")).learned == g
True
"""

from collections.abc import Sequence
from typing import NamedTuple

from cycexp_ref.spec.coloring import Coloring, color
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.laboratory import Laboratory
from cycexp_ref.spec.skeleton import Skeleton
from cycexp_ref.spec.systems import bounded_lifted_system, colored_system, lifted_system, separating_system
from cycexp_ref.spec.vertices import Edge, Experiment, Vertex, in_order


class Run(NamedTuple):
    """What a learner found on its way. The bounded variant has no skeleton and no coloring."""

    skeleton: Skeleton | None
    coloring: Coloring | None
    h: DG
    learned: DG


def learn(lab: Laboratory) -> Run:
    """Both stages, with experiments of any size (section 5).

    For a DAG the second stage orders only the empty experiment, so it costs nothing to go on.
    """
    skeleton = lab.observable_skeleton()  # Algorithm 1, line 1
    coloring = color(skeleton)  # line 2
    h = algorithm_1(lab, skeleton, colored_system(coloring))  # line 3
    learned = algorithm_2(lab, h, lifted_system(h.sccs))  # Algorithm 2, line 2
    return Run(skeleton, coloring, h, learned)


def learn_bounded(lab: Laboratory, max_size: int) -> Run:
    """Both stages, with at most M targets in an experiment, for ζ − 1 ≤ M < n (section 6)."""
    h = bounded_algorithm_1(lab, max_size)
    learned = algorithm_2(lab, h, bounded_lifted_system(h.sccs, max_size))
    return Run(None, None, h, learned)


def algorithm_1(lab: Laboratory, skeleton: Skeleton, system: Sequence[Experiment]) -> DG:
    """Lines 4 to 9. The result is H, whose descendant sets and SCCs lines 10 and 11 return."""
    lab.perform(system)
    found: dict[Vertex, set[Vertex]] = {}
    for x in lab.vertices:  # line 4
        holding_x = [do for do in system if x in do]  # line 5
        found[x] = set()  # line 6: D_X
        for do in holding_x:  # line 7
            found[x] |= {  # line 8
                y for y in skeleton[x] if y != x and not lab.independent(x, y, frozenset(), do)
            }
    return DG([(x, y) for x in lab.vertices for y in found[x]], lab.vertices)  # line 9


def bounded_algorithm_1(lab: Laboratory, max_size: int) -> DG:
    """Section 6.1 replaces lines 1 to 3. No skeleton is learned, so line 8 tries every other vertex."""
    everyone = dict.fromkeys(lab.vertices, frozenset(lab.vertices))
    return algorithm_1(lab, everyone, separating_system(lab.vertices, max_size))


def algorithm_2(lab: Laboratory, h: DG, system: Sequence[Experiment]) -> DG:
    """Lines 3 to 11. H supplies the input of line 1: the ancestor sets and the SCCs."""
    lab.perform(system)
    edges: list[Edge] = []  # line 3
    for scc in h.sccs:  # line 4
        for x in in_order(scc):  # line 5
            do = next(do for do in system if scc - {x} <= do and x not in do)  # line 6
            for y in scc - {x}:  # line 7
                if not lab.independent(x, y, frozenset(), do):  # line 8
                    edges.append((y, x))
            outside = h.ancestors(x) - scc
            for y in outside:  # line 9
                if not lab.independent(x, y, outside - {y}, do):  # line 10
                    edges.append((y, x))
    return DG(edges, lab.vertices)  # line 11
