"""Bidirected edges, latent vertices, selection, and what drawings and serial ids mean."""

import json

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cycexp_ref import InputError
from cycexp_ref.formats.reading import parse_draft
from cycexp_ref.formats.writing import WRITERS, graph_as
from cycexp_ref.mixed.graph import DMG
from cycexp_ref.spec.figures import chains

CONFOUNDED = DMG(bidirected=[("a", "b")])


def in_every_format(edge=None, node=None):
    """The edge from a to b with these attributes, and a with those."""
    digraph = nx.DiGraph()
    digraph.add_node("a", **node or {})
    digraph.add_edge("a", "b", **edge or {})
    in_dot = [", ".join(f'{key}="{value}"' for key, value in (held or {}).items()) for held in (node, edge)]
    yield "digraph {{ a [{}]; a -> b [{}] }}".format(*in_dot)
    for generate in (nx.generate_gml, nx.generate_graphml, nx.generate_gexf):
        yield "\n".join(generate(digraph.copy()))
    for data in (nx.node_link_data, nx.adjacency_data, nx.cytoscape_data):
        yield json.dumps(data(digraph))
    if edge:
        yield f"source,target,weight,{','.join(edge)}\na,b,1,{','.join(map(str, edge.values()))}\n"


@pytest.mark.parametrize(
    "edge", [{"type": "bidirected"}, {"edge_type": "<->"}, {"bidirected": True}, {"label": "<->"}]
)
def test_an_attribute_makes_an_edge_bidirected(read, edge):
    for text in in_every_format(edge):
        assert read(text, mixed=True) == CONFOUNDED, text
        with pytest.raises(InputError, match=r"bidirected.*most graphs unidentifiable"):
            read(text)


@pytest.mark.parametrize(
    ("edge", "kind"),
    [
        ({"type": "undirected"}, "undirected"),
        ({"directed": False}, "undirected"),
        ({"kind": "o->"}, "circle"),
        ({"direction": "both"}, "two-way"),
    ],
)
def test_other_edges_stay_refused(read, edge, kind):
    for text in in_every_format(edge):
        with pytest.raises(InputError, match=kind):
            read(text, mixed=True)


@pytest.mark.parametrize("node", [{"observed": "no"}, {"latent": True}, {"type": "latent"}])
def test_an_attribute_makes_a_vertex_latent(read, capsys, node):
    for text in in_every_format(node=node):
        assert read(text, mixed=True) == DMG([("a", "b")], latent=["a"]), text
        assert read(text) == chains("a b")
        assert "latent vertices are read as observed ('a')" in capsys.readouterr().err


def test_attributes_that_say_nothing(read, capsys):
    for text in in_every_format({"sign": "--", "directed": True}, {"observed": "yes", "selected": True}):
        assert read(text, mixed=True) == DMG([("a", "b")]), text
        assert capsys.readouterr().err == ""


@pytest.mark.parametrize(
    "text",
    [
        "a<->b",
        "b ↔ a",
        "dag { b <-> a }",
        "digraph { a -> b [dir=both] }",
        "Graph Nodes:\na;b\nGraph Edges:\n1. a <-> b",
        "a\t<->\tb",
        "a,b,<->",
        "a,b,1,<->",
        '"","v","w","e","x","y"\n"1","a","b","<->",NA,NA',
        '{"nodes": ["a", "b"], "edges": [], "bidirected_edges": [["a", "b"]]}',
        '{"edges": [], "confounders": [["a", "b"]]}',
        '{"edges": [{"from": "a", "to": "b", "arrows": {"to": true, "from": {"enabled": true}}}]}',
        "*Vertices 2\n1 a\n2 b\n*Arcs\n1 2 1.0 type bidirected",
    ],
)
def test_spellings_of_a_bidirected_edge(read, text):
    assert read(text, mixed=True, transpose=True) == CONFOUNDED


@pytest.mark.parametrize(
    "text",
    [
        "u [latent]\nx [exposure]\nu -> x",
        "dag { u [u] u -> x }",
        "Graph Nodes:\n(u);x\nGraph Edges:\n1. u --> x",
        "digraph { { node [observed=no] u } u -> x }",
        '{"edges": [["u", "x"]], "latents": ["u"]}',
    ],
)
def test_spellings_of_a_latent_vertex(read, text):
    assert read(text, mixed=True) == DMG([("u", "x")], latent=["u"])


@pytest.mark.parametrize(
    "text", ["dag { s [selected] x -> s }", "Graph Nodes:\n[s];x\nGraph Edges:\n1. x --> s"]
)
def test_selection_gets_a_note(read, capsys, text):
    assert read(text) == chains("x s")
    assert "selected on 's', but answers are for the whole population" in capsys.readouterr().err


def test_graphology_says_undirected_in_its_options(read):
    with pytest.raises(InputError, match="undirected"):
        read('{"options": {"type": "undirected"}, "edges": [{"source": "a", "target": "b"}]}')


def from_yed(source, target):
    """A line from 7 to 3 with these arrowheads, and an empty group."""
    label = '<node id="n{}"><data key="g"><y:NodeLabel>{}<y:LabelModel/></y:NodeLabel></data></node>'
    yield (
        f'<graphml><graph edgedefault="directed">{label.format(0, 7)}{label.format(1, 3)}'
        '<node id="n2" yfiles.foldertype="group"/><edge source="n0" target="n1"><data key="e">'
        f'<y:Arrows source="{source}" target="{target}"/></data></edge></graph></graphml>'
    )
    heads = [
        f'{end}Arrow "{head}"' for end, head in (("source", source), ("target", target)) if head != "none"
    ]
    yield (
        'Creator "yFiles" graph [ directed 1 node [ id 0 label "7" ] node [ id 1 LabelGraphics [text "3"]]\n'
        f"node [ id 2 isGroup 1 ] edge [ source 0 target 1 graphics [ {' '.join(heads)} ] ] ]"
    )


@pytest.mark.parametrize(
    ("source", "target", "graph"),
    [
        ("none", "standard", DMG([("7", "3")])),
        ("t_shape", "none", DMG([("3", "7")])),
        ("standard", "delta", DMG(bidirected=[("7", "3")])),
    ],
)
def test_yed_edges_point_as_drawn(read, source, target, graph):
    for text in from_yed(source, target):
        assert read(text, mixed=True) == graph


@pytest.mark.parametrize(("source", "kind"), [("none", "undirected"), ("transparent_circle", "circle")])
def test_yed_lines_without_a_head(read, source, kind):
    for text in from_yed(source, "none"):
        with pytest.raises(InputError, match=kind):
            read(text, mixed=True)


@pytest.mark.parametrize(
    "text",
    [
        "digraph { 0 [name=1]; 1 [name=2]; 0 -> 1 }",
        'Creator "igraph" graph [ directed 1 node [id 0 name 1] node [id 1 name 2] edge [source 0 target 1]]',
        '<graphml><key id="v_name" for="node" attr.name="name"/><graph edgedefault="directed">'
        '<node id="n0"><data key="v_name">1</data></node><node id="n1"><data key="v_name">2</data></node>'
        '<edge source="n0" target="n1"/></graph></graphml>',
    ],
)
def test_the_numeric_names_of_igraph(read, text):
    assert read(text) == chains("1 2")


NAMES = st.sampled_from(["A", "b", "007", "p44/42", "source", "latent"])
PAIRS = st.lists(st.lists(NAMES, min_size=2, max_size=2, unique=True).map(tuple), max_size=4)


@settings(max_examples=60)
@given(PAIRS, PAIRS, st.sets(NAMES, min_size=1, max_size=2), st.sets(NAMES, max_size=1))
def test_mixed_graphs_are_written_or_refused(edges, bidirected, vertices, latent):
    graph = DMG(edges, bidirected, vertices, latent=latent)
    for ending in WRITERS.keys() - {".d6"}:
        if ("matrix" in ending and bidirected) or (ending.endswith(("sv", "sif")) and latent):
            with pytest.raises(InputError, match=r"bidirected|latent"):
                graph_as(graph, ending)
        else:
            assert parse_draft(graph_as(graph, ending), "g" + ending).finish_mixed("g") == graph, ending


def test_networkx_keeps_both_edges_of_a_pair():
    graph = DMG([("a", "b")], [("a", "b")])
    for peer in (
        nx.parse_gml(graph_as(graph, ".gml")),
        nx.parse_graphml(graph_as(graph, ".graphml")),
        nx.node_link_graph(json.loads(graph_as(graph, ".json")), edges="edges"),
    ):
        assert sorted(kind for _, _, kind in peer.edges(data="type", default="")) == ["", "bidirected"]
