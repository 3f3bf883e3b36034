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
    """The step is located once, on the estimate, and then measured on any curve."""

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
        if baseline:
            return partial(peaks.above_hull, self.find)
        return self.find


class OfCurve(NamedTuple):
    find: Finder

    def finder(self, _: Sampled, _baseline: bool) -> Finder:
        return lambda record: self.find(record.in_range())


def crossing(curve: Sampled) -> Answer:
    level = curve.level
    places = upward_zeros(curve.t, curve.y - level)
    if not len(places):
        raise Absent(f"The curve does not {curve.rise} through this level.")
    first = places[0]
    across = [(curve.t[0], level), (curve.t[-1], level)]
    return Answer(first, point=(first, level), lines=(across,))


def knee(curve: Sampled) -> Answer:
    """The point that is furthest from the chord between the curve's ends."""
    ends_t = curve.t[[0, -1]]
    ends_y = curve.y[[0, -1]]
    gaps = np.abs(curve.y - np.interp(curve.t, ends_t, ends_y))
    k = int(gaps.argmax())
    doubt_of_chord = (curve.doubt[0] + curve.doubt[-1]) / 2
    doubt = curve.doubt[k] + doubt_of_chord
    require_clear(gaps[k], doubt, "The curve is too nearly straight to have a knee.")

    t, y = curve.at(summit(curve.t, gaps, k))
    on_chord = float(np.interp(t, ends_t, ends_y))
    chord = list(zip(ends_t, ends_y, strict=True))
    gap = [(t, y), (t, on_chord)]
    return Answer(t, point=(t, y), lines=(chord, gap))


def greater_way(curve: Sampled, baseline: bool) -> int:
    drift = steps.usual_slope(curve) if baseline else 0
    lead = lead_of_rise(curve.y - drift * curve.t)
    return 1 if lead >= 0 else -1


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
    def chooses_way(self) -> bool:
        """Whether the curve decides between a rise and a fall, where no direction is given."""
        return self.way is not _upwards

    @property
    def takes_baseline(self) -> bool:
        return not isinstance(self.rule, OfCurve)


MEASURES = {
    "steepest": Measure(
        rule=OfRise(rises.steepest),
        quantity=Quantity.PLACE,
        title="Steepest point",
        synonyms="Tm, end point",
    ),
    "slope": Measure(
        rule=OfRise(rises.slope),
        quantity=Quantity.SLOPE,
        title="Greatest slope",
        synonyms="greatest rate",
    ),
    "midpoint": Measure(
        rule=OfRise(rises.midpoint),
        quantity=Quantity.PLACE,
        title="Midpoint",
        synonyms="if it levels off: EC50, half-life",
    ),
    "onset": Measure(
        rule=OfRise(rises.onset),
        quantity=Quantity.PLACE,
        title="Onset",
        synonyms="lag",
    ),
    "end": Measure(
        rule=OfRise(rises.end),
        quantity=Quantity.PLACE,
        title="End",
        synonyms="endset",
    ),
    "change": Measure(
        rule=OfRise(rises.change),
        quantity=Quantity.CHANGE,
        title="Change",
        synonyms="step height, mass loss",
    ),
    "crossing": Measure(
        rule=OfCurve(crossing),
        quantity=Quantity.PLACE,
        title="Crossing",
        synonyms="threshold, Cq",
        way=_towards_level,
    ),
    "peak": Measure(
        rule=OfPeak(peaks.peak),
        quantity=Quantity.PLACE,
        title="Peak",
        synonyms="its place",
        way=_upwards,
    ),
    "height": Measure(
        rule=OfPeak(peaks.height),
        quantity=Quantity.VALUE,
        title="Height",
        synonyms="of the peak",
        way=_upwards,
    ),
    "width": Measure(
        rule=OfPeak(peaks.width),
        quantity=Quantity.WIDTH,
        title="Width",
        synonyms="FWHM",
        way=_upwards,
    ),
    "area": Measure(
        rule=OfPeak(peaks.area),
        quantity=Quantity.AREA,
        title="Area",
        synonyms="AUC, integral",
        way=_upwards,
    ),
    "knee": Measure(
        rule=OfCurve(knee),
        quantity=Quantity.PLACE,
        title="Knee",
        synonyms="elbow",
        way=_upwards,
    ),
}
