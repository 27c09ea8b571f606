"""A predicate's source, as HTML."""

import inspect
import re
from collections.abc import Iterator

from markupsafe import Markup
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from cycexp_ref.claims.model import Claim, Predicate
from cycexp_ref.views.findings import predicate_source


def source_html(claim: Claim) -> Markup:
    """The predicate and the functions of its own file that it uses. Empty if it has no file."""
    if not (source := predicate_source(claim)):
        return Markup()
    sources = {claim.predicate: source}
    waiting = [claim.predicate]
    for function in waiting:
        for helper in _helpers(function, sources[function]):
            if helper not in sources:
                sources[helper] = inspect.getsource(helper).rstrip()
                waiting.append(helper)
    return Markup(highlight("\n\n\n".join(sources.values()), PythonLexer(), HtmlFormatter(nowrap=True)))


def _helpers(function: Predicate, source: str) -> Iterator[Predicate]:
    if inspect.isfunction(function := inspect.unwrap(function)):
        for name in re.findall(r"(?<![\w.])(\w+)\(", source):
            used = inspect.unwrap(function.__globals__.get(name, print))
            if inspect.isfunction(used) and used.__code__.co_filename == function.__code__.co_filename:
                yield used
