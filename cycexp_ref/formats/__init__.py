"""Graphs in and out: files as other tools save them, and networkx. See docs/formats.md.

Reading goes from bytes to `text`, through `detection` to a reader in `tables/` or `languages/`, which
fills a `draft`. The draft becomes the graph. `reading` and `writing` list the formats.
"""
