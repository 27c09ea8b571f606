"""Graphs in and out: files as other tools save them, and networkx. See docs/formats.md."""

from cycexp_ref.formats.networkx_graphs import from_networkx, to_networkx
from cycexp_ref.formats.reading import read_graph

__all__ = ["from_networkx", "read_graph", "to_networkx"]
