"""Independent jobs, run on every core or on a Dask cluster through one kind of executor."""

import atexit
import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from typing import TypeAlias, TypeVar

from cycexp_ref.runtime.extras import require
from cycexp_ref.spec.errors import InputError

Job = TypeVar("Job")
Result = TypeVar("Result")

# Long work calls this with the steps done so far and the steps in all.
Progress: TypeAlias = Callable[[int, int], None]


def no_progress(done: int, total: int) -> None:
    """Report nothing."""


def cores() -> int:
    """How many cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def workers(scheduler: str | None = None) -> Iterator[Executor]:
    """An executor over this machine's cores, or over the Dask cluster at an address."""
    with _local() if scheduler is None else _cluster(scheduler) as executor:
        yield executor


def run_jobs(
    function: Callable[[Job], Result],
    jobs: Sequence[Job],
    executor: Executor | None,
    progress: Progress = no_progress,
) -> Iterator[tuple[int, Result]]:
    """Each job's position and result, as it finishes. With no executor the jobs run here, in order."""
    if executor is None:
        finished: Iterator[tuple[int, Result]] = enumerate(map(function, jobs))
    else:
        positions = {executor.submit(function, job): position for position, job in enumerate(jobs)}
        finished = ((positions[future], future.result()) for future in as_completed(positions))
    progress(0, len(jobs))
    for done, result in enumerate(finished, 1):
        yield result
        progress(done, len(jobs))


@contextmanager
def _local() -> Iterator[Executor]:
    # One thread each, or numpy's own threads fight the other workers for the cores.
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(cores(), multiprocessing.get_context("spawn"), initializer=_serve_parent)
    try:
        yield pool
    except BaseException as error:
        # Waiting for running jobs would make Ctrl-C take minutes.
        for child in set(multiprocessing.active_children()) - others:
            child.kill()
        if isinstance(error, BrokenProcessPool):
            raise InputError("a worker process died, perhaps for lack of memory") from None
        raise
    finally:
        pool.shutdown()


def _serve_parent() -> None:
    """Leave Ctrl-C to the parent, and end with the parent even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # Jobs keep large caches and make few cycles, so frequent collections only walk the caches again.
    gc.set_threshold(200_000, 20, 100)
    # Nor is it worth seconds to take those caches apart at the end.
    atexit.register(os._exit, 0)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[Executor]:
    require("cluster", "--scheduler")
    from distributed import Client

    try:
        client = Client(address, timeout=10, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address!r}: {error}") from None
    with client:
        yield client.get_executor(pure=False)  # type: ignore[no-untyped-call]
