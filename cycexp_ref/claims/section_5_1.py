"""Section 5.1: the first stage, which learns the descendants and the SCCs."""

from collections.abc import Iterator
from dataclasses import replace

from cycexp_ref.claims import circuits
from cycexp_ref.claims.domains import DAGS, GRAPHS, PARTITIONS, Partition, figure
from cycexp_ref.claims.model import Case, case, claim
from cycexp_ref.claims.oracle import colorings, laboratory, separation_in, supergraphs, under
from cycexp_ref.spec.algorithms import algorithm_1, algorithm_2
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.bounds import colored_bound
from cycexp_ref.spec.coloring import Coloring, color_count, is_proper
from cycexp_ref.spec.figures import THREE_RINGS, chains
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.laboratory import GraphLaboratory
from cycexp_ref.spec.skeleton import Skeleton, d_skeleton, skeleton
from cycexp_ref.spec.systems import colored_system, is_colored_system, lifted_system
from cycexp_ref.spec.vertices import in_order, subsets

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


@claim("colored-system", where="5.1, Proposition 27", over=PARTITIONS)
def colored_system_exists(colors: Partition) -> bool:
    """A coloring with χ colors has a colored separating system of at most 2⌈log₂ χ⌉ experiments."""
    coloring = {vertex: color for color, block in enumerate(colors.blocks, 1) for vertex in block}
    system = colored_system(coloring)
    return is_colored_system(system, coloring) and len(system) <= colored_bound(len(colors.blocks))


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


@claim(
    "descendants-by-dependence",
    where="5.1, Lemma 29",
    over=GRAPHS.sampled_on(6, 7),
    depends_on=["scenarios-suffice-repaired"],
    circuit=circuits.descendants_by_dependence,
    reading="Independence under do(I) is separation in the intervened graph. X depends on itself.",
)
def descendants_by_dependence(graph: DG, rule: Rule) -> Iterator[Case]:
    """Under do(I), a target X depends on exactly its descendants in the intervened graph."""
    for do in subsets(graph.order):
        cut = under(graph, do)
        separated = separation_in(cut, rule)
        for x in in_order(do):
            dependent = {y for y in graph.order if y == x or not separated(x, y, frozenset())}
            yield case(dependent == cut.descendants(x), do=do, x=x)


def first_stages(graph: DG, rule: Rule, assumed: Skeleton | None = None) -> Iterator[tuple[Coloring, DG]]:
    """Algorithm 1's H for every proper coloring of the observable skeleton, or of an assumed one."""
    lab = laboratory(graph, rule)
    undirected = assumed or lab.observable_skeleton()
    for coloring in colorings(undirected):
        yield coloring, algorithm_1(lab, undirected, colored_system(coloring))


@claim(
    "children-are-found",
    where="5.1, Lemma 30",
    depends_on=["descendants-by-dependence", "colored-system"],
    circuit=circuits.children_are_found,
)
def children_are_found(graph: DG, rule: Rule) -> Iterator[Case]:
    """For every proper coloring, D_X holds every child of X, and nothing but descendants of X."""
    for coloring, h in first_stages(graph, rule):
        for x in graph.order:
            yield case(graph.children(x) <= h.children(x) <= graph.descendants(x), coloring=coloring, x=x)


def _rings_h(graph: DG) -> DG:
    return algorithm_1(GraphLaboratory(graph, "d"), d_skeleton(graph), RINGS_SYSTEM)


@claim(
    "example-graph-h",
    where="5.1, Example 6, Figure 5c",
    over=figure(THREE_RINGS),
    depends_on=["example-colored-system", "children-are-found"],
    repaired_by="example-graph-h-repaired",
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


def has_same_descendants(h: DG, graph: DG) -> bool:
    return all(h.descendants(x) == graph.descendants(x) for x in graph.order)


@claim(
    "same-descendants",
    where="5.1, Corollary 32",
    depends_on=["children-are-found"],
    circuit=circuits.same_descendants,
)
def same_descendants(graph: DG, rule: Rule) -> Iterator[Case]:
    """H has the graph's descendant sets, and so its SCCs."""
    for coloring, h in first_stages(graph, rule):
        yield case(has_same_descendants(h, graph) and h.sccs == graph.sccs, coloring=coloring, h=h)


@claim(
    "any-supergraph-suffices",
    where="5.1, Remark 33",
    depends_on=["same-descendants"],
    circuit=circuits.any_supergraph_suffices,
)
def any_supergraph_suffices(graph: DG, rule: Rule) -> Iterator[Case]:
    """Algorithm 1 finds the descendant sets if line 1 gives any supergraph of the skeleton."""
    for assumed in supergraphs(graph):
        for coloring, h in first_stages(graph, rule, assumed):
            yield case(has_same_descendants(h, graph), supergraph=assumed, coloring=coloring, h=h)


@claim("dag-stops-early", where="5.1 and 5.2, Remarks 34, 41", over=DAGS, depends_on=["same-descendants"])
def dag_stops_early(graph: DG, rule: Rule) -> Iterator[Case]:
    """For a DAG, H is the graph itself, so the first stage's 2⌈log₂ χ⌉ experiments are enough.

    That H is a DAG only if the graph is one follows from `same-descendants`.
    """
    for coloring, h in first_stages(graph, rule):
        count = len(set(colored_system(coloring)))
        yield case(h == graph and count == colored_bound(color_count(coloring)), coloring=coloring, h=h)


@claim(
    "supergraph-stops-early",
    where="5.1, Remarks 33 and 34 together",
    over=DAGS,
    depends_on=["any-supergraph-suffices", "dag-stops-early"],
    repaired_by="supergraph-stops-early-repaired",
    reading="The paper states each remark alone, and does not warn that they cannot be combined.",
)
def supergraph_stops_early(graph: DG, rule: Rule) -> Iterator[Case]:
    """For a DAG, H is the graph itself even if line 1 gives only a supergraph of the skeleton."""
    for assumed in supergraphs(graph):
        for coloring, h in first_stages(graph, rule, assumed):
            yield case(h == graph, supergraph=assumed, coloring=coloring, h=h)


@claim(
    "supergraph-stops-early-repaired",
    where="5.1, Remarks 33 and 34, repaired",
    over=replace(DAGS, noun_at_five="labeled DAGs, with only the least and the greatest supergraph"),
    depends_on=["any-supergraph-suffices", "parents-outside"],
)
def supergraph_stops_early_repaired(graph: DG, rule: Rule) -> Iterator[Case]:
    """For a DAG and any supergraph of its skeleton, Algorithm 2 turns H into the graph by observation
    alone, with no further experiment.
    """
    for assumed in supergraphs(graph):
        for h in dict.fromkeys(h for _, h in first_stages(graph, rule, assumed)):
            lab = laboratory(graph, rule)
            learned = algorithm_2(lab, h, lifted_system(h.sccs))
            yield case(learned == graph and not lab.experiments, supergraph=assumed, h=h)
