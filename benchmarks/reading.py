"""`python benchmarks/reading.py`: how the time to read a graph grows with its file, in each format.

It prints a Markdown table, and exits with 1 if a graph is misread or a byte of the large file costs
more than twice a byte of the small one. A quadratic reader would cost ten times as much.
"""

import json
import sys
import tempfile
from collections.abc import Callable, Iterable
from functools import partial
from math import sqrt
from pathlib import Path
from random import Random
from time import process_time

import networkx as nx
from timing import seconds

from cycexp_ref import DG, read_graph, to_networkx
from cycexp_ref.formats.listing import Listing, listing_of
from cycexp_ref.formats.writing import WRITERS

# The size of the yeast network of Balaji et al. (2006).
VERTICES, EDGES = 4441, 12873
GROWTH = 10
MOST_PER_BYTE = 2.0

ENDINGS = (".tsv", ".sif", ".txt", ".tetrad", ".dagitty", ".dot", ".graphml", ".gml", ".json")
# These files grow with the square of the vertices, so the graph is scaled to make them ten times larger.
SQUARE = {".matrix.csv": 0.1, ".d6": 1.0}
PEERS: dict[str, Callable[[Path], object]] = {
    ".tsv": partial(nx.read_edgelist, create_using=nx.DiGraph),
    ".graphml": nx.read_graphml,
    ".gml": nx.read_gml,
    ".gexf": nx.read_gexf,
    ".net": nx.read_pajek,
    ".json": lambda path: nx.node_link_graph(json.loads(path.read_text()), edges="edges"),
}


def rules(child: str, root: str, between: str) -> Callable[[Listing], str]:
    """A writer of one statement for each vertex, which names its parents unless it is a root."""

    def write(graph: Listing) -> str:
        parents: dict[str, list[str]] = {name: [] for name in graph.names}
        for x, y in graph.edges:
            parents[y].append(x)
        return "".join(
            (child if xs else root).format(y, between.join(xs)) + "\n" for y, xs in parents.items()
        )

    return write


def by_networkx(generate: Callable[..., Iterable[str]]) -> Callable[[Listing], str]:
    def write(graph: Listing) -> str:
        return "\n".join(generate(to_networkx(DG(graph.edges, graph.names))))

    return write


VARIABLE = "variable {0} {{ type discrete [ 2 ] {{ on, off }}; }}\n"
# These formats are read but not written.
READ_ONLY = {
    ".gexf": by_networkx(nx.generate_gexf),
    ".net": by_networkx(nx.generate_pajek),
    ".lav": rules("{0} ~ {1}", "{0} ~ 1", " + "),
    ".bnet": rules("{0}, {1}", "{0}, 1", " & "),
    ".bnlearn": rules("[{0}|{1}]", "[{0}]", ":"),
    ".bif": rules(VARIABLE + "probability ( {0} | {1} ) {{ }}", VARIABLE, ", "),
}


def network(scale: float, prefix: str) -> DG:
    """A random graph in which, as in yeast, a few vertices regulate all the others."""
    random = Random(0)
    names = [f"{prefix}{i}" for i in range(int(VERTICES * scale))]
    edges: set[tuple[str, str]] = set()
    while len(edges) < EDGES * scale:
        x, y = names[random.randrange(len(names) // 28)], random.choice(names)
        if x != y:
            edges.add((x, y))
    return DG(edges, names)


def main(folder: Path) -> bool:
    print("| Format | Small (MB) | Small (s) | Large (MB) | Large (s) | Cost per byte | Against networkx |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    passed = True
    for ending in (*ENDINGS, *READ_ONLY, *SQUARE):
        scales = [SQUARE[ending], SQUARE[ending] * sqrt(GROWTH)] if ending in SQUARE else [1, GROWTH]
        paths = [folder / f"{size}{ending}" for size in ("small", "large")]
        times = []
        for path, scale in zip(paths, scales, strict=True):
            graph = network(scale, "" if ending == ".d6" else "Y")
            path.write_text((WRITERS | READ_ONLY)[ending](listing_of(graph)), encoding="utf-8")
            start = process_time()
            read = read_graph(path)
            times.append(process_time() - start)
            passed &= read == graph
            del read
        small, large = times
        small_mb, large_mb = (path.stat().st_size / 1e6 for path in paths)
        per_byte = (large / large_mb) / (small / small_mb)
        passed &= per_byte <= MOST_PER_BYTE
        against = f"{large / seconds(partial(PEERS[ending], paths[1])):.1f}×" if ending in PEERS else ""
        print(
            f"| `{ending}` | {small_mb:.2f} | {small:.2f} | {large_mb:.1f} | {large:.2f} | {per_byte:.1f}× "
            f"| {against} |",
            flush=True,
        )
    return passed


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(0 if main(Path(scratch)) else 1)
