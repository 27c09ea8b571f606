"""Graphs in and out: files as other tools save them, and networkx. See docs/formats.md."""
