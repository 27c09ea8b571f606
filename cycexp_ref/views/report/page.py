"""What the template is given. It escapes every value that is not marked as HTML here."""

import re
from collections.abc import Sequence
from importlib.metadata import version

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from cycexp_ref.audit.findings import Finding
from cycexp_ref.claims.catalog import heading
from cycexp_ref.claims.model import Claim
from cycexp_ref.runtime.escaping import printable
from cycexp_ref.runtime.extras import install_hint, is_installed
from cycexp_ref.spec.graph import DG
from cycexp_ref.views.findings import by_cause, causes_text, evidence_summary, lesson, place_text
from cycexp_ref.views.instances import value_text
from cycexp_ref.views.report.figures import counterexample_figures, dependency_figure, dependency_links
from cycexp_ref.views.source import formal_source, predicate_source
from cycexp_ref.views.terminal import counted


def report_html(findings: Sequence[Finding]) -> str:
    """The page for any findings. Without the extra `draw`, graphs are written out as text."""
    by_id = {finding.claim.id: finding for finding in findings}
    # A user's id can be any text, and an anchor cannot.
    anchors = {
        id: f"claim-{id}" if re.fullmatch("[A-Za-z0-9-]{1,80}", id) else f"claim_{number}"
        for number, id in enumerate(by_id)
    }
    groups: dict[str, list[Finding]] = {}
    for finding in findings:
        groups.setdefault(heading(finding.claim), []).append(finding)
    links = dependency_links(findings)

    environment = Environment(
        loader=PackageLoader(__package__, "."),
        autoescape=True,
        finalize=lambda value: value if isinstance(value, Markup) else printable(value),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.tests["graph"] = lambda value: isinstance(value, DG)
    environment.filters |= {
        "counted": counted,
        "evidence_summary": evidence_summary,
        "figures": counterexample_figures,
        "lesson": lesson,
        "place": place_text,
        "prose": _prose,
        "formal": lambda claim: Markup.escape(formal_source(claim)),
        "source": _source,
        "thousands": "{:,}".format,
        "value": value_text,
    }
    return environment.get_template("page.html").render(
        findings=findings,
        by_id=by_id,
        anchors=anchors,
        groups=groups,
        refuted=[finding for finding in findings if finding.verdict == "refuted"],
        causes=by_cause(findings),
        causes_text=causes_text(findings),
        cases=sum(finding.cases for finding in findings),
        links=links,
        dependencies=dependency_figure(links, by_id, anchors),
        hint=None if is_installed("draw") else install_hint("draw"),
        version=version("cycexp-ref"),
    )


def _source(claim: Claim) -> Markup:
    source = predicate_source(claim)
    return Markup(source and highlight(source, PythonLexer(), HtmlFormatter(nowrap=True)))


def _prose(text: str) -> Markup:
    """Text in which `backquotes` mark code, as they do in docstrings."""
    pieces = re.split("`([^`]+)`", printable(text))
    return Markup().join(Markup("<code>{}</code>").format(p) if i % 2 else p for i, p in enumerate(pieces))
