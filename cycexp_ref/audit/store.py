"""Finished shards on disk, so that a deep audit resumes. Only the code that made one ever reads it."""

import hashlib
import json
import platform
from importlib.metadata import version
from pathlib import Path

from cycexp_ref.audit.checks import Outcome
from cycexp_ref.audit.shards import Shard
from cycexp_ref.runtime.atomic import write_atomically
from cycexp_ref.runtime.cache import cache_folder
from cycexp_ref.spec.errors import InputError

SHARD_VERSION = 2


def fingerprint(package: Path) -> str:
    """A digest of the package's source, and of what it runs on."""
    digest = hashlib.sha256(
        f"{platform.python_version()} {version('numpy')} {version('hypothesis')}".encode()
    )
    for path in sorted(package.rglob("*.py")):
        digest.update(path.relative_to(package).as_posix().encode() + b"\0" + path.read_bytes() + b"\0")
    return digest.hexdigest()[:24]


# Taken on import, so that it describes the code that this process runs even if the files change later.
FINGERPRINT = fingerprint(Path(__file__).parent.parent)


class Store:
    """A folder with one small file for each shard that found no counterexample."""

    def __init__(self) -> None:
        self.folder = cache_folder() / "shards" / FINGERPRINT
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(
                f"cannot keep finished shards in {self.folder}: {error.strerror}. Set CYCEXP_CACHE"
            ) from None

    def load(self, shard: Shard) -> Outcome | None:
        """The stored outcome. A file that is missing or damaged only means that the work is done again."""
        try:
            stored = json.loads(self._path(shard).read_text(encoding="utf-8"))
            outcome = Outcome(int(stored["cases"]), int(stored["vertices"]), drawn=int(stored["drawn"]))
        except (OSError, ValueError, KeyError, TypeError):
            return None
        return outcome if stored == self._entry(shard, outcome) else None

    def save(self, shard: Shard, outcome: Outcome) -> None:
        if outcome.counterexample is None and outcome.fault is None:
            write_atomically(self._path(shard), json.dumps(self._entry(shard, outcome)))

    def _entry(self, shard: Shard, outcome: Outcome) -> dict[str, object]:
        about = {"version": SHARD_VERSION, "code": FINGERPRINT, "shard": _name(shard)}
        return about | {"cases": outcome.cases, "vertices": outcome.vertices, "drawn": outcome.drawn}

    def _path(self, shard: Shard) -> Path:
        return self.folder / f"{_name(shard)}.json"


def _name(shard: Shard) -> str:
    claim, check, sizes, *numbers = shard
    return "_".join(map(str, [claim, check, sizes.start, sizes.stop, *numbers]))
