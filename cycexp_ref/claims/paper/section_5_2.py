"""5.2. Stage 2: the parents."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from cycexp_ref.bulk.algebra import B, Matrix
from cycexp_ref.bulk.census import LABELED_LIMIT
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.claims.cases import Case, Identifies, as_printed, case
from cycexp_ref.claims.circuits import Implications, Scope, dependence
from cycexp_ref.claims.colorings import chromatic_number
from cycexp_ref.claims.domains import GRAPHS, PARTITIONS, STRUCTURAL, Partition, figure, partition
from cycexp_ref.claims.model import Without, Worked, claim
from cycexp_ref.claims.oracle import laboratory, learning, separation_in, under
from cycexp_ref.spec.algorithms import learn
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.bounds import upper_bound
from cycexp_ref.spec.coloring import OPTIMAL_LIMIT
from cycexp_ref.spec.figures import THREE_RINGS, chains
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.systems import is_lifted_system, lifted_system
from cycexp_ref.spec.vertices import OBSERVATION, Experiment, Vertex, VertexSet, in_order, subsets


@claim(
    "lifted-system",
    where="5.2, Proposition 36",
    theorems=["proposition_36"],
    over=PARTITIONS,
    worked=Worked(partition([3, 2]), {"zeta": 3}, "For the SCCs {blocks}, with ζ = {zeta}, it is {system}."),
)
def lifted_system_exists(sccs: Partition) -> Case:
    """There is a lifted separating system of at most ζ experiments."""
    system, zeta = lifted_system(sccs.blocks), max(map(len, sccs.blocks))
    return case(is_lifted_system(system, sccs.blocks) and len(system) <= zeta, system=system, zeta=zeta)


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


# Lemmas 38 and 39 are written for any set that x needs among the targets: the lean design needs less.
Needs: TypeAlias = Callable[[DG, Vertex], VertexSet]


def _rest_of_scc(graph: DG, x: Vertex) -> VertexSet:
    return graph.scc(x) - {x}


def _experiments_for(graph: DG, x: Vertex, needed: VertexSet) -> Iterator[Experiment]:
    """Every experiment that holds the needed vertices and leaves out x."""
    return (needed | others for others in subsets(graph.vertices - needed - {x}))


def _serves(graph: Circuit[B], do: Sequence[B], x: int, needs: Matrix[B]) -> B:
    """Whether the experiment leaves out x and holds every other vertex that x needs."""
    logic = graph.algebra
    held = (logic.implies(needs[x][v], do[v]) for v in graph.vertices if v != x)
    return logic.all(logic.negate(do[x]), *held)


def lemma_38_circuit(graph: Circuit[B], rule: Rule, scope: Scope[B], needs: Matrix[B]) -> Implications[B]:
    logic = graph.algebra
    for do in scope.subsets():
        dependent = dependence(graph.intervene(do), rule)
        for x, y in scope.pairs():
            premise = logic.all(do[y], graph.same_scc[x][y], _serves(graph, do, x, needs))
            yield premise, logic.iff(graph.edge[y][x], dependent[x][y])


def lemma_38(graph: DG, rule: Rule, needs: Needs) -> Iterator[Case]:
    for x in graph.order:
        for do in _experiments_for(graph, x, needs(graph, x)) if _rest_of_scc(graph, x) else ():
            separated = separation_in(under(graph, do), rule)
            for y in in_order(do & graph.scc(x)):
                parent, dependent = y in graph.parents(x), not separated(x, y, frozenset())
                yield case(parent == dependent, x=x, y=y, do=do, parent=parent, dependent=dependent)


@claim(
    "parents-inside",
    where="5.2, Lemma 38",
    theorems=["lemma_38"],
    over=STRUCTURAL,
    depends_on=["descendants-by-dependence"],
    circuit=lambda graph, rule, scope: lemma_38_circuit(graph, rule, scope, graph.same_scc),
    worked=Worked(
        chains("A B C A"),
        {"x": "C", "y": "A", "do": {"A", "B"}, "dependent": False},
        "{y} is {parent:a|no} parent of {x}, and under do({do}) they are {dependent:dependent|independent}.",
    ),
    without=Without(
        "I holds the rest of the SCC",
        lambda graph, rule: lemma_38(graph, rule, lambda graph, x: frozenset()),
        chains("A B C A"),
    ),
)
def parents_inside(graph: DG, rule: Rule) -> Iterator[Case]:
    """Let I hold the rest of the SCC of X, and not X. Another member Y of the SCC is a parent of X
    exactly if X and Y are dependent under do(I).
    """
    return lemma_38(graph, rule, _rest_of_scc)


def lemma_39_circuit(graph: Circuit[B], rule: Rule, scope: Scope[B], needs: Matrix[B]) -> Implications[B]:
    logic = graph.algebra
    above = graph.matrix(lambda x, v: logic.all(graph.reaches[v][x], logic.negate(graph.same_scc[x][v])))
    for do in scope.subsets():
        cut = graph.intervene(do)
        for x, y in scope.pairs():
            premise = logic.all(above[x][y], _serves(graph, do, x, needs))
            if premise is not logic.false:
                given = [logic.false if v == y else above[x][v] for v in graph.vertices]
                yield premise, logic.iff(graph.edge[y][x], logic.negate(cut.separations(given, rule)[x][y]))


def lemma_39(graph: DG, rule: Rule, needs: Needs) -> Iterator[Case]:
    for x in graph.order:
        above = graph.ancestors(x) - graph.scc(x)
        for do in _experiments_for(graph, x, needs(graph, x)) if above else ():
            separated = separation_in(under(graph, do), rule)
            for y in in_order(above):
                given = above - {y}
                parent, dependent = y in graph.parents(x), not separated(x, y, given)
                yield case(
                    parent == dependent, x=x, y=y, do=do, given=given, parent=parent, dependent=dependent
                )


@claim(
    "parents-outside",
    where="5.2, Lemma 39",
    theorems=["lemma_39"],
    over=STRUCTURAL,
    circuit=lambda graph, rule, scope: lemma_39_circuit(graph, rule, scope, graph.same_scc),
    worked=Worked(
        chains("A B C D C"),
        {"x": "C", "y": "A", "do": {"D"}, "given": {"B"}, "dependent": False},
        "{y} is {parent:a|no} parent of {x}, and under do({do}) they are {dependent:dependent|independent} "
        "given {given}.",
    ),
    without=Without(
        "I holds the rest of the SCC",
        lambda graph, rule: lemma_39(graph, rule, lambda graph, x: frozenset()),
        chains("A B C B"),
    ),
)
def parents_outside(graph: DG, rule: Rule) -> Iterator[Case]:
    """Let I hold the rest of the SCC of X, and not X. An ancestor Y outside the SCC is a parent of X
    exactly if, under do(I), X and Y are dependent given the other ancestors outside the SCC.
    """
    return lemma_39(graph, rule, _rest_of_scc)


def corollary_40_bound(graph: DG, rule: Rule) -> int:
    """2⌈log₂ χ⌉ + ζ, with χ from the graph and not from a learner's coloring."""
    chi, zeta = chromatic_number(laboratory(graph, rule).observable_skeleton()), graph.largest_scc
    return as_printed(2 * (chi - 1).bit_length() + zeta, upper_bound(chi, zeta))


@claim(
    "upper-bound",
    where="5.2, Corollary 40; Table 1",
    theorems=[
        "corollary_40",
        "learn_for_any_proper_coloring",
        "algorithm_2_for_any_lifted_system",
        "table_1_experiment_size",
        "learn_uses_only_its_experiments",
    ],
    over=GRAPHS.sampled_to(OPTIMAL_LIMIT),
    depends_on=["same-descendants", "lifted-system", "parents-inside", "parents-outside"],
    reading="χ is the chromatic number, so the coloring is optimal. Observation is the empty experiment: the "
    "count leaves it out, although the first stage uses it. That the graph is alone in its class is checked "
    "on up to 5 vertices.",
    worked=Worked(
        chains("A B C D C"),
        {"bound": 6},
        "The algorithms learn {learned} from {experiments}. The bound allows {bound} experiments.",
    ),
)
def upper_bound_holds(graph: DG, rule: Rule) -> Case:
    """Algorithms 1 and 2 recover the graph with at most 2⌈log₂ χ⌉ + ζ experiments, of at most n − 1
    targets each, and these leave it alone in its class.
    """
    run, experiments = learning(learn, graph, rule)
    n, bound = len(graph.order), corollary_40_bound(graph, rule)
    within = len(experiments) <= bound and all(len(do) < n for do in experiments)
    alone = n > LABELED_LIMIT or Identifies(graph, [OBSERVATION, *experiments], rule)
    return case(
        run.learned == graph and within and alone, experiments=experiments, bound=bound, learned=run.learned
    )
