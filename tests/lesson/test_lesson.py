"""Every diagram and question copes with any points, and the text's claims are true."""

import numpy as np
import pytest

import pcc
from pcc.data.examples import parse_points
from pcc.lesson.chapters import FEWEST_POINTS, chapters, sketch
from pcc.lesson.diagrams import DIAGRAMS
from pcc.lesson.diagrams.hulls import changes
from pcc.lesson.diagrams.joins import NO_ROUND
from pcc.lesson.diagrams.limits import truth
from pcc.lesson.diagrams.parts import bend_signs
from pcc.lesson.questions import QUESTIONS
from pcc.pictures.editor import diagram_picture
from pcc.plots.style import figure
from tests.checks import awkward_cases

SPECS = {name: spec for chapter in chapters().values() for name, spec in chapter.diagrams.items()}


def points(name):
    data = parse_points(SPECS[name]["points"])
    return data.x, data.f


def as_link(x, f):
    return ",".join(f"{a}:{b}" for a, b in zip(x, f, strict=True))


def moved(name, number, by):
    x, f = points(name)
    return x, f + by * (x == number)


def convex(x, f, q=0):
    return pcc.fit(x, f, q=q, start="convex")


def says(name, *slider):
    return DIAGRAMS[name](*points(name), *slider).says


def right(name):
    return [answer for answer, (ok, _) in QUESTIONS[name](*points(name)).answers.items() if ok]


@pytest.mark.parametrize(
    "chapter", list(chapters().values())[:-1], ids=lambda chapter: chapter.title
)
def test_any_points_give_a_picture_and_a_question_with_a_right_answer(chapter):
    cases = [(x, f) for x, f, _, _ in awkward_cases(9, 25, most=9) if np.abs([x, f]).max() < 1e100]
    sketches = [sketch(as_link(x, f)) for x, f in cases if len(set(x)) >= FEWEST_POINTS]
    flat = np.arange(3.0), np.zeros(3)
    assert {scene.diagram for scene in chapter.scenes} - {"moves"} == set(chapter.diagrams)
    for x, f in [flat, points(chapter.question["diagram"]), *sketches]:
        for name in chapter.diagrams:
            for end in ("min", "max"):
                values = [slider[end] for slider in chapter.sliders(name, len(x))]
                picture = DIAGRAMS[name](x, f, *((x, f) if name == "challenge" else values))
                is_explained = "left of t" in picture.says or picture.says == NO_ROUND
                assert figure(picture.traces).data or is_explained
                assert "nan" not in picture.says
        question = QUESTIONS[chapter.question["diagram"]](x, f)
        assert "{" not in chapter.question["text"].format(**question.blanks)
        assert {ok for ok, _ in question.answers.values()} == {True, False}


def test_a_nudge_adds_two_sign_changes():
    assert changes(bend_signs(*points("bends"))) == 1
    assert changes(bend_signs(*moved("bends", 4, 0.5))) == 3
    assert right("bends") == ["2"]


def test_the_band_is_best_at_half_and_ignores_other_points():
    fit = convex(*points("band"))
    assert f"largest error is {fit.h:.2f}. No lift does better" in says("band", 0.5)
    assert convex(*moved("band", 6, 0.3)).y.tolist() == fit.y.tolist()
    assert right("band") == [f"{fit.h + 0.5:.2f}"]


def test_the_fit_touches_the_witnesses_bars_and_can_be_tied():
    x, f = points("witnesses")
    fit = convex(x, f)
    rows = list(fit.witnesses[0])
    assert (fit.y - f)[rows] == pytest.approx([fit.h, -fit.h, fit.h])
    assert right("witnesses") == [f"Point {rows[0] + 1}"]
    assert "matched" in DIAGRAMS["challenge"](x, fit.y, x, f).says


def test_the_parallelogram_takes_in_the_points_and_s_follows_a_low_one():
    fit = convex(*points("join"), q=1)
    assert fit.joins[0].rows == (3, 9)
    assert "holds 0 of the 5" in says("join", SPECS["join"]["slider"]["value"])
    assert "No point is missed" in says("join", fit.h)
    assert "Still farther" in says("join", fit.h - 0.01)
    assert convex(*moved("join", 5, -1.2), q=1).joins[0].rows == (4, 9)


@pytest.mark.parametrize(
    ("point", "by", "least"), [(5, 0, "0.6"), (5, -1.2, "0.6"), (6, -1.5, "0.9")]
)
def test_the_joins_question_has_substance_even_if_s_and_t_are_neighbours(point, by, least):
    answers = QUESTIONS["join"](*moved("join", point, by)).answers
    assert [answer for answer, (ok, _) in answers.items() if ok] == [least]


def test_h_falls_steeply_for_the_two_real_peaks():
    falls = -np.diff(pcc.prices(*points("rounds"), "convex", 8)[::2])
    assert falls[:2].min() > 3 * falls[2:].max()
    assert right("rounds") == ["4"]


def test_the_narrowest_string_is_the_fit():
    x, f = points("string")
    fit = pcc.fit(x, f, q=2)
    string = DIAGRAMS["string"](x, f, fit.h).traces[1]
    assert np.interp(x, string["x"], string["y"]) == pytest.approx(fit.y)
    assert right("string") == ["6"]


def test_the_failures_fail_as_told():
    x, f = points("ends")
    fit = convex(x, f)
    assert (f > truth(x))[[0, -1]].all()
    assert (fit.y - f)[[0, -1]] == pytest.approx(fit.h)
    assert np.abs(fit.smoothest().y - truth(x)).max() < np.abs(fit.y - truth(x)).max() / 3
    assert convex(*points("outlier")).h > 10 * convex(*moved("outlier", 8, -4)).h
    x, f = points("normal")
    curves = np.polyval(np.polyfit(x, f, 2), x), convex(x, f).smoothest().y
    assert np.less(*(np.abs(y - truth(x)).max() for y in curves))


def test_choosing_s_and_t_shows_each_fault():
    assert "Outside Π(h): 2, 3" in says("ends_of_join", 1, 13)
    assert "closed" in says("ends_of_join", 4, 10)
    assert f"h = {convex(*points('join'), q=1).h:.3g}" in says("ends_of_join", 4, 10)
    assert "open" in says("ends_of_join", 1, 13)
    assert "closed. The curve bends the wrong way at 6" in says("ends_of_join", 6, 10)


def test_wiggles_vanish_all_along_the_strings_slider():
    slider = SPECS["string"]["slider"]
    reaches = np.linspace(slider["value"], slider["max"], 6)
    assert (np.diff([pcc.fit(*points("string"), eps=eps).q for eps in reaches]) < 0).all()


def test_averaging_finds_the_hidden_peak():
    assert "has 0 sign changes" in says("average", 1)
    assert all("has 2 sign changes" in says("average", k) for k in (5, 7))


def test_links_keep_their_chapters_wherever_these_stand():
    assert list(chapters()) == ["1", "2", "3", "9", "4", "5", "10", "6", "7", "8"]
    asked = [chapters()[str(number)].question["diagram"] for number in range(1, 8)]
    assert asked == ["bends", "band", "witnesses", "join", "rounds", "string", "ends"]


def test_the_scans_slider_goes_through_every_test_and_ends_at_the_hull():
    text = SPECS["scan"]["points"]
    end = diagram_picture(chapters()["9"], "scan", text, [80], text)
    assert end["values"] == (end["sliders"][0]["max"],)
    assert "vertices are 1, 2, 4, 8, 9, 10 and 11" in end["says"]
    tests = [says("scan", number) for number in range(1, end["values"][0])]
    assert len(set(tests)) == len(tests)
    assert [test[:7] for test in tests if "to 8, so it is dropped" in test] == [
        f"Point {point}" for point in (7, 6, 5)
    ]
    assert "Point 5 is below the line from 4 to 6, so it stays for now." in tests
    assert right("scan") == ["2"]


def test_a_rise_of_h_spoils_the_join_just_when_the_curve_bends_wrongly():
    x, f = points("tilt")
    for rise, is_needed in ((0, True), (0.36, True), (0.38, False), (1.1, False)):
        h = 0.125 + rise
        bend = bend_signs(x[[1, 3, 5]], f[[1, 3, 5]] + [h, h, -h])[0]
        assert (bend > 0) == is_needed == ("still needs point 4" in says("tilt", rise))
    lower = moved("tilt", 4, -1)
    for rise, verdict in ((0.16, "still needs"), (0.18, "no longer needs")):
        said = DIAGRAMS["tilt"](*lower, rise).says
        assert f"The concave piece {verdict} point 5" in said


def test_the_stages_give_back_a_point_and_end_at_the_fit():
    x, f = points("again")
    assert "h = 1.167" in says("again", 3)
    assert "Give back point 4" in says("again", 5)
    end = DIAGRAMS["again"](x, f, 8)
    pieces = [trace for trace in end.traces if trace["meta"] in ("convex", "concave")]
    corners = (np.concatenate([piece[axis] for piece in pieces]) for axis in "xy")
    assert np.interp(x, *corners) == pytest.approx(convex(x, f, q=2).y)
    assert right("again") == ["Checked, and kept"]


def test_the_mean_of_two_curves_with_one_sign_change_can_have_two():
    one, other = np.array([-2.0, 0, 0, 0]), np.array([0.0, 0, 0, 2])
    errors = [convex(np.arange(4), f, q=1).h for f in (one, other, (one + other) / 2)]
    assert errors[0] == errors[1] == 0 < errors[2]
