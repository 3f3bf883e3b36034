"""Whatever sequence the caller has, as one plain array with its missing values marked."""

import datetime as dt
from dataclasses import dataclass
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pcc.errors import InputError
from pcc.solver.arrays import Flags, Floats, Immutable, frozen


@dataclass(frozen=True, eq=False)
class Column(Immutable):
    """A private copy of x or f: floats, whole numbers, dates (UTC if zoned) or durations."""

    values: NDArray[Any]
    missing: Flags
    name: str
    zone: dt.tzinfo | None = None

    @property
    def is_time(self) -> bool:
        return self.values.dtype.kind in "Mm"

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
        if kind == "f":
            return values - float(origin) if origin else values
        if self.is_time:
            # Measured in origin's unit, whatever the unit of these values.
            finer = np.promote_types(values.dtype, origin.dtype)
            ticks = float(np.ones((), origin.dtype).astype(finer).astype(np.int64))
            start = int(origin.astype(finer).astype(np.int64))
            distances = _difference(values.astype(finer).view(np.int64), start) / ticks
        elif kind == "O":
            distances = (values - int(origin)).astype(np.float64)
        else:
            distances = _difference(values, int(origin))
        distances[self.missing] = np.nan
        return distances


def _difference(integers: NDArray[Any], origin: int) -> Floats:
    """integers − origin, by halves so that it cannot overflow."""
    upper: Floats = (integers >> 32).astype(np.float64) - (origin >> 32)
    lower: Floats = (integers & 0xFFFFFFFF).astype(np.float64) - (origin & 0xFFFFFFFF)
    return upper * 2.0**32 + lower


def as_column(sequence: Any, role: str) -> Column:
    """Copy a list, array, masked array, Series or Index. Labels play no part."""
    label = getattr(sequence, "name", None)
    name = label if isinstance(label, str) and label else role
    if isinstance(getattr(sequence, "dtype", None), pd.PeriodDtype):
        sequence = pd.PeriodIndex(sequence).to_timestamp()
    if isinstance(getattr(sequence, "dtype", None), pd.DatetimeTZDtype):
        return _dates(pd.DatetimeIndex(sequence), name)

    values = _one_dimensional(sequence, role)
    missing = pd.isna(values)
    if np.ma.isMaskedArray(sequence):
        missing |= np.ma.getmaskarray(sequence)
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
    except ValueError:
        raise InputError(f"{role} must be one-dimensional, but it holds sequences.") from None
    if values.ndim != 1:
        found = f"has shape {values.shape}" if values.ndim else f"is a {type(sequence).__name__}"
        raise InputError(f"{role} must be a one-dimensional sequence, but it {found}.")
    # NumPy has guessed one type for all: floats blur big integers, and text swallows numbers.
    guessed = not isinstance(getattr(sequence, "dtype", None), np.dtype)
    kind = values.dtype.kind
    if guessed and (kind in "US" or (kind == "f" and (np.abs(values) > 2**53).any())):
        return np.array(list(sequence), dtype=object)
    return values


def _from_objects(values: NDArray[Any], missing: Flags, role: str, name: str) -> Column:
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


def _dates(index: pd.DatetimeIndex, name: str) -> Column:
    values = (index.tz_convert(None) if index.tz else index).to_numpy(copy=True)
    return Column(frozen(values), frozen(np.isnat(values)), name, index.tz)
