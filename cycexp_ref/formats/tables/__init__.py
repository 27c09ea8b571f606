"""Formats that are rows of cells: `edge_list`, `sif`, `matrix`, and the `measurements` of `cycexp learn`.

`rows` parts a text into cells, `trimming` takes off titles and margins, and `telling_apart` decides
which format is left. `header` and `relations` know the words that tables use.
"""
