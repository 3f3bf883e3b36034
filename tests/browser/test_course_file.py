"""The course as one file: from disk with no network, on a phone, and in another page's frame."""

import html
import re
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from pcc.lesson.chapters import chapters
from tests.browser.driving import (
    corners,
    drag,
    link_of,
    metric,
    more,
    open_folds,
    pixel,
    press,
    rest,
    turn_to,
    visit,
)
from tests.browser.solving import answer_rightly, steps_of_problem

FITS_ACROSS = "document.documentElement.scrollWidth <= innerWidth"
FITS_DOWN = "node => node.scrollHeight <= node.clientHeight"
# Steps on until three blocks of the pseudocode have been shown.
BLOCKS_THAT_OVERFLOW = """() => {
    const listing = document.querySelector(".pcc-listing");
    const shown = new Set();
    const overflowing = new Set();
    for (let step = 0; shown.size < 3; step++) {
        if (step > 1000) throw new Error(`Only these blocks were shown: ${[...shown]}`);
        document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
        const block = listing.querySelector(".pcc-current b").innerText;
        shown.add(block);
        if (listing.scrollHeight > listing.clientHeight) overflowing.add(block);
    }
    return [...overflowing];
}"""


def go_by_contents(page, title):
    if (opener := page.get_by_role("button", name="Contents")).is_visible():
        opener.click()
    page.get_by_role("navigation").get_by_role("link", name=title).click()


def read_chapter(page, chapter):
    expect(page.get_by_role("heading", level=1)).to_have_text(chapter.title)
    for editor in page.locator(".pcc-editor:has(.pcc-handle)").all():
        before = editor.locator(".pcc-scene").last.inner_html()
        editor.locator(".pcc-handle").nth(2).press("Shift+ArrowUp")
        assert editor.locator(".pcc-scene").last.inner_html() != before, chapter.title
    if chapter.asked:
        page.locator(".pcc-quiz input").first.check()
        verdict = page.locator(".pcc-quiz [role=status]")
        expect(verdict).to_contain_text(re.compile("Right|Not so"))
    open_folds(page)
    assert page.evaluate(FITS_ACROSS), chapter.title
    assert "$" not in page.get_by_role("main").inner_text(), chapter.title


def solve_the_second_problem(page, is_phone):
    go_by_contents(page, "Problems")
    page.get_by_role("button", name="Another problem").click()
    assert link_of(page)["problem"] == "2"
    steps = steps_of_problem(2)
    has_choices = [bool(step.get("question", {}).get("choices")) for step in steps]
    choice = has_choices.index(True)
    answer_rightly(page, steps[1:choice])
    page.keyboard.press("ArrowRight")
    rest(page)
    if is_phone:
        assert page.locator(".pcc-answers button").first.bounding_box()["height"] >= 44
    page.keyboard.press("ArrowLeft")
    answer_rightly(page, steps[choice:])
    expect(page.locator(".pcc-score")).to_contain_text(re.compile(r"Score: (\d+) of \1 right"))
    assert page.evaluate(FITS_ACROSS)
    page.keyboard.press("p")
    assert page.locator(".pcc-hand-in").evaluate(FITS_DOWN)


@pytest.mark.parametrize("width", [390, 1366])
def test_a_reader_goes_through_every_chapter_and_a_problem(own_tab, course, width):
    page = own_tab
    page.set_viewport_size({"width": width, "height": 768})
    page.context.set_offline(True)
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    visit(page, course)
    page.locator(".pcc-route a").first.click()
    first, *others = chapters().values()
    read_chapter(page, first)
    for chapter in others:
        page.get_by_role("link", name="Next:").click()
        read_chapter(page, chapter)
    solve_the_second_problem(page, is_phone=width == 390)
    assert [url for url in asked if not url.startswith("data:")] == [course]


def test_a_presentation_shows_each_block_of_the_pseudocode_whole(page, course):
    visit(page, f"{course}#example=peak&level=3&present=1")
    assert page.evaluate(BLOCKS_THAT_OVERFLOW) == []


def test_the_address_holds_the_place_and_the_points(page, course):
    visit(page, f"{course}#chapter=2")
    drag(page, (7, 3.1), (7, 5.1))
    page.reload()
    expect(page.locator(".pcc-sentence")).to_contain_text("The widest gap is 3.97")
    press(page, "Watch the algorithm")
    page.get_by_role("button", name="Raise q").click()
    page.keyboard.press("ArrowRight")
    expect(page).to_have_url(re.compile("#points=.*7:5.1.*&q=1.*step=2"))
    page.reload()
    expect(page.locator(".pcc-count")).to_contain_text("Step 2 of")
    page.go_back()
    expect(page.get_by_role("heading", level=1)).to_have_text("The rubber band")
    go_by_contents(page, "Where it fails")
    drag(page, (8, 5.5), (8, 1.5), chart=1)
    page.reload()
    expect(page.locator("[data-diagram=outlier]")).to_contain_text("has h = 0.07")


BAD_PLACES = {
    "chapter=99": "not in this course",
    "chapter=2&points=1:1": "needs 3 to 40 points",
    "points=<b>1&q=2": "points is not a list",
    "example=__proto__": "example is not one of",
    "example=peak&q=-1": "q is not a whole number",
    "problem=401": "numbered 0 to 400",
}


def test_a_bad_address_is_explained(page, course, subtests):
    for place, words in BAD_PLACES.items():
        with subtests.test(place):
            turn_to(page, course, place)
            expect(page.get_by_role("alert")).to_contain_text(words)


def test_the_playground_fits_what_is_drawn_and_answers_what_if(page, course):
    visit(page, f"{course}#draw=1&q=0&start=convex")
    for x, f in enumerate([6, 3, 4, 1, 3, 2, 6], 1):
        page.mouse.click(*pixel(page, x, f))
    expect(metric(page, "Largest deviation")).to_have_text("1")
    page.get_by_label("All best fits").check()
    assert corners(page, "envelope")[4] == pytest.approx(pixel(page, 5, 2.5), abs=1)
    page.mouse.click(*pixel(page, 3, 4))
    expect(page.locator(".pcc-what-if")).to_contain_text("h would fall from 1 to 0.75")
    press(page, "Clear")
    press(page, "Undo")
    go_by_contents(page, "Glossary")
    go_by_contents(page, "Playground")
    assert link_of(page)["points"] == "1:6,2:3,3:4,4:1,5:3,6:2,7:6"


def test_it_works_in_a_sandbox_that_refuses_storage_and_history(page, course, tmp_path):
    text = Path(urlsplit(course).path).read_text("utf-8")
    frame = f'<iframe sandbox="allow-scripts" width=1300 height=700 srcdoc="{html.escape(text)}">'
    (tmp_path / "site.html").write_text(f"<meta charset=utf-8>{frame}</iframe>", "utf-8")
    page.goto((tmp_path / "site.html").as_uri())
    inner = page.locator("iframe").content_frame
    go_by_contents(inner, "Problems")
    inner.get_by_role("button", name="Another problem").click()
    inner.get_by_role("button", name="Forward").click()
    go_by_contents(inner, "The rubber band")
    inner.get_by_role("slider").fill("0.5")
    expect(inner.locator(".pcc-sentence")).to_contain_text("No lift does better")
    go_by_contents(inner, "Problems")
    expect(inner.get_by_role("heading", level=1)).to_contain_text("Problem 2")
    expect(inner.locator(".pcc-count")).to_contain_text("Step 2 of")


def test_the_html_that_a_diagram_offers_embeds_it_with_its_points(page, course):
    visit(page, f"{course}#chapter=2")
    drag(page, (7, 3.1), (7, 5.1))
    more(page, "Embed")
    site = Path(urlsplit(course).path).with_name("site.html")
    site.write_text(page.locator(".pcc-embedding pre").inner_text(), "utf-8")
    page.goto(site.as_uri())
    inner = page.locator("iframe").content_frame
    expect(inner.locator(".pcc-sentence")).to_contain_text("The widest gap is 3.97")
    expect(inner.get_by_role("navigation")).to_have_count(0)
    rest(page)
    assert inner.locator("html").evaluate("node => node.scrollHeight <= innerHeight")
