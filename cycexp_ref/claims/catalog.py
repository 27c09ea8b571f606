"""Every claim by its id or its place in the paper, and the claims in a user's file."""

import re
import runpy
import sys
from collections.abc import Iterable, Sequence
from contextlib import redirect_stdout
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from types import ModuleType

from cycexp_ref.claims import ours, paper
from cycexp_ref.claims.model import DECLARED, Claim
from cycexp_ref.spec.errors import InputError, nearest


def _claims_in(package: ModuleType) -> list[Claim]:
    modules = [import_module(f"{package.__name__}.{found.name}") for found in iter_modules(package.__path__)]
    return [each for module in modules for each in DECLARED if _module_of(each) is module]


def _module_of(claim: Claim) -> ModuleType | None:
    return sys.modules.get(getattr(claim.predicate, "__module__", ""))


def _by_id(claims: Iterable[Claim]) -> dict[str, Claim]:
    found: dict[str, Claim] = {}
    for claim in claims:
        if found.setdefault(claim.id, claim) is not claim:
            raise InputError(f"two claims have the id {claim.id!r}: give each its own")
    return found


# In the paper's order.
PAPER = _by_id(_claims_in(paper))
CLAIMS = _by_id([*PAPER.values(), *_claims_in(ours)])


def is_listed(claim: Claim) -> bool:
    """Whether this is a claim of the catalog, and not a user's, which may have the same id."""
    return CLAIMS.get(claim.id) is claim


def heading(claim: Claim) -> str:
    """The first line of the claim's file."""
    return str(_module_of(claim).__doc__).split("\n")[0].rstrip(".") if is_listed(claim) else "Conjectures"


def select(names: Sequence[str | Claim]) -> list[Claim]:
    """The named claims, each with its repair. A name is an id, a place or a Python file; none means all."""
    chosen: list[Claim] = []
    for name in names or CLAIMS:
        for claim in [name] if isinstance(name, Claim) else _named(name):
            chosen += [claim, CLAIMS[claim.repaired_by]] if claim.repaired_by in CLAIMS else [claim]
    return list(_by_id(chosen).values())


def _named(name: str) -> Iterable[Claim]:
    if not isinstance(name, str):
        raise InputError(f'{name!r} is not a claim: decorate the function with @claim("an-id")')
    if name in CLAIMS:
        return [CLAIMS[name]]
    if name.endswith(".py"):
        return _in_file(Path(name))
    if cited := [claim for claim in PAPER.values() if any(_cites(name, place) for place in claim.places)]:
        return cited
    places = {place: None for claim in PAPER.values() for place in claim.places}
    # A mistyped word is nearer than a mistyped number, and a part of an id nearer than either.
    numbered = [place for place in places if re.findall(r"\d+", place) == re.findall(r"\d+", name)]
    partly = [id for id in CLAIMS if len(name) > 2 and name.lower() in id]
    near = dict.fromkeys([*numbered, *partly, *nearest(name, [*CLAIMS, *places], cutoff=0.5)])
    listed = ", ".join(list(near or nearest(name, CLAIMS, cutoff=0))[:6])
    raise InputError(f"there is no claim {name!r}; nearest: {listed}")


def _cites(name: str, place: str) -> bool:
    """Whether a name such as "lemma-39", "Prop. 27" or "bound (11)" means this place."""
    found = re.fullmatch(r"([a-z]{2,})[ ._(-]*(\d+)\)?", name.strip().lower())
    kind, number = place.lower().replace("(", "").rstrip(")").split()
    if not found or found[2] != number:
        return False
    return kind.startswith({"thm": "theorem", "bound": "equation"}.get(found[1], found[1]))


def _in_file(path: Path) -> list[Claim]:
    if not path.is_file():
        raise InputError(f"{path}: no such file")
    sys.path.insert(0, str(path.resolve().parent))
    before = len(DECLARED)
    try:
        with redirect_stdout(sys.stderr):
            named = [value for value in runpy.run_path(str(path)).values() if isinstance(value, Claim)]
    except (Exception, SystemExit) as error:
        raise InputError(f"{path} failed to load: {type(error).__name__}: {error}") from error
    finally:
        sys.path.pop(0)
    if not (found := DECLARED[before:] + named):
        raise InputError(f'{path} states no claim: decorate a function of a graph with @claim("an-id")')
    return found
