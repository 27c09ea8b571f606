"""Formulas, bnlearn's strings, BIF, Boolean rules, Pajek and GEXF."""

import networkx as nx
import pytest

from cycexp_ref import DG, InputError
from cycexp_ref.mixed.graph import DMG
from cycexp_ref.spec.figures import chains

FORK = chains("a c d", "b c")
VARIABLES = "".join(f"variable {name} {{ type discrete [ 2 ] {{ on, off }}; }}\n" for name in "abcd")
PAJEK = '*Vertices 4\n1 "a"\n2 b 0.1 0.2 box\n3 "c"\n4 "d"\n'


@pytest.mark.parametrize(
    "text",
    [
        "c ~ a + b\nd ~ c",
        "c~a+b;d~c",
        "c~a\nc~b\nd~c\n",
        "# model\nc ~ a + ! first\n\n  b\nd ~\n c\n",
        "c ~ a\n  + b\nd ~ 1 + c\nd ~~ d\na ~ 0*1",
        "c ~ k*a + -0.5*b + 0*d\nd ~ start(0)*c + c(0, 0.0)*a\ntotal := k + 2*k\nk > 0\na ~~ 0*b",
        "c ~ 1e+2*a + c(0, NA)*b\nd ~ 0?c + gone*a\ngone == 0",
        "d | t1 + t2\nd ~*~ d\nc ~ label('x+y')*a + NA*b\nd ~ (-1)*c",
        "c ~ a + b + a:b\nd ~ `c`",
        "library(lavaan)\nmodel <- '\n  c ~ a + b\n  d ~ c\n'\n",
        'g <- ggdag::dagify(\n  c ~ a + b, #\n  d ~ c,\n  exposure = "a",\n  labels = c(a = "x, ~ (y")\n)',
        "[a][b][c|a:b][d|c]",
        "[d|c]\n[c|b:a]\n[a] [b]\n",
        'net = model2network("[a][b][c|a:b][d|c]")',
        "g <- dagitty('dag { {a b} -> c -> d }')",
        "a [exposure]\nd [outcome]\n{a b} -> c -> d",
        f"network n {{ }}\n{VARIABLES}probability ( c | a, b ) {{ (on, on) 1, 0; }}\nprobability(d|c){{}}",
        f'// old\nnetwork "a net" {{ property "}}" ; }}\n{VARIABLES}/* probability ( a | d ) {{}} */\n'
        'probability ( "c" "a" "b" ) { table 1 0; }\nprobability ( "d" "c" ) { }',
        "targets, factors\nc, a & !b\nd, c\na, 1\n",
        "Targets,Functions\nc, maj(a, b[-2], 1)\nd, sumgt(c, 2)",
        "targets, factors, probabilities\nc, a, 0.4\nc, b, 0.6\nd, c, 1",
        "# no header\nc,\t(a | b) & !(a & b)\nd,\t!c\n",
        "a = b = True\nc = Random\n1: c* = a and not b\n2: d *= (c or False)\n",
        "c = ( ( a ) AND b )\nd = NOT c\n",
        "#BOOLEAN RULES\nc*=a AND NOT b\nd*=c",
        PAJEK + "*Arcs\n1 3 1.5\n2 3\n3 4 1 c Blue\n*Edges\n",
        "% made by hand\n*network x\n" + PAJEK.lower() + "*Arcslist\n1 3\n2 3\n3 4\n",
        PAJEK + "*Matrix\n0 0 1 0\n0 0 2 0\n0 0 0 1\n0 0 0 0\n",
    ],
)
def test_spellings_of_one_graph(read, text):
    assert read(text) == FORK


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("f =~ 1*a + b\na ~~ b", DMG([("f", "a"), ("f", "b")], [("a", "b")], latent=["f"])),
        ("f <~ a + b", DMG([("a", "f"), ("b", "f")], latent=["f"])),
        ("a + b ~ u\na + b ~~ c", DMG([("u", "a"), ("u", "b")], [("a", "c"), ("b", "c")])),
        ('dagify(a ~ u, a ~ ~b, latent = c("u"))', DMG([("u", "a")], [("a", "b")], latent=["u"])),
    ],
)
def test_factors_are_latent_and_covariances_are_bidirected(read, text, graph):
    assert read(text, mixed=True) == graph


def test_the_name_bnet_settles_rules_without_operators(read):
    assert read("a, b\nb, c\n", "g.bnet") == chains("c b a")
    assert read("a, b\nb, c\n") == chains("a b c")


def test_names_in_boolean_rules(read):
    assert read("Ca2+c* = not IL-2 or order\nnotch* = Ca2+c") == chains("IL-2 Ca2+c notch", "order Ca2+c")


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("y ~ x*z", "label, not a variable: 'x'"),
        ("y ~ 0*x + 0*z", "dropped 2 paths fixed at 0"),
        ("f =~ a\ng =~ b", "only the covariances that are written"),
        ('*Vertices 2\n1 "a"\n2 "a"\n*Arcs\n1 2', "each goes by its number"),
    ],
)
def test_notes(read, capsys, text, note):
    read(text, mixed=True)
    assert note in capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("y ~ x\nx ~ dnorm(m, 1)", "line 2: .*'dnorm.m, 1.' is not a variable"),
        ("y ~ x + (1 | g)", "one operator"),
        ("y ~ x | z", "one operator"),
        ("y ~ .", "not a variable"),
        ("y ~ x - 1", "not a variable"),
        ("y ~ x +", "a variable is missing"),
        ("y ~ x z", "not a variable"),
        ("y ~ x*z\nz ~ x", "'x' is a variable, but before . it is a label"),
        ("level: 1\ny ~ x\nlevel: 2\nx ~ y", "line 1: .*a graph of its own"),
        ("dagify(y ~ x, latent = hidden)", "names in quotes"),
        ("dagify(y ~ x, latent = 'u')", "'u' is in no formula"),
        ("m <- 'y ~ x'\nfit <- sem(m)", "R code|not recognized"),
        ("[a][b|a:c]", "the parent 'c'"),
        ("[a][a]", "a name of its own"),
        ("[a][b|a", "expected .vertex."),
        (VARIABLES + "probability ( a | e ) { }", "line 5: 'e' is not declared"),
        (VARIABLES + "probability ( a, b | c ) { }", "line 5: expected"),
        (VARIABLES + "probability ( a | b ) { table 1,", "line 5: .*not a whole block"),
        (VARIABLES, "no `probability` block"),
        ("targets, factors\na, b &", "line 2: .*not complete"),
        ("targets, factors\na, (b | c", "not complete"),
        ("targets, factors\na, b c", "'c' is out of place"),
        ("targets, factors\na, b:2", "':' is out of place"),
        ("x *= 2", "'2' is out of place"),
        ("a* = b+c", "write . for"),
        ("a* = b\nb = c", "line 2: .*not written as"),
        (PAJEK + "*Edges\n1 2", "line 7: .*undirected"),
        (PAJEK + "*Arcs\n1 5", "line 7: '5' is not the number of a vertex"),
        (PAJEK + "*Matrix\n0 0 1 0\n", "1 rows, for 4 vertices"),
        (PAJEK + PAJEK, "a second graph"),
        ("*Vertices 999999999999", "limit of 5,000,000 vertices"),
        ("lung cancer [outcome]\nsmoking -> lung cancer", "one name or two"),
        (
            '<gexf><graph><node id="a"/><edge source="a" target="b"/></graph></gexf>',
            "'b'",
        ),
    ],
)
def test_faulty_files(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize("generate", [nx.generate_gexf, nx.generate_pajek])
def test_what_networkx_writes(read, generate):
    edges = [("a b", "é"), ("é", "a b"), ("é", "2")]
    digraph = nx.DiGraph(edges)
    digraph.add_node("lone")
    assert read("\n".join(generate(digraph))) == DG(edges, ["lone"])
    with pytest.raises(InputError, match="undirected"):
        read("\n".join(generate(digraph.to_undirected())))


def test_gexf_with_serial_ids_and_a_mutual_edge(read):
    nodes = '<nodes><node id="0" label="a"/><node id="1" label="b"/></nodes>'
    text = f'<gexf><graph>{nodes}<edges><edge source="0" target="1" type="mutual"/></edges></graph></gexf>'
    assert read(text) == chains("a b a")
