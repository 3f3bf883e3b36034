"""Links that were handed out with a release still open the same thing.

These are the ones that the browser reads or draws. tests/ui has those that only the server reads.
"""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import traces, visit


def test_curve_and_layers(page, app):
    visit(page, f"{app}/?curve=smoothest&layers=data,truth,hulls,tube,witnesses")
    drawn = set(traces(page))
    assert {"Smoothest fit", "True curve", "Tube f ± h", "Witnesses"} <= drawn
    assert "Joins" not in drawn


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("steps?example=peak&level=2&step=9", "Try s⁺ = 6."),
        ("steps?example=hull&level=3&step=3", "Point 2 lies"),
        ("learn?chapter=2&points=1:1,2:4,3:1", "The widest gap is 3.00"),
        ("learn?chapter=8", "Second difference"),
    ],
)
def test_steps_and_chapters(page, app, link, words):
    page.goto(f"{app}/{link}")
    expect(page.get_by_test_id("stMain")).to_contain_text(words)
    expect(page.get_by_text("The default is used instead")).to_have_count(0)
