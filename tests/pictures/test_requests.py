import json
import random

import numpy as np
import pytest

import pcc
from pcc.data.dataset import Dataset
from pcc.pictures.fit import fit_picture, solve
from pcc.pictures.problem import Source, pose
from pcc.pictures.requests import LONGEST_REQUEST, MOST_LIVE_POINTS, answer, fit_request
from pcc.plots.thinning import EVERYWHERE
from pcc.settings.fitting import Fitting, FitView
from pcc.web.assets import to_json

TABLE = {"x": [1, 2, 3], "f": [0, 2, 0], "x_name": "x", "f_name": "f", "description": "a file"}
GOOD = [
    {"picture": "fit", "signal": "gaussian", "choose": "bound", "curve": "smoothest"},
    {"picture": "fit", "table": TABLE, "q": "0", "log_x": "1", "out": "leave:0:1:0:1"},
    {"picture": "drawing", "points": "1:0,2:3,3:1", "q": "0"},
    {
        "picture": "diagram",
        "chapter": "2",
        "diagram": "band",
        "points": "1:0,2:3,3:1",
        "values": [0],
    },
]


def answered(request):
    return json.loads(answer(json.dumps(request)))


def test_the_largest_file_gets_the_pages_own_picture_from_a_request_that_fits():
    data = pcc.sample("sine", MOST_LIVE_POINTS, spacing="random")
    f = np.where(np.arange(len(data.f)) == 7, np.nan, np.exp(data.f))
    rules = ",".join(f"leave:{x}:{x}:{-np.pi}:{np.e * 1e100}" for x in data.x[:500])
    problem = pose(Source(Dataset(data.x, f, "t", "v"), "a file"), rules, (False, True))
    fitting = Fitting(q=2)
    request = to_json(**fit_request(problem, {"file": "a.csv", "q": "2", "out": rules}))
    assert len(request) < LONGEST_REQUEST
    page = fit_picture(solve(problem, fitting), FitView().layers, None, EVERYWHERE)
    assert answer(request) == to_json(**page)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"n": "601"}, "at most 600 points"),
        ({"table": TABLE | {"x": [0] * 601}}, "at most 600 points"),
        ({"table": TABLE | {"f": [1, 2]}}, "same length"),
        ({"table": TABLE | {"f": [1, 2, 1e300]}}, "must be finite"),
        ({"q": "-1"}, "q, “-1”, is not a whole number"),
        ({"eps": "nan"}, "eps, “nan”, is not a number"),
        ({"out": "leave:-9:9:-9:9"}, "Every point is left out"),
        ({"picture": "estimate"}, "picture must be one of"),
    ],
)
def test_the_pages_checks_and_the_limit_on_work_hold(changes, words):
    assert words in answered(GOOD[0] | changes)["error"]


def test_any_damage_to_a_request_ends_in_a_picture_or_an_error():
    rng = random.Random(0)
    junk = [
        None,
        [],
        {},
        "",
        "x",
        -1,
        1e308,
        10**400,
        float("nan"),
        [[1]],
        ["a"],
        [float("nan")],
        True,
    ]
    assert all("figure" in answered(request) for request in GOOD)
    for _ in range(400):
        request = dict(rng.choice(GOOD))
        target = request
        if "table" in request and rng.random() < 0.5:
            target = request["table"] = dict(TABLE)
        target[rng.choice(list(target))] = rng.choice(junk)
        assert {"figure", "error"} & set(answered(request)), request
    for text in ("", "[]", "3", "[" * 50_000, '{"picture": "fit"'):
        assert "error" in json.loads(answer(text))
