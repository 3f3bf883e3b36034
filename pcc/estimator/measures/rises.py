"""The measures of the main rise. Each takes the curve in its range, and the rise's step."""

from typing import NamedTuple

import numpy as np

from pcc.estimator.measures.sampled import (
    ROUNDING,
    STILL_STEEP,
    Absent,
    Answer,
    Note,
    Point,
    Sampled,
    require_clear,
    summit,
    upward_zeros,
)
from pcc.estimator.measures.steps import NO_RISE, Line, Step, fitted_line, levels, main_rise
from pcc.solver.arrays import Floats

STILL_TO_COME = 0.02  # of the rise. With more beyond an end, the curve has not levelled off.
CROOKED = 0.03  # of the rise. A curve this far from its baseline is not straight there.


class Rise(NamedTuple):
    first: Line  # the level or the baseline before the step
    last: Line
    steepest: Point
    slope: float
    notes: tuple[Note, ...]
    has_baselines: bool

    @property
    def mean(self) -> Line:
        at_zero = (self.first.at_zero + self.last.at_zero) / 2
        return Line(at_zero, (self.first.slope + self.last.slope) / 2)

    def tangent_meets(self, line: Line) -> Point:
        t, y = self.steepest
        meeting = t + (line(t) - y) / (self.slope - line.slope)
        return meeting, line(meeting)


def rise_of(curve: Sampled, step: Step) -> Rise:
    if step.baselines is None:
        return _between_levels(curve, step)
    return _between_baselines(curve, step, *step.baselines)


def _steepest_places(slopes: Floats, first: int, last: int) -> tuple[int, int, int]:
    """The first, the middle and the last of them, since a stretch may be straight."""
    own = slopes[first : last + 1]
    if not len(own):
        raise Absent(NO_RISE)
    greatest = first + np.flatnonzero(own >= own.max() - ROUNDING * abs(own.max()))
    return int(greatest[0]), int(greatest[len(greatest) // 2]), int(greatest[-1])


def _between_levels(curve: Sampled, step: Step) -> Rise:
    t = curve.t
    slopes = curve.slope
    foot, top = main_rise(curve)
    own = curve.between(step.left, step.right)
    earliest, k, latest = _steepest_places(slopes, max(foot, own.start), min(top, own.stop - 1))
    require_clear(slopes[k], 0, NO_RISE)
    first, last = levels(curve, step, foot, top, slopes[k])

    notes = []
    if earliest == 0 or latest == len(t) - 1:
        text = "The steepest point is at an end of the range, so the {rise} may be steeper beyond."
        notes.append(Note(text))
    steeper = foot + int(slopes[foot : top + 1].argmax())
    if slopes[steeper] > slopes[k] * (1 + ROUNDING):
        notes.append(Note("A slighter {rise}, near x = {0}, is steeper.", (t[steeper],)))
    least = STILL_TO_COME * (last.at_zero - first.at_zero)
    is_steep_at_start = foot == 0 and slopes[0] > STILL_STEEP * slopes[k]
    has_more_before = step.left == t[0] and _still_to_come(curve, t[k], t[0]) > least
    if earliest > 0 and (is_steep_at_start or has_more_before):
        notes.append(Note("The curve is not level at the start of the range."))
    is_steep_at_end = top == len(t) - 1 and slopes[-1] > STILL_STEEP * slopes[k]
    has_more_after = step.right == t[-1] and _still_to_come(curve, t[k], t[-1]) > least
    if is_steep_at_end or has_more_after:
        notes.append(Note("The curve has not levelled off by the end of the range."))
    return Rise(first, last, curve.at(summit(t, slopes, k)), slopes[k], tuple(notes), False)


def _still_to_come(curve: Sampled, steepest: float, end: float) -> float:
    """How far the rise would go on beyond an end, if its tail is exponential (Aitken's Δ²)."""
    heights = np.interp([steepest, (steepest + end) / 2, end], curve.t, curve.y)
    near, far = np.diff(heights) * np.sign(end - steepest)
    return float(far**2 / (near - far)) if near > far > 0 else 0.0


def _between_baselines(curve: Sampled, step: Step, before: float, after: float) -> Rise:
    t = curve.t
    own = curve.between(max(step.left, before), min(step.right, after))
    _, k, _ = _steepest_places(curve.slope, own.start, own.stop - 1)
    first, first_misfit = fitted_line(curve, t[0], before)
    last, last_misfit = fitted_line(curve, after, t[-1])
    gap = last(t[k]) - first(t[k])
    require_clear(gap, np.interp([before, after], t, curve.doubt).sum(), NO_RISE)
    require_clear(curve.slope[k] - max(first.slope, last.slope), 0, NO_RISE)

    notes = []
    if step.is_cramped:
        notes.append(Note("The range holds too little beside the {rise} for a sure baseline."))
    if max(first_misfit, last_misfit) > CROOKED * gap:
        notes.append(Note("The baseline beside the {rise} is not straight. Try a narrower range."))
    steepest = curve.at(summit(t, curve.slope, k))
    return Rise(first, last, steepest, curve.slope[k], tuple(notes), True)


def _answer(
    curve: Sampled, rise: Rise, value: float, point: Point, line: list[Point], *used: Line
) -> Answer:
    """`line` is drawn, with both baselines, or else with the levels that were used."""

    def across(level: Line) -> list[Point]:
        return [(t, level(t)) for t in (curve.t[0], curve.t[-1])]

    if not rise.has_baselines:
        return Answer(value, point, (line, *map(across, used)), notes=rise.notes)
    start = min(rise.tangent_meets(rise.first)[0], point[0])
    stop = max(rise.tangent_meets(rise.last)[0], point[0])
    before = [(t, rise.first(t)) for t in (curve.t[0], stop)]
    after = [(t, rise.last(t)) for t in (start, curve.t[-1])]
    return Answer(value, point, (line,), notes=rise.notes, baseline=(before, after))


def _tangent(rise: Rise) -> list[Point]:
    return [rise.tangent_meets(rise.first), rise.tangent_meets(rise.last)]


def _halfway(curve: Sampled, rise: Rise) -> tuple[float, list[Point]]:
    """Where the rise is half done, and the upright from its first level to its last there."""
    places = upward_zeros(curve.t, curve.y - rise.mean.along(curve.t))
    if not len(places):
        raise Absent(NO_RISE)
    t = float(places[np.abs(places - rise.steepest[0]).argmin()])
    return t, [(t, rise.first(t)), (t, rise.last(t))]


def steepest(curve: Sampled, rise: Rise) -> Answer:
    return _answer(curve, rise, rise.steepest[0], rise.steepest, _tangent(rise))


def slope(curve: Sampled, rise: Rise) -> Answer:
    return _answer(curve, rise, rise.slope - rise.mean.slope, rise.steepest, _tangent(rise))


def midpoint(curve: Sampled, rise: Rise) -> Answer:
    t, upright = _halfway(curve, rise)
    return _answer(curve, rise, t, (t, rise.mean(t)), upright, rise.first, rise.last)


def onset(curve: Sampled, rise: Rise) -> Answer:
    point = rise.tangent_meets(rise.first)
    return _answer(curve, rise, point[0], point, _tangent(rise), rise.first)


def end(curve: Sampled, rise: Rise) -> Answer:
    point = rise.tangent_meets(rise.last)
    return _answer(curve, rise, point[0], point, _tangent(rise), rise.last)


def change(curve: Sampled, rise: Rise) -> Answer:
    t, upright = _halfway(curve, rise)
    found = _answer(curve, rise, rise.last(t), upright[1], upright, rise.first, rise.last)
    return found._replace(start=rise.first(t))
