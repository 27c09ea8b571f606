"""The spec's side of each function in Compared.v, and the arguments on which the two are compared.

Every labeled graph of up to 4 vertices is tried, and seeded samples of 5 and 6.
"""

from functools import cache
from itertools import islice, pairwise, permutations, product
from random import Random

from cycexp_ref.designs.lean import candidate_graph, inner_candidates
from cycexp_ref.fast.inclusion import Listed, lost_separation
from cycexp_ref.mixed import separation as mixed_paths
from cycexp_ref.mixed.graph import DMG
from cycexp_ref.mixed.transforms import project
from cycexp_ref.spec import algorithms, lower_bound, systems
from cycexp_ref.spec import bounds as formulas
from cycexp_ref.spec import coloring as colorings
from cycexp_ref.spec import skeleton as undirected
from cycexp_ref.spec.acyclification import acyclifications, is_acyclification
from cycexp_ref.spec.arguments import RULES
from cycexp_ref.spec.equivalence import are_equivalent, is_identified
from cycexp_ref.spec.graph import DG, all_graphs
from cycexp_ref.spec.laboratory import GraphLaboratory, Recorder
from cycexp_ref.spec.separation import independence_model, is_separated, paths
from cycexp_ref.spec.vertices import subsets
from tests.formal.extraction import plain

COMPARISONS = {}
DIRECTIONS = [False, True, None]


@cache
def graphs(n):
    if n <= 4:
        return list(all_graphs(range(n)))
    random = Random(n)
    densities = [0.15, 0.25, 0.4] * (20 if n == 5 else 6)
    return [DG([e for e in permutations(range(n), 2) if random.random() < p], range(n)) for p in densities]


def compared(arguments, tidy=lambda answer: answer, largest=6):
    """`arguments(n, random)` lists the questions. `tidy` sorts what Coq's answer has in another order."""

    def register(function):
        COMPARISONS[function.__name__] = function, arguments, tidy, largest
        return function

    return register


def disagreement(program, name):
    """The first question that Coq and the spec answer differently, with both answers."""
    function, arguments, tidy, largest = COMPARISONS[name]
    asked = 0
    for n in range(1, largest + 1):
        questions = iter(arguments(n, Random(n)))
        while some := list(islice(questions, 500)):
            asked += len(some)
            for question, answer in zip(some, program.ask(name, n, some), strict=True):
                if tidy(answer) != (expected := plain(function(n, *question))):
                    return question, tidy(answer), expected
    assert asked
    return None


def each_graph(n, random):
    return product(graphs(n))


def each_graph_and_rule(n, random):
    return product(graphs(n), RULES)


def some_set(n, random):
    return frozenset(v for v in range(n) if random.random() < 0.5)


def some_system(n, random):
    return [some_set(n, random) for _ in range(random.randrange(2 * n + 1))]


def some_coloring(n, random):
    return {v: random.choice([0, 1, 2, 5, 7, 9]) for v in range(n)}


def toggled(graph, edge):
    return DG(graph.edges ^ {edge}, graph.vertices)


def pairs_where(n, holds):
    return {pair for pair in permutations(range(n), 2) if holds(*pair)}


def joined(skeleton):
    return {(x, y) for x in skeleton for y in skeleton[x]}


def sort_each(lists):
    return [*map(sorted, lists)]


@compared(each_graph)
def structure(n, g):
    sets = [
        [
            g.parents(x),
            g.children(x),
            g.descendants(x),
            g.scc(x),
            g.ancestors(x) - g.scc(x),
            inner_candidates(g, x),
        ]
        for x in range(n)
    ]
    return g.sccs, (g.largest_scc, (g.is_acyclic, sets))


@compared(lambda n, random: ((g, some_set(n, random)) for g in graphs(n)))
def intervention(n, g, targets):
    return g.ancestors(*targets), g.intervene(*targets)


@compared(each_graph, sort_each)
def all_paths(n, g):
    return [
        sorted(tuple(zip(path.forward, path.vertices[1:], strict=True)) for path in paths(g, x, y))
        for x, y in permutations(range(n), 2)
    ]


@compared(each_graph_and_rule, sorted)
def separation(n, g, rule):
    return sorted(plain([((x, y), given) for x, y, given in independence_model(g, rule=rule)]))


def three_sets(n, random):
    for g, rule in each_graph_and_rule(n, random):
        places = [
            (v, random.randrange(4)) for v in [*range(n), *random.sample(range(n), random.randrange(2))]
        ]
        yield g, *({v for v, place in places if place == k} for k in range(3)), rule


@compared(three_sets)
def separation_of_sets(n, g, xs, ys, given, rule):
    return not (xs & ys or xs & given or ys & given) and is_separated(g, xs, ys, given, rule=rule)


@compared(each_graph)
def skeletons(n, g):
    return [
        joined(undirected.skeleton(g)),
        pairs_where(n, lambda x, y: undirected.is_virtual_edge(g, x, y)),
        pairs_where(n, lambda x, y: undirected.meets_scc(g, x, y)),
        *(joined(observable(g, rule)) for rule in RULES),
    ]


observable = cache(undirected.observable_skeleton)


def candidates_and_graphs(n, random):
    if n <= 3:
        yield from product(graphs(n), graphs(n))
        return
    for g in graphs(n):
        dag = random.choice(list(islice(acyclifications(g), 24)))
        yield dag, g
        yield toggled(dag, tuple(random.sample(range(n), 2))), g


@compared(candidates_and_graphs)
def acyclification(n, candidate, g):
    return is_acyclification(candidate, g)


def close_pairs(n, random):
    for g in graphs(n) if 1 < n < 6 else ():
        other = toggled(g, tuple(random.sample(range(n), 2)))
        yield g, other, some_system(n, random)[:2], random.choice(RULES)


@compared(close_pairs)
def equivalence(n, g, other, system, rule):
    return are_equivalent(g, other, rule=rule, experiments=[*map(set, system)])


@compared(lambda n, random: ((g, some_system(n, random), r) for g in graphs(n) if n <= 3 for r in RULES))
def identification(n, g, system, rule):
    return is_identified(g, [*map(set, system)], rule=rule)


def cores(n, random):
    for core in subsets(range(n)):
        for x, y in permutations(sorted(core), 2):
            yield core, x, y, some_system(n, random)


@compared(cores)
def lower_bound_graphs(n, core, x, y, system):
    graph = lower_bound.complete_on(core, range(n))
    hardest, _ = lower_bound.indistinguishable_pair(range(n), len(core), [])
    return lower_bound.singles_out(system, core, y), [graph, graph.edges - {(x, y)}, hardest]


def colored_skeletons(n, random):
    for skeleton in {frozenset(joined(s)): s for s in map(undirected.skeleton, graphs(n))}.values():
        for colors in colorings.optimal_coloring(skeleton), *(some_coloring(n, random) for _ in range(4)):
            yield DG(joined(skeleton), range(n)), colors


@compared(colored_skeletons)
def coloring(n, symmetric, colors):
    skeleton = undirected.skeleton(symmetric)
    proper, used = colorings.is_proper(colors, skeleton), colorings.color_count(colors)
    fewest = colorings.color_count(colorings.optimal_coloring(skeleton))
    return [proper, used, fewest, proper and used == fewest]


def rings(n, random):
    order, cuts = random.sample(range(n), n), sorted(random.sample(range(1, n), n // 3))
    cycles = [order[start:stop] for start, stop in pairwise([0, *cuts, n]) if stop - start > 1]
    return DG([edge for cycle in cycles for edge in pairwise([*cycle, cycle[0]])], range(n))


def size_limits(g):
    return range(max(g.largest_scc - 1, 1), len(g.order))


def designs(n, random):
    """First fit shows its order only among several cycles, so the larger sizes are unions of rings."""
    for g in graphs(n) if n <= 6 else [rings(n, random) for _ in range(8)]:
        for max_size in size_limits(g):
            yield g, some_coloring(n, random), max_size


@compared(designs, lambda answer: [*map(sort_each, answer)], largest=12)
def constructions(n, g, colors, max_size):
    return [
        systems.colored_system(colors),
        systems.lifted_system(g.sccs),
        systems.separating_system(range(n), max_size),
        systems.bounded_lifted_system(g.sccs, max_size),
    ]


def near_designs(n, random):
    for design in designs(n, random):
        system = [*random.choice(constructions(n, *design)), some_set(n, random)]
        yield random.sample(system, len(system) - random.randrange(2)), *design


@compared(near_designs)
def kinds_of_system(n, system, g, colors, max_size):
    return [
        systems.is_colored_system(system, colors),
        systems.is_lifted_system(system, g.sccs),
        systems.is_separating_system(system, range(n), max_size),
        systems.is_bounded_lifted_system(system, g.sccs, max_size),
    ]


def numbers(n, random):
    for total in [*range(2, 28), 125, 126] if n == 1 else ():
        for zeta, max_size in product(range(1, min(total, 27) + 1), range(1, total)):
            if zeta - 1 <= max_size:
                yield total, zeta, max_size


@compared(numbers)
def bounds(_, n, zeta, max_size):
    return [
        formulas.upper_bound(n, zeta),
        formulas.separating_bound(n, max_size),
        formulas.printed_lifted_bound(n, zeta, max_size),
        formulas.lifted_bound(n, zeta, max_size),
        formulas.printed_bounded_upper_bound(n, zeta, max_size),
        formulas.bounded_upper_bound(n, zeta, max_size),
    ]


class Remembering(GraphLaboratory):
    def observable_skeleton(self):
        return observable(self._graph, self._rule)


def shown(learner, g, rule, *limit):
    lab = Recorder(Remembering(g, rule))
    run = learner(lab, *limit)
    return run.h, (run.learned, lab.experiments)


def sort_experiments(answer):
    """First fit can list one set in two orders, which Coq's `counted` takes for two experiments."""
    h, (learned, experiments) = answer
    return [h, [learned, [*map(list, dict.fromkeys(map(tuple, sort_each(experiments))))]]]


@compared(
    lambda n, random: ((g, r, colorings.color(observable(g, r))) for g, r in each_graph_and_rule(n, random)),
    sort_experiments,
)
def learning(n, g, rule, colors):
    return shown(algorithms.learn, g, rule)


@compared(
    lambda n, random: ((g, r, m) for g, r in each_graph_and_rule(n, random) for m in size_limits(g)),
    sort_experiments,
)
def bounded_learning(n, g, rule, max_size):
    return shown(algorithms.learn_bounded, g, rule, max_size)


class ArbitraryLaboratory:
    """`to_laboratory` of Bridge.v."""

    def __init__(self, n, seed):
        self.vertices, self.seed = tuple(range(n)), seed

    def perform(self, experiments):
        pass

    def independent(self, x, y, given, do):
        total = (x + 1) * (x + y + 2) + 2 * sum(v + 1 for v in given) + 3 * sum(v + 1 for v in do)
        return (self.seed + total) % 5 < 2


def arbitrary_steps(n, random):
    for g in graphs(n):
        assumed = joined(undirected.skeleton(random.choice(graphs(n))))
        yield random.randrange(5), DG(assumed, range(n)), g, some_system(n, random)


@compared(arbitrary_steps)
def steps_on_any_answers(n, seed, symmetric, h, system):
    lab, skeleton = ArbitraryLaboratory(n, seed), undirected.skeleton(symmetric)
    return [
        algorithms.algorithm_1(lab, skeleton, system),
        candidate_graph(lab, skeleton, system),
        algorithms.algorithm_2(lab, h, [*system, *systems.lifted_system(h.sccs)]),
    ]


def mixed_steps(n, random):
    for g in graphs(n) if n > 1 else ():
        bidirected = joined(undirected.skeleton(random.choice(graphs(n))))
        x, *rest = [*random.sample(range(n), random.randint(2, n)), *[0] * (random.random() < 0.1)]
        mixed = DMG(g.edges, bidirected, range(n))
        offered = [mixed_paths.directions(mixed, *step) for step in pairwise([x, *rest])]
        taken = [random.choice(some if some and random.random() < 0.9 else DIRECTIONS) for some in offered]
        y = rest[-1] if rest[-1] != x else rest[0]
        yield (
            g,
            bidirected,
            some_set(n, random),
            random.choice(RULES),
            x,
            y,
            [*map(DIRECTIONS.index, taken)],
            rest,
        )


@compared(mixed_steps, largest=4)
def mixed_path(n, g, bidirected, given, rule, x, y, directions, rest):
    mixed = DMG(g.edges, bidirected, range(n))
    path = mixed_paths.MixedPath((x, *rest), tuple(DIRECTIONS[k] for k in directions))
    return path in mixed_paths.paths(mixed, x, y), mixed_paths.is_blocked(mixed, path, given, rule)


def hidden_sources(n, random):
    for g in graphs(n):
        yield g, {v for v in some_set(n, random) if not g.parents(v)}


@compared(hidden_sources)
def hidden_parents(n, g, hidden):
    projected = project(DMG(g.edges, (), range(n)), hidden)
    return projected.edges, projected.bidirected | {(y, x) for x, y in projected.bidirected}


def ranked_pairs(n, random):
    for g, other, *_ in close_pairs(n, random):
        order = sorted(g.sccs, key=lambda scc: (len(g.ancestors(*scc)), random.random()))
        yield g, other, {v: order.index(g.scc(v)) for v in range(n)}


@compared(ranked_pairs)
def local_property(n, g, other, rank):
    listed = [Listed([sorted(each.parents(v)) for v in range(n)]) for each in (g, other)]
    return True, lost_separation(*listed, "sigma") is None
