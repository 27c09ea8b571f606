"""A learner that needs far fewer experiments than the paper's. docs/designs.md has the proofs.

Like the paper's it sees only a laboratory, and has two stages. It differs in three ways: a smallest
separating system, an intersection where Algorithm 1 takes a union, and a second stage that targets
only the candidate parents.

>>> from cycexp_ref.spec.laboratory import GraphLaboratory, Recorder
>>> ring = DG([(i, (i + 1) % 8) for i in range(8)])
>>> lab = Recorder(GraphLaboratory(ring, "d"))
>>> learn_lean(lab).learned == ring, len(lab.experiments)
(True, 2)
"""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import combinations, count
from math import comb

from cycexp_ref.spec.algorithms import Run
from cycexp_ref.spec.coloring import Coloring, color, color_count, heuristic_coloring
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.laboratory import Laboratory
from cycexp_ref.spec.skeleton import Skeleton, skeleton
from cycexp_ref.spec.systems import separating_system
from cycexp_ref.spec.vertices import OBSERVATION, Edge, Experiment, Vertex, VertexSet, in_order


def learn_lean(lab: Laboratory, max_size: int | None = None) -> Run:
    """Both stages, with at most `max_size` targets in an experiment."""
    observed = lab.observable_skeleton()
    coloring = color(observed)
    first = first_stage(observed, coloring, max_size)
    h = pruned(lab, candidate_graph(lab, observed, first), first)

    needs = {x: inner_candidates(h, x) for x in lab.vertices}
    waiting = [x for x in lab.vertices if serving([OBSERVATION, *first], x, needs[x]) is None]
    evident = evident_vertices(h, first, waiting)
    unsettled = {x: needs[x] for x in waiting if x not in evident}
    if max_size is not None and (largest := max(map(len, unsettled.values()), default=0)) > max_size:
        raise InputError(
            f"a size limit of {max_size} is too small: it leaves a vertex with {largest} candidate parents "
            f"in its SCC. A larger limit may leave fewer, and experiments of size {h.largest_scc - 1} suffice"
        )
    second = second_stage(unsettled, max_size)
    lab.perform(second)

    edges: list[Edge] = []
    for x in lab.vertices:
        do = serving([OBSERVATION, *first, *second], x, needs[x])
        outside = h.ancestors(x) - h.scc(x)
        for y in h.parents(x):
            given = outside - {y} if y in outside else frozenset()
            # Only an evident vertex can be left without an experiment.
            if do is None or not lab.independent(x, y, given, do):
                edges.append((y, x))
    return Run(observed, coloring, h, DG(edges, lab.vertices))


def sperner_size(colors: int) -> int:
    """The least m with C(m, ⌊m/2⌋) ≥ χ."""
    return next(m for m in count() if comb(m, m // 2) >= colors)


def sperner_system(coloring: Coloring) -> list[Experiment]:
    """A smallest colored separating system: each color joins its own middle-size set of experiments.

    For odd m there are two middle sizes. The larger cuts more edges, which leaves fewer candidates.
    """
    m = sperner_size(color_count(coloring))
    middle = list(combinations(range(m), (m + 1) // 2))
    # Taking from both ends of the list puts about half of the colors into each experiment.
    joins = [join for pair in zip(middle, reversed(middle), strict=True) for join in pair]
    return [frozenset(x for x in coloring if i in joins[coloring[x] - 1]) for i in range(m)]


def first_stage(observed: Skeleton, coloring: Coloring, max_size: int | None = None) -> list[Experiment]:
    """Experiments that hold x and not y, for all neighbors x and y."""
    linked = frozenset(x for x in observed if observed[x])
    system = [do & linked for do in sperner_system(coloring)]
    if max_size is None or all(len(do) <= max_size for do in system):
        return system
    # A part of an experiment that holds x still leaves out y.
    parts = dict.fromkeys(
        frozenset(targets[start : start + max_size])
        for targets in map(in_order, system)
        for start in range(0, len(targets), max_size)
    )
    return min(list(parts), separating_system(linked, max_size), key=len)


def candidate_graph(lab: Laboratory, observed: Skeleton, system: Sequence[Experiment]) -> DG:
    """H: x → y if they are dependent in every experiment that holds x and not y."""
    lab.perform(system)
    edges: list[Edge] = []
    for x in lab.vertices:
        left = list(observed[x])
        for do in system:
            if x in do:
                left = [y for y in left if y in do or not lab.independent(x, y, frozenset(), do)]
        edges += [(x, y) for y in left]
    return DG(edges, lab.vertices)


def pruned(lab: Laboratory, h: DG, system: Sequence[Experiment]) -> DG:
    """H without the edges inside SCCs that the first stage already refutes.

    While x is not a target, no set separates it from a true parent. Its other candidates often
    separate it from a false one.
    """
    refuted = {
        (y, x)
        for x in lab.vertices
        for y in inner_candidates(h, x)
        if any(lab.independent(x, y, h.parents(x) - {y}, do) for do in system if x not in do)
    }
    return DG(h.edges - refuted, h.vertices) if refuted else h


def inner_candidates(h: DG, x: Vertex) -> VertexSet:
    """The candidate parents of x inside its SCC. Targeting them cuts all feedback into x."""
    return h.parents(x) & h.scc(x)


def serving(system: Sequence[Experiment], x: Vertex, needed: VertexSet) -> Experiment | None:
    """The first experiment that holds the needed vertices and leaves out x."""
    return next((do for do in system if needed <= do and x not in do), None)


def evident_vertices(h: DG, system: Sequence[Experiment], among: Sequence[Vertex]) -> VertexSet:
    """The vertices whose candidate parents the first stage shows to be true parents.

    It shows y → x if, in an experiment that holds y and not x, y reaches no other candidate parent
    of x. The dependence that was seen then has no other route.
    """
    under = cache(h.intervene)

    def is_evident(y: Vertex, x: Vertex) -> bool:
        tried = (do for do in system if y in do and x not in do)
        return any(under(*do).descendants(y) & h.parents(x) == {y} for do in tried)

    return frozenset(x for x in among if all(is_evident(y, x) for y in h.parents(x)))


def second_stage(needs: Mapping[Vertex, VertexSet], max_size: int | None = None) -> list[Experiment]:
    """Experiments such that, for each x, one holds `needs[x]` and leaves out x. Each need must fit the limit.

    Two vertices can share an experiment unless one needs the other. So the vertices are colored
    by that conflict, and go color by color into the first experiment that can take them.
    """
    conflicts = DG([(y, x) for x in needs for y in needs[x] if y in needs], needs)
    coloring = heuristic_coloring(skeleton(conflicts))
    plan: list[tuple[set[Vertex], set[Vertex]]] = []
    for x in sorted(conflicts.order, key=coloring.__getitem__):
        for targets, served in plan:
            fits = max_size is None or len(targets | needs[x]) <= max_size
            if fits and x not in targets and not served & needs[x]:
                targets |= needs[x]
                served.add(x)
                break
        else:
            plan.append((set(needs[x]), {x}))
    return [frozenset(targets) for targets, _ in plan]
