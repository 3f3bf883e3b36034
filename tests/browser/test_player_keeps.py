"""Looking round the player answers no question, and loses no answer or edit."""

import re

from playwright.sync_api import expect

import pcc
from pcc.data.examples import EXAMPLES
from tests.browser.driving import (
    drag,
    enter,
    more_controls,
    pixel,
    press,
    rest,
    settle,
    upload,
    visit,
    x_range,
)
from tests.browser.solving import answer_rightly, steps_of_problem

PEAK = EXAMPLES["peak"].dataset()
TOP = (9, PEAK.f[8])  # the answer to the peak's first question


def test_back_returns_to_a_problem_and_its_answers(page, app):
    visit(page, f"{app}/steps?problem=14")
    steps = steps_of_problem(14)
    asked = [place for place, step in enumerate(steps) if "question" in step]
    answer_rightly(page, steps[1 : asked[1] + 1])
    press(page, "Fit")
    enter(page, "Changes of bend", 3)
    page.go_back()
    settle(page)
    expect(page.get_by_text("Problem 14: Close a join")).to_be_visible()
    page.keyboard.press("End")
    expect(page.locator(".pcc-score")).to_contain_text(f"Score: 2 of {len(asked)} right")


def test_only_a_single_click_on_a_point_answers(page, course):
    visit(page, f"{course}#example=peak&step=3")
    page.get_by_text("Practice", exact=True).click()
    sentence = page.locator(".pcc-sentence")
    whole = x_range(page)
    drag(page, (6, 3), (13, 3))
    assert x_range(page) != whole
    page.mouse.dblclick(*pixel(page, *TOP))
    assert x_range(page) == whole
    title = page.get_by_text("x, the point's number").bounding_box()
    page.mouse.click(title["x"] + 5, title["y"] + 5)
    page.mouse.click(*pixel(page, 2, max(PEAK.f)))
    more_controls(page)
    page.get_by_role("combobox", name="Speed").select_option("Fast")
    page.keyboard.press("Space")
    page.wait_for_timeout(600)  # longer than a click waits, or a step is played
    assert "At which point?" in sentence.inner_text()
    drag(page, (6, 3), (13, 3))
    page.mouse.click(*pixel(page, *TOP))
    page.keyboard.press("ArrowRight")
    page.wait_for_timeout(600)
    page.keyboard.press("ArrowLeft")
    expect(sentence).to_contain_text("Right. The widest gap")


def test_a_score_outlasts_the_level_and_practice_ends_with_its_data(page, app):
    visit(page, f"{app}/steps?example=peak&practice=1&step=3")
    page.keyboard.type("9\n")
    page.keyboard.press("End")
    score = page.locator(".pcc-score b")
    for level in ("Joins", "Rounds", "Hull scan"):
        page.get_by_role("button", name=level).click()
        expect(score).to_have_text("Score: 1 of 19 right, 18 skipped.")
    practice = page.get_by_role("checkbox", name="Practice")
    enter(page, "Changes of bend", 3)
    expect(practice).to_be_checked()
    upload(page, "next.csv", b"x,f\n1,0\n2,3\n3,1\n4,4\n5,2\n6,5\n")
    expect(page.locator(".pcc-sentence")).to_contain_text("6 points")
    expect(practice).not_to_be_checked()


def test_a_saved_player_keeps_q_and_its_points_through_a_reload(page, tmp_path):
    path = tmp_path / "player.html"
    path.write_text(pcc.trace(PEAK.x, PEAK.f, 2).to_html(), "utf-8")
    visit(page, f"{path.as_uri()}?level=1")
    page.get_by_role("button", name="Raise q").click()
    press(page, "Edit the points")
    drag(page, TOP, (9, 3))
    expect(page).to_have_url(re.compile(r"\?level=1#.*9:3,"))
    shown = page.locator("h1, .pcc-count, .pcc-sentence, .pcc-values")
    before = shown.all_inner_texts()
    assert before[0] == "Fitting 20 points of your own, q = 3"
    page.wait_for_timeout(200)  # The step is written to the address late.
    page.reload()
    rest(page)
    assert shown.all_inner_texts() == before
    page.evaluate("location.hash = 'q=250'")
    expect(page.locator("h1")).to_contain_text("q = 250")
    page.get_by_role("button", name="Raise q").click()
    expect(page.locator("h1")).to_contain_text("q = 251")
    page.evaluate("location.hash = 'q=many'")
    expect(page.get_by_role("alert")).to_contain_text("q is not a whole number")
