"""Right implementations of every task, written without the spec, and plausible wrong ones.

Each wrong one is a right one with a single slip.
"""

import math
from functools import partial
from itertools import combinations, permutations, product

import networkx as nx


def scc_of(graph):
    return {v: scc for scc in nx.strongly_connected_components(graph) for v in scc}


def above(graph, vertices, depth=math.inf):
    found, level = set(vertices), set(vertices)
    while level and depth > 0:
        level = {p for v in level for p in graph.predecessors(v)} - found
        found, depth = found | level, depth - 1
    return found


def separated(graph, x, y, given, rule="d", depth=math.inf, key=lambda state: state, scc=None):
    scc = scc or (scc_of(graph) if rule == "sigma" and given else None)
    opening = above(graph, given, depth)
    waiting, seen = [(x, False)], {key((x, False))}
    for v, by_head in waiting:
        if v == y:
            return False
        steps = [(c, True) for c in graph.successors(v) if v not in given or (scc and c in scc[v])]
        if not by_head or v in opening:
            steps += [(p, False) for p in graph.predecessors(v) if p not in given or (scc and v in scc[p])]
        for step in steps:
            if key(step) not in seen:
                seen.add(key(step))
                waiting.append(step)
    return True


def by_vertex_paths(graph, x, y, given, depth=math.inf, cutoff=None):
    """Right on DAGs. On cyclic graphs a list of vertices does not say which edges a path takes."""
    opening = above(graph, given, depth)
    return not any(
        all(
            b in opening if graph.has_edge(a, b) and graph.has_edge(c, b) else b not in given
            for a, b, c in zip(path, path[1:], path[2:], strict=False)
        )
        for path in nx.all_simple_paths(nx.Graph(graph), x, y, cutoff)
    )


def moralizes_everything(graph, x, y, given):
    return not nx.has_path(nx.restricted_view(nx.moral_graph(graph), given, []), x, y)


def sigma_with_short_cycles(graph, x, y, given):
    reach = {v: nx.single_source_shortest_path_length(graph, v, 8) for v in graph}
    return separated(graph, x, y, given, scc={v: {u for u in reach[v] if v in reach[u]} for v in graph})


def given_as_sixteen_bits(graph, x, y, given):
    return separated(graph, x, y, {z for z in given if z < 16})


def only_the_first_three_parents(graph, x, y, given):
    kept = nx.empty_graph(len(graph), create_using=nx.DiGraph)
    kept.add_edges_from((p, v) for v in graph for p in list(graph.predecessors(v))[:3])
    return separated(kept, x, y, given)


def room_for_twelve_conditions(graph, x, y, given):
    return separated(graph, x, y, set(sorted(given)[:12]))


def sees_only_the_two_largest_sccs(graph, x, y, given):
    largest = sorted(nx.strongly_connected_components(graph), key=len)[-2:]
    return separated(graph, x, y, given, scc={v: {v} for v in graph} | {v: s for s in largest for v in s})


def acyclification(graph, spread=True, inside=True):
    scc = scc_of(graph)
    edges = {(a, c) for a, b in graph.edges if b not in scc[a] for c in (scc[b] if spread else [b])}
    return edges | {
        (a, b) for a in graph for b in scc[a] if a > b and (inside or nx.Graph(graph).has_edge(a, b))
    }


def acyclification_spreads_tails(graph):
    scc = scc_of(graph)
    return acyclification(graph) | {
        edge for a, b in graph.edges if b not in scc[a] for edge in product(scc[a], scc[b])
    }


def skeleton(graph, rule="d", ancestors=True):
    if rule == "sigma":
        return acyclification(graph)
    made = nx.Graph(graph)
    for x, y in combinations(graph, 2):
        common = set(graph[x]) & set(graph[y])
        if common & above(graph, [x, y], math.inf if ancestors else 1):
            made.add_edge(x, y)
    return made


def model(graph, rule, most=math.inf):
    return [
        separated(graph, x, y, set(given), rule)
        for x, y in combinations(graph, 2)
        for size in range(min(most, len(graph)) + 1)
        for given in combinations(sorted(set(graph) - {x, y}), size)
    ]


def equivalent(graph, other, rule="d", most=math.inf):
    return model(graph, rule, most) == model(other, rule, most)


def verma_pearl(graph, other):
    def pattern(g):
        pairs = set(map(frozenset, g.edges))
        colliders = {(frozenset(two), v) for v in g for two in combinations(g.predecessors(v), 2)}
        return pairs, {(two, v) for two, v in colliders if two not in pairs}

    return pattern(graph) == pattern(other)


def sigma_equivalent(graph, other):
    return verma_pearl(nx.DiGraph(list(acyclification(graph))), nx.DiGraph(list(acyclification(other))))


def equivalent_under(graph, other, experiments, end=1, also=()):
    def cut(g, do):
        return nx.DiGraph(nx.restricted_view(g, [], [edge for edge in g.edges if edge[end] in do]))

    return all(sigma_equivalent(cut(graph, do), cut(other, do)) for do in [*experiments, *also])


def colored(coloring, bits=lambda colors: (colors - 1).bit_length(), values=(0, 1)):
    number = {color: i for i, color in enumerate(sorted(set(coloring.values())))}
    return [
        {v for v in coloring if number[coloring[v]] >> i & 1 == value}
        for i in range(bits(len(number)))
        for value in values
    ]


def separating(n, max_size, shift=1):
    a = -(-n // max_size)
    return [
        {v for v in range(n) if (v // a**i + (shift * v if i else 0)) % a == letter}
        for i in range(next(k for k in range(n) if a**k >= n))
        for letter in range(a)
    ]


def blocks(sccs, extreme=max):
    return [
        [scc - {sorted(scc)[-1 - i]} for scc in sccs if i < len(scc)] for i in range(extreme(map(len, sccs)))
    ]


def lifted(sccs, extreme=max):
    return [set().union(*row) for row in blocks(sccs, extreme)]


def bounded_lifted(sccs, max_size, slack=0):
    system = []
    for row in blocks(sccs):
        bins = [set()]
        for block in row:
            if room := [b for b in bins if len(b | block) <= max_size + slack]:
                room[0] |= block
            else:
                bins.append(set(block))
        system += bins
    return system


def learner(lab, max_size=None, *, first=None, second=None, condition=True, stop_early=False):
    if max_size is None:
        near = lab.observable_skeleton()
        coloring = nx.greedy_color(nx.Graph(near), "DSATUR")
        system = first(lab) if first else colored(coloring)
    else:
        near = {x: set(lab.vertices) - {x} for x in lab.vertices}
        system = separating(len(lab.vertices), max_size)
    lab.perform(system)
    h = nx.empty_graph(lab.vertices, create_using=nx.DiGraph)
    for do in system:
        h.add_edges_from((x, y) for x in do for y in near[x] if not lab.independent(x, y, set(), do))
    if stop_early and nx.is_directed_acyclic_graph(h):
        return h
    scc, sccs = scc_of(h), list(nx.strongly_connected_components(h))
    system = (second or bounded_lifted)(sccs, max_size or len(h))
    edges = []
    for x in h:
        do = next(do for do in system if scc[x] - {x} <= do and x not in do)
        outside = nx.ancestors(h, x) - scc[x]
        edges += [(y, x) for y in scc[x] - {x} if not lab.independent(x, y, set(), do)]
        edges += [
            (y, x) for y in outside if not lab.independent(x, y, outside - {y} if condition else set(), do)
        ]
    return edges


def learns_from_singletons(lab):
    everyone = set(lab.vertices)
    return [(x, y) for x, y in permutations(everyone, 2) if not lab.independent(x, y, everyone - {x, y}, {x})]


def learns_from_all_but_one(lab):
    everyone = set(lab.vertices)
    return [(x, y) for x, y in permutations(everyone, 2) if not lab.independent(x, y, set(), everyone - {y})]


def with_parents(graph, bidirected):
    larger = graph.copy()
    larger.add_edges_from((pair, child) for pair in bidirected for child in pair)
    return larger


def as_two_cycles(graph, bidirected):
    return nx.compose(graph, nx.DiGraph(nx.Graph(bidirected)))


def without_bows(graph, bidirected):
    return with_parents(graph, [(a, b) for a, b in bidirected if b not in nx.all_neighbors(graph, a)])


def ascending_pairs_only(graph, bidirected):
    return with_parents(graph, [(a, b) for a, b in bidirected if a < b])


def mixed_separated(graph, bidirected, x, y, given, rule="d", convert=with_parents):
    return separated(convert(graph, bidirected), x, y, given, rule)


def separator(graph, bidirected, x, y, rule="d", start=above, prune=True):
    given = start(graph, [x, y]) - {x, y}
    if not mixed_separated(graph, bidirected, x, y, given, rule):
        return None
    for z in sorted(given) if prune else ():
        if mixed_separated(graph, bidirected, x, y, given - {z}, rule):
            given.remove(z)
    return given


def adjusts(graph, bidirected, x, y, given, forbidden=lambda graph, x, first: first):
    first = set(graph.successors(x)) & above(graph, [y])
    cut = graph.copy()
    cut.remove_edges_from((x, child) for child in first)
    allowed = above(graph, given).isdisjoint(forbidden(graph, x, first))
    return allowed and mixed_separated(cut, bidirected, x, y, given)


# The task, the rule and the function.
RIGHT = [
    ("separation", "d", separated),
    ("separation", "sigma", partial(separated, rule="sigma")),
    ("acyclification", None, acyclification),
    ("skeleton", "d", skeleton),
    ("skeleton", "sigma", partial(skeleton, rule="sigma")),
    ("equivalence", "d", equivalent),
    ("equivalence", "sigma", sigma_equivalent),
    ("interventional-equivalence", "sigma", equivalent_under),
    ("colored-system", None, colored),
    ("separating-system", None, separating),
    ("lifted-system", None, lifted),
    ("bounded-lifted-system", None, bounded_lifted),
    ("learner", "sigma", learner),
    ("bounded-learner", "d", learner),
    ("mixed-separation", "d", mixed_separated),
    ("mixed-separation", "sigma", partial(mixed_separated, rule="sigma")),
    ("minimal-separator", "d", separator),
    ("minimal-separator", "sigma", partial(separator, rule="sigma")),
    ("adjustment", None, adjusts),
]

# By name: the task, the rule, the function, the fault, and the fewest vertices on which the slip shows.
WRONG = {
    "d for sigma": ("separation", "sigma", separated, "wrong", 4),
    "sigma for d": ("separation", "d", partial(separated, rule="sigma"), "wrong", 4),
    "vertex lists as paths": ("separation", "d", by_vertex_paths, "wrong", 3),
    "networkx on cycles": ("separation", "d", nx.is_d_separator, "crash", 2),
    "whole moral graph": ("separation", "d", moralizes_everything, "wrong", 3),
    "visited vertices": ("separation", "d", partial(separated, key=lambda state: state[0]), "wrong", 3),
    "short cycles only": ("separation", "sigma", sigma_with_short_cycles, "wrong", 10),
    "sixteen bits": ("separation", "d", given_as_sixteen_bits, "wrong", 17),
    "three parents": ("separation", "d", only_the_first_three_parents, "wrong", 5),
    "entry edge only": ("acyclification", None, partial(acyclification, spread=False), "wrong", 3),
    "incomplete SCC": ("acyclification", None, partial(acyclification, inside=False), "wrong", 3),
    "tails spread too": ("acyclification", None, acyclification_spreads_tails, "wrong", 3),
    "no virtual edges": ("skeleton", "d", lambda graph: nx.Graph(graph), "wrong", 3),
    "moral graph": ("skeleton", "d", nx.moral_graph, "wrong", 3),
    "parents for ancestors": ("skeleton", "d", partial(skeleton, ancestors=False), "wrong", 4),
    "d-skeleton for sigma": ("skeleton", "sigma", skeleton, "wrong", 4),
    "DAG criterion": ("equivalence", "sigma", verma_pearl, "wrong", 3),
    "acyclifies under d": ("equivalence", "d", sigma_equivalent, "wrong", 4),
    "one condition": ("equivalence", "d", partial(equivalent, most=1), "wrong", 4),
    "cuts children": ("interventional-equivalence", "sigma", partial(equivalent_under, end=0), "wrong", 2),
    "observes": ("interventional-equivalence", "sigma", partial(equivalent_under, also=[()]), "wrong", 2),
    "no complements": ("colored-system", None, partial(colored, values=[1]), "wrong", 2),
    "floor of log": ("colored-system", None, partial(colored, bits=lambda c: int(math.log2(c))), "wrong", 3),
    "plain digits": ("separating-system", None, partial(separating, shift=0), "wrong", 5),
    "shortest SCC": ("lifted-system", None, partial(lifted, extreme=min), "wrong", 3),
    "overfull bins": ("bounded-lifted-system", None, partial(bounded_lifted, slack=1), "wrong", 4),
    "ancestors as parents": ("learner", "d", partial(learner, condition=False), "wrong", 3),
    "singletons": ("learner", "d", learns_from_singletons, "wrong", 3),
    "n experiments": ("learner", "d", learns_from_all_but_one, "costly", 2),
    "stops early": ("bounded-learner", "d", partial(learner, stop_early=True), "wrong", 3),
    "unbounded stage 2": (
        "bounded-learner",
        "d",
        partial(learner, second=lambda s, m: lifted(s)),
        "costly",
        4,
    ),
    "spouses as 2-cycles": (
        "mixed-separation",
        "d",
        partial(mixed_separated, convert=as_two_cycles),
        "wrong",
        3,
    ),
    "no bows": ("mixed-separation", "d", partial(mixed_separated, convert=without_bows), "wrong", 3),
    "ordered pairs": (
        "mixed-separation",
        "d",
        partial(mixed_separated, convert=ascending_pairs_only),
        "wrong",
        2,
    ),
    "all ancestors": ("minimal-separator", "d", partial(separator, prune=False), "wrong", 3),
    "parents only": ("minimal-separator", "d", partial(separator, start=partial(above, depth=1)), "wrong", 4),
    "empty for none": ("minimal-separator", "d", lambda *query: separator(*query) or None, "wrong", 2),
    "nothing forbidden": ("adjustment", None, partial(adjusts, forbidden=lambda *_: []), "wrong", 3),
    "back door": ("adjustment", None, partial(adjusts, forbidden=lambda graph, x, first: [x]), "wrong", 3),
}

# These are right on every DAG with up to 4 vertices. The same columns, for a check of DAGs only.
WRONG_ON_DAGS = {
    "collider's children": ("separation", "d", partial(by_vertex_paths, depth=1), "wrong", 5),
    "six steps below": ("separation", "d", partial(by_vertex_paths, depth=6), "wrong", 10),
    "paths of six edges": ("separation", "d", partial(by_vertex_paths, cutoff=6), "wrong", 8),
}
