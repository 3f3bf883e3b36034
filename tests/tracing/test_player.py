import json

import pandas as pd
import pytest

import pcc
from pcc.data.examples import EXAMPLES
from pcc.web.player import playable, saved_player


def test_a_run_too_long_to_play_ends_at_the_same_h_on_fewer_points():
    data = pcc.sample("sine", n=300_000, eps=0)
    fit = pcc.fit(data.x, data.f, q=2)
    run = json.loads(playable(fit))
    assert run["steps"][-1]["h"] == pytest.approx(fit.h, rel=1e-12)
    assert "too long" in run["notice"]


def test_a_huge_q_plays_its_first_rounds():
    data = pcc.sample("zero", n=2000)
    run = json.loads(playable(pcc.fit(data.x, data.f, q=901, start="convex")))
    assert (run["level"], run["steps"][-1]["q_bar"]) == (1, 199)
    assert "up to q = 199" in run["notice"]


def test_names_stay_text_in_the_export():
    name = "</script><img src=x>"
    fit = pcc.fit(pd.Series([0, 1, 2], name=name), [0, 1, 0], q=0)
    assert name not in saved_player(fit, name)


@pytest.mark.parametrize("example", EXAMPLES.values(), ids=EXAMPLES)
def test_practice_repeats_no_question_and_each_can_be_answered(example):
    data = example.dataset()
    steps = json.loads(playable(pcc.fit(data.x, data.f, q=example.q)))["steps"]
    asked = [step["question"] for step in steps if "question" in step]
    assert len({str([q["text"], q["answers"]]) for q in asked}) == len(asked) > 0
    for question in asked:
        assert question["answers"][0] in (question["choices"] or range(len(data.x)))
