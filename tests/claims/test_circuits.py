"""Each claim's circuit against its plain predicate, on bit vectors and on SAT.

Both are true everywhere, so comparing them as they are shows nothing. Here separation is distorted in
the same way for both, which makes a false variant of every claim. They must then fail on the same
graphs. The predicates take their separations from the literal spec.
"""

import random
from functools import cache, reduce
from itertools import combinations, groupby, permutations
from math import comb, factorial
from operator import and_, or_

import pytest

from cycexp_ref.audit.formulas import formulas
from cycexp_ref.audit.guards import Distorted, OtherwiseDistorted
from cycexp_ref.bulk.algebra import BitVectors, positions
from cycexp_ref.bulk.census import circuit_of_all, code_of, graph_of, possible_edges, representatives
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.bulk.literals import SOLVER
from cycexp_ref.claims.catalog import CLAIMS
from cycexp_ref.claims.circuits import Enumeration
from cycexp_ref.claims.domains import letters
from cycexp_ref.claims.oracle import literally
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import independence_model
from cycexp_ref.spec.skeleton import observable_skeleton

Solver = pytest.importorskip("pysat.solvers").Solver

every_claim = pytest.mark.parametrize("claim", [c for c in CLAIMS.values() if c.circuit], ids=lambda c: c.id)
# These circuits decide every system through single experiments, and their predicates try some systems.
EVERY_SYSTEM = ("children-are-found", "same-descendants", "any-supergraph-suffices", "intersection-suffices")
CLOSED_FORMS = {"virtual-edges": "d", "sigma-skeleton": "sigma"}


@cache
def graph_with(n, code):
    return graph_of(code, letters(n))


@cache
def isomorphic(n, code):
    edges = possible_edges(n)
    present = [edges[k] for k in positions(code)]
    return {sum(1 << edges.index((to[x], to[y])) for x, y in present) for to in permutations(range(n))}


true_skeleton = cache(observable_skeleton)


def distort(patch, reversing):
    """Every circuit now has the guards' distorted separation. Returns the same view for the predicates."""
    kind = Distorted if reversing == "d" else OtherwiseDistorted
    honest = Circuit.separations

    def separations(graph, given, rule):
        with patch.context() as inner:
            inner.setattr(Circuit, "separations", honest)
            return kind(graph.algebra, graph.n, lambda x, y: graph.edge[x][y]).separations(given, rule)

    patch.setattr(Circuit, "separations", separations)
    return kind.view


def predicate_fails(claim, rule, graph, view):
    # These two circuits say more than their claims: they name a set that separates.
    if own := CLOSED_FORMS.get(claim.id):
        for x, y in combinations(graph.order, 2):
            named = (x, y, graph.ancestors(x, y) - {x, y})
            if y not in true_skeleton(graph, own)[x] and named not in independence_model(
                view(graph, own), rule=own
            ):
                return True
    with literally(view):
        return not all(claim.cases(graph, rule))


def failing_on_bit_vectors(claim, rule, n):
    graphs = circuit_of_all(n)
    implications = claim.circuit(graphs, rule, Enumeration(graphs))
    return set(positions(reduce(or_, (premise & ~conclusion for premise, conclusion in implications))))


def formulas_for(claim, rule, n):
    return [f for f in formulas(claim, n) if rule is None or f".{rule}." in f.name]


def failing_on_sat(claim, rule, n):
    """Every graph that is isomorphic to a model of one of the formulas."""
    found = set()
    for formula in formulas_for(claim, rule, n):
        variables = [formula.scope.graph.edge[x][y] for x, y in possible_edges(n)]
        with Solver(name="minisat22", bootstrap_with=formula.clauses()) as solver:
            while solver.solve():
                code = code_of(formula.graph_in(solver.get_model()))
                found |= isomorphic(n, code)
                for same in isomorphic(n, code):
                    solver.add_clause([-v if same >> k & 1 else v for k, v in enumerate(variables)])
    return found


@every_claim
@pytest.mark.parametrize("reversing", ["d", "sigma"])
def test_a_false_variant_fails_on_the_same_graphs_in_all_three_forms(claim, reversing, monkeypatch):
    view = distort(monkeypatch, reversing)
    for rule in claim.rules:
        for n, codes in ((2, range(4)), (3, range(64)), (4, representatives(4).tolist())):
            by_vectors = failing_on_bit_vectors(claim, rule, n)
            by_spec = {code for code in codes if predicate_fails(claim, rule, graph_with(n, code), view)}
            assert by_spec <= by_vectors
            assert claim.id in EVERY_SYSTEM or by_vectors.intersection(codes) == by_spec

            by_sat = failing_on_sat(claim, rule, n)
            relabeled = set().union(*(isomorphic(n, code) for code in by_vectors))
            assert by_sat == relabeled
        assert 0 < len(by_spec) < 218
        assert by_sat.intersection(by_spec)


@every_claim
def test_a_false_variant_fails_on_a_larger_size(claim, monkeypatch):
    distort(monkeypatch, "d")
    for rule in claim.rules:
        padded = {
            code_of(DG(graph_with(3, c).edges, letters(4))) for c in failing_on_bit_vectors(claim, rule, 3)
        }
        assert padded <= set().union(*(isomorphic(4, c) for c in failing_on_bit_vectors(claim, rule, 4)))
        assert any(is_satisfiable(formula.clauses()) for formula in formulas_for(claim, rule, 5))


def is_satisfiable(clauses):
    with Solver(name=SOLVER, bootstrap_with=clauses) as solver:
        return solver.solve()


@every_claim
def test_each_formula_has_cases_and_no_counterexample(claim):
    for formula in formulas(claim, 4):
        assert is_satisfiable(formula.clauses()[:-1]), formula.name
        assert not is_satisfiable(formula.clauses()), formula.name


def expected_cases(claim, rule, graph):
    """The cases of the predicate, counted as the circuit does: one for each pair of vertices."""
    n = len(graph.order)
    plain = len(list(claim.cases(graph, rule)))
    match claim.id:
        case "descendants-by-dependence":
            return plain * (n - 1)
        case "children-are-found" | "any-supergraph-suffices" | "intersection-suffices":
            return 2 ** (n - 1) * n * (n - 1)
        case "same-descendants":
            return 2**n * n * (n - 1)
        case "virtual-edges" | "sigma-skeleton":
            joined = sum(map(len, true_skeleton(graph, CLOSED_FORMS[claim.id]).values())) // 2
            return joined * 2 ** (n - 2) + plain - joined
        case "acyclification":
            return factorial(n) * comb(n, 2) * (1 + 2 ** (n - 2))
    return plain


@every_claim
def test_a_circuit_has_the_cases_of_its_predicate(claim):
    graphs = circuit_of_all(3)
    for rule in claim.rules:
        premises = [premise for premise, _ in claim.circuit(graphs, rule, Enumeration(graphs))]
        counts = [sum(premise >> code & 1 for premise in premises) for code in range(64)]
        assert counts == [expected_cases(claim, rule, graph_with(3, code)) for code in range(64)]
        assert sum(counts) > 0


@pytest.mark.parametrize(
    ("name", "pairs"),
    [(name, 3) for name in ("sigma-implies-d", "rules-agree-on-dags", "open-walks")]
    + [(name, 6) for name in CLAIMS if name == "descendants-by-dependence" or "parents-" in name],
)
def test_a_formula_has_one_model_for_each_case_of_its_pair(name, pairs):
    claim = CLAIMS[name]
    formula = next(formulas(claim, 3))
    (members,) = formula.scope.sets
    free = [formula.scope.graph.edge[x][y] for x, y in possible_edges(3)] + members
    with Solver(name="minisat22", bootstrap_with=formula.clauses()[:-1]) as solver:
        models = sum(solver.solve([v if k >> i & 1 else -v for i, v in enumerate(free)]) for k in range(512))
    assert models * pairs == sum(expected_cases(claim, claim.rules[0], graph_with(3, c)) for c in range(64))


def under_every_relabeling(scope, width):
    """Each literal's values on random assignments: one vector for each relabeling that keeps x and y."""
    n, draw = scope.graph.n, random.Random(0)
    relabelings = [(*to, *scope.pair) for to in permutations(range(n - 2))]
    logic = BitVectors(width * len(relabelings))
    drawn = {
        abs(v): draw.getrandbits(width) for v in range(2, scope.logic.count + 1) if v not in scope.logic.gates
    }
    for x, y in possible_edges(n):
        drawn[scope.graph.edge[x][y]] &= draw.getrandbits(width)
    values = {1: logic.true}

    def assign(variable, moved):
        parts = (drawn[v] if v > 0 else drawn[-v] ^ (1 << width) - 1 for v in moved)
        values[variable] = sum(part << i * width for i, part in enumerate(parts))

    for matrix in (scope.graph.edge, *scope.relations):
        for x, y in possible_edges(n):
            if matrix[x][y] > 0:
                assign(matrix[x][y], [matrix[to[x]][to[y]] for to in relabelings])
    for members in scope.sets:
        for x in range(n):
            assign(members[x], [members[to[x]] for to in relabelings])

    def value(literal):
        return values[literal] if literal > 0 else logic.negate(values[-literal])

    for gate, inputs in scope.logic.gates.items():
        values[gate] = logic.all(*map(value, inputs))
    return lambda literal: [value(literal) >> i * width & (1 << width) - 1 for i in range(len(relabelings))]


@every_claim
def test_sorting_the_vertices_loses_no_counterexample(claim, monkeypatch):
    distort(monkeypatch, "d")
    width = 500
    for rule in claim.rules:
        listed = formulas_for(claim, rule, 5 if claim.id == "open-walks" else 6)
        values = under_every_relabeling(listed[0].scope, width)
        for shared, conjuncts in groupby(listed, lambda f: (f.is_sorted, f.premise)):
            is_sorted, premise = map(values, shared)
            conclusion = [
                reduce(and_, each) for each in zip(*(values(f.conclusion) for f in conjuncts), strict=True)
            ]
            assert len(set(premise)) == len(set(conclusion)) == 1
            assert reduce(or_, is_sorted).bit_count() == width
            assert is_sorted[0].bit_count() < width / 3
