"""A graph as it is being read, and the rules that every format shares."""

import re
import sys
import unicodedata
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from cycexp_ref.formats.marks import Kind, Role, not_directed, role_in
from cycexp_ref.formats.text import LineError, excerpt
from cycexp_ref.mixed.graph import DMG
from cycexp_ref.spec.errors import InputError, TooLargeError
from cycexp_ref.spec.graph import DG
from cycexp_ref.spec.vertices import Edge, Vertex, in_order

MAX_EDGES = 5_000_000
MAX_DEPTH = 100

# A line, or a way to find it where that takes too long to do for every edge.
Place: TypeAlias = int | Callable[[], int]


@dataclass
class Draft:
    """What a reader finds. It may hold self-loops, and notes on how the file was understood."""

    vertices: set[Vertex] = field(default_factory=set)
    edges: set[Edge] = field(default_factory=set)
    bidirected: dict[Edge, Place] = field(default_factory=dict)
    roles: set[tuple[Vertex, Role]] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    is_matrix: bool = False
    rows_are_effects: bool = False
    has_two_heads: bool = False
    promised: int = 0

    def connect(self, x: Vertex, kind: Kind, y: Vertex, place: Place) -> None:
        """Add an edge, or refuse it if it is neither directed nor bidirected."""
        if kind == "forward":
            self.edges.add((x, y))
        elif kind == "backward":
            self.edges.add((y, x))
        elif kind in ("bidirected", "two heads"):
            self.bidirected.setdefault((x, y), place)
            self.has_two_heads |= kind == "two heads"
        else:
            raise _error(place, not_directed(_edge_between(x, y), kind))

    def expect(self, edges: int) -> None:
        """A few bytes can ask for millions of edges, so they are counted before they are made."""
        self.promised += edges
        check_edge_count(self.promised)

    def describe(self, vertex: Vertex, attributes: Mapping[str, object]) -> None:
        if role := role_in(attributes):
            self.roles.add((vertex, role))

    def having(self, role: Role) -> tuple[Vertex, ...]:
        return in_order(vertex for vertex, held in self.roles if held == role)

    def rename(self, labels: Mapping[str, str]) -> bool:
        """Name the vertices by their labels, unless one has none or two share one."""
        names: dict[Vertex, str] = {vertex: labels.get(str(vertex), "") for vertex in self.vertices}
        if not names or not all(names.values()) or len(set(names.values())) < len(names):
            return False
        self._respell(names)
        return True

    def name_serial_ids(self, labels: Mapping[str, Mapping[str, str]], *, drawn: bool = False) -> None:
        """Where ids are only serial numbers, as igraph and Cytoscape write them, prefer names to them.

        Labels that are all numbers may be classes or values, unless they are `drawn` on the vertices.
        """
        if not all(re.fullmatch(r"n?[0-9]+(::n[0-9]+)*(\.0)?", str(vertex)) for vertex in self.vertices):
            return
        given = {attribute: labels[attribute] for attribute in ("name", "label") if labels.get(attribute)}
        # Names in words come before names in numbers.
        for attribute, names in sorted(given.items(), key=lambda item: _are_numbers(item[1])):
            if all(name == vertex for vertex, name in names.items()):
                return
            if (drawn or attribute == "name" or not _are_numbers(names)) and self.rename(names):
                self.notes.append(f"the ids are serial numbers, so each vertex goes by its {attribute}")
                return
        if given:
            self.notes.append(
                f"each vertex goes by its id, since not each has a {min(given)} that names it alone"
            )

    def merge_spellings(self) -> None:
        """An accent is one character or two, as the system has it. Where both occur, they are one vertex."""
        self.vertices = self.vertices.union(*self.edges, *self.bidirected)
        groups: dict[str, list[str]] = {}
        for name in map(str, self.vertices):
            groups.setdefault(unicodedata.normalize("NFC", name), []).append(name)
        merged: dict[Vertex, str] = {
            name: one for one, names in groups.items() if names[1:] for name in names
        }
        if merged:
            self._respell(merged)
        cases = Counter(map(str.casefold, groups))
        if alike := [name for name in groups if cases[name.casefold()] > 1]:
            alike.sort(key=lambda name: (name.casefold(), name))
            self.notes.append(f"names that differ only in case are different vertices: {listed(alike)}")

    def add_undeclared(self) -> None:
        """Files that people write leave nodes out, and networkx and igraph add them."""
        if undeclared := in_order(set().union(*self.edges, *self.bidirected) - self.vertices):
            self.vertices.update(undeclared)
            self.notes.append(f"added the vertices that only edges mention: {listed(undeclared)}")

    def finish(self, source: str, *, transpose: bool = False) -> DG:
        """The graph as the paper has it, with no hidden confounders. The notes go to standard error."""
        for (x, y), place in self.bidirected.items():
            if x != y:
                raise _error(
                    place,
                    f"{_edge_between(x, y)} is bidirected, but the paper assumes no hidden confounders, "
                    "which make most graphs unidentifiable. `show`, `explain`, `separate` and "
                    "read_graph(mixed=True) take it. If two vertices cause each other, give both edges",
                )
        if latent := self.having("latent"):
            self.notes.append(
                f"latent vertices are read as observed ({listed(latent)}): "
                "the paper assumes no hidden confounders, which make most graphs unidentifiable"
            )
        return DG(self._final_edges(source, transpose), self.vertices)

    def finish_mixed(self, source: str, *, transpose: bool = False) -> DMG:
        """The graph with its bidirected edges and latent vertices. The notes go to standard error."""
        if self.has_two_heads:
            self.notes.append("a line with two arrowheads is read as a hidden common cause, not as a 2-cycle")
        bidirected = [(x, y) for x, y in self.bidirected if x != y]
        edges = self._final_edges(source, transpose)
        return DMG(edges, bidirected, self.vertices, latent=self.having("latent"))

    def _final_edges(self, source: str, transpose: bool) -> list[Edge]:
        check_edge_count(len(self.edges) + len(self.bidirected))
        if self.rows_are_effects and not transpose:
            raise InputError(
                "its corner says that column causes row: give --transpose, or else --format matrix"
            )
        notes = list(self.notes)
        if self.is_matrix:
            notes.append(
                "read as an adjacency matrix in which "
                + ("column causes row" if transpose else "row causes column (--transpose reverses this)")
            )
        if selected := self.having("selected"):
            notes.append(
                f"the sample is selected on {listed(selected)}, but answers are for the whole population: "
                "for the sample, add the selected vertices to every conditioning set"
            )
        if looped := in_order({x for x, y in (*self.edges, *self.bidirected) if x == y}):
            notes.append(
                f"dropped {counted(len(looped), 'self-loop')} (at {listed(looped)}): "
                "a self-loop changes no separation"
            )
        for note in notes:
            print(f"note: {source if source.isprintable() else repr(source)}: {note}", file=sys.stderr)
        return [(y, x) if transpose else (x, y) for x, y in self.edges if x != y]

    def _respell(self, names: Mapping[Vertex, str]) -> None:
        new = names.get
        self.vertices = {new(vertex, vertex) for vertex in self.vertices}
        self.edges = {(new(x, x), new(y, y)) for x, y in self.edges}
        self.bidirected = {(new(x, x), new(y, y)): place for (x, y), place in self.bidirected.items()}
        self.roles = {(new(vertex, vertex), role) for vertex, role in self.roles}


def listed(names: Sequence[Vertex]) -> str:
    return ", ".join(map(excerpt, names[:5])) + (", ..." if len(names) > 5 else "")


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}" + "s" * (count != 1)


def check_edge_count(count: int) -> None:
    if count > MAX_EDGES:
        raise TooLargeError(
            f"it has more than the limit of {MAX_EDGES:,} edges: keep only a part of the graph"
        )


def too_deep(line: int) -> TooLargeError:
    return TooLargeError(f"line {line} is nested deeper than the limit of {MAX_DEPTH} levels: flatten it")


def second_graph(line: int) -> LineError:
    return LineError(line, "a second graph starts here: keep one graph in each file")


def two_readings(line: int, question: str, **readings: str) -> LineError:
    """The error for a file that can be read in several ways, each given under the format that selects it."""
    options = ", or ".join(f"--format {name.replace('_', '-')} for {what}" for name, what in readings.items())
    return LineError(line, f"{question}: give {options}")


def _are_numbers(names: Mapping[str, str]) -> bool:
    return all(map(str.isdigit, names.values()))


def _edge_between(x: Vertex, y: Vertex) -> str:
    return f"the edge between {excerpt(x)} and {excerpt(y)}"


def _error(place: Place, reason: str) -> LineError:
    return LineError(place() if callable(place) else place, reason)
