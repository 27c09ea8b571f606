"""What holds for every format: encodings, limits, damage and the public networks."""

import contextlib
import csv
import gzip
import re
import subprocess
import sys
from random import Random

import networkx as nx
import pytest

from cycexp_ref import DG, InputError, from_networkx, read_graph, to_networkx
from cycexp_ref.formats import draft, text
from cycexp_ref.formats.reading import READERS, parse_graph
from cycexp_ref.formats.tables import telling_apart
from cycexp_ref.formats.writing import WRITERS, graph_as
from cycexp_ref.spec.errors import TooLargeError
from cycexp_ref.spec.figures import chains


def sample(ending):
    return chains("0 1 2 0", "3") if ending == ".d6" else chains("Café NA 007 Café", "NA Erk NA", "lone")


def test_public_networks(networks, capsys):
    with open(networks / "MANIFEST.tsv", encoding="utf-8") as manifest:
        rows = list(csv.DictReader(manifest, delimiter="\t", quoting=csv.QUOTE_NONE))
    assert rows
    for row in rows:
        graph = read_graph(networks / row["file"])
        largest = max(map(len, nx.strongly_connected_components(to_networkx(graph))))
        expected = [int(row[column]) for column in ("vertices", "edges", "largest_scc")]
        assert [len(graph.vertices), len(graph.edges), largest] == expected, row["file"]
        notes, loops = capsys.readouterr().err, int(row["self_loops_dropped"])
        counts = [f"dropped {loops} self-loop"] * bool(loops)
        counts += [f"dropped {int(n):,} rows" for n in re.findall(r"zero_rows=(\d+)", row["quirks"])]
        assert all(count in notes for count in counts)
        assert len(notes.splitlines()) == len(counts), row["file"]
        assert parse_graph(text.read_text(networks / row["file"]), "no name") == graph
        capsys.readouterr()


@pytest.mark.parametrize("ending", WRITERS)
def test_encodings_and_line_ends_change_nothing(read, ending):
    plain = graph_as(sample(ending), ending)
    for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"):
        for line_end in ("\r\n", "\r", " \n\n"):
            assert read(("\n" + plain).replace("\n", line_end).encode(encoding)) == sample(ending)
    assert read(gzip.compress(plain.encode()), f"g{ending}.gz") == sample(ending)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("é,A\n".encode() + b"\xe9,B\n", "line 2: not valid UTF-8"),
        ("A,B\nB,белок\n".encode("cp1251"), "line 2: neither UTF-8"),
        (b"PK\x03\x04", "save the sheet as CSV"),
        (b"A,B\nB,C\x00\n", "line 2: this is not text"),
        (gzip.compress(b"A,B\n")[:-6], "damaged"),
    ],
)
def test_bytes_that_are_not_text(read, data, message):
    with pytest.raises(InputError, match=message):
        read(data)


@pytest.mark.parametrize("ending", WRITERS)
def test_damage_gives_a_graph_or_an_input_error(ending):
    random, valid = Random(ending), graph_as(sample(ending), ending).encode()
    pieces = [b"", b"\xff", b"->", b"null", b"[]", b"{}", *(bytes([c]) for c in b"\n\t ,;\"'\\<>[]{}&#01-=:")]
    graphs = 0
    for _ in range(250):
        data = valid
        for _ in range(random.randint(1, 3)):
            start, other = random.randint(0, len(data)), random.randint(0, len(data))
            piece = random.choice([*pieces, data[other : other + 12]])
            data = data[:start] + piece + data[start + random.choice([0, 0, 1, 1, 5, 999]) :]
        format = random.choice([None, None, None, random.choice(list(READERS))])
        with contextlib.suppress(InputError):
            parse_graph(text.decode(data), random.choice(["g", "g" + ending]), format=format)
            graphs += 1
    assert 0 < graphs < 250


@pytest.mark.parametrize(
    ("opening", "level"),
    [("digraph ", "{"), ("dag ", "{"), ("graph [ ", "a [ "), ('{"a": ', "["), ("<graphml>", "<a>")],
)
def test_nesting_is_limited(read, opening, level):
    with pytest.raises(TooLargeError, match="line 1 is nested deeper than the limit of 100"):
        read(opening + level * 5000)


def test_size_is_limited(read, monkeypatch):
    side = "{" + " ".join(f"v{i}" for i in range(2500)) + "}"
    with pytest.raises(TooLargeError, match=f"limit of {draft.MAX_EDGES:,} edges"):
        read(f"digraph {{ {side} -> {side} }}")
    with pytest.raises(TooLargeError, match=f"limit of {draft.MAX_EDGES:,} rows"):
        parse_graph("a b\n" * (draft.MAX_EDGES + 1), "g", format="edges")
    monkeypatch.setattr(text, "MAX_BYTES", 1000)
    for data in (b"A,B\n" * 300, gzip.compress(b"A,B\n" * 300)):
        with pytest.raises(TooLargeError, match="larger than the limit"):
            read(data)


def test_a_matrix_over_the_limit_is_refused_before_it_is_parted_into_rows(monkeypatch):
    monkeypatch.delattr(telling_apart, "read_sheet")
    with pytest.raises(TooLargeError, match=f"limit of {draft.MAX_EDGES:,} edges"):
        parse_graph(("1," * 2249 + "1\n") * 2250, "g")


def test_a_self_loop_is_dropped_with_a_note_and_its_vertex_stays(read, capsys):
    assert read("A,B\nC,C\n") == chains("A B", "C")
    assert "dropped 1 self-loop (at 'C')" in capsys.readouterr().err


def test_paths_that_cannot_be_read(tmp_path):
    (tmp_path / "yeast.tsv").touch()
    with pytest.raises(InputError, match=r"no such file \(nearest: yeast.tsv\)"):
        read_graph(tmp_path / "yeats.tsv")
    for path in (tmp_path, 3, None):
        with pytest.raises(InputError, match=r"cannot be read|takes the path"):
            read_graph(path)
    with pytest.raises(InputError, match="no format 'xls'; the formats are edges"):
        read_graph(tmp_path / "yeast.tsv", format="xls")


def test_networkx_graphs(capsys):
    digraph = nx.MultiDiGraph([(1, (2, 3)), (1, (2, 3)), ("a", "a")])
    graph = from_networkx(digraph)
    assert graph == DG([(1, (2, 3))], ["a"])
    assert "self-loop" in capsys.readouterr().err
    assert (list(to_networkx(graph)), list(to_networkx(graph).edges)) == ([1, "a", (2, 3)], [(1, (2, 3))])
    for wrong in (nx.Graph([(1, 2)]), [(1, 2)]):
        with pytest.raises(InputError, match=r"undirected|expected a networkx"):
            from_networkx(wrong)


def test_importing_the_package_loads_no_heavy_library():
    code = "import sys, cycexp_ref.formats; sys.exit(bool({'networkx', 'numpy'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
