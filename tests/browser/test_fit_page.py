import io
import json
import re
from urllib.parse import urlparse

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

import pcc
from tests.browser.driving import (
    CHART,
    choose,
    corners,
    download,
    drag,
    enter,
    in_menu,
    metric,
    pixel,
    press,
    settle,
    tab,
    traces,
    upload,
    visit,
    x_range,
)

CONTROLS_IN_VIEW = """() => {
    const all = document.querySelectorAll("button, input, select, summary");
    const isControl = (node) => !node.closest("header, .pcc-handles, .modebar");
    const strictly = { opacityProperty: true, visibilityProperty: true };
    const isInView = (node) => node.checkVisibility(strictly)
        && node.getBoundingClientRect().top < innerHeight - 8;
    return [...all].filter((node) => isControl(node) && isInView(node)).length;
}"""
PEAK = pcc.sample("peak", n=49, eps=0.03)
PEAK_CSV = pd.DataFrame({"Time (s)": PEAK.x, "Heat": PEAK.f}).to_csv(index=False).encode()
PARTS = {"h = 0.247", "convex piece", "concave piece", "join", "Π(h)", "data"}


def named_parts(page):
    labels = page.locator(".pcc-label text").all_text_contents()
    return {label.split(":")[0] for label in labels}


def test_upload_change_q_and_download(page, app):
    visit(page, app)
    upload(page, "peak.csv", PEAK_CSV)
    enter(page, "Changes of bend, q", 2)
    fit = pcc.fit(PEAK.x, PEAK.f, q=2)
    expect(metric(page, "Largest deviation")).to_have_text(f"{fit.h:.4g}")
    expect(page.locator(".pcc .xtitle").first).to_have_text("Time (s)")
    drawn = traces(page)
    assert drawn["Concave pieces, lowered by h"]["y"] == pytest.approx(
        fit.y[list(fit.pieces[1].rows)]
    )
    assert drawn["Parallelograms Π(h)"]["y"][:4] == pytest.approx(
        [y for _, y in fit.joins[0].corners]
    )
    assert pd.read_csv(io.BytesIO(download(page, "Download CSV"))).fit.tolist() == pytest.approx(
        fit.y
    )
    assert json.loads(download(page, "Download JSON"))["h"] == pytest.approx(fit.h)
    page.get_by_text("Save picture").click()
    assert b"Joins" in download(page, "SVG")
    assert download(page, "PNG").startswith(b"\x89PNG")


def test_the_chart_is_whole_and_its_zoom_survives_a_change_of_q(page, app):
    visit(page, app)
    box = page.locator(".pcc-chart").first.bounding_box()
    assert box["y"] + box["height"] <= 768
    drag(page, (-1, 1.3), (0.5, -1))
    zoomed, joins = x_range(page), traces(page)["Joins"]["x"]
    assert zoomed == pytest.approx([-1, 0.5], abs=0.02)
    assert {"convex piece", "join", "Π(h)"} <= named_parts(page)
    enter(page, "Changes of bend, q", 7)
    assert len(traces(page)["Joins"]["x"]) > len(joins)
    assert x_range(page) == zoomed


def test_the_link_and_the_snippet_reproduce_the_fit(page, app):
    visit(page, app)
    history = page.evaluate("history.length")
    page.get_by_text("More settings").click()
    press(page, "Peak")
    enter(page, "Seed", 5)
    in_menu(page, "Layers", "Witnesses")
    assert page.evaluate("history.length") == history
    visit(page, page.url)
    data, names = pcc.sample("peak", eps=0.01, seed=5), {}
    exec(page.get_by_test_id("stCode").inner_text(), names)
    assert names["fit"].h == pcc.fit(data.x, data.f, q=2).h
    expect(metric(page, "Largest deviation")).to_have_text(f"{names['fit'].h:.4g}")
    assert "Witnesses" in traces(page)


def test_bad_values_in_a_link_fall_back_with_a_message(page, app):
    visit(page, f"{app}/?q=-4&n=9999999999&eps=nan&signal=**bold**&seed=3")
    expect(page.get_by_text("The default is used instead")).to_have_count(4)
    expect(page.get_by_text("“**bold**”")).to_be_visible()
    page.get_by_text("More settings").click()
    expect(page.get_by_role("spinbutton", name="Seed")).to_have_value("3")


def test_dense_data_gains_detail_on_zoom_and_a_box_leaves_some_out(page, app):
    visit(page, f"{app}/?n=50000")
    assert len(traces(page)["Data (dense)"]["x"]) < 2100
    drag(page, (0.2, 1.3), (0.36, 0))
    left, right = x_range(page)
    drawn = sum(left <= x <= right for x in traces(page)["Data"]["x"])
    assert drawn == pytest.approx((right - left) * 12_500, abs=2)
    visit(page, page.url)
    tab(page, "Outliers")
    page.get_by_test_id("stCheckbox").get_by_text("Pick points").click()
    settle(page)
    drag(page, (0.3, 1.35), (0.7, 1.2))
    assert min(traces(page)["Left out"]["y"]) > 1.15


def test_the_first_screen_says_what_pcc_is_and_leads_on(page, app):
    visit(page, app)
    expect(page.get_by_text("smooths noisy data")).to_be_in_viewport()
    press(page, "Use your own file")
    upload(page, "peak.csv", PEAK_CSV)
    expect(page.locator(".pcc-sentence")).to_contain_text("to peak.csv")
    assert urlparse(page.url).path == "/"
    assert {"Joins", "Parallelograms Π(h)"} <= set(traces(page))


def test_on_a_phone_the_chart_and_its_slider_are_on_the_first_screen(page, app):
    page.set_viewport_size({"width": 390, "height": 844})
    visit(page, app)
    for name in ("Fit", "Steps", "Learn", "Experiments", "Estimate"):
        expect(page.locator(".st-key-pages").get_by_role("link", name=name)).to_be_in_viewport()
    assert page.locator(".pcc-chart").bounding_box()["y"] < 0.4 * 844
    expect(page.locator(".pcc-chart")).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("slider", name="Changes of bend")).to_be_in_viewport()
    assert named_parts(page) == PARTS


def test_the_first_screen_gives_the_fit_half_its_height_and_names_its_parts(page, app):
    visit(page, app)
    assert page.evaluate(f"{CHART}._fullLayout.yaxis._length") >= 768 / 2
    assert page.evaluate(CONTROLS_IN_VIEW) <= 22
    expect(page.get_by_role("button", name="Add points")).to_be_in_viewport(ratio=1)
    assert named_parts(page) == PARTS
    data = pcc.sample("sine", 61, 0.3)
    fit = pcc.fit(data.x, data.f, 3)
    bars = [
        [*pixel(page, data.x[j], data.f[j]), *pixel(page, data.x[j], fit.y[j])]
        for _, j, _ in fit.witnesses
    ]
    drawn = pytest.approx([value for corner in corners(page, "bar") for value in corner], abs=1)
    assert any(bar == drawn for bar in bars)
    pages = page.get_by_test_id("stTopNavLink").all_inner_texts()
    assert pages == ["Fit", "Steps", "Learn", "Experiments", "Estimate"]


def test_the_witnesses_are_drawn_while_their_proof_is_read(page, app):
    visit(page, app)
    tab(page, "Why no fit is closer")
    assert len(traces(page)["Witnesses"]["x"]) == 3 * 4
    tab(page, "Downloads")
    assert "Witnesses" not in traces(page)


def test_other_smoothers_are_drawn_and_compared(page, app):
    visit(page, app)
    in_menu(page, "Layers", "Other smoothers")
    data = pcc.sample("sine", 61, 0.3)
    quintic = np.polyval(np.polyfit(data.x, data.f, 5), data.x)
    assert traces(page)["Least-squares polynomial"]["y"] == pytest.approx(quintic)
    assert len(traces(page)["Cross-validated spline"]["y"]) == 61
    table = page.locator(".st-key-rivals")
    expect(table.get_by_test_id("glide-cell-0-1")).to_contain_text("degree 5")
    largest = table.get_by_test_id("glide-cell-1-1").text_content()
    assert float(largest) == pytest.approx(np.abs(quintic - data.f).max(), rel=1e-3)


def test_all_best_fits_are_shaded_up_to_a_stated_size(page, app):
    visit(page, f"{app}/?points=1:6,2:3,3:4,4:1,5:3,6:2,7:6&q=0&layers=data,envelope")
    edges = [7, 4, 3, 2, 2.5, 3, 7, 5, 2, 2, 2, 3, 4, 5]
    assert traces(page)["All best fits"]["y"] == pytest.approx(edges, abs=1e-5)
    visit(page, f"{app}/?n=300&layers=data,envelope")
    page.wait_for_function(f"{CHART}.data.find((t) => t.meta === 'envelope').y.length === 600")
    visit(page, f"{app}/?n=301&layers=data,envelope")
    expect(page.get_by_text("offered for up to 300 points")).to_be_visible()


def test_in_a_hosts_frame_the_host_is_told_the_address(page, app, tmp_path):
    listen = "<script>onmessage = ({ data }) => { window.told = data.queryParams ?? window.told }"
    host = tmp_path / "host.html"
    host.write_text(
        f'{listen}</script><iframe src="{app}/?q=5" width="1300" height="700"></iframe>'
    )
    page.goto(host.as_uri())
    page.wait_for_function("window.told?.includes('signal=sine') && told.includes('q=5')")


def test_a_signal_brings_its_own_size_until_the_user_sets_one(page, app):
    visit(page, app)
    choose(page, "Signal", "Gaussian")
    expect(page).to_have_url(re.compile("signal=gaussian&n=81&eps=0.04&.*q=2"))
    enter(page, "Noise size", 0.2)
    choose(page, "Signal", "Two peaks")
    expect(page).to_have_url(re.compile("signal=two-peaks&n=121&eps=0.2&"))


def test_a_click_names_a_part_and_leads_to_the_step_that_made_it(page, app):
    visit(page, f"{app}/?example=peak")
    card, sentence = page.locator(".pcc-part-card"), page.locator(".pcc-player .pcc-sentence")
    page.mouse.click(*pixel(page, 13.5, 4.5))
    expect(card).to_contain_text("Join 2, from x = 12 to 15")
    press(page, "Show the step that made it")
    expect(sentence).to_contain_text("t moves to 15")
    press(page, "Fit")
    page.mouse.click(*pixel(page, 10.5, 6))
    expect(card).to_contain_text("Concave piece 2, from x = 9 to 12")
    press(page, "Show the step that made it")
    expect(sentence).to_contain_text("make point 9 a concave piece")


@pytest.mark.parametrize("way", ["Step through this fit", "Steps"])
def test_steps_are_of_the_fit_that_was_shown(page, app, way):
    visit(page, app)
    h = metric(page, "Largest deviation").inner_text()
    press(page, way)
    expect(page.locator(".pcc-player .pcc-sentence")).to_contain_text("61 points")
    page.get_by_role("button", name="Last").click()
    expect(page.locator(".pcc-player .pcc-values")).to_contain_text(f"h = {h}")


def test_the_table_of_inflections_follows_the_curve(page, app):
    visit(page, f"{app}/?curve=smoothest")
    page.get_by_role("tab", name="Inflections and pieces").click()
    data = pcc.sample("sine", 61, 0.3)
    left = pcc.fit(data.x, data.f, q=3).smoothest().inflections[0][0]
    expect(page.get_by_test_id("glide-cell-1-0").first).to_have_text(f"{left:.4g}")
