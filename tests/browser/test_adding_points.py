"""A click on Fit's chart adds a point when that is meant, and only then."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import (
    click_text,
    drag,
    link_of,
    pixel,
    press,
    settle,
    tab,
    visit,
    x_range,
)

POINTS = "1:1,2:2,3:7,4:2.5,5:3,6:2,7:4"


def click(page, x, y):
    page.mouse.click(*pixel(page, x, y))
    settle(page, patience=0.5)


def test_picking_ends_when_its_switch_goes(page, app):
    visit(page, f"{app}/?points={POINTS}")
    tab(page, "Outliers")
    page.get_by_test_id("stCheckbox").get_by_text("Pick points").click()
    settle(page)
    expect(page.locator(".pcc-handle")).to_have_count(0)
    press(page, "Draw on a blank chart")
    click(page, 5, 6)
    assert link_of(page)["points"] == "5:6"


def test_a_click_that_unzooms_or_dismisses_adds_no_point(page, app):
    visit(page, f"{app}/?points={POINTS}&draw=1&q=0")
    whole = x_range(page)
    drag(page, (3.5, 6), (12, 1))
    page.mouse.dblclick(*pixel(page, 9, 5))
    settle(page, patience=0.5)
    assert x_range(page) == pytest.approx(whole)
    assert link_of(page)["points"] == POINTS

    press(page, "Layers")
    click(page, 1, 0.5)
    expect(page.get_by_test_id("stPopoverBody")).to_have_count(0)
    click(page, 3, 7)
    expect(page.locator(".pcc-part-card")).to_be_visible()
    click(page, 13, 1)
    expect(page.locator(".pcc-part-card")).to_be_hidden()
    assert link_of(page)["points"] == POINTS

    drag(page, (3.5, 6), (12, 1))
    click(page, 9, 5)
    expect(page.locator(".pcc-handle")).to_have_count(8)


def test_adding_ends_with_a_change_of_data_but_not_with_undo(page, app):
    visit(page, f"{app}/?example=join")
    adder = page.get_by_role("button", name="Add points")
    adder.click()
    click(page, 9.5, 3)
    press(page, "Undo")
    assert link_of(page)["example"] == "join"
    expect(adder).to_have_attribute("aria-pressed", "true")
    click_text(page, "Generate")
    expect(adder).to_have_attribute("aria-pressed", "false")

    adder.click()
    page.get_by_role("combobox", name="Signal").click()
    expect(page.get_by_role("listbox")).to_be_visible()
    click(page, 0.3, -1)
    expect(page.get_by_role("listbox")).to_have_count(0)
    assert "points" not in link_of(page)
