"""Vertices, sets, edges and graphs as terminal text. A user's name is never markup or a control code."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from cycexp_ref.mixed.graph import Graph, as_mixed
from cycexp_ref.runtime.escaping import printable
from cycexp_ref.spec.arguments import Rule
from cycexp_ref.spec.vertices import Edge, Vertex, in_order

if TYPE_CHECKING:
    from rich.console import Console

RULE_SYMBOL: dict[Rule, str] = {"d": "d", "sigma": "σ"}


def console(*, stderr: bool = False) -> "Console":
    """A console that prints strings as they are. Style comes from rich's Text, never from markup."""
    from rich.console import Console

    screen = Console(stderr=stderr, markup=False, emoji=False, highlight=False)
    if not screen.is_terminal:
        screen.width = max(screen.width, 120)
    return screen


def set_text(vertices: Iterable[Vertex]) -> str:
    return "{" + ", ".join(map(printable, in_order(vertices))) + "}"


def edge_text(edge: Edge) -> str:
    return f"{printable(edge[0])}→{printable(edge[1])}"


def graph_text(graph: Graph) -> str:
    """The edges, with a 2-cycle as A⇄B, then the bidirected edges, then the isolated vertices."""
    graph = as_mixed(graph)
    parts = []
    doubled: set[Edge] = set()
    for x, y in in_order(graph.edges):
        if (y, x) not in graph.edges:
            parts.append(edge_text((x, y)))
        elif (y, x) not in doubled:
            doubled.add((x, y))
            parts.append(f"{printable(x)}⇄{printable(y)}")
    parts += [f"{printable(x)}↔{printable(y)}" for x, y in in_order(graph.bidirected)]
    parts += [printable(vertex) for vertex in graph.order if not graph.neighbors(vertex)]
    return ", ".join(parts) or "no vertices"


def counted(number: int, singular: str, plural: str | None = None) -> str:
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"
