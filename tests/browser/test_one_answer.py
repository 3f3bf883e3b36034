"""The Estimate page's zoom, range, address and tables agree. tests/ui has the other answers."""

import pytest
from playwright.sync_api import expect
from scipy.special import expit

from tests.browser.driving import (
    click_text,
    drag,
    link_of,
    pixel,
    press,
    saved_table,
    settle,
    upload,
    visit,
    x_range,
)
from tests.ui.tables import RISE, T, against_t


def measured_range(page):
    return [float(end) for end in link_of(page)["between"].split(":")]


def test_the_range_and_the_zoom_stay_together(page, app):
    visit(page, f"{app}/estimate?signal=sigmoid&noise=normal&eps=0.01&measure=midpoint")
    whole = x_range(page)
    drag(page, (-3, 0.9), (2, 0.1))
    zoomed = pytest.approx([-3, 2], abs=0.1)
    assert measured_range(page) == zoomed
    expect(page.get_by_role("heading", name="Midpoint: ")).to_be_visible()
    expect(page.locator(".pcc-chart")).to_be_in_viewport(ratio=1)
    click_text(page, "Log f")
    assert (x_range(page), measured_range(page)) == (zoomed, zoomed)
    press(page, "Experiments")
    page.go_back()
    page.wait_for_selector("text=Measured from")
    settle(page)
    assert (x_range(page), measured_range(page)) == (zoomed, zoomed)
    visit(page, page.url)
    assert (x_range(page), measured_range(page)) == (zoomed, zoomed)
    page.mouse.dblclick(*pixel(page, 1, 0.2), delay=40)
    settle(page, patience=1)
    assert "between" not in link_of(page)
    assert x_range(page) == pytest.approx(whole, abs=0.01)


def test_a_click_on_a_landmark_sets_the_range(page, app):
    visit(page, f"{app}/estimate?measure=steepest")
    grid = page.get_by_test_id("stDataFrame")
    grid.scroll_into_view_if_needed()
    grid.click(position={"x": 60, "y": 52})
    settle(page)
    assert measured_range(page) == pytest.approx(x_range(page), abs=0.01)


def test_an_opened_well_agrees_with_its_row(page, app):
    falls = 3 - RISE
    mostly_rises = RISE - 0.3 * expit(4 * (T - 8.5))
    visit(page, f"{app}/estimate?measure=slope")
    upload(page, "plate.csv", against_t(A1=falls, A2=2 * falls, B1=falls, B2=mostly_rises))
    rows = saved_table(page, "Measures, CSV").set_index("series")
    page.mouse.click(*pixel(page, 1.5, -1.5), delay=100)
    expect(page.get_by_role("heading", name="B2: ")).to_be_visible()
    settle(page)
    assert saved_table(page, "Measure, CSV").slope[0] == rows.slope["B2"] < 0
    assert "direction" not in link_of(page)  # The plate decides it again at a reload.
