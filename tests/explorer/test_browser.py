"""Lessons in a real browser. With CYCEXP_PICTURE=FILE, the first also saves the README's picture."""

import io
import json
import os
from contextlib import contextmanager
from urllib.parse import urlencode

import pytest

from cycexp_ref.explorer.state import VIEWS


class Student:
    def __init__(self, browser):
        self.browser = browser

    def screen(self, width, height):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)

    def each(self, selector, expression="e.textContent.trim()"):
        script = f"return [...document.querySelectorAll(arguments[0])].map(e => {expression})"
        return self.browser.execute_script(script, selector)

    @contextmanager
    def waiting(self):
        yield
        self.browser.execute_async_script("queue.then(arguments[0])")

    def click(self, *texts):
        """A vertex by its name, or a link by the start of its text."""
        for text in texts:
            named = f"//*[@id='picture']//*[@class='name'][.='{text}']"
            with self.waiting():
                found = self.browser.find_elements("xpath", named)
                (found or self.browser.find_elements("partial link text", text))[0].click()

    def press(self, *keys):
        for key in keys:
            with self.waiting():
                self.browser.switch_to.active_element.send_keys(key)

    def type_graph(self, text):
        editor = self.browser.find_element("id", "graph")
        editor.clear()
        with self.waiting():
            editor.send_keys(text + "\n")

    def vertices(self, mark=""):
        return self.each(f"#picture .vertex{mark} .name")

    def edges(self, mark):
        return self.each(f"#picture .edge{mark} title")

    def verdicts(self):
        return self.each("#verdict-d b, #verdict-sigma b")

    def places(self):
        centered = "(r => [r.x + r.width / 2 + scrollX, r.y + r.height / 2 + scrollY].map(Math.round))"
        return self.each("#picture .name", f"{centered}(e.getBoundingClientRect())")


@pytest.fixture
def student(browser, server):
    student = Student(browser)
    student.screen(1200, 610)
    browser.get_log("performance")
    browser.get(server.url)
    return student


def save_picture(browser, file):
    from PIL import Image

    browser.execute_script(
        "document.querySelector('footer').remove(); document.documentElement.style.scrollbarGutter = 'auto';"
        "document.body.style.pointerEvents = 'none'"
    )
    image = Image.open(io.BytesIO(browser.get_screenshot_as_png())).convert("RGB")
    image.quantize(256, Image.Quantize.MEDIANCUT).save(file, optimize=True)
    browser.refresh()


def test_a_lesson(student, browser, server):
    """By Example 3, {X1, X4} d-separates Y and X2, and the graph has no σ-separation."""
    assert browser.current_url == server.url + "?graph=paper:virtual-edge"
    places = student.places()
    student.click("Y", "X2", "X1", "X4")
    assert student.verdicts() == ["separated", "not separated"]
    assert student.each("#dispute b") == ["d and σ disagree at X1, X4."]
    assert student.vertices(".disputed") == ["X1"]
    assert student.edges(".lit") == ["X1 → X2", "Y → X1"]
    if file := os.environ.get("CYCEXP_PICTURE"):
        save_picture(browser, file)
    student.click("Y → X1 ← X4")
    assert student.vertices(".disputed") == ["X4"]
    assert student.edges(".lit") == ["X2 → X3", "X3 → X4", "X4 → X1", "Y → X1"]

    student.click("Intervene", "X3")
    assert student.verdicts() == ["separated", "separated"]
    assert student.each("#dispute") == []
    assert student.edges(".cut") == ["X2 → X3"]
    assert float(student.each("#picture .cut", "getComputedStyle(e).opacity")[0]) < 0.5
    assert student.places() == places

    address, page = browser.current_url, student.each("#page", "e.outerHTML")
    with student.waiting():
        browser.back()
    assert student.verdicts() == ["separated", "not separated"]
    browser.get("about:blank")
    browser.get(address)
    assert student.each("#page", "e.outerHTML") == page

    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    urls = {e["params"]["request"]["url"] for e in events if e["method"] == "Network.requestWillBeSent"}
    assert address in urls and all(url.startswith((server.url, "data:")) for url in urls)
    assert browser.get_log("browser") == []


def test_by_keyboard_on_a_narrow_screen(student, browser, server):
    student.screen(360, 740)
    tab, enter = "\ue004", "\ue007"
    for _ in range(20):
        if student.each(":focus", "e.id") != ["vertex-1"]:
            student.press(tab)
    student.press(enter, tab, tab, enter, "i", tab, enter)
    assert [student.vertices(mark) for mark in (".x", ".y", ".do")] == [["X1"], ["X3"], ["X4"]]

    browser.get(server.url + "?graph=paper:yeast&x=YDL020C&y=YDR216W")
    for title in VIEWS.values():
        student.click(title)
        assert student.each("html", "e.scrollWidth")[0] <= 360
    student.click("Algorithms")
    student.press("n", "n", "p")
    assert student.each(".steps [aria-current]") == ["2"]


def test_editing(student, browser, server):
    student.click("Y", "X2", "X1")
    address = browser.current_url
    student.type_graph("Y -> ")
    assert "names and arrows must alternate" in student.each("#error")[0]
    assert browser.current_url == address and len(student.vertices()) == 5
    assert student.each("#graph", "e.value") == ["Y -> "]

    student.type_graph('Y -> "<i>&amp;</i>" -> X2')
    assert student.each("#error") == [""] and student.each("i") == []
    assert student.each(".paths b") == ["Y → <i>&amp;</i> → X2"]
    student.click("<i>&amp;</i>")
    assert student.verdicts() == ["separated", "separated"]

    # Both clicks are made before the first is answered.
    browser.get(server.url + "?" + urlencode({"graph": "A->B"}))
    with student.waiting():
        student.each(
            "#picture a", "e.dispatchEvent(new MouseEvent('click', {bubbles: true, cancelable: true}))"
        )
    assert student.each(".paths b") == ["A → B"]
