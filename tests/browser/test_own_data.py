"""Reading files, choosing q, the smoothest fit and outliers, on the Fit page."""

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

import pcc
from tests.browser.driving import (
    CHART,
    choose,
    drag,
    enter,
    expect_h,
    in_menu,
    metric,
    pixel,
    press,
    saved_table,
    settle,
    tab,
    traces,
    upload,
    visit,
)
from tests.ui.tables import as_csv
from tests.ui.visitor import names_after

PEAK = pcc.sample("peak", n=49, eps=0.02)


def test_an_upload_survives_a_refusal_a_change_of_q_and_a_change_of_page(page, app):
    visit(page, app)
    upload(page, "*a*.csv", "T (°C);**m** <b>\n1;2,5\n2;3,5\n3;6,0".encode("utf-16"))
    enter(page, "Changes of bend, q", 1)
    upload(page, "photo.png", b"\x89PNG\r\n")
    expect(page.get_by_text("This is an image")).to_be_visible()
    press(page, "Steps")
    expect(page.locator(".pcc-sentence")).to_contain_text("3 points")
    press(page, "Generate")
    press(page, "Upload")
    press(page, "Fit")
    expect(page.get_by_text("x is “T (°C)”, f is “**m** <b>”")).to_be_visible()
    expect(page.locator(".pcc .ytitle").first).to_have_text("**m** <b>")
    expect(page.get_by_role("spinbutton", name="Changes of bend")).to_have_value("1")
    assert traces(page)["Data"]["y"] == [2.5, 3.5, 6]


def test_replicates_are_pooled_and_names_stay_as_they_are(page, app):
    visit(page, app)
    upload(page, 'my "doses".csv', b"Dose %{y},Rep 1,Rep 2\n1,90,92\n2,50,54\n4,20,21\n")
    expect(page.locator(".pcc .xtitle").first).to_have_text("Dose %{y}")
    press(page, "Pool the replicates")
    expect(page.get_by_text("f is “Rep 1” and “Rep 2”, pooled")).to_be_visible()
    assert saved_table(page, "Download CSV")["Rep 1 and Rep 2"].tolist() == [90, 92, 50, 54, 20, 21]
    expect(page.get_by_test_id("stCode")).to_contain_text(
        """pcc.read('my "doses".csv', f=['Rep 1', 'Rep 2'])"""
    )


def test_q_by_a_bound_automatically_and_by_a_click(page, app):
    visit(page, f"{app}/?n=201&eps=0.05&q=0")
    data = pcc.sample("sine", 201, 0.05)
    q = page.get_by_role("spinbutton", name="Changes of bend")
    in_menu(page, "More", "The least within an error bound that I give")
    expect(page.get_by_role("spinbutton", name="Error bound")).to_have_value("0.05")
    expect(q).to_have_value("3")
    enter(page, "Error bound", 0.04)
    visit(page, page.url)
    expect_h(page, pcc.fit(data.x, data.f, eps=0.04))
    in_menu(page, "More", "The least within the data's own noise")
    expect(page.get_by_text(f"within {pcc.fit(data.x, data.f).eps:.3g}")).to_be_visible()
    tab(page, "What each q costs")
    seven = pcc.fit(data.x, data.f, q=7)
    page.mouse.click(*pixel(page, 7, seven.h, chart=1), delay=100)
    expect(q).to_have_value("7")
    expect_h(page, seven)


def test_outliers_and_the_smoothest_fit_reach_the_download_and_the_snippet(page, app, tmp_path):
    days = pd.date_range("2024-01-01", periods=49)
    f = PEAK.f.copy()
    f[[5, 40, 41]] = 0.4
    path = tmp_path / "peak.csv"
    path.write_bytes(as_csv(Day=days, Level=f))
    visit(page, app)
    upload(page, path.name, path.read_bytes())
    enter(page, "Changes of bend, q", 1)
    enter(page, "Changes of bend, q", 2)
    tab(page, "Outliers")
    page.get_by_test_id("stCheckbox").get_by_text("Pick points").click()
    settle(page)
    for row in (5, 20, 20):
        page.mouse.click(*pixel(page, str(days[row]), f[row]), delay=100)
        settle(page)
    drag(page, (str(days[38]), 0.45), (str(days[43]), 0.3))
    page.get_by_test_id("stSlider").get_by_role("slider").first.press("ArrowRight")
    settle(page)
    tab(page, "Downloads")
    press(page, "Smoothest")
    kept = np.where(np.isin(range(49), [0, 5, 40, 41]), np.nan, f)
    curve = pcc.fit(days, kept, q=2).smoothest()
    frame = saved_table(page, "Download CSV")
    assert frame.index[frame.piece == "left out"].tolist() == [0, 5, 40, 41]
    assert frame.Level.tolist() == pytest.approx(f)
    assert frame.fit.tolist() == pytest.approx(curve.y, nan_ok=True)
    assert traces(page)["Residuals f − y"]["y"] == pytest.approx(frame.residual.dropna())
    snippet = page.get_by_test_id("stCode").inner_text()
    names = names_after(snippet.replace("'peak.csv'", repr(str(path))))
    assert names["fit"].y == pytest.approx(curve.y, nan_ok=True)
    tab(page, "Outliers")
    press(page, "Restore all")
    expect_h(page, pcc.fit(days, f, q=2))


def test_a_point_left_out_sets_neither_the_range_nor_a_warning(page, app):
    f = np.where(np.arange(49) == 9, -999, PEAK.f)
    visit(page, app)
    upload(page, "a.csv", as_csv(t=PEAK.x, v=f))
    expect(page.get_by_text("The errors look spiky")).to_be_visible()
    assert "Estimate" in traces(page)
    expect(page.get_by_text("True curve")).to_have_count(0)
    page.mouse.click(*pixel(page, PEAK.x[9], -999), delay=100)
    press(page, "Leave out")
    expect(page.get_by_text("far from its other values")).to_have_count(0)
    settle(page)
    assert page.evaluate(f"{CHART}._fullLayout.yaxis.range")[0] > -1


def test_a_reload_asks_for_the_file_and_restores_its_settings(page, app):
    content = b"t,a,b\n1,5,7\n3,6,2\n4,9,8\n6,9,6\n"
    visit(page, app)
    upload(page, "run 1.csv", content)
    choose(page, "f, to smooth", "b")
    enter(page, "Changes of bend", 0)
    page.reload()
    expect(page.get_by_text("is not kept")).to_contain_text("run 1.csv")
    expect(page.locator(".pcc-chart")).to_have_count(0)
    upload(page, "run 1.csv", content)
    expect_h(page, pcc.fit([1, 3, 4, 6], [7, 2, 8, 6], q=0))


def test_a_paste_that_is_too_long_points_to_upload(page, app):
    visit(page, app)
    press(page, "Paste")
    page.get_by_role("textbox", name="A table").focus()
    page.context.grant_permissions(["clipboard-write"])
    page.evaluate("navigator.clipboard.writeText('1,2\\n'.repeat(7_000_000))")
    page.keyboard.press("Control+V")
    expect(page.get_by_text("and use Upload")).to_be_visible()
    enter(page, "Changes of bend", 1)
    expect(metric(page, "Changes used")).to_contain_text("of 1")
