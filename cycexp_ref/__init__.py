"""Separation and experiment design on directed graphs with cycles.

>>> g = DG([("A", "B"), ("B", "C"), ("C", "A"), ("D", "C")])
>>> [is_separated(g, "A", "D", given={"B", "C"}, rule=rule) for rule in ("d", "sigma")]
[True, False]
"""

from cycexp_ref import fast
from cycexp_ref.bulk.models import independence_model
from cycexp_ref.designs.methods import design
from cycexp_ref.fast.adjustment import adjustment_set, is_adjustment_set
from cycexp_ref.fast.counting import class_size
from cycexp_ref.fast.equivalence import are_equivalent
from cycexp_ref.fast.identification import equivalence_class, is_identified, undecided_edges
from cycexp_ref.fast.separators import minimal_separator
from cycexp_ref.formats.networkx_graphs import from_networkx, to_networkx
from cycexp_ref.formats.reading import read_graph
from cycexp_ref.mixed.graph import DMG
from cycexp_ref.mixed.separation import is_separated
from cycexp_ref.mixed.transforms import project
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG

__all__ = [
    "DG",
    "DMG",
    "InputError",
    "adjustment_set",
    "are_equivalent",
    "class_size",
    "design",
    "equivalence_class",
    "fast",
    "from_networkx",
    "independence_model",
    "is_adjustment_set",
    "is_identified",
    "is_separated",
    "minimal_separator",
    "project",
    "read_graph",
    "to_networkx",
    "undecided_edges",
]


def _repr_svg_(graph: DG | DMG) -> str | None:
    """Jupyter's picture of a graph. On None it shows the text."""
    from cycexp_ref.views.pictures import inline_picture

    return inline_picture(graph)


# Attached here, because the spec imports no view.
DG._repr_svg_ = DMG._repr_svg_ = _repr_svg_  # type: ignore[attr-defined]
