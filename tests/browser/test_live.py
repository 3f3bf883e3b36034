"""Pictures that follow the hand."""

import re

import pandas as pd
import pytest
from playwright.sync_api import expect

import pcc
from tests.browser.driving import (
    CHART,
    corners,
    expect_h,
    hold,
    in_menu,
    metric,
    pixel,
    press,
    reruns_of,
    saved_table,
    settle,
    slider,
    upload,
    visit,
)
from tests.ui.tables import as_csv

SINE = pcc.sample("sine", 61, 0.3)
FRAME = f"""() => {{
    const {{xaxis, yaxis}} = {CHART}._fullLayout, box = {CHART}.getBoundingClientRect();
    return [xaxis.range, yaxis.range, box.y + yaxis._offset, yaxis._length];
}}"""


def test_q_moves_the_picture_in_a_still_frame_and_the_page_agrees_on_release(page, app):
    visit(page, app)
    frame = page.evaluate(FRAME)
    for q in (0, 12, 7):
        hold(page, slider(page), q / 20)
        expect_h(page, pcc.fit(SINE.x, SINE.f, q=q))
        expect(page.locator(".pcc-sentence")).to_contain_text(f"at most {q} changes")
        expect(page.get_by_role("spinbutton", name="Changes of bend")).to_have_value(str(q))
        assert page.evaluate(FRAME) == frame
    fit = pcc.fit(SINE.x, SINE.f, q=7)
    drawn = corners(page, "parallelograms")
    for corner, (x, y) in zip(drawn, fit.joins[0].corners, strict=False):
        assert corner == pytest.approx(pixel(page, x, y), abs=1)
    assert len(drawn) == 4 * 7
    assert not reruns_of(page).was_asked
    page.mouse.up()
    expect(page).to_have_url(re.compile("q=7"))
    expect(page.locator(".pcc-live")).to_have_count(0)
    settle(page)
    saved = saved_table(page, "Download CSV")
    assert saved.fit.tolist() == pytest.approx(fit.y)


def test_the_noise_and_the_bound_have_sliders_and_q_follows_them(page, app):
    visit(page, f"{app}/?choose=bound")
    hold(page, slider(page, "Noise size"), 0)
    expect(metric(page, "Largest deviation")).to_have_text("0")
    hold(page, slider(page, "Noise size"), 1)
    noisy = pcc.sample("sine", 61, 0.6)
    expect_h(page, pcc.fit(noisy.x, noisy.f, eps=0.6))
    page.mouse.up()
    hold(page, slider(page, "Error bound"), 0.7)
    bound = float(slider(page, "Error bound").get_attribute("aria-valuetext"))
    q = pcc.fit(noisy.x, noisy.f, eps=bound).q
    assert q > 3
    expect(page.get_by_role("spinbutton", name="Changes of bend")).to_have_value(str(q))
    page.mouse.up()
    expect(page).to_have_url(re.compile(f"eps=0.6&.*bound={bound}"))
    settle(page)
    expect_h(page, pcc.fit(noisy.x, noisy.f, eps=bound))
    expect(page.locator(".pcc-chart")).to_be_in_viewport(ratio=1)
    page.set_viewport_size({"width": 1280, "height": 720})
    press(page, "Draw on a blank chart")
    press(page, "Undo")
    expect(slider(page, "Error bound")).to_be_visible()
    assert page.locator(".st-key-controls").bounding_box()["height"] < 50  # one row


def test_a_dated_file_on_a_log_scale_is_live(page, app):
    days = pd.date_range("2024-01-01", periods=61)
    visit(page, app)
    upload(page, "a.csv", as_csv(Day=days, v=10**SINE.f))
    in_menu(page, "More", "Log f")
    hold(page, slider(page), 0.25)
    fit = pcc.fit(SINE.x, SINE.f, q=5)
    expect_h(page, fit)
    row = fit.joins[0].rows[0]
    start = pixel(page, str(days[row]), 10 ** fit.y[row])
    assert corners(page, "joins")[0] == pytest.approx(start, abs=1)


@pytest.mark.parametrize(("n", "q_while_held"), [(5000, 10), (10_001, 3)])
def test_a_slider_is_live_up_to_a_size_and_beyond_it_acts_on_release(page, app, n, q_while_held):
    visit(page, f"{app}/?n={n}")
    data = pcc.sample("sine", n, 0.3)
    hold(page, slider(page), 0.5)
    settle(page)
    expect_h(page, pcc.fit(data.x, data.f, q=q_while_held))
    page.mouse.up()
    expect_h(page, pcc.fit(data.x, data.f, q=10))
