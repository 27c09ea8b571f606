import json
from dataclasses import replace
from html.parser import HTMLParser

import pytest

from cycexp_ref import DG
from cycexp_ref.audit import audit
from cycexp_ref.audit.findings import Evidence, Finding
from cycexp_ref.claims import claim
from cycexp_ref.runtime import extras
from cycexp_ref.views.report.page import report_html

NAMES = ["<b>x</b>", 'a"b', "[red]", "p44/42"]
MARKUP = '<img src="missing.png">'


def is_small(graph):
    return len(graph.edges) < 4


@claim(MARKUP, where=MARKUP, reading=f"`{MARKUP}`", depends_on=["virtual-edges"], repaired_by="absent")
def conjecture(graph):
    """No graph has <b>four</b> edges."""
    return is_small(graph)


@pytest.fixture(scope="module")
def findings():
    ring = DG(zip(NAMES, NAMES[1:] + NAMES[:1], strict=True))
    values = {"graph": ring, "x": NAMES[0], "y": [[1.5]], "given": {NAMES[1]}, MARKUP: MARKUP}
    own = Finding(conjecture, (Evidence("sat", 7, 3, MARKUP, certified=True),), values, (MARKUP,))
    return [*audit("size-bound-is-tight", "lower-bound-size", "example-singletons", vertices=2), own]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.ids, self.links, self.pieces = [], [], [], []
        self.feed(html)
        self.text = "".join(self.pieces)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.ids += [value for name, value in attributes if name == "id"]
        self.links += [value for name, value in attributes if name in ("href", "xlink:href", "src")]

    def handle_data(self, data):
        self.pieces.append(data)


def test_each_claim_is_there_in_full(findings):
    text = Page(report_html(findings)).text
    for finding in findings:
        assert finding.claim.statement.replace("`", "") in text
        assert finding.claim.reading.replace("`", "") in text
        assert f"def {finding.claim.predicate.__name__}(" in text
        assert all(item.scope in text for item in finding.evidence)
    assert "def is_small(graph):" in text
    assert "on up to 7 vertices; proofs verified" in text
    assert "5 checked" in text and "2 ✗ refuted" in text


def test_any_subset_has_no_broken_link(findings):
    for subset in [[], findings, *([finding] for finding in findings)]:
        page = Page(report_html(subset))
        assert len(set(page.ids)) == len(page.ids)
        assert set(page.links) <= {"data:,", *(f"#{id}" for id in page.ids)}
        assert not {"img", "script"} & set(page.tags)


def test_a_surprise_is_announced(findings):
    assert "Not the expected verdict" not in report_html(findings)
    surprise = replace(findings[-1], counterexample=None)
    assert f"Not the expected verdict:\n{MARKUP}" in Page(report_html([surprise])).text.replace("\n  ", "\n")


def test_a_predicate_without_a_file_is_left_out(findings):
    typed = claim("typed-in")(eval("lambda graph: True"))
    assert "details" not in Page(report_html([Finding(typed, findings[0].evidence, None)])).tags


def test_without_the_extra_graphs_are_text(findings, monkeypatch):
    monkeypatch.setattr(extras, "find_spec", lambda module: None)
    page = Page(report_html(findings))
    assert "svg" not in page.tags
    assert '<b>x</b>→a"b' in page.text and 'pip install ".[draw]"' in page.text
    assert "size-bound-is-tight-repaired repairs size-bound-is-tight" in page.text


def load(browser, file, html):
    """The errors and the further requests that opening the page causes."""
    file.write_text(html, encoding="utf-8")
    browser.get_log("performance")
    browser.get(file.as_uri())
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    urls = {e["params"]["request"]["url"] for e in events if e["method"] == "Network.requestWillBeSent"}
    return browser.get_log("browser"), urls - {file.as_uri(), "data:,"}


def test_in_a_browser(browser, findings, tmp_path):
    html = report_html(findings)
    errors, requests = load(browser, tmp_path / "broken.html", html.replace("<main>", f"<main>{MARKUP}"))
    assert errors and requests == {(tmp_path / "missing.png").as_uri()}

    assert load(browser, tmp_path / "report.html", html) == ([], set())
    drawn = browser.execute_script(
        "return [...document.querySelectorAll('figure text')].map(t => t.textContent)"
    )
    assert set(NAMES) <= set(drawn)

    browser.execute_script("document.querySelectorAll('details').forEach(d => d.open = true)")
    for width, side_by_side in [(1440, True), (360, False)]:
        screen = {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False}
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        assert browser.execute_script("return document.documentElement.scrollWidth") <= width
        stated, repair = (browser.find_element("css selector", name).rect for name in (".stated", ".repair"))
        assert (stated["y"] == repair["y"]) == side_by_side

    browser.find_element("css selector", ".map a").click()
    assert browser.find_element("css selector", ":target").tag_name == "article"


def test_the_command_writes_the_page(cycexp, tmp_path):
    assert cycexp("audit", "example-singletons", "--html", tmp_path / "audit.html").exit_code == 0
    assert "claim-example-singletons" in Page((tmp_path / "audit.html").read_text(encoding="utf-8")).ids
