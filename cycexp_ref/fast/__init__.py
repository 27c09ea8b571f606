"""The spec's answers, sooner: for one graph, or for every graph of a size at once."""

from cycexp_ref.fast.separation import is_separated, open_path

__all__ = ["is_separated", "open_path"]
