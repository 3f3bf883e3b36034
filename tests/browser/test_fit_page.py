import json
import re
from urllib.parse import urlparse

import pytest
from playwright.sync_api import expect

import pcc
from tests.browser.driving import (
    CHART,
    PHONE,
    choose,
    corners,
    download,
    drag,
    enter,
    expect_h,
    in_menu,
    metric,
    pixel,
    press,
    save,
    saved_table,
    settle,
    tab,
    traces,
    upload,
    visit,
    x_range,
)
from tests.ui.tables import as_csv
from tests.ui.visitor import names_after

CONTROLS_IN_VIEW = """() => {
    const all = document.querySelectorAll("button, input, select, summary");
    const isControl = (node) => !node.closest("header, .pcc-handles, .modebar");
    const strictly = { opacityProperty: true, visibilityProperty: true };
    const isInView = (node) => node.checkVisibility(strictly)
        && node.getBoundingClientRect().top < innerHeight - 8;
    return [...all].filter((node) => isControl(node) && isInView(node)).length;
}"""
PEAK = pcc.sample("peak", n=49, eps=0.03)
PEAK_CSV = as_csv(**{"Time (s)": PEAK.x, "Heat": PEAK.f})
PAGES = ["Fit", "Steps", "Learn", "Experiments", "Estimate"]
PARTS = {"h = 0.247", "convex piece", "concave piece", "join", "Π(h)", "data"}


def named_parts(page):
    labels = page.locator(".pcc-label text").all_text_contents()
    return {label.split(":")[0] for label in labels}


def test_the_first_screen_leads_to_an_upload_a_change_of_q_and_downloads(page, app):
    visit(page, app)
    press(page, "Use your own file")
    upload(page, "peak.csv", PEAK_CSV)
    expect(page.locator(".pcc-sentence")).to_contain_text("to peak.csv")
    assert urlparse(page.url).path == "/"
    assert {"Joins", "Parallelograms Π(h)"} <= set(traces(page))
    enter(page, "Changes of bend, q", 2)
    fit = pcc.fit(PEAK.x, PEAK.f, q=2)
    expect_h(page, fit)
    expect(page.locator(".pcc .xtitle").first).to_have_text("Time (s)")
    drawn = traces(page)
    assert drawn["Concave pieces, lowered by h"]["y"] == pytest.approx(
        fit.y[list(fit.pieces[1].rows)]
    )
    assert drawn["Parallelograms Π(h)"]["y"][:4] == pytest.approx(
        [y for _, y in fit.joins[0].corners]
    )
    assert saved_table(page, "Download CSV").fit.tolist() == pytest.approx(fit.y)
    assert json.loads(download(page, "Download JSON"))["h"] == pytest.approx(fit.h)
    assert b"Joins" in save(page, "SVG")
    assert save(page, "PNG").startswith(b"\x89PNG")


def check_the_first_screen(page):
    expect(page.get_by_text("smooths noisy data")).to_be_in_viewport()
    box = page.locator(".pcc-chart").first.bounding_box()
    assert box["y"] + box["height"] <= 768
    assert page.evaluate(f"{CHART}._fullLayout.yaxis._length") >= 768 / 2
    assert page.evaluate(CONTROLS_IN_VIEW) <= 22
    expect(page.get_by_role("button", name="Add points")).to_be_in_viewport(ratio=1)
    assert named_parts(page) == PARTS
    assert page.get_by_test_id("stTopNavLink").all_inner_texts() == PAGES


def check_the_bar_for_h_is_at_a_witness(page):
    data = pcc.sample("sine", 61, 0.3)
    fit = pcc.fit(data.x, data.f, q=3)
    bars = [
        [*pixel(page, data.x[j], data.f[j]), *pixel(page, data.x[j], fit.y[j])]
        for _, j, _ in fit.witnesses
    ]
    start, end = corners(page, "bar")
    assert pytest.approx([*start, *end], abs=1) in bars


def check_a_zoom_survives_a_change_of_q(page):
    drag(page, (-1, 1.3), (0.5, -1))
    zoomed = x_range(page)
    joins = traces(page)["Joins"]["x"]
    assert zoomed == pytest.approx([-1, 0.5], abs=0.02)
    assert {"convex piece", "join", "Π(h)"} <= named_parts(page)
    enter(page, "Changes of bend, q", 7)
    assert len(traces(page)["Joins"]["x"]) > len(joins)
    assert x_range(page) == zoomed


def test_the_first_screen_has_the_whole_chart_with_its_parts_named(page, app):
    visit(page, app)
    check_the_first_screen(page)
    check_the_bar_for_h_is_at_a_witness(page)
    check_a_zoom_survives_a_change_of_q(page)


def check_steps_are_of_the_fit_that_was_shown(page, way_there):
    h = metric(page, "Largest deviation").inner_text()
    way_there.click()
    settle(page)
    expect(page.locator(".pcc-player .pcc-sentence")).to_contain_text("61 points")
    page.get_by_role("button", name="Last").click()
    expect(page.locator(".pcc-player .pcc-values")).to_contain_text(f"h = {h}")


def test_a_button_steps_through_the_fit(page, app):
    visit(page, app)
    check_steps_are_of_the_fit_that_was_shown(page, page.get_by_text("Step through this fit"))


def test_on_a_phone_the_first_screen_has_the_chart_its_slider_and_the_pages(page, app):
    page.set_viewport_size(PHONE)
    visit(page, app)
    links = page.locator(".st-key-pages")
    for name in PAGES:
        expect(links.get_by_role("link", name=name)).to_be_in_viewport()
    assert page.locator(".pcc-chart").bounding_box()["y"] < 0.4 * PHONE["height"]
    expect(page.locator(".pcc-chart")).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("slider", name="Changes of bend")).to_be_in_viewport()
    assert named_parts(page) == PARTS
    check_steps_are_of_the_fit_that_was_shown(page, links.get_by_role("link", name="Steps"))


def test_a_small_window_has_room_for_two_sliders_and_the_fit(page, app):
    page.set_viewport_size({"width": 900, "height": 700})
    visit(page, f"{app}/?choose=bound")
    assert min(each.bounding_box()["width"] for each in page.get_by_role("slider").all()) > 120
    assert page.evaluate(f"{CHART}._fullLayout.yaxis._length") > 250


def test_the_link_and_the_snippet_reproduce_the_fit(page, app):
    visit(page, app)
    history = page.evaluate("history.length")
    page.get_by_text("More settings").click()
    press(page, "Peak")
    enter(page, "Seed", 5)
    in_menu(page, "Layers", "Witnesses", "Other smoothers")
    assert page.evaluate("history.length") == history
    visit(page, page.url)
    data = pcc.sample("peak", eps=0.01, seed=5)
    copied = names_after(page.get_by_test_id("stCode").inner_text())["fit"]
    assert copied.h == pcc.fit(data.x, data.f, q=2).h
    expect_h(page, copied)
    assert {"Witnesses", "Least-squares polynomial", "Cross-validated spline"} <= set(traces(page))
    shown_h = page.locator(".st-key-rivals").get_by_test_id("glide-cell-1-0").text_content()
    assert float(shown_h) == pytest.approx(copied.h, rel=1e-3)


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


def test_all_best_fits_are_shaded_up_to_a_stated_size(page, app):
    visit(page, f"{app}/?points=1:6,2:3,3:4,4:1,5:3,6:2,7:6&q=0&layers=data,envelope")
    edges = [7, 4, 3, 2, 2.5, 3, 7, 5, 2, 2, 2, 3, 4, 5, 7]
    assert traces(page)["All best fits"]["y"] == pytest.approx(edges, abs=1e-5)
    visit(page, f"{app}/?n=300&layers=data,envelope")
    page.wait_for_function(f"{CHART}.data.find((t) => t.meta === 'envelope')?.y.length === 601")
    page.get_by_text("More settings").click()
    enter(page, "Points, n", 301)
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
    card = page.locator(".pcc-part-card")
    sentence = page.locator(".pcc-player .pcc-sentence")
    page.mouse.click(*pixel(page, 13.5, 4.5))
    expect(card).to_contain_text("Join 2, from x = 12 to 15")
    press(page, "Show the step that made it")
    expect(sentence).to_contain_text("t moves to 15")
    press(page, "Fit")
    page.mouse.click(*pixel(page, 10.5, 6))
    expect(card).to_contain_text("Concave piece 2, from x = 9 to 12")
    press(page, "Show the step that made it")
    expect(sentence).to_contain_text("make point 9 a concave piece")
