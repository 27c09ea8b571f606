"""Section 5.2: the second stage, which learns the parents."""

from collections.abc import Iterator

from cycexp_ref.bulk.census import LABELED_LIMIT
from cycexp_ref.claims import circuits
from cycexp_ref.claims.domains import GRAPHS, PARTITIONS, Partition, figure
from cycexp_ref.claims.model import Case, Identifies, case, claim
from cycexp_ref.claims.oracle import learning, separation_in, under
from cycexp_ref.spec.algorithms import learn
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.bounds import upper_bound
from cycexp_ref.spec.coloring import OPTIMAL_LIMIT, color_count
from cycexp_ref.spec.figures import THREE_RINGS
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.systems import is_lifted_system, lifted_system
from cycexp_ref.spec.vertices import OBSERVATION, Experiment, Vertex, VertexSet, in_order, subsets


@claim("lifted-system", where="5.2, Proposition 36", over=PARTITIONS)
def lifted_system_exists(sccs: Partition) -> bool:
    """There is a lifted separating system of at most ζ experiments."""
    system = lifted_system(sccs.blocks)
    return is_lifted_system(system, sccs.blocks) and len(system) <= max(map(len, sccs.blocks))


@claim(
    "example-lifted-system", where="5.2, Example 7", over=figure(THREE_RINGS), depends_on=["lifted-system"]
)
def example_lifted_system(graph: DG) -> bool:
    """For the three rings, Proposition 36 constructs the four listed experiments."""
    printed = [
        "X2 X3 X4 Y2 Y3 Y4 Z2 Z3 Z4",
        "X1 X3 X4 Y1 Y3 Y4 Z1 Z3 Z4",
        "X1 X2 X4 Y1 Y2 Y4 Z1 Z2 Z4",
        "X1 X2 X3 Y1 Y2 Y3 Z1 Z2 Z3",
    ]
    system = lifted_system(graph.sccs)
    return system == [frozenset(names.split()) for names in printed] and is_lifted_system(system, graph.sccs)


def experiments_for(graph: DG, x: Vertex, needed: VertexSet) -> Iterator[Experiment]:
    """Every experiment that holds the needed vertices and leaves out x."""
    return (needed | others for others in subsets(graph.vertices - needed - {x}))


@claim(
    "parents-inside",
    where="5.2, Lemma 38",
    depends_on=["descendants-by-dependence"],
    circuit=circuits.parents_inside,
)
def parents_inside(graph: DG, rule: Rule) -> Iterator[Case]:
    """Let I hold the rest of the SCC of X, and not X. Another member Y of the SCC is a parent of X
    exactly if X and Y are dependent under do(I).
    """
    for x in graph.order:
        rest = graph.scc(x) - {x}
        for do in experiments_for(graph, x, rest) if rest else ():
            separated = separation_in(under(graph, do), rule)
            for y in in_order(rest):
                yield case((y in graph.parents(x)) == (not separated(x, y, frozenset())), x=x, y=y, do=do)


@claim("parents-outside", where="5.2, Lemma 39", circuit=circuits.parents_outside)
def parents_outside(graph: DG, rule: Rule) -> Iterator[Case]:
    """Let I hold the rest of the SCC of X, and not X. An ancestor Y outside the SCC is a parent of X
    exactly if, under do(I), X and Y are dependent given the other ancestors outside the SCC.
    """
    for x in graph.order:
        outside = graph.ancestors(x) - graph.scc(x)
        for do in experiments_for(graph, x, graph.scc(x) - {x}) if outside else ():
            separated = separation_in(under(graph, do), rule)
            for y in in_order(outside):
                yield case((y in graph.parents(x)) == (not separated(x, y, outside - {y})), x=x, y=y, do=do)


@claim(
    "upper-bound",
    where="5.2, Corollary 40; Table 1",
    over=GRAPHS.sampled_on(6, OPTIMAL_LIMIT),
    depends_on=["same-descendants", "lifted-system", "parents-inside", "parents-outside"],
    reading="χ is the chromatic number, so the coloring is optimal. Observation is the empty experiment: the "
    "count leaves it out, although the first stage uses it.",
)
def upper_bound_holds(graph: DG, rule: Rule) -> Iterator[Case]:
    """Algorithms 1 and 2 recover the graph with at most 2⌈log₂ χ⌉ + ζ experiments, of at most n − 1
    targets each, and these leave it alone in its class.
    """
    run, experiments = learning(learn, graph, rule)
    n = len(graph.order)
    bound = upper_bound(color_count(run.coloring or {}), graph.largest_scc)
    within = len(experiments) <= bound and all(len(do) < n for do in experiments)
    yield case(run.learned == graph and within, experiments=experiments, bound=bound, learned=run.learned)
    if n <= LABELED_LIMIT:
        yield case(Identifies(graph, [OBSERVATION, *experiments], rule))
