"""The JavaScript twin gives Python's answers, to the last bit and the last letter."""

import json

import numpy as np
import pytest

import pcc
from pcc.reports.describe import why_no_closer
from pcc.solver.points import observe
from pcc.solver.routes import PAPER_Q
from pcc.solver.solution import workings_of
from pcc.solver.taut import taut_string
from tests.checks import awkward_cases
from tests.js.node import in_javascript

# Each is a factor and an offset for x, and the same for f.
UNITS = [
    (1, 0, 1, 0),
    (1, 0, 1, 0),
    (1, 0, 0.125, 0),  # Binary fractions give ties when they are rounded for a sentence.
    (1e150, 0, 1e150, 0),
    (1e-150, 0, 1e-150, 0),
    (1e-200, 0, 1e200, 0),
    (0.25, 1.7e9, 1e-3, 1e6),
    (-1, 0, -1e4, 0),
    (0.1, 2020, 1, 0),
]


def cases(seed, count, most):
    rng = np.random.default_rng(seed)
    for x, f, q, start in awkward_cases(seed, count, most):
        x_factor, x_offset, f_factor, f_offset = UNITS[rng.integers(len(UNITS))]
        x = x * x_factor + x_offset
        if rng.random() < 0.2:  # Some repeated x then differ by rounding.
            x[::2] = np.nextafter(x[::2], 2 * x[::2])
        yield {
            "x": x,
            "f": f * f_factor + f_offset,
            "q": q,
            "start": "auto" if rng.random() < 0.3 else start,
        }


def compare_fits(problems):
    for problem, twin in zip(problems, in_javascript("fit", problems), strict=True):
        fit = pcc.fit(**problem)
        work = workings_of(fit)
        assert twin == {
            "vertices": work.outline.vertices.tolist(),
            "sides": work.outline.sides.tolist(),
            "h": fit.h,
            "y": work.by_point.tolist(),
            "witnesses": work.witnesses[0].tolist(),
            "inflections": len(work.turns),
            "proof": why_no_closer(fit),
        }, problem


@pytest.mark.parametrize("count", [100, pytest.param(3000, marks=pytest.mark.slow)])
def test_fits_witnesses_and_proofs(count):
    compare_fits(list(cases(1, count, 40)))


def test_fits_that_take_the_fast_route():
    compare_fits([each | {"q": PAPER_Q + 1 + each["q"]} for each in cases(6, 150, 150)])


def as_the_twin_has_it(step):
    fields = {name: value for name, value in vars(step).items() if value is not None}
    fields.pop("y", None)
    if step.section:
        fields["section"] = step.section._asdict()
    return json.loads(json.dumps(fields))


def compare_steps(level, count):
    """Returns the kinds of step that it met."""
    problems = [problem | {"level": level} for problem in cases(level, count, 14)]
    kinds = set()
    for problem, twin in zip(problems, in_javascript("steps", problems), strict=True):
        assert twin == [as_the_twin_has_it(step) for step in pcc.trace(**problem)], problem
        kinds |= {step["kind"] for step in twin}
    return kinds


def test_the_steps_of_a_few_problems():
    assert compare_steps(level=3, count=40)


@pytest.mark.slow
@pytest.mark.parametrize(("level", "count", "kinds"), [(1, 500, 8), (2, 1000, 17), (3, 1000, 20)])
def test_steps_and_their_sentences(level, count, kinds):
    assert len(compare_steps(level, count)) == kinds


@pytest.mark.slow
def test_taut_strings_and_the_least_q():
    rng = np.random.default_rng(4)
    problems = []
    for problem in cases(4, 1000, 30):
        points = observe(problem["x"], problem["f"]).points
        reach = points.floor + rng.uniform(0.01, 0.4) * np.ptp(problem["f"])
        first, last = rng.choice([-1, 1], 2).tolist()
        problems.append(problem | {"h": reach, "eps": reach, "first": first, "last": last})
    answers = zip(in_javascript("string", problems), in_javascript("leastQ", problems), strict=True)
    for problem, (twin, q) in zip(problems, answers, strict=True):
        x, f = problem["x"], problem["f"]
        string = taut_string(observe(x, f).points, problem["h"], problem["first"], problem["last"])
        assert twin["vertices"] == string.vertices.tolist(), problem
        assert twin["sides"] == string.sides.tolist(), problem
        assert q == pcc.fit(x, f, eps=problem["eps"], start=problem["start"]).q, problem


def test_numbers_are_rounded_as_python_rounds_them():
    rng = np.random.default_rng(5)
    ties = rng.integers(-99_999, 99_999, 1500) / 2.0 ** rng.integers(0, 8, 1500)
    any_size = rng.normal(size=500) * 10.0 ** rng.integers(-300, 300, 500)
    values = [0.0, 4.3125, 9999.5, 0.00009999999, 1e21, 5e-324, *ties.tolist(), *any_size.tolist()]
    styles = [".4g", ".3g", ".1g", "g", ".17g", ".2f", ".0f"]
    asked = [(f"{{value:{style}}}", value) for style in styles for value in values]
    expected = [template.format(value=value) for template, value in asked]
    assert in_javascript("format", asked) == expected
