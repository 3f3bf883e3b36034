"""A measure in the caller's terms, with an interval from the posterior's draws."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pcc.errors import InputError, one_of, switch
from pcc.estimator.measures import cautions, peaks
from pcc.estimator.measures.corners import corner_in_rows
from pcc.estimator.measures.definitions import MEASURES, Quantity
from pcc.estimator.measures.sampled import Absent, Note, Point
from pcc.estimator.measures.sampling import readings, sampled
from pcc.estimator.measures.trial import ALONG_X, Trial, midpoint_on_drift, needs_baseline
from pcc.estimator.result import TOO_OLD, Model
from pcc.estimator.rows.gaps import across_gaps
from pcc.solver.arrays import Floats
from pcc.solver.points import Observations, x_labels

WAYS = {"rise": 1, "fall": -1}
OFTEN_ABSENT = Note("Some curves within the band lack it, so the interval may be too narrow.")
AT_A_CORNER = "The rows may turn at a corner near x = {0}, which a smooth curve rounds off."
TRY_BASELINE = Note(
    "The baseline is raised or drifts, which changes this. The option baseline allows for it."
)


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
        if self.name == "crossing":
            if not _is_finite(self.level):
                raise InputError("A crossing needs a level: a finite number, in the unit of f.")
        elif self.level is not None:
            raise InputError(f"A level belongs to crossing, and not to {self.name}.")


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
    """The same numbers, with a further warning, and with nothing to draw."""
    if pd.isna(measurement.value):
        return measurement
    note = f"{reason} {measurement.note}".strip()
    drawn = construction_of(measurement)
    bare = Construction(drawn.span, drawn.way)
    return replace(measurement, note=note, _construction=bare)


def measure(model: Model, request: Request) -> Measurement:
    if model.posterior is None:
        raise InputError(TOO_OLD)
    span = span_of(model, request.between)
    trial = Trial(
        model,
        request.name,
        upright=sampled(model, span, request.level),
        asked_way=WAYS[request.direction] if request.direction else None,
        baseline=request.baseline,
    )
    baseline_notes = [TRY_BASELINE] if needs_baseline(trial) else []
    try:
        found = trial.found
    except Absent as reason:
        return _absent(trial, span, [Note(str(reason)), *baseline_notes])

    numbers, doubts = _interval_and_notes(trial)
    value, low, high = _presented(model, trial.quantity, numbers)
    note = _sentences(model, [*found.notes, *baseline_notes, *doubts])
    drawn = _construction(trial, span, interval=numbers[1:])
    return Measurement(request.name, value, low, high, note, drawn)


def _absent(trial: Trial, span: Floats, notes: list[Note]) -> Measurement:
    is_time = trial.model.data.x.is_time and trial.quantity in ALONG_X
    nothing = pd.NaT if is_time else math.nan
    return Measurement(
        trial.name,
        value=nothing,
        low=nothing,
        high=nothing,
        note=_sentences(trial.model, notes),
        _construction=Construction(span, trial.way),
    )


def _construction(trial: Trial, span: Floats, interval: Floats) -> Construction:
    def upright(points: Sequence[Point]) -> Floats:
        t, y = np.transpose(points)
        f = trial.model.units.f(trial.way * y)
        return np.column_stack([t, f])

    found = trial.found
    return Construction(
        span,
        trial.way,
        point=upright([found.point]),
        lines=tuple(map(upright, found.lines)),
        interval=interval if trial.quantity is Quantity.PLACE else None,
        baseline=tuple(map(upright, found.baseline)),
    )


def _interval_and_notes(trial: Trial) -> tuple[Floats, list[Note]]:
    """The value and the two ends of its interval, and the reasons to doubt them."""
    model = trial.model
    curve = trial.record.in_range()
    place = trial.found.point[0]
    notes = cautions.against_controls(model, trial.name, curve)
    gaps = model.gaps
    step = cautions.unresolved_step(model, trial.name, curve, place)
    if step is not None:
        notes.append(cautions.between_readings(curve, step))
        gaps = np.vstack([gaps, step])
    elif trial.name not in ("area", "change"):
        notes += cautions.in_a_gap(model, place)
    if trial.name == "width":
        notes += peaks.neighbours(trial.record, trial.found)
    if not trial.is_in_most_draws:
        notes.append(OFTEN_ABSENT)
    if trial.quantity in (Quantity.SLOPE, Quantity.AREA) and model.data.is_log:
        notes.append(Note("It is taken on the logarithms, to base 10."))

    numbers = trial.value + trial.half_width * np.array([0, -1, 1])
    if trial.quantity is Quantity.PLACE:
        value, low, high = np.split(numbers, 3)
        corner = corner_in_rows(trial)
        if corner is not None and not low < corner < high:
            notes.append(Note(AT_A_CORNER, (corner,)))
        # Either may move a place by more than its noise does.
        rivals = [place for place in (corner, midpoint_on_drift(trial)) if place is not None]
        shifts = np.array([trial.value, *rivals]) - trial.value
        low, high = across_gaps(low + shifts.min(), high + shifts.max(), gaps)
        numbers = np.concatenate([value, low, high]).clip(*curve.span)
    return numbers, notes


def _sentences(model: Model, notes: list[Note]) -> str:
    return " ".join(_with_places(model, note) for note in notes)


def _with_places(model: Model, note: Note) -> str:
    """A place is given as the x of the nearest reading."""
    if not note.places:
        return note.text
    t = readings(model)
    nearest = [np.abs(t - place).argmin() for place in note.places]
    labels = x_labels(model.data, np.array(nearest, np.int64))
    return note.text.format(*labels)


def range_from_text(data: Observations, ends: tuple[str, ...] | None) -> tuple[Any, ...] | None:
    """A range from the command or a link. A bare number for a duration is in seconds."""
    if ends is None:
        return None
    with suppress(ValueError, OverflowError):
        span = tuple(_x_from_text(data, end) for end in ends)
        if not any(map(pd.isna, span)):
            return span
    example = data.x_at(np.array([0]))[0]
    raise InputError(f"The range must be two values of x, such as {example}.")


def _x_from_text(data: Observations, text: str) -> float | pd.Timestamp | pd.Timedelta:
    if not data.x.is_time:
        return float(text)
    holds_dates = data.x.values.dtype.kind == "M"
    if holds_dates:
        date = pd.Timestamp(text)
        return date if date.tzinfo else date.tz_localize(data.x.zone)
    with suppress(ValueError):
        return pd.Timedelta(seconds=float(text))
    return pd.Timedelta(text)


def span_of(model: Model, between: Any) -> Floats:
    """A range of x as two t, cut to the data."""
    if between is None:
        return np.array([0.0, 1.0])
    is_sequence = isinstance(between, tuple | list | np.ndarray | pd.Index)
    if not is_sequence or len(between) != 2:
        raise InputError("between must be a pair of x values, as in between=(2, 8).")
    ends = np.array([_end_of_range(model, end) for end in between])
    if not ends[0] < ends[1]:
        raise InputError("The range to measure between must run from a lesser x to a greater one.")
    ends = ends.clip(0, 1)
    if np.ptp(ends) < 1e-9:
        least, greatest = model.x(np.array([0.0, 1.0]))
        raise InputError(f"The range to measure between misses the data, {least} to {greatest}.")
    return ends


def _end_of_range(model: Model, x: Any) -> float:
    """An infinite end, or 0 on a log scale, lies beyond all the data."""
    if isinstance(x, float | np.floating) and math.isinf(x):
        return float(x)
    if model.data.x.is_log and _is_finite(x) and x <= 0:
        return -math.inf
    (t,) = model.units.t(model.data.place([x]))
    if math.isnan(t):
        raise InputError("The range to measure between has an end that is missing.")
    return float(t)


def _presented(model: Model, quantity: Quantity, numbers: Floats) -> list[Any]:
    """In the caller's units. Differences on a log axis are in those already."""
    data = model.data
    units = model.units
    extent = units.width / data.scale / data.x.slope_unit  # of x, in days or seconds if it is time
    match quantity:
        case Quantity.PLACE:
            return model.x(numbers.clip(0, 1)).tolist()
        case Quantity.WIDTH if data.x.is_time:
            starts = model.x(np.zeros(3))
            stops = model.x(numbers.clip(0, 1))
            return (stops - starts).tolist()
        case Quantity.WIDTH if data.x.is_log:
            values = numbers.clip(0)
        case Quantity.WIDTH:
            values = numbers.clip(0) * extent
        case Quantity.VALUE:
            values = data.f.restored(units.f(numbers))
        case Quantity.CHANGE if data.f.is_log:
            values = numbers
        case Quantity.CHANGE:
            values = numbers * units.height
        case Quantity.SLOPE:
            values = model.in_units(numbers, 1)
        case Quantity.AREA:
            values = numbers * units.height * extent
    return list(map(float, values))
