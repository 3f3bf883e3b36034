"""What can be read from a curve. Each measure is a function and a row of MEASURES.

They are written for rises and peaks. A fall or a valley is measured upside down.
"""

from collections.abc import Callable
from enum import Enum, auto
from functools import partial
from typing import NamedTuple

import numpy as np
import scipy

from pcc.solver.arrays import Floats

CLEAR = 1.5  # A difference is clear if it is this many times the band's half widths at its ends.
STILL_STEEP = 0.1  # of the greatest slope. A curve this steep at an end has not levelled off.
ROUNDING = 1e-7

Point = tuple[float, float]


class Sampled(NamedTuple):
    """A curve on a fine grid, in standard units."""

    t: Floats
    y: Floats
    slope: Floats
    doubt: Floats  # the band's half width
    zero: float  # the y at which f is 0
    level: float  # the y of a crossing


class Answer(NamedTuple):
    """A width or a change runs from `start` to `value`. The rest says how it was found."""

    value: float
    point: Point
    lines: tuple[list[Point], ...] = ()
    start: float = 0.0
    note: str = ""


class Absent(Exception):
    """The curve lacks what was asked for. In the reason, {rise} and {peak} follow the direction."""


class Rise(NamedTuple):
    foot: int
    low: float
    high: float
    steepest: Point
    slope: float
    note: str


def _summit(t: Floats, values: Floats, k: int) -> float:
    """The t of a greatest value between grid points, by a parabola through three."""
    if not 0 < k < len(t) - 1:
        return float(t[k])
    before = (values[k] - values[k - 1]) / (t[k] - t[k - 1])
    after = (values[k + 1] - values[k]) / (t[k + 1] - t[k])
    if not before > 0 > after:
        return float(t[k])
    return float(t[k - 1] + t[k] + (t[k + 1] - t[k - 1]) * before / (before - after)) / 2


def _on(curve: Sampled, t: float) -> Point:
    return t, float(np.interp(t, curve.t, curve.y))


def _across(curve: Sampled, y: float) -> list[Point]:
    return [(curve.t[0], y), (curve.t[-1], y)]


def _require_clear(difference: float, doubt: float, reason: str) -> None:
    if not difference > CLEAR * doubt + ROUNDING:
        raise Absent(reason)


def _passing(curve: Sampled, level: float, first: int = 0) -> Point:
    passes = (curve.y[first:-1] < level) & (curve.y[first + 1 :] >= level)
    if not passes.any():
        raise Absent("The curve does not {rise} through this level.")
    pair = slice(k := first + int(passes.argmax()), k + 2)
    return float(np.interp(level, curve.y[pair], curve.t[pair])), level


def _main_rise(curve: Sampled) -> Rise:
    t, y, slopes = curve.t, curve.y, curve.slope
    top = int((y - np.minimum.accumulate(y)).argmax())
    foot = int(y[: top + 1].argmin())
    doubt = curve.doubt[foot] + curve.doubt[top]
    _require_clear(y[top] - y[foot], doubt, "The curve has no clear {rise}.")
    own = slopes[foot : top + 1]
    greatest = foot + np.flatnonzero(own >= own.max() - ROUNDING * abs(own.max()))
    k = int(greatest[len(greatest) // 2])  # the middle of a straight stretch
    note = ""
    if greatest[0] == 0 or greatest[-1] == len(t) - 1:
        note = "The steepest point is at an end of the range, so the {rise} may be steeper beyond."
    elif top == len(t) - 1 and slopes[-1] > STILL_STEEP * slopes[k]:
        note = "The curve has not levelled off by the end of the range."
    elif foot == 0 and slopes[0] > STILL_STEEP * slopes[k]:
        note = "The curve is not level at the start of the range."
    return Rise(foot, y[foot], y[top], _on(curve, _summit(t, slopes, k)), float(slopes[k]), note)


def steepest(curve: Sampled) -> Answer:
    rise = _main_rise(curve)
    t, y = rise.steepest
    tangent = [(t + (level - y) / rise.slope, level) for level in (rise.low, rise.high)]
    return Answer(t, (t, y), (tangent,), note=rise.note)


def slope(curve: Sampled) -> Answer:
    return steepest(curve)._replace(value=_main_rise(curve).slope)


def midpoint(curve: Sampled) -> Answer:
    rise = _main_rise(curve)
    t, y = _passing(curve, (rise.low + rise.high) / 2, rise.foot)
    lines = _across(curve, rise.low), _across(curve, rise.high), [(t, rise.low), (t, rise.high)]
    return Answer(t, (t, y), lines, note=rise.note)


def end_of_tangent(which: int, curve: Sampled) -> Answer:
    """Where the steepest tangent meets the level of the rise's foot (0) or top (1)."""
    found = steepest(curve)
    t, y = found.lines[0][which]
    return Answer(t, (t, y), (*found.lines, _across(curve, y)), note=found.note)


def change(curve: Sampled) -> Answer:
    rise = _main_rise(curve)
    t, low, high = rise.steepest[0], rise.low, rise.high
    lines = _across(curve, low), _across(curve, high), [(t, low), (t, high)]
    return Answer(high, (t, high), lines, low, rise.note)


def crossing(curve: Sampled) -> Answer:
    point = _passing(curve, curve.level)
    return Answer(point[0], point, (_across(curve, curve.level),))


def _main_peak(curve: Sampled) -> tuple[int, int, int]:
    """Its place, and those of its left and right bases."""
    reason = "The curve has no clear {peak} inside the range."
    peaks, about = scipy.signal.find_peaks(curve.y, prominence=0)
    if not len(peaks):
        raise Absent(reason)
    main = about["prominences"].argmax()
    k, left, right = peaks[main], about["left_bases"][main], about["right_bases"][main]
    base = left if curve.y[left] > curve.y[right] else right
    _require_clear(curve.y[k] - curve.y[base], curve.doubt[k] + curve.doubt[base], reason)
    return k, left, right


def peak(curve: Sampled) -> Answer:
    k, left, right = _main_peak(curve)
    t, y = _on(curve, _summit(curve.t, curve.y, k))
    return Answer(t, (t, y), ([(t, max(curve.y[left], curve.y[right])), (t, y)],))


def height(curve: Sampled) -> Answer:
    point = peak(curve).point
    return Answer(point[1], point, ([(curve.t[0], point[1]), point],))


def width(curve: Sampled) -> Answer:
    t, y = curve.t, curve.y
    k, left, right = _main_peak(curve)
    lower, base = (left, right) if y[left] < y[right] else (right, left)
    is_falling = abs(curve.slope[base]) > STILL_STEEP * np.abs(curve.slope[left:right]).max()
    if base in (0, len(t) - 1) and is_falling and y[base] > (y[k] + y[lower]) / 2:
        raise Absent("The range cuts the {peak} off before half its height.")
    _, half, *places = np.ravel(scipy.signal.peak_widths(y, [k]))
    start, stop = np.interp(places, np.arange(len(t)), t)
    lines = [(start, half), (stop, half)], [(t[k], y[base]), (t[k], y[k])]
    return Answer(stop, (stop, half), lines, start)


def area(curve: Sampled) -> Answer:
    """The trapezoid rule with its end correction, which is exact for cubics."""
    t, above, steps = curve.t, curve.y - curve.zero, np.diff(curve.t)
    value = steps @ ((above[1:] + above[:-1]) / 2 - steps * np.diff(curve.slope) / 12)
    k = np.abs(above).argmax()
    return Answer(float(value), (t[k], curve.y[k]))


def knee(curve: Sampled) -> Answer:
    t, y, doubt = curve.t, curve.y, curve.doubt
    ends = t[[0, -1]], y[[0, -1]]
    gaps = np.abs(y - np.interp(t, *ends))
    k = int(gaps.argmax())
    reason = "The curve is too nearly straight to have a knee."
    _require_clear(gaps[k], doubt[k] + (doubt[0] + doubt[-1]) / 2, reason)
    point = _on(curve, _summit(t, gaps, k))
    chord, gap = [(t[0], y[0]), (t[-1], y[-1])], [point, (point[0], np.interp(point[0], *ends))]
    return Answer(point[0], point, (chord, gap))


def lead_of_rise(y: Floats) -> float:
    """How much larger the main rise is than the main fall."""
    return float((y - np.minimum.accumulate(y)).max() - (np.maximum.accumulate(y) - y).max())


def greater_way(curve: Sampled) -> int:
    return 1 if lead_of_rise(curve.y) >= 0 else -1


def _towards_level(curve: Sampled) -> int:
    return 1 if curve.level > curve.y[0] else -1


def _upwards(_: Sampled) -> int:
    return 1


class Quantity(Enum):
    PLACE = auto()
    WIDTH = auto()
    VALUE = auto()
    CHANGE = auto()
    SLOPE = auto()
    AREA = auto()


class Measure(NamedTuple):
    find: Callable[[Sampled], Answer]
    quantity: Quantity
    title: str
    synonyms: str
    way: Callable[[Sampled], int] = greater_way  # where no direction is given


MEASURES = {
    "steepest": Measure(steepest, Quantity.PLACE, "Steepest point", "Tm, end point"),
    "slope": Measure(slope, Quantity.SLOPE, "Greatest slope", "greatest rate"),
    "midpoint": Measure(midpoint, Quantity.PLACE, "Midpoint", "EC50, half-life"),
    "onset": Measure(partial(end_of_tangent, 0), Quantity.PLACE, "Onset", "lag"),
    "end": Measure(partial(end_of_tangent, 1), Quantity.PLACE, "End", "endset"),
    "change": Measure(change, Quantity.CHANGE, "Change", "step height, mass loss"),
    "crossing": Measure(crossing, Quantity.PLACE, "Crossing", "threshold, Cq", _towards_level),
    "peak": Measure(peak, Quantity.PLACE, "Peak", "its place", _upwards),
    "height": Measure(height, Quantity.VALUE, "Height", "of the peak", _upwards),
    "width": Measure(width, Quantity.WIDTH, "Width", "FWHM", _upwards),
    "area": Measure(area, Quantity.AREA, "Area", "AUC, integral", _upwards),
    "knee": Measure(knee, Quantity.PLACE, "Knee", "elbow", _upwards),
}
