"""To and from networkx. Vertices stay the objects that they are, and attributes are left behind."""

from typing import TYPE_CHECKING, Any

from cycexp_ref.formats.draft import Draft
from cycexp_ref.formats.marks import not_directed
from cycexp_ref.spec.arguments import check_graph
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import in_order

if TYPE_CHECKING:
    import networkx as nx


def from_networkx(digraph: "nx.DiGraph[Any]") -> DG:
    """The DG of a DiGraph or MultiDiGraph. Repeated edges merge, and self-loops are dropped with a note.

    >>> from_networkx(to_networkx(DG([(1, 2)], vertices=[3])))
    DG([(1, 2)], vertices=[3])
    """
    import networkx as nx

    if not isinstance(digraph, nx.Graph):
        raise InputError(f"expected a networkx DiGraph, not a {type(digraph).__name__}")
    if not digraph.is_directed():
        raise InputError(not_directed(f"a networkx {type(digraph).__name__}", "undirected"))
    return Draft(set(digraph), set(digraph.edges())).finish("networkx graph")


def to_networkx(graph: DG) -> "nx.DiGraph[Any]":
    """A new DiGraph, with its nodes and edges in the graph's fixed order."""
    import networkx as nx

    check_graph(graph)
    digraph: nx.DiGraph[Any] = nx.DiGraph()
    digraph.add_nodes_from(graph.order)
    digraph.add_edges_from(in_order(graph.edges))
    return digraph
