"""Ours: the size of a class."""

from collections.abc import Iterator

from cycexp_ref.bulk.classes import class_codes
from cycexp_ref.claims.cases import Case, case
from cycexp_ref.claims.domains import BY_SYMMETRY, Domain
from cycexp_ref.claims.model import OURS, claim
from cycexp_ref.fast.clique_picking import sigma_class_size
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import OBSERVATION


# The census ends at 5 vertices, so there are no samples beyond.
@claim("class-size", where=OURS, over=Domain((BY_SYMMETRY,), deep=(BY_SYMMETRY.on(5),)))
def class_size(graph: DG) -> Iterator[Case]:
    """Clique-Picking on the CPDAG of an acyclification, with sequences of SCCs counted in place of orders
    of vertices, gives the number of graphs that are σ-equivalent under observation.
    """
    by_formula, by_census = sigma_class_size(graph), len(class_codes(graph, [OBSERVATION], "sigma"))
    yield case(by_formula == by_census, by_formula=by_formula, by_census=by_census)
