"""A file is read only when it is recognized, and is never read as another graph."""

import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cycexp_ref import DG, InputError
from cycexp_ref.formats.reading import parse_graph
from cycexp_ref.spec.figures import chains


def lines(pattern, items):
    """The pattern for each vertex or edge, in which {i} is its position."""
    return "".join(
        pattern.format(*([v] if isinstance(v, str) else v), i=i) + "\n" for i, v in enumerate(items)
    )


def parents(edges, vertex):
    return [x for x, y in edges if y == vertex]


def sbml(vertices, edges, plain):
    inputs = '<transition><input qualitativeSpecies="{}"/><output qualitativeSpecies="{}"/></transition>'
    body = lines('<qualitativeSpecies id="{}"/>', vertices) + lines(inputs, edges)
    return '<?xml version="1.0"?>\n' * (not plain) + f'<sbml level="3">\n<model>\n{body}</model></sbml>'


def aeon(vertices, edges, plain):
    marks = ["->", "-|", "-?", "->?", "-|?", "-??"][:: 1 if plain else -1]
    rules = [(v, " & !".join(parents(edges, v))) for v in vertices if parents(edges, v) and not plain]
    return "".join(f"{x} {marks[i % 6]} {y}\n" for i, (x, y) in enumerate(edges)) + lines("${}: {}", rules)


def hugin(vertices, edges, plain):
    tables = [(v, " ".join(parents(edges, v))) for v in vertices]
    nodes = lines("node {}\n{{\n states = (a b);\n}}", vertices)
    return "net\n{\n}\n" * (not plain) + nodes + lines("potential ( {} | {} )\n{{\n}}", tables)


def vensim(vertices, edges, plain):
    equations = [(v, "+".join(parents(edges, v)) or "1") for v in vertices]
    return "{UTF-8}\n" * (not plain) + lines("{}=\n\t{}\n\t~\t\n\t~\t\t|\n", equations)


def cx(vertices, edges, plain):
    nodes = [{"@id": i, "n": v} for i, v in enumerate(vertices)]
    links = [{"s": vertices.index(x), "t": vertices.index(y)} for x, y in edges]
    return json.dumps([{"numberVerification": []}] * (not plain) + [{"nodes": nodes}, {"edges": links}])


def mermaid(vertices, edges, plain):
    if plain:
        return "graph TD;\n" + lines("  {}-->{};", edges)
    return "---\ntitle: x\n---\n%% y\nflowchart LR\n" + lines("  {0}[Label {0}] -->|why| {1}", edges)


def tgf(vertices, edges, plain):
    ids = {v: v if plain else str(i + 1) for i, v in enumerate(vertices)}
    nodes = lines("{}" if plain else "{} {}", [(ids[v], v) for v in vertices])
    return nodes + "#\n" + lines("{} {}", [(ids[x], ids[y]) for x, y in edges])


def sem(vertices, edges, plain):
    return lines("{} -> {}, b{i}", edges * 2) if plain else lines("{} -> {}, b{i}, NA", edges)


def tetrad(vertices, edges, plain):
    links = [{"node1": {"name": x}, "node2": {"name": y}, "endpoint1": "TAIL"} for x, y in edges]
    return json.dumps({"nodes": [{"name": v} for v in vertices], "edges" if plain else "edgesSet": links})


REFUSED = {
    "SBML": sbml,
    "AEON": aeon,
    "Hugin": hugin,
    "Vensim": vensim,
    "CX": cx,
    "Mermaid": mermaid,
    "TGF": tgf,
    "`sem`": sem,
    "Tetrad's JSON": tetrad,
}
NAMES = st.sampled_from(["A", "B", "x1", "rain", "Erk", "v_2", "source", "target", "o", "1", "2"])
EDGES = st.lists(st.lists(NAMES, min_size=2, max_size=2, unique=True).map(tuple), min_size=1, max_size=8)


@pytest.mark.parametrize("name", REFUSED)
@settings(max_examples=40)
@given(edges=EDGES, plain=st.booleans(), file=st.sampled_from(["g", "g.txt", "g.csv", "g.net"]))
def test_a_refused_format_is_named_or_read_rightly(name, edges, plain, file):
    text = REFUSED[name](list(dict.fromkeys(v for edge in edges for v in edge)), edges, plain)
    try:
        outcome = parse_graph(text, file)
    except InputError as error:
        outcome = str(error)
    if isinstance(outcome, str):
        assert name in outcome
        assert "--format" not in outcome or (name, plain) == ("`sem`", True)
    else:
        assert outcome == DG(edges)


@pytest.mark.parametrize(
    "text",
    [
        "import os\nimport sys\n",
        "x <- 5\ny <- x\n",
        "y <- x + 1\n",
        "p->next = q;\nq->next = r;\n",
        "edge(a,b).\nedge(b,c).\n",
        "a: b\nb: c\n",
        "a = b\nb = c\n",
        "a=1,b=2\n",
        "[edges]\na b\nb c\n",
        "A + B -> C\nC -> D\n",
        "A+B->C\n",
        "A & B --> C\n",
        "b[Births] --> p\np --> b\n",
        "A -> B, C\nB -> D\n",
        "a,b&c\n",
        "wet, rain & hose\n",
        "a, 1\nb, a\n",
        "Y <- X, Z\n",
        "A +> B\nB -> C\n",
        "A -o B\nB -> C\n",
        "A -.-> B\n",
        "A *-> B\n",
        "A --> B\nstyle A fill:red\n",
        "node,parents\nB,A\nC,A B\n",
        'target,regulators\nB,A\nC,"A, D"\n',
        "nodes\nA\nB\nedges\nA B\n",
        "1 A\n2 B\n\n1 2\n",
        "source,target,endpoint1,endpoint2\na,b,CIRCLE,ARROW\n",
        "$a b\n$b c\n",
        "Smoking causes cancer, we think.\nTar is in between, they say.\n",
        "Rain -> wet\nThis is what we think happens\nwet -> slip\n",
        "name,city\nAda,Rome\nBo,Oslo\n",
        "Id,Label\n1,a\n2,b\n",
        "person,age\nAda,31\nBo,45\n",
        "day,sales\n2020-01-01,3\n2020-01-02,4\n",
        "V1,V2\n0.1,0.2\n0.3,0.5\n0.7,0.1\n",
        "start,end\n100,250\n300,420\n500,900\n",
        "speed,dist\n4,2\n4,10\n7,4\n7,22\n8,16\n",
        "a,b,c\n" + "0,1,1\n1,0,0\n1,1,0\n" * 4,
        "sex,smoker\n" + "m,yes\nf,no\nf,yes\n" * 4,
        "4 3\n1 2\n2 3\n3 4\n",
        "4\n1 2\n2 3\n3 4\n",
        ",a,b,c\na,1,0.3,0\nb,0.3,1,0.2\nc,0,0.2,1\n",
        ",a,b,c\na,0,5,7\nb,5,0,4\nc,7,4,0\n",
        "lhs,op,rhs\ny,~,x\nx,~,z\n",
        "# Undirected graph: x\n1 2\n2 3\n",
        "p edge 3 2\ne 1 2\ne 2 3\n",
        "a 1\nb {}\nb 0\n",
        "<a>\n<b c='d'/>\n</a>",
    ],
)
def test_what_is_no_graph_is_refused(read, text):
    with pytest.raises(InputError):
        read(text, "g.txt", mixed=True)


@pytest.mark.parametrize(
    "name",
    [
        *("p44/42", "Ca2+", "NF-kB (p65)", "5'UTR", "CD4+ T cell", "Na+/K+", "Ras*", "CheY~P", "[Ca2+]i"),
        *("R&D", "Research & Development", "CL=F", "^GSPC", "X(t-1)", "GO:0001", "St. Louis", "glc[c]"),
    ],
)
@pytest.mark.parametrize("between", [",", "\t", " -> ", "\tactivates\t"])
def test_real_names_need_no_option(read, name, between):
    edges = [(name, "X"), ("X", "Y"), ("Y", name)]
    assert read("".join(f"{x}{between}{y}\n" for x, y in edges)) == DG(edges)


@pytest.mark.parametrize("text", ["a=1,b=2\n", "a=1 -> b=2\n"])
def test_odd_names_are_read_as_advised(read, text):
    with pytest.raises(InputError, match="not recognized") as refusal:
        read(text)
    assert read(text, format=re.findall(r"--format ([\w-]+)", str(refusal.value))[-1]) == chains("a=1 b=2")


def test_a_header_vouches_for_any_name(read):
    assert read("source,target\n!a,{b}\n") == chains("!a {b}")


@pytest.mark.parametrize(("file", "name"), [("g.mmd", "Mermaid"), ("G.TGF", "TGF"), ("g.py", "source code")])
def test_the_name_of_another_format(read, file, name):
    with pytest.raises(InputError, match=f"by its name this is {name}.*--format"):
        read("a b\nb c\n", file)
    assert read("a b\nb c\n", file, format="edges") == read("digraph { a -> b -> c }", file)
