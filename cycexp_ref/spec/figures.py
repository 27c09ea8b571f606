"""The directed graphs that the paper draws."""

from itertools import pairwise

from cycexp_ref.spec.graph import DG


def chains(*texts: str) -> DG:
    """A graph from directed walks: "A B C" stands for A → B → C."""
    walks = [text.split() for text in texts]
    return DG([edge for walk in walks for edge in pairwise(walk)], [walk[0] for walk in walks])


# Figure 1b.
CONTROL = chains("X1 X2 X3 X4 X2")

# Figure 2.
YEAST = chains(
    "YDL020C YBR049C YNL216W YKL062W YDL020C",
    "YNL216W YDR501W YIL131C YLR131C YKL185W YDR451C YDR216W",
    "YIL131C YDR451C",
)

# Figure 3, panels a, b, d and e: G, G₁, G₂ and G^acy.
VIRTUAL_EDGE = chains("Y X1 X2 X3 X4 X1")
VIRTUAL_EDGE_1 = chains("Y X4 X3 X2 X1 X4")
VIRTUAL_EDGE_2 = chains("Y X1 X2 X3 X4 X1", "Y X4")
VIRTUAL_EDGE_ACYCLIC = chains("Y X2 X1 X3 X4", "Y X1 X4", "Y X3", "Y X4", "X2 X3", "X2 X4")

# Figure 4, from left to right.
TRIANGLE = chains("X Y Z X Z Y X")
TRIANGLE_TWINS = tuple(DG(TRIANGLE.edges - {edge}) for edge in [("Y", "X"), ("X", "Y"), ("Z", "Y")])

# Figure 5a.
THREE_RINGS = chains(
    *("X1 X2 X3 X4 X1", "Y1 Y2 Y3 Y4 Y1", "Z1 Z2 Z3 Z4 Z1"),
    *("X2 Y2 Z2", "X3 Y3", "X4 Y4 Z4", "Y1 Z1"),
)

# What `paper:NAME` stands for on the command line.
FIGURES = {
    "control": CONTROL,
    "yeast": YEAST,
    "virtual-edge": VIRTUAL_EDGE,
    "triangle": TRIANGLE,
    "three-rings": THREE_RINGS,
}
