"""What the rows say against a measure that the curve alone would give with confidence."""

import numpy as np

from pcc.estimator.measures.sampled import Note, Sampled
from pcc.estimator.measures.sampling import readings
from pcc.estimator.result import Model
from pcc.estimator.stages import NORMAL_QUANTILE
from pcc.solver.arrays import Floats
from pcc.words import number

# The share of the rise that may lie between two readings. A level's place needs fewer readings
# than a tangent does: one in the middle of a jump settles the midpoint, and not the slope.
MOST_IN_ONE_STEP = {
    "midpoint": 0.55,
    "crossing": 0.55,
    "steepest": 0.4,
    "slope": 0.4,
    "onset": 0.4,
    "end": 0.4,
}
USE_FIRST_LEVEL = ("midpoint", "onset", "change")
CONTROLS_OFF = 0.02  # of the curve's range


def unresolved_step(model: Model, name: str, curve: Sampled, t: float) -> Floats | None:
    """The two readings at or beside t that have most of the rise between them, if there are any."""
    if name not in MOST_IN_ONE_STEP:
        return None
    places = readings(model)
    after = int(np.searchsorted(places, t))
    nearby = places[max(after - 2, 0) : after + 2]
    rises = np.diff(np.interp(nearby, curve.t, curve.y))
    most = MOST_IN_ONE_STEP[name] * np.ptp(curve.y)
    if not len(rises) or rises.max() <= most:
        return None
    k = int(rises.argmax())
    return nearby[k : k + 2]


def between_readings(curve: Sampled, ends: Floats) -> Note:
    text = (
        f"Much of the {curve.rise} lies "
        "between x = {0} and {1}, with no reading to show its shape."
    )
    return Note(text, tuple(ends))


def in_a_gap(model: Model, t: float) -> list[Note]:
    text = "It lies between x = {0} and {1}, where there is no data."
    return [Note(text, (left, right)) for left, right in model.gaps if left < t < right]


def against_controls(model: Model, name: str, curve: Sampled) -> list[Note]:
    """A log scale has no place for a dose of 0, but its rows still show the true first level."""
    data = model.data
    if name not in USE_FIRST_LEVEL or not data.x.is_log or curve.t[0] > 0:
        return []
    is_control = (data.x.values == 0) & ~data.f.missing
    controls = data.f.since(0)[is_control]
    if not len(controls):
        return []

    height = model.units.height
    scatter = np.nanstd(model.residuals()[~model.is_spike]) / height
    doubt_of_controls = NORMAL_QUANTILE * scatter / np.sqrt(len(controls))
    doubt = np.hypot(doubt_of_controls, curve.doubt[0])
    control_level = np.median(controls)
    first_level = float(model.curve(np.zeros(1))[0])
    off = abs(control_level - first_level) / height
    if off <= max(doubt, CONTROLS_OFF * np.ptp(curve.y)):
        return []

    control = number(data.f.restored(control_level))
    first = number(data.f.restored(first_level))
    text = (
        f"The controls at x = 0, which a log scale leaves out, are at {control}, but the curve "
        f"starts at {first}. So its first level is probably not the true one."
    )
    return [Note(text)]
