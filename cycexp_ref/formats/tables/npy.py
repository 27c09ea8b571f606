"""An adjacency matrix from numpy.save. Only numbers are read, so nothing is ever unpickled."""

import io
import warnings

from cycexp_ref.formats.draft import Draft, check_edge_count
from cycexp_ref.formats.tables.matrix import from_entries
from cycexp_ref.spec.errors import InputError

MAGIC = b"\x93NUMPY"


def read(data: bytes, *, weights: bool = False) -> Draft:
    import numpy as np
    from numpy.lib import format as npy

    file = io.BytesIO(data)
    try:
        with warnings.catch_warnings(action="ignore"):
            header = (
                npy.read_array_header_1_0 if npy.read_magic(file) == (1, 0) else npy.read_array_header_2_0
            )
            shape, by_columns, dtype = header(file)
    except Exception:  # numpy lets through whatever Python's parser raises.
        raise InputError("this .npy file is damaged") from None
    if dtype.kind not in "biuf":
        what = "pickled objects, which could run code" if dtype.hasobject else f"entries of the type {dtype}"
        raise InputError(f"this array holds {what}: save a square of numbers, or write the edges as CSV")
    if len(shape) != 2 or shape[0] != shape[1] or shape[0] < 1:
        raise InputError(
            f"an adjacency matrix is square, but this array has the shape {shape}: "
            "write an edge list with numpy.savetxt"
        )
    if len(data) - file.tell() != shape[0] ** 2 * dtype.itemsize:
        raise InputError("this .npy file is cut short, or holds a second array")
    array = np.frombuffer(data, dtype, offset=file.tell()).reshape(shape, order="F" if by_columns else "C")
    check_edge_count(int(np.count_nonzero(array)))
    found = {}
    for x, y in np.argwhere(array).tolist():
        if not np.isnan(entry := array[x, y]):
            found[str(x), str(y)] = 1, str(float(entry))
        elif x != y:
            raise InputError(f"the entry [{x}, {y}] is NaN: write 1 for an edge or 0 for none")
    return from_entries(list(map(str, range(shape[0]))), found, weights=weights)
