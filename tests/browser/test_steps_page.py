import re

import pytest
from playwright.sync_api import expect

import pcc
from pcc.data.examples import EXAMPLES
from tests.browser.driving import (
    corners,
    drag,
    more_controls,
    pixel,
    press,
    rest,
    save,
    settle,
    turn_to,
    visit,
    x_range,
)
from tests.browser.solving import answer_rightly, steps_of_problem

PEAK = EXAMPLES["peak"].dataset()
STEPS = pcc.trace(PEAK.x, PEAK.f, 2, level=2)


def share_of_screen(page):
    rest(page)
    box = page.locator(".pcc-scene").first.bounding_box()
    screen = page.viewport_size
    return box["width"] * box["height"] / screen["width"] / screen["height"]


def expect_step(page, number):
    expect(page.locator(".pcc-count")).to_have_text(f"Step {number} of {len(STEPS)}")
    expect(page.locator(".pcc [aria-live]")).to_have_text(STEPS[number - 1].text)


def test_keys_buttons_scrubber_and_levels(page, app):
    visit(page, f"{app}/steps")
    drag(page, (4, 6), (15, 1))
    zoomed = x_range(page)
    for key in ["ArrowRight"] * 12 + ["ArrowLeft"] * 2:
        page.keyboard.press(key)
    expect_step(page, 11)
    expect(page.locator(".pcc [aria-current=step]")).to_contain_text("its section's price")
    press(page, "Rounds")
    expect(page.locator(".pcc-count")).to_have_text("Step 6 of 8")
    press(page, "Hull scan")
    press(page, "Joins")
    expect_step(page, 11)
    more_controls(page)
    page.get_by_role("button", name="Next rise of h").click()
    expect(page.locator(".pcc-sentence")).to_contain_text("h rises from 0.35 to 0.625")
    page.get_by_role("slider", name="Step").fill("20")
    expect_step(page, 20)
    page.keyboard.press("Home")
    page.get_by_role("button", name="Next round").click()
    expect_step(page, 4)
    page.get_by_role("combobox", name="Speed").focus()
    page.get_by_role("combobox", name="Speed").select_option("Fast")
    page.keyboard.press("PageDown")
    expect_step(page, 5)
    page.keyboard.press("Space")
    expect(page.locator(".pcc-count")).to_have_text("The proof")
    page.keyboard.press("ArrowLeft")
    expect_step(page, len(STEPS))
    settle(page)
    assert x_range(page) == zoomed
    fit = pcc.fit(PEAK.x, PEAK.f, q=2)
    assert corners(page, "convex")[0] == pytest.approx(pixel(page, 1, fit.y[0]), abs=1)


def test_a_deep_link_and_the_exported_file(page, app, tmp_path):
    visit(page, f"{app}/steps?example=peak&level=2&step=29")
    expect_step(page, 29)
    page.keyboard.press("ArrowRight")
    expect(page).to_have_url(re.compile("step=30"))
    (tmp_path / "steps.html").write_bytes(save(page, "Download the player"))
    page.context.set_offline(True)
    page.goto((tmp_path / "steps.html").as_uri())
    expect_step(page, 1)
    page.keyboard.press("End")
    expect_step(page, len(STEPS))
    assert len(corners(page, "parallelograms")) == 2 * 4
    page.goto((tmp_path / "steps.html").as_uri() + "?present=1")
    assert share_of_screen(page) > 0.4


def test_practice_asks_several_kinds_of_question_and_ends_with_a_score(page, app):
    visit(page, f"{app}/steps?example=peak&step=3")
    page.get_by_label("Practice").check()
    sentence = page.locator(".pcc-sentence")
    expect(sentence).to_contain_text("At which point?")
    expect(page.locator(".pcc-label")).to_have_text(["convex piece"])
    page.mouse.click(*pixel(page, 9, 6.7), delay=100)
    expect(sentence).to_contain_text("Right. The widest gap")
    for keys, words in (
        (["PageDown"] * 5, "Which point is the next candidate, s⁺?"),
        (["8", "Enter"], "Not so: it is point 6."),
        (["PageDown"], "What is h′?"),
        (["b"], "Right. Try s⁺ = 6"),
        (["PageDown"], "Does the convex piece take point 6?"),
        (["y"], "Right. Point 6 lies"),
        (["End"], "Score: 3 of"),
    ):
        for key in keys:
            page.keyboard.press(key)
        expect(sentence).to_contain_text(words)
        if words.startswith("Not so"):
            for look, point in (("wrong", 8), ("right", 6)):
                (mark,) = corners(page, look)  # A square is drawn from its corner.
                place = pixel(page, point, PEAK.f[point - 1])
                assert mark == pytest.approx(place, abs=10 if look == "wrong" else 1)
    expect(sentence.get_by_role("link")).to_have_text("Closing a join")


def test_presenting_fills_the_screen_and_grows_with_it(page, app):
    visit(page, f"{app}/steps")
    page.keyboard.press("p")
    for key in ["PageDown"] * 9 + ["PageUp"]:
        page.keyboard.press(key)
    expect_step(page, 9)
    expect(page).to_have_url(re.compile("present=1"))
    expect(page.locator(".pcc-values")).to_contain_text("h′ = 0.35")
    expect(page.locator(".pcc [aria-current=step]")).to_be_in_viewport()
    assert share_of_screen(page) > 0.4
    page.set_viewport_size({"width": 1920, "height": 1080})
    assert share_of_screen(page) > 0.4
    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="Present")).to_be_visible()
    assert "present" not in page.url


def test_on_a_phone_one_screen_has_the_picture_its_words_and_the_buttons(page, app, course):
    page.set_viewport_size({"width": 390, "height": 664})
    steps = page.locator(".pcc-steps button")
    for start in (f"{app}/steps?", f"{course}#"):
        for place, words in (("problem=14", "Your task"), ("example=peak&step=19", "Line 9")):
            visit(page, start + place)
            expect(page.get_by_text(words)).to_be_in_viewport(ratio=1)
            for part in page.locator(".pcc-plot, .pcc-sentence, .pcc-steps").all():
                expect(part).to_be_in_viewport(ratio=1)
            assert page.locator(".pcc-plot").bounding_box()["height"] > 220
            boxes = [button.bounding_box() for button in steps.all()]
            assert min(min(box["width"], box["height"]) for box in boxes) >= 44
    steps.get_by_text("Forward").click()
    assert steps.first.bounding_box() == boxes[0]


def test_the_papers_steps_are_one_click_away_and_a_term_lights_its_shape(page, course):
    visit(page, f"{course}#example=peak&step=9")
    page.locator(".pcc-sentence .pcc-look").hover()
    expect(page.locator(".pcc-scene .pcc-lit[data-look=trial]")).to_have_count(1)
    source = page.get_by_text("[Algorithms 2 and 3]")
    expect(source).to_be_hidden()
    press(page, "Compare with the paper")
    expect(source).to_be_visible()
    page.locator(".pcc-paper").get_by_role("link").click()
    expect(page.get_by_text("its misprints, and where")).to_be_visible()


def test_practice_accepts_the_pseudocodes_answer_to_a_tie(page, course):
    visit(page, f"{course}#example=waves&level=3&practice=1&step=37")
    page.keyboard.press("n")
    expect(page.locator(".pcc-sentence")).to_contain_text("Right. A tie drops the point")


def test_an_embedded_player_opens_at_the_step_that_was_shown(page, course):
    visit(page, f"{course}#chapter=11")
    player = page.locator("[data-diagram=moves]")
    player.get_by_role("button", name="Embed").click()
    player.get_by_role("button", name="Forward").click()
    place = re.search(r'#([^"]*)', player.locator(".pcc-embedding pre").inner_text())[1]
    turn_to(page, course, place)
    expect(page.locator(".pcc-embedded .pcc-count")).to_contain_text("Step 3 of")


def test_the_place_is_kept_across_pages(page, app):
    visit(page, f"{app}/steps")
    page.get_by_role("radiogroup").get_by_text("One join (q = 1)").click()
    page.get_by_role("radiogroup").get_by_text("A peak").click()
    settle(page)
    page.keyboard.press("ArrowRight")
    expect_step(page, 2)
    more_controls(page)
    page.get_by_role("combobox", name="last closing").select_option("Join 2: x = 12 to 15")
    expect_step(page, 19)
    press(page, "Fit")
    expect(page).to_have_url(re.compile("example=peak"))
    press(page, "Steps")
    expect_step(page, 19)


def test_large_data_comes_from_the_fit_page_and_plays_at_two_levels(page, app):
    visit(page, f"{app}/?n=100000")
    press(page, "Steps")
    expect(page.locator(".pcc-notice")).to_contain_text("all 100,000 points")
    expect(page.get_by_role("button", name="Hull scan")).to_be_disabled()
    expect(page.locator(".pcc-notice")).to_contain_text("over 10,000 steps")
    press(page, "Record up to 100,000 steps")
    expect(page.get_by_role("button", name="Hull scan")).to_have_attribute("aria-pressed", "true")


def test_the_proof_follows_the_last_step_and_has_a_link(page, app):
    visit(page, f"{app}/steps?step=999")
    expect_step(page, len(STEPS))
    press(page, "Why no curve is closer")
    expect(page).to_have_url(re.compile("proof=1&triple="))
    visit(page, page.url)
    expect(page.locator(".pcc-sentence")).to_contain_text("exactly 2h: it sets h")
    expect(page.locator(".pcc-grid")).to_contain_text("Levelled on the triple's chord")
    page.get_by_label("Triple to magnify").select_option("All the triples")
    expect(page.locator(".pcc-overview")).to_have_count(0)
    expect(page.locator(".pcc-sentence")).to_contain_text("takes 3 sign changes, and q allows 2")
    rings = corners(page, "witnesses")
    rows = [row for triple in pcc.fit(PEAK.x, PEAK.f, 2).witnesses for row in triple]
    for ring, row in zip(rings, rows, strict=True):
        assert ring == pytest.approx(pixel(page, PEAK.x[row], PEAK.f[row]), abs=1)


def test_fit_leads_to_the_triple_that_sets_h(page, app):
    visit(page, f"{app}/?n=501")
    page.get_by_role("tab", name="Why no fit is closer").click()
    press(page, "Magnify each triple")
    expect(page.locator(".pcc-sentence")).to_contain_text("exactly 2h: it sets h")
    expect(page.locator(".pcc-overview")).to_be_visible()


def test_terms_explain_themselves_and_a_presentation_can_change_its_problem(page, app):
    visit(page, f"{app}/steps?step=4&present=1")
    tip = page.get_by_role("tooltip")
    terms = page.locator(".pcc-sentence .pcc-term")
    terms.first.hover()
    expect(tip).to_contain_text("highest price")
    terms.last.focus()
    expect(tip).to_contain_text("farthest")
    expect(tip).to_be_in_viewport(ratio=1)
    page.get_by_role("combobox", name="Example").select_option("join")
    expect(page.locator(".pcc-sentence")).to_contain_text("13 points")
    page.get_by_role("button", name="Raise q").dblclick()
    expect(page).to_have_url(re.compile("example=join.*&q=3"))
    expect(page.locator(".pcc-sentence")).to_contain_text("q = 3 times")
    assert share_of_screen(page) > 0.4


def test_a_set_problem_is_solved_handed_in_and_followed_by_another(page, app, tmp_path):
    visit(page, f"{app}/steps?practice=1&problem=8")
    steps = steps_of_problem(8)
    asked = [place for place, step in enumerate(steps) if "question" in step]
    answer_rightly(page, steps[1 : asked[1] + 1])
    press(page, "Learn")
    press(page, "Steps")
    answer_rightly(page, steps[asked[1] + 1 : asked[2] + 1])
    settle(page)
    visit(page, page.url)
    answer_rightly(page, steps[asked[2] + 1 :])
    lines = f"Problem 8: Close a join again.*{len(asked)} of {len(asked)} right.*on trust"
    for level in ("Hull scan", "Rounds"):
        page.get_by_role("button", name=level).click()
        expect(page.locator(".pcc-hand-in")).to_contain_text(re.compile(lines, re.S))
    page.keyboard.press("p")
    assert page.locator(".pcc-hand-in pre").evaluate("n => n.scrollWidth <= n.clientWidth")
    expect(page.locator(".pcc-hand-in")).to_be_in_viewport(ratio=1)
    page.keyboard.press("Escape")
    press(page, "Another problem")
    expect(page).to_have_url(re.compile(r"steps\?problem=9&practice=1$"))
    expect(page.locator(".pcc-count")).to_contain_text("Step 1 of")
    expect(page.get_by_role("button", name="Hull scan")).to_have_attribute("aria-pressed", "true")


def test_practice_hides_where_the_joins_will_end_and_whether_h_will_rise(page, course):
    visit(page, f"{course}#problem=14")
    more_controls(page)
    joins = page.get_by_label("Go to the last closing of a join")
    rise = page.get_by_role("button", name="Next rise of h")
    expect(joins).to_be_hidden()
    expect(rise).to_be_hidden()
    page.get_by_role("checkbox", name="Practice").uncheck()
    expect(joins).to_be_visible()
    expect(rise).to_be_visible()


def test_a_downloaded_problem_is_still_a_problem_and_prints_no_answer(page, app, tmp_path):
    visit(page, f"{app}/steps?problem=14")
    (tmp_path / "problem.html").write_bytes(save(page, "Download the player"))
    visit(page, (tmp_path / "problem.html").as_uri())
    expect(page.get_by_role("heading")).to_have_text("Problem 14: Close a join (q = 1)")
    expect(page.get_by_role("checkbox", name="Practice")).to_be_checked()
    for needless in ("Next round", "q̄", "while"):
        expect(page.locator(".pcc-player")).not_to_contain_text(needless, use_inner_text=True)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    first = next(step["question"] for step in steps_of_problem(14) if "question" in step)
    expect(page.locator(".pcc-handout figure").last).to_contain_text(first["text"])
