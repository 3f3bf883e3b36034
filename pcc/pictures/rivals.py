"""Two usual smoothers on the user's own points, and a table that sets them beside the fit."""

import warnings
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.polynomial import Chebyshev
from scipy.interpolate import make_smoothing_spline

from pcc.pictures.fitted import Fitted
from pcc.plots.frame import on_scale_of
from pcc.solver.arrays import Floats, Ints
from pcc.solver.points import Observations
from pcc.solver.solution import polygon_of

MOST_POINTS = 5000  # SciPy's spline takes about a second for as many.
FEWEST_FOR_SPLINE = 5
MOST_DEGREE = 20  # Beyond it, a polynomial swings wildly between the points.


class Rival(NamedTuple):
    look: str  # in style.toml
    name: str
    by_point: Floats


class Means(NamedTuple):
    """At each distinct x: its share of the way along, the mean f, and the number of rows."""

    t: Floats
    f: Floats
    rows: Floats


def polynomial(data: Observations, q: int) -> Rival | None:
    """One of degree q + 2 changes its bend at most q times, so it is a fair rival."""
    degree = q + 2
    if degree > MOST_DEGREE or not degree < len(data.points) <= MOST_POINTS:
        return None
    means = _means(data)
    # With `full`, NumPy does not warn of a poor condition.
    curve, _ = Chebyshev.fit(means.t, means.f, degree, w=np.sqrt(means.rows), full=True)
    name = f"Least-squares polynomial of degree {degree}"
    return Rival("polynomial", name, curve(means.t))


def spline(data: Observations) -> Rival | None:
    if not FEWEST_FOR_SPLINE <= len(data.points) <= MOST_POINTS:
        return None
    means = _means(data)
    # SciPy searches for the penalty on a scale that suits steps of about 1.
    steps = means.t * len(means.t)
    middle = means.f.mean()
    size = np.ptp(means.f) or 1
    scaled = (means.f - middle) / size
    try:
        with warnings.catch_warnings(action="ignore"):
            curve = make_smoothing_spline(steps, scaled, means.rows)
    except (ValueError, np.linalg.LinAlgError):  # Some steps in x are too small beside the others.
        return None
    return Rival("spline", "Cross-validated spline", middle + size * curve(steps))


def why_missing(data: Observations, q: int, rivals: list[Rival]) -> str:
    if len(data.points) > MOST_POINTS:
        return f"Other smoothers are drawn for up to {MOST_POINTS:,} points."
    looks = {rival.look for rival in rivals}
    reasons = []
    if "polynomial" not in looks:
        degree = q + 2
        fault = "swing wildly" if degree > MOST_DEGREE else "have more terms than there are points"
        reasons.append(f"A polynomial of degree q + 2 = {degree:,} would {fault}.")
    if "spline" not in looks:
        reasons.append(
            f"A spline needs {FEWEST_FOR_SPLINE} points or more, with no tiny step in x."
        )
    return " ".join(reasons)


def comparison(fitted: Fitted, rivals: list[Rival]) -> pd.DataFrame:
    data = fitted.problem.kept
    truth = fitted.problem.source.truth
    rows, points = _rows_and_points(data)
    f = data.f.since(0)[rows]

    def scores(name: str, by_point: Floats, changes: int) -> dict[str, object]:
        y = by_point[points]
        row = {
            "Curve": name,
            "Largest deviation": np.abs(y - f).max(),
            "Root-mean-square error": _rms(y - f),
            "Changes of bend": changes,
        }
        if truth is not None:
            row["From the true curve (RMS)"] = _rms(y - on_scale_of(data, truth[rows]))
        return row

    own = polygon_of(fitted.curve)
    own_name = "Smoothest fit" if fitted.smoothest else "This fit"
    table = [scores(own_name, own.by_point, len(own.turns))]
    for rival in rivals:
        changes = changes_of_bend(data.points.x, rival.by_point)
        table.append(scores(rival.name, rival.by_point, changes))
    return pd.DataFrame(table)


def changes_of_bend(x: Floats, y: Floats) -> int:
    """Bends within the rounding of a least-squares fit do not count."""
    shares = (x[1:-1] - x[:-2]) / (x[2:] - x[:-2])
    chords = y[:-2] + shares * (y[2:] - y[:-2])
    sags = chords - y[1:-1]
    rounding = 1e-12 * np.abs(y).max()
    signs = np.sign(sags[np.abs(sags) > rounding])
    return int(np.count_nonzero(np.diff(signs)))


def _rms(errors: Floats) -> float:
    known = errors[~np.isnan(errors)]
    if not len(known):
        return np.nan
    return float(np.sqrt(np.mean(known**2)))


def _rows_and_points(data: Observations) -> tuple[Ints, Ints]:
    """The rows that are fitted, and the point of each."""
    if data.point_of_row is None:
        every = np.arange(len(data.points))
        return every, every
    is_missing = data.x.missing | data.f.missing
    rows = np.flatnonzero(~is_missing)
    return rows, data.point_of_row[rows]


def _means(data: Observations) -> Means:
    rows, points = _rows_and_points(data)
    counts = np.bincount(points).astype(float)
    sums = np.bincount(points, weights=data.f.since(0)[rows])
    x = data.points.x
    t = (x - x[0]) / (x[-1] - x[0])
    return Means(t, sums / counts, counts)
