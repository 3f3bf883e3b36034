"""A measure in the caller's terms, with an interval from the posterior's draws."""

import math
from contextlib import suppress
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pcc.errors import InputError, one_of, switch
from pcc.estimator.measures.definitions import MEASURES, Absent, Answer, Quantity, Sampled
from pcc.estimator.pilot.bspline import basis, subdivided
from pcc.estimator.result import TOO_OLD, Model
from pcc.estimator.rows.gaps import across_gaps
from pcc.estimator.stages import NORMAL_QUANTILE
from pcc.solver.arrays import Floats
from pcc.solver.points import Observations

WAYS = {"rise": 1, "fall": -1}
WORDS = {1: {"rise": "rise", "peak": "peak"}, -1: {"rise": "fall", "peak": "valley"}}
ALONG_X = (Quantity.PLACE, Quantity.WIDTH)
DRAWS = 60
# The least points in a grid, and in each interval between knots.
FINE, COARSE = (4001, 16), (301, 3)


@dataclass(frozen=True)
class Request:
    """The arguments of `Estimate.measure`. The range is checked later, against the data."""

    name: str
    between: Any = None
    direction: str | None = None
    level: float | None = None
    baseline: bool = False

    def __post_init__(self) -> None:
        switch("baseline", self.baseline)
        one_of("The measure", self.name, MEASURES)
        if self.direction is not None:
            one_of("direction", self.direction, WAYS)
        if self.name != "crossing":
            if self.level is not None:
                raise InputError(f"A level belongs to crossing, and not to {self.name}.")
        elif not _is_finite(self.level):
            raise InputError("A crossing needs a level: a finite number, in the unit of f.")


def _is_finite(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)


class Construction(NamedTuple):
    """How a measure was found, to be drawn. Points are rows of t and the fitted f."""

    span: Floats  # the two ends of the range
    way: int
    point: Floats | None = None
    lines: tuple[Floats, ...] = ()
    interval: Floats | None = None  # of a place
    baseline: tuple[Floats, ...] = ()  # its one polygon, or its two lines


@dataclass(frozen=True)
class Measurement:
    """A value with its 95% interval: floats, or Timestamps or Timedeltas where x holds times.

    They are NaN or NaT if the curve has none, and `note` says why.
    """

    name: str
    value: Any
    low: Any
    high: Any
    note: str
    _construction: Construction = field(repr=False, compare=False)


def construction_of(measurement: Measurement) -> Construction:
    return measurement._construction


def doubted(measurement: Measurement, reason: str) -> Measurement:
    """The same numbers, with a warning, and with nothing to draw."""
    span, way, *_ = construction_of(measurement)
    if pd.isna(measurement.value):
        return measurement
    return replace(measurement, note=reason, _construction=Construction(span, way))


def measure(model: Model, request: Request) -> Measurement:
    if model.posterior is None:
        raise InputError(TOO_OLD)
    name, definition = request.name, MEASURES[request.name]
    quantity, span = definition.quantity, _span(model, request.between)
    fine = _sampled(model, span, request.level, *FINE)
    way = WAYS[request.direction] if request.direction else definition.way(fine)
    way = 1 if quantity is Quantity.AREA else way
    try:
        found = definition.find(_facing(fine, way))
    except Absent as reason:
        nothing: Any = pd.NaT if model.data.x.is_time and quantity in ALONG_X else math.nan
        note = str(reason).format(**WORDS[way])
        return Measurement(name, nothing, nothing, nothing, note, Construction(span, way))

    value, draws = _number(model, quantity, found, way), _draws(model, request, span, way)
    notes = [found.note.format(**WORDS[way])]
    if len(draws) < 0.95 * DRAWS:
        notes.append("Some curves within the band lack it, so the interval may be too narrow.")
    error = math.hypot(*(draws - value)) / math.sqrt(len(draws)) if len(draws) else math.inf
    numbers = value + NORMAL_QUANTILE * error * np.array([0, -1, 1])
    if quantity is Quantity.PLACE:
        numbers[1:] = np.ravel(across_gaps(numbers[1:2], numbers[2:], model.gaps)).clip(*span)
    if quantity in (Quantity.SLOPE, Quantity.AREA) and model.data.is_log:
        notes.append("It is taken on the logarithms, to base 10.")

    def fitted(points: Any) -> Floats:
        t, y = np.transpose(points)
        return np.column_stack([t, model.units.f(way * y)])

    interval = numbers[1:] if quantity is Quantity.PLACE else None
    drawn = Construction(span, way, fitted([found.point]), (*map(fitted, found.lines),), interval)
    value, low, high = _presented(model, quantity, numbers)
    return Measurement(name, value, low, high, " ".join(filter(None, notes)), drawn)


def range_from_text(data: Observations, ends: tuple[str, ...] | None) -> tuple[Any, ...] | None:
    """A range from the command or a link. A bare number for a duration is in seconds."""

    def parsed(text: str) -> Any:
        if data.x.values.dtype.kind == "M":
            date = pd.Timestamp(text)
            return date if date.tzinfo else date.tz_localize(data.x.zone)
        if not data.x.is_time:
            return float(text)
        with suppress(ValueError):
            return pd.Timedelta(seconds=float(text))
        return pd.Timedelta(text)

    try:
        return None if ends is None else tuple(map(parsed, ends))
    except (ValueError, OverflowError):
        example = data.x_at(np.array([0]))[0]
        raise InputError(f"The range must be two values of x, such as {example}.") from None


def _span(model: Model, between: Any) -> Floats:
    if between is None:
        return np.array([0.0, 1.0])
    if not isinstance(between, tuple | list | np.ndarray | pd.Index) or len(between) != 2:
        raise InputError("between must be a pair of x values, as in between=(2, 8).")
    first, last = between
    if model.data.x.is_log and _is_finite(first):
        first = max(first, 1e-300)
    ends = model.units.t(model.data.place([first, last]))
    if not ends[0] < ends[1]:
        raise InputError("The range to measure between must run from a lesser x to a greater one.")
    if np.ptp(ends := ends.clip(0, 1)) < 1e-9:
        least, greatest = model.x(np.array([0.0, 1.0]))
        raise InputError(f"The range to measure between misses the data, {least} to {greatest}.")
    return ends


def _sampled(model: Model, span: Floats, level: float | None, least: int, parts: int) -> Sampled:
    """The grid follows the knots, so a narrow peak in long data is as well resolved as any."""
    margin = 1e-6 * np.ptp(span)
    inner = model.knots[(model.knots > span[0] + margin) & (model.knots < span[1] - margin)]
    t = subdivided(np.r_[span[0], inner, span[1]], max(least, parts * len(inner)))
    if level is not None and model.data.f.is_log:
        if level <= 0:
            raise InputError("On a log scale of f, the level must be above 0.")
        level = math.log10(level)
    zero, y = (np.array([0, level or 0]) - model.units.f(np.zeros(1))) / model.units.height
    doubt = np.interp(t, model.grid, model.half_widths)
    return Sampled(t, model.spline(t), model.spline(t, 1), doubt, zero, y)


def _facing(curve: Sampled, way: int) -> Sampled:
    return curve._replace(y=way * curve.y, slope=way * curve.slope, level=way * curve.level)


def _draws(model: Model, request: Request, span: Floats, way: int) -> Floats:
    """The measure on curves that the data allows as well. Each is taken as it is, with no doubt."""
    assert model.posterior is not None
    definition, numbers = MEASURES[request.name], []
    curve = _facing(_sampled(model, span, request.level, *COARSE), way)
    drawn, sure = model.posterior.errors(DRAWS), np.zeros(len(curve.t))
    errors, slopes = (basis(model.knots, curve.t, nu).times(drawn).T for nu in (0, 1))
    for error, slope in zip(errors, slopes, strict=True):
        draw = Sampled(curve.t, curve.y + error, curve.slope + slope, sure, curve.zero, curve.level)
        with suppress(Absent):
            numbers.append(_number(model, definition.quantity, definition.find(draw), way))
    return np.array(numbers)


def _number(model: Model, quantity: Quantity, found: Answer, way: int) -> float:
    """On the scale where its interval is symmetric. A log axis's differences are in its units."""
    ends = np.array([found.start, found.value])
    if quantity is Quantity.WIDTH and model.data.x.is_log:
        return float(np.ptp(10 ** (model.units.width * ends + model.units.left)))
    if quantity is Quantity.CHANGE and model.data.f.is_log:
        start, stop = model.data.f.restored(model.units.f(way * ends))
        return float(stop - start)
    return (found.value - found.start) * (1 if quantity in ALONG_X else way)


def _presented(model: Model, quantity: Quantity, numbers: Floats) -> list[Any]:
    data, units = model.data, model.units
    extent = units.width / data.scale / data.x.slope_unit  # of x, in days or seconds if it is time
    match quantity:
        case Quantity.PLACE:
            return model.x(numbers.clip(0, 1)).tolist()
        case Quantity.WIDTH if data.x.is_time:
            return (model.x(numbers.clip(0, 1)) - model.x(np.zeros(3))).tolist()
        case Quantity.WIDTH:
            values = numbers.clip(0) * (1 if data.x.is_log else extent)
        case Quantity.VALUE:
            values = data.f.restored(units.f(numbers))
        case Quantity.CHANGE:
            values = numbers * (1 if data.f.is_log else units.height)
        case Quantity.SLOPE:
            values = model.in_units(numbers, 1)
        case Quantity.AREA:
            values = numbers * units.height * extent
    return list(map(float, values))
