"""The estimate in the caller's terms: a curve, its band, its landmarks and its notes."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from pcc.errors import InputError, whole_number
from pcc.estimator.findings import EACH_SWEEP, Findings
from pcc.estimator.landmarks import Kind, Landmarks, kinds_of
from pcc.estimator.pilot.bspline import Spline
from pcc.estimator.rows.weighted import Units
from pcc.solver.arrays import Flags, Floats, Immutable, Ints
from pcc.solver.banded import Posterior
from pcc.solver.columns import Place
from pcc.solver.points import Observations, x_labels
from pcc.solver.sweeps import count_sweeps
from pcc.words import listing

TOO_OLD = (
    "This estimate was saved by pcc 0.2, without the uncertainty that this needs. "
    "Call pcc.estimate on its data again: to_frame() has x and f."
)
KIND_NAMES = {
    Kind.PEAK: "peak",
    Kind.VALLEY: "valley",
    Kind.STEEPEST: "inflection",
    Kind.FLATTEST: "inflection",
}


@dataclass(frozen=True, eq=False)
class Model(Immutable):
    """An estimate in standard units. It is for pcc's own modules, which get it by `model_of`."""

    data: Observations
    units: Units
    knots: Floats
    powers: Floats  # the cubic on each interval, as SciPy's PPoly holds it
    sides: Ints  # the bend at each knot
    grid: Floats
    half_widths: Floats  # of the band, on the grid
    slope_half_widths: Floats | None  # The pickles of pcc 0.2 have neither this nor the posterior.
    landmarks: Landmarks
    is_spike: Flags  # for each of the caller's rows
    sigma: Floats | None
    findings: Findings
    posterior: Posterior | None
    posterior_knots: Floats  # The curve may have more, where it turns sharply.
    gaps: Floats  # the two ends of each stretch with no data

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "cubics" in state:
            state = _migrated(state)
        # Until pcc 0.5, the curve and the posterior had the same knots.
        super().__setstate__({"posterior_knots": state["knots"]} | state)

    @property
    def spline(self) -> Spline:
        return Spline.construct_fast(self.powers, self.knots)

    def t(self, x_new: Place | ArrayLike) -> Floats:
        """It is NaN outside the data."""
        places = self.data.place(x_new)
        x = self.data.points.x
        is_inside = (places >= x[0]) & (places <= x[-1])
        return self.units.t(np.where(is_inside, places, np.nan))

    def x(self, t: Floats) -> "pd.Series[Any]":
        first, last = self.data.points.x[[0, -1]]
        places = first + t * (last - first)
        return self.data.x_from(places.clip(first, last))

    def curve(self, t: Floats, nu: int = 0) -> Floats:
        values = self.spline(t, nu)
        if nu == 0:
            return np.asarray(self.units.f(values))
        if nu == 2:  # Along a straight stretch, rounding could give either sign.
            after = np.searchsorted(self.knots, t).clip(1, len(self.sides) - 1)
            is_against_next = self.sides[after] * values < 0
            is_against_last = self.sides[after - 1] * values < 0
            values = np.where(is_against_next & is_against_last, 0, values)
        return self.in_units(values, nu)

    def at_rows(self) -> Floats:
        """The curve at each of the caller's rows. On a log scale these are logarithms."""
        at_points = self.curve(self.units.t(self.data.points.x))
        return np.asarray(self.data.by_row(at_points))

    def residuals(self) -> Floats:
        """Of each of the caller's rows. On a log scale they are of the logarithms."""
        return self.data.f.since(0) - self.at_rows()

    def in_units(self, standard: Floats, nu: int) -> Floats:
        """A difference of f, or of its derivative nu, in the caller's units."""
        rate = self.data.scale * self.data.x.slope_unit / self.units.width
        with np.errstate(over="ignore"):
            values = standard * self.units.height
            for _ in range(nu):  # The rate's square alone could overflow.
                values = values * rate
        return values

    def band(self, t: Floats, nu: int = 0) -> tuple[Floats, Floats]:
        half_widths = self.slope_half_widths if nu else self.half_widths
        if half_widths is None:
            raise InputError(TOO_OLD)
        y = self.curve(t, nu)
        half = self.in_units(np.interp(t, self.grid, half_widths), nu)
        return y - half, y + half


@dataclass(frozen=True, eq=False, repr=False)
class Smoothed(Immutable):
    """`y` is float64, in the caller's row order, and NaN where x or f is missing."""

    y: Floats
    q: int
    spikes: Ints
    notes: tuple[str, ...]
    _model: Model

    def __repr__(self) -> str:
        return f"Estimate(n={len(self.y)}, q={self.q}, spikes={len(self.spikes)})"

    def __call__(self, x_new: Place | ArrayLike, nu: int = 0) -> float | Floats:
        """The curve at new x, or its derivative nu = 1 or 2. It is NaN outside the data.

        Derivatives are per day if x holds dates, and per second if it holds durations.
        """
        model = self._model
        t = model.t(x_new)
        values = model.curve(t, whole_number("nu", nu, 0, 2))
        if nu == 0:
            values = np.asarray(model.data.f.restored(values))
        return values if values.ndim else float(values)

    def band(self, x_new: Place | ArrayLike, nu: int = 0) -> tuple[float | Floats, float | Floats]:
        """(low, high), which hold the true curve with a probability of 95% at each x.

        With nu = 1 it is the band of the slope.
        """
        model = self._model
        t = model.t(x_new)
        low, high = model.band(t, whole_number("nu", nu, 0, 1))
        if nu == 0:
            low, high = model.data.f.restored(np.array([low, high]))
        if low.ndim:
            return low, high
        return float(low), float(high)

    @property
    def landmarks(self) -> pd.DataFrame:
        """Each inflection, peak and valley in order of x, with a 95% interval and a size."""
        model = self._model
        marks = model.landmarks
        kinds = [KIND_NAMES[kind] for kind in marks.kind]
        return pd.DataFrame(
            {
                "kind": pd.array(kinds, "str"),
                "x": model.x(marks.t),
                "x_low": model.x(marks.low),
                "x_high": model.x(marks.high),
                "y": model.data.f.restored(model.curve(marks.t)),
                "slope": np.where(marks.is_inflection, model.curve(marks.t, 1), 0.0),
                "size": marks.size * model.units.height,
            }
        )

    def to_frame(self) -> pd.DataFrame:
        """Each row, under f's index: x, f, estimate, low, high, slope, residual and spike."""
        model = self._model
        data = model.data
        t = data.by_row(model.units.t(data.points.x))
        low, high = model.band(t)
        return data.frame(
            estimate=self.y,
            low=data.f.restored(low),
            high=data.f.restored(high),
            slope=model.curve(t, 1),
            residual=model.residuals(),
            spike=model.is_spike,
        )


def model_of(estimate: Smoothed) -> Model:
    return estimate._model


def notes_on_x(model: Model) -> list[str]:
    """On sharp turns, on gaps in x, and on an x that turns back."""
    notes = []
    found = model.findings
    if found.sharp_turns:
        notes.append(
            f"The rows turn sharply near x = {_nearest_x(model, found.sharp_turns)}, as at a jump "
            "or a corner. They do not show the curve's shape there, so it is a guess."
        )
    if found.misses:
        notes.append(
            f"The curve misses the rows near x = {_nearest_x(model, found.misses)} by more than "
            "their noise, and the band is too narrow there."
        )
    if len(model.gaps):
        notes.append(_note_on_gaps(model))
    sweeps = _sweeps(model.data)
    if sweeps > 1:
        notes.append(
            f"x makes {sweeps:,} sweeps, which this one curve averages, so its landmarks may be "
            f"false.{EACH_SWEEP}"
        )
    return notes


def _nearest_x(model: Model, t: tuple[float, ...]) -> str:
    data = model.data
    points = np.searchsorted(model.units.t(data.points.x), t)
    return listing(x_labels(data, points.clip(None, len(data.points) - 1)))


def _note_on_gaps(model: Model) -> str:
    data = model.data
    ends = np.searchsorted(model.units.t(data.points.x), model.gaps)
    spans = [" to ".join(x_labels(data, pair)) for pair in ends]
    gaps = "a gap" if len(spans) == 1 else "gaps"
    return (
        f"x has {gaps} from {listing(spans)}. The curve there is a guess, and the band and the "
        "intervals are wider for it."
    )


def _sweeps(data: Observations) -> int:
    if data.point_of_row is None:  # The rows came in order.
        return 1
    points = data.point_of_row[data.point_of_row >= 0]
    return count_sweeps(data.points.x[points])


class Cubics(NamedTuple):
    """The curve, as the pickles of pcc 0.2 hold it."""

    knots: Floats
    derivatives: Floats  # 0 to 3, at the start of each interval


def _migrated(state: dict[str, Any]) -> dict[str, Any]:
    state = dict(state)
    knots, derivatives = state.pop("cubics")
    powers = np.array([derivatives[:, nu] / math.factorial(nu) for nu in (3, 2, 1, 0)])
    nu, signs, t, low, high, sizes = state["landmarks"]  # nu was 1 for an inflection, and else 0.
    slopes = Spline(powers, knots)(t, 1)
    kinds = kinds_of(nu == 1, signs, slopes)
    return state | {
        "knots": knots,
        "powers": powers,
        "landmarks": Landmarks(kinds, signs, t, low, high, sizes),
        "slope_half_widths": None,
        "posterior": None,
        "gaps": np.empty((0, 2)),
    }
