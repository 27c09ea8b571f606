"""cycexp show, and the GRAPH argument that every command shares."""

import json

import pytest

from cycexp_ref import DG, InputError
from cycexp_ref.cli.graph_input import load_graph, named_vertices
from cycexp_ref.spec.figures import FIGURES, chains
from cycexp_ref.spec.graph import all_graphs
from cycexp_ref.views.terminal import graph_text


def test_summary(cycexp):
    assert cycexp("show", "A->B->C->A, D->A, E").stdout.splitlines() == [
        "5 vertices, 4 edges, 3 SCCs (the largest has 3 vertices)",
        "A→B, B→C, C→A, D→A, E",
        "SCC of 3: A, B, C",
    ]


def test_json_is_alone_on_standard_output(cycexp):
    result = cycexp("show", "-", "--json", stdin="A,B\nB,A\nC,C\n")
    expected = {"vertices": ["A", "B", "C"], "edges": [["A", "B"], ["B", "A"]], "largest_scc": 2}
    assert json.loads(result.stdout) == expected | {"bidirected": [], "latent": []}
    assert "standard input: dropped 1 self-loop" in result.stderr


def test_a_long_path_is_summarized_without_listing_it(cycexp):
    result = cycexp("show", "-", stdin="".join(f"v{i} v{i + 1}\n" for i in range(5000)))
    assert result.stdout == "5,001 vertices, 5,000 edges, 5,001 SCCs (no cycles)\n"


def test_names_cannot_steer_the_terminal(cycexp):
    assert "\x1b" not in cycexp("show", '"\\u001b[2J" -> B -> "\\u001b[2J"').stdout


@pytest.mark.parametrize("name", ["g.csv", "g.matrix.tsv", "G.GML"])
def test_conversion(cycexp, tmp_path, name):
    assert cycexp("show", "paper:yeast", "--to", tmp_path / name).exit_code == 0
    assert load_graph(str(tmp_path / name)) == FIGURES["yeast"]


def test_the_source_is_never_written_over(cycexp, tmp_path):
    (path := tmp_path / "g.csv").write_text("A,B,0.5\n")
    assert cycexp("show", path, "--to", path).exit_code == 2
    assert path.read_text() == "A,B,0.5\n"


def test_drawing(cycexp, tmp_path):
    pytest.importorskip("pygraphviz")
    assert cycexp("show", "paper:control", "--to", tmp_path / "g.svg").exit_code == 0
    assert ">X4<" in (tmp_path / "g.svg").read_text()


def test_format_and_transpose(cycexp):
    result = cycexp("show", "-", "--format", "sif", "--transpose", "--json", stdin="A B C\n")
    assert json.loads(result.stdout)["edges"] == [["C", "A"]]
    assert load_graph("paper:control", transpose=True) == chains("X2 X4 X3 X2 X1")


@pytest.mark.parametrize(
    "source", ["yeast", "yeast.tsv", "data/a,b", "run--2.out", "a->b.csv", "A", "", "~/g", "g~"]
)
def test_a_mistyped_file_is_never_a_graph(cycexp, source):
    result = cycexp("show", source)
    assert (result.exit_code, result.stdout) == (2, "")
    assert "no such file" in result.stderr


@pytest.mark.parametrize(
    ("source", "message"),
    [("paper:yest", "paper:yeast"), ("A<=>B", "two-way"), ("A--B", "undirected"), ("A->", "alternate")],
)
def test_bad_graphs(cycexp, source, message):
    result = cycexp("show", source)
    assert result.exit_code == 2
    assert message in result.stderr


def test_printed_graphs_read_back():
    for graph in [DG(), *all_graphs(["A", "IL-2", "A cell"])]:
        assert load_graph(graph_text(graph)) == graph


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("A; B", chains("A", "B")),
        ("A;B", chains("A", "B")),
        ("A<-B, C", chains("B A", "C")),
        ("y ~ x + z", chains("x y", "z y")),
        ("y~x", chains("x y")),
        ("y~x,x~z", chains("z x y")),
        ("y ~ 0.5*x.1; x.1 ~ z", chains("z x.1 y")),
        ("dagify(y ~ x, x ~ z)", chains("z x y")),
        ("[A][B|A]", chains("A B")),
        ("[A][B]", chains("A", "B")),
        ("X [exposure]; X -> Y", chains("X Y")),
        ("A -> {B C}", chains("A B", "A C")),
        ("CheY~P -> FliM, from, to", chains("CheY~P FliM", "from", "to")),
        ("from, to", chains("from", "to")),
        ("A + B -> C", None),
        ("x <- rnorm(5)", None),
        ("[A]", None),
    ],
)
def test_text_on_the_command_line(text, graph):
    if graph is None:
        with pytest.raises(InputError):
            load_graph(text)
    else:
        assert load_graph(text) == graph


def test_a_mixed_graph_is_shown_and_its_json_reads_back(cycexp):
    text = "U [latent]; U -> A -> B <-> C"
    assert cycexp("show", text).stdout.splitlines() == [
        "4 vertices, 2 edges, 1 bidirected edge, 4 SCCs (no cycles)",
        "A→B, U→A, B↔C",
        "latent: U",
    ]
    printed = cycexp("show", text, "--json").stdout
    assert (json.loads(printed)["bidirected"], json.loads(printed)["latent"]) == ([["B", "C"]], ["U"])
    assert cycexp("show", "-", "--json", stdin=printed).stdout == printed


def test_commands_that_rest_on_the_paper_refuse_a_confounder(cycexp):
    result = cycexp("design", "A->B<->C", "--rule", "d")
    assert result.exit_code == 2
    assert "most graphs unidentifiable" in result.stderr


def test_inline_languages():
    assert load_graph("dag { A -> {B C} }") == load_graph("digraph { A -> B, C }") == chains("A B", "A C")


@pytest.mark.parametrize(
    ("text", "vertices"),
    [
        ("", set()),
        (" A , B,", {"A", "B"}),
        ("1,2-diol,A", {"1,2-diol", "A"}),
        ('"C,D"', {"C,D"}),
        ('"C","D"', {"C", "D"}),
        ("7", {7}),
    ],
)
def test_named_vertices(text, vertices):
    assert named_vertices(DG([], ["A", "B", "C", "D", "C,D", "1,2-diol", 7]), text) == vertices


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("C,erk", "'erk' is not a vertex of the graph; nearest: 'Erk'"),
        ("zzz", "its vertices are"),
        ("C,D", "two"),
    ],
)
def test_unknown_vertices(text, message):
    with pytest.raises(InputError, match=message):
        named_vertices(DG([], ["Erk", "C", "D", "C,D"]), text)
