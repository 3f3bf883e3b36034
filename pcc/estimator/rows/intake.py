"""The caller's rows as weighted data, with what can be told of their errors before any fit."""

import math
from dataclasses import replace
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from pcc.errors import InputError
from pcc.estimator.findings import Findings
from pcc.estimator.rows import faint, rounding, spikes
from pcc.estimator.rows.copies import find_copies
from pcc.estimator.rows.weighted import Units, WeightedData, relative
from pcc.solver.arrays import Flags, Floats
from pcc.solver.columns import as_column
from pcc.solver.noise import off_chords
from pcc.solver.points import LARGEST, Observations, slack_for

TOO_FEW = 4  # rows, to tell noise from curve
LEAST_REPEATED = 0.2  # of the rows
FEWEST_NEW = 12  # Fewer corners than this are a curve of straight lines, and no noise.


def error_bars(sigma: Any, data: Observations) -> Floats:
    """Check the caller's sigma: one number, or one for each row."""
    n = len(data.f.values)
    column = as_column([sigma] * n if isinstance(sigma, Real) else sigma, "sigma")
    if column.is_time or len(column.values) != n:
        raise InputError(f"sigma must be one number, or one for each of the {n:,} rows.")
    if column.unit not in (None, data.f.unit):
        raise InputError(f"sigma is in {column.unit}; give it in the unit of f.")
    bars = column.since(0)
    is_bad = ~((bars > 0) & (bars < LARGEST)) & ~data.x.missing & ~data.f.missing
    if is_bad.any():
        row = int(is_bad.argmax())
        found = "missing" if column.missing[row] else f"{bars[row]:g}"
        raise InputError(
            f"sigma is {found} in row {row} (x = {data.x.series([row])[0]}); "
            "every row that has x and f needs a finite error bar above 0."
        )
    with np.errstate(divide="ignore"):
        return bars / (data.f.values * np.log(10)) if data.f.is_log else bars


class Intake(NamedTuple):
    data: WeightedData
    units: Units
    findings: Findings
    is_copy: Flags  # for each usable row, in order of x. The data lacks these.


def take_in(observed: Observations, sigma: Floats | None, keep_spikes: bool) -> Intake:
    rows, x, f = observed.in_order()
    sigma = None if sigma is None else sigma[rows]
    is_copy = find_copies(x, f, sigma)
    if is_copy.any():
        x = x[~is_copy]
        f = f[~is_copy]
        sigma = None if sigma is None else sigma[~is_copy]
    step = rounding.step_of(f) if len(f) > TOO_FEW else 0.0
    is_staircase = bool(step) and sigma is None and rounding.is_staircase(x, f, step)
    # A staircase has runs of zero scatter, so only a leap of several steps is suspect there.
    kept = np.ones(len(f), bool)
    if not keep_spikes and len(observed.points) > 1:
        kept = ~spikes.suspects(x, f, 2 * step if is_staircase else step)
    is_staircase &= bool(kept.all())

    units = _units(x, f, kept)
    slack = slack_for(units.bottom, units.bottom + units.height)
    scale = np.broadcast_to(1.0, len(f)) if sigma is None else relative(sigma)
    with np.errstate(over="ignore"):
        standard = ((f - units.bottom) / units.height).clip(-1e9, 1e9)
    t = units.t(x)
    nil = faint.nil_sigma(t, standard)
    least = max(nil, slack / units.height / 4, step / units.height / math.sqrt(12))
    data = WeightedData(t, standard, scale, kept, least, nil_sigma=nil)
    if len(f) <= TOO_FEW and sigma is not None:
        data = data.with_sigma(np.clip(np.median(sigma) / units.height, least, 1e6))
    elif len(f) <= TOO_FEW and not observed.points.floor:
        data = data.with_sigma(least)

    if len(observed.points) == 1:
        data = _at_both_ends(data)
    elif is_staircase:
        data = rounding.with_crossings(data, step / units.height)
    else:
        data = replace(data, new_share=_share_of_new(data, least))
    findings = Findings(step / units.height, sigma is not None, is_staircase)
    findings.copies = int(is_copy.sum())
    return Intake(data, units, findings, is_copy)


def _share_of_new(data: WeightedData, least_sigma: float) -> float:
    """Rows that were held, interpolated or clipped lie on their neighbours' chords."""
    if len(data.t) <= FEWEST_NEW or not np.diff(data.t).all():
        return 1.0
    kinks = off_chords(data.t, data.f)
    is_corner = kinks > least_sigma
    if not is_corner.any():
        return 1.0
    # Rounded noise puts some rows on their chords by chance: the more, the coarser the rounding.
    chance = 2 * least_sigma / np.median(kinks[is_corner][:: len(kinks) // 50_000 + 1])
    if 1 - is_corner.mean() < LEAST_REPEATED + chance:
        return 1.0
    # A held reading, or one that fell between two rows, makes two corners side by side.
    is_pair = ~is_corner[:-3] & is_corner[1:-2] & is_corner[2:-1] & ~is_corner[3:]
    corners = np.count_nonzero(is_corner) - np.count_nonzero(is_pair)
    new = min(corners, np.count_nonzero(np.diff(data.f)))
    return new / len(data.t) if new >= FEWEST_NEW else 1.0


def _units(x: Floats, f: Floats, kept: Flags) -> Units:
    """Suspects do not set the range: one code such as 1e30 would squash all the rest."""
    bottom = float(f.min(where=kept, initial=np.inf))
    top = float(f.max(where=kept, initial=-np.inf))
    # Constant f has no range. Any small one will do.
    height = top - bottom if top - bottom > slack_for(bottom, top) else abs(top) * 1e-9 or 1e-100
    return Units(float(x[0]), float(x[-1] - x[0]) or 1.0, bottom, height)


def _at_both_ends(data: WeightedData) -> WeightedData:
    """Rows that all share one x have no slope. A copy of them at t = 1 makes their curve level."""
    t = np.repeat([0.0, 1.0], len(data.t))
    f, scale = np.tile(data.f, 2), np.tile(data.scale, 2)
    return replace(data, t=t, f=f, scale=scale, kept=np.ones(len(t), bool))
