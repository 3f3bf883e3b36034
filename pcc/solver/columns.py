"""Whatever sequence the caller has, as one plain array with its missing values marked."""

import datetime as dt
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pcc.errors import InputError
from pcc.solver.arrays import Flags, Floats, Immutable, frozen

# One value of x, in the caller's terms.
Place = float | str | dt.date | dt.timedelta | np.datetime64 | np.timedelta64
ISO_DATE = re.compile(r"\d{4}-\d\d(-\d\d([T ]\d\d.*)?)?")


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

    @property
    def is_time(self) -> bool:
        return self.values.dtype.kind in "Mm"

    def logarithmic(self) -> "Column":
        """The same values, for fitting on a log scale. Those that are not positive are missing."""
        if self.is_time:
            raise InputError(f"{self.name} holds dates or durations, which have no logarithm.")
        values = frozen(self.since(0))
        return replace(self, values=values, missing=frozen(~(values > 0)), is_log=True)

    def restored(self, fitted: Any) -> Any:
        """Values on the solver's scale, in the caller's units."""
        with np.errstate(over="ignore"):
            return 10.0**fitted if self.is_log else fitted

    def series(self, rows: Any = slice(None)) -> "pd.Series[Any]":
        """Some rows, as the caller knows them."""
        series = pd.Series(self.values[rows])
        if self.zone:
            return series.dt.tz_localize("UTC").dt.tz_convert(self.zone)
        if self.values.dtype.kind in "iuO" and self.missing[rows].any():
            return series.convert_dtypes().mask(self.missing[rows])
        return series

    def since(self, origin: Any) -> Floats:
        """Distances from origin, taken before floats can blur a date or a big integer."""
        values, kind = self.values, self.values.dtype.kind
        distances: Floats
        if self.is_log:
            return np.log10(np.where(self.missing, np.nan, values))
        if kind == "f":
            return values - float(origin) if origin else values
        if self.is_time:
            # Measured in origin's unit. Converting far dates to a finer unit would wrap them round.
            near = origin.astype(values.dtype)
            distances = _difference(values.view(np.int64), int(near.astype(np.int64)))
            # Either ratio is exact one way round, where its reciprocal would be rounded.
            distances *= max(_tick(values) / _tick(origin), 1)
            distances /= max(_tick(origin) / _tick(values), 1)
            distances += (near - origin) / _tick(origin)
        elif kind == "O":
            distances = (values - int(origin)).astype(np.float64)
        else:
            distances = _difference(values, int(origin))
        distances[self.missing] = np.nan
        return distances

    def at(self, origin: Any, distances: Floats) -> "pd.Series[Any]":
        """The values at these distances from origin, as the caller knows them."""
        if not self.is_time:
            return pd.Series(self.restored(float(origin) + distances))
        tick = min(_tick(origin), np.timedelta64(1, "us"))
        values = origin + np.round(distances * (_tick(origin) / tick)).astype(np.int64) * tick
        return Column(values, np.isnat(values), self.name, self.zone).series()

    @property
    def slope_unit(self) -> float:
        """The distance that a slope is per: a day for dates, and a second for durations."""
        if not self.is_time:
            return 1.0
        unit = np.timedelta64(1, "D" if self.values.dtype.kind == "M" else "s")
        return float(unit / _tick(self.values))


def _tick(times: Any) -> np.timedelta64:
    return np.timedelta64(1, np.datetime_data(times.dtype)[0])  # type: ignore[call-overload,no-any-return]


def _difference(integers: NDArray[Any], origin: int) -> Floats:
    """integers − origin, by halves so that it cannot overflow."""
    upper: Floats = (integers >> 32).astype(np.float64) - (origin >> 32)
    lower: Floats = (integers & 0xFFFFFFFF).astype(np.float64) - (origin & 0xFFFFFFFF)
    return upper * 2.0**32 + lower


def as_column(sequence: Any, role: str) -> Column:
    """Copy a list, array, Series, Index or quantity. Labels play no part in pairing x with f."""
    if isinstance(sequence, pd.DataFrame) and sequence.shape[1] == 1:
        sequence = sequence.iloc[:, 0]
    label = getattr(sequence, "name", None)
    name = label if isinstance(label, str) and label else role
    labels = sequence.index if isinstance(sequence, pd.Series) else None
    unit = unit_of(sequence)
    if unit is not None:
        sequence = getattr(sequence, "magnitude", sequence)
    elif hasattr(sequence, "to_pandas") and len(getattr(sequence, "shape", [0])) == 1:
        sequence = sequence.to_pandas()  # polars and Arrow lose a time zone on the way to NumPy.
    return replace(_plain_column(sequence, role, name), unit=unit, labels=labels)


def unit_of(quantity: Any) -> str | None:
    if not hasattr(quantity, "to") or isinstance(quantity, pd.Series | pd.DataFrame):
        return None
    unit = getattr(quantity, "units", getattr(quantity, "unit", None))
    return None if unit is None else str(unit)


def _plain_column(sequence: Any, role: str, name: str) -> Column:
    if isinstance(getattr(sequence, "dtype", None), pd.PeriodDtype):
        sequence = pd.PeriodIndex(sequence).to_timestamp()
    if isinstance(getattr(sequence, "dtype", None), pd.DatetimeTZDtype):
        return _dates(pd.DatetimeIndex(sequence), name)

    values = _one_dimensional(sequence, role)
    missing = pd.isna(values)
    if np.ma.isMaskedArray(sequence):
        missing |= np.ma.getmaskarray(sequence).ravel()
    if values.dtype.kind not in "biufMm":
        return _from_objects(values.astype(object), missing, role, name)
    if values.dtype.kind in "Mm":
        values = pd.Series(values).to_numpy(copy=True)  # pandas turns days and months to seconds
    elif values.dtype != np.uint64:
        values = values.astype(np.float64 if values.dtype.kind == "f" else np.int64, copy=False)
    if values.dtype.kind in "fMm" and missing.any():
        values[missing] = None
    return Column(frozen(values), frozen(missing), name)


def _one_dimensional(sequence: Any, role: str) -> NDArray[Any]:
    try:
        values = np.array(sequence)
    except (ValueError, TypeError):
        raise InputError(f"{role} must be one-dimensional, but it holds sequences.") from None
    if values.shape[1:] == (1,):
        values = values[:, 0]
    if values.ndim != 1:
        found = f"has shape {values.shape}" if values.ndim else f"is a {type(sequence).__name__}"
        raise InputError(f"{role} must be a one-dimensional sequence, but it {found}.")
    # NumPy has guessed one type for all: floats blur big integers, and text swallows numbers.
    guessed = not isinstance(getattr(sequence, "dtype", None), np.dtype)
    kind = values.dtype.kind
    if guessed and (kind in "US" or (kind == "f" and (np.abs(values) > 2**53).any())):
        return np.array(list(sequence), dtype=object).ravel()
    return values


def _from_objects(values: NDArray[Any], missing: Flags, role: str, name: str) -> Column:
    if role == "x":
        values[~missing] = [_as_date(value) for value in values[~missing]]
    present = values[~missing]
    first = present[0] if len(present) else 0.0
    dates, durations = (dt.date, np.datetime64), (dt.timedelta, np.timedelta64)
    family = next((f for f in (dates, durations) if isinstance(first, f)), (Real, Decimal))
    for row in np.flatnonzero(~missing):
        if not isinstance(values[row], family):
            found = "text" if isinstance(values[row], str | bytes) else "value"
            wanted = "numbers throughout, or dates throughout" if role == "x" else "numbers"
            raise InputError(
                f"{role} has the {found} {values[row]!r} in row {row}; it must hold {wanted}."
            )
    values[missing] = None
    try:
        if family is dates:
            zone = getattr(first, "tzinfo", None)
            if any(bool(getattr(value, "tzinfo", None)) != bool(zone) for value in present):
                raise ValueError("some of its dates have a time zone and some have none")
            index = pd.DatetimeIndex(pd.to_datetime(values, utc=bool(zone)))
            return _dates(index.tz_convert(zone) if zone else index, name)
        if family is durations:
            values = pd.to_timedelta(values).to_numpy(copy=True)
        elif all(isinstance(value, Integral) for value in present):
            values[missing] = first if len(present) else 0
            values.astype(np.float64)  # Raises for an integer beyond any float.
            values = np.array([int(value) for value in values], dtype=object)
        else:
            values = values.astype(np.float64)
    except (ValueError, OverflowError) as error:
        raise InputError(f"{role} cannot be used: {error}.") from None
    return Column(frozen(values), frozen(missing), name)


def _as_date(value: Any) -> Any:
    """A Period or an ISO 8601 string is the date that it names. Anything else stays as it is."""
    if isinstance(value, pd.Period):
        return value.to_timestamp()
    if isinstance(value, str) and ISO_DATE.fullmatch(value):
        with suppress(ValueError):
            return pd.Timestamp(str(value))
    return value


def _dates(index: pd.DatetimeIndex, name: str) -> Column:
    values = (index.tz_convert(None) if index.tz else index).to_numpy(copy=True)
    return Column(frozen(values), frozen(np.isnat(values)), name, index.tz)
