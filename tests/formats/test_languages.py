"""Arrow text, Tetrad, dagitty, DOT, GraphML, GML, JSON and digraph6."""

import json

import networkx as nx
import pytest

from cycexp_ref import DG, InputError
from cycexp_ref.spec.figures import chains

PATH = chains("A B C")
TETRAD = "Graph Nodes:\nA;B;C\n\nGraph Edges:\n1. A --> B\n"
GML = 'graph [ directed 1\nnode [ id 1 label "A" ] node [ id 2 label "B" ]\n'


def graphml(body, default="directed"):
    return f'<graphml>\n<graph edgedefault="{default}"><node id="A"/><node id="B"/>\n{body}</graph></graphml>'


def node_link(nodes, links, **more):
    links = [{"source": x, "target": y} for x, y in links]
    return json.dumps({"nodes": nodes, "links": links, **more}, indent=1)


@pytest.mark.parametrize(
    "text",
    [
        "A->B->C",
        "C <- B <- A;",
        "A-->B; B=>C # and no more\n",
        "A→B, B→C",
        'My network\n"A" -> B\nB -| C',
        TETRAD + "2. B --> C",
        TETRAD
        + "2. C <-- B dd nl\n\nGraph Attributes:\nScore: 1\n\nGraph Node Attributes:\nBIC: [A: 1;B: 2]\n",
        TETRAD + "2. B --> C [B --> C]:0.9;[B <-> C]:0.1;\n\nAmbiguous triples (list):\n<A, B, C>",
        "Run of Monday\nGRAPH NODES:\nA,B,(C)\nGRAPH EDGES:\n1. A --> B\n2. B --> C\n",
        'dag {\nbb="0,0,1,1"\nA [exposure,pos="0,1"]\nA -> B [beta=-.5]\nC <- B\n}',
        "dag{A->B->{C}}",
        "pdag { graph [layout=x]; A -> B; B -> C }",
        '/* a */ strict DiGraph "G" { rankdir=LR; node [shape=box]; A:p:n -> B -> "" + "C" // b\n }',
        '# 1\ndigraph { A [label=<<b>x--y</b>>]; subgraph cluster { A -> B } <B> -> C [label="a -- b"] }',
        "digraph { A -> B [arrowhead=tee]; C -> B [dir=back]; C -> A [style=invis] }",
        "digraph { edge [dir=both, arrowtail=none]; 0 [label=A]; 1 [label=B]; 2 [label=C]; 0 -> 1 -> 2 }",
        "digraph { { edge [dir=none] } A -> B -> C }",
        GML + 'node [ id 3 label "C" ] edge [ source 1 target 2 ] edge [ source 1 target 2 ]\n'
        "edge [ source 2 target 3 graphics [ id 7 ] ] ]",
        'Creator "igraph"\nVersion 1\ngraph\n'
        '[ directed 1 node [ id 0 name "A" label "x" ] node [ id 1 name "B" ]\n'
        'node [ id 2 name "&#67;" ] edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]',
        graphml('<edge source="A" target="B"/><edge source="B" target="C"/><node id="C"/>'),
        graphml(
            '<node id="C"/><edge source="A" target="B" directed="true"/>'
            '<edge source="B" target="C" directed="true"><data key="d"><node id="no"/></data></edge>',
            "undirected",
        ),
        '<graphml><key id="v" for="node" attr.name="name"/><graph edgedefault="directed">'
        + "".join(f'<node id="n{i}"><data key="v">{name}</data></node>' for i, name in enumerate("ABC"))
        + '<edge source="n0" target="n1"/><edge source="n1" target="n2"/></graph></graphml>',
        node_link([{"id": "C"}, {"id": "B"}, {"id": "A"}], [(2, 1), (1, 0)]),
        node_link([{"name": "A"}, {"name": "B"}, {"name": "C"}], [(0, 1), (1, 2)]),
        node_link([{"id": 7, "name": "A"}, {"id": 8, "name": "B"}, {"id": 9, "name": "C"}], [(7, 8), (8, 9)]),
        '{"vertices": ["A", "B", "C"], "edges": [["A", "B"], ["B", "C"]], "largest_scc": 1}',
        '{"edges": [{"from": "A", "to": "B"}, {"from": "B", "to": "C"}]}',
    ],
)
def test_spellings_of_one_path(read, text):
    assert read(text) == PATH


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("IL-2->foo->o->p44/42", chains("IL-2 foo o p44/42")),
        ("A <- o, out <- o", chains("o A", "o out")),
        ("smoking -> lung cancer", DG([("smoking", "lung cancer")])),
        ("dag { {A B} -> {C -> D}; node -> edge }", chains("A C D", "B C", "A D", "B D", "node edge")),
        # The example in nauty's description of the format.
        (">>digraph6<<&DI?AO?\n", chains("0 2", "0 4", "3 1", "3 4")),
        (GML.replace('"B"', '"A"') + "edge [ source 1 target 2 ] ]", chains("1 2")),
    ],
)
def test_names_and_groups(read, text, graph):
    assert read(text) == graph


@pytest.mark.parametrize(
    ("text", "line", "kind"),
    [
        *((f"A -> B\nB {mark} C", 2, "bidirected") for mark in ("<->", "<-->", "↔")),
        *((f"A -> B\nB {mark} C", 2, "undirected") for mark in ("--", "---")),
        *((f"A -> B\nB {mark} C", 2, "circle") for mark in ("o->", "<-o", "o-o", "--o")),
        ("A--B", 1, "undirected"),
        ("A o-o B", 1, "circle"),
        (TETRAD + "2. B <-> C", 6, "bidirected"),
        (TETRAD + "2. B --- C", 6, "undirected"),
        (TETRAD + "2. B o-> C", 6, "circle"),
        ("dag {\nA <-> B }", 2, "bidirected"),
        ("pdag {\nA -- B }", 2, "undirected"),
        ("pag {\nA @-> B }", 2, "circle"),
        ("mag {\nA -> B }", 1, "ancestral"),
        ("graph {\nA -- B }", 2, "undirected"),
        ("digraph {\nA -> B [dir=both] }", 2, "bidirected"),
        ("digraph { edge [dir=none]\n{ A -> B } }", 2, "undirected"),
        ("digraph {\nA -> B [arrowhead=none] }", 2, "undirected"),
        ("digraph {\nA -> B [dir=both, arrowtail=odot] }", 2, "circle"),
        (GML.replace("directed 1", "") + "]", 1, "undirected"),
        (graphml('<edge source="A" target="B"/>', "undirected"), 3, "undirected"),
        (graphml('<edge source="A" target="B" directed="false"/>'), 3, "undirected"),
        (node_link([], [], directed=False), 1, "undirected"),
        ('{"edges": [\n{"source": "A", "target": "B", "type": "<->"}]}', 2, "bidirected"),
        (">>graph6<<DQc", 1, "undirected"),
        ("A pp B\nB <-> C", 2, "bidirected"),
        ("A,B,-->\nB,C,o->", 2, "circle"),
        ("Source,Target,Type,Weight\nA,B,Undirected,1", 2, "undirected"),
        ("source,target,directed\nA,B,1\nB,C,0", 3, "undirected"),
        (",A,B\nA,0,2\nB,1,0", 2, "pcalg"),
        ("0 2 0\n3 0 2\n0 2 0", 1, "pcalg"),
    ],
)
def test_only_directed_edges_are_read(read, text, line, kind):
    with pytest.raises(InputError, match=f"g, line {line}: .*{kind}.*no hidden confounders"):
        read(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A -> B\nB ->", "line 2: "),
        ("A->B C->D", "line 1: 'B C' could be one name"),
        ("A -> B C", "--format sif"),
        ("A -> B 0.5", "could be one name"),
        ("1. A --> B", "could be one name"),
        ("A->B, B>C", "'>' in 'B>C' is not an arrow"),
        ("A->B, B->C, A-C", "'A-C' could be"),
        (TETRAD + "2. B --> D", "line 6: 'D' is not listed"),
        (TETRAD + TETRAD, "line 6: a second graph"),
        ("Graph Nodes:\nA;B\n", "`Graph Edges:` is missing"),
        ("digraph {\nA -> IL-2 }", "line 2: cannot read 'IL-2'"),
        ("digraph {\nA -> B", "line 2: expected a name, but found the end"),
        ("digraph { A }\ndigraph { B }", "line 2: .*one graph in each file"),
        (GML + "edge [ source 1 target 3 ] ]", "line 3: this edge's target, '3', is no node's id"),
        (GML + "node [ id 2 ] ]", "line 3: each node needs an id of its own"),
        (GML, "line 1: this . is never closed"),
        (graphml("<hyperedge/>"), "line 3: a hyperedge"),
        (graphml("<edge"), "line 3: this is not well-formed"),
        ('<?xml version="1.0"?>\n<feed/>', "line 2: this XML is 'feed'"),
        ('<!DOCTYPE g [<!ENTITY e "C">]>' + graphml('<node id="&e;"/>'), "entity 'e' is not expanded"),
        ('<!DOCTYPE g SYSTEM "g.dtd">' + graphml('<node id="C&e;"/>'), "entity 'e' is not expanded"),
        (node_link([{"id": "A"}], [("A", "a")]), "line 8: this edge ends at 'a'"),
        (node_link([{"id": "A"}], [(0, 1)]), "line 8: this edge ends at '1'"),
        ('{"nodes": [{"id": 1},\n{"id": "1"}], "edges": []}', "line 2: two nodes are called '1'"),
        ('{"edges": [],\n"edges": []}', "the key 'edges' is given twice"),
        ('{"edges": [], "links": []}', "keep one of them"),
        ('{"nodes": ["A", "B"], "adjacency": [[0, 1], [0, 0]]}', "must be an object"),
        ("&DI?AO", "5 vertices take 5 characters"),
        ("&AO\n&AG", "line 2: a second graph"),
    ],
)
def test_faulty_files(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_vertices_that_only_edges_mention(read, capsys):
    for text in (graphml('<edge source="B" target="C"/>'), node_link(["A", "B"], [("B", "C")])):
        assert read(text) == chains("A", "B C")
        assert "only edges mention: 'C'" in capsys.readouterr().err


def test_whole_numbers_that_could_be_ids_or_positions(read):
    text = node_link([{"id": 1}, {"id": 0}], [(0, 1)])
    with pytest.raises(InputError, match=r"--format json-ids.*--format json-positions"):
        read(text)
    assert read(text, format="json-ids") == chains("0 1")
    assert read(text, format="json-positions") == chains("1 0")


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("names", [["é&<", "NA", "007", 'a "b"'], [3, 0, 2, 1]])
def test_what_networkx_writes(read, kind, names):
    a, b, c, lone = names
    digraph = kind()
    digraph.add_nodes_from(names)
    digraph.add_edges_from([(a, b), (a, b), (b, c), (c, b), (c, c)], weight=0.5)
    texts = [
        "\n".join(nx.generate_gml(digraph)),
        "\n".join(nx.generate_graphml(digraph)),
        *(json.dumps(nx.node_link_data(digraph, edges=key)) for key in ("links", "edges")),
        json.dumps(nx.adjacency_data(digraph)),
        json.dumps(nx.cytoscape_data(digraph)),
    ]
    for text in texts:
        assert read(text) == DG([(str(x), str(y)) for x, y in [(a, b), (b, c), (c, b)]], [str(lone)])


@pytest.mark.parametrize("strict", ["", "strict"])
@pytest.mark.parametrize(
    "body",
    [
        "a -> b; a -> b [dir=back]",
        "a -> b [dir=back]; a -> b",
        "a -> b; edge [dir=back]; a -> b; b -> c",
        "a -> b [key=k]; a -> b [key=k, dir=back]; b -> c",
        "subgraph s { edge [dir=back] } a -> b; subgraph s { c -> d }",
        "subgraph s { a } edge [dir=back]; subgraph s { c -> d }",
        "subgraph s {edge [dir=back] subgraph t {a}} subgraph t {c->d} subgraph s {subgraph t {e->f}}",
        "subgraph s { subgraph t { a } } subgraph s { subgraph t { b } } -> c",
    ],
)
def test_dot_edges_get_the_direction_that_graphviz_gives(read, strict, body):
    text = f"{strict} digraph {{ {body} }}"
    peer = pytest.importorskip("pygraphviz").AGraph(string=text)
    edges = [(e[1], e[0]) if e.attr.get("dir") == "back" else (e[0], e[1]) for e in peer.edges()]
    assert read(text) == DG([(str(x), str(y)) for x, y in edges], map(str, peer))


@pytest.mark.parametrize(
    "body",
    [
        "a, b -> c, d",
        "{a b} -> {c -> d} -> e; f",
        "subgraph s {a} subgraph s {b} -> c",
        "subgraph t { subgraph s {a} } subgraph s {b} -> c",
        "subgraph s { a -> subgraph { b; c } } -> d",
        '-1 -> .5 -> 2. -> é -> "node" -> _x',
        r'"a\"b" -> "c\\" -> "d\n" -> "e' + '\\\nf" -> "g" + "h"',
        "a [x=1; y=2][z=<<i>3</i>>] b:n -> c:p:sw; k = v",
    ],
)
def test_dot_agrees_with_graphviz(read, body):
    peer = pytest.importorskip("pygraphviz").AGraph(string=f"digraph {{ {body} }}")
    assert read(f"digraph {{ {body} }}") == DG([(str(x), str(y)) for x, y in peer.edges()], map(str, peer))
