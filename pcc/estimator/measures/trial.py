"""One measure, taken on the estimate and again on curves that the data allows as well."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import numpy as np

from pcc.estimator.measures import peaks, steps
from pcc.estimator.measures.definitions import MEASURES, Finder, OfPeak, Quantity
from pcc.estimator.measures.sampled import CLEAR, Absent, Answer, Sampled
from pcc.estimator.measures.sampling import DRAWS, drawn_curves
from pcc.estimator.result import Model
from pcc.estimator.stages import NORMAL_QUANTILE
from pcc.solver.arrays import Floats

ALONG_X = (Quantity.PLACE, Quantity.WIDTH)
# A baseline matters if it changes a value by this share, or a place by this share of the time
# that the curve takes to rise.
MATTERS = 0.03


class Trial:
    """`found`, and what follows from it, raise Absent if the estimate lacks the measure."""

    def __init__(
        self, model: Model, name: str, upright: Sampled, asked_way: int | None, baseline: bool
    ) -> None:
        self.model = model
        self.name = name
        self.upright = upright
        self.asked_way = asked_way
        self.definition = MEASURES[name]
        self.baseline = baseline and self.definition.takes_baseline
        self.way = asked_way or self.definition.way(upright.in_range(), self.baseline)
        self.quantity = self.definition.quantity
        if self.quantity is Quantity.AREA and not self.baseline:
            self.way = 1
        if self.quantity is Quantity.VALUE and self.baseline:
            self.quantity = Quantity.CHANGE  # A height above a baseline is a difference.
        self.record = upright.facing(self.way)

    @cached_property
    def _find(self) -> Finder:
        return self.definition.rule.finder(self.record, self.baseline)

    @cached_property
    def found(self) -> Answer:
        return self._find(self.record)

    @property
    def value(self) -> float:
        return self._number(self.found)

    @cached_property
    def _draws(self) -> Floats:
        numbers = []
        looks_beyond_range = self.name == "width"
        for curve in drawn_curves(self.model, self.upright, is_whole=looks_beyond_range):
            with suppress(Absent):
                found = self._find(curve.facing(self.way))
                numbers.append(self._number(found))
        return np.array(numbers)

    @property
    def is_in_most_draws(self) -> bool:
        return len(self._draws) >= 0.95 * DRAWS

    @property
    def half_width(self) -> float:
        """Of the 95% interval."""
        if not len(self._draws):
            return math.inf
        departures = self._draws - self.value
        root_mean_square = math.hypot(*departures) / math.sqrt(len(departures))
        return NORMAL_QUANTILE * root_mean_square

    def _number(self, found: Answer) -> float:
        """On the scale where its interval is symmetric. Differences on a log axis are unlogged."""
        data = self.model.data
        units = self.model.units
        ends = np.array([found.start, found.value])
        if self.quantity is Quantity.WIDTH and data.x.is_log:
            logs = units.width * ends + units.left
            return float(np.ptp(10**logs))
        if self.quantity is Quantity.CHANGE and data.f.is_log:
            start, stop = data.f.restored(units.f(self.way * ends))
            return float(stop - start)
        difference = found.value - found.start
        if self.quantity in ALONG_X:
            return difference
        return difference * self.way

    @cached_property
    def on_baseline(self) -> "Trial | None":
        """This measure with the option baseline, if it lacks that and the curve shows one."""
        if self.baseline or not self.definition.takes_baseline:
            return None
        corrected = self.redone(self.upright, baseline=True)
        with suppress(Absent):
            if _has_baseline(corrected) and corrected.found:
                return corrected
        return None

    def redone(self, upright: Sampled, baseline: bool) -> "Trial":
        return Trial(self.model, self.name, upright, self.asked_way, baseline)


def needs_baseline(plain: Trial) -> bool:
    """Whether the curve shows a baseline that would clearly change a measure taken without one."""
    if plain.baseline or not plain.definition.takes_baseline:
        return False
    if plain.on_baseline:
        return _differ(plain, plain.on_baseline)
    # A range that is close around a peak holds no baseline, but the record may.
    whole = plain.upright.t[0], plain.upright.t[-1]
    if plain.name in ("height", "area") and plain.upright.span != whole:
        record = replace(plain.upright, span=whole)
        return needs_baseline(plain.redone(record, baseline=False))
    return False


def midpoint_on_drift(plain: Trial) -> float | None:
    """Where a baseline would put it, if the curve clearly drifts on both sides of the step."""
    if plain.name != "midpoint" or not plain.on_baseline:
        return None
    found = plain.on_baseline.found
    drifts = [abs(stop - start) for (_, start), (_, stop) in found.baseline]
    doubt = 2 * np.median(plain.record.in_range().doubt)
    if min(drifts) < CLEAR * doubt:
        return None
    # A wide step's own tails look like a drift, but give a baseline that is far less sure.
    is_as_sure = plain.on_baseline.half_width < 1.5 * plain.half_width
    return found.value if is_as_sure else None


def _has_baseline(corrected: Trial) -> bool:
    if isinstance(corrected.definition.rule, OfPeak):
        found = peaks.above_hull(peaks.peak, corrected.record)
        return not found.notes
    step = steps.step_on_drift(corrected.record.in_range())
    return not step.is_cramped


def _differ(plain: Trial, corrected: Trial) -> bool:
    true = corrected.value
    try:
        value = plain.value
    except Absent:
        return True
    if plain.quantity is Quantity.VALUE:
        # One is a value of f, and the other a difference. They differ by the baseline's height.
        value = plain.way * (plain.found.value - plain.record.zero)
        true = plain.way * (corrected.found.value - corrected.found.start)
    if plain.quantity is Quantity.PLACE:
        curve = plain.record.in_range()
        scale = np.ptp(curve.y) / np.abs(curve.slope).max()
    else:
        scale = abs(true)
    difference = abs(value - true)
    # The draws take most of the time, so they come last.
    if difference <= MATTERS * scale:
        return False
    return difference > math.hypot(plain.half_width, corrected.half_width)
