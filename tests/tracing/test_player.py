import pandas as pd
import pytest

import pcc
from pcc.data.examples import EXAMPLES
from pcc.web.player import played_problem, saved_player
from tests.js.node import in_javascript


def played(fit):
    return in_javascript("played", [played_problem(fit)])[0]


@pytest.mark.slow
def test_a_run_too_long_to_play_ends_at_the_same_h_on_fewer_points():
    data = pcc.sample("sine", n=300_000, eps=0)
    fit = pcc.fit(data.x, data.f, q=2)
    run = played(fit)
    assert run["last"]["h"] == pytest.approx(fit.h, rel=1e-12)
    assert "too long" in run["notice"]


@pytest.mark.parametrize("n", [2000, 30_000])
@pytest.mark.slow
def test_a_huge_q_plays_its_first_rounds(n):
    data = pcc.sample("zero", n=n)
    run = played(pcc.fit(data.x, data.f, q=901, start="convex"))
    assert (run["level"], run["last"]["q_bar"]) == (1, 199)
    assert run["last"]["h"] == pytest.approx(pcc.fit(data.x, data.f, q=199, start="convex").h)
    assert "up to q = 199" in run["notice"]


def test_dates_with_repeats_and_gaps_play_to_the_fits_h():
    days = pd.to_datetime(["2024-03-02", "2024-01-01", None, "2024-02-01", "2024-02-01"])
    fit = pcc.fit(days, [1, 0, 9, 4, 3], q=0, start="convex")
    assert played(fit)["last"]["h"] == pytest.approx(fit.h)


def test_names_stay_text_in_the_export():
    name = "</script><img src=x>"
    fit = pcc.fit(pd.Series([0, 1, 2], name=name), [0, 1, 0], q=0)
    assert name not in saved_player(fit, name)


@pytest.mark.parametrize("example", EXAMPLES.values(), ids=EXAMPLES)
def test_practice_repeats_no_question_and_each_can_be_answered(example):
    data = example.dataset()
    case = {"x": data.x, "f": data.f, "q": example.q, "start": "auto", "level": 3}
    asked = [
        step["question"] for step in in_javascript("questions", [case])[0] if "question" in step
    ]
    assert len({(q["text"], q["answer"]) for q in asked}) == len(asked) > 0
    for question in asked:
        assert question["answer"] in (question.get("choices") or range(len(data.x)))
