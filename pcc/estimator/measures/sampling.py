"""The estimate on a grid, and other curves that the data allows as well."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pcc.errors import InputError
from pcc.estimator.measures.sampled import Sampled
from pcc.estimator.pilot.bspline import basis, subdivided
from pcc.estimator.result import Model
from pcc.estimator.rows.gaps import LEAST_SHARE
from pcc.solver.arrays import Floats

DRAWS = 60
# Between two readings, the curve's standard error is at most this share of its change there.
STRAYING = 0.25


class Density(NamedTuple):
    """The least number of points in a grid."""

    in_all: int
    to_a_knot: int


FINE = Density(in_all=4001, to_a_knot=16)
COARSE = Density(in_all=301, to_a_knot=3)


def sampled(model: Model, span: Floats, level: float | None) -> Sampled:
    t = _grid(model, span, FINE)
    return _on_grid(model, t, span, _standard_level(model, level))


def drawn_curves(model: Model, estimate: Sampled, is_whole: bool) -> list[Sampled]:
    """The estimate plus the posterior's errors, over the whole record or only the range.

    Each is taken as it is, with no doubt.
    """
    assert model.posterior is not None
    span = np.array(estimate.span)
    t = _grid(model, span, COARSE)
    curve = _on_grid(model, t, span, estimate.level)
    if not is_whole:
        curve = curve.in_range()
    drawn = model.posterior.errors(DRAWS)
    errors, slopes = _errors_at(model, curve.t, drawn)
    sure = np.zeros(len(curve.t))
    return [
        replace(curve, y=curve.y + error, slope=curve.slope + slope, doubt=sure)
        for error, slope in zip(errors.T, slopes.T, strict=True)
    ]


def _errors_at(model: Model, t: Floats, drawn: Floats) -> tuple[Floats, Floats]:
    """Of the curve and of its slope. Between distant readings they are pulled towards a chord."""
    errors = basis(model.posterior_knots, t).times(drawn)
    slopes = basis(model.posterior_knots, t, 1).times(drawn)
    for ends in _long_steps(model):
        left, right = ends
        inside = (t > left) & (t < right)
        at_left, at_right = basis(model.posterior_knots, ends).times(drawn)
        chord_slope = (at_right - at_left) / (right - left)
        chord = at_left + np.outer(t[inside] - left, chord_slope)
        share = _share_of_error(model, left, right, drawn)
        errors[inside] = chord + share * (errors[inside] - chord)
        slopes[inside] = chord_slope + share * (slopes[inside] - chord_slope)
    return errors, slopes


def readings(model: Model) -> Floats:
    """The distinct t of the rows."""
    return model.units.t(model.data.points.x)


def _long_steps(model: Model) -> Floats:
    t = readings(model)
    long = np.flatnonzero(np.diff(t) > LEAST_SHARE)
    return np.column_stack([t[long], t[long + 1]])


def _most_straying(model: Model, left: float, right: float) -> float:
    y = model.spline(np.linspace(left, right, 20))
    return STRAYING * float(np.ptp(y))


def _share_of_error(model: Model, left: float, right: float, drawn: Floats) -> float:
    """The posterior is free between distant readings, and would put peaks there at any height."""
    t = np.linspace(left, right, 3)
    first, middle, last = basis(model.posterior_knots, t).times(drawn)
    straying = np.std(middle - (first + last) / 2)
    most = max(_most_straying(model, left, right), np.std(first), np.std(last))
    return float(most / straying) if straying > most else 1.0


def _standard_level(model: Model, level: float | None) -> float:
    if level is None:
        level = 0
    elif model.data.f.is_log:
        if level <= 0:
            raise InputError("On a log scale of f, the level must be above 0.")
        level = math.log10(level)
    return (level - model.units.bottom) / model.units.height


def _grid(model: Model, span: Floats, density: Density) -> Floats:
    """It follows the knots, so a narrow peak in long data is as well resolved as any."""
    knots = model.knots
    start, stop = span
    margin = 1e-6 * np.ptp(span)
    pieces = [span]
    for left, right in ((0, start), (start, stop), (stop, 1)):
        if right - left > margin:
            inner = knots[(knots > left + margin) & (knots < right - margin)]
            count = max(density.in_all, density.to_a_knot * len(inner))
            piece = subdivided(np.r_[left, inner, right], count)
            pieces.append(piece[1:-1])
    ends = [end for end in (0, 1) if np.abs(span - end).min() > margin]
    return np.unique(np.concatenate([*pieces, ends]))


def _on_grid(model: Model, t: Floats, span: Floats, level: float) -> Sampled:
    doubt = np.interp(t, model.grid, model.half_widths)
    for left, right in _long_steps(model):
        inside = (t > left) & (t < right)
        at_ends = np.interp([left, right], model.grid, model.half_widths)
        most = at_ends.max() + _most_straying(model, left, right)
        doubt[inside] = doubt[inside].clip(None, most)
    return Sampled(
        t=t,
        y=model.spline(t),
        slope=model.spline(t, 1),
        doubt=doubt,
        marks=model.landmarks,
        span=tuple(span),
        zero=-model.units.bottom / model.units.height,
        level=level,
    )
