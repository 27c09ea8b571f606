"""What the student has chosen, and the address that holds it.

>>> state = State("A->B->C").clicked("A").clicked("C").clicked("B")
>>> state.address()
'/?graph=A-%3EB-%3EC&x=A&y=C&given=B&tool=given'
>>> read_address(state.address(), State()) == state
True
"""

import re
from collections.abc import Collection
from contextlib import redirect_stderr
from dataclasses import dataclass, fields, replace
from functools import lru_cache
from io import StringIO
from typing import Any, NamedTuple
from urllib.parse import parse_qs, urlencode

from cycexp_ref.claims.catalog import PAPER
from cycexp_ref.formats.languages import arrows
from cycexp_ref.formats.listing import listing_of
from cycexp_ref.formats.reading import parse_draft
from cycexp_ref.formats.text import excerpt, naming
from cycexp_ref.mixed.graph import DMG, Graph, as_mixed
from cycexp_ref.spec.arguments import RULES, Rule
from cycexp_ref.spec.errors import InputError, TooLargeError
from cycexp_ref.spec.figures import FIGURES
from cycexp_ref.spec.vertices import OBSERVATION, Experiment, Vertex, VertexSet, in_order

# Beyond these nobody can read the picture.
MAX_VERTICES, MAX_EDGES = 24, 80
MAX_TEXT, MAX_EXPERIMENTS = 4000, 40

VIEWS = {
    "paths": "Paths",
    "virtual": "Virtual edges",
    "acyclic": "Acyclification",
    "twin": "Twin",
    "steps": "Algorithms",
    "lemmas": "Lemmas",
}
# What a click on a vertex does. Each is the name of the set that it changes.
TOOLS = {"x": "Choose X", "y": "Choose Y", "given": "Condition", "do": "Intervene"}
LESSONS = {id: claim for id, claim in PAPER.items() if claim.worked and claim.without}

_CHOICES: dict[str, Collection[str]] = {"view": VIEWS, "tool": TOOLS, "rule": RULES, "lemma": LESSONS}
_SOURCE = "the graph"


class Reading(NamedTuple):
    graph: DMG
    arrows: str
    notes: list[str]


@dataclass(frozen=True)
class State:
    """`graph` is arrow text or paper:NAME, and never the name of a file."""

    graph: str = "paper:virtual-edge"
    x: VertexSet = frozenset()
    y: VertexSet = frozenset()
    given: VertexSet = frozenset()
    do: Experiment = OBSERVATION
    # Experiments that were set aside, so that `do` can be the next one.
    kept: tuple[Experiment, ...] = ()
    tool: str = "x"
    view: str = "paths"
    rule: Rule = "sigma"
    lemma: str = "descendants-by-dependence"
    # Both count from 1. Without a chosen path, the first is lit.
    path: int = 0
    step: int = 1

    @property
    def mixed(self) -> DMG:
        return read_text(self.graph).graph

    @property
    def experiments(self) -> list[Experiment]:
        return list(dict.fromkeys([OBSERVATION, *self.kept, self.do]))

    def but(self, **changes: Any) -> "State":
        return replace(self, **changes)

    def clicked(self, vertex: Vertex) -> "State":
        """After a click on a vertex. It is at most one of X, Y and given, and any of them can be a target."""
        one = frozenset([vertex])
        if self.tool == "do":
            return self.but(do=self.do ^ one, path=0)
        rest = self.but(x=self.x - one, y=self.y - one, given=self.given - one, path=0)
        if self.tool == "given":
            return rest.but(given=self.given ^ one)
        chosen = rest.but(**{self.tool: one})
        return chosen.but(tool="x" if not chosen.x else "y" if not chosen.y else "given")

    def parameters(self) -> list[tuple[str, object]]:
        """The graph, and whatever else differs from the default."""
        pairs: list[tuple[str, object]] = []
        for field in fields(self):
            name, value = field.name, getattr(self, field.name)
            if name == "kept":
                pairs += [(f"do{i}", vertex) for i, do in enumerate(value, 1) for vertex in in_order(do)]
            elif name in TOOLS:
                pairs += [(name, vertex) for vertex in in_order(value)]
            elif name == "graph" or value != field.default:
                pairs.append((name, value))
        return pairs

    def address(self, **changes: Any) -> str:
        return "/?" + urlencode(self.but(**changes).parameters(), safe=":,", errors="surrogatepass")


def read_address(address: str, start: State) -> State:
    """The state in an address. After an edit of the graph, choices of vertices that are gone are dropped."""
    try:
        asked = parse_qs(address.partition("?")[2], keep_blank_values=True, errors="surrogatepass")
    except UnicodeError:
        raise InputError("the address is not UTF-8 text") from None
    text = asked.pop("graph", [start.graph])[-1].strip()
    vertices, edited = read_text(text).graph.vertices, asked.pop("edited", None)
    chosen: dict[str, Any] = {}
    kept: list[Experiment] = []
    for name, values in asked.items():
        if name in _CHOICES:
            if values[-1] not in _CHOICES[name]:
                raise InputError(f"{name} is one of {', '.join(_CHOICES[name])}, not {excerpt(values[-1])}")
            chosen[name] = values[-1]
        elif name in ("path", "step"):
            if not re.fullmatch("[0-9]{1,4}", values[-1]):
                raise InputError(f"{name} is a small whole number, not {excerpt(values[-1])}")
            chosen[name] = int(values[-1])
        elif name in TOOLS or re.fullmatch("do[0-9]+", name):
            if not edited and (unknown := in_order(set(values) - vertices)):
                raise InputError(f"{excerpt(unknown[0])} is not a vertex of the graph")
            if name in TOOLS:
                chosen[name] = vertices.intersection(values)
            else:
                kept.append(vertices.intersection(values))
        else:
            raise InputError(f"the address has no part {excerpt(name)}")
    if len(kept) > MAX_EXPERIMENTS:
        raise TooLargeError(f"the explorer keeps at most {MAX_EXPERIMENTS} experiments: remove one")
    state = State(text, kept=tuple(dict.fromkeys(filter(None, kept))), **chosen)
    if twice := in_order(state.x & state.y | (state.x | state.y) & state.given):
        raise InputError(f"{excerpt(twice[0])} can be only one of x, y and given")
    return state.but(tool="x") if edited and not state.x else state


@lru_cache(maxsize=64)
def read_text(text: str) -> Reading:
    """The graph in arrow text or in a figure of the paper, with the reader's notes."""
    if len(text) > MAX_TEXT:
        raise TooLargeError(f"the graph's text has over {MAX_TEXT:,} characters: shorten the names")
    if text.startswith("paper:") and not re.search(arrows.MARK, text):
        if (figure := FIGURES.get(text.removeprefix("paper:"))) is None:
            raise InputError(f"there is no figure {excerpt(text)}; the figures are {', '.join(FIGURES)}")
        return Reading(as_mixed(figure), arrow_text(figure), [])
    with naming(_SOURCE), redirect_stderr(StringIO()) as printed:
        graph = parse_draft(text, _SOURCE, "arrows").finish_mixed(_SOURCE)
    check_size(graph)
    return Reading(graph, text, re.findall(f"note: {_SOURCE}: (.*)", printed.getvalue()))


def check_size(graph: DMG) -> None:
    vertices, edges = len(graph.vertices), len(graph.edges) + len(graph.bidirected)
    if not vertices:
        raise InputError("the graph has no vertex to explore")
    if vertices > MAX_VERTICES or edges > MAX_EDGES:
        raise TooLargeError(
            f"the explorer shows at most {MAX_VERTICES} vertices and {MAX_EDGES} edges, but the graph has "
            f"{vertices:,} and {edges:,}: explore a part of it, or use `cycexp explain` and `cycexp design`"
        )


def arrow_text(graph: Graph) -> str:
    """The graph on one line, without the marks of latent vertices."""
    lines = arrows.write(listing_of(graph)._replace(latent=frozenset())).rstrip("\n").split("\n")
    return ", ".join(line.removesuffix(";") for line in lines)
