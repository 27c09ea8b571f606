"""Separation and experiment design on directed graphs with cycles.

>>> g = DG([("A", "B"), ("B", "C"), ("C", "A"), ("D", "C")])
>>> [is_separated(g, "A", "D", given={"B", "C"}, rule=rule) for rule in ("d", "sigma")]
[True, False]
"""

from cycexp_ref import fast
from cycexp_ref.designs.methods import design
from cycexp_ref.spec.errors import InputError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.separation import is_separated

__all__ = ["DG", "InputError", "design", "fast", "is_separated"]
