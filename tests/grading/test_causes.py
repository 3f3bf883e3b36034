"""A natural mistake gets its true cause, or none."""

import pytest

from pcc.grading.mistakes import MISTAKES
from pcc.grading.reference import SOLUTION
from tests.grading.programs import OTHER, edited, failure

HULL = "return tuple(scan(x, f, 0, len(x) - 1, 1))"
TINY = "1e-12 * max(map(abs, f))"
# The right text, the wrong one, the function that fails, and words of its cause
IN_THE_COURSES = [
    ("while len(kept)", "if len(kept)", "lower_hull", "against the same k"),
    ("k) >= 0", "k) > 0", "lower_hull", "exactly on the line"),
    ("(x[b] - x[a]) / (x[c] - x[a])", "(b - a) / (c - a)", "lower_hull", "needs x"),
    ("side):\n    kept = []", "side, kept=[]):", "lower_hull", "kept from one call"),
    ("gap if abs(gap) > tiny else 0", "gap", "lower_hull", "rounding tips"),
    ("gap if abs(gap) > tiny else 0", "gap", "fit_one_change", "rounding tips"),
    ("trial) > 0", "trial) >= 0", "fit_one_change", "edge must be taken"),
    ("reverse=far < end", "reverse=False", "fit_one_change", "wrong order"),
    ("min(a, b), max(a, b) + 1)", "a, b + 1) or [a]", "fit_one_change", "two ends in the order"),
    ("h = costliest(x, f, sides)[0]\n        joins", "joins", "fit", "highest price left"),
    ("len(kept) >= 2", "k >= s + 2", "lower_hull", ""),
    ("min(a, b), max(a, b)", "a, b", "fit_one_change", ""),
]
IN_ANOTHER_STYLE = [
    (HULL, "return [(x[j], f[j]) for j in scan(x, f, 0, len(x) - 1, 1)]", "lower_hull", "places"),
    (HULL, "return [x[j] for j in scan(x, f, 0, len(x) - 1, 1)]", "lower_hull", "themselves"),
    (HULL, "return scan(x, f, 0, len(x) - 1, -1)", "lower_hull", "upper hull"),
    ("stack = [lo]", "stack = [lo]; x[1]", "lower_hull", "One or two points"),
    (TINY, "0.001", "lower_hull", "fixed tolerance is too coarse"),
    (TINY, "0.1", "fit_one_change", "fixed tolerance is too coarse"),
    ("1e-12", "1e-3", "lower_hull", "tolerance is too coarse"),
    (TINY, "0", "lower_hull", "rounding tips"),
    ("hi) / 2", "hi)", "fit_convex", "half its widest gap"),
    ("return tuple(y)", "return y, state.h", "fit_convex", "only y"),
    ("c, right[0], -sign", "right[0], c, -sign", "fit_one_change", "two ends in the order"),
    ("reversed", "list", "fit_one_change", "wrong order"),
    ("-2 * sign * new", "-2 * sign * h", "fit_one_change", "the old h"),
    ("moved = True\n            else", "pass\n            else", "fit_one_change", "one pass"),
    ("changes += 2", "changes += 1", "fit", "two sign changes"),
    ("piece[:]", "piece", "fit", "closed again"),
    ("(f[i] +", "(x[i] +", "lower_hull", ""),
    ("-sign)[1:-1]", "sign)[1:-1]", "fit_one_change", ""),
    ("(-1) ** p * state.h", "state.h", "fit_one_change", ""),
    ("pieces[p + 1], (-1) ** p", "pieces[p + 1], 1", "fit", ""),
]
ALL = [(SOLUTION, *each) for each in IN_THE_COURSES] + [(OTHER, *each) for each in IN_ANOTHER_STYLE]


@pytest.mark.parametrize(
    ("code", "right", "wrong", "name", "words"), ALL, ids=[each[2] for each in ALL]
)
def test_a_mistake_is_shown_on_a_small_input_with_no_false_cause(code, right, wrong, name, words):
    found = failure(edited(code, right, wrong), name)
    assert len(found["x"]) <= 7
    assert words in found["cause"]
    assert bool(words) == bool(found["cause"])


def test_each_usual_mistake_is_an_edit_of_the_courses_program():
    for mistakes in MISTAKES.values():
        for mistake in mistakes:
            for right, wrong in mistake["edits"]:
                assert right in SOLUTION
                compile(SOLUTION.replace(right, wrong), wrong, "exec")
