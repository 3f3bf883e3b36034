"""axe-core finds nothing on any page, in light or dark. `make test` installs it."""

import os
from pathlib import Path

import pytest

import pcc
from pcc.lesson.chapters import chapters
from tests.browser.driving import rest, visit

AXE = Path(__file__).parents[2] / ".venv" / "node_modules" / "axe-core" / "axe.min.js"
LINKS = ["", "?choose=bound", "?draw=1&points=1:0,2:3,3:1", "estimate", "experiments?draws=3"]
LINKS += ["steps?step=9", "steps?step=9&present=1", "steps?practice=1&problem=2&step=99"]
LINKS += ["learn?chapter=4"]
PLACES = [f"chapter={number}" for number in chapters()]
PLACES += ["example=peak&step=9", "problem=2", "draw=1&example=join", "chapter=2&embed=1"]
FAULTS = """async () => {
    const { passes, violations } = await axe.run();
    return [passes.length, violations.flatMap(({ id, nodes }) => nodes.map((n) => [id, n.html]))];
}"""


@pytest.fixture(scope="module")
def axe():
    if not AXE.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("axe-core needs Node's npm.")
    return AXE.read_text("utf-8")


def faults_in_both_themes(page, axe):
    page.evaluate(axe)
    found = []
    for scheme in ("dark", "light"):
        page.emulate_media(color_scheme=scheme)
        rest(page)
        passed, faults = page.evaluate(FAULTS)
        assert passed > 10
        found += faults
    return found


@pytest.mark.parametrize("link", LINKS)
def test_a_page(page, app, axe, link):
    visit(page, f"{app}/{link}")
    assert faults_in_both_themes(page, axe) == []


@pytest.mark.parametrize("place", PLACES)
def test_the_courses_file(page, course, axe, place):
    visit(page, f"{course}#{place}")
    page.evaluate("for (const fold of document.querySelectorAll('details')) fold.open = true")
    assert faults_in_both_themes(page, axe) == []


def test_the_saved_player(page, axe, tmp_path):
    path = tmp_path / "player.html"
    path.write_text(pcc.trace([1, 2, 3, 4], [0, 2, 0, 2], 1).to_html(), "utf-8")
    page.goto(path.as_uri())
    page.wait_for_selector("[data-view]")
    assert faults_in_both_themes(page, axe) == []
