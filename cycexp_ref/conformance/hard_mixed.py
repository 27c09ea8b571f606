"""Mixed graphs on which implementations go wrong, each with its query."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeAlias

from cycexp_ref.conformance.hard_graphs import run, walks
from cycexp_ref.conformance.task import HardCase

# The name, the mistake, the directed walks, the bidirected walks, x, y and given.
Row: TypeAlias = tuple[str, str, str, str, int, int, Sequence[int]]

_FAN = ", ".join(f"{v} 0, {v} 1" for v in range(2, 14))

SEPARATION: list[Row] = [
    ("confounded", "ignoring bidirected edges", "0", "0 1", 0, 1, []),
    ("confounded-backward", "reading a bidirected pair in one order only", "0", "1 0", 0, 1, []),
    ("bidirected-collider", "taking a bidirected edge for a 2-cycle", "0", "0 1 2", 0, 2, []),
    ("open-bidirected-collider", "letting a given spouse block", "0", "0 1 2", 0, 2, [1]),
    ("mixed-collider", "taking a bidirected edge for an undirected one", "2 0", "0 1", 1, 2, []),
    ("open-mixed-collider", "marrying parents but not spouses", "2 0", "0 1", 1, 2, [0]),
    ("confounded-chain", "missing the tail next to a bidirected edge", "1 2", "0 1", 0, 2, []),
    ("blocked-confounded-chain", "taking every spouse for a collider", "1 2", "0 1", 0, 2, [1]),
    ("bow", "keeping one edge for each pair of vertices", "2 0 1", "0 1", 1, 2, []),
    ("bow-as-collider", "dropping a bidirected edge beside a directed one", "2 0 1", "0 1", 1, 2, [0]),
    ("spouse-of-a-cycle", "spreading only directed arrowheads over an SCC", "0 2 0", "1 0", 1, 2, []),
    ("three-edges", "keeping two edges for each pair of vertices", "0 1 0, 2 0", "0 1", 1, 2, [0]),
    ("spouse-is-no-descendant", "following bidirected edges below a collider", "0 2, 1 2", "2 3", 0, 1, [3]),
    ("child-of-a-spouse", "opening a bidirected collider only if it is given", "1 3", "0 1 2", 0, 2, [3]),
    ("m-bias", "stopping after one bidirected edge", "0 3", "0 1 2", 3, 2, [1]),
    ("district", "marrying the parents of one vertex, not of a district", "0 1, 3 2", "1 2", 0, 3, [1, 2]),
    ("spouses-are-no-scc", "counting bidirected edges toward SCCs", "0 1 2", "0 2, 0 3", 3, 2, [1]),
    ("false-scc", "closing a cycle with a bidirected edge", "0 1 2 3", "1 4 3", 0, 3, [2]),
    ("rules-differ-by-a-spouse", "using the other rule", "0 1 2 0", "3 2", 0, 3, [1, 2]),
    ("confounded-cycles", "spreading one end of a bidirected edge", "0 1 0, 2 3 2", "1 2", 0, 3, [1, 2]),
    ("long-district", "limiting the number of bidirected edges", "0", run(0, 17), 0, 17, range(1, 17)),
    ("long-district-closed", "joining a whole district", "0", run(0, 17), 0, 17, range(1, 16)),
]

SEPARATOR: list[Row] = [
    ("no-edges", "taking the empty set for no answer", "0, 1", "", 0, 1, []),
    ("edge", "returning a set for neighbors", "0 1", "", 0, 1, []),
    ("confounded", "ignoring bidirected edges", "0", "1 0", 0, 1, []),
    ("chain", "returning the empty set", "0 1 2", "", 0, 2, []),
    ("collider", "conditioning on every other vertex", "0 2, 1 2", "", 0, 1, []),
    ("idle-parent", "returning all parents", "2 0, 1", "", 0, 1, []),
    ("long-chain", "returning all ancestors", run(0, 19), "", 0, 19, []),
    ("inducing-path", "assuming that non-neighbors can be separated", "2 0 1", "0 1", 1, 2, []),
    ("virtual-edge", "assuming that only confounders prevent separation", "0 1 2 1", "", 0, 2, []),
    ("beyond-the-parents", "looking among the parents only", "2 3 0 1", "0 1", 1, 2, []),
    ("opened-collider", "blocking one path and opening another", "0 2 1, 3 1", "2 3", 0, 1, []),
    ("no-single-drop", "dropping one vertex at a time from all others", "1 2 0 2, 3 0", "", 1, 3, []),
    ("square", "using the other rule", "0 1 2 3 0", "", 0, 2, []),
    ("cycle-on-the-way", "blocking inside an SCC under σ", "0 1 2 1, 2 3", "", 0, 3, []),
    ("two-layers", "pruning from one side only", "0 2 4 1, 0 3 4, 5 0, 6 1", "", 0, 1, []),
    ("many-confounders", "limiting the size of the set", _FAN, "", 0, 1, []),
]

# Here x is the treatment and y the outcome.
ADJUSTMENT: list[Row] = [
    ("edge", "blocking the causal path too", "0 1", "", 0, 1, []),
    ("reversed", "mixing up treatment and outcome", "1 0", "", 0, 1, []),
    ("no-effect", "demanding a causal path", "0, 1", "", 0, 1, []),
    ("bow", "cutting the bidirected edge with the directed one", "0 1", "1 0", 0, 1, []),
    ("confounder", "ignoring the back door", "2 0 1, 2 1", "", 0, 1, []),
    ("adjusted-confounder", "ignoring the set", "2 0 1, 2 1", "", 0, 1, [2]),
    ("mediator", "testing separation alone", "0 2 1", "", 0, 1, [2]),
    ("child-of-outcome", "allowing the outcome's descendants", "0 1 2", "", 0, 1, [2]),
    ("child-of-treatment", "taking the back-door criterion for complete", "0 1, 0 2", "", 0, 1, [2]),
    ("instrument", "refusing a needless vertex", "2 0 1", "", 0, 1, [2]),
    ("common-child", "cutting every edge out of the treatment", "0 2, 1 2", "", 0, 1, [2]),
    ("confounded-child", "looking at back doors only", "0 1, 0 2", "2 1", 0, 1, [2]),
    ("m-bias", "accepting whatever precedes the treatment", "0 1", "0 2 1", 0, 1, [2]),
    ("m-bias-left-alone", "taking a bidirected collider for a confounder", "0 1", "0 2 1", 0, 1, []),
    ("confounded-mediator", "looking at the outcome's spouses only", "0 2 1", "0 2", 0, 1, []),
    ("mediator-and-outcome", "refusing every confounded outcome", "0 2 1", "2 1", 0, 1, []),
    ("child-of-mediator", "forbidding the mediators but not their descendants", "0 2 1, 2 3", "", 0, 1, [3]),
    ("parent-of-mediator", "forbidding every neighbor of a mediator", "0 2 1, 3 2", "", 0, 1, [3]),
    ("butterfly", "forgetting that a confounder can be a collider", "2 0 1, 2 1", "0 2 1", 0, 1, [2]),
    ("repaired-m-bias", "refusing every collider", "0 1, 3 0, 3 2", "2 1", 0, 1, [2, 3]),
    ("far-descendant", "limiting the search below a mediator", f"0 2 1, {run(2, 17)}", "", 0, 1, [17]),
    ("many-confounders", "limiting the number of back doors", f"0 1, {_FAN}", "", 0, 1, range(2, 13)),
]


def hard_queries(rows: list[Row], *, both_ways: bool) -> Iterator[HardCase]:
    for name, catches, directed, bidirected, x, y, given in rows:
        base, spouses = walks(directed), walks(bidirected or "0")
        case = replace(base, n=max(base.n, spouses.n), bidirected=spouses.edges, x=x, y=y, given=tuple(given))
        yield HardCase(name, catches, case)
        if both_ways:
            yield HardCase(f"{name}-swapped", catches, replace(case, x=y, y=x))
