"""The optional dependencies, and the hint for one that is missing."""

from importlib.util import find_spec
from typing import Literal, TypeAlias

from cycexp_ref.spec.errors import InputError

Extra: TypeAlias = Literal["draw", "prove", "cluster", "xlsx"]

_MODULES: dict[Extra, tuple[str, ...]] = {
    "draw": ("pygraphviz", "matplotlib"),
    "prove": ("pysat", "dratify"),
    "cluster": ("distributed",),
    "xlsx": ("openpyxl",),
}


def is_installed(extra: Extra) -> bool:
    return all(find_spec(module) for module in _MODULES[extra])


def install_hint(extra: Extra) -> str:
    return f'run `pip install ".[{extra}]"` in a clone of cycexp-ref'


def require(extra: Extra, purpose: str) -> None:
    if not is_installed(extra):
        raise InputError(f"{purpose} needs the extra '{extra}': {install_hint(extra)}")
