"""What leads a student through the course: its map, its terms, and the play after an answer."""

import re

from playwright.sync_api import expect

from tests.browser.driving import drag, link_of, pixel, press, turn_to, visit

REFUSE_STORAGE = """Object.defineProperty(window, "localStorage", {
    get() { throw new DOMException("Refused", "SecurityError"); },
})"""


def read_and_answer_the_band(page):
    page.locator(".pcc-route").get_by_role("link", name="The rubber band").click()
    page.get_by_role("radio", name="1.48").check()
    page.get_by_role("link", name="Next:").scroll_into_view_if_needed()
    entry = page.get_by_role("navigation").get_by_role("link", name="The rubber band")
    expect(entry).to_have_attribute("data-progress", "done")
    press(page, "Map of the course")


def test_the_map_keeps_what_was_read_and_answered(page, course):
    visit(page, course)
    page.evaluate("localStorage.clear()")
    read_and_answer_the_band(page)
    page.reload()
    expect(page.locator(".pcc-progress")).to_have_text(["read, answered rightly"])
    press(page, "Clear my progress")
    expect(page.locator(".pcc-progress")).to_have_count(0)
    turn_to(page, course, "diagram=bends")  # A link with no chapter is to the first.
    expect(page.get_by_role("heading", name="Few changes of bend")).to_be_attached()


def test_the_map_needs_no_storage(own_tab, course):
    own_tab.add_init_script(REFUSE_STORAGE)
    visit(own_tab, course)
    read_and_answer_the_band(own_tab)
    expect(own_tab.locator(".pcc-progress")).to_have_text(["read, answered rightly"])


def test_a_term_and_its_shape_light_each_other(page, course):
    visit(page, f"{course}#chapter=2")
    term = page.locator("[data-looks='lower hulls']").first
    shapes = page.locator(".pcc-lit[data-look]")
    for point_at in (term.hover, term.focus):
        point_at()
        expect(shapes).to_have_attribute("data-look", "lower hulls")
        expect(page.locator("[data-look=convex]")).to_have_class("pcc-dimmed")
        page.mouse.move(0, 0)
        term.blur()
        expect(shapes).to_have_count(0)
    page.mouse.move(*pixel(page, 6.5, 1.15))
    expect(term).to_have_class(re.compile("pcc-lit"))
    expect(page.locator("[data-looks=convex].pcc-lit")).to_have_count(0)


def test_an_answer_is_played_and_a_drag_meanwhile_loses_nothing(own_tab, course):
    page = own_tab
    page.emulate_media(reduced_motion="reduce")
    page.clock.install()
    visit(page, f"{course}#chapter=2")
    says = page.locator(".pcc-sentence")
    before = says.inner_text()
    page.get_by_role("radio").first.check()
    assert "The widest gap is 2.97" in says.inner_text()  # at once, with no glide
    assert link_of(page) == {"chapter": "2"}
    page.clock.run_for(5000)
    assert says.inner_text() == before

    press(page, "Show me again")
    expect(page.get_by_role("slider")).to_have_value("0.5")
    drag(page, (4, 3.2), (4, 3.5))
    page.clock.run_for(5000)
    assert {"4:3.5", "7:3.1"} < set(link_of(page)["points"].split(","))
    assert says.inner_text() == before
    press(page, "Undo")
    assert link_of(page) == {"chapter": "2"}


def test_escape_stops_presenting_while_a_point_has_the_focus(page, course):
    visit(page, f"{course}#example=hull&q=0")
    press(page, "Edit the points")
    page.keyboard.press("p")
    expect(page.locator(".pcc-presenting")).to_be_visible()
    page.locator(".pcc-handle").nth(2).press("Escape")
    expect(page.locator(".pcc-presenting")).to_have_count(0)
    assert "present" not in link_of(page)


def test_a_lecture_opens_afresh_but_lasts_through_a_reload(page, course):
    lecture = "example=hull&q=0&level=3&practice=1&present=1"
    visit(page, f"{course}#{lecture}")
    says = page.locator(".pcc-player .pcc-sentence")
    opening = says.inner_text()
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    question = says.inner_text()
    page.locator(".pcc-answers button").first.click()
    verdict = says.inner_text()
    expect(page).to_have_url(re.compile("step=4"))
    page.reload()
    expect(says).to_have_text(verdict, use_inner_text=True)

    turn_to(page, course, lecture)
    assert says.inner_text() == opening
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    assert says.inner_text() == question != verdict
