"""The page for a state, as HTML."""

from collections.abc import Callable

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from cycexp_ref.explorer import panels
from cycexp_ref.explorer.lemmas import lemmas
from cycexp_ref.explorer.picture import RADIUS
from cycexp_ref.explorer.state import LESSONS, TOOLS, VIEWS, State, arrow_text, read_text
from cycexp_ref.explorer.steps import steps
from cycexp_ref.runtime.escaping import printable_lines
from cycexp_ref.spec.figures import FIGURES
from cycexp_ref.spec.vertices import in_order
from cycexp_ref.views.explanation import ends_text
from cycexp_ref.views.terminal import RULE_SYMBOL, counted, edge_text, set_text

PANELS: dict[str, Callable[[State], panels.Panel]] = {
    panel.__name__: panel
    for panel in (panels.paths, panels.virtual, panels.acyclic, panels.twin, steps, lemmas)
}
# The others rest on the paper's assumption that no confounder is hidden.
_WITH_CONFOUNDERS = ("paths", "acyclic")

_templates = Environment(
    loader=PackageLoader(__package__),
    autoescape=True,
    auto_reload=False,
    finalize=lambda value: value if isinstance(value, Markup) else printable_lines(str(value)),
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_templates.filters |= {"counted": counted, "edge": edge_text, "in_order": in_order, "set": set_text}
_templates.globals |= {"FIGURES": FIGURES, "LESSONS": LESSONS, "TOOLS": TOOLS, "VIEWS": VIEWS}
_templates.globals |= {"RADIUS": RADIUS, "RULES": RULE_SYMBOL, "State": State}
_templates.globals |= {"arrow_text": arrow_text, "ends_text": ends_text}
# They are read now, so that no request opens a file.
for _name in _templates.list_templates(["html"]):
    _templates.get_template(_name)


def page_html(state: State, error: str = "") -> str:
    graph, editable, notes = read_text(state.graph)
    refused = bool(graph.bidirected) and state.view not in _WITH_CONFOUNDERS
    values = {"main": panels.chosen(state)} if refused else PANELS[state.view](state)
    return _templates.get_template("page.html").render(
        values,
        state=state,
        graph=graph,
        editable=editable,
        notes=notes,
        error=error,
        panel="confounded" if refused else state.view,
    )
