"""What printing the course gives, from a wide window in dark colours."""

import json

import pytest
from playwright.sync_api import expect

from pcc.web.course import course_content
from tests.browser.driving import drag, press, visit

CHAPTERS = json.loads(course_content())["chapters"]
A4_WIDTH = 688  # pixels, inside the margins
# Whether each picture has something drawn on it, and lies within the paper.
PICTURES = """pictures => pictures.map((picture) => {
    const { left, right, height } = picture.getBoundingClientRect();
    return picture.querySelectorAll("path").length > 1
        && left >= 0 && right <= innerWidth && height > 150;
})"""


@pytest.fixture
def student(page, course):
    page.set_viewport_size({"width": 1900, "height": 1000})
    page.emulate_media(color_scheme="dark")
    visit(page, f"{course}#chapter=2")
    return page


def on_paper(page):
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": A4_WIDTH, "height": 1000})
    expect(page.locator(".pcc-course")).to_be_hidden()
    return page.locator(".pcc-printed")


def test_the_book_has_every_chapter_and_diagram_in_light_colours(student):
    address = student.url
    student.evaluate("() => { window.print = () => {}; }")
    press(student, "Print the book")
    book = on_paper(student)
    assert book.locator("article[id] > h1").all_inner_texts() == [c["title"] for c in CHAPTERS]
    drawn = [p for c in CHAPTERS for p in c["parts"] if p["diagram"] not in ("", "program")]
    pictured = book.locator("[data-part]:has(.pcc-picture)")
    assert pictured.count() == len(drawn)
    assert set(book.locator(".pcc-picture").evaluate_all(PICTURES)) == {True}
    assert book.locator(".pcc-editor:not(:has(.pcc-picture))").count() == 0
    expect(book).to_have_css("color", "rgb(31, 36, 48)")
    expect(student.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    assert "rgb(236,238,242)" not in book.inner_html()  # the dark theme's ink
    assert book.locator("details:not([open]), button:visible").count() == 0
    assert student.url == address


def test_a_chapter_prints_as_the_student_left_it_and_stays_so(student):
    drag(student, (7, 3.1), (7, 5.1))
    sentence = student.locator(".pcc-sentence").inner_text()
    chapter = on_paper(student)
    assert chapter.locator("h1").all_inner_texts() == ["The rubber band"]
    expect(chapter.locator(".pcc-sentence").first).to_have_text(sentence)
    assert chapter.locator(".pcc-picture").evaluate_all(PICTURES) == [True, True]
    student.evaluate("dispatchEvent(new Event('afterprint'))")
    expect(chapter).to_have_count(0)
    assert "7:5.1" in student.url


def test_a_round_prints_as_a_picture_for_each_stage(student, course):
    visit(student, f"{course}#chapter=5&diagram=rounds&sliders=3")
    chapter = on_paper(student)
    stages = chapter.locator("[data-diagram=round] [data-state=current] b").all_inner_texts()
    assert stages == ["Find", "Split", "Lower h", "Close 1", "Close 2", "Check"]
    sentences = chapter.locator("[data-diagram=rounds] .pcc-sentence").all_inner_texts()
    assert [text.split(",")[0] for text in sentences] == [f"With q = {q}" for q in (0, 2, 3, 4, 6)]


def test_the_playground_prints_its_whole_picture(student, course):
    visit(student, f"{course}#draw=1&example=waves")
    sheet = on_paper(student)
    assert sheet.locator(".pcc-picture").evaluate_all(PICTURES) == [True]
    expect(sheet).to_contain_text("q = 5, h = 0.4")
