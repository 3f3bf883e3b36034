import io

import pandas as pd
import pytest
from playwright.sync_api import expect

from pcc import experiments
from tests.browser.driving import choose, download, enter, settle, traces, visit


def downloaded(page):
    return pd.read_csv(io.BytesIO(download(page, "Download the table")))


def test_each_experiment_draws_and_downloads(page, app):
    visit(page, f"{app}/experiments")
    assert traces(page)["Printed in the paper"]["y"] == [76.25, 94.51]
    assert downloaded(page).Inside.all()

    page.get_by_text("The sine and the peak").click()
    settle(page)
    choose(page, "Signal", "peak")
    expect(page.get_by_role("spinbutton", name="Noise size")).to_have_value("0.01")
    enter(page, "Draws", 5)
    table, _ = experiments.growing_n("peak", 0.01, "uniform", 5)
    assert downloaded(page).Median.tolist() == pytest.approx(table.Median)

    page.get_by_text("Against others").click()
    expect(page.get_by_text("The best median P₂")).to_be_visible(timeout=90_000)
    assert downloaded(page).shape == (30, 10)


def test_a_link_cannot_ask_for_unbounded_work(page, app):
    visit(page, f"{app}/experiments?experiment=curves&draws=999&size=0")
    expect(page.get_by_role("spinbutton", name="Draws")).to_have_value("200")
    expect(page.get_by_text("The default is used instead")).to_be_visible()
