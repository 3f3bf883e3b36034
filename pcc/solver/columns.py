"""Whatever sequence the caller has, as one plain array with its missing values marked."""

import datetime as dt
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from pcc.adapters.plain import DOUBLE, copy_if_plain
from pcc.errors import InputError
from pcc.solver.arrays import Flags, Floats, Immutable, Ints, frozen

if TYPE_CHECKING:
    import pandas as pd

# One value of x, in the caller's terms.
Place = float | str | dt.date | dt.timedelta | np.datetime64 | np.timedelta64


@dataclass(frozen=True, eq=False)
class Column(Immutable):
    """A private copy of x or f: floats, whole numbers, dates (UTC if zoned) or durations."""

    values: NDArray[Any]
    missing: Flags
    name: str
    zone: dt.tzinfo | None = None
    unit: str | None = None  # of a pint or astropy quantity
    labels: "pd.Index[Any] | None" = None  # a Series' index
    is_log: bool = False  # The solver sees the values' logarithms, to base 10.
    precision: float = DOUBLE  # the machine epsilon of the caller's floats

    @property
    def is_time(self) -> bool:
        return self.values.dtype.kind in "Mm"

    @property
    def is_date(self) -> bool:
        return self.values.dtype.kind == "M"

    def is_like(self, other: "Column") -> bool:
        """Are both numbers, both durations, both dates with a zone, or both dates without?"""
        return (
            self.is_time == other.is_time
            and self.is_date == other.is_date
            and bool(self.zone) == bool(other.zone)
        )

    def logarithmic(self) -> "Column":
        """The same values, for fitting on a log scale. Those that are not positive are missing."""
        if self.is_time:
            raise InputError(f"{self.name} holds dates or durations, which have no logarithm.")
        values = frozen(self.since(0))
        missing = frozen(~(values > 0))
        return replace(self, values=values, missing=missing, is_log=True)

    def restored(self, fitted: Any) -> Any:
        """Values on the solver's scale, in the caller's units."""
        with np.errstate(over="ignore"):
            return 10.0**fitted if self.is_log else fitted

    def series(self, rows: Any = slice(None)) -> "pd.Series[Any]":
        """Some rows, as the caller knows them."""
        from pcc.adapters.outgoing import as_series

        return as_series(self.values[rows], self.missing[rows], self.zone)

    def listed(self, rows: Ints) -> list[Place]:
        """Some rows that are not missing, as the caller knows them. Numbers need no pandas."""
        values = self.series(rows) if self.is_time else self.values[rows]
        places: list[Place] = values.tolist()
        return places

    def since(self, origin: Any) -> Floats:
        """Distances from origin, taken before floats can blur a date or a big integer."""
        values = self.values
        distances: Floats
        if self.is_log:
            return np.log10(np.where(self.missing, np.nan, values))
        if values.dtype.kind == "f":
            return values - float(origin) if origin else values
        if self.is_time:
            distances = _ticks_since(values, origin)
        elif values.dtype.kind == "O":
            distances = (values - int(origin)).astype(np.float64)
        else:
            distances = _difference(values, int(origin))
        distances[self.missing] = np.nan
        return distances

    def at(self, origin: Any, distances: Floats) -> "pd.Series[Any]":
        """The values at these distances from origin, as the caller knows them."""
        from pcc.adapters.outgoing import as_series

        if self.is_time:
            tick = min(_tick(origin), np.timedelta64(1, "us"))
            ticks = np.round(distances * (_tick(origin) / tick))
            values = origin + ticks.astype(np.int64) * tick
        else:
            values = self.restored(float(origin) + distances)
        return as_series(values, np.isnan(values), self.zone)

    @property
    def slope_unit(self) -> float:
        """The distance that a slope is per: a day for dates, and a second for durations."""
        if not self.is_time:
            return 1.0
        unit = np.timedelta64(1, "D" if self.is_date else "s")
        return float(unit / _tick(self.values))


def as_column(sequence: Any, role: str) -> Column:
    """Copy a list, array, Series, Index or quantity. Labels play no part in pairing x with f."""
    copy = copy_if_plain(sequence, role)
    if copy is None:
        from pcc.adapters.incoming import copy_any

        copy = copy_any(sequence, role)
    return Column(
        values=frozen(copy.values),
        missing=frozen(copy.missing),
        name=copy.name or role,
        zone=copy.zone,
        unit=copy.unit,
        labels=copy.labels,
        precision=copy.precision,
    )


def _tick(times: Any) -> np.timedelta64:
    unit, _ = np.datetime_data(times.dtype)
    return np.timedelta64(1, unit)  # type: ignore[call-overload,no-any-return]


def _ticks_since(times: NDArray[Any], origin: Any) -> Floats:
    """In origin's unit. Converting far dates to a finer unit would wrap them round."""
    near = origin.astype(times.dtype)
    ticks = _difference(times.view(np.int64), int(near.astype(np.int64)))
    # Either ratio is exact one way round, where its reciprocal would be rounded.
    ticks *= max(_tick(times) / _tick(origin), 1)
    ticks /= max(_tick(origin) / _tick(times), 1)
    ticks += (near - origin) / _tick(origin)
    return ticks


def _difference(integers: NDArray[Any], origin: int) -> Floats:
    """integers − origin, by halves so that it cannot overflow."""
    upper: Floats = (integers >> 32).astype(np.float64) - (origin >> 32)
    lower: Floats = (integers & 0xFFFFFFFF).astype(np.float64) - (origin & 0xFFFFFFFF)
    return upper * 2.0**32 + lower
