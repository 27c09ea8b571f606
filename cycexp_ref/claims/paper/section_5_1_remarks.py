"""5.1. Two shortcuts of stage 1."""

from collections.abc import Iterator

from cycexp_ref.bulk.algebra import B
from cycexp_ref.bulk.circuit import Circuit
from cycexp_ref.claims.cases import Case, case
from cycexp_ref.claims.circuits import Implications, Scope
from cycexp_ref.claims.colorings import colorings, first_stages, supergraphs
from cycexp_ref.claims.domains import DAGS, DAGS_BY_SYMMETRY, STRUCTURAL
from cycexp_ref.claims.model import Cause, claim
from cycexp_ref.claims.oracle import laboratory
from cycexp_ref.claims.paper.section_5_1 import ANY_SYSTEM, has_same_descendants, lemma_30
from cycexp_ref.spec.algorithms import algorithm_1, algorithm_2
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.bounds import colored_bound
from cycexp_ref.spec.coloring import color_count
from cycexp_ref.spec.figures import chains
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.systems import colored_system, lifted_system


def _remark_33(graph: Circuit[B], rule: Rule, scope: Scope[B]) -> Implications[B]:
    """Any supergraph has the graph's edges, and the complete one has the most to go wrong on."""
    return lemma_30(graph, rule, scope, graph.matrix(lambda x, y: graph.algebra.true))


@claim(
    "any-supergraph-suffices",
    where="5.1, Remark 33",
    theorems=["remark_33"],
    depends_on=["same-descendants"],
    over=STRUCTURAL,
    reading=ANY_SYSTEM,
    circuit=_remark_33,
)
def any_supergraph_suffices(graph: DG, rule: Rule) -> Iterator[Case]:
    """Algorithm 1 finds the descendant sets if line 1 gives any supergraph of the skeleton."""
    for assumed in supergraphs(graph):
        for system, h in first_stages(graph, rule, assumed):
            yield case(has_same_descendants(h, graph), supergraph=assumed, system=system, h=h)


@claim(
    "dag-stops-early",
    where="5.1 and 5.2, Remark 34, Remark 41",
    theorems=["remark_34", "remark_34_test", "remark_41"],
    over=DAGS,
    depends_on=["same-descendants"],
)
def dag_stops_early(graph: DG, rule: Rule) -> Iterator[Case]:
    """For a DAG, H is the graph itself, so the first stage's 2⌈log₂ χ⌉ experiments are enough.

    That H is a DAG only if the graph is one follows from `same-descendants`.
    """
    lab = laboratory(graph, rule)
    observed = lab.observable_skeleton()
    for coloring in colorings(observed):
        system = colored_system(coloring)
        h, counted = (
            algorithm_1(lab, observed, system),
            len(set(system)) == colored_bound(color_count(coloring)),
        )
        yield case(h == graph and counted, coloring=coloring, h=h)


@claim(
    "supergraph-stops-early",
    where="5.1, Remark 33 with Remark 34",
    theorems=["remarks_33_34_combined_is_false"],
    over=DAGS_BY_SYMMETRY,
    depends_on=["any-supergraph-suffices", "dag-stops-early"],
    repaired_by="supergraph-stops-early-repaired",
    cause=Cause("a trap for implementers", "Remarks 33 and 34 cannot be combined, and the paper never does"),
    fails_for={"graph": chains("B A C"), "h": chains("B A C", "B C")},
    reading="The paper states each remark alone, and does not warn that they cannot be combined.",
)
def supergraph_stops_early(graph: DG, rule: Rule) -> Iterator[Case]:
    """For a DAG, H is the graph itself even if line 1 gives only a supergraph of the skeleton."""
    for assumed in supergraphs(graph):
        for system, h in first_stages(graph, rule, assumed):
            yield case(h == graph, supergraph=assumed, system=system, h=h)


@claim(
    "supergraph-stops-early-repaired",
    where="5.1, Remark 33 with Remark 34, repaired",
    theorems=["remarks_33_34_repaired"],
    over=DAGS_BY_SYMMETRY,
    reading="Past 4 vertices, only the least and the greatest supergraph are tried.",
    depends_on=["any-supergraph-suffices", "parents-outside"],
)
def supergraph_stops_early_repaired(graph: DG, rule: Rule) -> Iterator[Case]:
    """For a DAG and any supergraph of its skeleton, Algorithm 2 turns H into the graph by observation
    alone, with no further experiment.
    """
    for assumed in supergraphs(graph):
        for h in dict.fromkeys(h for _, h in first_stages(graph, rule, assumed)):
            lab = laboratory(graph, rule)
            learned = algorithm_2(lab, h, lifted_system(h.sccs))
            yield case(learned == graph and not lab.experiments, supergraph=assumed, h=h)
