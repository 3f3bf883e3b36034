"""What can be read from a curve. Each measure is a row of MEASURES."""

from collections.abc import Callable
from enum import Enum, auto
from functools import partial
from typing import NamedTuple

import numpy as np

from pcc.estimator.measures import peaks, rises, steps
from pcc.estimator.measures.sampled import (
    Absent,
    Answer,
    Sampled,
    lead_of_rise,
    require_clear,
    summit,
    upward_zeros,
)

Finder = Callable[[Sampled], Answer]


class Quantity(Enum):
    PLACE = auto()
    WIDTH = auto()
    VALUE = auto()
    CHANGE = auto()
    SLOPE = auto()
    AREA = auto()


class OfRise(NamedTuple):
    find: Callable[[Sampled, rises.Rise], Answer]

    def finder(self, estimate: Sampled, baseline: bool) -> Finder:
        locate = steps.step_on_drift if baseline else steps.main_step
        step = locate(estimate.in_range())

        def find(record: Sampled) -> Answer:
            curve = record.in_range()
            return self.find(curve, rises.rise_of(curve, step))

        return find


class OfPeak(NamedTuple):
    find: Finder

    def finder(self, _: Sampled, baseline: bool) -> Finder:
        return partial(peaks.above_hull, self.find) if baseline else self.find


class OfCurve(NamedTuple):
    find: Finder

    def finder(self, _: Sampled, _baseline: bool) -> Finder:
        return lambda record: self.find(record.in_range())


def crossing(curve: Sampled) -> Answer:
    places = upward_zeros(curve.t, curve.y - curve.level)
    if not len(places):
        raise Absent("The curve does not {rise} through this level.")
    level = [(curve.t[0], curve.level), (curve.t[-1], curve.level)]
    return Answer(places[0], (places[0], curve.level), (level,))


def knee(curve: Sampled) -> Answer:
    ends = curve.t[[0, -1]], curve.y[[0, -1]]
    gaps = np.abs(curve.y - np.interp(curve.t, *ends))
    k = int(gaps.argmax())
    doubt = curve.doubt[k] + (curve.doubt[0] + curve.doubt[-1]) / 2
    require_clear(gaps[k], doubt, "The curve is too nearly straight to have a knee.")
    t, y = curve.at(summit(curve.t, gaps, k))
    chord = list(zip(*ends, strict=True))
    gap = [(t, y), (t, float(np.interp(t, *ends)))]
    return Answer(t, (t, y), (chord, gap))


def greater_way(curve: Sampled, baseline: bool) -> int:
    drift = steps.usual_slope(curve) if baseline else 0
    return 1 if lead_of_rise(curve.y - drift * curve.t) >= 0 else -1


def _towards_level(curve: Sampled, _baseline: bool) -> int:
    return 1 if curve.level > curve.y[0] else -1


def _upwards(_: Sampled, _baseline: bool) -> int:
    return 1


class Measure(NamedTuple):
    rule: OfRise | OfPeak | OfCurve
    quantity: Quantity
    title: str
    synonyms: str
    way: Callable[[Sampled, bool], int] = greater_way  # where no direction is given

    @property
    def takes_baseline(self) -> bool:
        return not isinstance(self.rule, OfCurve)


MEASURES = {
    "steepest": Measure(OfRise(rises.steepest), Quantity.PLACE, "Steepest point", "Tm, end point"),
    "slope": Measure(OfRise(rises.slope), Quantity.SLOPE, "Greatest slope", "greatest rate"),
    "midpoint": Measure(
        OfRise(rises.midpoint), Quantity.PLACE, "Midpoint", "if it levels off: EC50, half-life"
    ),
    "onset": Measure(OfRise(rises.onset), Quantity.PLACE, "Onset", "lag"),
    "end": Measure(OfRise(rises.end), Quantity.PLACE, "End", "endset"),
    "change": Measure(OfRise(rises.change), Quantity.CHANGE, "Change", "step height, mass loss"),
    "crossing": Measure(
        OfCurve(crossing), Quantity.PLACE, "Crossing", "threshold, Cq", _towards_level
    ),
    "peak": Measure(OfPeak(peaks.peak), Quantity.PLACE, "Peak", "its place", _upwards),
    "height": Measure(OfPeak(peaks.height), Quantity.VALUE, "Height", "of the peak", _upwards),
    "width": Measure(OfPeak(peaks.width), Quantity.WIDTH, "Width", "FWHM", _upwards),
    "area": Measure(OfPeak(peaks.area), Quantity.AREA, "Area", "AUC, integral", _upwards),
    "knee": Measure(OfCurve(knee), Quantity.PLACE, "Knee", "elbow", _upwards),
}
