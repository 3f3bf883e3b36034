"""Reading files, choosing q, the smoothest fit and outliers, on the Fit page."""

import io

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

import pcc
from tests.browser.driving import (
    choose,
    download,
    drag,
    enter,
    metric,
    pixel,
    press,
    settle,
    traces,
    upload,
    visit,
)

PEAK = pcc.sample("peak", n=49, eps=0.02)


def expect_h(page, fit):
    expect(metric(page, "Largest deviation")).to_have_text(f"{fit.h:.4g}")


def downloaded(page):
    return pd.read_csv(io.BytesIO(download(page, "Download CSV")))


def test_an_upload_survives_a_refusal_a_change_of_q_and_a_change_of_page(page, app):
    visit(page, app)
    upload(page, "*a*.csv", "T (°C);**m** <b>\n1;2,5\n2;3,5\n3;6,0".encode("utf-16"))
    enter(page, "Sign changes, q", 1)
    upload(page, "photo.png", b"\x89PNG\r\n")
    expect(page.get_by_text("This is an image")).to_be_visible()
    press(page, "Steps")
    expect(page.locator(".pcc-sentence")).to_contain_text("3 points")
    press(page, "Generate")
    press(page, "Upload")
    press(page, "Fit")
    expect(page.get_by_text("x is “T (°C)”, f is “**m** <b>”")).to_be_visible()
    expect(page.locator(".pcc .ytitle").first).to_have_text("**m** <b>")
    expect(page.get_by_role("spinbutton", name="Sign changes")).to_have_value("1")
    assert traces(page)["Data"]["y"] == [2.5, 3.5, 6]


def test_pasting_picking_columns_and_marking_a_sentinel(page, app):
    visit(page, app)
    press(page, "Paste")
    page.get_by_role("textbox", name="A table").fill(
        "t\ta\tb\n1\t5\t7\n3\t6\t-999\n4\t9\t8\n6\t9\t6"
    )
    page.keyboard.press("Control+Enter")
    settle(page)
    choose(page, "f", "b")
    choose(page, "x", "Row number")
    page.get_by_role("slider").last.press("ArrowLeft")
    settle(page)
    press(page, "Mark -999 as missing")
    assert traces(page)["Data"] == {"x": [1, 3], "y": [7, 8]}
    exec(page.get_by_test_id("stCode").inner_text(), names := {})
    np.testing.assert_array_equal(names["fit"].y, downloaded(page).fit)


def test_q_by_a_bound_automatically_and_by_a_click(page, app):
    visit(page, f"{app}/?n=201&eps=0.05&q=0")
    data, q = pcc.sample("sine", 201, 0.05), page.get_by_role("spinbutton", name="Sign changes")
    choose(page, "Choose q", "By a bound")
    expect(page.get_by_role("spinbutton", name="Error bound")).to_have_value("0.05")
    expect(q).to_have_value("3")
    enter(page, "Error bound", 0.04)
    visit(page, page.url)
    expect_h(page, pcc.fit(data.x, data.f, eps=0.04))
    choose(page, "Choose q", "Automatic")
    expect(page.get_by_text(f"ε = {pcc.fit(data.x, data.f).eps:.3g}")).to_be_visible()
    seven = pcc.fit(data.x, data.f, q=7)
    page.mouse.click(*pixel(page, 7, seven.h, chart=1), delay=100)
    expect(q).to_have_value("7")
    expect_h(page, seven)


def test_outliers_and_the_smoothest_fit_reach_the_download_and_the_snippet(page, app, tmp_path):
    days, f = pd.date_range("2024-01-01", periods=49), PEAK.f.copy()
    f[[5, 40, 41]] = 0.4
    pd.DataFrame({"Day": days, "Level": f}).to_csv(path := tmp_path / "peak.csv", index=False)
    visit(page, app)
    upload(page, path.name, path.read_bytes())
    enter(page, "Sign changes, q", 1)
    enter(page, "Sign changes, q", 2)
    page.get_by_text("Pick points").first.click()
    settle(page)
    for row in (5, 20, 20):
        page.mouse.click(*pixel(page, str(days[row]), f[row]), delay=100)
        settle(page)
    drag(page, (str(days[38]), 0.45), (str(days[43]), 0.3))
    page.get_by_role("slider").first.press("ArrowRight")
    settle(page)
    press(page, "Smoothest")
    kept = np.where(np.isin(range(49), [0, 5, 40, 41]), np.nan, f)
    curve, frame = pcc.fit(days, kept, q=2).smoothest(), downloaded(page)
    assert frame.index[frame.piece == "left out"].tolist() == [0, 5, 40, 41]
    assert frame.Level.tolist() == pytest.approx(f)
    assert frame.fit.tolist() == pytest.approx(curve.y, nan_ok=True)
    assert traces(page)["Residuals f − y"]["y"] == pytest.approx(frame.residual.dropna())
    snippet = page.get_by_test_id("stCode").inner_text()
    exec(snippet.replace("'peak.csv'", repr(str(path))), names := {})
    assert names["fit"].y == pytest.approx(curve.y, nan_ok=True)
    press(page, "Restore all")
    expect_h(page, pcc.fit(days, f, q=2))
