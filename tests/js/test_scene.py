"""A fit has one picture, whichever language solved it."""

from collections import Counter

import numpy as np
import pytest

import pcc
from pcc.data.examples import parse_points
from pcc.pictures.solved import solved_of
from pcc.plots.fit_figure import LAYERS
from pcc.plots.ruler import ruler_for
from pcc.solver.solution import workings_of
from tests.js.node import in_javascript


def case(x, f, q):
    fit = pcc.fit(x, f, q=q, start="convex")
    work = workings_of(fit)
    sent = solved_of(work, fit, ruler_for(work.data), None, {})
    return {"x": x, "f": f, "q": q, "start": "convex", "sent": sent, "layers": list(LAYERS)}


def corners(shape):
    return np.array([(corner["x"], corner["y"]) for corner in shape["corners"]])


def test_the_scene_at_rest_is_the_scene_in_motion():
    rng = np.random.default_rng(0)
    cases = [case([1, 2, 2, 3, 4], [0, 0, 4, 1, 0], 2), case([1], [1], 0)]
    for n, q in [(9, 0), (30, 3), (200, 40), (1600, 2)]:
        cases.append(case(rng.permutation(n) / 2, rng.normal(size=n), q))
    cases.append(case(rng.integers(0, 30, 40), rng.normal(size=40), 1))
    for at_rest, moving in in_javascript("scenes", cases):
        assert [shape["look"] for shape in at_rest] == [shape["look"] for shape in moving]
        for sent, found in zip(at_rest, moving, strict=True):
            assert corners(sent) == pytest.approx(corners(found)), sent["look"]


def test_thinning_spares_the_joins_the_witnesses_and_the_bar():
    data = pcc.sample("sine", 6000, 0.3)
    ((at_rest, moving),) = in_javascript("scenes", [case(data.x, data.f, 5)])
    assert Counter(shape["look"] for shape in at_rest)["dense"] == 2
    for sent, found in zip(at_rest, moving, strict=True):
        if sent["look"] not in ("dense", "tube"):
            assert corners(sent) == pytest.approx(corners(found)), sent["look"]


def test_both_languages_read_a_links_points_alike():
    good = ["1:0,2:1.5", "-1e-7:.5,2.:1E3", " 1:+2"]
    bad = ["0x10:1", "1_0:1", "0b1:1", "١:1", "1:", "1:nan", "1:Infinity", "1:1e100", "1:2:3"]
    read = in_javascript("points", good + bad)
    assert read[len(good) :] == [None] * len(bad)
    for text, rows in zip(good, read, strict=False):
        data = parse_points(text)
        assert rows == {"x": data.x.tolist(), "f": data.f.tolist()}
    for text in bad:
        with pytest.raises(ValueError, match=text):
            parse_points(text)
