"""Our own statements: the facts behind `fast`, `bulk`, `designs` and `mixed`."""
