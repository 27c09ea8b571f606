"""3. What observation and single targets cannot show."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, islice

from cycexp_ref.bulk.algebra import B, Matrix
from cycexp_ref.bulk.census import LABELED_LIMIT
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.bulk.classes import class_codes
from cycexp_ref.claims.cases import Case, Identifies, case
from cycexp_ref.claims.circuits import Implications, Scope, outside
from cycexp_ref.claims.domains import (
    DAGS_BY_SYMMETRY,
    STRUCTURAL,
    figure,
)
from cycexp_ref.claims.model import Without, Worked, claim
from cycexp_ref.claims.oracle import model, under
from cycexp_ref.spec import figures
from cycexp_ref.spec.acyclification import acyclifications, is_acyclification
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.equivalence import are_equivalent
from cycexp_ref.spec.figures import chains
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import independence_model, is_separated
from cycexp_ref.spec.skeleton import (
    Skeleton,
    d_skeleton,
    is_separable,
    is_virtual_edge,
    observable_skeleton,
    sigma_skeleton,
    skeleton,
)
from cycexp_ref.spec.vertices import OBSERVATION, in_order


def _closed_form(graph: Circuit[B], rule: Rule, scope: Scope[B]) -> Implications[B]:
    """No set separates a joined pair, and their ancestors separate any other pair."""
    logic = graph.algebra
    joined = graph.observable_skeleton(rule)
    pairs = [(x, y) for x, y in scope.pairs() if x < y]
    for given in scope.subsets():
        separated = graph.separations(given, rule)
        for x, y in pairs:
            yield logic.all(outside(graph, given, x, y), joined[x][y]), logic.negate(separated[x][y])
    for x, y in pairs:
        above = [
            logic.false if v in (x, y) else logic.any(to[x], to[y]) for v, to in enumerate(graph.reaches)
        ]
        yield logic.negate(joined[x][y]), graph.separations(above, rule)[x][y]


def _inseparable_in(graph: DG, rule: Rule, closed_form: Skeleton) -> Iterator[Case]:
    apart = {(x, y) for x, y, _ in model(graph, rule)}
    for x, y in combinations(graph.order, 2):
        joined, separable = y in closed_form[x], (x, y) in apart
        yield case(joined != separable, x=x, y=y, joined=joined, separable=separable)


@claim(
    "virtual-edges",
    where="3.1, Proposition 17",
    theorems=["proposition_17"],
    over=STRUCTURAL,
    circuit=lambda graph, _, scope: _closed_form(graph, "d", scope),
    worked=Worked(
        chains("A B C B"),
        {"x": "A", "y": "C", "joined": True},
        "{x} and {y} are {joined:joined|not joined}, and {separable:some|no} set d-separates them.",
    ),
    without=Without(
        "Virtual edges count", lambda graph: _inseparable_in(graph, "d", skeleton(graph)), chains("A B C B")
    ),
)
def virtual_edges(graph: DG) -> Iterator[Case]:
    """Two vertices are d-separable exactly if neither an edge nor a virtual edge joins them."""
    return _inseparable_in(graph, "d", d_skeleton(graph))


@claim(
    "example-virtual-edge",
    where="3.1, Example 2, Figure 3a–c",
    over=figure(figures.VIRTUAL_EDGE),
    depends_on=["virtual-edges"],
)
def example_virtual_edge(graph: DG) -> Iterator[Case]:
    """In G, Y and X4 are not d-separable: they have the one virtual edge. G₁, which has an edge
    between them, is d-equivalent to G. Panel c is the d-observable skeleton.
    """
    yield case(not is_separable(graph, "Y", "X4", "d"), panel="a")
    virtual = [pair for pair in combinations(graph.order, 2) if is_virtual_edge(graph, *pair)]
    yield case(virtual == [("X4", "Y")], panel="a", virtual=virtual)
    other = figures.VIRTUAL_EDGE_1
    yield case("X4" in other.neighbors("Y") and are_equivalent(graph, other, rule="d"), panel="b")
    yield case(
        observable_skeleton(graph, "d") == skeleton(figures.chains("Y X1 X2 X3 X4 X1", "Y X4")), panel="c"
    )


def _acyclification(graph: Circuit[B], rule: None, scope: Scope[B]) -> Implications[B]:
    logic = graph.algebra
    separations = cache(lambda: [(given, graph.separations(given, "sigma")) for given in scope.subsets()])
    pairs = [(x, y) for x, y in scope.pairs() if x < y]
    for before in scope.orders():
        dag = acyclified(graph, before)
        for x, y in pairs:
            yield logic.true, logic.negate(dag.same_scc[x][y])
        for given, expected in separations():
            found = dag.separations(given, "d")
            for x, y in pairs:
                yield outside(graph, given, x, y), logic.iff(found[x][y], expected[x][y])


def acyclified(graph: Circuit[B], before: Matrix[B]) -> Circuit[B]:
    """Definition 18, with each SCC oriented by a total order. Every acyclification arises so."""
    logic = graph.algebra

    def edge(x: int, y: int) -> B:
        together = graph.same_scc[x][y]
        into_scc = logic.any(*map(logic.all, graph.edge[x], graph.same_scc[y]))
        return logic.any(logic.all(together, before[x][y]), logic.all(logic.negate(together), into_scc))

    return graph.rewired(edge)


@claim(
    "acyclification",
    where="3.1, Proposition 19",
    theorems=["proposition_19_existence", "proposition_19"],
    depends_on=["rules-agree-on-dags"],
    over=STRUCTURAL,
    circuit=_acyclification,
    sat_vertices=7,
    worked=Worked(
        chains("A B C B"),
        {"acyclification": chains("A B C", "A C")},
        "{acyclification} is a σ-acyclification, and its d-separations are the graph's σ-separations.",
    ),
)
def acyclification(graph: DG) -> Iterator[Case]:
    """Every graph has a σ-acyclification, and each one has the graph's σ-independence model.

    On 4 vertices there are at most 24. Of a larger, sampled graph, the first 24 are tried.
    """
    dags = list(islice(acyclifications(graph), 24))
    yield case(bool(dags), acyclification=dags[0] if dags else None)
    expected = model(graph, "sigma")
    for dag in dags:
        yield case(is_acyclification(dag, graph) and model(dag, "d") == expected, acyclification=dag)


@claim(
    "sigma-skeleton",
    where="3.1, Corollary 20",
    theorems=["corollary_20"],
    depends_on=["acyclification"],
    over=STRUCTURAL,
    circuit=lambda graph, _, scope: _closed_form(graph, "sigma", scope),
    worked=Worked(
        chains("D C A B C"),
        {"x": "A", "y": "D", "joined": True},
        "The condition {joined:holds|fails} for {x} and {y}, and {separable:some|no} set σ-separates them.",
    ),
    reading="The printed condition is one-sided, while an undirected edge is not. The edge is there if the "
    "condition holds for (X, Y) or for (Y, X).",
)
def sigma_skeleton_closed_form(graph: DG) -> Iterator[Case]:
    """Two vertices are not σ-separable exactly if they share an SCC, or one is a parent of a member of
    the other's SCC.
    """
    return _inseparable_in(graph, "sigma", sigma_skeleton(graph))


@claim(
    "example-acyclification",
    where="3.1, Example 3, Figure 3d–f",
    over=figure(figures.VIRTUAL_EDGE),
    depends_on=["acyclification", "sigma-skeleton"],
)
def example_acyclification(graph: DG) -> Iterator[Case]:
    """G, G₁ and G₂ have no σ-separation. {X1, X4} d-separates Y and X2 in G but not in G₂. More than
    1000 graphs are σ-equivalent to G and not d-equivalent: exactly 733,780. Panel e is an acyclification,
    and panel f, the complete graph, is the σ-observable skeleton.
    """
    for panel, drawn in (("a", graph), ("b", figures.VIRTUAL_EDGE_1), ("d", figures.VIRTUAL_EDGE_2)):
        yield case(not independence_model(drawn, rule="sigma"), panel=panel)
    yield case(is_separated(graph, "Y", "X2", {"X1", "X4"}, rule="d"), panel="a")
    yield case(not is_separated(figures.VIRTUAL_EDGE_2, "Y", "X2", {"X1", "X4"}, rule="d"), panel="d")
    by_sigma, by_d = (set(class_codes(graph, [OBSERVATION], rule).tolist()) for rule in ("sigma", "d"))
    yield case(1000 < len(by_sigma - by_d) == 733_780, count=len(by_sigma - by_d))
    yield case(is_acyclification(figures.VIRTUAL_EDGE_ACYCLIC, graph), panel="e")
    yield case(
        observable_skeleton(graph, "sigma") == {x: graph.vertices - {x} for x in graph.order}, panel="f"
    )


@claim("singletons-identify-dags", where="3.2", over=DAGS_BY_SYMMETRY)
def singletons_identify_dags(graph: DG, rule: Rule) -> Iterator[Case]:
    """In a DAG, the experiment on X alone shows the children of X: no set separates them from X, and
    some set separates any other vertex. So these experiments identify the DAG.
    """
    for x in graph.order:
        separable = {y for first, y, _ in model(under(graph, frozenset([x])), rule) if first == x}
        yield case(graph.vertices - separable - {x} == graph.children(x), x=x)
    if len(graph.order) <= LABELED_LIMIT:
        yield case(Identifies(graph, [frozenset([x]) for x in graph.order], rule))


@claim("example-singletons", where="3.2, Example 4, Figure 4", over=figure(figures.TRIANGLE))
def example_singletons(graph: DG, rule: Rule) -> Iterator[Case]:
    """Under observation and each single-vertex experiment, the four graphs of the figure have no
    separation at all. Removing any one edge of the complete graph leaves it in the same class.
    """
    experiments = [OBSERVATION, *(frozenset([x]) for x in graph.order)]
    for drawn in (graph, *figures.TRIANGLE_TWINS):
        for do in experiments:
            yield case(not independence_model(drawn.intervene(*do), rule=rule), drawn=drawn, do=do)
    for edge in in_order(graph.edges):
        twin = DG(graph.edges - {edge})
        yield case(are_equivalent(graph, twin, rule=rule, experiments=experiments), twin=twin)
