"""Every claim by its id, and the claims in a user's file."""

import runpy
import sys
from collections.abc import Iterable, Mapping, Sequence
from contextlib import redirect_stdout
from pathlib import Path

from cycexp_ref.claims import beyond, section_2, section_3, section_4, section_5_1, section_5_2, section_6
from cycexp_ref.claims.model import Claim
from cycexp_ref.spec.errors import InputError, nearest


def _claims_among(namespace: Mapping[str, object]) -> list[Claim]:
    return [value for value in namespace.values() if isinstance(value, Claim)]


# In the paper's order.
CLAIMS = {
    claim.id: claim
    for module in (section_2, section_3, section_4, section_5_1, section_5_2, section_6, beyond)
    for claim in _claims_among(vars(module))
}


def select(names: Sequence[str | Claim]) -> list[Claim]:
    """The named claims, each with its repair. A name is an id or a Python file; no name means all."""
    chosen: dict[str, Claim] = {}
    for name in names or CLAIMS:
        for claim in [name] if isinstance(name, Claim) else _named(name):
            if chosen.setdefault(claim.id, claim) is not claim or CLAIMS.get(claim.id, claim) is not claim:
                raise InputError(f"two claims have the id {claim.id!r}: give each its own")
            if claim.repaired_by in CLAIMS:
                chosen.setdefault(claim.repaired_by, CLAIMS[claim.repaired_by])
    return list(chosen.values())


def _named(name: str) -> Iterable[Claim]:
    if not isinstance(name, str):
        raise InputError(f'{name!r} is not a claim: decorate the function with @claim("an-id")')
    if name in CLAIMS:
        return [CLAIMS[name]]
    if name.endswith(".py"):
        return _in_file(Path(name))
    near = ", ".join(nearest(name, CLAIMS, cutoff=0.5))
    hint = f"nearest: {near}" if near else f"the ids are {', '.join(CLAIMS)}"
    raise InputError(f"there is no claim {name!r}; {hint}")


def _in_file(path: Path) -> list[Claim]:
    if not path.is_file():
        raise InputError(f"{path}: no such file")
    sys.path.insert(0, str(path.resolve().parent))
    try:
        with redirect_stdout(sys.stderr):
            found = _claims_among(runpy.run_path(str(path)))
    except (Exception, SystemExit) as error:
        raise InputError(f"{path} failed to load: {type(error).__name__}: {error}") from error
    finally:
        sys.path.pop(0)
    if not found:
        raise InputError(f'{path} states no claim: decorate a function of a graph with @claim("an-id")')
    return found
