"""Graphs in and out: files as other tools save them, and networkx. See docs/formats.md.

Reading goes from bytes to `text`, through `detection` to a reader in `tables/` or `languages/`, which
fills a `draft`; the draft becomes the graph. Writing starts from a `listing`. `reading` and `writing` list
the formats, and `foreign` those that are refused. `marks` and `names` hold what all readers must judge alike.
"""
