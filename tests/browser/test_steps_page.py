import re

import pytest
from playwright.sync_api import expect

import pcc
from pcc.data.examples import EXAMPLES
from tests.browser.driving import download, drag, enter, press, settle, traces, visit, x_range

PEAK = EXAMPLES["peak"].dataset()
STEPS = pcc.trace(PEAK.x, PEAK.f, 2, level=2)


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
    expect(page.locator(".pcc [aria-current=step]")).to_contain_text("next vertex s⁺")
    press(page, "Rounds")
    expect(page.locator(".pcc-count")).to_have_text("Step 6 of 8")
    press(page, "Hull scan")
    press(page, "Joins")
    expect_step(page, 11)
    page.get_by_role("button", name="Next rise of h").click()
    expect(page.locator(".pcc-sentence")).to_contain_text("h rises from 0.35 to 0.625")
    page.get_by_role("slider", name="Step").fill("20")
    expect_step(page, 20)
    page.keyboard.press("Home")
    page.get_by_role("button", name="Next round").click()
    expect_step(page, 4)
    page.get_by_role("combobox", name="Speed").select_option("Fast")
    page.keyboard.press("Space")
    expect_step(page, len(STEPS))
    settle(page)
    assert x_range(page) == zoomed
    fit = pcc.fit(PEAK.x, PEAK.f, q=2)
    assert traces(page)["Joins"]["y"][:2] == pytest.approx(fit.y[list(fit.joins[0].rows)])


def test_a_deep_link_and_the_exported_file(page, app, tmp_path):
    visit(page, f"{app}/steps?example=peak&level=2&step=29")
    expect_step(page, 29)
    page.keyboard.press("ArrowRight")
    expect(page).to_have_url(re.compile("step=30"))
    (tmp_path / "steps.html").write_bytes(download(page, "Download the player"))
    page.context.set_offline(True)
    page.goto((tmp_path / "steps.html").as_uri())
    expect_step(page, 1)
    page.keyboard.press("End")
    expect_step(page, len(STEPS))
    expect(page.locator(".scatterlayer .js-fill").first).to_be_attached()


def test_practice_holds_back_each_verdict(page, app):
    visit(page, f"{app}/steps?example=peak&step=9")
    page.get_by_label("Practise").check()
    page.keyboard.press("ArrowRight")
    sentence = page.locator(".pcc-sentence")
    expect(sentence).to_contain_text("Does the convex piece take point 6?")
    expect(page.locator(".pcc-values")).to_contain_text("s = 3")
    page.get_by_role("button", name="Yes").click()
    expect(sentence).to_contain_text("Right (1 of 1 right). Point 6 lies")
    for key in ("ArrowRight", "ArrowRight", "y"):
        page.keyboard.press(key)
    expect(sentence).to_contain_text("Not so (1 of 2 right)")


def test_the_example_is_only_lent_and_the_place_is_kept(page, app):
    visit(page, app)
    press(page, "Steps")
    expect_step(page, 1)
    press(page, "Fit")
    expect(page).to_have_url(re.compile("signal=sine.*q=3"))
    visit(page, f"{app}/steps")
    page.get_by_text("One join (q = 1)").click()
    page.get_by_text("A peak").click()
    settle(page)
    page.keyboard.press("ArrowRight")
    expect_step(page, 2)
    page.get_by_role("combobox", name="last closing").select_option("Join 2: x = 12 to 15")
    expect_step(page, 19)
    press(page, "Fit")
    expect(page).to_have_url(re.compile("example=peak"))
    press(page, "Steps")
    expect_step(page, 19)


def test_large_data_comes_from_the_fit_page_and_plays_at_two_levels(page, app):
    visit(page, app)
    enter(page, "Points, n", 100_000)
    press(page, "Steps")
    expect(page.locator(".pcc-sentence")).to_contain_text("100,000 points")
    expect(page.get_by_role("button", name="Hull scan")).to_be_disabled()
    expect(page.locator(".pcc-notice")).to_contain_text("over 10,000 steps")
