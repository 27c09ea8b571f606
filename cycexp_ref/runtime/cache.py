"""Where work that can be done again is kept."""

import os
from pathlib import Path


def cache_folder() -> Path:
    """CYCEXP_CACHE if it is set, and otherwise a folder in the user's cache."""
    if chosen := os.environ.get("CYCEXP_CACHE"):
        return Path(chosen)
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")) / "cycexp-ref"
