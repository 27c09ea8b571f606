"""What is written reads back equal, here and in other programs, or the writer says why it cannot."""

import csv
import io
import json

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cycexp_ref import DG, InputError, from_networkx
from cycexp_ref.formats.listing import listing_of
from cycexp_ref.formats.reading import parse_graph
from cycexp_ref.formats.writing import WRITERS, graph_as, write_graph
from cycexp_ref.spec.figures import chains

PLAIN = [
    "A",
    "b",
    "NA",
    "007",
    "0",
    "1",
    "2",
    "é",
    "p44/42",
    "IL-2",
    "source",
    "target",
    "node",
    "o",
    "V1",
    "V2",
]
ODD = [
    "a b",
    "a,b",
    "a;b",
    'say "hi"',
    "it's",
    "#1",
    "a->b",
    "x--y",
    "<b>&amp;",
    "a\\b",
    "{",
    "名",
    "a\tb",
    "a\nb",
]


@st.composite
def graphs(draw, names):
    vertices = draw(st.lists(names, min_size=1, max_size=6, unique=True))
    pairs = draw(st.lists(st.tuples(st.sampled_from(vertices), st.sampled_from(vertices)), max_size=8))
    return DG([(x, y) for x, y in pairs if x != y], vertices)


@settings(max_examples=100)
@given(graphs(st.sampled_from(PLAIN)))
def test_every_format_with_names_holds_plain_ones(graph):
    for ending in WRITERS.keys() - {".d6"}:
        assert parse_graph(WRITERS[ending](listing_of(graph)), "g" + ending) == graph, ending


@settings(max_examples=100)
@given(graphs(st.sampled_from(PLAIN + ODD)))
def test_formats_with_quotes_hold_odd_names_and_are_recognized_by_content(graph):
    for ending in (".csv", ".tsv", ".matrix.csv", ".txt", ".dot", ".dagitty", ".gml", ".graphml", ".json"):
        assert parse_graph(WRITERS[ending](listing_of(graph)), "g") == graph, ending


@given(graphs(st.text(max_size=4)))
def test_any_name_is_held_or_refused(graph):
    for ending in WRITERS:
        try:
            text = graph_as(graph, ending)
        except InputError as error:
            assert ending != ".json"
            assert "name" in str(error), ending
        else:
            assert parse_graph(text, "g" + ending) == graph


@pytest.mark.parametrize("size", [0, 1, 6, 62, 63, 70])
def test_digraph6_on_both_sides_of_its_long_form(size):
    graph = DG(
        [(str(i), str((3 * i + 1) % size)) for i in range(size) if (2 * i + 1) % size], map(str, range(size))
    )
    text = graph_as(graph, ".d6")
    assert parse_graph(text, "g") == graph
    # The count of vertices is coded as in graph6, which networkx writes.
    assert (
        text[1 : 2 if size < 63 else 5]
        == nx.to_graph6_bytes(nx.empty_graph(size), header=False).decode()[: 1 if size < 63 else 4]
    )


def test_other_programs_read_what_is_written():
    graph = DG([(name, "A") for name in ODD], ["lone"])
    assert from_networkx(nx.parse_gml(graph_as(graph, ".gml"))) == graph
    assert from_networkx(nx.parse_graphml(graph_as(graph, ".graphml"))) == graph
    assert from_networkx(nx.node_link_graph(json.loads(graph_as(graph, ".json")), edges="edges")) == graph
    rows = list(csv.reader(io.StringIO(graph_as(graph, ".csv"))))
    assert set(map(tuple, rows)) == {("source", "target"), ("lone", ""), *graph.edges}
    peer = pytest.importorskip("pygraphviz").AGraph(string=graph_as(graph, ".dot"))
    assert DG([(str(x), str(y)) for x, y in peer.edges()], map(str, peer)) == graph


@pytest.mark.parametrize(
    ("name", "ending", "message"),
    [
        ("a;b", ".tetrad", "cannot hold the name 'a;b'"),
        ("a\tb", ".sif", "cannot hold the name"),
        ("a\\", ".dot", "cannot hold the name"),
        ("=1+1", ".csv", "as a formula"),
        ("A", ".d6", "its vertices are 0, 1, 2"),
        ("A", ".xlsx", "must end in one of"),
    ],
)
def test_a_refusal_leaves_the_old_file(tmp_path, name, ending, message):
    path = tmp_path / f"g{ending}"
    path.write_text("old")
    with pytest.raises(InputError, match=message):
        write_graph(DG([(name, "0")]), path)
    assert path.read_text() == "old"


def test_digraph6_as_nauty_describes_it():
    assert graph_as(chains("0 2", "0 4", "3 1", "3 4"), ".d6") == "&DI?AO?\n"
