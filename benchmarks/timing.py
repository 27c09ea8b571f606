"""CPU time that other work on the machine disturbs as little as possible."""

from collections.abc import Callable
from time import process_time

# Shorter stretches are lost in the clock's own cost.
STRETCH = 0.01


def seconds(run: Callable[[], object], repeats: int = 1) -> float:
    """The CPU time of one call, as the mean of so many."""
    start = process_time()
    for _ in range(repeats):
        run()
    return (process_time() - start) / repeats


def race(*runs: Callable[[], object], rounds: int = 7) -> list[float]:
    """The best time of each. They take turns, so that a busy spell slows them all."""
    repeats = [1 + int(STRETCH / max(seconds(run), 1e-6)) for run in runs]
    laps = [[seconds(run, count) for run, count in zip(runs, repeats, strict=True)] for _ in range(rounds)]
    return [min(times) for times in zip(*laps, strict=True)]
