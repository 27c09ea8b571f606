"""Edge lists, SIF and matrices, told apart by content."""

import re

import numpy as np
import pytest

from cycexp_ref import DG, InputError
from cycexp_ref.formats.tables.rows import read_table
from cycexp_ref.spec.figures import chains

PATH = chains("A B C")


@pytest.mark.parametrize(
    "text",
    [
        "A,B\nB,C\n",
        "A;B\nB;C",
        "A\tB\nB\tC\nA\tB\n",
        "A   B\n B C \n",
        "A | B\nB | C\n",
        "A,\tB\nB,\tC\n",
        "'A', 'B'\n\"B\" , \" C \"\n",
        "# A,C\n\nA,B # why\n,\n// C,A\nB,C\n",
        "sep=;\nA;B\nB;C\n",
        "```csv\nA,B\nB,C\n```\n",
        "SOURCE,Target\nA,B\nB,C\n",
        "target,source\nB,A\nC,B\n",
        "Effect;Cause\nB;A\nC;B\n",
        "TF\tgene\tsource\nA\tB\tPubMed\nB\tC\tPubMed\n",
        "source,interaction,target\nA,pp,B\nB,pp,C\n",
        "node,parents\nA,\nB,A\nC,B\n",
        "node1 node2\nA B\nB C\n",
        "0,1\nA,B\nB,C\n",
        ",0,1\n0,A,B\n1,B,C\n",
        ",source,target\n0,A,B\n1,B,C\n",
        '"","V1","V2"\n"1","A","B"\n"2","B","C"\n',
        '"V1","V2"\n"A","B"\n"B","C"\n',
        '"from" "to"\n"1" "A" "B"\n"2" "B" "C"\n',
        "source,target\nA,B\nsource,target\nB,C\n",
        "My network\nsource,target\nA,B\nB,C\n",
        "Network\n\nfrom to\nA B\nB C\n",
        "Edges from cause to effect\nfrom to\nA B\nB C\n",
        "Exported 2024, by hand\nsource,target\nA,B\nB,C\n",
        "My network,,\n,,\nsource,target,\nA,B,\nB,C,\n",
        "Gene regulatory network\nsource target sign\nA B +\nB C -\n",
        "My network\nCause Effect\nA B\nB C\n",
        "My network\nA,B\nB,C\n",
        "A network of three genes\nA B\nB C\n",
        ",,\n,source,target\n,A,B\n,B,C\n",
        "A\tB\t1\nB\tC\t1\nC\tA\t0\n",
        "A,B,,1\nB,C,,1\nC,A,,0\n",
        "A B +\nB C -\n",
        "A;B;0,5\nB;C;-1,5\nC;A;0,0\n",
        "A B 0,5\nB C 1,5\nC A 0,0\n",
        "A,B,1e-400\nB,C,-2\nC,A,-0.0\n",
        "A,B,TRUE\nB,C,TRUE\nC,A,FALSE\n",
        "Ursache,Wirkung,Gewicht\nA,B,1\nB,C,1\nC,A,0\n",
        "source,target,lag,weight\nA,B,0,1\nB,C,0,1\nC,A,1,0\n",
        "source,target,evidence\nA,B,12345\nB,C,ChIP\n",
        "source,target,is_stimulation,is_inhibition\nA,B,1,0\nB,C,0,1\n",
        "source,target,key\nA,B,0\nB,C,0\n",
        "A,B,->\nC,B,<-\n",
        "A\tB\tActivation\t123\nB\tC\tRepression\t456\n",
        "A B {}\nB C {'weight': 1, 'by': \"it's\"}\n",
        "| source | target |\n|---|---|\n| A | B |\n| B | C |\n",
        # SIF
        "SUID,interaction,name,selected\n1,pp,A (pp) B,false\n2,pd,B (pd) C,false\n",
        "A\tpp\tB\nB\tpp\tC\nC\t\t\n",
        "A\t1\tB\nB\t-1\tC\n",
        "A pp B\nB pp C\n",
        "A -> B\nB -| C\n",
        "A -> B\nB pp C\n",
        "A,->,B\nB,-|,C\n",
        "A\t1\tB\nB -1 C\nA\t1\tB\n",
        "A feeds B\nB feeds C\n",
        # Matrices
        ",A,B,C\nA,0,1,0\nB,0,0,1\nC,0,0,0\n",
        "gene,A,B,C\nA,0,1,0\nB,0,0,1\nC,0,0,0\n",
        ",C,A,B\nA,0,0,1\nB,1,0,0\nC,0,0,0\n",
        ",a,b,c\nA,0,1,0\nB,0,0,1\nC,0,0,0\n",
        '"A" "B" "C"\n"A" 0 1 0\n"B" 0 0 1\n"C" 0 0 0\n',
        '"";"A";"B";"C"\n"1";0;0,5;0\n"2";0;0;-2\n"3";0;0;0\n',
        '"","V1","V2","V3"\n"A",0,1,0\n"B",0,0,1\n"C",0,0,0\n',
        "     A    B    C\nA  0.0  1.0  0.0\nB  0.0  0.0  1.0\nC  0.0  0.0  0.0\n",
        "A,B,C\n0,1,0\n0,0,1\n0,0,0\n",
        "A,0,1,0\nB,0,0,1\nC,0,0,0\n",
        "# A,B,C\n0,1,0\n0,0,1\n0,0,0\n",
        ",A,B,C\nA,,1,\nB,,,1\nC,,,\n",
        ",A,B,C\nA,-,1,0\nB,0,NA,1\nC,0,0,\n",
        ",A,B,C\nA,False,True,False\nB,False,False,True\nC,False,False,False\n",
        "Wiring\n,A,B,C\nA,0,1,0\nB,0,0,1\nC,0,0,0\n",
        "The wiring diagram\nA B C\nA 0 1 0\nB 0 0 1\nC 0 0 0\n",
        "Links from row to column\nA B C\n0 1 0\n0 0 1\n0 0 0\n",
    ],
)
def test_spellings_of_one_path(read, text):
    assert read(text) == PATH


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("NA,007\n007,7\n7,nan\n", chains("NA 007 7 nan")),
        ("007 NA\nNA 007\n", chains("007 NA 007")),
        ("007,NA,1\nNA,007,0\n", chains("007 NA")),
        ("V1,V2\n", chains("V1 V2")),
        ("0,2,-\n1,0,+\n2,1,-\n", chains("0 2 1 0")),
        ("raf mek erk akt\n0 1 0 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n", chains("raf mek erk akt")),
        ("a,A\n", chains("a A")),
        ("A,B,1\nC,D,0\n", chains("A B", "C", "D")),
        ("source,target\nA,B\nC\nD,\n", chains("A B", "C", "D")),
        ("A pp B C\nD\n", chains("A B", "A C", "D")),
        ("heart rate\tpp\tblood flow\n", DG([("heart rate", "blood flow")])),
        ('"a,b","say ""hi"""\n', DG([("a,b", 'say "hi"')])),
        ("5'UTR,gene #2\n", DG([("5'UTR", "gene #2")])),
        ("a|1 b|2\nb|2 c|3\n", chains("a|1 b|2 c|3")),
        ("Gene1,Gene2\nGene3,Gene4\n", chains("Gene1 Gene2", "Gene3 Gene4")),
        ("A,B\nV1,V2\nV2,V3\n", chains("A B", "V1 V2 V3")),
        ("A,B\nstart,end\n", chains("A B", "start end")),
        ("TF pd gene\n", chains("TF gene")),
        ("V1,V2\nV2,V3\n", chains("V1 V2 V3")),
        ("u,v\n1,2\n2,3\n", chains("1 2 3")),
        ("1 2\n2 3\n", chains("1 2 3")),
        ("0 1\n1 2\n2 0\n", chains("0 1 2 0")),
        ("1 2 1\n2 3 1\n3 4 0\n4 1 1\n2 4 0\n", chains("4 1 2 3")),
        ("1 2 0.5\n2 3 1.5\n", chains("1 2 3")),
        ("1 pp 2\n2 pp 3\n", chains("1 2 3")),
        ("0 1 0\n0 0 1\n1 0 0\n", chains("0 1 2 0")),
        ("# my test matrix\n0 1 0\n0 0 1\n1 0 0\n", chains("0 1 2 0")),
        (",0,1\n0,0,1\n1,0,0\n", chains("0 1")),
        ("0,1,2\n0,1,0\n0,0,1\n0,0,0\n", chains("0 1 2")),
        ("0,0,1,0\n1,0,0,1\n2,0,0,0\n", chains("0 1 2")),
        ('"V1","V2"\n0,1\n0,0\n', chains("V1 V2")),
        (",cause,effect\ncause,0,1\neffect,0,0\n", chains("cause effect")),
        (",p44.42,X7\np44/42,0,1\n7,0,0\n", chains("p44/42 7")),
        ("Cafe\u0301,B\nB,Caf\u00e9\n", chains("Caf\u00e9 B Caf\u00e9")),
    ],
)
def test_names_and_shapes(read, text, graph):
    assert read(text) == graph


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("A B C\nD E F\n", {"edges": chains("A B", "D E"), "sif": chains("A C", "D F")}),
        ("1 1 2\n2 -1 3\n", {"edges": chains("1", "2 -1"), "sif": chains("1 2 3")}),
        ("0 1 1\n1 2 1\n2 0 1\n", {"edges": chains("2 0 1 2"), "matrix": chains("1 0 1 2 0 2")}),
        ("tf,gene\ngene,B\n", {"edges-header": chains("gene B"), "edges-no-header": chains("tf gene B")}),
        ("from,to,end\n0,1,0\n0,0,1\n0,0,0\n", {"matrix": chains("from to end")}),
        ("A - B\nB - C\n", {"sif": PATH}),
        ("Sensor Regulation Motor\nA 1 B\nB -1 C\n", {"sif": chains("Sensor Motor", "A B C")}),
        ("head,tail\nA,B\n", {"edges-header": chains("A B")}),
        ("Ursache,Wirkung\nA,B\nB,C\nC,A\n", {"edges-header": chains("A B C A")}),
        ("Network\nA,B\nB,C\n", {"edges-no-header": chains("Network", "A B C")}),
        ("My gene network\nA pp B\nB pp C\n", {"sif": chains("My network", "A B C")}),
        ("#target\tsource\nB\tA\n", {"edges-no-header": chains("B A")}),
        ("A->B, B->C\nD, E\n", {"arrows": chains("A B C", "D", "E")}),
        ("0 1 2\n1 2\n2 3\n3\n", {"edges": chains("0 1 2 3")}),
        ("A,B,0,5\nB,C,1,5\n", {"edges": chains("A", "B C")}),
        (",A,B\nA,0,2\nB,3,0\n", {"matrix-weights": chains("A B A")}),
        (",A,B\nA,0,-1\nB,1,0\n", {"matrix-weights": chains("A B A")}),
    ],
)
def test_two_readings_are_refused_with_the_option_that_settles_them(read, text, readings):
    with pytest.raises(InputError) as refusal:
        read(text)
    for format, graph in readings.items():
        assert f"--format {format}" in str(refusal.value)
        assert read(text, format=format) == graph


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "it is empty"),
        ("# only this\n", "nothing but comments"),
        ("A\nB\n", "line 1: no edges were found"),
        ("A,B,1\nB,C,NA\n", "line 2: the weight is 'NA'"),
        ("A,B,0\nB,C\n", "line 2: the weight is ''"),
        ("A,B\n,C\n", "line 2: the cause is missing"),
        ("A,B\nB,C\nC;D\n", "line 3: 'C;D' is not parted"),
        ("A\tB\nB\tC\nC D\n", "line 3: 'C D' is not parted"),
        ("source,target\nA,B\nB,C,D\n", "line 3: this row has more cells"),
        ('A,B\nB,"C\nC,D\n', "line 2: the quotes"),
        ("A,B;C\nD,E;F\n", "line 1: .*sep=;"),
        ("A pp B\nB pp C\nC pp\n", "line 3: SIF has"),
        ("X,Y\n0.1,0.2\n0.3,0.5\n0.7,0.1\n", "could be measurements"),
        ("A B\t1\nB C\t0\n", "a value for each name"),
        (",A,B\nA,0,1\nC,0,0\n", "line 3: .*row 'C' but no such column"),
        (",A,A\nA,0,1\nA,0,0\n", "line 1: two vertices are called 'A'"),
        (",A,B,C\nA,0,1,0\nB,0,0\nC,0,0,0\n", "line 3: this row of the matrix has 3 cells"),
        (",A,B,C\nA,0,1,0\nB,0,0,1\n", "is square"),
        (",A,B\nA,0,NA\nB,0,0\n", "line 2: the entry under 'B' is 'NA'"),
        ("0 1 0 0\n0 0 1 0\n", "is square"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 1\n", "Matrix Market"),
    ],
)
def test_faulty_tables(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
@pytest.mark.parametrize("size", [2, 3, 4, 7])
def test_numpy_matrices(read, tmp_path, capsys, size, delimiter):
    for style in ("%.18e", "%d"):
        np.savetxt(tmp_path / "m", np.eye(size, k=1), fmt=style, delimiter=delimiter)
        saved, names = (tmp_path / "m").read_text(), list(map(str, range(size)))
        assert read(saved) == chains(" ".join(names))
        assert "row causes column (--transpose" in capsys.readouterr().err
        assert read(saved, transpose=True) == chains(" ".join(reversed(names)))


def test_an_edge_outweighs_a_zero_for_the_same_pair(read, capsys):
    assert read("A,B,1\nB,C,1\nA,B,0\n") == PATH
    assert "line 3 has a 0 for an edge" in capsys.readouterr().err


def test_the_name_sif_settles_numeric_rows(read):
    assert read("1 1 2\n2 -1 3\n", "G.SIF") == chains("1 2 3")
    with pytest.raises(InputError, match="--format edges"):
        read("A B 1\nB C 1\n", "g.sif")


def test_rows_keep_their_lines_across_a_quoted_line_break():
    assert read_table('a,b\n"c\nd",e\n\nf,g').rows == [(1, ["a", "b"]), (2, ["c\nd", "e"]), (5, ["f", "g"])]


@pytest.mark.parametrize("text", ["A\tB\t2\nB\tC\t0\n", "from,to,mode\nA,B,2\nB,C,0\n", "A\t1\tB\nB\t0\tC\n"])
def test_rows_that_a_zero_drops_are_counted_and_can_be_kept(read, capsys, text):
    name = "g.sif" if text.endswith("C\n") else "g"
    assert read(text, name) == chains("A B", "C")
    advice = re.search(r"dropped 1 row .*--format (\S+)", capsys.readouterr().err)
    assert read(text, name, format=advice[1]) == PATH


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("from,to\nA,B\nfrom,to\nB,C\n", "skipped 1 row in which the header"),
        ("My net\nOf today\nfrom,to\nA,B\nB,C\n", "(2 rows)"),
        ("A in-complex-with B\nB activates C\n", "no direction ('in-complex-with')"),
        ("A caused_by B\nB caused_by C\n", "name the effect first"),
        ("from,to,type,weight\nA,B,neighbor-of,1\nB,C,x,1\n", "no direction ('neighbor-of')"),
    ],
)
def test_notes(read, capsys, text, note):
    assert read(text) == PATH
    assert note in capsys.readouterr().err


def test_a_matrix_with_a_column_of_remarks(read):
    with pytest.raises(InputError, match="the extra column 'Remarks'"):
        read(",a,b,Remarks\na,0,0.9,ok\nb,0,0,ok\n")
