import pytest

from cycexp_ref.formats.tables.measurements import parse_measurements
from cycexp_ref.spec.errors import InputError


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
