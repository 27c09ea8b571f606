"""Every partition of n vertices, up to relabeling."""

from collections.abc import Iterator


def block_sizes(n: int, largest: int) -> Iterator[tuple[int, ...]]:
    """Every way to write n as a sum of descending parts, none above `largest`."""
    if n == 0:
        yield ()
    for first in range(1, min(n, largest) + 1):
        yield from ((first, *rest) for rest in block_sizes(n - first, first))
