"""Set problems can be solved by the rules that the lesson teaches."""

from fractions import Fraction

import pytest

from pcc.lesson.chapters import chapters
from pcc.lesson.exercises import START, TOPICS, exercise, listed_problems
from tests.js.node import in_javascript


def off_chord(ends, point, height):
    """How far a point lies above a chord, exactly. Each end is a point and its height."""
    a, fa = ends[0]
    c, fc = ends[1]
    return height - (fa + (fc - fa) * Fraction(point - a, c - a))


def gaps(f, left, right, side):
    ends = (left, f[left]), (right, f[right])
    return {j: side * off_chord(ends, j, f[j]) for j in range(left, right + 1)}


def students_answer(f, step, before, sides):
    """Worked out from the points, and not read from the step's verdict."""
    section = [step["section"][end] for end in ("left", "right")] if "section" in step else []
    side = step.get("side")
    h = Fraction(before["h"]).limit_denominator(100)
    if step["kind"] in ("offer", "new h"):
        price = max(gaps(f, *section, side).values()) / 2
        answer = max(price, h) if step["kind"] == "offer" else price
        return f"{float(answer):.4g}"
    if step["kind"] == "round":
        return only_greatest(gaps(f, *section, side))
    if step["kind"] == "hull":
        s, t = step["join"]
        end = s if sides[s] == side else t
        slopes = {j: -side * (f[j] - f[end]) / abs(j - end) for j in range(s, t + 1) if j != end}
        return only_greatest(slopes)
    a, b, c = step["triple"]
    width = 2 * Fraction(step.get("trial_h", 0)).limit_denominator(100)
    ends = []
    for j in (a, c):
        is_own = sides.get(j, side) == side
        ends.append((j, f[j] if is_own else f[j] - side * width))
    outside = -side * off_chord(ends, b, f[b])
    assert outside != 0
    return "Yes" if outside > 0 else "No"


def only_greatest(values):
    (best,) = (key for key, value in values.items() if value == max(values.values()))
    return best


@pytest.mark.slow
def test_two_hundred_problems_are_small_fair_and_need_their_topic():
    needed = dict(zip(TOPICS, ("fails", "drop", "refuse", "new h"), strict=True))
    different = set()
    problems = [exercise(number) for number in range(200)]
    cases = [{"x": x, "f": f, "q": t.q, "start": START, "level": t.level} for t, x, f in problems]
    for number, steps in enumerate(in_javascript("questions", cases)):
        topic, _, values = problems[number]
        f = [Fraction(value) for value in values]
        assert len(f) < 10
        assert all(value.denominator == 1 for value in f)
        sides = {}
        asked = []
        for before, step in zip([{"h": 0}, *steps], steps, strict=False):
            sides |= dict(step.get("added", []))
            if question := step.get("question"):
                assert question["answer"] == students_answer(f, step, before, sides), number
                assert str(question["chapter"]) in chapters()
                asked.append(step["kind"])
        assert needed[topic] in asked, number
        assert len(asked) >= 4, number
        different.add(tuple(f))
    assert len(different) > 190


def test_a_link_that_was_handed_out_keeps_its_problem():
    assert exercise(8).f.tolist() == [3, 2, 4, 7, 4, 6, 1, 1]
    assert exercise(9).f.tolist() == [5, 5, 4, 1, 1, 4, 6, 4]


@pytest.mark.slow
def test_the_courses_file_lists_the_problems_that_the_app_draws():
    listed = listed_problems()
    assert len(listed) == 401
    for number in (*range(200), *range(200, 401, 25)):
        assert [int(digit) for digit in listed[number]] == exercise(number).f.tolist()
