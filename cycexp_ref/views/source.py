"""The source of a claim: its predicate, and its statements in Coq."""

import inspect
import re
import textwrap
from collections.abc import Iterator
from functools import cache

from cycexp_ref.claims import paper
from cycexp_ref.claims.model import Claim, Predicate
from cycexp_ref.formal.sources import theorems

_theorems = cache(theorems)


def predicate_source(claim: Claim) -> str:
    """The predicate without its decorator, then its helpers. Empty if it has no file."""
    return "\n\n\n".join(sources(claim).values())


def formal_source(claim: Claim) -> str:
    """The claim's paragraphs of Statements.v."""
    stated = _theorems()
    return "\n\n".join(stated[name].statement for name in claim.theorems if name in stated)


def sources(claim: Claim) -> dict[Predicate, str]:
    """The predicate, and the functions of its own file or of the paper's claims that it uses."""
    found: dict[Predicate, str] = {}
    waiting = [inspect.unwrap(claim.predicate)]
    for function in waiting:
        if function not in found and (source := _source(function)):
            found[function] = source
            waiting += [used for used in functions_named(function, source) if _is_helper(used, function)]
    return found


def functions_named(function: Predicate, source: str) -> Iterator[Predicate]:
    """The functions of its module's namespace that a function's source names."""
    for name in re.findall(r"(?<![\w.])\w+\b(?!=)", source):
        if inspect.isfunction(used := inspect.unwrap(getattr(function, "__globals__", {}).get(name, print))):
            yield used


def _is_helper(used: Predicate, function: Predicate) -> bool:
    return inspect.getfile(used) == inspect.getfile(function) or used.__module__.startswith(paper.__name__)


def _source(function: Predicate) -> str:
    try:
        # Python 3.13 answers for any code from a string with the text of `python -c`.
        if inspect.getfile(function) == "<string>":
            return ""
        source = textwrap.dedent(inspect.getsource(function))
    except (OSError, TypeError):
        return ""
    return source[source.find("\ndef ") + 1 if source.startswith("@") else 0 :].rstrip()
