"""The paper's statements in `paper`, our own in `ours`, and the means to state another.

A claim is a function of a graph, and of the rule if it has a parameter `rule`. Its docstring is its
statement. It returns a Boolean, or None where its premise fails, or it yields one `case` for each
choice of its inner quantifiers:

>>> @claim("parents-are-ancestors")
... def parents_are_ancestors(graph):
...     '''Every parent is an ancestor.'''
...     for x, y in graph.edges:
...         yield case(x in graph.ancestors(y), x=x, y=y)

`cycexp_ref.audit.audit(parents_are_ancestors)` checks it, and so does `cycexp audit FILE.py`.
"""

from cycexp_ref.claims.cases import case
from cycexp_ref.claims.model import claim

__all__ = ["case", "claim"]
