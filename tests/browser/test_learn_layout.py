"""Where the lesson's parts stand on the screen."""

from playwright.sync_api import expect

from pcc.lesson.chapters import chapters
from tests.browser.driving import hold, more, pixel, settle, turn_to, visit

# The paragraphs and quizzes that no scrolling shows whole beside the whole of their diagram.
PARTED = """(part) => {
    const isWhole = (box) => box.top >= 0 && box.bottom <= innerHeight;
    const parted = new Set(part.querySelectorAll(".pcc-text > p, .pcc-quiz"));
    for (let scroll = 0; parted.size && scroll < document.body.scrollHeight; scroll += 10) {
        scrollTo(0, scroll);
        const diagram = part.querySelector("[data-diagram]").getBoundingClientRect();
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


def check_text_is_beside_its_diagram(page, chapter):
    parts = page.locator(".pcc-part")
    expect(parts.locator("[data-view]")).to_have_count(parts.count())
    expect(parts.locator(".pcc-quiz")).to_have_count(1 if chapter.asked else 0)
    for part in parts.all():
        assert part.evaluate(PARTED) == []
    for words, diagram in ABOUT.get(chapter.number, {}).items():
        expect(page.locator(f"[data-part={diagram}]")).to_contain_text(words)


def test_all_text_is_on_screen_with_its_diagram(page, course, subtests):
    for chapter in chapters().values():
        if chapter.diagrams:
            with subtests.test(chapter.title):
                turn_to(page, course, f"chapter={chapter.number}")
                check_text_is_beside_its_diagram(page, chapter)


def test_the_mathematics_is_folded_and_set_in_its_own_font(page, course):
    visit(page, f"{course}#chapter=1")
    expect(page.locator("math:visible")).to_have_count(0)
    page.get_by_text("The mathematics").click()
    expect(page.locator("mfrac").first).to_be_visible()
    page.wait_for_function("[...document.fonts].some((font) => font.status === 'loaded')")


def test_a_diagram_fills_the_screen_and_stays_live(page, app):
    visit(page, f"{app}/learn?chapter=2")
    editor = page.locator(".pcc-editor")
    says = page.locator(".pcc-sentence")
    before = editor.bounding_box()
    more(page, "Full screen")
    settle(page)
    assert editor.bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}
    assert page.locator(".pcc-plot").first.bounding_box()["height"] > 550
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
    expect(page.get_by_role("button", name="More")).to_be_focused()
    assert editor.bounding_box()["width"] == before["width"]
    assert "7:5.1" in page.url
