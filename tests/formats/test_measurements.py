import pytest

from cycexp_ref.formats.tables.measurements import MAX_CELLS, MAX_LINES, parse_measurements, read_measurements
from cycexp_ref.formats.tables.targets import Layout
from cycexp_ref.spec.errors import InputError, TooLargeError


@pytest.mark.parametrize(
    "text",
    [
        "A,B,intervened\n1.5,2,\n-3,0.25,A;B\n",
        "intervened,B,A\nB; A;,.25,-3e0\n,2,1.5\n",
        'A;B;intervened\n1,5;2;\n−3;0,25;"A;B"\n',
        "A;B;intervened\n1,5;2\n-3;0,25;A;B\n",
        "intervened;A;B\n;1,5;2\nA;B;-3;0,25\n",
        'A,B,intervened\n"1,5",2,\n-3,"0,25",A;B\n',
        "A\tB\tIntervened\n1,5\t2\t\n-3\t0,25\tA;B\n",
        "A B intervened\n1.5 2\n-3 0.25 A;B\n",
        "sep=;\nA;B;intervened\n1,5;2;\n-3;0,25;A;B\n",
        "Run 7,,\n\nA , B , intervened ,,\n1.5,2,,,\n,,\n# a note\n-3,0.25,A;B,,\n",
        '"","A","B","intervened"\n"1",1.5,2,""\n"2",-3,0.25,"A;B"\n',
        "Unnamed: 0,A,B,intervened\n0,1.5,2,\n1,-3,0.25,A;B\n",
        "# A,B,intervened\n1.5,2,\n-3,0.25,A;B\n",
        *(
            f"A,B,intervened\n1.5,2,{word}\n-3,0.25,A;B\n"
            for word in ("control", "None", "NA", "non-targeting")
        ),
        "A,B,guide\n1.5,2,Control\n-3,0.25,A;B\n",
        "A;B;Target\n1,5;2;\n-3;0,25;A;B\n",
        "Run 7\nko\tA\tB\nNA\t1.5\t2\nA;B\t-3\t0.25\n",
        "A,B,intervened\n1.5,2,\nA,B,intervened\n-3,0.25,A;B\n",
    ],
)
def test_one_table_in_many_spellings(text):
    table = parse_measurements(text)
    assert table.variables == ("A", "B")
    assert {do: rows.tolist() for do, rows in table.rows.items()} == {
        frozenset(): [[1.5, 2]],
        frozenset("AB"): [[-3, 0.25]],
    }


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "a column 'intervened'"),
        ("A,B\n1,2\n", "a column 'intervened'"),
        (",intervened\n1,\n", "no column of measurements"),
        ("A,A,intervened\n", "line 1: 2 columns are named 'A'"),
        ("A,intervened,Intervened\n1,,\n", "line 1: 2 columns are named 'intervened'"),
        ("A,,intervened\n1,2,\n", "line 1: column 2 has values but no name"),
        ("A;B,C,intervened\n", "column 'A;B' needs a name without ';'"),
        ("1,2,\nA,B,intervened\n", "line 1: these values stand above the header"),
        ("A,B,intervened\n1,2,\n1,,\n", "line 3: column 'B' has a missing value"),
        ("A,B,intervened\nNaN,2,\n", "line 2: column 'A' has a missing value"),
        ("A,B,intervened\n#N/A,2,\n", "line 2: column 'A' has '#N/A'"),
        ("A,B,intervened\n#DIV/0!,2,\n", "line 2: column 'A' has '#DIV/0!'"),
        ("A,B,intervened\n1,high,\n", "line 2: column 'B' has 'high'"),
        ("A,B,intervened\n1,1e999,\n", "line 2: column 'B' has '1e999'"),
        ("A,B,intervened\n1\n", "line 2: found 1 cell, but the header has 3"),
        ("A,B,intervened\n1,5,2,5,\n", "line 2: found 4 cells"),
        ("A;B;intervened\n1;2;3;A\n", "line 2: found 4 cells"),
        ("A,B,intervened\n1,2,b\n", "line 2: the target 'b' .* .nearest: 'B'"),
        ('A,B,intervened\n1,2,"A,B"\n', "line 2: the target 'A,B' .* with ';'"),
        ('A,intervened\n987,\n"1,234",\n', "line 3: in column 'A', .* decimals or thousands"),
        ("A;intervened\n987,5;\n1.234;\n", "line 3: in column 'A', .* decimals or thousands"),
    ],
)
def test_a_fault_is_named_with_its_place(text, message):
    with pytest.raises(InputError, match=message):
        parse_measurements(text)


def test_an_accent_matches_in_either_spelling():
    assert list(parse_measurements("\u00e9,intervened\n1,e\u0301\n").rows) == [frozenset("\u00e9")]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("A,B,x,y\n1.5,2,,A\n-3,0.25,A;B,B\n", {"targets": "x", "ignore": ["y"]}),
        ("id,A,B,a;b,intervened\nw1,1.5,2,,\nw2,-3,0.25,NA,A;B\n", {"ignore": ["id, a;b"]}),
        ("A,B,drug,dmso\n1.5,2,0,1\n-3,0.25,1.0,0\n", {"conditions": ["drug=A;B,dmso="]}),
        ("A B a b\n1.5 2 FALSE 0\n-3 0.25 TRUE 1\n", {"conditions": ["a=A", "b=B"]}),
        ("A,B,drug,intervened\n1.5,2,0,\n-3,0.25,1,A\n", {"conditions": ["drug=B"]}),
        ("A,B,well\n1.5,2,DMSO\n-3,0.25,sg1;B\n", {"conditions": ["DMSO=", "sg1=A", "sg2=B"]}),
    ],
)
def test_options_say_how_a_table_is_laid_out(text, options):
    table = parse_measurements(text, Layout.of(**options))
    assert table.variables == ("A", "B")
    assert {do: rows.tolist() for do, rows in table.rows.items()} == {
        frozenset(): [[1.5, 2]],
        frozenset("AB"): [[-3, 0.25]],
    }


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("A,B,x,y\n1,2,,A\n3,4,B,B\n", {}, "'x' or 'y': choose with --targets"),
        ("A,drug,notes\n2,0,\n3,1,\n", {}, "such as 'drug', its targets with --condition"),
        ("A,a,b\n2,0,1\n3,1,0\n", {"conditions": ["a=A"]}, "'b' holds only 0 and 1"),
        ("A,a\n2,0\n3,5\n", {"conditions": ["a=A"]}, "line 3: the condition 'a' has '5'"),
        ("A,a\n2,0\n3,1\n", {"conditions": ["a=Z"]}, "the target 'Z'"),
        ("A,drug,intervened\n2,0,A\n", {"conditions": ["drugs=A"]}, "'drugs', which is not a column"),
        ("A,control,intervened\n2,3,control\n", {}, "--condition control="),
        ("A,Na,intervened\n2,3,NA\n2,3,\n", {}, "nearest: 'Na'"),
        ("A,target\n2,DMSO\n", {}, "'DMSO' .* --condition"),
        ("id,A,intervened\nw1,2,\n", {}, "column 'id' .* --ignore"),
        ("A,intervened\n2,\n", {"ignore": ["id"]}, "--ignore names 'id'"),
        ("A,gene\n2,\n", {"targets": "genes"}, "--targets names 'genes'.*nearest: 'gene'"),
    ],
)
def test_an_ambiguous_table_names_the_option_that_settles_it(text, options, message):
    with pytest.raises(InputError, match=message):
        parse_measurements(text, Layout.of(**options))


def test_a_variable_may_be_named_like_a_control():
    assert set(parse_measurements("NA,intervened\n1,\n2,NA\n").rows) == {frozenset(), frozenset(["NA"])}


def test_a_workbook_is_read(tmp_path):
    book = pytest.importorskip("openpyxl").Workbook()
    for row in (["A", "B", "gene"], [1.5, 2, "control"], [-3, 0.25, "A;B"]):
        book.active.append(row)
    book.save(tmp_path / "runs.xlsx")
    assert read_measurements(tmp_path / "runs.xlsx").rows[frozenset("AB")].tolist() == [[-3, 0.25]]


@pytest.mark.parametrize(
    ("width", "rows", "what"), [(1, MAX_LINES, "lines"), (999, MAX_CELLS // 1000, "cells")]
)
def test_a_large_table_is_refused_before_its_rows_are_read(width, rows, what):
    with pytest.raises(TooLargeError, match=f"{what}, and the limit is"):
        parse_measurements("A," * width + "intervened\n" + ("?," * width + "\n") * rows)
