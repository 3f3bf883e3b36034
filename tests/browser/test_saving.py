"""One click saves what the page shows, even if the server has yet to hear of it."""

import io
import json
from pathlib import Path

import pandas as pd
import pytest
from playwright.sync_api import expect

import pcc
from pcc import experiments
from pcc.lesson.homework import key, make_sheets
from pcc.reports.exports import as_csv
from pcc.web.homework import homework_page
from tests.browser.driving import download, link_of, press, settle, visit
from tests.browser.test_slow_server import SlowLine, slide


class Hurried:
    """A visitor on a slow line, who waits for nothing."""

    def __init__(self, page, url):
        self.page = page
        self.line = SlowLine(page)
        self.saved = []
        page.on("download", lambda file: self.saved.append(file))
        visit(page, url)

    def type(self, label, value, role="spinbutton"):
        self.line.is_slow = True
        self.page.get_by_role(role, name=label, exact=True).fill(str(value))

    def click(self, *labels):
        self.line.is_slow = True
        for label in labels:
            self.page.get_by_role("button", name=label).click()
            self.line.pump(0.1)

    def files(self):
        """Those that have come, by name, once none is on its way."""
        for _ in range(600):
            self.line.pump(0.1)
            if not self.page.locator(".pcc-saving").count():
                break
        self.line.recover()
        files = {file.suggested_filename: Path(file.path()).read_bytes() for file in self.saved}
        assert len(files) == len(self.saved)
        self.saved.clear()
        return files

    def is_refused(self):
        self.line.pump(0.1)
        files = self.files()
        expect(self.page.get_by_text("Nothing was saved. A value was refused.")).to_be_visible()
        return not files


def test_three_quick_presses_give_the_homework_of_the_typed_seed(own_tab, app):
    visitor = Hurried(own_tab, f"{app}/learn")
    press(own_tab, "Homework")
    fresh = int(own_tab.get_by_role("spinbutton", name="Seed").input_value())
    visitor.type("Sheets, one for each student", 2)
    visitor.click("The key")
    assert fresh >= 10**14
    assert visitor.files()["key.csv"].decode("utf-8-sig") == as_csv(key(make_sheets(2, fresh)))

    visitor.type("Seed", 7)
    visitor.click("Sheets to print", "The key", "Worked sheets")
    sheets = make_sheets(2, 7)
    assert visitor.files() == {
        "sheets.html": homework_page(sheets, 7).encode(),
        "key.csv": as_csv(key(sheets)).encode("utf-8-sig"),
        "worked.html": homework_page(sheets, 7, is_worked=True).encode(),
    }

    visitor.type("Seed", -1)
    visitor.click("The key")
    assert visitor.is_refused()


def test_fit_saves_the_typed_or_slid_value_and_nothing_for_a_refused_one(own_tab, app):
    visitor = Hurried(own_tab, f"{app}/?signal=sine&n=5000")
    visitor.type("Changes of bend, q", 7)
    visitor.click("Download JSON")
    assert json.loads(visitor.files()["fit.json"])["q"] == 7

    visitor.type("Changes of bend, q", 5)
    visitor.click("Save", "SVG")
    assert b"q = 5, h = " in visitor.files()["fit.svg"]

    visitor.line.is_slow = True
    own_tab.get_by_role("slider", name="Noise size").scroll_into_view_if_needed()
    slide(own_tab, "Noise size", 0.8)
    visitor.click("Download CSV")
    saved = pd.read_csv(io.BytesIO(visitor.files()["fit.csv"]))
    data = pcc.sample("sine", 5000, float(link_of(own_tab)["eps"]))
    assert saved.fit.tolist() == pytest.approx(pcc.fit(data.x, data.f, q=5).y)

    visitor.type("Changes of bend, q", -3)
    visitor.click("Download JSON")
    assert visitor.is_refused()


def test_an_experiments_table_is_of_the_typed_seed(own_tab, app):
    visitor = Hurried(own_tab, f"{app}/experiments?draws=3")
    visitor.type("Seed", 5)
    visitor.click("Download the table")
    saved = pd.read_csv(io.BytesIO(visitor.files()["table-1.csv"]))
    table = experiments.against_printed(experiments.table_one(3, seed=5))
    assert saved.Median.tolist() == pytest.approx(table.Median)


def test_a_picture_has_the_typed_title(own_tab, app):
    visitor = Hurried(own_tab, f"{app}/estimate")
    press(own_tab, "Title and axis names")
    visitor.type("Title", "Second run", role="textbox")
    visitor.click("SVG", "PNG")
    files = visitor.files()
    assert b"Second run" in files["estimate.svg"]
    assert files["estimate.png"].startswith(b"\x89PNG")


def test_a_paste_is_saved_and_a_refused_one_does_not_save_the_earlier_data(own_tab, app):
    visitor = Hurried(own_tab, app)
    press(own_tab, "Paste")
    rows = [f"{x},{x % 7}" for x in range(500)]
    visitor.type("A table", "\n".join(["x,f", *rows]), role="textbox")
    visitor.click("Download CSV")
    assert len(pd.read_csv(io.BytesIO(visitor.files()["fit.csv"]))) == 500

    visitor.type("A table", "no numbers here", role="textbox")
    visitor.click("Download CSV")
    assert visitor.is_refused()
    expect(own_tab.get_by_text("The earlier data is still shown")).to_be_visible()
    visitor.click("Download CSV")
    assert visitor.is_refused()


def test_a_file_is_handed_over_once(page, app):
    visit(page, app)
    with page.expect_request("**/pcc/files/**") as event:
        assert download(page, "Download CSV")
    settle(page)
    assert page.request.post(event.value.url).status == 404
