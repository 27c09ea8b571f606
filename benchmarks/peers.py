"""Each library at its best: the graph and the arguments are put in its own form before the clock starts.

A contender takes cases and a rule, and returns a function that answers all of their queries afresh.
"""

from collections.abc import Callable, Sequence
from functools import cache

import ciflypy
import networkx as nx
from causalrl.experimental.cyclic import CyclicCausalGraph, sigma_separated
from workloads import Case

from cycexp_ref import DG, fast
from cycexp_ref.spec.arguments import Rule

Run = Callable[[], list[bool]]
Contender = Callable[[Sequence[Case], Rule], Run]

# A line reads: arrived by | leaves by | allowed if. The first that matches applies.
# Under σ, ==> is an edge inside an SCC. Under d there is none.
RULE_TABLE = """
EDGES --> <--, ==> <==
SETS X, Z
START <== AT X
OUTPUT ...

-->, ==> | <--, <== | current in Z
<--      | ...      | current not in Z
...      | -->      | current not in Z
...      | ...      | true
"""


def ours(cases: Sequence[Case], rule: Rule) -> Run:
    graphs = [DG(case.edges, range(case.size)) for case in cases]
    work = [(graph, *query) for graph, case in zip(graphs, cases, strict=True) for query in case.queries]
    is_separated = fast.is_separated
    return lambda: [is_separated(graph, x, y, given, rule=rule) for graph, x, y, given in work]


def networkx(cases: Sequence[Case], rule: Rule) -> Run:
    graphs = [nx.DiGraph(case.edges) for case in cases]
    for graph, case in zip(graphs, cases, strict=True):
        graph.add_nodes_from(range(case.size))
    work = [(graph, *query) for graph, case in zip(graphs, cases, strict=True) for query in case.queries]
    is_d_separator = nx.is_d_separator
    return lambda: [is_d_separator(graph, x, y, given) for graph, x, y, given in work]


def cifly(cases: Sequence[Case], rule: Rule) -> Run:
    table = ciflypy.Ruletable(RULE_TABLE, table_as_string=True)
    work = []
    for case in cases:
        scc = DG(case.edges).scc
        kinds: dict[str, list[tuple[int, int]]] = {"-->": [], "==>": []}
        for a, b in case.edges:
            kinds["==>" if rule == "sigma" and scc(a) is scc(b) else "-->"].append((a, b))
        graph = ciflypy.Graph(kinds, table)
        # It reads lists sooner than sets.
        work += [(graph, {"X": [x], "Z": sorted(given)}, y) for x, y, given in case.queries]
    reach = ciflypy.reach
    return lambda: [y not in reach(graph, sets, table) for graph, sets, y in work]


def causalrl(cases: Sequence[Case], rule: Rule) -> Run:
    work = []
    for case in cases:
        graph = CyclicCausalGraph([(str(a), str(b)) for a, b in case.edges])
        # Left alone, it builds the acyclification again for each query.
        graph.acyclification = cache(graph.acyclification)
        work += [(graph, {str(x)}, {str(y)}, set(map(str, given))) for x, y, given in case.queries]
    return lambda: [sigma_separated(graph, x, y, given) for graph, x, y, given in work]
