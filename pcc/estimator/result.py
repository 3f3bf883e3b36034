"""The estimate in the caller's terms: a curve, its band, its landmarks and its notes."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from pcc.errors import whole_number
from pcc.estimator.findings import Findings
from pcc.estimator.landmarks import Landmarks
from pcc.estimator.readings import Units
from pcc.estimator.spline import Cubics
from pcc.solver.arrays import Flags, Floats, Immutable, Ints
from pcc.solver.points import Observations


@dataclass(frozen=True, eq=False)
class Model(Immutable):
    """An estimate in standard units. It is for pcc's own modules, which get it by `model_of`."""

    data: Observations
    units: Units
    cubics: Cubics
    sides: Ints  # the bend at each knot
    grid: Floats
    half_widths: Floats  # of the band, on the grid
    landmarks: Landmarks
    is_spike: Flags  # for each of the caller's rows
    sigma: Floats | None
    findings: Findings

    def t(self, x_new: Any) -> Floats:
        places, x = self.data.place(x_new), self.data.points.x
        return self.units.t(np.where((places >= x[0]) & (places <= x[-1]), places, np.nan))

    def x(self, t: Floats) -> "pd.Series[Any]":
        x = self.data.points.x
        return self.data.x_from((x[0] + t * (x[-1] - x[0])).clip(x[0], x[-1]))

    def curve(self, t: Floats, nu: int = 0) -> Floats:
        values = self.cubics(t, nu)
        if nu == 0:
            return np.asarray(self.units.f(values))
        if nu == 2:  # Along a straight stretch, rounding could give either sign.
            after = np.searchsorted(self.cubics.knots, t).clip(1, len(self.sides) - 1)
            is_wrong = (self.sides[after] * values < 0) & (self.sides[after - 1] * values < 0)
            values = np.where(is_wrong, 0, values)
        rate = self.data.scale * self.data.x.slope_unit / self.units.width
        with np.errstate(over="ignore"):
            return values * self.units.height * rate * rate ** (nu - 1)

    def band(self, t: Floats) -> tuple[Floats, Floats]:
        y, half = self.curve(t), self.units.height * np.interp(t, self.grid, self.half_widths)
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

    def __call__(self, x_new: Any, nu: int = 0) -> Any:
        """The curve at new x, or its derivative nu = 1 or 2. It is NaN outside the data.

        Derivatives are per day if x holds dates, and per second if it holds durations.
        """
        values = self._model.curve(self._model.t(x_new), whole_number("nu", nu, 0, 2))
        return values if values.ndim else float(values)

    def band(self, x_new: Any) -> tuple[Any, Any]:
        """(low, high), which hold the true curve with a probability of 95% at each x."""
        low, high = self._model.band(self._model.t(x_new))
        return (low, high) if low.ndim else (float(low), float(high))

    @property
    def landmarks(self) -> pd.DataFrame:
        """Each inflection, peak and valley in order of x, with a 95% interval and a size."""
        model, marks = self._model, self._model.landmarks
        kinds = np.where(marks.nu, "inflection", np.where(marks.sign > 0, "peak", "valley"))
        return pd.DataFrame(
            {
                "kind": pd.array(kinds, "str"),
                "x": model.x(marks.t),
                "x_low": model.x(marks.low),
                "x_high": model.x(marks.high),
                "y": model.curve(marks.t),
                "slope": np.where(marks.nu, model.curve(marks.t, 1), 0.0),
                "size": marks.size * model.units.height,
            }
        )

    def to_frame(self) -> pd.DataFrame:
        """Each row, under f's index: x, f, estimate, low, high, slope, residual and spike."""
        model, data = self._model, self._model.data
        t = data.by_row(model.units.t(data.points.x))
        low, high = model.band(t)
        return data.frame(
            estimate=self.y,
            low=low,
            high=high,
            slope=model.curve(t, 1),
            residual=data.f.since(0) - self.y,
            spike=model.is_spike,
        )


def model_of(estimate: Smoothed) -> Model:
    return estimate._model
