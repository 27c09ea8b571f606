"""Runs claims by exhaustion, by sampling and by SAT, and records the evidence.

>>> (finding,) = audit("example-singletons")
>>> finding.verdict, finding.evidence[0].method
('holds', 'example')
"""

from cycexp_ref.audit.runner import audit

__all__ = ["audit"]
