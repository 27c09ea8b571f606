"""Formats that are rows of cells: `edge_list`, `sif`, `matrix`, and the `measurements` of `cycexp learn`.

`rows` parts a text into cells, `trimming` takes off titles and margins, and `telling_apart` decides
which format is left, unless it is one of the `lookalikes`. `header` and `relations` know the words that
tables use. `xlsx` and `npy` open the binary files.
"""
