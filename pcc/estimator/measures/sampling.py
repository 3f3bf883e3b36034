"""The estimate on a grid, and other curves that the data allows as well."""

import math
from dataclasses import replace

import numpy as np

from pcc.errors import InputError
from pcc.estimator.measures.sampled import Sampled
from pcc.estimator.pilot.bspline import basis, subdivided
from pcc.estimator.result import Model
from pcc.estimator.rows.gaps import LEAST_SHARE
from pcc.solver.arrays import Floats

DRAWS = 60
# The least points in a grid, and in each interval between knots.
FINE = 4001, 16
COARSE = 301, 3
# Between two readings, the curve's standard error is at most this share of its change there.
STRAYING = 0.25


def sampled(model: Model, span: Floats, level: float | None) -> Sampled:
    return _on_grid(model, _grid(model, span, *FINE), span, _standard_level(model, level))


def drawn_curves(model: Model, estimate: Sampled, is_whole: bool) -> list[Sampled]:
    """The estimate plus the posterior's errors, over the whole record or only the range.

    Each is taken as it is, with no doubt.
    """
    assert model.posterior is not None
    span = np.array(estimate.span)
    curve = _on_grid(model, _grid(model, span, *COARSE), span, estimate.level)
    curve = curve if is_whole else curve.in_range()
    drawn = model.posterior.errors(DRAWS)
    errors = basis(model.knots, curve.t).times(drawn)
    slopes = basis(model.knots, curve.t, 1).times(drawn)
    for ends in _long_steps(model):
        inside = (curve.t > ends[0]) & (curve.t < ends[1])
        at_ends = basis(model.knots, ends).times(drawn)
        chord_slope = (at_ends[1] - at_ends[0]) / (ends[1] - ends[0])
        chord = at_ends[0] + np.outer(curve.t[inside] - ends[0], chord_slope)
        share = _share_of_error(model, ends, drawn)
        errors[inside] = chord + share * (errors[inside] - chord)
        slopes[inside] = chord_slope + share * (slopes[inside] - chord_slope)
    sure = np.zeros(len(curve.t))
    return [
        replace(curve, y=curve.y + error, slope=curve.slope + slope, doubt=sure)
        for error, slope in zip(errors.T, slopes.T, strict=True)
    ]


def readings(model: Model) -> Floats:
    """The distinct t of the rows."""
    return model.units.t(model.data.points.x)


def _long_steps(model: Model) -> Floats:
    t = readings(model)
    long = np.flatnonzero(np.diff(t) > LEAST_SHARE)
    return np.column_stack([t[long], t[long + 1]])


def _change_within(model: Model, ends: Floats) -> float:
    return float(np.ptp(model.spline(np.linspace(ends[0], ends[1], 20))))


def _share_of_error(model: Model, ends: Floats, drawn: Floats) -> float:
    """The posterior is free between distant readings, and would put peaks there at any height."""
    first, middle, last = basis(model.knots, np.linspace(ends[0], ends[1], 3)).times(drawn)
    straying = np.std(middle - (first + last) / 2)
    most = max(STRAYING * _change_within(model, ends), np.std(first), np.std(last))
    return float(most / straying) if straying > most else 1.0


def _standard_level(model: Model, level: float | None) -> float:
    if level is not None and model.data.f.is_log:
        if level <= 0:
            raise InputError("On a log scale of f, the level must be above 0.")
        level = math.log10(level)
    return ((level or 0) - model.units.bottom) / model.units.height


def _grid(model: Model, span: Floats, least: int, parts: int) -> Floats:
    """It follows the knots, so a narrow peak in long data is as well resolved as any."""
    margin = 1e-6 * np.ptp(span)
    pieces = [span]
    for left, right in ((0, span[0]), span, (span[1], 1)):
        if right - left > margin:
            inner = model.knots[(model.knots > left + margin) & (model.knots < right - margin)]
            piece = subdivided(np.r_[left, inner, right], max(least, parts * len(inner)))
            pieces.append(piece[1:-1])
    ends = [end for end in (0, 1) if np.abs(span - end).min() > margin]
    return np.unique(np.concatenate([*pieces, ends]))


def _on_grid(model: Model, t: Floats, span: Floats, level: float) -> Sampled:
    doubt = np.interp(t, model.grid, model.half_widths)
    for ends in _long_steps(model):
        inside = (t > ends[0]) & (t < ends[1])
        at_ends = np.interp(ends, model.grid, model.half_widths).max()
        doubt[inside] = doubt[inside].clip(None, at_ends + STRAYING * _change_within(model, ends))
    zero = -model.units.bottom / model.units.height
    y = model.spline(t)
    return Sampled(t, y, model.spline(t, 1), doubt, model.landmarks, tuple(span), zero, level)
