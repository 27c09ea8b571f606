"""The cases that meet a theorem's premises, against the cases that its Python claim yields.

The premises are cut out of the statement that is proved (Bridge.v), and its variables are read from its
text. On small graphs every value of every variable is tried, and the two sets of cases must be equal. On
larger ones, sampled cases of the claim must meet the premises.
"""

import re
from functools import cache
from itertools import combinations, islice, permutations, product
from random import Random
from typing import NamedTuple

from cycexp_ref.bulk.census import graph_of, representatives
from cycexp_ref.claims.catalog import CLAIMS
from cycexp_ref.claims.domains import Partition, Plan
from cycexp_ref.designs.lean import sperner_system
from cycexp_ref.formal import sources
from cycexp_ref.spec.arguments import RULES
from cycexp_ref.spec.coloring import color, proper_colorings
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import subsets
from tests.formal.definitions import graphs, joined, observable, some_system
from tests.formal.extraction import plain


def the_graph(g, random):
    return g, {"G": g}


def a_dag(g, random):
    """The claim's domain is the DAGs, so its predicate is not asked about another graph."""
    return g if g.is_acyclic else None, {"G": g}


def the_sccs(g, random):
    return Partition(g.vertices, g.sccs), {"G": g}


def the_sccs_past_one_vertex(g, random):
    """The claim's domain starts at two vertices."""
    return the_sccs(g, random) if len(g.order) > 1 else (None, {"G": g})


def any_lifted_system(g, random):
    """For each vertex, the rest of its SCC and some vertices outside it."""
    system = [
        g.scc(x) - {x} | {v for v in g.order if v not in g.scc(x) and random.random() < 0.5} for x in g.order
    ]
    return g, {"G": g, "system": system}


def sccs_as_colors(g, random):
    return Partition(g.vertices, g.sccs), {"color": {v: g.sccs.index(g.scc(v)) for v in g.order}}


def the_numbers(g, random):
    return Partition(g.vertices, g.sccs), {"n": len(g.order), "zeta": g.largest_scc}


def a_plan(g, random):
    most = random.randrange(len(g.order) + 1)
    system = tuple(dict.fromkeys(do for do in some_system(len(g.order), random) if 0 < len(do) <= most))
    return Plan(g.vertices, system), {"system": system, "method": system}


# How a variable of a statement is read from the details of a case.
DETAILS = {
    "x": lambda case: case["x"],
    "y": lambda case: case["y"],
    "X": lambda case: {case["x"]},
    "Y": lambda case: {case["y"]},
    "S": lambda case: case["given"],
    "I": lambda case: case["do"],
    "M": lambda case: case["max_size"],
    "c": lambda case: case["zeta"],
    "H": lambda case: case["acyclification"],
    "K": lambda case: joined(case["supergraph"]),
    "system": lambda case: set(case["system"]),
    "color": lambda case: first_use(case["coloring"]),
    "core": lambda case: {x for x, _ in case["graph"].edges},
}


def first_use(coloring):
    used = list(dict.fromkeys(plain(coloring)))
    return {v: used.index(coloring[v]) + 1 for v in coloring}


def mirrored(case):
    return [case, {**case, "x": case["y"], "y": case["x"]}]


def removed_edge(case):
    [(x, _)] = case["graph"].edges - case["twin"].edges
    return [{**case, "x": x}]


class Tie(NamedTuple):
    claim: str
    # The variables that the claim's cases name. Any other may take any value that meets the premises.
    named: str = ""
    member: object = the_graph
    # The cases that one case of the claim stands for.
    read: object = lambda case: [case]
    # Every case is compared up to this size.
    exact: int = 4
    # A reason why the theorem has cases that the claim lacks.
    more: str = ""
    # Values of other variables that the claim uses, from the graph, the rule and the case.
    uses: object = lambda g, rule, case: {}


def learners_coloring(g, rule, case):
    return {"color": color(observable(g, rule))}


def wasteful_coloring(g, rule, case):
    """A color for each vertex, which is optimal only if the skeleton is complete."""
    return {"color": {v: v + 1 for v in g.order}}


def densest_h(g, rule, case):
    return {"H": DG([(x, y) for x in g.order for y in g.descendants(x) - {x}], g.vertices)}


def parted_coloring(g, rule, case):
    """The finest coloring for which the case's system is a colored one."""
    parted = {(x, y) for do in case["system"] for x in do for y in g.vertices - do}
    alike = DG([(x, y) for x, y in permutations(g.order, 2) if not {(x, y), (y, x)} <= parted], g.vertices)
    return {"color": {v: min(alike.scc(v)) for v in g.order}}


TIES = {
    "remark_9_sigma_implies_d": Tie("sigma-implies-d", "X Y S", read=mirrored),
    "remark_9_dags": Tie("rules-agree-on-dags", "X Y S", read=mirrored),
    "proposition_17": Tie("virtual-edges", "x y", read=mirrored),
    "proposition_19_existence": Tie("acyclification"),
    "proposition_19": Tie("acyclification", "H", exact=3),
    "corollary_20": Tie("sigma-skeleton", "x y", read=mirrored),
    "lemma_21": Tie("fundamental-lemma", "core x y", a_plan, removed_edge, exact=3),
    "theorem_22": Tie("lower-bound-size", "c", a_plan),
    "corollary_23": Tie("lower-bound-size", "c", a_plan),
    "theorem_24": Tie("lower-bound-number", "c", a_plan),
    "corollary_25": Tie("lower-bound-number", "c", a_plan),
    "proposition_27": Tie("colored-system", "", sccs_as_colors),
    "lemma_29": Tie("descendants-by-dependence", "I x"),
    "lemma_30": Tie("children-are-found", "system x", exact=3, uses=parted_coloring),
    "corollary_32": Tie("same-descendants", "system", exact=3, uses=parted_coloring),
    "remark_33": Tie("any-supergraph-suffices", "K system", exact=3, uses=parted_coloring),
    "remark_34": Tie("dag-stops-early", "color", a_dag, exact=3),
    "remark_34_test": Tie("same-descendants", "system", exact=3, uses=parted_coloring),
    "remarks_33_34_combined_is_false": Tie("supergraph-stops-early", "K", a_dag, exact=3),
    "remarks_33_34_repaired": Tie("supergraph-stops-early-repaired", "K", a_dag, exact=3),
    "proposition_36": Tie("lifted-system", "", the_sccs),
    "lemma_38": Tie("parents-inside", "I x y"),
    "lemma_39": Tie("parents-outside", "I x y"),
    "algorithm_2_for_any_lifted_system": Tie("upper-bound", "", any_lifted_system, exact=3, uses=densest_h),
    "learn_for_any_proper_coloring": Tie("upper-bound", uses=wasteful_coloring),
    "corollary_40": Tie("upper-bound", uses=learners_coloring),
    "table_1_experiment_size": Tie("upper-bound", uses=learners_coloring),
    "remark_41": Tie("dag-stops-early", "", a_dag, uses=learners_coloring),
    "proposition_44": Tie("bounded-separating-system", "M", the_sccs),
    "theorem_46_as_printed_is_false": Tie("bounded-lifted-system", "M", the_sccs_past_one_vertex),
    "theorem_46_repaired": Tie("bounded-lifted-system-repaired", "M", the_sccs, more="M may be n or more"),
    "corollary_47_as_printed_is_false": Tie("size-bound-is-tight"),
    "corollary_47_repaired": Tie("size-bound-is-tight-repaired", more="there may be one vertex"),
    "bound_11_as_printed_is_false": Tie("bounded-upper-bound", "M"),
    "bound_11_repaired": Tie("bounded-upper-bound-repaired", "M"),
    "table_1_as_printed_is_false": Tie("bounds-are-consistent", "M", the_numbers),
    "table_1_repaired": Tie("bounds-are-consistent-repaired", "M", the_numbers, more="it has no premise"),
    "remark_48_for_h_is_false": Tie("bounded-dag-stops-early", "M", a_dag),
    "remark_48_repaired": Tie("bounded-dag-stops-early-repaired", "M", a_dag),
    "open_walks": Tie("open-walks", "x y S", read=mirrored),
    "ancestral_criterion": Tie("open-walks", "X Y S", read=mirrored),
    "closure_formula": Tie("open-walks", "x y S", read=mirrored),
    "lean_step_2": Tie(
        "intersection-suffices", "color x", exact=3, uses=lambda g, rule, case: own_system(case)
    ),
    "lean_step_3": Tie("lean-parents-inside", "I x y"),
    "lean_step_4": Tie("lean-parents-outside", "I x y"),
}


def own_system(case):
    return {"system": sperner_system(case["coloring"])}


@cache
def variables(theorem):
    """The statement's quantified variables, in order."""
    text = re.sub(r"\(\*.*?\*\)", "", sources.theorems()[theorem].statement, flags=re.DOTALL)
    binders = " ".join(re.findall(r"forall ([^,]*),", text))
    return [name for name in re.findall(r"\w+", re.sub(r":[^()]*", "", binders)) if name != "V"]


@cache
def values(variable, n):
    """Every value, with three limits: X and Y are single vertices; no experiment of a system is on none or
    all of them; and past 3 vertices the only system is that of the single vertices.
    """
    sets = list(subsets(range(n)))
    match variable:
        case "x" | "y":
            return range(n)
        case "X" | "Y":
            return [{v} for v in range(n)]
        case "S" | "I" | "core":
            return sets
        case "M" | "c":
            return range(n + 2)
        case "lab":
            return [0]
        case "H":
            return graphs(n)
        case "K":
            return {frozenset(g.edges | {(y, x) for x, y in g.edges}) for g in graphs(n)}
        case "color":
            return list(proper_colorings(dict.fromkeys(range(n), frozenset()), n))
        case "system" if n <= 3:
            return [set(some) for size in range(len(sets)) for some in combinations(sets[1:-1], size)]
        case "system":
            return [{frozenset([v]) for v in range(n)}]


@cache
def small_graphs(n):
    return graphs(n) if n <= 2 else [graph_of(code, range(n)) for code in representatives(n).tolist()]


def claimed(tie, member, rule):
    claim = CLAIMS[tie.claim]
    cases = claim.cases(member, rule if claim.rules != (None,) else None) if member is not None else ()
    return (read for case in cases for read in tie.read(case.details))


def instances(theorem, some_graphs):
    tie, random = TIES[theorem], Random(0)
    for g in some_graphs:
        # Past 3 vertices each graph is tried under one of the rules.
        for rule in RULES if "r" in variables(theorem) and len(g.order) <= 3 else [random.choice(RULES)]:
            member, fixed = tie.member(g, random)
            yield g, rule, member, fixed | {"r": rule}


def completions(theorem, n, fixed):
    choices = [[fixed[name]] if name in fixed else values(name, n) for name in variables(theorem)]
    return list(product(*choices))


def ask_groups(program, function, n, groups):
    """For each group of questions, those that get the answer yes."""
    answers = iter(program.ask(function, n, [question for group in groups for question in group]))
    return [[question for question in group if next(answers)] for group in groups]


def mismatch(program, theorem):
    """The first case that only one of the theorem and its claim has."""
    tie = TIES[theorem]
    return next(
        filter(None, (_on_small(program, theorem, n) for n in range(1, tie.exact + 1))), None
    ) or next(filter(None, (_on_sampled(program, theorem, n) for n in range(2, 7))), None)


def _on_small(program, theorem, n):
    tie, names = TIES[theorem], variables(theorem)
    found = list(instances(theorem, small_graphs(n)))
    groups = [completions(theorem, n, fixed) for *_, fixed in found]
    for (_, rule, member, fixed), met in zip(
        found, ask_groups(program, f"premises_{theorem}", n, groups), strict=True
    ):
        in_coq = {str(plain([case[names.index(name)] for name in tie.named.split()])) for case in met}
        in_python = {
            str(plain([DETAILS[name](case) for name in tie.named.split()]))
            for case in claimed(tie, member, rule)
        }
        if in_python - in_coq:
            return "only the claim has", tie.named, min(in_python - in_coq), fixed
        if in_coq - in_python and not tie.more:
            return "only the theorem has", tie.named, min(in_coq - in_python), fixed
    return None


def _on_sampled(program, theorem, n):
    tie, random = TIES[theorem], Random(n)
    some = random.sample(graphs(n), min(len(graphs(n)), 4))
    some += [DG([(x, y) for x, y in g.edges if x < y], g.vertices) for g in some[:2]]
    wanted = []
    for g, rule, member, fixed in instances(theorem, some):
        cases = list(islice(claimed(tie, member, rule), 200))
        for case in random.sample(cases, min(len(cases), 3)):
            named = {name: DETAILS[name](case) for name in tie.named.split()}
            wanted.append(fixed | named | tie.uses(g, rule, case))
    met = ask_groups(program, f"premises_{theorem}", n, [completions(theorem, n, fixed) for fixed in wanted])
    return next(
        (("only the claim has", fixed) for fixed, some in zip(wanted, met, strict=True) if not some), None
    )


def conclusion_can_fail(program, theorem):
    """Whether the conclusion is false somewhere, premises aside. One that was made trivial is not."""
    random = Random(0)
    for n in range(2, 5):
        every = [
            q for *_, fixed in instances(theorem, small_graphs(n)) for q in completions(theorem, n, fixed)
        ]
        if 0 in program.ask(
            f"conclusion_{theorem}", n, random.sample(every, min(len(every), 200 if n < 4 else 5000))
        ):
            return True
    return False
