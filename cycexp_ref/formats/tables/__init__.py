"""Formats that are rows of cells. A table goes through these steps:

1. `rows` parts the text into cells. `xlsx` and `npy` open the binary files.
2. `trimming` takes off titles and margins.
3. `telling_apart` decides which format is left, with the words that `header` and `relations` know.
4. `lookalikes` and `misleading_headers` refuse what would only pass for a graph.
5. `edge_list`, `sif` or `matrix` reads it.

`measurements` and `targets` read the tables of `cycexp learn`, which are not graphs.
"""
