"""Which part of a rise is its step, and the levels or baselines on its two sides.

A step runs from the pause before an inflection to the pause after it. It is found once, on the
estimate. Each drawn curve's steepest point is then sought within it.
"""

from typing import NamedTuple

import numpy as np
import scipy

from pcc.estimator.measures.sampled import Absent, Point, Sampled, greatest_rise, require_clear
from pcc.solver.arrays import Floats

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

    def segment(self, left: float, right: float) -> list[Point]:
        return [(left, self(left)), (right, self(right))]


def no_rise(curve: Sampled) -> str:
    return f"The curve has no clear {curve.rise}."


def main_rise(curve: Sampled) -> tuple[int, int]:
    """The places of a low point, and of the later high point that is furthest above it."""
    y = curve.y
    lowest_so_far = np.minimum.accumulate(y)
    top = int((y - lowest_so_far).argmax())
    foot = int(y[: top + 1].argmin())
    doubt = curve.doubt[foot] + curve.doubt[top]
    require_clear(y[top] - y[foot], doubt, no_rise(curve))
    return foot, top


def _steps(curve: Sampled, left: float, right: float) -> list[tuple[Step, float]]:
    """Those whose inflections lie between these t, with the inflections' sizes."""
    marks = curve.marks
    own = marks.is_inflection
    t = marks.t[own]
    signs = marks.sign[own]
    sizes = marks.size[own]
    edges = np.r_[0, t, 1].clip(curve.t[0], curve.t[-1])
    is_inside = (t > left) & (t < right)
    steepest = np.flatnonzero(is_inside & (signs > 0))
    return [(Step(edges[k], edges[k + 2]), sizes[k]) for k in steepest]


def _steepest_place(curve: Sampled, step: Step) -> int:
    own = curve.between(step.left, step.right)
    return int(own.start + curve.slope[own].argmax())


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
    slopes = curve.slope
    k = _steepest_place(curve, step)

    if foot == 0 and slopes[0] > slopes[k]:
        pause = int(slopes[: k + 1].argmin())
        opening = slice(0, pause + 1)
        rest = slice(pause, top + 1)
        if _outruns(curve, pause, opening, rest):
            return Step(t[0], t[_first_pause(slopes)])

    if top == len(t) - 1 and slopes[-1] > slopes[k]:
        pause = k + int(slopes[k:].argmin())
        closing = slice(pause, None)
        rest = slice(foot, pause + 1)
        if _outruns(curve, pause, closing, rest):
            last_pause = -1 - _first_pause(slopes[::-1])
            return Step(t[last_pause], t[-1])
    return step


def _outruns(curve: Sampled, pause: int, part: slice, rest: slice) -> bool:
    drift = max(curve.slope[pause], 0)
    return _lead(curve, drift, part) > _lead(curve, drift, rest)


def _first_pause(slopes: Floats) -> int:
    """The first place after which the slope, having fallen, grows again."""
    is_growing = (np.diff(slopes) > 0) & (slopes[:-1] < slopes[0])
    if is_growing.any():
        return int(is_growing.argmax())
    return len(slopes) - 1


def levels(curve: Sampled, step: Step, foot: int, top: int, slope: float) -> tuple[Line, Line]:
    """The rise's first and last level. A brief swing away from the step is passed over."""
    t = curve.t
    low = curve.y[foot]
    high = curve.y[top]
    own = curve.y[curve.between(step.left, step.right)]
    even = np.linspace(t[0], t[-1], EVEN_GRID)
    brief_time = BRIEF * (high - low) / slope
    brief_share = min(brief_time / (t[-1] - t[0]), 1)
    reach = int(brief_share * EVEN_GRID / 2)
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
    slopes = np.interp(even, curve.t, curve.slope)
    return float(np.median(slopes))


def step_on_drift(curve: Sampled) -> Step:
    """The step that runs furthest ahead of the drift, with room for a baseline on each side."""
    t = curve.t
    drift = usual_slope(curve)
    steps = [step for step, _ in _steps(curve, t[0], t[-1])]
    if not steps:
        raise Absent(f"The curve has no {curve.rise} with a baseline on each side.")

    def lead(step: Step) -> float:
        return _lead(curve, drift, curve.between(step.left, step.right))

    step = max(steps, key=lead)
    k = _steepest_place(curve, step)

    # The half widths of the slope's peak, at half its height above the drift
    half_slope = (curve.slope[k] + drift) / 2
    gentle = np.flatnonzero(curve.slope < half_slope)
    last_before = gentle[gentle < k].max(initial=0)
    first_after = gentle[gentle > k].min(initial=len(t) - 1)
    half_before = t[k] - t[last_before]
    half_after = t[first_after] - t[k]

    clear_before = t[k] - CLEARANCE * half_before
    clear_after = t[k] + CLEARANCE * half_after
    least_before = t[0] + LEAST_BASELINE * (t[k] - t[0])
    least_after = t[-1] - LEAST_BASELINE * (t[-1] - t[k])
    before = max(clear_before, least_before)
    after = min(clear_after, least_after)
    is_cramped = clear_before < t[0] or clear_after > t[-1]
    return step._replace(baselines=(before, after), is_cramped=is_cramped)


def fitted_line(curve: Sampled, left: float, right: float) -> tuple[Line, float]:
    """By least squares between these t, with the curve's root-mean-square distance from it."""
    t = np.linspace(left, right, EVEN_GRID)
    y = np.interp(t, curve.t, curve.y)
    centred = t - t.mean()
    slope = 0.0
    if right > left:
        slope = centred @ y / (centred @ centred)
    line = Line(y.mean() - slope * t.mean(), slope)
    misfit = float(np.std(y - line.along(t)))
    return line, misfit
