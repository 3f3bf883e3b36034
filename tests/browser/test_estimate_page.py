"""The Estimate page under a hand. tests/ui has what the server alone decides."""

import re

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect
from scipy.special import expit

from tests.browser.driving import (
    PHONE,
    drag,
    pixel,
    press,
    saved_table,
    settle,
    traces,
    upload,
    visit,
    x_range,
)
from tests.ui.tables import as_csv, well


def test_it_opens_whole_on_an_example_with_spikes(page, app):
    visit(page, f"{app}/estimate")
    expect(page.get_by_role("heading", name="Steepest at")).to_be_visible()
    expect(page.locator(".pcc-chart")).to_be_in_viewport(ratio=1)
    assert len(traces(page)["Spikes, set aside"]["x"]) > 1
    whole = x_range(page)
    grid = page.get_by_test_id("stDataFrame")
    grid.scroll_into_view_if_needed()
    grid.click(position={"x": 60, "y": 52})
    settle(page)
    assert np.ptp(x_range(page)) < np.ptp(whole) / 2
    press(page, "Show the whole curve")
    assert x_range(page) == pytest.approx(whole)
    page.set_viewport_size(PHONE)
    legend = page.locator(".pcc-chart .legendtext")
    expect(legend.get_by_text("Spikes", exact=True)).to_be_attached()
    assert {"Estimate, convex", "Estimate, concave"} <= set(legend.all_text_contents())


def check_overlay(page):
    page.get_by_role("combobox", name="Series to draw").click()
    page.get_by_role("option", name="A2").click()
    expect(page.locator(".pcc-chart").nth(1).locator(".legendtext")).to_have_text(["A2"])
    page.keyboard.press("Escape")
    with page.expect_download() as event:
        page.get_by_role("button", name="SVG").nth(1).click()
    assert event.value.path().read_text("utf-8").count('class="point"') >= 40


def test_a_plate_is_a_grid_whose_wells_are_overlaid_and_open(page, app):
    wells = {}
    for row, signal in (("A", "sigmoid"), ("B", "zero")):
        for column in range(1, 7):
            wells[f"{row}{column}"] = well(signal, seed=column)
    visit(page, f"{app}/estimate")
    upload(page, "plate.csv", pd.DataFrame(wells).T.to_csv(index_label="Time").encode())
    expect(page.get_by_text("6 of 12 series have a clear inflection")).to_be_visible()
    first_switch = page.get_by_text("All 12 series").bounding_box()
    last_switch = page.get_by_text("Log f").bounding_box()
    assert abs(first_switch["y"] - last_switch["y"]) < 10  # one row
    marks = saved_table(page, "Landmarks, CSV").query("kind == 'inflection'")
    assert marks.series.tolist() == ["A1", "A2", "A3", "A4", "A5", "A6"]
    check_overlay(page)
    page.mouse.click(*pixel(page, 1.5, -1.5), delay=100)
    expect(page.get_by_role("heading", name="B2: No inflection")).to_be_visible()
    settle(page)
    assert traces(page)["Data"]["y"] == pytest.approx(wells["B2"])


def test_elapsed_times_are_shown_zoomed_and_picked_in_hours(page, app):
    minutes = np.arange(0, 1440, 15)
    f = expit(minutes / 60 - 12) + np.random.default_rng(0).normal(0, 0.002, len(minutes))
    times = [f"{minute // 60}:{minute % 60:02}:00" for minute in minutes]
    visit(page, f"{app}/estimate")
    upload(page, "growth.csv", as_csv(Time=times, OD=f))
    page.get_by_role("combobox", name="Measure").click()
    page.get_by_role("option", name="greatest rate").click()
    settle(page)
    expect(page.get_by_role("heading", name="per hour")).to_contain_text("slope: 0.2")
    assert traces(page)["Data"]["x"] == pytest.approx(minutes / 60)
    expect(page.get_by_test_id("stSlider").last).to_contain_text("23.75 h")
    drag(page, (6.05, 0.5), (18.05, 0.5))
    expect(page.get_by_text(re.compile(r"Measured from 6\.\d+ to 18\.\d+ h"))).to_be_visible()
    page.get_by_text("Pick points").first.click()
    settle(page)
    drag(page, (9.9, 0), (10.6, 0.5))
    rows = saved_table(page, "Curve, CSV")
    assert rows.Time[rows.estimate.isna()].tolist() == [36_000, 36_900, 37_800]


def test_a_label_stays_in_view_when_the_zoom_cuts_the_height(page, app):
    visit(page, f"{app}/estimate?signal=two-peaks&n=121&eps=0.02&measure=width")
    drag(page, (-4, 0.56), (0, 0.4))
    top, bottom = (pixel(page, -2, y)[1] for y in (0.56, 0.4))
    box = page.locator(".annotation-text", has_text="Width").bounding_box()
    assert top < box["y"] + box["height"] / 2 < bottom
