"""From a file's bytes to its text, and errors that say where in the file they are.

>>> decode("é,b\\r\\n".encode("utf-16"))
'é,b\\n'
"""

import codecs
import gzip
import io
import os
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeAlias

from cycexp_ref.formats.tables import xlsx
from cycexp_ref.spec.errors import InputError, TooLargeError, nearest

FilePath: TypeAlias = str | os.PathLike[str]

MAX_BYTES = 256 << 20

# The UTF-32 marks come first, because one of them starts with a UTF-16 mark.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive, or a workbook that is not .xlsx: unpack it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel workbook: save the sheet as CSV or .xlsx",
    b"\x93NUMPY": "a binary numpy array, which has no names: write it as CSV",
    b"\x80\x04\x95": "a pickle, which could run code: write the graph as GraphML or CSV",
    b"MATLAB 5": "a MATLAB file: write the matrix as CSV",
    b"\x89PNG": "a picture, not text",
    b"%PDF-": "a PDF document, not text",
}
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.-]+)["']""")
# Bytes that Windows-1252 leaves unused, or a whole word of accented letters, as in a Cyrillic code page.
_NOT_WESTERN = re.compile(rb"[\x81\x8d\x8f\x90\x9d]|[\xa1-\xff]{4}")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1a]")


class LineError(InputError):
    """Bad input at a line of a file. `naming` adds which file."""

    def __init__(self, line: int, reason: str) -> None:
        super().__init__(line, reason)

    def __str__(self) -> str:
        return "line {}: {}".format(*self.args)


@contextmanager
def naming(source: object) -> Iterator[None]:
    """Put the name of the source in front of any InputError."""
    try:
        yield
    except InputError as error:
        kind = TooLargeError if isinstance(error, TooLargeError) else InputError
        raise kind(f"{source}{', ' if isinstance(error, LineError) else ': '}{error}") from None


def line_at(text: str, position: int) -> int:
    """The line of a position. It takes linear time, so it is for errors only."""
    return text.count("\n", 0, position) + 1


def excerpt(value: object) -> str:
    """A piece of a file, quoted and short enough for a message."""
    text = str(value)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def read_text(path: FilePath) -> str:
    """The text of a file, or of standard input if the path is "-". Errors name the file.

    A workbook gives a sheet as tab-separated text, and `book.xlsx#NAME` says which.
    """
    file, sheet = file_and_sheet(path)
    with naming(source_name(path)):
        return decode(read_bytes(file), sheet)


def file_and_sheet(path: FilePath) -> tuple[FilePath, str | None]:
    found = re.fullmatch(r"(?i)(.*?\.xls[xm])#(.+)", os.fspath(path))
    return (found[1], found[2]) if found and not os.path.lexists(path) else (path, None)


def read_bytes(path: FilePath) -> bytes:
    try:
        if path == "-":
            if sys.stdin is None:
                raise InputError("it is closed")
            return sys.stdin.buffer.read(MAX_BYTES + 1)
        _check_size(os.stat(path).st_size)
        with open(path, "rb") as file:
            return file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError("no such file" + nearest_files(path)) from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None


def source_name(path: FilePath) -> str:
    return "standard input" if path == "-" else os.fspath(path)


def nearest_files(path: FilePath) -> str:
    """A clause with the files beside a missing one whose names are most like it."""
    try:
        names = nearest(Path(path).name, sorted(os.listdir(Path(path).parent)), cutoff=0.75)
    except (OSError, ValueError):
        return ""
    return f" (nearest: {', '.join(names)})" if names else ""


def unzipped(data: bytes) -> bytes:
    _check_size(len(data))
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
        except (OSError, EOFError, zlib.error):
            raise InputError("this gzip file is damaged") from None
        _check_size(len(data))
    return data


def decode(data: bytes, sheet: str | None = None) -> str:
    """Text in UTF-8, UTF-16, UTF-32 or Windows-1252, gzipped or not. Every line ending becomes \\n."""
    data = unzipped(data)
    if xlsx.is_workbook(data):
        return xlsx.as_text(data, sheet)
    for start, what in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"this is {what}")
    # Files that were joined end to end hold a mark at the start of each part.
    text = re.sub("\r\r?\n|\r", "\n", _characters(data)).lstrip("\ufeff").replace("\n\ufeff", "\n")
    text = text.removesuffix("\x1a")  # The end-of-file mark of DOS.
    if control := _CONTROL.search(text):
        raise LineError(line_at(text, control.start()), f"this is not text: it holds {control[0]!r}")
    return text


def _characters(data: bytes) -> str:
    encoding = _marked_encoding(data)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        # Beside real UTF-8, reading everything as Windows-1252 would garble the good names.
        if encoding or not data.decode("utf-8", "ignore").isascii():
            raise LineError(line, f"not valid {(encoding or 'utf-8').upper()}: save it as UTF-8") from None
    except (LookupError, UnicodeError):
        raise LineError(1, f"the encoding {encoding!r} is unknown: save it as UTF-8") from None
    if foreign := _NOT_WESTERN.search(data):
        line = data.count(b"\n", 0, foreign.start()) + 1
        raise LineError(line, "neither UTF-8, UTF-16 nor Windows-1252: save it as UTF-8")
    return data.decode("cp1252")


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) > 4 * min(even, odd) + 1 + len(data[:4096]) // 16:
        return "utf-16-le" if odd > even else "utf-16-be"
    # An editor changes a file's encoding without changing what it declares, so UTF is never taken on trust.
    declared = _DECLARED.match(data)
    if declared and not declared[1].lower().startswith(b"utf"):
        try:
            data.decode("utf-8")
        except UnicodeDecodeError:
            return declared[1].decode()
    return None


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise TooLargeError(f"it is larger than the limit of {MAX_BYTES >> 20} MiB: keep only what is needed")
