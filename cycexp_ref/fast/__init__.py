"""The spec's answers for one graph of any size."""

from cycexp_ref.fast.open_paths import open_path
from cycexp_ref.fast.separation import is_separated

__all__ = ["is_separated", "open_path"]
