import pickle
import tomllib

import numpy as np
import pytest

import pcc
from pcc.data.examples import EXAMPLES
from pcc.lesson.listing import LISTING
from pcc.tracing import recorder
from pcc.tracing.steps import LEVELS
from tests.checks import awkward_cases, below_chord, tolerance


def extremes(x, f):
    """Distinct x, and the values that each side follows."""
    distinct = np.unique(x)
    groups = [f[x == value] for value in distinct]
    low = np.array([group.min() for group in groups])
    high = np.array([group.max() for group in groups])
    return distinct, {1: low, -1: high}


def replayed(trace):
    vertices = {}
    for step in trace:
        for point in step.removed:
            del vertices[point]
        assert not vertices.keys() & dict(step.added)
        vertices |= dict(step.added)
        yield step, vertices


@pytest.mark.parametrize("level", [1, 2, pytest.param(3, marks=pytest.mark.slow)])
def test_replaying_the_steps_rebuilds_the_fit(level, route):
    for x, f, q, start in awkward_cases(level, 120, most=25):
        fit = pcc.fit(x, f, q=q, start=start)
        trace = pcc.trace(x, f, q, start, level=level)
        *_, (last, vertices) = replayed(trace)
        assert (last.h, last.y.tolist()) == (fit.h, fit.y.tolist())
        distinct, values = extremes(x, f)
        heights = [values[side][j] + side * last.h for j, side in sorted(vertices.items())]
        y = np.interp(x, distinct[sorted(vertices)], heights)
        assert np.abs(y - fit.y).max() <= tolerance(f)
        assert x[trace.rows].tolist() == distinct.tolist()


@pytest.mark.slow
def test_the_numbers_in_each_step_bear_out_its_verdict():
    seen = set()
    for x, f, q, start in awkward_cases(4, 250, most=25):
        at, values = extremes(x, f)
        tol = tolerance(f)
        for step, vertices in replayed(pcc.trace(x, f, q, start, level=3)):
            seen.add(step.kind)
            side = step.side
            if step.section:
                left, right, price, farthest = step.section
                chord = np.interp(at, at[[left, right]], values[side][[left, right]])
                gaps = side * (values[-side] - chord)
                assert gaps[left + 1 : right].max(initial=0) == pytest.approx(2 * price, abs=tol)
                assert not price or gaps[farthest] == pytest.approx(2 * price, abs=tol)
            if step.kind == "offer":
                assert step.trial_h == max(step.h, price)
            if step.bend is not None:
                a, b, c = step.triple
                sides = [side] * 3 if step.level == 3 else [vertices[a], side, vertices[c]]
                y = {
                    j: values[own][j] + own * (step.trial_h or 0)
                    for j, own in zip(step.triple, sides, strict=True)
                }
                bend = side * below_chord(at, y, a, b, c)
                assert bend == pytest.approx(step.bend, abs=tol)
                assert bend >= -tol if step.kind in ("keep", "accept", "holds") else bend <= tol
                assert step.kind not in ("refuse", "fails") or bend < -tol, "A tie must pass."
                assert abs(bend) <= tol or f" {abs(step.bend):.3g} " in step.text
            if step.kind == "closed":
                s, t = step.join
                ends = [values[vertices[j]][j] + vertices[j] * step.h for j in (s, t)]
                line = np.interp(at[s:t], at[[s, t]], ends)
                assert max(np.abs(v[s:t] - line).max() for v in values.values()) <= step.h + tol
    assert seen == set(LEVELS)


def test_the_scans_tests_lead_to_the_hull_that_is_used():
    for x, f, q, start in awkward_cases(5, 80):
        kept = None
        for step in pcc.trace(x, f, q, start, level=3):
            if step.kind == "scan":
                kept = list(step.hull)
            elif step.level == 3:
                assert tuple(kept[-2:]) == step.triple[:2]
                if step.kind == "drop":
                    kept.pop()
                if step.kind == "keep" or len(kept) == 1:
                    kept.append(step.triple[2])
            elif kept:
                assert kept == list(step.hull or dict(step.added))
                kept = None


def test_rounding_in_a_straight_line_starts_no_round():
    x = np.arange(30) * 0.7
    assert "split" not in {step.kind for step in pcc.trace(x, 0.1 * x + 0.3, 4)}


def test_a_coarser_level_is_the_same_run_with_steps_left_out():
    data = pcc.sample("sine", n=40)
    fine, coarse = (pcc.trace(data.x, data.f, 5, level=level) for level in (3, 1))
    assert [step.text for step in fine if step.level == 1] == [step.text for step in coarse]
    assert pickle.loads(pickle.dumps(coarse))[:] == coarse[:]
    with pytest.raises(pcc.InputError, match="level"):
        pcc.trace(data.x, data.f, 5, level=4)


def test_long_runs_keep_to_the_coarser_levels(monkeypatch):
    data = pcc.sample("sine", n=100_000)
    assert pcc.trace(data.x, data.f, 3).level == 2
    monkeypatch.setattr(recorder, "MOST_STEPS", 50)
    trace = pcc.trace(data.x, data.f, 3)
    assert (trace.level, trace[-1].h) == (1, pcc.fit(data.x, data.f, q=3).h)


def test_the_examples_show_what_they_promise():
    fits = {}
    kinds = {}
    blocks = tomllib.loads(LISTING.read_text("utf-8"))["block"]
    lines = {kind for block in blocks for *_, marks in block["lines"] for kind in marks}
    for name, example in EXAMPLES.items():
        data = example.dataset()
        fits[name] = fit = pcc.fit(data.x, data.f, q=example.q)
        assert len(fit.inflections) == example.q
        trace = pcc.trace(data.x, data.f, example.q)
        kinds[name] = {step.kind for step in trace}
        assert {step.kind for step in trace[1:]} <= lines
    assert fits["spike"].pieces[1].rows == (5,)
    assert "reopen" in kinds["again"]
    assert fits["smooth"].h == 0


def test_a_tie_that_rounding_tips_over_does_not_reopen_a_join():
    f = [0.1, 0.2, 0.7, 0.2, 0.6, 0.2, 0.5]
    trace = pcc.trace(range(len(f)), f, 2, "convex")
    tipped = [step for step in trace if step.level == 2 and -1e-15 < (step.bend or 0) < 0]
    assert tipped[-1].kind == "holds"
