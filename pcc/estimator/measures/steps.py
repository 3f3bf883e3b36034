"""Which part of a rise is its step, and the levels or baselines on its two sides.

A step runs from the pause before an inflection to the pause after it. It is found once, on the
estimate. Each drawn curve's steepest point is then sought within it.
"""

from typing import NamedTuple

import numpy as np
import scipy

from pcc.estimator.measures.sampled import Absent, Sampled, greatest_rise, require_clear
from pcc.solver.arrays import Floats

NO_RISE = "The curve has no clear {rise}."
BRIEF = 0.5  # of the time that the rise takes. A shorter dip is a glitch, and no level.
# A logistic step is 99.8% done at this many half widths of its slope from its middle.
CLEARANCE = 3.5
LEAST_BASELINE = 0.25  # of the way from an end of the range to the step
EVEN_GRID = 1001


class Step(NamedTuple):
    left: float
    right: float
    # Where the baseline before it ends, and where the one after it starts
    baselines: tuple[float, float] | None = None
    is_cramped: bool = False  # A baseline had to be fitted within the step's tail.


class Line(NamedTuple):
    at_zero: float
    slope: float = 0.0

    def __call__(self, t: float) -> float:
        return self.at_zero + self.slope * t

    def along(self, t: Floats) -> Floats:
        return self.at_zero + self.slope * t


def main_rise(curve: Sampled) -> tuple[int, int]:
    """The places of a low point, and of the later high point that is furthest above it."""
    y = curve.y
    top = int((y - np.minimum.accumulate(y)).argmax())
    foot = int(y[: top + 1].argmin())
    require_clear(y[top] - y[foot], curve.doubt[foot] + curve.doubt[top], NO_RISE)
    return foot, top


def _steps(curve: Sampled, left: float, right: float) -> list[tuple[Step, float]]:
    """Those whose inflections lie between these t, with the inflections' sizes."""
    marks = curve.marks
    own = marks.is_inflection
    edges = np.r_[0, marks.t[own], 1].clip(curve.t[0], curve.t[-1])
    is_inside = (marks.t[own] > left) & (marks.t[own] < right)
    steepest = np.flatnonzero(is_inside & (marks.sign[own] > 0))
    return [(Step(edges[k], edges[k + 2]), marks.size[own][k]) for k in steepest]


def _lead(curve: Sampled, slope: float, part: slice) -> float:
    """How far this part of the curve runs ahead of a line with this slope."""
    return greatest_rise(curve.y[part] - slope * curve.t[part])


def main_step(curve: Sampled) -> Step:
    """That of the main rise's largest inflection, unless an end of the range carries the rise."""
    t = curve.t
    foot, top = main_rise(curve)
    steps = _steps(curve, t[foot], t[top])
    if not steps:
        return Step(t[0], t[-1])
    step, _ = max(steps, key=lambda pair: pair[1])
    own = curve.between(step.left, step.right)
    k = own.start + int(curve.slope[own].argmax())
    if foot == 0 and curve.slope[0] > curve.slope[k]:
        pause = int(curve.slope[: k + 1].argmin())
        if _outruns(curve, pause, slice(0, pause + 1), slice(pause, top + 1)):
            return Step(t[0], t[_first_pause(curve.slope)])
    if top == len(t) - 1 and curve.slope[-1] > curve.slope[k]:
        pause = k + int(curve.slope[k:].argmin())
        if _outruns(curve, pause, slice(pause, None), slice(foot, pause + 1)):
            return Step(t[-1 - _first_pause(curve.slope[::-1])], t[-1])
    return step


def _outruns(curve: Sampled, pause: int, part: slice, rest: slice) -> bool:
    drift = max(curve.slope[pause], 0)
    return _lead(curve, drift, part) > _lead(curve, drift, rest)


def _first_pause(slopes: Floats) -> int:
    """The first place after which the slope, having fallen, grows again."""
    is_growing = (np.diff(slopes) > 0) & (slopes[:-1] < slopes[0])
    return int(is_growing.argmax()) if is_growing.any() else len(slopes) - 1


def levels(curve: Sampled, step: Step, foot: int, top: int, slope: float) -> tuple[Line, Line]:
    """The rise's first and last level. A brief swing away from the step is passed over."""
    t = curve.t
    low = curve.y[foot]
    high = curve.y[top]
    own = curve.y[curve.between(step.left, step.right)]
    even = np.linspace(t[0], t[-1], EVEN_GRID)
    brief = min(BRIEF * (high - low) / slope / (t[-1] - t[0]), 1)
    reach = int(brief * EVEN_GRID / 2)
    if t[foot] < step.left:
        filled = _without_dips(np.interp(even, t, curve.y), reach)
        low = min(own.min(), filled[even <= step.left].min())
    if t[top] > step.right:
        shaved = -_without_dips(-np.interp(even, t, curve.y), reach)
        high = max(own.max(), shaved[even >= step.right].max())
    return Line(low), Line(high)


def _without_dips(y: Floats, reach: int) -> Floats:
    """A morphological closing. The padding keeps a low end as it is, since it may go on."""
    padded = np.pad(y, reach, mode="edge")
    closed = scipy.ndimage.grey_closing(padded, size=2 * reach + 1, mode="nearest")
    return np.asarray(closed[reach : reach + len(y)])


def usual_slope(curve: Sampled) -> float:
    """The median over the range: the drift, where a step takes up less than half of it."""
    even = np.linspace(curve.t[0], curve.t[-1], EVEN_GRID)
    return float(np.median(np.interp(even, curve.t, curve.slope)))


def step_on_drift(curve: Sampled) -> Step:
    """The step that runs furthest ahead of the drift, with room for a baseline on each side."""
    t = curve.t
    drift = usual_slope(curve)
    steps = [step for step, _ in _steps(curve, t[0], t[-1])]
    if not steps:
        raise Absent("The curve has no {rise} with a baseline on each side.")
    step = max(steps, key=lambda each: _lead(curve, drift, curve.between(each.left, each.right)))
    own = curve.between(step.left, step.right)
    k = own.start + int(curve.slope[own].argmax())
    gentle = np.flatnonzero(curve.slope < (curve.slope[k] + drift) / 2)
    half_before = t[k] - t[gentle[gentle < k].max(initial=0)]
    half_after = t[gentle[gentle > k].min(initial=len(t) - 1)] - t[k]
    clear_before = t[k] - CLEARANCE * half_before
    clear_after = t[k] + CLEARANCE * half_after
    least_before = t[0] + LEAST_BASELINE * (t[k] - t[0])
    least_after = t[-1] - LEAST_BASELINE * (t[-1] - t[k])
    return step._replace(
        baselines=(max(clear_before, least_before), min(clear_after, least_after)),
        is_cramped=clear_before < t[0] or clear_after > t[-1],
    )


def fitted_line(curve: Sampled, left: float, right: float) -> tuple[Line, float]:
    """By least squares between these t, with the curve's root-mean-square distance from it."""
    t = np.linspace(left, right, EVEN_GRID)
    y = np.interp(t, curve.t, curve.y)
    centred = t - t.mean()
    slope = centred @ y / (centred @ centred) if right > left else 0.0
    line = Line(y.mean() - slope * t.mean(), slope)
    return line, float(np.std(y - line.along(t)))
