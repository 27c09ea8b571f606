"""A sheet of an Excel workbook as tab-separated text, so that it reads like any other table."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import closing
from typing import Any
from zipfile import ZipFile

from cycexp_ref.runtime.extras import require
from cycexp_ref.spec.errors import InputError, TooLargeError

MAX_CELLS = 5_000_000
MAX_UNPACKED = 256 << 20


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data


def as_text(data: bytes, sheet: str | None = None) -> str:
    """The named sheet, or the only one with any cells. Row n of the sheet is line n of the text."""
    require("xlsx", "reading a workbook")
    try:
        if sum(part.file_size for part in ZipFile(io.BytesIO(data)).infolist()) > MAX_UNPACKED:
            raise TooLargeError(f"it unpacks to more than the limit of {MAX_UNPACKED >> 20} MiB")
        # openpyxl warns of styles and extensions that it skips.
        with warnings.catch_warnings(action="ignore"):
            return _as_text(data, sheet)
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise.
        raise InputError(f"this workbook is damaged ({type(error).__name__}): save it again") from None


def _as_text(data: bytes, name: str | None) -> str:
    from openpyxl import load_workbook

    with closing(load_workbook(io.BytesIO(data), read_only=True)) as book:
        filled = [sheet.title for sheet in book if any(c.value is not None for r in _rows(sheet) for c in r)]
        if not filled:
            raise InputError("it is empty")
        shown = [title for title in filled if book[title].sheet_state == "visible"] or filled
        if name not in filled and (name is not None or len(shown) > 1):
            raise InputError(
                f"its sheets are {', '.join(map(repr, filled))}: "
                f"put the one to read after the file's name, as in {'book.xlsx#' + shown[0]!r}"
            )
        name = name or shown[0]
        rows = [[(cell.value, cell.data_type) for cell in row] for row in _rows(book[name])]
    if any(kind == "f" for row in rows for _, kind in row):
        with closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as book:
            for row, results in zip(rows, _rows(book[name]), strict=True):
                for column, result in enumerate(results):
                    if result.value is not None or result.data_type == "str":
                        row[column] = result.value, result.data_type
    width = max(column for row in rows for column, (value, kind) in enumerate(row, 1) if value is not None)
    _check_cells(width * len(rows))
    return "".join(_line(number, row, width) for number, row in enumerate(rows, 1))


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # Many programs declare a wrong size.
    cells = 0
    for row in sheet.iter_rows():
        _check_cells(cells := cells + max(len(row), 1))
        yield row


def _check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise TooLargeError(f"the sheet has more than the limit of {MAX_CELLS:,} cells: save it as CSV")


def _line(number: int, row: list[tuple[Any, str]], width: int) -> str:
    cells = [""] * width
    for column, (value, kind) in enumerate(row[:width]):
        if kind == "f":
            raise InputError(f"row {number} has a formula with no result: open the workbook and save it")
        if value is not None:
            whole = isinstance(value, float) and value.is_integer()
            text = " ".join(str(int(value) if whole else value).splitlines())
            # Unquoted, an error such as #REF! would pass for a comment.
            odd = kind == "e" or re.search(r"""[\t",;|]|^'| #""", text)
            cells[column] = '"' + text.replace('"', '""') + '"' if odd else text
    return "\t".join(cells) + "\n"
