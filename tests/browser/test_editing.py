"""Moving, adding, removing and leaving out points, on the Fit page's chart and in the player."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

import pcc
from pcc.data.examples import EXAMPLES, parse_points
from tests.browser.driving import (
    PHONE,
    corners,
    drag,
    enter,
    expect_h,
    hold,
    link_of,
    metric,
    pixel,
    press,
    pull,
    settle,
    traces,
    upload,
    visit,
    x_range,
)
from tests.ui.tables import as_csv

SEVEN = "points=1:1,2:2,3:7,4:2.5,5:3,6:2,7:4"


def click(page, x, y):
    page.mouse.click(*pixel(page, x, y))


def test_an_example_is_edited_on_the_main_chart_and_every_edit_can_be_undone(page, app):
    visit(page, f"{app}/?example=join&layers=data,parallelograms,tube")
    data = EXAMPLES["join"].dataset()
    pull(page, (6, 3.5), (6, 2))
    data.f[5] = 2
    fit = pcc.fit(data.x, data.f, q=1)
    expect_h(page, fit)
    assert "points" not in link_of(page)
    page.mouse.up()
    settle(page)
    assert parse_points(link_of(page)["points"]).f.tolist() == data.f.tolist()
    drawn = traces(page)
    assert drawn["Parallelograms Π(h)"]["y"][:4] == pytest.approx(
        [y for _, y in fit.joins[0].corners]
    )
    assert "Tube f ± h" in drawn

    links = [link_of(page)]
    press(page, "Add points")
    expect(page.locator(".pcc-tools .pcc-hint")).to_contain_text("Click to add a point")
    click(page, 9.5, 3)
    settle(page)
    assert "9.5:3," in link_of(page)["points"]
    links.append(link_of(page))
    click(page, 9.5, 3)
    press(page, "Remove")
    assert link_of(page)["points"] == links[0]["points"]
    links.append(link_of(page))
    press(page, "Draw on a blank chart")
    expect(page.locator(".pcc-handle")).to_have_count(0)
    links.append(link_of(page))
    page.get_by_role("radiogroup").get_by_text("A peak").click()
    settle(page)
    for link in reversed(links):
        press(page, "Undo")
        assert link_of(page).get("points") == link.get("points")
    press(page, "Undo")
    assert link_of(page)["example"] == "join"
    press(page, "Redo")
    assert link_of(page)["points"] == links[0]["points"]


def test_a_blank_chart_takes_clicks_and_keeps_its_frame(page, app):
    visit(page, f"{app}/?draw=1&q=0")
    expect(metric(page, "Largest deviation")).to_have_text("–")
    for x, y in ((2, 1), (5, 6), (8, 1), (11, 6)):
        click(page, x, y)
        page.wait_for_timeout(350)  # Plotly would take quicker clicks for a double one.
    expect(page).to_have_url(re.compile("points=2:1,5:6,8:1,11:6"))
    expect(metric(page, "Largest deviation")).to_have_text("2.5")
    visit(page, f"{app}/?draw=1&q=1&points=2:3,3:3.2")
    click(page, 12, 7)
    expect(page).to_have_url(re.compile("points=2:3,3:3.2,12:7&"))


def test_a_drag_beside_the_points_zooms_and_an_edit_keeps_that_zoom(page, app):
    visit(page, f"{app}/?{SEVEN}&q=0")
    whole = x_range(page)
    drag(page, (3.5, 6), (7.5, 1))
    zoomed = x_range(page)
    assert zoomed == pytest.approx([3.5, 7.5], abs=0.05)
    drag(page, (5, 3), (5, 4))
    assert "5:4," in link_of(page)["points"]
    assert x_range(page) == zoomed
    page.mouse.dblclick(*pixel(page, 4.5, 5.5))
    settle(page)
    assert x_range(page) == pytest.approx(whole)


def test_a_selected_point_says_what_it_changes_and_stays_left_out_when_dragged(page, app):
    visit(page, f"{app}/?{SEVEN}&draw=1&q=0&start=convex")
    click(page, 3, 7)
    expect(page.locator(".pcc-part-card")).to_contain_text("h would fall from 2.8 to 0.6 at q = 0")
    assert len(corners(page, "test")) > 50
    press(page, "Leave out")
    expect(page.locator(".pcc-sentence")).to_contain_text("left out, h falls from 2.8 to 0.6")
    assert traces(page)["Convex pieces, raised by h"]["x"] == [1, 6, 7]
    assert traces(page)["Left out"] == {"x": [3], "y": [7]}
    drag(page, (3, 7), (3, 6))
    assert traces(page)["Left out"] == {"x": [3], "y": [6]}
    click(page, 3, 6)
    press(page, "Bring back")
    assert "Left out" not in traces(page)


def test_a_left_out_point_stays_out_as_the_noise_grows(page, app):
    data = pcc.sample("sine", 61, 0.3)
    x, f = data.x[20], data.f[20]
    visit(page, f"{app}/?out=leave:{x}:{x}:{f}:{f}")
    hold(page, page.get_by_role("slider", name="Noise size"), 1)
    page.mouse.up()
    settle(page)
    assert traces(page)["Left out"] == {"x": [x], "y": [pcc.sample("sine", 61, 0.6).f[20]]}


def test_a_files_point_is_only_left_out_and_the_page_says_what_that_did_to_q(page, app):
    data = pcc.sample("sigmoid", 61, 0.03)
    f = data.f + 0.5 * (np.arange(61) == 12)
    visit(page, app)
    upload(page, "a.csv", as_csv(x=data.x, f=f))
    expect(page.locator(".pcc-handle")).to_have_count(0)
    click(page, data.x[12], f[12])
    expect(page.get_by_role("button", name="Remove", exact=True)).to_have_count(0)
    press(page, "Leave out")
    before = pcc.fit(data.x, f, q=1).h
    after = pcc.fit(np.delete(data.x, 12), np.delete(f, 12), q=1).h
    said = f"q falls from {pcc.fit(data.x, f).q} to 1, "
    said += f"and h at q = 1 falls from {before:.4g} to {after:.4g}"
    expect(page.locator(".pcc-sentence")).to_contain_text(said)
    expect(page.get_by_text("The errors look")).to_have_count(0)
    assert "points" not in link_of(page)


def test_a_tap_opens_the_note_on_a_join_and_leaves_the_join_in_sight(page, app):
    page.set_viewport_size(PHONE)
    visit(page, f"{app}/?example=peak")
    touch = page.context.new_cdp_session(page)
    place = dict(zip("xy", pixel(page, 13.5, 3.3), strict=True))
    touch.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [place]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    card = page.locator(".pcc-part-card")
    expect(card).to_contain_text("Join 2")
    expect(card).to_be_in_viewport(ratio=1)
    assert card.bounding_box()["y"] > pixel(page, 15, 2)[1]


def test_the_players_points_are_edited_and_the_fit_page_has_them(page, app):
    visit(page, f"{app}/steps?{SEVEN}&draw=1&q=0&start=convex")
    pull(page, (3, 7), (3, 5))
    expect(page.locator(".pcc-values")).to_contain_text("h = 1.8")
    page.mouse.up()
    settle(page)
    press(page, "Add point")
    assert link_of(page)["points"] == "1:1,1.5:1.5,2:2,3:5,4:2.5,5:3,6:2,7:4"
    press(page, "Undo")
    expect(page.locator(".pcc-handle")).to_have_count(7)
    enter(page, "Changes of bend", 2)
    press(page, "Play the steps")
    expect(page.locator(".pcc-sentence")).to_contain_text("q = 2 times")
    expect(page.locator(".pcc-handle")).to_have_count(0)
    press(page, "Fit")
    assert traces(page)["Data"]["y"] == [1, 2, 5, 2.5, 3, 2, 4]


def test_a_drag_keeps_the_bound_that_the_noise_gave(page, app):
    data = pcc.sample("sine", 61, 0.3)
    visit(page, f"{app}/?choose=bound")
    pull(page, (data.x[20], data.f[20]), (data.x[20], 1))
    expect(page.locator(".pcc-sentence")).to_contain_text("error bound, 0.3.")
    moving = metric(page, "Largest deviation").inner_text()
    page.mouse.up()
    expect(page).to_have_url(re.compile("bound=0.3"))
    settle(page)
    expect(metric(page, "Largest deviation")).to_have_text(moving)
