"""Runs the course's tests in Node, and checks what only the browser computes."""

from itertools import combinations_with_replacement, product

import numpy as np
import pytest
from scipy.optimize import linprog

import pcc
from pcc.data.samples import NOISES
from pcc.pictures.live import noise_of
from pcc.settings.data import Generator
from pcc.web.course import course_content
from tests.js.node import HERE, in_javascript, node


@pytest.mark.parametrize(
    "name",
    [
        "address",
        "sentences",
        "instructions",
        "reasons",
        "program",
        "trying",
        "scene",
        "live",
        "actions",
        "magnify",
        "practice",
        pytest.param("questions", marks=pytest.mark.slow),
        pytest.param("diagrams", marks=pytest.mark.slow),
    ],
)
def test_in_node(name):
    said = node(HERE / f"{name}.test.js", prelude=f"globalThis.content = {course_content()};")
    assert "# fail 0" in said or "ℹ fail 0" in said


def envelope_by_linear_programs(x, f, q, sides):
    """Each pattern of bends gives a convex set of curves. The edges are the extremes of all."""
    n = len(x)
    h = min(pcc.fit(x, f, q, start="convex" if side > 0 else "concave").h for side in sides)
    bends = np.diff(np.diff(np.eye(n), axis=0) / np.diff(x)[:, None], axis=0)
    tube = np.column_stack([f - h - 1e-10, f + h + 1e-10])
    patterns = set()
    for changes in combinations_with_replacement(range(n - 1), q):
        changes_so_far = np.searchsorted(changes, np.arange(n - 2), "right")
        patterns |= {tuple(side * (-1) ** changes_so_far) for side in sides}
    reached = []
    for signs in patterns:
        wrong_bends = -np.array(signs)[:, None] * bends
        for aim in (*np.eye(n), *-np.eye(n)):
            found = linprog(aim, A_ub=wrong_bends, b_ub=np.zeros(n - 2), bounds=tube)
            if not found.success:
                break
            reached.append(found.x)
    return np.min(reached, axis=0), np.max(reached, axis=0)


@pytest.mark.slow
def test_the_envelope_is_that_of_linear_programs():
    rng = np.random.default_rng(0)
    starts = {"convex": [1], "concave": [-1], "auto": [1, -1]}
    cases = [
        {
            "x": np.cumsum(rng.integers(1, 3, n)).astype(float),
            "f": rng.integers(0, 9, n).astype(float),
            "q": q,
            "start": start,
        }
        for n, q, start in product((5, 7, 8), (0, 1, 2), starts)
    ]
    widths = []
    for case, edges in zip(cases, in_javascript("envelope", cases), strict=True):
        x, f = case["x"], case["f"]
        lower, upper = envelope_by_linear_programs(x, f, case["q"], starts[case["start"]])
        assert [edge["lower"] for edge in edges] == pytest.approx(lower, abs=1e-5), case
        assert [edge["upper"] for edge in edges] == pytest.approx(upper, abs=1e-5), case
        widths.append((upper - lower).max())
    assert np.median(widths) > 0.5


def test_the_noise_that_follows_the_slider_is_the_generators():
    cases = [{"noise": noise_of(Generator(noise=kind)), "size": 0.17} for kind in NOISES]
    for kind, f in zip(NOISES, in_javascript("noise", cases), strict=True):
        assert f == pytest.approx(pcc.sample("sine", 61, 0.17, kind).f), kind
