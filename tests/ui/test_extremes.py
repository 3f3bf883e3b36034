"""The extreme values of every setting end in a result or the right message, on the pages that
read it.
"""

import re
import runpy
from pathlib import Path
from unittest import mock
from urllib.parse import parse_qsl, quote

import pytest
import streamlit as st
from streamlit import net_util
from streamlit.testing.v1 import AppTest
from streamlit.web.server import server_util

from pcc.settings.kinds import Number, OneOf, SomeOf
from pcc.settings.link import KINDS, read_link
from pcc.solver import smoothest
from pcc.ui.state.visit import Visit
from pcc.ui.turns import HEAVY

ROOT = Path(__file__).parents[2]
PAGES = ["fit", "estimate", "steps"]


def least(name):
    return f"{name}={quote(str(KINDS[name].least))}"


def most(name):
    return f"{name}={quote(str(KINDS[name].most))}"


def last(name):
    return f"{name}={list(KINDS[name].options)[-1]}"


def link(*settings):
    return "&".join(settings)


# Extremes share a link only if neither hides the other. One point, say, would hide all the rest.
DATA = [
    least("n"),
    least("eps"),
    link(most("eps"), most("seed"), last("noise")),
    link(last("signal"), last("spacing"), least("seed")),
    least("frequency"),
    most("frequency"),
    link("signal=gaussian", least("width")),
    link("signal=gaussian", most("width")),
    last("example"),
    least("problem"),
    most("problem"),
    "points=1:1&q=0&draw=1",
    "points=1:1,1:2,1:3&choose=auto&curve=smoothest",
    "points=1e99:1e-99,-1e99:-1e99,0:5e98&log_x=1&log_f=1",
    "n=2&noise=spikes&layers=estimate,truth,witnesses",
]
FITTING = [
    link(least("q"), last("start")),
    most("q"),
    last("choose"),
    link("choose=bound", least("bound")),
    link("choose=bound", most("bound")),
]
FIT_VIEW = [link(last("curve"), last("layers"))]
ESTIMATING = [
    link(last("inflections"), last("correlated"), least("tolerance"), last("lower"), last("view")),
    most("tolerance"),
    last("monotone"),
    last("measure"),
    link("measure=steepest", last("direction")),
    link("measure=crossing", least("threshold")),
    link("measure=crossing", most("threshold")),
]
LINKS = {
    "fit": DATA + FITTING + FIT_VIEW,
    "steps": DATA + FITTING,
    "estimate": DATA + ESTIMATING,
}
EXPERIMENT_LINKS = [
    link(least("size"), least("seed")),
    link(most("size"), most("seed")),
    link(last("subject"), last("noise")),
]

HUGE_Q = "noise=normal&frequency=10000&q=100000&inflections=30"
ZERO_BOUND = "noise=correlated&correlated=1&choose=bound&bound=0&log_f=1&spacing=random"
NOT_FOUND = "could not find the smoothest fit"
# With what Fit says of each. No other page has the smoothest curve.
HEAVIEST = {
    most("n"): [],
    "n=140000&eps=0&q=2&curve=smoothest": [NOT_FOUND],
    link(most("n"), HUGE_Q, "curve=smoothest"): ["would have to meet over 150,000 conditions"],
    link(most("n"), ZERO_BOUND): [],
}


def extremes(name):
    kind = KINDS[name]
    if isinstance(kind, Number):
        return [least(name), most(name)]
    return [last(name)] if isinstance(kind, OneOf | SomeOf) else []


def opened(page, query, says=()):
    """The page must give these messages, and no others."""
    app = AppTest.from_file(str(ROOT / "pages" / "_router.py"), default_timeout=120)
    app.query_params.update(parse_qsl(query))
    real = st.Page

    def first_if_wanted(script, title, **_):
        return real(script, title=title, default=script.startswith(page))

    with mock.patch.object(st, "Page", first_if_wanted):
        app.run()
    assert not app.exception, query
    alerts = [*app.error, *app.warning, *app.info]
    said = [re.sub(r"\\(.)", r"\1", alert.value) for alert in alerts]
    said += [toast.value for toast in app.toast]
    assert len(said) == len(says), (query, said)
    for words, message in zip(says, said, strict=True):
        assert words in message, query
    return app


def runs_to_its_end(page, query, says=()):
    """The last thing that a page does is to publish its address."""
    return f"{page}_address" in opened(page, query, says).session_state


def test_the_links_here_leave_out_no_extreme():
    links = [*DATA, *FITTING, *FIT_VIEW, *ESTIMATING, *EXPERIMENT_LINKS, *HEAVIEST]
    tried = set(link(*links).split("&"))
    # Every run of an experiment has the fewest draws. The most would take minutes.
    for name in KINDS.keys() - {"experiment", "draws"}:
        assert tried.issuperset(extremes(name)), name


def test_a_visit_can_begin_with_any_extreme():
    for name in KINDS:
        for query in extremes(name):
            values, faults = read_link(dict(parse_qsl(query)))
            assert list(values) == [name], faults
            Visit(values)


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES)
def test_every_setting_at_its_ends(page):
    for query in LINKS[page]:
        assert runs_to_its_end(page, query), query


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES)
def test_links_that_cannot_be_followed(page):
    all_out = "signal=zero&eps=0&log_f=1&out=leave:-9:9:-9:9"
    assert runs_to_its_end(page, all_out, ["That would leave out every point, so it was undone"])
    bad_reading = 'file=a.csv&read={"x":[1]}'
    says = ["is not a set of reading options", "The file “a.csv” is not kept"]
    assert not runs_to_its_end(page, bad_reading, says)


@pytest.mark.slow
@pytest.mark.parametrize("page", PAGES)
@pytest.mark.parametrize("settings", [HUGE_Q, ZERO_BOUND])
def test_heavy_links(page, settings):
    assert runs_to_its_end(page, link(f"n={HEAVY + 1}", settings))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("limit", "value", "words"),
    [("MOST_CONDITIONS", 10, "would have to meet over 10"), ("TOLERANCE", -1, NOT_FOUND)],
)
def test_fit_goes_on_without_the_smoothest_curve(limit, value, words, monkeypatch):
    monkeypatch.setattr(smoothest, limit, value)
    assert runs_to_its_end("fit", "curve=smoothest", [words])


@pytest.mark.large
@pytest.mark.parametrize("page", PAGES)
@pytest.mark.parametrize("query", HEAVIEST)
def test_the_heaviest_links(page, query):
    says = HEAVIEST[query] if page == "fit" else []
    assert runs_to_its_end(page, query, says)


@pytest.mark.slow
@pytest.mark.parametrize("experiment", ["curves", "others"])
def test_experiments_at_their_ends(experiment):
    for settings in EXPERIMENT_LINKS:
        query = link(f"experiment={experiment}", least("draws"), settings)
        assert opened("experiments", query).dataframe, query


def test_a_foreign_origin_makes_no_request_to_the_outside(monkeypatch):
    asked = []
    monkeypatch.setattr(net_util, "get_internal_ip", lambda: "192.0.2.1")
    monkeypatch.setattr(net_util, "get_external_ip", lambda: asked.append(True))
    runpy.run_path(str(ROOT / "app.py"))
    assert not server_util.is_url_from_allowed_origins("https://elsewhere.invalid")
    assert not asked
