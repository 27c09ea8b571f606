import os
import random
import subprocess
import sys
from itertools import pairwise, permutations
from xml.etree import ElementTree

import pytest

from cycexp_ref import DG, InputError
from cycexp_ref.mixed.graph import DMG
from cycexp_ref.runtime import extras
from cycexp_ref.spec.figures import THREE_RINGS, TRIANGLE, VIRTUAL_EDGE, chains
from cycexp_ref.spec.skeleton import is_virtual_edge
from cycexp_ref.views.drawing import ORANGE, PURPLE, SHADE, VERMILION
from cycexp_ref.views.pictures import Marks, inline_picture, save_picture


class Picture:
    """What a reader sees, read back from the SVG's geometry."""

    def __init__(self, svg):
        self.root = ElementTree.fromstring(svg)
        self.vertices = {group.find("{*}text").text: group for group in self.groups("node")}
        self.places = {
            name: complex(*(float(group.find("{*}text").get(axis)) for axis in "xy")) - 5j
            for name, group in self.vertices.items()
        }

    def groups(self, kind):
        return [group for group in self.root.findall(".//{*}g") if group.get("class") == kind]

    def nearest(self, point):
        return min(self.places, key=lambda name: abs(self.places[name] - point))

    def lines(self, **attributes):
        """Each line's ends: from tail to head if it has an arrowhead, and as a set if not."""
        found = set()
        for group in self.groups("edge"):
            line, head = group.find("{*}path"), group.find("{*}polygon")
            if all(line.get(key.replace("_", "-")) == value for key, value in attributes.items()):
                course = points(line.get("d"))
                ends = [course[0], course[-1]]
                if head is None:
                    found.add(frozenset(map(self.nearest, ends)))
                else:
                    tip = points(head.get("points"))[1]
                    found.add((self.nearest(max(ends, key=lambda end: abs(end - tip))), self.nearest(tip)))
        return found

    def boxed(self):
        for group in self.groups("cluster"):
            outline = points(group.find("{*}path").get("d"))
            xs, ys = [p.real for p in outline], [p.imag for p in outline]
            yield frozenset(
                name
                for name, p in self.places.items()
                if min(xs) < p.real < max(xs) and min(ys) < p.imag < max(ys)
            )

    def filled(self, color):
        return {name for name, group in self.vertices.items() if group[0].get("fill") == color.lower()}


def points(text):
    return [
        complex(*map(float, pair.split(","))) for pair in text.replace("M", " ").replace("C", " ").split()
    ]


def graphs():
    draw = random.Random(0)
    yield from (VIRTUAL_EDGE, TRIANGLE, THREE_RINGS)
    for n in [*range(2, 10)] * 5 + [25]:
        names = [f"V{i}" for i in range(n)]
        yield DG(draw.sample(list(permutations(names, 2)), 2 * n - 2), names)


def test_every_edge_scc_and_virtual_edge_is_where_it_belongs():
    for graph in graphs():
        picture = Picture(inline_picture(graph))
        virtual = {frozenset(pair) for pair in permutations(graph.order, 2) if is_virtual_edge(graph, *pair)}
        assert picture.lines(stroke_dasharray=None) == graph.edges
        assert picture.lines(stroke_dasharray="5,2") == virtual
        assert set(picture.boxed()) == {scc for scc in graph.sccs if len(scc) > 1}


def test_explain_marks_the_query(cycexp, tmp_path):
    file = tmp_path / "why.svg"
    query = ["A", "B", "--given", "D", "--do", "E", "--rule", "d", "--draw", file]
    assert cycexp("explain", "A->C->D, B->C, A->E->B", *query).exit_code == 0
    picture = Picture(file.read_text(encoding="utf-8"))
    assert picture.lines(stroke=VERMILION.lower(), stroke_width="3.5") == {("A", "C"), ("B", "C")}
    assert picture.lines(stroke=VERMILION.lower(), stroke_width="1.2") == {("C", "D")}
    assert picture.lines(stroke_dasharray="1,5") == {("A", "E")}
    assert (picture.filled(SHADE), picture.filled(ORANGE)) == ({"D"}, {"E"})


def test_explain_marks_the_blockers(cycexp, tmp_path):
    file = tmp_path / "why.svg"
    cycexp("explain", "A->B->C->D, A->E, D->E", "A", "D", "--given", "C", "--rule", "d", "--draw", file)
    vertices = Picture(file.read_text(encoding="utf-8")).vertices
    assert {name for name, group in vertices.items() if len(group.findall("{*}ellipse")) == 2} == {"C", "E"}


@pytest.mark.parametrize("cyclic", [False, True])
def test_names_stay_text(cyclic):
    names = ["<b>x</b>", 'a"b', "[red]", "p44/42", "\\N", "end\\", "&amp;", "<!--", "node", "é→σ"]
    title = " ".join(names)
    picture = Picture(inline_picture(DG(pairwise(names + names[:cyclic])), Marks(title=title)))
    assert set(picture.vertices) == set(names)
    assert title in picture.root.itertext()


def test_control_characters_and_endless_names_are_drawn():
    picture = Picture(inline_picture(DG([("a\0\n", "x" * 50_000)])))
    assert set(picture.vertices) == {"a\\x00\\n", "x" * 119 + "…"}


def test_a_crowd_of_virtual_edges_is_counted_instead():
    hub = DG([edge for i in range(9) for edge in [("hub", i), (i, "hub")]])
    svg = inline_picture(hub)
    assert "36 virtual edges are not drawn" in svg and "dasharray" not in svg


def test_png_has_ink_and_prints_nothing(tmp_path, capfd):
    from matplotlib.image import imread

    save_picture(TRIANGLE, tmp_path / "triangle.PNG")
    assert 0.01 < (imread(tmp_path / "triangle.PNG")[..., 0] < 0.5).mean() < 0.3
    assert capfd.readouterr() == ("", "")


def test_refusals_leave_the_file_alone(tmp_path):
    file = tmp_path / "old.svg"
    file.write_text("old")
    with pytest.raises(InputError, match="at most 200 vertices"):
        save_picture(DG(vertices=range(201)), file)
    with pytest.raises(InputError, match="not a vertex"):
        save_picture(TRIANGLE, file, Marks(do={"Q"}))
    assert file.read_text() == "old"


def test_a_notebook_gets_a_picture_or_else_text(monkeypatch, tmp_path):
    assert Picture(chains("A B A")._repr_svg_()).lines() == {("A", "B"), ("B", "A")}
    assert DG(vertices=range(201))._repr_svg_() is None
    monkeypatch.setattr(extras, "find_spec", lambda module: None)
    assert TRIANGLE._repr_svg_() is None
    with pytest.raises(InputError, match="extra 'draw'"):
        save_picture(TRIANGLE, tmp_path / "triangle.svg")


def test_drawing_is_imported_late_and_ignores_the_hash_seed():
    script = (
        "import sys; from cycexp_ref.spec.figures import THREE_RINGS as g;"
        "assert not {'pygraphviz', 'cycexp_ref.views'} & set(sys.modules); print(g._repr_svg_())"
    )
    first, second = (
        subprocess.check_output([sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed})
        for seed in "12"
    )
    assert first == second and first.startswith(b"<svg")


def test_a_bidirected_edge_has_two_arrowheads_and_a_latent_vertex_a_dashed_outline():
    pytest.importorskip("pygraphviz")
    graph = DMG([("U", "A"), ("A", "B"), ("B", "A")], [("A", "B"), ("B", "C")], latent="U")
    picture = Picture(inline_picture(graph, Marks(do={"C"})))
    assert sorted(len(edge.findall("{*}polygon")) for edge in picture.groups("edge")) == [1, 1, 1, 2, 2]
    assert list(map(set, picture.lines(stroke=PURPLE.lower()))) == [{"A", "B"}]
    assert list(map(set, picture.lines(stroke_dasharray="1,5"))) == [{"B", "C"}]
    assert [name for name, group in picture.vertices.items() if group[0].get("stroke-dasharray")] == ["U"]
