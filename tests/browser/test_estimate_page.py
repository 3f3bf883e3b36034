import io
import json
import re
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect
from scipy.special import expit

import pcc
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
from tests.command import run

X = np.geomspace(0.01, 100, 80)
DOSE = pd.DataFrame({"dose": X, "v": 5 / (1 + X**2) + 1, "v_err": 0.05})
DOSE["v"] += np.random.default_rng(0).normal(0, 0.05, 80)


def table(content):
    return pd.read_csv(io.BytesIO(content))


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
    page.set_viewport_size({"width": 390, "height": 844})
    legend = page.locator(".pcc-chart .legendtext")
    expect(legend.get_by_text("Spikes", exact=True)).to_be_attached()
    assert {"Estimate, convex", "Estimate, concave"} <= set(legend.all_text_contents())


def test_from_a_file_to_a_figure_and_tables_that_agree_with_the_command(page, app, tmp_path):
    DOSE.to_csv(path := tmp_path / "assay 3.csv", index=False)
    visit(page, f"{app}/estimate")
    upload(page, path.name, path.read_bytes())
    press(page, "as error bars")
    press(page, "Use a log axis for x")
    options = ["estimate", path.name, "--sigma", "v_err", "--log-x"]
    for label, more in (("Curve, CSV", []), ("Landmarks, CSV", ["--landmarks"])):
        content = download(page, label)
        assert content.decode() == "\ufeff" + run(*options, *more, folder=tmp_path).stdout
    assert table(content).x[0] == pytest.approx(1, rel=0.1)
    exec(page.get_by_test_id("stCode").inner_text().replace("assay 3.csv", str(path)), names := {})
    assert json.loads(download(page, "Both, JSON"))["estimate"] == pytest.approx(
        names["estimate"].y
    )

    press(page, "Title and axis names")
    page.get_by_label("Title", exact=True).fill("<b>Run</b> 3")
    page.keyboard.press("Enter")
    settle(page)
    page.keyboard.press("Escape")
    with page.expect_download() as event:
        page.get_by_role("button", name="SVG").click()
    assert event.value.suggested_filename == "assay 3-estimate.svg"
    assert "<b>Run</b> 3" in ElementTree.parse(event.value.path()).getroot().itertext()


def test_a_plate_is_a_grid_whose_wells_open(page, app):
    wells = {
        f"{row}{column}": pcc.sample(
            "sigmoid" if row == "A" else "zero", 40, 0.03, "normal", column
        ).f
        for row in "AB"
        for column in (1, 2, 3)
    }
    visit(page, f"{app}/estimate")
    upload(page, "plate.csv", pd.DataFrame(wells).T.to_csv(index_label="Time").encode())
    expect(page.get_by_text("3 of 6 series have a clear inflection")).to_be_visible()
    marks = table(download(page, "Landmarks, CSV")).query("kind == 'inflection'")
    assert marks.series.tolist() == ["A1", "A2", "A3"]
    page.mouse.click(*pixel(page, 1.5, -1.5), delay=100)
    expect(page.get_by_role("heading", name="B2: No inflection")).to_be_visible()
    settle(page)
    assert traces(page)["Data"]["y"] == pytest.approx(wells["B2"])


def pick_measure(page, name):
    page.get_by_role("combobox", name="Measure").click()
    page.get_by_role("option", name=name).click()
    settle(page)


def test_a_measure_is_answered_drawn_linked_and_saved(page, app):
    visit(page, f"{app}/estimate?between=-4:4")
    pick_measure(page, "EC50")
    expect(page.get_by_role("heading", name="Midpoint: ")).to_be_visible()
    expect(page.locator(".pcc-chart")).to_be_in_viewport(ratio=1)
    (row,) = table(download(page, "Measure, CSV")).itertuples()
    assert traces(page)["Midpoint"]["x"][0] == pytest.approx(row.midpoint)
    assert "measure=midpoint" in page.url
    expect(page.get_by_text("estimate.measure('midpoint', between=(-4.0, 4.0))")).to_be_attached()
    press(page, "Measure the whole curve")
    assert "between" not in page.url


def test_every_well_has_a_row_for_the_measure_and_can_be_overlaid(page, app):
    shapes = {"A1": "sigmoid", "A2": "sigmoid", "B1": "zero", "B2": "zero"}
    wells = {name: pcc.sample(shape, 40, 0.03, "normal").f for name, shape in shapes.items()}
    visit(page, f"{app}/estimate")
    upload(page, "plate.csv", pd.DataFrame(wells).to_csv(index_label="Time").encode())
    pick_measure(page, "lag")
    expect(page.get_by_text("2 of 4 series have a clear onset")).to_be_visible()
    assert table(download(page, "Measures, CSV")).onset.isna().tolist() == [0, 0, 1, 1]
    page.get_by_role("combobox", name="Series to draw").click()
    page.get_by_role("option", name="A2").click()
    expect(page.locator(".pcc-chart").nth(1).locator(".legendtext")).to_have_text(["A2"])
    page.keyboard.press("Escape")
    with page.expect_download() as event:
        page.get_by_role("button", name="SVG").nth(1).click()
    assert event.value.path().read_text("utf-8").count('class="point"') >= 40


def test_a_range_that_is_kept_holds_for_every_well_and_in_the_snippet(page, app, tmp_path):
    wells = {f"A{k}": pcc.sample("sigmoid", 40, 0.03, "normal", k).f for k in range(1, 13)}
    pd.DataFrame(wells).to_csv(path := tmp_path / "plate.csv", index_label="Time")
    page.goto(f"{app}/estimate?file=plate.csv&view=all&out=keep:5:30:-inf:inf")
    expect(page.locator("input[type=file]")).to_be_attached()
    upload(page, path.name, path.read_bytes())
    switches = (page.get_by_text(text).bounding_box() for text in ("All 12 series", "Log f"))
    assert np.ptp([box["y"] for box in switches]) < 10
    code = page.get_by_test_id("stCode").inner_text()
    assert "if name" not in code
    exec(code.replace(path.name, str(path)), names := {})
    rows = table(download(page, "Curves, CSV")).query("series == 'A12'")
    assert rows.estimate.count() == 26
    np.testing.assert_allclose(rows.estimate, names["estimate"].y)
    page.get_by_text("One", exact=True).click()
    expect(page.get_by_text("14 points were left out.")).to_be_visible()
    expect(page.get_by_text("skipped for")).to_have_count(0)


def test_elapsed_times_are_shown_zoomed_and_picked_in_hours(page, app):
    minutes = np.arange(0, 1440, 15)
    f = expit(minutes / 60 - 12) + np.random.default_rng(0).normal(0, 0.002, len(minutes))
    growth = pd.DataFrame({"Time": [f"{m // 60}:{m % 60:02}:00" for m in minutes], "OD": f})
    visit(page, f"{app}/estimate")
    upload(page, "growth.csv", growth.to_csv(index=False).encode())
    pick_measure(page, "greatest rate")
    expect(page.get_by_role("heading", name="per hour")).to_contain_text("slope: 0.2")
    assert traces(page)["Data"]["x"] == pytest.approx(minutes / 60)
    expect(page.get_by_test_id("stSlider").last).to_contain_text("23.75 h")
    drag(page, (6.05, 0.5), (18.05, 0.5))
    expect(page.get_by_text(re.compile(r"Measured from 6\.\d+ to 18\.\d+ h"))).to_be_visible()
    page.get_by_text("Pick points").first.click()
    settle(page)
    drag(page, (9.9, 0), (10.6, 0.5))
    rows = table(download(page, "Curve, CSV"))
    assert rows.Time[rows.estimate.isna()].tolist() == [36_000, 36_900, 37_800]


def test_a_label_stays_in_view_when_the_zoom_cuts_the_height(page, app):
    visit(page, f"{app}/estimate?signal=two-peaks&n=121&eps=0.02&measure=width")
    drag(page, (-4, 0.56), (0, 0.4))
    top, bottom = (pixel(page, -2, y)[1] for y in (0.56, 0.4))
    box = page.locator(".annotation-text", has_text="Width").bounding_box()
    assert top < box["y"] + box["height"] / 2 < bottom
