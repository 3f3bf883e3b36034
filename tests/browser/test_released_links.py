"""Links that were handed out with a release still open the same thing."""

import pytest
from playwright.sync_api import expect

import pcc
from pcc.data.examples import EXAMPLES
from tests.browser.driving import metric, traces, visit

PEAK = pcc.sample("peak", 80, 0.05, "normal", 4, spacing="random", width=0.5)
BURIED = pcc.sample("peak", 61, 0.3)
SINE = pcc.sample("sine", 61, 0.3, frequency=0.5)
WAVES = EXAMPLES["waves"].dataset()
FITS = {
    "signal=peak&n=80&eps=0.05&noise=normal&seed=4&spacing=random&width=0.5&q=2&start=concave": (
        pcc.fit(PEAK.x, PEAK.f, 2, start="concave")
    ),
    "signal=peak": pcc.fit(BURIED.x, BURIED.f, 3),
    "frequency=0.5&choose=bound&bound=0.25": pcc.fit(SINE.x, SINE.f, eps=0.25),
    "frequency=0.5&choose=auto": pcc.fit(SINE.x, SINE.f),
    "example=waves": pcc.fit(WAVES.x, WAVES.f, 5),
    "points=1:0,2:1.5,3:0,4:9,5:1&q=0&out=leave:3.5:4.5:8:10": pcc.fit(
        [1, 2, 3, 5], [0, 1.5, 0, 1], 0
    ),
}


@pytest.mark.parametrize("query", FITS)
def test_fits(page, app, query):
    visit(page, f"{app}/?{query}")
    expect(metric(page, "Largest deviation")).to_have_text(f"{FITS[query].h:.4g}")


def test_curve_and_layers(page, app):
    visit(page, f"{app}/?curve=smoothest&layers=data,truth,hulls,tube,witnesses")
    assert {"Smoothest fit", "True curve", "Tube f ± h", "Witnesses"} <= set(traces(page))
    assert "Joins" not in traces(page)


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("steps?example=peak&level=2&step=9", "Try s⁺ = 6."),
        ("steps?example=hull&level=3&step=3", "Point 2 lies"),
        ("learn?chapter=2&points=1:1,2:4,3:1", "The widest gap is 3.00"),
        ("learn?chapter=4", "Two hulls and a join"),
        ("learn?chapter=8", "Second difference"),
        (
            "experiments?experiment=curves&subject=peak&size=0.02&noise=normal&draws=3&seed=1",
            "q = 2",
        ),
    ],
)
def test_steps_chapters_and_experiments(page, app, link, words):
    page.goto(f"{app}/{link}")
    expect(page.get_by_test_id("stMain")).to_contain_text(words)
    expect(page.get_by_text("The default is used instead")).to_have_count(0)
