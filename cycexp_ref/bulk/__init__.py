"""Every graph of a size, or every conditioning set of a graph, at once: algebras, circuits, the census."""
