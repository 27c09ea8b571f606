"""The structural claims once more, as circuits: for a million graphs at once, or for a SAT solver.

Each yields implications. A scope supplies the quantifiers: on bit vectors it runs through every
value, and on SAT literals it gives one value made of free variables. A graph whose premise is true
counts as a case. The plain predicates remain the statements of record.

A circuit has to treat all vertices alike: it may name one only through its scope, and may test
`x < y` only where the pair (y, x) would say the same. The SAT formulas rest on that.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import permutations
from typing import Any, Protocol, TypeAlias

from cycexp_ref.bulk.algebra import B, Matrix
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.claims import lemmas
from cycexp_ref.spec.arguments import RULES, Rule

# A premise and a conclusion.
Implications: TypeAlias = Iterator[tuple[B, B]]


class Scope(Protocol[B]):
    """The quantifiers of a claim."""

    def pairs(self) -> Iterable[tuple[int, int]]:
        """Ordered pairs of distinct vertices."""

    def subsets(self) -> Iterable[list[B]]:
        """Sets of vertices."""

    def orders(self) -> Iterable[Matrix[B]]:
        """Strict total orders of the vertices: whether x comes before y."""

    def colored_systems(self) -> Iterable[list[list[B]]]:
        """Proposition 27's system for each coloring. Two colors differ if it tells them apart."""

    def sperner_systems(self) -> Iterable[list[list[B]]]:
        """The lean design's system for each coloring."""

    def lemmas(self, facts: Iterable[Matrix[B]]) -> None:
        """Facts about all pairs, to prove first if that helps with the implications that follow."""


# The rule is None for a claim that does not vary with it.
ClaimCircuit: TypeAlias = Callable[[Circuit[Any], Any, Scope[Any]], Implications[Any]]


def outside(graph: Circuit[B], members: Sequence[B], *vertices: int) -> B:
    """Whether none of the vertices is a member."""
    return graph.algebra.negate(graph.algebra.any(*(members[vertex] for vertex in vertices)))


def sigma_implies_d(graph: Circuit[B], rule: None, scope: Scope[B]) -> Implications[B]:
    for given in scope.subsets():
        by_d, by_sigma = graph.separations(given, "d"), graph.separations(given, "sigma")
        scope.lemmas(lemmas.sigma_implies_d(graph, given))
        for x, y in scope.pairs():
            if x < y:
                yield graph.algebra.all(outside(graph, given, x, y), by_sigma[x][y]), by_d[x][y]


def rules_agree_on_dags(graph: Circuit[B], rule: None, scope: Scope[B]) -> Implications[B]:
    logic = graph.algebra
    for given in scope.subsets():
        by_d, by_sigma = (graph.separations(given, each) for each in RULES)
        for x, y in scope.pairs():
            if x < y:
                premise = logic.all(outside(graph, given, x, y), graph.is_acyclic)
                yield premise, logic.iff(by_d[x][y], by_sigma[x][y])


def virtual_edges(graph: Circuit[B], rule: None, scope: Scope[B]) -> Implications[B]:
    return _closed_form(graph, "d", scope)


def sigma_skeleton(graph: Circuit[B], rule: None, scope: Scope[B]) -> Implications[B]:
    return _closed_form(graph, "sigma", scope)


def _closed_form(graph: Circuit[B], rule: Rule, scope: Scope[B]) -> Implications[B]:
    """No set separates a joined pair, and their ancestors separate any other pair."""
    logic = graph.algebra
    joined = graph.observable_skeleton(rule)
    pairs = [(x, y) for x, y in scope.pairs() if x < y]
    for given in scope.subsets():
        separated = graph.separations(given, rule)
        if rule == "sigma":
            scope.lemmas(lemmas.sccs_are_usable(graph, given))
        for x, y in pairs:
            yield logic.all(outside(graph, given, x, y), joined[x][y]), logic.negate(separated[x][y])
    for x, y in pairs:
        above = [
            logic.false if v in (x, y) else logic.any(to[x], to[y]) for v, to in enumerate(graph.reaches)
        ]
        yield logic.negate(joined[x][y]), graph.separations(above, rule)[x][y]


def acyclification(graph: Circuit[B], rule: None, scope: Scope[B]) -> Implications[B]:
    logic = graph.algebra
    model = cache(lambda: [(given, graph.separations(given, "sigma")) for given in scope.subsets()])
    for before in scope.orders():
        dag = acyclified(graph, before)
        for x, y in scope.pairs():
            if x < y:
                yield logic.true, logic.negate(dag.same_scc[x][y])
        for given, expected in model():
            found = dag.separations(given, "d")
            scope.lemmas(lemmas.acyclification(graph, dag, given))
            for x, y in scope.pairs():
                if x < y:
                    yield outside(graph, given, x, y), logic.iff(found[x][y], expected[x][y])


def acyclified(graph: Circuit[B], before: Matrix[B]) -> Circuit[B]:
    """Definition 18, with each SCC oriented by a total order. Every acyclification arises so."""
    logic = graph.algebra

    def edge(x: int, y: int) -> B:
        together = graph.same_scc[x][y]
        into_scc = logic.any(*map(logic.all, graph.edge[x], graph.same_scc[y]))
        return logic.any(logic.all(together, before[x][y]), logic.all(logic.negate(together), into_scc))

    return Circuit(logic, graph.n, edge)


def descendants_by_dependence(graph: Circuit[B], rule: Rule, scope: Scope[B]) -> Implications[B]:
    logic = graph.algebra
    for do in scope.subsets():
        cut = graph.intervene(do)
        dependent = _dependence(cut, rule)
        for x, y in scope.pairs():
            yield do[x], logic.iff(cut.reaches[x][y], dependent[x][y])


def children_are_found(graph: Circuit[B], rule: Rule, scope: Scope[B]) -> Implications[B]:
    observed = graph.observable_skeleton(rule)
    for system in scope.colored_systems():
        h = _union_graph(graph, rule, system, observed)
        yield from _between(graph, h.edge, h.edge, _is_proper(graph, system, observed), scope)


def same_descendants(graph: Circuit[B], rule: Rule, scope: Scope[B]) -> Implications[B]:
    logic, observed = graph.algebra, graph.observable_skeleton(rule)
    for system in scope.colored_systems():
        h, proper = _union_graph(graph, rule, system, observed), _is_proper(graph, system, observed)
        scope.lemmas(lemmas.same_descendants(graph, h, proper))
        for x, y in scope.pairs():
            yield proper, logic.iff(h.reaches[x][y], graph.reaches[x][y])


def any_supergraph_suffices(graph: Circuit[B], rule: Rule, scope: Scope[B]) -> Implications[B]:
    """H grows with the supergraph, which lies between the skeleton and all pairs of different colors.

    So the least H has to follow each edge, and the greatest may point only to descendants.
    """
    logic = graph.algebra
    skeleton = graph.symmetric_matrix(lambda x, y: logic.any(graph.edge[x][y], graph.edge[y][x]))
    for system in scope.colored_systems():
        greatest = _union_graph(graph, rule, system, _told_apart(graph, system))
        least = Circuit(logic, graph.n, lambda x, y: logic.all(greatest.edge[x][y], skeleton[x][y]))  # noqa: B023
        yield from _between(graph, least.reaches, greatest.edge, _is_proper(graph, system, skeleton), scope)


def intersection_suffices(graph: Circuit[B], rule: Rule, scope: Scope[B]) -> Implications[B]:
    observed = graph.observable_skeleton(rule)
    for system in scope.sperner_systems():
        h = _intersection_graph(graph, rule, system, observed)
        yield from _between(graph, h.edge, h.edge, _is_proper(graph, system, observed), scope)


def parents_inside(graph: Circuit[B], rule: Rule, scope: Scope[B]) -> Implications[B]:
    return _inside(graph, rule, scope, graph.same_scc)


def parents_outside(graph: Circuit[B], rule: Rule, scope: Scope[B]) -> Implications[B]:
    return _outside(graph, rule, scope, graph.same_scc)


def lean_parents_inside(graph: Circuit[B], rule: Rule, scope: Scope[B]) -> Implications[B]:
    return _inside(graph, rule, scope, _inner_parents(graph))


def lean_parents_outside(graph: Circuit[B], rule: Rule, scope: Scope[B]) -> Implications[B]:
    return _outside(graph, rule, scope, _inner_parents(graph))


def open_walks(graph: Circuit[B], rule: Rule, scope: Scope[B]) -> Implications[B]:
    logic = graph.algebra
    for given in scope.subsets():
        by_walks = graph.separations(given, rule)
        for x, y in scope.pairs():
            if x < y and (premise := outside(graph, given, x, y)) is not logic.false:
                yield premise, logic.iff(by_walks[x][y], graph.separated_by_paths(x, y, given, rule))


def _dependence(graph: Circuit[B], rule: Rule) -> Matrix[B]:
    separated = graph.separations([graph.algebra.false] * graph.n, rule)
    return graph.symmetric_matrix(lambda x, y: graph.algebra.negate(separated[x][y]))


def _told_apart(graph: Circuit[B], system: list[list[B]]) -> Matrix[B]:
    """Whether some experiment holds x and not y."""
    logic = graph.algebra
    return graph.matrix(lambda x, y: logic.any(*(logic.all(do[x], logic.negate(do[y])) for do in system)))


def _is_proper(graph: Circuit[B], system: list[list[B]], neighbors: Matrix[B]) -> B:
    """Whether the system tells all neighbors apart."""
    logic, apart = graph.algebra, _told_apart(graph, system)
    return logic.all(
        *(logic.implies(neighbors[x][y], apart[x][y]) for x, y in permutations(graph.vertices, 2))
    )


def _union_graph(graph: Circuit[B], rule: Rule, system: list[list[B]], neighbors: Matrix[B]) -> Circuit[B]:
    """Algorithm 1's H."""
    logic = graph.algebra
    seen = [(do, _dependence(graph.intervene(do), rule)) for do in system]

    def edge(x: int, y: int) -> B:
        return logic.all(neighbors[x][y], logic.any(*(logic.all(do[x], found[x][y]) for do, found in seen)))

    return Circuit(logic, graph.n, edge)


def _intersection_graph(
    graph: Circuit[B], rule: Rule, system: list[list[B]], neighbors: Matrix[B]
) -> Circuit[B]:
    """The lean design's H, before pruning."""
    logic = graph.algebra
    seen = [(do, _dependence(graph.intervene(do), rule)) for do in system]

    def edge(x: int, y: int) -> B:
        always = (logic.any(logic.negate(do[x]), do[y], found[x][y]) for do, found in seen)
        return logic.all(neighbors[x][y], *always)

    return Circuit(logic, graph.n, edge)


def _between(
    graph: Circuit[B], small: Matrix[B], large: Matrix[B], premise: B, scope: Scope[B]
) -> Implications[B]:
    """The small relation has every edge, and the large one points only to descendants."""
    logic = graph.algebra
    for x, y in scope.pairs():
        found = logic.implies(graph.edge[x][y], small[x][y])
        yield premise, logic.all(found, logic.implies(large[x][y], graph.reaches[x][y]))


def _inner_parents(graph: Circuit[B]) -> Matrix[B]:
    return graph.matrix(lambda x, v: graph.algebra.all(graph.same_scc[x][v], graph.edge[v][x]))


def _serves(graph: Circuit[B], do: Sequence[B], x: int, needs: Matrix[B]) -> B:
    """Whether the experiment leaves out x and holds every other vertex that x needs."""
    logic = graph.algebra
    return logic.all(
        logic.negate(do[x]), *(logic.implies(needs[x][v], do[v]) for v in graph.vertices if v != x)
    )


def _inside(graph: Circuit[B], rule: Rule, scope: Scope[B], needs: Matrix[B]) -> Implications[B]:
    logic = graph.algebra
    for do in scope.subsets():
        dependent = _dependence(graph.intervene(do), rule)
        for x, y in scope.pairs():
            premise = logic.all(do[y], graph.same_scc[x][y], _serves(graph, do, x, needs))
            yield premise, logic.iff(graph.edge[y][x], dependent[x][y])


def _outside(graph: Circuit[B], rule: Rule, scope: Scope[B], needs: Matrix[B]) -> Implications[B]:
    logic = graph.algebra
    above = graph.matrix(lambda x, v: logic.all(graph.reaches[v][x], logic.negate(graph.same_scc[x][v])))
    for do in scope.subsets():
        cut = graph.intervene(do)
        for x, y in scope.pairs():
            premise = logic.all(above[x][y], _serves(graph, do, x, needs))
            if premise is not logic.false:
                given = [logic.false if v == y else above[x][v] for v in graph.vertices]
                yield premise, logic.iff(graph.edge[y][x], logic.negate(cut.separations(given, rule)[x][y]))


# These range over colorings numbered in one way, so one graph does not speak for its isomorphism class.
NEEDS_LABELS = (children_are_found, same_descendants, any_supergraph_suffices, intersection_suffices)
