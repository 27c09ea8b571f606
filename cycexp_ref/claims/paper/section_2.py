"""2. Causal models, and the two rules of separation."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import product

from cycexp_ref.bulk.algebra import B
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.claims.cases import Case, case
from cycexp_ref.claims.circuits import Implications, Scope, outside
from cycexp_ref.claims.domains import (
    BY_SYMMETRY,
    DAG_SHAPES,
    GRAPHS_BY_SYMMETRY,
    STRUCTURAL,
    Domain,
    figure,
    graphs,
)
from cycexp_ref.claims.linear import ExactSCM, generic, with_weights
from cycexp_ref.claims.model import Cause, Without, Worked, claim
from cycexp_ref.claims.oracle import model, queries, under
from cycexp_ref.spec.arguments import RULES
from cycexp_ref.spec.figures import CONTROL, chains
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import is_separated
from cycexp_ref.spec.vertices import Edge, Experiment, in_order, subsets


@claim(
    "control-system",
    where="2.2, Example 1",
    over=figure(CONTROL),
    reading="α and β range over a grid of rationals. Every quantity involved is linear in each of them.",
)
def control_system(graph: DG) -> Iterator[Case]:
    """The control loop is a simple SCM exactly when αβ ≠ −1. Under do(X4) its solution is X1 = U1,
    X2 = U1 − U4′ + U2, X3 = α(U1 − U4′ + U2) + U3 and X4 = U4′.
    """
    grid = [Fraction(k, 2) for k in range(-6, 7)]
    for alpha, beta in product(grid, grid):
        weights: dict[Edge, int | Fraction] = {("X1", "X2"): 1, ("X4", "X2"): -1}
        weights |= {("X2", "X3"): alpha, ("X3", "X4"): beta}
        scm = ExactSCM(graph, weights, dict.fromkeys(graph.order, 1))
        yield case(scm.is_simple == (alpha * beta != -1), alpha=alpha, beta=beta)
        cut = scm.intervene(frozenset(["X4"]))
        printed = {
            "X1": [1, 0, 0, 0],
            "X2": [1, 1, 0, -1],
            "X3": [alpha, alpha, 1, -alpha],
            "X4": [0, 0, 0, 1],
        }
        yield case(cut.scale == 1 and cut.solution == printed, alpha=alpha, beta=beta, do={"X4"})


@claim(
    "simple-scms",
    where="2.2 and 2.4, Proposition 6, Proposition 13",
    over=GRAPHS_BY_SYMMETRY.sampled_to(6),
    reading="The paper cites both results. They are checked for linear SCMs only, with all weights 1 and "
    "with all weights −2. One solution for each value of the noise fixes the observational, interventional "
    "and counterfactual distributions.",
)
def simple_scms(graph: DG) -> Iterator[Case]:
    """A simple SCM stays simple under any intervention, and then has exactly one solution."""
    for weight in (1, -2):
        if _is_simple(graph, weight):
            for do in subsets(graph.order):
                cut = under(graph, do)
                yield case(_is_simple(cut, weight) and _is_solved(cut, weight), weight=weight, do=do)


@lru_cache(maxsize=1 << 14)
def _is_simple(graph: DG, weight: int) -> bool:
    return with_weights(graph, [weight] * len(graph.edges)).is_simple


@lru_cache(maxsize=1 << 14)
def _is_solved(graph: DG, weight: int) -> bool:
    """Whether the solution satisfies the equations, with a determinant that allows no other."""
    scm = with_weights(graph, [weight] * len(graph.edges))
    return scm.scale != 0 and all(
        scm.solution[x][i]
        == sum(weight * scm.solution[p][i] for p in graph.parents(x)) + scm.scale * (x == u)
        for x in graph.order
        for i, u in enumerate(graph.order)
    )


def _sigma_implies_d(graph: Circuit[B], rule: None, scope: Scope[B]) -> Implications[B]:
    for given in scope.subsets():
        by_d, by_sigma = graph.separations(given, "d"), graph.separations(given, "sigma")
        for x, y in scope.pairs():
            if x < y:
                yield graph.algebra.all(outside(graph, given, x, y), by_sigma[x][y]), by_d[x][y]


@claim(
    "sigma-implies-d",
    where="2.3, Remark 9",
    theorems=["remark_9_sigma_implies_d"],
    over=STRUCTURAL,
    circuit=_sigma_implies_d,
    worked=Worked(
        chains("A B A", "B C"),
        {"x": "A", "y": "C", "given": {"B"}},
        "{given} σ-separates {x} and {y}, and it {by_d:d-separates|does not d-separate} them too.",
    ),
)
def sigma_implies_d(graph: DG) -> Iterator[Case]:
    """Every σ-separation is a d-separation."""
    by_d, by_sigma = model(graph, "d"), model(graph, "sigma")
    for x, y, given in queries(graph):
        if (x, y, given) in by_sigma:
            separated = (x, y, given) in by_d
            yield case(separated, x=x, y=y, given=given, by_d=separated)


def _rules_agree(graph: Circuit[B], rule: None, scope: Scope[B]) -> Implications[B]:
    logic = graph.algebra
    for given in scope.subsets():
        by_d, by_sigma = (graph.separations(given, each) for each in RULES)
        for x, y in scope.pairs():
            if x < y:
                premise = logic.all(outside(graph, given, x, y), graph.is_acyclic)
                yield premise, logic.iff(by_d[x][y], by_sigma[x][y])


def _same_separations(graph: DG) -> Iterator[Case]:
    d_model, sigma_model = model(graph, "d"), model(graph, "sigma")
    for x, y, given in queries(graph):
        by_d, by_sigma = (x, y, given) in d_model, (x, y, given) in sigma_model
        yield case(by_d == by_sigma, x=x, y=y, given=given, by_d=by_d, by_sigma=by_sigma)


@claim(
    "rules-agree-on-dags",
    where="2.3, Remark 9",
    theorems=["remark_9_dags"],
    over=graphs(DAG_SHAPES, acyclic=True),
    circuit=_rules_agree,
    worked=Worked(
        chains("A B C"),
        {"x": "A", "y": "C", "given": {"B"}, "by_d": True},
        "Given {given}, {x} and {y} are {by_d:d-separated|d-connected} and "
        "{by_sigma:σ-separated|σ-connected}.",
    ),
    without=Without("The graph is a DAG", _same_separations, chains("D C A B C")),
)
def rules_agree_on_dags(graph: DG) -> Iterator[Case]:
    """In a DAG, d-separation and σ-separation are the same."""
    if graph.is_acyclic:
        yield from _same_separations(graph)


@claim(
    "rules-differ-with-cycles",
    where="2.3, Remark 9",
    theorems=["remark_9_cycles"],
    over=figure(chains("D C A B C")),
)
def rules_differ_with_cycles(graph: DG) -> bool:
    """With a cycle, a d-separation need not be a σ-separation."""
    by_d, by_sigma = (is_separated(graph, "A", "D", {"B", "C"}, rule=rule) for rule in ("d", "sigma"))
    return by_d and not by_sigma


@claim(
    "linear-scms-are-d-markov",
    where="2.3",
    over=GRAPHS_BY_SYMMETRY.sampled_to(6),
    depends_on=["simple-scms"],
    reading="The paper cites this. It is checked in exact arithmetic for Gaussian noise, at one seeded "
    "choice of 60-bit weights and variances, which stands for generic ones.",
)
def linear_scms_are_d_markov(graph: DG) -> Iterator[Case]:
    """In a linear SCM, partial correlations vanish at the d-separations and, for generic weights,
    nowhere else.
    """
    scm, separations = generic(graph), model(graph, "d")
    for x, y, given in queries(graph):
        yield case(scm.independent(x, y, given) == ((x, y, given) in separations), x=x, y=y, given=given)


SMALL_SCMS = Domain(
    (replace(BY_SYMMETRY.on(1, 3), noun="linear SCMs with weights −1, 1, 2, through one of each class"),)
)


@claim(
    "scenarios-suffice",
    where="2.5, the two scenarios",
    over=SMALL_SCMS,
    depends_on=["linear-scms-are-d-markov"],
    repaired_by="scenarios-suffice-repaired",
    cause=Cause("false as printed", "The scenarios assume faithfulness of observation only"),
    fails_for={"graph": chains("B A B C", "A C"), "descendant": True, "dependent": False},
    reading="Section 2.5 asks faithfulness of the observational distribution alone. Every other claim takes "
    "the repaired reading, which is the one that section 9 gives.",
)
def scenarios_suffice(graph: DG) -> Iterator[Case]:
    """If the observational distribution is d-Markov and d-faithful (Scenario 1), then under do(I) a
    target X depends on exactly its descendants in the intervened graph.
    """
    for scm in _faithful_scms(graph):
        for do in subsets(graph.order):
            yield from _lemma_29(scm, scm.intervene(do), do)


@claim(
    "scenarios-suffice-repaired",
    where="2.5, repaired",
    over=SMALL_SCMS,
    depends_on=["linear-scms-are-d-markov"],
)
def scenarios_suffice_repaired(graph: DG) -> Iterator[Case]:
    """If the distribution under do(I) is also d-faithful to the intervened graph, then a target X
    depends on exactly its descendants in that graph.
    """
    for scm in _faithful_scms(graph):
        for do in subsets(graph.order):
            if _is_faithful(cut := scm.intervene(do)):
                yield from _lemma_29(scm, cut, do)


def _faithful_scms(graph: DG) -> Iterator[ExactSCM]:
    for weights in product((1, -1, 2), repeat=len(graph.edges)):
        scm = with_weights(graph, weights)
        if scm.is_simple and _is_faithful(scm):
            yield scm


def _is_faithful(scm: ExactSCM) -> bool:
    return all(scm.independent(*query) == (query in model(scm.graph, "d")) for query in queries(scm.graph))


def _lemma_29(scm: ExactSCM, cut: ExactSCM, do: Experiment) -> Iterator[Case]:
    weights = ", ".join(f"{x}→{y}: {weight}" for (x, y), weight in scm.weights.items())
    for x in in_order(do):
        for y in in_order(scm.graph.vertices - {x}):
            descendant, dependent = y in cut.graph.descendants(x), not cut.independent(x, y, frozenset())
            yield case(
                descendant == dependent,
                weights=weights,
                do=do,
                x=x,
                y=y,
                descendant=descendant,
                dependent=dependent,
            )
