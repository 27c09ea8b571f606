"""The spec's answers for one graph of any size."""

from cycexp_ref.fast.separation import is_separated, open_path

__all__ = ["is_separated", "open_path"]
