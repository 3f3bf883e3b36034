"""A rise that starts or ends at a corner. A smooth curve rounds it off, and so misplaces it."""

import numpy as np

from pcc.estimator.measures.trial import Trial
from pcc.estimator.rows.thinning import sample_of
from pcc.solver.arrays import Floats

FEWEST_ROWS = 10
MOST_ROWS = 2000
TRIES = 61
LEVEL = 4  # how much level ground is used, over the way from the corner to the steepest point
RAMP = 1.5  # and how much of the rise


def corner_in_rows(trial: Trial) -> float | None:
    """Where a level line and a ramp meet, if those fit the rows better than the curve does."""
    if trial.name not in ("onset", "end"):
        return None
    place = trial.value
    (foot, _), (top, _) = trial.found.lines[0]  # the tangent's ends
    reach = (foot + top) / 2 - place  # It is negative for an end.
    t, f = _rows_between(trial, *sorted((place - LEVEL * reach, place + RAMP * reach)))
    if len(t) < FEWEST_ROWS:
        return None

    corners = place + reach * np.linspace(-0.5, 1, TRIES)
    past = ((t - corners[:, None]) / reach).clip(0)
    # A sudden rise often slows from the start, as in a relaxation.
    ramps = np.vstack([past, -np.expm1(-past), -np.expm1(-2 * past)])
    ramps -= ramps.mean(axis=1, keepdims=True)
    centred = f - f.mean()
    explained = (ramps @ centred) ** 2 / (ramps**2).sum(axis=1).clip(1e-300)
    misfit = centred @ centred - explained.max()
    residuals = f - trial.model.spline(t)
    corner = float(corners[explained.argmax() % TRIES])
    return corner if misfit < residuals @ residuals else None


def _rows_between(trial: Trial, left: float, right: float) -> tuple[Floats, Floats]:
    """Those in the range, in standard units and without the spikes."""
    model = trial.model
    units = model.units
    rows, x, f = model.data.in_order()
    t = units.t(x)
    is_near = (t >= max(left, trial.record.span[0])) & (t <= min(right, trial.record.span[1]))
    used = np.flatnonzero(is_near & ~model.is_spike[rows])
    used = used[sample_of(len(used), MOST_ROWS)]
    return t[used], (f[used] - units.bottom) / units.height
