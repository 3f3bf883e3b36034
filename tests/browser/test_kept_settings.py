"""A setting lasts as long as the data that it was made for, and no longer."""

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect
from scipy.special import expit

from tests.browser.driving import choose, press, settle, traces, upload, visit

T = np.linspace(0, 10, 60)
RISE = 1 + expit(2 * (T - 5)) + np.random.default_rng(0).normal(0, 0.005, len(T))


def csv(**columns):
    return pd.DataFrame({"t": T, **columns}).to_csv(index=False).encode()


def click(page, text):
    page.get_by_text(text, exact=True).first.click()
    settle(page)


def escape(page):
    page.keyboard.press("Escape")
    settle(page)


def test_a_closed_popover_does_not_bring_back_what_was_known_of_another_file(page, app):
    visit(page, f"{app}/estimate?measure=midpoint")
    upload(page, "falls.csv", csv(v=RISE[::-1]))
    press(page, "What you know")
    for choice in ("Only falls", "Correlated", "Keep spikes"):
        click(page, choice)
    escape(page)
    assert "monotone=decreasing" in page.url
    upload(page, "rises.csv", csv(v=RISE))
    click(page, "Residuals")
    expect(page.get_by_role("heading", name="Midpoint: ")).to_be_visible()
    assert not [name for name in ("monotone", "correlated", "keep_spikes") if name in page.url]
    press(page, "What you know")
    expect(page.get_by_role("radio", name="May rise and fall")).to_be_checked()


def test_a_closed_popover_does_not_give_a_title_to_another_series(page, app):
    visit(page, f"{app}/estimate")
    upload(page, "two.csv", csv(a=RISE, b=2 * RISE))
    press(page, "Title and axis names")
    page.get_by_label("Name of the vertical axis").fill("Glow")
    page.keyboard.press("Enter")
    settle(page)
    page.get_by_label("Title", exact=True).fill("First")
    page.get_by_role("heading", name="Steepest at").click()  # This also closes the popover.
    settle(page)
    expect(page.locator(".pcc .gtitle")).to_have_text("First")
    choose(page, "f, to smooth", "b")
    click(page, "Residuals")
    assert "First" not in page.url
    assert "Glow" not in page.url
    choose(page, "f, to smooth", "a")
    expect(page.locator(".pcc .gtitle")).to_have_text("First")


def test_closed_controls_of_the_fit_and_the_reader_leave_another_file_alone(page, app):
    visit(page, app)
    upload(page, "first.csv", b"t,v\n1,1\n2,5\n3,7\n4,8")
    click(page, "Numbers and dates")
    page.get_by_role("textbox", name="Missing values").fill("5")
    page.keyboard.press("Enter")
    settle(page)
    click(page, "Numbers and dates")
    page.get_by_test_id("stMain").get_by_role("button", name="More").click()
    click(page, "Log f")
    escape(page)
    assert traces(page)["Data"]["y"] == pytest.approx([1, 7, 8])
    assert "log_f" in page.url
    upload(page, "second.csv", b"t,v\n1,2\n2,5\n3,7\n4,8")
    click(page, "Smoothest")
    assert traces(page)["Data"]["y"] == [2, 5, 7, 8]
    assert "log_f" not in page.url


def paste(page, content):
    page.get_by_role("textbox", name="A table").fill(content.decode())
    page.keyboard.press("Control+Enter")
    settle(page)


def test_a_paste_that_cannot_be_read_replaces_the_data_only_if_asked_to(page, app):
    visit(page, f"{app}/estimate")
    press(page, "Paste")
    paste(page, csv(v=RISE))
    page.get_by_role("button", name="Curve, CSV").scroll_into_view_if_needed()
    paste(page, b"t,mixed,v\n1,2 kg,3\n2,3 m,4\n3,4 s,6")
    expect(page.get_by_text("The earlier data is still shown")).to_be_in_viewport()
    assert traces(page)["Data"]["y"] == pytest.approx(RISE)
    press(page, "choose its columns")
    choose(page, "f, to smooth", "v")
    page.wait_for_selector(".pcc .main-svg")
    assert traces(page)["Data"]["y"] == [3, 4, 6]
