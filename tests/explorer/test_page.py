import html
import re
from dataclasses import replace
from itertools import combinations
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cycexp_ref import DG, DMG, are_equivalent, is_separated
from cycexp_ref.claims.instances import instances
from cycexp_ref.explorer import panels
from cycexp_ref.explorer.lemmas import lemmas, nearest_instance
from cycexp_ref.explorer.page import page_html
from cycexp_ref.explorer.picture import RADIUS, picture
from cycexp_ref.explorer.state import LESSONS, VIEWS, State, arrow_text, read_address, read_text
from cycexp_ref.explorer.steps import steps
from cycexp_ref.spec import figures
from cycexp_ref.spec.systems import is_colored_system

RINGS = "graph=paper:three-rings"


def at(query):
    return read_address("/?" + query, State())


def words(query):
    return " ".join(html.unescape(re.sub("<[^>]*>", "", page_html(at(query)))).split())


def random_states(count, most):
    random = Random(0)
    for _ in range(count):
        names = list("ABCDEFGHIJKL"[: random.randint(2, most)])
        graph = DG([random.sample(names, 2) for _ in range(random.randrange(2 * len(names)))], names)
        x, y, *rest = random.sample(names, len(names))
        do, given = (frozenset(v for v in among if random.random() < 0.3) for among in (names, rest))
        yield State(
            arrow_text(graph), frozenset(x), frozenset(y), given, do, rule=random.choice(["d", "sigma"])
        )


@given(st.lists(st.text("a <>&\"'\\,;-#=+%\n\té\ud800"), min_size=4, max_size=4, unique=True))
def test_an_address_holds_any_names(names):
    a, b, c, d = names
    graph = DMG([(a, b), (b, a)], [(b, c)], [d])
    state = State(arrow_text(graph)).clicked(a).clicked(b).clicked(c).but(kept=(frozenset([a, d]),))
    assert read_text(state.graph).graph == graph
    assert read_address(state.address(), State()) == state


def test_a_vertex_has_one_role():
    assert at("x=Y&y=X2&tool=given").clicked("Y") == at("y=X2&given=Y&tool=given")
    assert at("x=Y&given=X1&tool=y").clicked("X1") == at("x=Y&y=X1&tool=given")
    assert at("x=Y&do=Y&tool=do").clicked("Y") == at("x=Y&tool=do")


@pytest.mark.parametrize("graph", ["A", "A,B", 'A->"<img src=a>"->C->A', "A->B->A, B<->C"])
def test_every_link_leads_to_a_page_and_names_stay_text(graph):
    state = State(graph)
    for vertex in state.mixed.order:
        state = state.clicked(vertex)
    pages = [page_html(state.but(view=view, do=state.y)) for view in VIEWS]
    links = {html.unescape(link) for page in pages for link in re.findall(r'href="(/\?[^"]*)"', page)}
    for link in links:
        if "paper:" not in link:
            assert "<img" not in page_html(read_address(link, State()))


def test_vertices_stand_apart():
    crowded = ["graph=" + ",".join(f"hub->v{i}" for i in range(23)), "graph=" + ",".join("ABCDEFGHIJ")]
    for state in [
        *(State(f"paper:{name}") for name in figures.FIGURES),
        *map(at, crowded),
        *random_states(20, 12),
    ]:
        for a, b in combinations(picture(state.mixed).nodes, 2):
            assert a.distance(b.place) > RADIUS + 10


def test_verdicts_are_the_specs_and_each_open_one_shows_a_path(monkeypatch):
    monkeypatch.setattr(panels, "MAX_PATHS", 1)
    for state in random_states(150, 6):
        panel, cut = panels.paths(state), state.mixed.directed.intervene(*state.do)
        expected = [is_separated(cut, state.x, state.y, state.given, rule=rule) for rule in ("d", "sigma")]
        assert [all(path.blocker(rule) for path in panel["listed"]) for rule in ("d", "sigma")] == expected
        assert re.findall(r'class="verdict (\w+)', page_html(state)) == [
            ["open", "blocked"][e] for e in expected
        ]
        assert panels.acyclic(state)["verdicts"] == (expected[1], expected[1])


def test_virtual_edges_are_those_of_figures_3_and_5():
    assert "X4 — Y Their common child X1 is an ancestor of X4." in words("view=virtual")
    assert "No virtual edge, under do(X1)" in words("view=virtual&do=X1")
    red = figures.chains("X3 Y2 Z1", "X2 Y1 Z4", "X4 Y3", "Y4 Z3").edges
    assert {row[:2] for row in panels.virtual(at(RINGS))["rows"]} == red


def test_twins_follow_example_4(monkeypatch):
    singles = "graph=paper:triangle&view=twin&do1=X&do2=Y&do=Z"
    panel = panels.twin(at(singles))
    other = DG(figures.TRIANGLE.edges - set(panel["missing"]) | set(panel["added"]))
    assert other != figures.TRIANGLE
    assert are_equivalent(other, figures.TRIANGLE, rule="sigma", experiments=[(), "X", "Y", "Z"])
    assert "identify the graph" in words("graph=paper:triangle&view=twin&do1=X&do1=Y&do2=Y&do2=Z&do=X&do=Z")
    monkeypatch.setattr(panels, "TWIN_STEPS", 0)
    assert "neither found a twin nor ruled one out" in words(singles)


def test_the_steps_of_examples_5_to_7():
    state = at(RINGS + "&rule=d")
    panel = steps(state)
    first, second = ([step for step in panel["every"] if step.kind == kind] for kind in ("first", "second"))
    assert len(first) == 4 and is_colored_system([step.do for step in first], panel["run"].coloring)
    assert [figures.THREE_RINGS.vertices - step.do for step in second] == [
        {r + i for r in "XYZ"} for i in "1234"
    ]
    assert first[-1].known == panel["run"].h.edges
    for step in second:
        assert step.known == {(x, y) for x, y in figures.THREE_RINGS.edges if y[1] <= step.tests[0][1].x[1]}
    assert "observation and 8 experiments. The result is the true graph" in words(
        RINGS + "&view=steps&rule=d&step=99"
    )


def test_confounders_get_paths_and_no_algorithm():
    graph = "graph=X->M->Y,M<->Y&x=X&y=Y&given=M"
    assert "X → M ↔ Y d: open M is a collider, and given." in words(graph)
    assert "dropped 1 self-loop" in words("graph=A->A")
    for view in ("virtual", "twin", "steps", "lemmas"):
        assert "needs a graph without hidden confounders" in words(f"{graph}&view={view}")


def test_every_lemma_has_a_lesson():
    assert {f"Lemma {n}" for n in (21, 29, 30, 38, 39)} <= {claim.places[0] for claim in LESSONS.values()}


@pytest.mark.parametrize("claim", LESSONS.values(), ids=LESSONS)
def test_instances_are_cases_of_the_claim(claim):
    """Lemma 30's system and Lemma 29's idle targets are the student's, so they are not compared."""

    def core(instance):
        free = {"children-are-found": ("system", "found"), "descendants-by-dependence": ("do",)}.get(
            claim.id, ()
        )
        return {name: value for name, value in instance.values.items() if name not in free}

    seen = set()
    for state in [State("D->C->A->B->C"), *random_states(25, 4)]:
        assert claim.statement in html.unescape(page_html(state.but(view="lemmas", lemma=claim.id)))
        for premise, asked in [(True, claim), (False, replace(claim, predicate=claim.without.predicate))]:
            found, _ = nearest_instance(claim, state, premise)
            if found:
                seen.add(premise)
                assert bool(found.case) == premise
                member = found.member
                if claim.id == "descendants-by-dependence" and not premise:
                    assert found.values["x"] not in found.values["do"]
                    member = member.intervene(*found.values["do"])
                    found = found._replace(member=member)
                assert core(found) in [core(one) for one in instances(asked, member)]
    assert seen == {True, False}


def test_instances_follow_the_student_on_the_largest_figure():
    panel = lemmas(at(RINGS + "&lemma=parents-outside&x=Z3&y=Y4&do=X1"))
    assert (
        "Y4 is no parent of Z3, and under do({X1, Z1, Z2, Z4}) they are independent" in panel["worked"].text
    )
    assert "Y4 is no parent of Z3, and under do({X1}) they are dependent" in panel["broken"].text
    panel = lemmas(at(RINGS + "&lemma=rules-agree-on-dags&x=X1&y=X3&given=X2&given=X4"))
    assert "Given {X2, X4}, X1 and X3 are d-separated and σ-connected" in panel["broken"].text


def test_a_recorded_instance_says_that_it_is_one():
    page = words("graph=P->Q&view=lemmas&lemma=parents-inside")
    assert "no case that meets the premises" in page and "shows no such failure" in page
    assert "In your graph" not in page
    assert "may have one" in words("view=lemmas&lemma=rules-agree-on-dags&graph=A->B->A,C,D,E,F,G,H,I")
