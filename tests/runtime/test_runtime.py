import os
import time
from pathlib import Path

import pytest

from cycexp_ref import InputError
from cycexp_ref.runtime import extras
from cycexp_ref.runtime.atomic import write_atomically
from cycexp_ref.runtime.workers import run_jobs, workers


def test_a_failed_write_loses_nothing(tmp_path, monkeypatch):
    target = tmp_path / "out.txt"
    write_atomically(target, "σ")

    def fail(self, other):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "replace", fail)
    with pytest.raises(InputError, match="No space"):
        write_atomically(target, "new")
    assert target.read_text(encoding="utf-8") == "σ" and list(tmp_path.iterdir()) == [target]


def test_a_missing_extra_gives_a_hint(monkeypatch):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r'pip install "\.\[cluster\]"'), workers("tcp://127.0.0.1:1"):
        pass


def test_jobs_report_progress_and_an_interrupt_leaves_no_worker():
    steps = []
    with pytest.raises(KeyboardInterrupt), workers() as executor:
        assert dict(run_jobs(abs, [-1, -2], executor, lambda *step: steps.append(step))) == {0: 1, 1: 2}
        worker = executor.submit(os.getpid).result()
        executor.submit(time.sleep, 600)
        raise KeyboardInterrupt
    assert steps == [(0, 2), (1, 2), (2, 2)]
    with pytest.raises(ProcessLookupError):
        os.kill(worker, 0)


def test_an_open_descriptor_keeps_what_it_holds(tmp_path):
    with (tmp_path / "log").open("w") as log:
        print("first", file=log, flush=True)
        write_atomically(f"/dev/fd/{log.fileno()}", "second\n")
    assert (tmp_path / "log").read_text() == "first\nsecond\n"
