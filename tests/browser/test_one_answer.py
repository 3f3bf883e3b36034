"""The Estimate page's heading, chart, address, tables and copied Python all give one answer."""

import io
from contextlib import redirect_stdout
from urllib.parse import parse_qs, urlparse

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect
from scipy.special import expit

from tests.browser.driving import (
    download,
    drag,
    pixel,
    press,
    settle,
    traces,
    upload,
    visit,
    x_range,
)
from tests.browser.test_kept_settings import RISE, T, click, csv, paste


def linked(page, name):
    return parse_qs(urlparse(page.url).query).get(name, [""])[0]


def measured_range(page):
    return [float(end) for end in linked(page, "between").split(":")]


def saved(page, label="Measure, CSV"):
    return pd.read_csv(io.BytesIO(download(page, label)))


def printed_by_the_copied_python(page):
    with redirect_stdout(io.StringIO()) as output:
        exec(page.get_by_test_id("stCode").first.inner_text(), {})
    return float(output.getvalue().split("value=")[1].split(",")[0])


def test_a_baseline_is_pointed_out_drawn_linked_and_copied(page, app):
    visit(page, f"{app}/estimate?measure=change")
    press(page, "Paste")
    paste(page, csv(v=RISE + 0.05 * T))
    expect(page.get_by_text("The option baseline allows for it")).to_be_visible()
    click(page, "Baseline")
    assert linked(page, "baseline") == "1"
    assert saved(page).change[0] == pytest.approx(1, abs=0.05)
    assert "Baseline" in traces(page)
    expect(page.get_by_text("measure('change', baseline=True)")).to_be_attached()


def test_the_range_and_the_zoom_stay_together(page, app):
    visit(page, f"{app}/estimate?signal=sigmoid&noise=normal&eps=0.01&measure=midpoint")
    whole = x_range(page)
    drag(page, (-3, 0.9), (2, 0.1))
    zoomed = pytest.approx([-3, 2], abs=0.1)
    assert measured_range(page) == zoomed
    click(page, "Log f")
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
    assert linked(page, "between") == ""
    assert x_range(page) == pytest.approx(whole, abs=0.01)


def test_a_click_on_a_landmark_sets_the_range(page, app):
    visit(page, f"{app}/estimate?measure=steepest")
    grid = page.get_by_test_id("stDataFrame")
    grid.scroll_into_view_if_needed()
    grid.click(position={"x": 60, "y": 52})
    settle(page)
    assert measured_range(page) == pytest.approx(x_range(page), abs=0.01)


@pytest.mark.parametrize(("again", "is_kept"), [(RISE, True), (2 * RISE, False)])
def test_after_a_reload_only_the_same_paste_gets_the_range(page, app, again, is_kept):
    visit(page, f"{app}/estimate?measure=midpoint")
    press(page, "Paste")
    paste(page, csv(v=RISE))
    drag(page, (2, 1.9), (8, 1.1))
    page.reload()
    paste(page, csv(v=again))
    assert bool(linked(page, "between")) == is_kept


@pytest.mark.parametrize(
    ("between", "said"), [("0:inf", "Measured from 0 to inf"), ("nan:1", "must be two values")]
)
def test_a_link_with_an_odd_range_still_opens(page, app, between, said):
    visit(page, f"{app}/estimate?measure=area&between={between}")
    expect(page.get_by_text(said)).to_be_visible()
    expect(page.get_by_test_id("stException")).to_have_count(0)


def test_on_log_axes_the_copied_python_prints_the_pages_number(page, app):
    dose = np.geomspace(0.1, 5000, 24)
    table = pd.DataFrame({"dose": dose, "v": 1 + 9 * dose / (dose + 22)}).round(3)
    visit(page, f"{app}/estimate?measure=midpoint")
    press(page, "Paste")
    paste(page, table.to_csv(index=False).encode())
    click(page, "Log x")
    assert printed_by_the_copied_python(page) == pytest.approx(22, rel=0.05)
    click(page, "Log f")
    assert printed_by_the_copied_python(page) == pytest.approx(saved(page).midpoint[0])


def test_smoothing_starts_afresh_on_another_scale(page, app):
    visit(page, f"{app}/estimate?tolerance=0.1")
    assert linked(page, "tolerance") == "0.1"
    click(page, "Log f")
    assert linked(page, "tolerance") == ""


def test_an_opened_well_agrees_with_its_row(page, app):
    falls = 3 - RISE
    mostly_rises = RISE - 0.3 * expit(4 * (T - 8.5))
    visit(page, f"{app}/estimate?measure=slope")
    upload(page, "plate.csv", csv(A1=falls, A2=2 * falls, B1=falls, B2=mostly_rises))
    rows = saved(page, "Measures, CSV").set_index("series")
    page.mouse.click(*pixel(page, 1.5, -1.5), delay=100)
    expect(page.get_by_role("heading", name="B2: ")).to_be_visible()
    settle(page)
    assert saved(page).slope[0] == rows.slope["B2"] < 0
    assert linked(page, "direction") == "fall"


def test_a_plates_notes_are_shown_whole(page, app):
    visit(page, f"{app}/estimate?measure=midpoint")
    decay = np.exp(-T / 7)
    upload(page, "plate.csv", csv(A1=decay, A2=decay, B1=3 - RISE, B2=3 - RISE))
    note = saved(page, "Measures, CSV").note[0]
    shown = page.get_by_role("listitem").filter(has_text="A1 and A2").inner_text()
    assert note in shown
