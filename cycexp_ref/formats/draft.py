"""A graph as it is being read, and the rules that every format shares."""

import re
import sys
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product

from cycexp_ref.formats.text import LineError, excerpt
from cycexp_ref.spec.errors import InputError, TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge, Vertex, in_order

MAX_EDGES = 5_000_000
MAX_DEPTH = 100


@dataclass
class Draft:
    """What a reader finds. It may hold self-loops, and notes on how the file was understood."""

    vertices: set[Vertex] = field(default_factory=set)
    edges: set[Edge] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    is_matrix: bool = False
    joined: int = 0

    def join(self, sources: Set[Vertex], targets: Set[Vertex]) -> None:
        """An edge from each source to each target. A few bytes can ask for millions, so count first."""
        self.joined += len(sources) * len(targets)
        check_edge_count(self.joined)
        self.edges.update(product(sources, targets))

    def rename(self, labels: Mapping[str, str]) -> bool:
        """Name the vertices by their labels, unless one has none or two share one."""
        names: dict[Vertex, str] = {vertex: labels.get(str(vertex), "") for vertex in self.vertices}
        if not names or not all(names.values()) or len(set(names.values())) < len(names):
            return False
        self.vertices = set(names.values())
        self.edges = {(names[x], names[y]) for x, y in self.edges}
        return True

    def name_serial_ids(self, labels: Mapping[str, Mapping[str, str]]) -> None:
        """Where ids are only serial numbers, as igraph and Cytoscape write them, prefer names to them."""
        if all(re.fullmatch("n?[0-9]+(::n[0-9]+)*", str(vertex)) for vertex in self.vertices):
            for attribute in ("name", "label"):
                names = labels.get(attribute, {})
                # Numbers in place of other numbers would be mistaken for the ids.
                if not all(map(str.isdigit, names.values())) and self.rename(names):
                    self.notes.append(f"the ids are serial numbers, so each vertex goes by its {attribute}")
                    return

    def merge_spellings(self) -> None:
        """An accent is one character or two, as the system has it. Where both occur, they are one vertex."""
        self.vertices = self.vertices.union(*self.edges)
        groups: dict[str, list[str]] = {}
        for name in map(str, self.vertices):
            groups.setdefault(unicodedata.normalize("NFC", name), []).append(name)
        merged: dict[Vertex, str] = {
            name: one for one, names in groups.items() if names[1:] for name in names
        }
        if merged:
            self.vertices = {merged.get(vertex, vertex) for vertex in self.vertices}
            self.edges = {(merged.get(x, x), merged.get(y, y)) for x, y in self.edges}
        cases = Counter(map(str.casefold, groups))
        if alike := [name for name in groups if cases[name.casefold()] > 1]:
            alike.sort(key=lambda name: (name.casefold(), name))
            self.notes.append(f"names that differ only in case are different vertices: {listed(alike)}")

    def add_undeclared(self) -> None:
        """Files that people write leave nodes out, and networkx and igraph add them."""
        if undeclared := in_order({end for edge in self.edges for end in edge} - self.vertices):
            self.vertices.update(undeclared)
            self.notes.append(f"added the vertices that only edges mention: {listed(undeclared)}")

    def note_latent(self, names: Iterable[str]) -> None:
        if latent := in_order(set(names)):
            self.notes.append(
                f"latent vertices are read as observed ({listed(latent)}): "
                "the paper assumes no hidden confounders"
            )

    def finish(self, source: str, *, transpose: bool = False) -> DG:
        """The graph without its self-loops. The notes go to standard error."""
        check_edge_count(len(self.edges))
        notes = list(self.notes)
        if self.is_matrix:
            notes.append(
                "read as an adjacency matrix in which "
                + ("column causes row" if transpose else "row causes column (--transpose reverses this)")
            )
        if looped := in_order(x for x, y in self.edges if x == y):
            count = "1 self-loop" if len(looped) == 1 else f"{len(looped):,} self-loops"
            notes.append(f"dropped {count} (at {listed(looped)}): a self-loop changes no separation")
        edges = [(y, x) if transpose else (x, y) for x, y in self.edges if x != y]
        for note in notes:
            print(f"note: {source if source.isprintable() else repr(source)}: {note}", file=sys.stderr)
        return DG(edges, self.vertices.union(looped))


def listed(names: Sequence[Vertex]) -> str:
    return ", ".join(map(excerpt, names[:5])) + (", ..." if len(names) > 5 else "")


def check_edge_count(count: int) -> None:
    if count > MAX_EDGES:
        raise TooLargeError(
            f"it has more than the limit of {MAX_EDGES:,} edges: keep only a part of the graph"
        )


def too_deep(line: int) -> TooLargeError:
    return TooLargeError(f"line {line} is nested deeper than the limit of {MAX_DEPTH} levels: flatten it")


def two_readings(line: int, question: str, **readings: str) -> LineError:
    """The error for a file that can be read in several ways, each given under the format that selects it."""
    options = ", or ".join(f"--format {name.replace('_', '-')} for {what}" for name, what in readings.items())
    return LineError(line, f"{question}: give {options}")


def not_directed(what: str, kind: str) -> str:
    """Why an edge or a graph that is undirected, bidirected or partly oriented is refused."""
    return (
        f"{what} is {kind}, but the paper assumes a directed graph with no hidden confounders. "
        "If two vertices cause each other, give both directed edges"
    )


@lru_cache(maxsize=1024)
def kind_of_mark(mark: str) -> str | None:
    """What is wrong with an edge that is drawn this way, if anything.

    >>> [kind_of_mark(mark) for mark in ("<->", "---", "o->", "-->")]
    ['bidirected', 'undirected', 'partly oriented (a circle mark)', None]
    """
    if re.fullmatch("<[-=]*>|[↔⟷⇔]|bi-?direct(ed|ional)", mark, re.IGNORECASE):
        return "bidirected"
    if re.fullmatch("--+|—|un-?directed", mark, re.IGNORECASE):
        return "undirected"
    if re.fullmatch("[o@]-+[>o@]?|<?-+[o@]", mark):
        return "partly oriented (a circle mark)"
    return None


def names_of(graph: DG) -> tuple[list[str], list[tuple[str, str]]]:
    """The vertices and edges in order, as the text that a file holds."""
    rank = {vertex: position for position, vertex in enumerate(graph.order)}
    names = [str(vertex) for vertex in graph.order]
    if len(set(names)) < len(names):
        raise InputError("two vertices have the same name when written as text")
    return names, [(names[x], names[y]) for x, y in sorted((rank[x], rank[y]) for x, y in graph.edges)]
