"""Where the lesson's parts stand on the screen."""

import pytest
from playwright.sync_api import expect

from pcc.lesson.chapters import chapters
from tests.browser.driving import hold, pixel, settle, visit

NUMBERS = [chapter.number for chapter in chapters().values() if chapter.diagrams]
SCENES = '[class*="st-key-scene_"]'
# The paragraphs and quizzes that no scrolling shows whole beside the whole of their diagram.
PARTED = """(scene) => {
    const main = document.querySelector('[data-testid="stMain"]');
    const top = document.querySelector("header").getBoundingClientRect().bottom;
    const isWhole = (box) => box.top >= top && box.bottom <= innerHeight;
    const parted = new Set(scene.querySelectorAll(".stMarkdown p, .stRadio"));
    for (let scroll = 0; scroll < main.scrollHeight; scroll += 10) {
        main.scrollTo({ top: scroll, behavior: "instant" });
        const diagram = scene.querySelector(".pcc").getBoundingClientRect();
        for (const node of parted) {
            const box = node.getBoundingClientRect();
            if (isWhole(box) && isWhole(diagram) && box.right <= diagram.left) parted.delete(node);
        }
    }
    return [...parted].map((node) => node.innerText);
}"""
# By chapter: words, and the diagram that they are about.
ABOUT = {
    3: {"a bowl cannot contain a dome": "witnesses", "Check yourself": "witnesses"},
    4: {"drag point 5": "join"},
    7: {"One point sets h": "outlier"},
}
# How far each point's number is, across, from the point.
NUMBER_OFFSET = "node => Number.parseFloat(node.style.getPropertyValue('--number-at'))"


@pytest.mark.parametrize("number", NUMBERS)
def test_all_text_is_on_screen_with_its_diagram_and_the_mathematics_is_typeset(page, app, number):
    visit(page, f"{app}/learn?chapter={number}")
    scenes = page.locator(SCENES)
    expect(scenes.locator(".pcc .pcc-chart")).to_have_count(scenes.count())
    expect(scenes.locator(".stRadio")).to_have_count(1)
    assert [scene.evaluate(PARTED) for scene in scenes.all()] == [[]] * scenes.count()
    for words, diagram in ABOUT.get(number, {}).items():
        expect(page.locator(f".st-key-scene_{diagram}")).to_contain_text(words)

    expect(page.locator(".katex-display:visible")).to_have_count(0)
    page.get_by_text("The mathematics").click()
    expect(page.locator(".katex-display").first).to_be_visible()
    expect(page.locator(".katex-error")).to_have_count(0)
    expect(page.get_by_test_id("stExpander")).not_to_contain_text("$")


def test_the_legend_of_the_rounds_keeps_to_one_row(page, app):
    visit(page, f"{app}/learn?chapter=5")
    page.get_by_role("slider").fill("4")
    settle(page)
    names = page.locator(".legendtext")
    expect(names).to_have_count(5)
    assert len({round(name.bounding_box()["y"]) for name in names.all()}) == 1


def test_the_witnesses_numbers_stand_aside_from_their_bars(page, app):
    visit(page, f"{app}/learn?chapter=3")
    for number in (4, 6, 8):
        handle = page.locator(f'.pcc-handle[data-number="{number}"]').first
        assert abs(handle.evaluate(NUMBER_OFFSET)) > 7


def test_a_diagram_fills_the_screen_and_stays_live(page, app):
    visit(page, f"{app}/learn?chapter=2")
    editor, says = page.locator(".pcc-editor"), page.locator(".pcc-sentence")
    before = editor.bounding_box()
    page.get_by_role("button", name="Full screen").click()
    settle(page)
    assert editor.bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}
    assert page.locator(".main-svg").first.bounding_box()["height"] > 550
    expect(says).to_be_in_viewport(ratio=1)

    page.mouse.move(*pixel(page, 7, 3.1))
    page.mouse.down()
    page.mouse.move(*pixel(page, 7, 5.1), steps=4)
    expect(says).to_contain_text("The widest gap is 3.97")
    page.mouse.up()
    settle(page)
    hold(page, page.get_by_role("slider"), 0.5)
    expect(says).to_contain_text("No lift does better")
    page.mouse.up()
    settle(page)
    assert editor.bounding_box()["width"] == 1366

    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="Full screen")).to_be_focused()
    assert editor.bounding_box()["width"] == before["width"]
    assert "7:5.1" in page.url
