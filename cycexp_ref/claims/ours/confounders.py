"""Ours: hidden confounders."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, permutations
from random import Random

from cycexp_ref import fast
from cycexp_ref.bulk.mixed_census import mixed_shapes
from cycexp_ref.claims.cases import Case, case
from cycexp_ref.claims.domains import BY_SYMMETRY, Domain, Sweep
from cycexp_ref.claims.linear import determinant, generic
from cycexp_ref.claims.model import OURS, Cause, Without, claim
from cycexp_ref.fast.adjustment import adjustment_set, is_adjustment_set
from cycexp_ref.fast.separators import minimal_separator
from cycexp_ref.mixed import separators as literal
from cycexp_ref.mixed.graph import DMG, as_mixed
from cycexp_ref.mixed.separation import separates
from cycexp_ref.mixed.transforms import acyclification, project, with_hidden_parents
from cycexp_ref.spec import separation as spec
from cycexp_ref.spec.arguments import RULES, Rule
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import Separation
from cycexp_ref.spec.vertices import Edge, Vertex, VertexSet, in_order, subsets


@cache
def _draw(n: int, count: int) -> list[DMG]:
    """Graphs that are sparse enough to have separations. Every other one is acyclic.

    Paths are enumerated for each, which is dear, so it draws an eighth of what is asked.
    """
    random, drawn = Random(n), []
    for number in range(max(count // 8, 2)):
        order = random.sample(range(n), n)
        possible = list(permutations(order, 2) if number % 2 else combinations(order, 2))
        bidirected = random.sample(list(combinations(order, 2)), random.randint(1, 2))
        drawn.append(DMG(random.sample(possible, random.randint(n - 2, n + 1)), bidirected, order))
    return drawn


_SHAPES = Sweep("mixed graphs up to isomorphism", range(2, 4), mixed_shapes)
MIXED = Domain((_SHAPES,), deep=(_SHAPES.on(4),), draw=_draw, largest=5)


def _queries(graph: DMG) -> Iterator[Separation]:
    for x, y in combinations(graph.order, 2):
        for given in subsets(graph.vertices - {x, y}):
            yield x, y, given


def _model(graph: DMG, rule: Rule) -> set[Separation]:
    return {query for query in _queries(graph) if separates(graph, *query, rule)}


@claim("hidden-common-parent", where=OURS, theorems=["hidden_common_parent"], over=MIXED)
def hidden_common_parent(graph: DMG, rule: Rule) -> Iterator[Case]:
    """A new common parent in place of each bidirected edge changes no separation of the old vertices."""
    larger = with_hidden_parents(graph)
    for x, y, given in _queries(graph):
        agree = separates(graph, x, y, given, rule) == spec.separates(larger, x, y, given, rule)
        yield case(agree, x=x, y=y, given=given)


@claim("mixed-acyclification", where=OURS, over=MIXED)
def mixed_acyclification(graph: DMG) -> bool:
    """The σ-separations of a mixed graph are the d-separations of its acyclification, which has no cycle."""
    acyclic = acyclification(graph)
    return acyclic.directed.is_acyclic and _model(graph, "sigma") == _model(acyclic, "d")


@claim("latent-projection", where=OURS, over=MIXED)
def latent_projection(graph: DMG) -> Iterator[Case]:
    """Latent projection keeps the separations among the kept vertices under both rules, can be done in steps,
    and commutes with an intervention on a kept vertex.
    """
    models = {rule: _model(graph, rule) for rule in RULES}
    for hidden in subsets(graph.vertices):
        if 0 < len(hidden) < len(graph.vertices) - 1:
            smaller = project(graph, hidden)
            for rule, model in models.items():
                kept = {(x, y, given) for x, y, given in model if hidden.isdisjoint({x, y, *given})}
                yield case(_model(smaller, rule) == kept, hidden=hidden, rule=rule)
            for x in smaller.order:
                in_steps = project(smaller, x) == project(graph, hidden | {x})
                commutes = smaller.intervene(x) == project(graph.intervene(x), hidden)
                yield case(in_steps and commutes, hidden=hidden, x=x)


def _separators(graph: DMG, rule: Rule) -> Iterator[tuple[Vertex, Vertex, list[VertexSet]]]:
    for x, y in combinations(graph.order, 2):
        yield x, y, [z for z in subsets(graph.vertices - {x, y}) if separates(graph, x, y, z, rule)]


@claim("ancestors-separate", where=OURS, over=MIXED)
def ancestors_separate(graph: DMG, rule: Rule) -> Iterator[Case]:
    """Some set of allowed vertices separates x and y exactly if their allowed ancestors do."""
    for x, y, every in _separators(graph, rule):
        for allowed in subsets(graph.vertices - {x, y}):
            exists = any(given <= allowed for given in every)
            yield case(
                exists == (graph.directed.ancestors(x, y) & allowed in every), x=x, y=y, allowed=allowed
            )


@claim(
    "minimal-by-single-drops",
    where=OURS,
    over=Domain((BY_SYMMETRY,)),
    reading="It is the usual test on DAGs.",
    repaired_by="minimal-among-ancestors",
    cause=Cause(
        "a trap for implementers",
        "Under d with cycles, a separator may shrink by two vertices and not by one.",
    ),
    fails_for={"rule": "d", "subset": frozenset()},
)
def minimal_by_single_drops(graph: DG, rule: Rule) -> Iterator[Case]:
    """A separator is minimal if no single vertex can be dropped from it."""
    for x, y, every in _separators(as_mixed(graph), rule):
        for given in every:
            if not any(given - {z} in every for z in given):
                subset = next(other for other in every if other <= given)
                yield case(subset == given, x=x, y=y, given=given, subset=subset)


@claim("minimal-among-ancestors", where=OURS, over=MIXED, depends_on=["ancestors-separate"])
def minimal_among_ancestors(graph: DMG, rule: Rule) -> Iterator[Case]:
    """From a separator of ancestors of x and y, one pass that drops what can go leaves a minimal one."""
    for x, y, every in _separators(graph, rule):
        for given in filter(graph.directed.ancestors(x, y).issuperset, every):
            left = given
            for z in in_order(given):
                left = left - {z} if left - {z} in every else left
            yield case(not any(other < left for other in every), x=x, y=y, given=given)


def _regressions(graph: DMG) -> Iterator[tuple[Vertex, Vertex, VertexSet, bool]]:
    """For each x, y and set: whether regressing y on x and the set gives x its effect under do(x)."""
    scm, random, order = generic(graph.directed), Random(1), graph.order
    # A bidirected edge correlates two noises, weakly enough to leave their covariance positive definite.
    noise = {(v, v): scm.variances[v] for v in order}
    for a, b in in_order(graph.bidirected):
        noise[a, b] = noise[b, a] = random.randrange(1, 2**40)
    weight = {x: dict(zip(order, scm.solution[x], strict=True)) for x in order}
    covariance = {
        (x, y): sum(weight[x][a] * value * weight[y][b] for (a, b), value in noise.items())
        for x in order
        for y in order
    }
    for x, y in permutations(order, 2):
        for given in subsets(graph.vertices - {x, y}):
            # By Cramer's rule the coefficient is top / bottom. The effect is weight[y][x] / weight[x][x].
            top, bottom = (
                determinant([[covariance[a, b] for b in [*given, last]] for a in [*given, x]])
                for last in (y, x)
            )
            yield x, y, given, top * weight[x][x] == bottom * weight[y][x]


def _criterion_is_exact(graph: DMG) -> Iterator[Case]:
    for x, y, given, is_unbiased in _regressions(graph):
        yield case(literal.is_adjustment_set(graph, x, y, given) == is_unbiased, x=x, y=y, given=given)


@claim(
    "adjustment-criterion",
    where=OURS,
    over=MIXED,
    reading="The model has seeded 60-bit weights, and the arithmetic is exact.",
    without=Without("the graph is acyclic", _criterion_is_exact, DMG([(0, 1), (1, 0), (0, 2)])),
)
def adjustment_criterion(graph: DMG) -> Iterator[Case]:
    """In an acyclic graph, a set meets the adjustment criterion exactly if regression on it gives the effect
    of x on y in a generic linear model.
    """
    if graph.directed.is_acyclic:
        yield from _criterion_is_exact(graph)


@claim("back-door-is-sound", where=OURS, over=MIXED, reading="The converse is false.")
def back_door_is_sound(graph: DMG) -> Iterator[Case]:
    """With or without cycles, if a set meets the back-door criterion under σ, then regression on it gives the
    effect of x on y in a generic linear model.
    """
    for x, y, given, is_unbiased in _regressions(graph):
        if literal.meets_back_door_criterion(graph, x, y, given):
            yield case(is_unbiased, x=x, y=y, given=given)


@claim("edges-despite-confounders", where=OURS, over=MIXED)
def edges_despite_confounders(graph: DMG, rule: Rule) -> Iterator[Case]:
    """Experiments show every directed edge, and every bidirected edge with no directed one beside it.

    x → y is there if the two are dependent when all but y are targets. x ↔ y is there if they are dependent
    given the others, when those are the targets.
    """
    for x, y in permutations(graph.order, 2):
        held = graph.intervene(*graph.vertices - {y})
        yield case(((x, y) in graph.edges) != separates(held, x, y, set(), rule), x=x, y=y)
        if y not in graph.directed.neighbors(x):
            others = graph.vertices - {x, y}
            yield case(
                (y in graph.spouses(x)) != separates(graph.intervene(*others), x, y, others, rule), x=x, y=y
            )


def _shows(graph: DMG, pair: Edge, rule: Rule) -> bool:
    """Whether some experiment tells the graph from the one without this bidirected edge."""
    other = DMG(graph.edges, graph.bidirected - {pair}, graph.vertices)
    # An experiment that targets an end cuts the edge.
    experiments = subsets(graph.vertices.difference(pair))
    return any(_model(graph.intervene(*do), rule) != _model(other.intervene(*do), rule) for do in experiments)


@claim("confounded-two-cycle", where=OURS, over=MIXED)
def confounded_two_cycle(graph: DMG) -> Iterator[Case]:
    """Under σ, no experiment shows a bidirected edge between the two vertices of a 2-cycle."""
    for x, y in in_order(graph.bidirected):
        if {(x, y), (y, x)} <= graph.edges:
            yield case(not _shows(graph, (x, y), "sigma"), x=x, y=y)


_BOWS = [DMG([("A", "B"), *more], [("A", "B")], "C") for more in ([], [("C", "A")])]


@claim(
    "confounded-edge",
    where=OURS,
    over=Domain((Sweep("two examples", range(3, 4), lambda _: _BOWS),), is_example=True),
)
def confounded_edge(graph: DMG, rule: Rule) -> bool:
    """A ↔ B beside A → B shows only sometimes: it does with an instrument C → A, and not with C apart."""
    return _shows(graph, ("A", "B"), rule) == (("C", "A") in graph.edges)


@claim(
    "mixed-fast-forms", where=OURS, over=MIXED, depends_on=["hidden-common-parent", "minimal-among-ancestors"]
)
def mixed_fast_forms(graph: DMG) -> Iterator[Case]:
    """On mixed graphs, the linear-time separations, minimal separators and adjustment sets are those of the
    definitions.
    """
    for x, y in permutations(graph.order, 2):
        sets = list(subsets(graph.vertices - {x, y}))
        for rule in RULES:
            agree = all(
                fast.is_separated(graph, x, y, z, rule=rule) == separates(graph, x, y, z, rule) for z in sets
            )
            found, every = (
                minimal_separator(graph, x, y, rule=rule),
                literal.minimal_separators(graph, x, y, rule=rule),
            )
            yield case(agree and (not every if found is None else found in every), x=x, y=y, rule=rule)
        valid = [z for z in sets if literal.is_adjustment_set(graph, x, y, z)]
        agree = valid == [z for z in sets if is_adjustment_set(graph, x, y, z, rule="d")]
        found = adjustment_set(graph, x, y, rule="d")
        is_minimal = not valid if found is None else [z for z in valid if z <= found] == [found]
        yield case(agree and is_minimal, x=x, y=y)
