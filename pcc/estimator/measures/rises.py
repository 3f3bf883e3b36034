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
from pcc.estimator.measures.steps import Line, Step, fitted_line, levels, main_rise, no_rise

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
        slope = (self.first.slope + self.last.slope) / 2
        return Line(at_zero, slope)

    def tangent_meets(self, line: Line) -> Point:
        t, y = self.steepest
        meeting = t + (line(t) - y) / (self.slope - line.slope)
        return meeting, line(meeting)


def rise_of(curve: Sampled, step: Step) -> Rise:
    if step.baselines is None:
        return _between_levels(curve, step)
    before, after = step.baselines
    return _between_baselines(curve, step, before, after)


def _steepest_places(curve: Sampled, first: int, last: int) -> tuple[int, int, int]:
    """The first, the middle and the last of them, since a stretch may be straight."""
    slopes = curve.slope[first : last + 1]
    if not len(slopes):
        raise Absent(no_rise(curve))
    greatest = slopes.max()
    is_steepest = slopes >= greatest - ROUNDING * abs(greatest)
    places = first + np.flatnonzero(is_steepest)
    middle = places[len(places) // 2]
    return int(places[0]), int(middle), int(places[-1])


def _between_levels(curve: Sampled, step: Step) -> Rise:
    t = curve.t
    slopes = curve.slope
    foot, top = main_rise(curve)
    own = curve.between(step.left, step.right)
    start = max(foot, own.start)
    stop = min(top, own.stop - 1)
    earliest, k, latest = _steepest_places(curve, start, stop)
    require_clear(slopes[k], 0, no_rise(curve))
    first, last = levels(curve, step, foot, top, slopes[k])

    notes = []
    if earliest == 0 or latest == len(t) - 1:
        text = (
            "The steepest point is at an end of the range, "
            f"so the {curve.rise} may be steeper beyond."
        )
        notes.append(Note(text))
    steeper = foot + int(slopes[foot : top + 1].argmax())
    if slopes[steeper] > slopes[k] * (1 + ROUNDING):
        text = f"A slighter {curve.rise}, near x = {{0}}, is steeper."
        notes.append(Note(text, (t[steeper],)))

    steep = STILL_STEEP * slopes[k]
    much = STILL_TO_COME * (last.at_zero - first.at_zero)
    is_steep_at_start = foot == 0 and slopes[0] > steep
    has_more_before = step.left == t[0] and _still_to_come(curve, t[k], t[0]) > much
    if earliest > 0 and (is_steep_at_start or has_more_before):
        notes.append(Note("The curve is not level at the start of the range."))
    is_steep_at_end = top == len(t) - 1 and slopes[-1] > steep
    has_more_after = step.right == t[-1] and _still_to_come(curve, t[k], t[-1]) > much
    if is_steep_at_end or has_more_after:
        notes.append(Note("The curve has not levelled off by the end of the range."))

    return Rise(
        first,
        last,
        steepest=curve.at(summit(t, slopes, k)),
        slope=slopes[k],
        notes=tuple(notes),
        has_baselines=False,
    )


def _still_to_come(curve: Sampled, steepest: float, end: float) -> float:
    """How far the rise would go on beyond an end, if its tail is exponential (Aitken's Δ²)."""
    halfway = (steepest + end) / 2
    heights = np.interp([steepest, halfway, end], curve.t, curve.y)
    near, far = np.diff(heights) * np.sign(end - steepest)
    if near > far > 0:
        return float(far**2 / (near - far))
    return 0.0


def _between_baselines(curve: Sampled, step: Step, before: float, after: float) -> Rise:
    t = curve.t
    left = max(step.left, before)
    right = min(step.right, after)
    own = curve.between(left, right)
    _, k, _ = _steepest_places(curve, own.start, own.stop - 1)
    first, first_misfit = fitted_line(curve, t[0], before)
    last, last_misfit = fitted_line(curve, after, t[-1])

    gap = last(t[k]) - first(t[k])
    doubt = np.interp([before, after], t, curve.doubt).sum()
    require_clear(gap, doubt, no_rise(curve))
    drift = max(first.slope, last.slope)
    require_clear(curve.slope[k] - drift, 0, no_rise(curve))

    notes = []
    if step.is_cramped:
        text = f"The range holds too little beside the {curve.rise} for a sure baseline."
        notes.append(Note(text))
    if max(first_misfit, last_misfit) > CROOKED * gap:
        text = f"The baseline beside the {curve.rise} is not straight. Try a narrower range."
        notes.append(Note(text))
    return Rise(
        first,
        last,
        steepest=curve.at(summit(t, curve.slope, k)),
        slope=curve.slope[k],
        notes=tuple(notes),
        has_baselines=True,
    )


def _completed(answer: Answer, curve: Sampled, rise: Rise, levels_used: list[Line]) -> Answer:
    """Add the rise's notes, and draw both baselines, or else the levels that were used."""
    answer = answer._replace(notes=rise.notes)
    left, right = curve.t[0], curve.t[-1]
    if not rise.has_baselines:
        across = [level.segment(left, right) for level in levels_used]
        return answer._replace(lines=(*answer.lines, *across))

    # Each baseline is drawn on through the step.
    foot, top = _tangent(rise)
    t, _ = answer.point
    before = rise.first.segment(left, max(top[0], t))
    after = rise.last.segment(min(foot[0], t), right)
    return answer._replace(baseline=(before, after))


def _tangent(rise: Rise) -> list[Point]:
    return [rise.tangent_meets(rise.first), rise.tangent_meets(rise.last)]


def _halfway(curve: Sampled, rise: Rise) -> tuple[float, list[Point]]:
    """Where the rise is half done, and the upright from its first level to its last there."""
    places = upward_zeros(curve.t, curve.y - rise.mean.along(curve.t))
    if not len(places):
        raise Absent(no_rise(curve))
    distances = np.abs(places - rise.steepest[0])
    t = float(places[distances.argmin()])
    upright = [(t, rise.first(t)), (t, rise.last(t))]
    return t, upright


def steepest(curve: Sampled, rise: Rise) -> Answer:
    t, _ = rise.steepest
    answer = Answer(t, point=rise.steepest, lines=(_tangent(rise),))
    return _completed(answer, curve, rise, levels_used=[])


def slope(curve: Sampled, rise: Rise) -> Answer:
    above_drift = rise.slope - rise.mean.slope
    return steepest(curve, rise)._replace(value=above_drift)


def midpoint(curve: Sampled, rise: Rise) -> Answer:
    t, upright = _halfway(curve, rise)
    answer = Answer(t, point=(t, rise.mean(t)), lines=(upright,))
    return _completed(answer, curve, rise, levels_used=[rise.first, rise.last])


def onset(curve: Sampled, rise: Rise) -> Answer:
    return _corner(curve, rise, rise.first)


def end(curve: Sampled, rise: Rise) -> Answer:
    return _corner(curve, rise, rise.last)


def _corner(curve: Sampled, rise: Rise, level: Line) -> Answer:
    t, y = rise.tangent_meets(level)
    answer = Answer(t, point=(t, y), lines=(_tangent(rise),))
    return _completed(answer, curve, rise, levels_used=[level])


def change(curve: Sampled, rise: Rise) -> Answer:
    t, upright = _halfway(curve, rise)
    low, high = rise.first(t), rise.last(t)
    answer = Answer(high, start=low, point=(t, high), lines=(upright,))
    return _completed(answer, curve, rise, levels_used=[rise.first, rise.last])
