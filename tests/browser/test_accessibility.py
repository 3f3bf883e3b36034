"""axe-core finds nothing on any page, in light or dark. `make test` installs it."""

import os
from pathlib import Path

import pytest

import pcc
from pcc.lesson.chapters import chapters
from tests.browser.driving import open_folds, rest, turn_to, visit

AXE = Path(__file__).parents[2] / ".venv" / "node_modules" / "axe-core" / "axe.min.js"
LINKS = [
    "",
    "?choose=bound",
    "?draw=1&points=1:0,2:3,3:1",
    "estimate",
    "experiments?draws=3",
    "steps?practice=1&problem=2&step=99",
    "learn?chapter=4",
]
CHAPTERS = [*(f"chapter={number}" for number in chapters()), "map=1"]
TOOLS = ["example=peak&step=9", "problem=2", "draw=1&example=join", "chapter=2&embed=1", "mark=1"]
# Without `resultTypes`, axe would spend much of its time describing the nodes that pass.
RUN = """async (options) => {
    const { passes, violations } = await axe.run({ ...options, resultTypes: ["violations"] });
    return [passes.length, violations.flatMap(({ id, nodes }) => nodes.map((n) => [id, n.html]))];
}"""
OTHER_THEME = "matchMedia('(prefers-color-scheme: dark)').matches ? 'light' : 'dark'"


@pytest.fixture(scope="module")
def axe():
    if not AXE.exists():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("axe-core needs Node's npm.")
    return AXE.read_text("utf-8")


def faults_in_both_themes(page, axe):
    """A theme changes only colours, so the second needs only the rules about colour."""
    if not page.evaluate("'axe' in window"):
        page.evaluate(axe)
    passed, faults = page.evaluate(RUN, {})
    assert passed > 10
    page.emulate_media(color_scheme=page.evaluate(OTHER_THEME))
    rest(page)
    passed, more = page.evaluate(RUN, {"runOnly": ["color-contrast", "link-in-text-block"]})
    assert passed or more
    return faults + more


@pytest.mark.parametrize("link", LINKS)
def test_a_page(page, app, axe, link):
    visit(page, f"{app}/{link}")
    assert faults_in_both_themes(page, axe) == []


def test_the_player_in_the_page_and_presenting(page, app, axe):
    visit(page, f"{app}/steps?step=9")
    assert faults_in_both_themes(page, axe) == [], "in the page"
    page.keyboard.press("p")
    page.wait_for_selector(".pcc-presenting")
    rest(page)
    assert faults_in_both_themes(page, axe) == [], "presenting"


@pytest.mark.parametrize("places", [CHAPTERS, TOOLS], ids=["chapters", "tools"])
def test_the_courses_file(page, course, axe, places, subtests):
    for place in places:
        with subtests.test(place):
            turn_to(page, course, place)
            open_folds(page)
            assert faults_in_both_themes(page, axe) == []


def test_the_saved_player(page, axe, tmp_path):
    path = tmp_path / "player.html"
    path.write_text(pcc.trace([1, 2, 3, 4], [0, 2, 0, 2], 1).to_html(), "utf-8")
    page.goto(path.as_uri())
    page.wait_for_selector("[data-view]")
    assert faults_in_both_themes(page, axe) == []
