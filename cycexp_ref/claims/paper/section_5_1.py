"""5.1. Stage 1: the descendants and the SCCs."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial

from cycexp_ref.bulk.algebra import B, Matrix
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.claims.cases import Case, as_printed, case
from cycexp_ref.claims.circuits import Implications, Scope, dependence
from cycexp_ref.claims.colorings import first_stages
from cycexp_ref.claims.domains import PARTITIONS, STRUCTURAL, Partition, figure, partition
from cycexp_ref.claims.model import Cause, Without, Worked, claim
from cycexp_ref.claims.oracle import laboratory, separation_in, under
from cycexp_ref.spec.algorithms import algorithm_1
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.bounds import colored_bound
from cycexp_ref.spec.coloring import Coloring, is_proper
from cycexp_ref.spec.figures import THREE_RINGS, chains
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.laboratory import GraphLaboratory
from cycexp_ref.spec.skeleton import d_skeleton, skeleton
from cycexp_ref.spec.systems import colored_system, is_colored_system
from cycexp_ref.spec.vertices import OBSERVATION, Experiment, Vertex, in_order, subsets

# Figure 5b: the red edges, and the colors.
RINGS_VIRTUAL = chains("X3 Y2 Z1", "X2 Y1 Z4", "X4 Y3", "Y4 Z3")
RINGS_COLORING: Coloring = {
    vertex: color
    for color, names in enumerate(["X1 X3 Z1 Z3", "X2 X4 Z2 Z4", "Y1 Y3", "Y2 Y4"], 1)
    for vertex in names.split()
}
# Example 5's experiments.
RINGS_SYSTEM = [
    frozenset(names.split())
    for names in ["X1 X3 Y1 Y3 Z1 Z3", "X2 X4 Y2 Y4 Z2 Z4", "X1 X3 Y2 Y4 Z1 Z3", "X2 X4 Y1 Y3 Z2 Z4"]
]
# Figure 5c: the graph, the virtual edges from left to right, and each ring backwards.
RINGS_PRINTED_H = DG(
    THREE_RINGS.edges
    | RINGS_VIRTUAL.edges
    | chains("X1 X4 X3 X2 X1", "Y1 Y4 Y3 Y2 Y1", "Z1 Z4 Z3 Z2 Z1").edges
)


@claim(
    "colored-system",
    where="5.1, Proposition 27",
    theorems=["proposition_27"],
    over=PARTITIONS,
    worked=Worked(
        partition([2, 1, 1]),
        {"bound": 4},
        "The colors {blocks} are told apart by {system}, within the bound of {bound}.",
    ),
)
def colored_system_exists(colors: Partition) -> Case:
    """A coloring with χ colors has a colored separating system of at most 2⌈log₂ χ⌉ experiments."""
    coloring = {vertex: color for color, block in enumerate(colors.blocks, 1) for vertex in block}
    chi, system = len(colors.blocks), colored_system(coloring)
    bound = as_printed(2 * (chi - 1).bit_length(), colored_bound(chi))
    return case(is_colored_system(system, coloring) and len(system) <= bound, system=system, bound=bound)


@claim(
    "example-colored-system",
    where="5.1, Example 5, Figure 5b",
    over=figure(THREE_RINGS),
    depends_on=["colored-system", "virtual-edges"],
)
def example_colored_system(graph: DG) -> Iterator[Case]:
    """The three rings are the SCCs. The figure shows the d-observable skeleton with a proper coloring,
    for which Proposition 27 constructs the four listed experiments.
    """
    yield case(set(graph.sccs) == {frozenset(f"{ring}{i}" for i in range(1, 5)) for ring in "XYZ"})
    yield case(d_skeleton(graph) == skeleton(DG(graph.edges | RINGS_VIRTUAL.edges)))
    yield case(is_proper(RINGS_COLORING, d_skeleton(graph)))
    yield case(set(colored_system(RINGS_COLORING)) == set(RINGS_SYSTEM))


def _lemma_29(graph: Circuit[B], rule: Rule, scope: Scope[B]) -> Implications[B]:
    for do in scope.subsets():
        cut = graph.intervene(do)
        dependent = dependence(cut, rule)
        for x, y in scope.pairs():
            yield do[x], graph.algebra.iff(cut.reaches[x][y], dependent[x][y])


def lemma_29_cases(graph: DG, rule: Rule, do: Experiment, xs: Iterable[Vertex]) -> Iterator[Case]:
    cut = under(graph, do)
    separated = separation_in(cut, rule)
    for x in xs:
        dependent = {y for y in graph.order if y == x or not separated(x, y, frozenset())}
        descendants = cut.descendants(x)
        yield case(dependent == descendants, do=do, x=x, dependent=dependent, descendants=descendants)


@claim(
    "descendants-by-dependence",
    where="5.1, Lemma 29",
    theorems=["lemma_29"],
    over=STRUCTURAL.sampled_to(7),
    depends_on=["scenarios-suffice-repaired"],
    circuit=_lemma_29,
    reading="Independence under do(I) is separation in the intervened graph. X depends on itself.",
    worked=Worked(
        chains("A B C B"),
        {"do": {"B"}, "x": "B", "dependent": {"B", "C"}},
        "Under do({do}), {x} depends on {dependent}, and its descendants are {descendants}.",
    ),
    without=Without(
        "X is a target",
        lambda graph, rule: lemma_29_cases(graph, rule, OBSERVATION, graph.order),
        chains("A B C B"),
    ),
)
def descendants_by_dependence(graph: DG, rule: Rule) -> Iterator[Case]:
    """Under do(I), a target X depends on exactly its descendants in the intervened graph."""
    for do in subsets(graph.order):
        yield from lemma_29_cases(graph, rule, do, in_order(do))


def lemma_30(graph: Circuit[B], rule: Rule, scope: Scope[B], tested: Matrix[B]) -> Implications[B]:
    """D_X is a union over the experiments, so single ones decide every colored separating system.

    Each must find the children that it does not target, and nothing but descendants.
    """
    logic = graph.algebra
    for do in scope.subsets():
        dependent = dependence(graph.intervene(do), rule)
        for x, y in scope.pairs():
            found, spared = logic.all(tested[x][y], dependent[x][y]), logic.negate(do[y])
            complete = logic.implies(logic.all(graph.edge[x][y], spared), found)
            yield do[x], logic.all(complete, logic.implies(found, graph.reaches[x][y]))


def lemma_30_cases(graph: DG, system: Sequence[Experiment], h: DG) -> Iterator[Case]:
    for x in graph.order:
        children, found, descendants = graph.children(x), h.children(x), graph.descendants(x)
        between = children <= found <= descendants
        yield case(between, system=system, x=x, children=children, found=found, descendants=descendants)


def _with_all_targeted(graph: DG, rule: Rule) -> Iterator[Case]:
    lab, system = laboratory(graph, rule), [graph.vertices]
    return lemma_30_cases(graph, system, algorithm_1(lab, lab.observable_skeleton(), system))


ANY_SYSTEM = (
    "The system is any colored separating system of any proper coloring. The predicate tries all on up to 3 "
    "vertices and several beyond. H is a union over single experiments, by which the circuit decides all."
)


@claim(
    "children-are-found",
    where="5.1, Lemma 30",
    theorems=["lemma_30"],
    over=STRUCTURAL,
    depends_on=["descendants-by-dependence", "colored-system"],
    reading=ANY_SYSTEM,
    circuit=lambda graph, rule, scope: lemma_30(graph, rule, scope, graph.observable_skeleton(rule)),
    worked=Worked(
        chains("A B C B"),
        {"system": tuple(map(frozenset, "ABC")), "x": "A", "found": {"B", "C"}},
        "From {system}, D_X of {x} is {found}. Its children are {children}, and its "
        "descendants, {descendants}.",
    ),
    without=Without("The experiments tell any two colors apart", _with_all_targeted, chains("A B C B")),
)
def children_are_found(graph: DG, rule: Rule) -> Iterator[Case]:
    """For any colored separating system, D_X holds every child of X, and nothing but descendants of X."""
    for system, h in first_stages(graph, rule):
        yield from lemma_30_cases(graph, system, h)


def _rings_h(graph: DG) -> DG:
    return algorithm_1(GraphLaboratory(graph, "d"), d_skeleton(graph), RINGS_SYSTEM)


@claim(
    "example-graph-h",
    where="5.1, Example 6, Figure 5c",
    over=figure(THREE_RINGS),
    depends_on=["example-colored-system", "children-are-found"],
    repaired_by="example-graph-h-repaired",
    cause=Cause("false as printed", "Example 6 takes descendants in G, not in the intervened graphs"),
    fails_for={"x": "X2", "found": {"X3", "Y2"}},
)
def example_graph_h(graph: DG) -> Iterator[Case]:
    """On Example 5's experiments Algorithm 1 finds D_X2 = {X1, X3, Y1, Y2}, and H is the graph of the
    figure, with 18 edges that G lacks.
    """
    h = _rings_h(graph)
    printed = {"X1", "X3", "Y1", "Y2"}
    yield case(h.children("X2") == printed, x="X2", printed=printed, found=h.children("X2"))
    yield case(h == RINGS_PRINTED_H, h=h)


@claim(
    "example-graph-h-repaired",
    where="5.1, Example 6, repaired",
    over=figure(THREE_RINGS),
    depends_on=["example-colored-system", "children-are-found"],
)
def example_graph_h_repaired(graph: DG) -> Iterator[Case]:
    """On Example 5's experiments Algorithm 1 finds D_X2 = {X3, Y2}, and H is G itself. The figure
    shows the most that Lemma 30 allows: each vertex points to its descendants among its observable
    neighbors.
    """
    h = _rings_h(graph)
    yield case(h.children("X2") == {"X3", "Y2"}, x="X2", found=h.children("X2"))
    yield case(h == graph, h=h)
    most = DG((x, y) for x, neighbors in d_skeleton(graph).items() for y in neighbors & graph.descendants(x))
    yield case(most == RINGS_PRINTED_H, most=most)


@lru_cache(maxsize=1 << 8)
def has_same_descendants(h: DG, graph: DG) -> bool:
    return all(h.descendants(x) == graph.descendants(x) for x in graph.order) and h.sccs == graph.sccs


def _corollary_32(graph: Circuit[B], rule: Rule, scope: Scope[B]) -> Implications[B]:
    """H is a union over the experiments. Each finds the edges that it parts, and adds no descendant."""
    logic, observed = graph.algebra, graph.observable_skeleton(rule)

    def edge(do: list[B], dependent: Matrix[B], x: int, y: int) -> B:
        left_to_others = logic.all(graph.edge[x][y], logic.implies(do[x], do[y]))
        return logic.any(left_to_others, logic.all(do[x], observed[x][y], dependent[x][y]))

    for do in scope.subsets():
        h = graph.rewired(partial(edge, do, dependence(graph.intervene(do), rule)))
        for x, y in scope.pairs():
            same = logic.iff(h.reaches[x][y], graph.reaches[x][y])
            yield logic.true, logic.all(logic.implies(graph.edge[x][y], h.edge[x][y]), same)


@claim(
    "same-descendants",
    where="5.1, Corollary 32",
    theorems=["corollary_32"],
    over=STRUCTURAL,
    depends_on=["children-are-found"],
    reading=ANY_SYSTEM,
    circuit=_corollary_32,
    sat_vertices=7,
    worked=Worked(
        chains("A B C B"),
        {"system": tuple(map(frozenset, "ABC")), "h": chains("A B C B", "A C")},
        "From {system}, H is {h}. It has the graph's descendant sets.",
    ),
)
def same_descendants(graph: DG, rule: Rule) -> Iterator[Case]:
    """For any colored separating system, H has the graph's descendant sets, and so its SCCs."""
    for system, h in first_stages(graph, rule):
        yield case(has_same_descendants(h, graph), system=system, h=h)
