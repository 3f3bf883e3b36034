"""A setting lasts as long as the data that it was made for, and no longer."""

from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.browser.driving import (
    choose,
    click_text,
    escape,
    paste,
    press,
    settle,
    traces,
    upload,
    visit,
)
from tests.ui.tables import RISE, against_t

TITLE = "<b>First</b> run"


def test_a_closed_popover_does_not_bring_back_what_was_known_of_another_file(page, app):
    visit(page, f"{app}/estimate?measure=midpoint")
    upload(page, "falls.csv", against_t(v=RISE[::-1]))
    press(page, "What you know")
    for choice in ("Only falls", "Correlated", "Keep spikes"):
        click_text(page, choice)
    escape(page)
    assert "monotone=decreasing" in page.url
    upload(page, "rises.csv", against_t(v=RISE))
    click_text(page, "Residuals")
    expect(page.get_by_role("heading", name="Midpoint: ")).to_be_visible()
    assert not [name for name in ("monotone", "correlated", "keep_spikes") if name in page.url]
    press(page, "What you know")
    expect(page.get_by_role("radio", name="May rise and fall")).to_be_checked()


def check_saved_picture(page):
    with page.expect_download() as event:
        page.get_by_role("button", name="SVG").click()
    assert event.value.suggested_filename == "assay 3-a-estimate.svg"
    assert TITLE in ElementTree.parse(event.value.path()).getroot().itertext()


def test_a_closed_popover_does_not_give_a_title_to_another_series(page, app):
    visit(page, f"{app}/estimate")
    upload(page, "assay 3.csv", against_t(a=RISE, b=2 * RISE))
    press(page, "Title and axis names")
    page.get_by_label("Name of the vertical axis").fill("Glow")
    page.keyboard.press("Enter")
    settle(page)
    page.get_by_label("Title", exact=True).fill(TITLE)
    page.get_by_role("heading", name="Steepest at").click()  # This also closes the popover.
    settle(page)
    expect(page.locator(".pcc .gtitle")).to_have_text(TITLE)
    check_saved_picture(page)
    choose(page, "f, to smooth", "b")
    click_text(page, "Residuals")
    assert "First" not in page.url
    assert "Glow" not in page.url
    choose(page, "f, to smooth", "a")
    expect(page.locator(".pcc .gtitle")).to_have_text(TITLE)


def test_closed_controls_of_the_fit_and_the_reader_leave_another_file_alone(page, app):
    visit(page, app)
    upload(page, "first.csv", b"t,v\n1,1\n2,5\n3,7\n4,8")
    click_text(page, "Numbers and dates")
    page.get_by_role("textbox", name="Missing values").fill("5")
    page.keyboard.press("Enter")
    settle(page)
    click_text(page, "Numbers and dates")
    page.get_by_test_id("stMain").get_by_role("button", name="More").click()
    click_text(page, "Log f")
    escape(page)
    assert traces(page)["Data"]["y"] == pytest.approx([1, 7, 8])
    assert "log_f" in page.url
    upload(page, "second.csv", b"t,v\n1,2\n2,5\n3,7\n4,8")
    click_text(page, "Smoothest")
    assert traces(page)["Data"]["y"] == [2, 5, 7, 8]
    assert "log_f" not in page.url


def test_a_paste_that_cannot_be_read_replaces_the_data_only_if_asked_to(page, app):
    visit(page, f"{app}/estimate")
    press(page, "Paste")
    paste(page, against_t(v=RISE))
    page.get_by_role("button", name="Curve, CSV").scroll_into_view_if_needed()
    paste(page, b"t,mixed,v\n1,2 kg,3\n2,3 m,4\n3,4 s,6")
    expect(page.get_by_text("The earlier data is still shown")).to_be_in_viewport()
    assert traces(page)["Data"]["y"] == pytest.approx(RISE)
    press(page, "choose its columns")
    choose(page, "f, to smooth", "v")
    assert traces(page)["Data"]["y"] == [3, 4, 6]
