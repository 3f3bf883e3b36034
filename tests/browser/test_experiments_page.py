"""Each experiment's charts are drawn. tests/ui has the settings and the tables' numbers."""

from playwright.sync_api import expect

from tests.browser.driving import saved_table, traces, visit


def test_the_papers_two_experiments_are_drawn(page, app):
    visit(page, f"{app}/experiments?draws=3")
    assert traces(page)["Printed in the paper"]["y"] == [76.25, 94.51]
    page.get_by_text("The sine and the peak").click()
    expect(page.locator(".pcc-chart .legendtext", has_text="Mean error")).to_be_visible(
        timeout=90_000
    )
    assert "Median" in traces(page)


def test_the_comparison_is_drawn_and_downloaded(page, app):
    visit(page, f"{app}/experiments?experiment=others&draws=3")
    expect(page.get_by_text("The best median P₂")).to_be_visible()
    assert "Smoothing spline" in traces(page)
    assert saved_table(page, "Download the table").shape == (30, 10)
