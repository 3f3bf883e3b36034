import re

import pytest
from playwright.sync_api import expect

import pcc
from pcc.data.examples import parse_points
from pcc.lesson.homework import key, make_sheets
from pcc.reports.exports import as_csv
from pcc.web.course import course_page
from pcc.web.homework import homework_page
from tests.browser.driving import corners, download, drag, enter, more, pixel, press, settle, visit


def test_drag_answer_and_reopen_the_link(page, app):
    visit(page, f"{app}/learn?chapter=2")
    says = page.locator(".pcc-sentence")
    drag(page, (7, 3.1), (7, 5.1))
    expect(says).to_contain_text("The widest gap is 3.97")
    page.get_by_role("slider", name="Raise").fill("0.5")
    expect(says).to_contain_text("No lift does better")
    expect(page).to_have_url(re.compile("7:5.1"))
    settle(page)
    data = parse_points(page.url.split("points=")[1])
    fit = pcc.fit(data.x, data.f, q=0, start="convex")
    for corner, row in zip(corners(page, "convex"), fit.pieces[0].rows, strict=True):
        assert corner == pytest.approx(pixel(page, data.x[row], fit.y[row]), abs=1)
    for answer, verdict in ((fit.h + 1, "Not so. The widest"), (fit.h + 0.5, "Right. The widest")):
        page.get_by_text(f"{answer:.2f}", exact=True).click()
        expect(page.get_by_text(verdict)).to_be_visible()

    drag(page, (7, 5.1), (7, 6.1))
    expect(page.get_by_text("Right. The widest")).to_be_visible()
    drag(page, (7, 6.1), (7, 4.1))
    press(page, "Ask again")
    expect(page.get_by_text("Right. The widest")).to_have_count(0)
    drag(page, (7, 4.1), (7, 5.1))

    visit(page, page.url)
    expect(says).to_contain_text("The widest gap is 3.97")
    with page.expect_popup() as popup:
        page.get_by_role("link", name="Watch the algorithm").click()
    popup.value.get_by_role("button", name="Last").click()
    expect(popup.value.locator(".pcc-sentence")).to_contain_text(f"{fit.h:.4g}")
    more(page, "Reset")
    expect(says).to_contain_text("The widest gap is 1.97")
    expect(page).not_to_have_url(re.compile("points"))


def test_rough_handling_does_no_harm(page, app):
    visit(page, f"{app}/learn?chapter=4&points=1:1,2:3,3:2,4:5,5:4,6:1")
    editor = page.locator("[data-diagram=join]")
    handles = editor.locator(".pcc-handle")
    drag(page, (2, 3), (3, 2), chart=1)
    drag(page, (4, 5), (9, 6), chart=1)
    assert len({pair.split(":")[0] for pair in page.url.split("points=")[1].split(",")}) == 6
    handles.first.focus()
    for name in ["Delete"] * 6 + ["Shift+ArrowUp"]:
        page.keyboard.press(name)
    expect(handles).to_have_count(3)
    page.mouse.dblclick(*pixel(page, 11, 7, chart=1))
    more(editor, "Add point")
    expect(handles).to_have_count(5)
    expect(page).to_have_url(re.compile("11:7"))
    press(page, "Next:")
    expect(page.get_by_role("heading", name="Closing a join")).to_be_in_viewport()


def check_a_finger_drags_a_point(page):
    touch = page.context.new_cdp_session(page)
    for kind, y in (("touchStart", 3.1), ("touchMove", 4), ("touchMove", 5.1)):
        place = dict(zip("xy", pixel(page, 7, y), strict=True))
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [place]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settle(page)
    expect(page.locator(".pcc-sentence")).to_contain_text("The widest gap is 3.97")


def check_back_goes_to_the_chapter_before(page):
    for chapter in (3, 9):
        press(page, "Next:")
        expect(page).to_have_url(re.compile(f"chapter={chapter}"))
    for title in ("Why nothing does better", "The rubber band"):
        page.go_back()
        expect(page.get_by_role("heading", name=title)).to_be_visible()
    page.go_forward()
    expect(page.get_by_role("heading", name="Why nothing does better")).to_be_visible()


def test_a_finger_drags_a_point_and_back_goes_to_the_chapter_before(page, app):
    visit(page, f"{app}/learn?chapter=2")
    check_a_finger_drags_a_point(page)
    check_back_goes_to_the_chapter_before(page)


def test_closing_a_join_by_hand_and_then_by_the_algorithm(page, app):
    visit(page, f"{app}/learn?chapter=4")  # a link that was handed out with a release
    expect(page.get_by_role("heading", name="Two hulls and a join")).to_be_visible()
    page.get_by_role("slider", name="t", exact=True).fill("10")
    expect(page.get_by_text("so the join is closed")).to_be_visible()
    press(page, "Next:")
    expect(page.locator(".pcc-player .pcc-sentence")).to_contain_text("one open join")
    for _ in range(2):
        page.get_by_role("button", name="Forward").click()
    expect(page.locator(".pcc-player .pcc-sentence")).to_contain_text("Try s⁺")
    assert "step=" not in page.url


def test_the_page_hands_out_the_course_and_homework(page, app):
    visit(page, f"{app}/learn")
    assert download(page, "Download the course").decode() == course_page()
    assert download(page, "Download without solutions").decode() == course_page(solutions=False)
    press(page, "Homework")
    enter(page, "Sheets", 2)
    enter(page, "Seed", 7)
    assert download(page, "Sheets to print").decode() == homework_page(make_sheets(2, 7), 7)
    assert download(page, "The key").decode("utf-8-sig") == as_csv(key(make_sheets(2, 7)))
