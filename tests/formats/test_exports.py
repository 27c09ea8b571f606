"""Files in the layouts that databases and other programs export: each is read rightly or refused."""

import pytest

from cycexp_ref import DG, InputError
from cycexp_ref.spec.figures import chains


@pytest.mark.parametrize(
    "text",
    [
        "Response,Predictor,Estimate\nB,A,0.3\nC,B,0.5\n",
        "substrate\tkinase\tscore\nB\tA\t3\nC\tB\t5\n",
        "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tPUBMED\nA\tcontrols-x\tB\t12\nB\tcontrols-x\tC\t13\n",
        "1)regulatorId\t2)regulatorName\t3)regulatedId\t4)function\nA\tap\tB\t+\nB\tbp\tC\t-\n",
        "source_name,source_id,target_id,target_name\nA,1,2,B\nB,2,3,C\n",
        "source,target,curation_effort,n_references\nA,B,0,0\nB,C,3,2\n",
        "label,target,source\nup,B,A\ndown,C,B\n",
        "source,target,delay\n-,-,s\nA,B,1\nB,C,2\n",
        "node,parent\nA,NA\nB,A\nC,B\n",
        "child,parent\nA,\nB,A\nC,B\n",
        "node,parents\nA,-\nB,A\nC,B\n",
        "from,to,strength,direction\nA,B,0.9,1\nB,C,0.8,0.7\n",
        "# nodes\nA\nB\n# edges\nA B\nB C\n",
        '"targets","factors"\n"B","A"\n"C","B"\n',
        "targets\tfactors\nB\tA\nC\t!B\n",
        "Gene\tRule\nB\t( A )\nC\tnot (B)\n",
        "Node,Regulators\nB,A\nC,!B & C\n",
        "A: 1\nB: A\nC: !B\n",
        '[1] "[A][B|A][C|B]"\n',
        "dagify(B ~ A, C ~ B*C) # (drawn later)\n",
        '<graphml><graph edgedefault="directed"><key id="k" for="node" attr.name="label"/>'
        + "".join(f'<node id="n{i}"><data key="k">{name}</data></node>' for i, name in enumerate("ABC"))
        + '<edge source="n0" target="n1"/><edge source="n1" target="n2"/></graph></graphml>',
    ],
)
def test_layouts_of_one_path(read, text):
    assert read(text) == chains("A B C")


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("protein1 protein2 combined_score\nA B 170\nB A 170\n", "STRING"),
        ("#node1\tnode2\tcorrelation\nA\tB\t0.6\nB\tC\t0.7\n", "undirected"),
        ("ID,Variable 1,Dependency,Variable 2\n1,a,-,b\n2,b,->,c\n", "undirected"),
        ("Gene1,Gene2,Direction,Score\nA,B,<-,1\nA,C,-,1\n", "undirected"),
        ("Gene1,Gene2,Direction\nA,B,->\nA,C,|->\n", "two-way"),
        ("from,to,link\nA,B,-->\nA,C,x-x\n", "other ends"),
        ("From,To,Direction\nA,B,mutual\n", "two-way"),
        ("Source,Target,Type\nA,B,Mutual\n", "two-way"),
        ("source,target,directed\nA,B,F\n", "undirected"),
        ("source,target,edge\nA,B,T\nB,C,F\n", "write 1 for an edge"),
        ("from,to,strength,direction\nA,B,1,0.9\nB,A,1,0.1\n", "arc strengths"),
        ("miRNA,Target,Source\nA,B,db\nB,C,db\n", "citations"),
        ("regulator,substrate,effect\nA,B,activation\nB,C,inhibition\n", "signs or sizes"),
        ("lhs,rhs,est\nB,A,0.3\nC,B,0.2\n", "starts with 'lhs'"),
        ("source,target\nA,B\n\nid,label\nA,first\n", "table of vertices"),
        ("# Nodes\nA red\nB blue\n# Edges\nA B\n", "table of vertices"),
        ("a;b\nb;c;d\nf;a;g;b\n", "lists of neighbors"),
        ("0: 5 1\n1:\n5: 0\n", "list of neighbors"),
        ("IGRAPH 12ab34c DN-- 2 1 --\n[1] a->b\n", "igraph"),
        ("Bayesian network learned via Score-based methods\n\n model:\n [A][B|A]\n", "bnlearn"),
        ("A\tcontrols-x\tB\n\nPARTICIPANT\tPARTICIPANT_TYPE\tPARTICIPANT_NAME\nA\tProtein\ta\n", "Pathway"),
        ("y ON m\nm ON x\n", "Mplus"),
        ("\\draw[->] (a) to (b);\n", "TikZ"),
        ("a.shape: cloud\na -> b\n", "D2"),
        ("g <- dagify(y ~ x)\nggdag(g)\n", "R code"),
        ("a -> b +\nc -> d -\n", "label, sign or weight"),
    ],
)
def test_refusals_that_no_option_would_mend(read, text, reason):
    with pytest.raises(InputError, match=reason) as refusal:
        read(text, mixed=True)
    assert "--format" not in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("A\tpp\tB\t0.9\nB\tpp\tC\t0.3\n", "a weight or a remark"),
        ("A\tactivates\tB\tPMID:1\n", "a weight or a remark"),
        ("".join(f"G{i}\t1\tG{i + 1}\tcurated\n" for i in range(5)), "a weight or a remark"),
        (",A,B,Total\nA,0,2,2\nB,0,0,0\nTotal,0,2,2\n", "totals"),
        (",A,B,C\nA,1,0,0\nB,0.3,1,0\nC,0.2,-0.4,1\n", "correlations"),
        ("G1\tG2\n1\t1\n", "measurements"),
        ("treatment,outcome,age\n0,1,33\n1,0,45\n1,1,50\n0,0,21\n", "measurements"),
        ("5 5 3\n1 2 1\n2 5 1\n5 1 1\n", "size in the first line"),
        ("A\tB C\nB\tC\n", "neighbors"),
        ("node,parents\nx,[]\ny,['x']\n", "several vertices"),
        ("a: Left\nb: Right\na -> b\n", "a remark"),
        ("A -> C\n^C -> A\n", "Boolean"),
        ("(a)-[:KNOWS]->(b)\n", "code"),
    ],
)
def test_doubts(read, text, reason):
    with pytest.raises(InputError, match=reason):
        read(text)


@pytest.mark.parametrize(
    ("text", "advice", "options"),
    [
        ("outcome,exposure\nB,A\nC,B\n", "--format edges-header", {"format": "edges-header"}),
        ("name,to\nA,B\nB,C\nC,NA\n", "--format edges-header", {"format": "edges-header"}),
        ("B <- A\nC <- !B\n", "--format boolean", {"format": "boolean"}),
        ("from,to,hits,size\nA,B,0,1\nB,C,2,0\n", "edges-with-zeros", {"format": "edges-with-zeros"}),
        ("to\\from,A,B,C\nA,0,0,0\nB,1,0,0\nC,0,1,0\n", "--transpose", {"transpose": True}),
    ],
)
def test_the_advice_gives_the_graph(read, text, advice, options):
    with pytest.raises(InputError, match=advice):
        read(text)
    assert read(text, **options) == chains("A B C")


@pytest.mark.parametrize(
    "edges",
    [
        [("export", "gdp"), ("import", "gdp"), ("gdp", "jobs")],
        [("node", "a")],
        [("id", "a"), ("b", "c")],
        [("year", "income"), ("age", "health")],
        [("treatment", "outcome"), ("age", "treatment")],
        [(f"G{i}", f"G{20 + i % 2}") for i in range(9)],
        [(x, y) for x in "abc" for y in "abc"],
    ],
)
def test_graphs_that_look_like_data_or_code(read, edges):
    assert read("".join(f"{x} {y}\n" for x, y in edges)) == DG([(x, y) for x, y in edges if x != y])


def test_a_gap_that_could_be_a_name_gets_a_note(read, capsys):
    assert read("from,to\nA,B\nB,NA\n") == chains("A B NA")
    assert "'NA' is read as a vertex" in capsys.readouterr().err


def test_dowhy_names_its_latent_vertex(read):
    assert read('digraph { U [label="Unobserved Confounders"]; U -> y }', mixed=True).latent == {"U"}


def test_a_sif_file_whose_relations_come_last(read):
    with pytest.raises(InputError, match="--format edges"):
        read("A\tB\tfeeds\nB\tC\tfeeds\n", "g.sif")
