import json

import pytest

RING = "A->B->C->A, D->C"


def test_json_lists_each_path_with_its_blocker(cycexp):
    result = cycexp("explain", RING, "A", "D", "--given", "B,C", "--rule", "d", "--json")
    assert json.loads(result.stdout) == {
        "separated": True,
        "paths": [
            {"vertices": ["A", "C", "D"], "forward": [False, False], "blocked_by": "C"},
            {"vertices": ["A", "B", "C", "D"], "forward": [True, True, False], "blocked_by": "B"},
        ],
        "complete": True,
        "rules_disagree_at": ["B", "C"],
    }


@pytest.mark.parametrize(
    ("graph", "query", "expected"),
    [
        ("A->C, B->C", "A B --rule d", "C is a collider, and neither it nor a descendant is given"),
        ("A->C, B->C", "A B --rule sigma", "(Definition 8, clause 1)"),
        ("A->C, B->C", "A B --given C --rule d", "C is a collider, and given"),
        ("A->C->D->E, B->C", "A B --given E --rule d", "given descendant: C → D → E"),
        ("A->B->C", "A C --given B --rule d", "B is a given non-collider (Definition 7, clause 2)"),
        ("A->B->C", "C A --given B --rule sigma", "B→C leaves its SCC (Definition 8, clause 2)"),
        ("A->B->C", "A C --rule d", "the only path is open"),
        ("A->B->C", "A C --do B --rule d", "under do(B): there is no path between them"),
        ("A->B, C", "A C --rule d", "there is no path between them"),
        (RING, "A D --given B,C --rule sigma", "C→A stays in its SCC"),
        (RING, "A D --given B,C --rule sigma", "d and σ disagree at B, C"),
        (RING, "A D --given B --given C --rule d", "d and σ disagree at B, C"),
        (RING, "A D --rule d", "1 of 2 paths is open"),
        ("A->B<->C", "A C --given B --rule d", "open     A → B ↔ C"),
        ("A->B<->C", "A C --given B --do C --rule d", "there is no path between them"),
        ("A->C->D, B->C", "A,B D --given C --rule d", "{A, B} and D are d-separated given {C}"),
        ("A->C->D, B->D", "A,B D --given C --rule d", "1 of 2 paths is open"),
        (RING, "A D --rule d --max-paths 1", "cut short"),
    ],
)
def test_the_reason_is_given(cycexp, graph, query, expected):
    assert expected in cycexp("explain", graph, *query.split()).stdout


def test_nothing_is_said_of_a_disagreement_or_a_cut_that_is_not_there(cycexp):
    text = cycexp("explain", RING, "A", "D", "--rule", "sigma").stdout
    assert "disagree" not in text and "cut short" not in text


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("A A", "disjoint"),
        ("A B --given A", "disjoint"),
        ("A Q", "not a vertex"),
        ("A,B B,C", "disjoint"),
        (", C", "at least one vertex"),
        ("A B --do Q", "not a vertex"),
        ("A B --draw picture.jpg", ".svg or .png"),
        ("A B --draw missing/picture.svg", "does not exist"),
    ],
)
def test_bad_input_is_named(cycexp, query, expected):
    result = cycexp("explain", RING, *query.split(), "--rule", "d")
    assert (result.exit_code, result.stdout) == (2, "")
    assert expected in result.stderr


def test_a_bidirected_step_points_neither_way(cycexp):
    found = json.loads(cycexp("explain", "A->B<->C", "A", "C", "--rule", "d", "--json").stdout)
    assert found["paths"] == [{"vertices": ["A", "B", "C"], "forward": [True, None], "blocked_by": "B"}]


def test_a_name_with_a_comma_is_one_vertex_even_beside_its_parts(cycexp, tmp_path):
    source = tmp_path / "graph.json"
    source.write_text(json.dumps({"vertices": ["A", "B", "A,B", "C"], "edges": [["A", "C"]]}))
    assert "A,B and C are d-separated" in cycexp("explain", source, "A,B", "C", "--rule", "d").stdout
    assert "{A, B} and C are not" in cycexp("explain", source, '"A","B"', "C", "--rule", "d").stdout


def test_names_stay_text(cycexp, tmp_path):
    names = ["<b>x</b>", 'a"b', "[red]", "p44/42"]
    source = tmp_path / "graph.json"
    source.write_text(json.dumps({"vertices": names, "edges": [names[:2], names[1:3], names[2:]]}))
    text = cycexp("explain", source, names[0], names[3], "--given", names[2], "--rule", "d").stdout
    assert " → ".join(names) in text and "[red] is a given non-collider" in text


def test_a_large_network_gets_a_short_list(cycexp, networks):
    yeast = networks / "gnw_yeast_balaji2006.tsv"
    found = json.loads(cycexp("explain", yeast, "YAL051W", "YAL016W", "--rule", "sigma", "--json").stdout)
    assert not found["separated"] and not found["complete"] and len(found["paths"]) == 10
    assert found["paths"][0] == {"vertices": ["YAL051W", "YAL016W"], "forward": [True], "blocked_by": None}
