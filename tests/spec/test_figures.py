"""The figures, against the edges of the paper's TikZ source, in the order that it draws them."""

import pytest

from cycexp_ref.spec import figures
from cycexp_ref.spec.graph import DG


def drawn(text):
    return DG(tuple(edge.split(">")) for edge in text.split())


def test_chains():
    assert figures.chains("A B C", "D", "C A") == DG([("A", "B"), ("B", "C"), ("C", "A")], ["D"])


@pytest.mark.parametrize(
    ("name", "edges"),
    [
        ("CONTROL", "X1>X2 X2>X3 X3>X4 X4>X2"),
        ("VIRTUAL_EDGE", "Y>X1 X1>X2 X2>X3 X3>X4 X4>X1"),
        ("VIRTUAL_EDGE_1", "X2>X1 X3>X2 X4>X3 X1>X4 Y>X4"),
        ("VIRTUAL_EDGE_2", "Y>X1 X1>X2 X2>X3 X3>X4 X4>X1 Y>X4"),
        ("VIRTUAL_EDGE_ACYCLIC", "Y>X1 X2>X1 X2>X3 X3>X4 X1>X4 Y>X2 Y>X4 Y>X3 X1>X3 X2>X4"),
        ("TRIANGLE", "X>Z Z>X X>Y Y>X Z>Y Y>Z"),
        (
            "THREE_RINGS",
            "X1>X2 X2>X3 X3>X4 X4>X1 Y1>Y2 Y2>Y3 Y3>Y4 Y4>Y1 Z1>Z2 Z2>Z3 Z3>Z4 Z4>Z1 "
            "X2>Y2 X3>Y3 X4>Y4 Y1>Z1 Y2>Z2 Y4>Z4",
        ),
    ],
)
def test_figure(name, edges):
    assert getattr(figures, name) == drawn(edges)


def test_the_three_twins_of_the_triangle():
    panels = ["X>Z Z>X X>Y Z>Y Y>Z", "X>Z Z>X Y>X Z>Y Y>Z", "X>Z Z>X X>Y Y>X Y>Z"]
    assert list(figures.TRIANGLE_TWINS) == [drawn(panel) for panel in panels]


def test_yeast():
    """The source numbers the genes from 1 to 10."""
    genes = "YDL020C YBR049C YNL216W YKL062W YDR501W YIL131C YDR451C YKL185W YLR131C YDR216W"
    gene = dict(enumerate(genes.split(), 1))
    edges = [(1, 2), (2, 3), (3, 4), (4, 1), (3, 5), (5, 6), (6, 9), (9, 8), (6, 7), (8, 7), (7, 10)]
    assert DG((gene[x], gene[y]) for x, y in edges) == figures.YEAST


def test_the_names_on_the_command_line():
    names = ["control", "yeast", "virtual-edge", "triangle", "three-rings"]
    assert {name: getattr(figures, name.upper().replace("-", "_")) for name in names} == figures.FIGURES
