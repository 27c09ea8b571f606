"""Workbooks and numpy's arrays."""

import io

import numpy as np
import pytest

from cycexp_ref import DG, InputError, read_graph
from cycexp_ref.formats import draft
from cycexp_ref.formats.tables import xlsx
from cycexp_ref.runtime import extras
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.figures import chains

EDGES = [["source", "target"], ["A", "B"], ["B", "C"]]


def workbook(**sheets):
    book, file = pytest.importorskip("openpyxl").Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def saved(array):
    np.save(file := io.BytesIO(), array)
    return file.getvalue()


@pytest.mark.parametrize(
    "rows",
    [
        EDGES,
        [["My network"], [], *([None, *row] for row in EDGES)],
        [["A", "B", 0.5], ["B", "C", -1], ["C", "A", 0.0]],
        [["A", "B", True], ["B", "C", True], ["C", "A", False]],
        [[None, "A", "B", "C"], ["A", None, 1], ["B", None, None, 1], ["C"]],
        [["A -> B"], ["B -> C"]],
    ],
)
def test_sheets(read, rows):
    assert read(workbook(only=rows), "g.xlsx") == chains("A B C")


def test_cells_stay_whole(read):
    rows = [EDGES[0], [7157.0, 'a,"b"'], ["x\ny", "5'UTR"]]
    assert read(workbook(only=rows)) == DG([("7157", 'a,"b"'), ("x y", "5'UTR")])


def test_one_of_several_sheets_must_be_named(read, tmp_path):
    with pytest.raises(InputError, match=r"'notes', 'edges'.*book.xlsx#"):
        read(workbook(notes=[["x", "y"]], edges=EDGES), "g.xlsx")
    assert read_graph(f"{tmp_path}/g.xlsx#edges") == chains("A B C")
    with pytest.raises(InputError, match="its sheets are"):
        read_graph(f"{tmp_path}/g.xlsx#edge")


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([], "it is empty"),
        ([*EDGES, ["C", "=A2"]], "row 4 has a formula with no result"),
        ([*EDGES, ["#REF!", "A"]], "line 4: this row has the error #REF!"),
        ([*EDGES, [None, "A"]], "line 4: the cause is missing"),
    ],
)
def test_faulty_sheets(read, rows, message):
    with pytest.raises(InputError, match=message):
        read(workbook(only=rows))


def test_workbooks_that_are_damaged_or_large_or_need_the_extra(read, monkeypatch):
    data = workbook(only=EDGES)
    with pytest.raises(InputError, match="damaged"):
        read(data[:-30])
    monkeypatch.setattr(xlsx, "MAX_CELLS", 5)
    with pytest.raises(TooLargeError, match="limit of 5 cells"):
        read(data)
    monkeypatch.setattr(extras, "is_installed", lambda _: False)
    with pytest.raises(InputError, match="needs the extra 'xlsx'"):
        read(data)


@pytest.mark.parametrize("dtype", [bool, "i1", ">f8"])
@pytest.mark.parametrize("order", "CF")
def test_arrays(read, dtype, order):
    assert read(saved(np.eye(3, k=1, dtype=dtype, order=order))) == chains("0 1 2")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (saved(np.array([[None]])), "pickled"),
        (saved(np.zeros((3, 2))), r"shape \(3, 2\)"),
        (saved(np.zeros((3, 3)))[:-1], "cut short"),
        (saved(np.zeros((3, 3)))[:30], "damaged"),
        (saved(np.array([[0, np.nan], [0, 0]])), r"\[0, 1\] is NaN"),
        (saved(np.array([[0, 2], [3, 0]])), "pcalg"),
        (saved(np.array([[1, 0.3], [0.3, 1]])), "correlations"),
    ],
    ids=range(7),
)
def test_faulty_arrays(read, data, message):
    with pytest.raises(InputError, match=message):
        read(data)


def test_an_array_over_the_limit(read, monkeypatch):
    monkeypatch.setattr(draft, "MAX_EDGES", 5)
    with pytest.raises(TooLargeError, match="limit of 5 edges"):
        read(saved(np.ones((3, 3))))
