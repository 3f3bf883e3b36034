"""The extreme values of every setting end in a result or the right message, on every page."""

import re
import runpy
from pathlib import Path
from unittest import mock
from urllib.parse import parse_qsl, urlencode

import pytest
import streamlit as st
from streamlit import net_util
from streamlit.testing.v1 import AppTest
from streamlit.web.server import server_util

from pcc.settings.kinds import Number, OneOf, SomeOf
from pcc.settings.link import KINDS

ROOT = Path(__file__).parents[2]
ALL_OUT = "signal=zero&eps=0&log_f=1&out=leave:-9:9:-9:9"
BAD_READING = 'file=a.csv&read={"x":[1]}'
NO_NOISE = "n=140000&eps=0&q=2&curve=smoothest"
HUGE_Q = "n=1000000&noise=normal&frequency=10000&q=100000&curve=smoothest&inflections=30"
HEAVY = [
    NO_NOISE,
    HUGE_Q,
    "n=1000000&noise=correlated&correlated=1&choose=bound&bound=0&log_f=1&spacing=random",
]
ODD = [
    "points=1:1&q=0&draw=1",
    "points=1:1,1:2,1:3&choose=auto&curve=smoothest",
    "points=1e99:1e-99,-1e99:-1e99,0:5e98&log_x=1&log_f=1",
    ALL_OUT,
    "n=2&noise=spikes&layers=estimate,truth,witnesses",
    BAD_READING,
]
# The messages that a link gives, on every page. Any other link must give none.
SAYS = {
    ALL_OUT: ["That would leave out every point, so it was undone"],
    BAD_READING: ["is not a set of reading options", "The file “a.csv” is not kept"],
}
# Only Fit has the smoothest curve.
FIT_SAYS = {
    NO_NOISE: ["could not find the smoothest fit"],
    HUGE_Q: ["would have to meet over 150,000 conditions"],
}


def extremes(names):
    for name in names:
        setting = KINDS[name]
        if isinstance(setting, Number):
            yield from (urlencode({name: value}) for value in (setting.least, setting.most))
        elif isinstance(setting, OneOf | SomeOf):
            yield f"{name}={list(setting.options)[-1]}"


def opened(page, query):
    app = AppTest.from_file(str(ROOT / "pages" / "_router.py"), default_timeout=120)
    app.query_params.update(parse_qsl(query))
    real = st.Page

    def first_if_wanted(script, title, **_):
        return real(script, title=title, default=script.startswith(page))

    with mock.patch.object(st, "Page", first_if_wanted):
        app.run()
    assert not app.exception, query
    said = [re.sub(r"\\(.)", r"\1", each.value) for each in (*app.error, *app.warning, *app.info)]
    said += [toast.value for toast in app.toast]
    expected = (SAYS | FIT_SAYS if page == "fit" else SAYS).get(query, [])
    assert len(said) == len(expected), (query, said)
    assert all(words in message for words, message in zip(expected, said, strict=True)), said
    return app


@pytest.mark.slow
@pytest.mark.parametrize("page", ["fit", "estimate", "steps"])
def test_every_setting_at_its_ends(page):
    for query in (*extremes(KINDS), *(f"choose=bound&{q}" for q in extremes(["bound"])), *ODD):
        is_whole = f"{page}_address" in opened(page, query).session_state
        assert is_whole != query.startswith("file="), query


@pytest.mark.slow
@pytest.mark.parametrize("page", ["fit", "estimate", "steps"])
@pytest.mark.parametrize("query", HEAVY)
def test_the_heaviest_links(page, query):
    assert f"{page}_address" in opened(page, query).session_state


@pytest.mark.slow
@pytest.mark.parametrize("experiment", ["curves", "others"])
def test_experiments_at_their_ends(experiment):
    for query in extremes(["size", "seed", "noise", "subject"]):
        app = opened("experiments", f"experiment={experiment}&draws=3&{query}")
        assert app.dataframe, query


def test_a_foreign_origin_makes_no_request_to_the_outside(monkeypatch):
    asked = []
    monkeypatch.setattr(net_util, "get_internal_ip", lambda: "192.0.2.1")
    monkeypatch.setattr(net_util, "get_external_ip", lambda: asked.append(True))
    runpy.run_path(str(ROOT / "app.py"))
    assert not server_util.is_url_from_allowed_origins("https://elsewhere.invalid")
    assert not asked
