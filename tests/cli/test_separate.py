import json

import pytest

CONFOUNDED = "Z->X->M->Y, Z<->Y"


@pytest.mark.parametrize(
    ("graph", "options", "found", "complete"),
    [
        (CONFOUNDED, "", ["M", "Z"], True),
        (CONFOUNDED, "--adjust", ["Z"], True),
        (CONFOUNDED, "--adjust --allowed M", None, True),
        ("X->C<-Y", "", [], True),
        ("X->A->B->Y", "--allowed A", ["A"], True),
        ("dag { U [latent] U->X U->Y }", "", None, True),
        ("dag { U [latent] U->X U->Y }", "--allowed U", None, True),
        ("X->Y->X", "--adjust", None, False),
        ("X->C->X, X->Y, W->C, W->Y", "--adjust", ["W"], False),
    ],
)
def test_json(cycexp, graph, options, found, complete):
    result = cycexp("separate", graph, "X", "Y", "--rule", "d", "--json", *options.split())
    answer = json.loads(result.stdout)
    assert (result.exit_code, answer["set"], answer["complete"]) == (0, found, complete)
    assert (answer["path"] is None) == (found is not None)


@pytest.mark.parametrize(
    ("graph", "options", "expected"),
    [
        (CONFOUNDED, "", ["X and Y are σ-separated given {M, Z}", "No proper subset"]),
        (CONFOUNDED, "--adjust", ["Adjust for {Z} to get the effect of X on Y"]),
        ("X->Y, X<->Y", "--adjust", ["No set adjusts", "X ↔ Y", "a single edge"]),
        (
            "X->C->Y, C<->Y",
            "--allowed C",
            ["No set σ-sep", "X → C ↔ Y", "C is a collider, but an ancestor of Y"],
        ),
        ("X->C->Y, D", "--allowed D", ["No allowed set", "C is a non-collider, but not allowed"]),
        ("dag { U [latent] U->X U->Y }", "", ["X ← U → Y", "U is a non-collider, but latent"]),
        ("X->A->Y->B->X", "", ["A is a non-collider, but on this path it points only into its own SCC"]),
        ("X->M->Y, X<->M", "--adjust", ["X ↔ M → Y", "M is a non-collider, but it lies on or below"]),
        (
            "X->C->X, C->Y",
            "--adjust",
            ['"not shown", not "invalid"', "X ← C → Y", "descends from the treatment"],
        ),
        ("Y->X", "--adjust", ["there is no effect"]),
    ],
)
def test_text(cycexp, graph, options, expected):
    text = cycexp("separate", graph, "X", "Y", "--rule", "sigma", *options.split()).stdout
    assert [part for part in expected if part not in text] == []
    assert ("not shown" in text) == ("X->C->X" in graph)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("X X", "disjoint"),
        ("X Q", "not a vertex"),
        ("X,Z Y --adjust", "one treatment"),
        ("X Y --allowed Q", "'Q'"),
    ],
)
def test_bad_input_is_named(cycexp, query, expected):
    result = cycexp("separate", CONFOUNDED, *query.split(), "--rule", "d")
    assert (result.exit_code, result.stdout) == (2, "") and expected in result.stderr


def test_the_picture_shows_the_path(cycexp, tmp_path):
    pytest.importorskip("pygraphviz")
    cycexp("separate", "X->C->Y, C<->Y", "X", "Y", "--rule", "d", "--draw", tmp_path / "path.svg")
    assert (tmp_path / "path.svg").read_text().count('<path fill="none" stroke="#d55e00"') == 2
