"""The caller's rows as weighted data, with what can be told of their errors before any fit."""

from dataclasses import replace
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from pcc.errors import InputError
from pcc.estimator.findings import Findings
from pcc.estimator.rows import faint, rounding, spikes
from pcc.estimator.rows.copies import find_copies
from pcc.estimator.rows.patches import sizes_in_patches
from pcc.estimator.rows.thinning import sample_of
from pcc.estimator.rows.weighted import Units, WeightedData, relative
from pcc.solver.arrays import Flags, Floats
from pcc.solver.columns import as_column
from pcc.solver.noise import off_chords
from pcc.solver.points import LARGEST, Observations, slack_for

TOO_FEW = 4  # rows, to tell noise from curve
LEAST_REPEATED = 0.2  # of the rows
RARE = 0.03  # of the rows
FEWEST_NEW = 12  # Fewer corners than this are a curve of straight lines, and no noise.


def error_bars(sigma: Any, data: Observations) -> Floats:
    """Check the caller's sigma: one number, or one for each row."""
    n = len(data.f.values)
    if isinstance(sigma, Real):
        sigma = [sigma] * n
    column = as_column(sigma, "sigma")
    if column.is_time or len(column.values) != n:
        raise InputError(f"sigma must be one number, or one for each of the {n:,} rows.")
    if column.unit not in (None, data.f.unit):
        raise InputError(f"sigma is in {column.unit}; give it in the unit of f.")
    bars = column.since(0)
    is_needed = ~data.x.missing & ~data.f.missing
    is_valid = (bars > 0) & (bars < LARGEST)
    is_bad = is_needed & ~is_valid
    if is_bad.any():
        row = int(is_bad.argmax())
        found = "missing" if column.missing[row] else f"{bars[row]:g}"
        raise InputError(
            f"sigma is {found} in row {row} (x = {data.x.series([row])[0]}); "
            "every row that has x and f needs a finite error bar above 0."
        )
    if not data.f.is_log:
        return bars
    with np.errstate(divide="ignore"):
        return np.asarray(bars / (data.f.values * np.log(10)))


class Intake(NamedTuple):
    data: WeightedData
    units: Units
    findings: Findings
    is_copy: Flags  # for each usable row, in order of x. The data lacks these.


def take_in(observed: Observations, sigma: Floats | None, keep_spikes: bool) -> Intake:
    x, f, sigma, is_copy = _without_copies(observed, sigma)
    is_too_few = len(f) <= TOO_FEW
    has_one_x = len(observed.points) == 1

    step = 0.0 if is_too_few else rounding.step_of(f)
    is_staircase = bool(step) and sigma is None and rounding.is_staircase(x, f, step)
    has_two_outcomes = _has_two_outcomes(f)
    if keep_spikes or has_one_x or has_two_outcomes:
        kept = np.ones(len(f), bool)
    else:
        # A staircase has runs of zero scatter, so only a leap of several steps is suspect there.
        suspect_step = 2 * step if is_staircase else step
        kept = ~spikes.suspects(x, f, suspect_step)
    if not kept.all():
        is_staircase = False

    units = _units(x, f, kept)
    standard_step = step / units.height
    data = _in_units(units, x, f, sigma, kept, standard_step)
    if is_too_few and sigma is not None:
        typical_bar = np.median(sigma) / units.height
        data = data.with_sigma(np.clip(typical_bar, data.least_sigma, 1e6))
    elif is_too_few and not observed.points.floor:
        data = data.with_sigma(data.least_sigma)

    if has_one_x:
        data = _at_both_ends(data)
    elif is_staircase:
        data = rounding.with_crossings(data, standard_step)
    else:
        data = replace(data, new_share=_share_of_new(data))

    sizes = None
    are_plain_readings = data.new_share == 1 and not is_staircase and not has_two_outcomes
    if sigma is None and are_plain_readings and not observed.points.floor:
        sizes = sizes_in_patches(data.t, data.f, data.least_sigma)
    if sizes is not None:
        data = replace(data, scale=sizes)

    findings = Findings(
        step=standard_step,
        has_error_bars=sigma is not None,
        is_staircase=is_staircase,
        varies_with="" if sizes is None else "x",
        copies=int(is_copy.sum()),
    )
    return Intake(data, units, findings, is_copy)


def _has_two_outcomes(f: Floats) -> bool:
    """As of alive or dead. The rarer one is then no spike, unless it is very rare."""
    lows = np.count_nonzero(f == f.min())
    highs = np.count_nonzero(f == f.max())
    return bool(lows + highs == len(f) and min(lows, highs) > max(2, RARE * len(f)))


def _without_copies(
    observed: Observations, sigma: Floats | None
) -> tuple[Floats, Floats, Floats | None, Flags]:
    """x, f and sigma in order of x, and which of the usable rows they lack."""
    rows, x, f = observed.in_order()
    if sigma is not None:
        sigma = sigma[rows]
    is_copy = find_copies(x, f, sigma)
    if is_copy.any():
        x = x[~is_copy]
        f = f[~is_copy]
        if sigma is not None:
            sigma = sigma[~is_copy]
    return x, f, sigma, is_copy


def _units(x: Floats, f: Floats, kept: Flags) -> Units:
    """Suspects do not set the range: one code such as 1e30 would squash all the rest."""
    bottom = float(f.min(where=kept, initial=np.inf))
    top = float(f.max(where=kept, initial=-np.inf))
    height = top - bottom
    if height <= slack_for(bottom, top):  # Constant f has no range. Any small one will do.
        height = abs(top) * 1e-9 or 1e-100
    width = float(x[-1] - x[0]) or 1.0
    return Units(left=float(x[0]), width=width, bottom=bottom, height=height)


def _in_units(
    units: Units, x: Floats, f: Floats, sigma: Floats | None, kept: Flags, standard_step: float
) -> WeightedData:
    t = units.t(x)
    with np.errstate(over="ignore"):
        standard = (f - units.bottom) / units.height
    standard = standard.clip(-1e9, 1e9)
    scale = np.broadcast_to(1.0, len(f)) if sigma is None else relative(sigma)

    nil_sigma = faint.nil_sigma(t, standard)
    slack = slack_for(units.bottom, units.bottom + units.height)
    sigma_of_floats = slack / units.height / 4
    least_sigma = max(nil_sigma, sigma_of_floats, rounding.sigma_of(standard_step))
    return WeightedData(t, standard, scale, kept, least_sigma, nil_sigma=nil_sigma)


def _share_of_new(data: WeightedData) -> float:
    """Rows that were held, interpolated or clipped lie on their neighbours' chords."""
    if len(data.t) <= FEWEST_NEW or not np.diff(data.t).all():
        return 1.0
    kinks = off_chords(data.t, data.f)
    is_corner = kinks > data.least_sigma
    if not is_corner.any():
        return 1.0

    # Rounded noise puts some rows on their chords by chance: the more, the coarser the rounding.
    sample = sample_of(len(kinks), 50_000)
    typical_corner = np.median(kinks[is_corner][sample])
    share_by_chance = 2 * data.least_sigma / typical_corner
    changes = np.count_nonzero(np.diff(data.f))
    share_on_chords = 1 - min(is_corner.mean(), changes / len(kinks))
    if share_on_chords < LEAST_REPEATED + share_by_chance:
        return 1.0

    # A held reading, or one that fell between two rows, makes two corners side by side.
    is_pair = ~is_corner[:-3] & is_corner[1:-2] & is_corner[2:-1] & ~is_corner[3:]
    corners = np.count_nonzero(is_corner) - np.count_nonzero(is_pair)
    new = min(corners, changes)
    if new < FEWEST_NEW:
        return 1.0
    return new / len(data.t)


def _at_both_ends(data: WeightedData) -> WeightedData:
    """Rows that all share one x have no slope. A copy of them at t = 1 makes their curve level."""
    count = len(data.t)
    return replace(
        data,
        t=np.repeat([0.0, 1.0], count),
        f=np.tile(data.f, 2),
        scale=np.tile(data.scale, 2),
        kept=np.ones(2 * count, bool),
    )
