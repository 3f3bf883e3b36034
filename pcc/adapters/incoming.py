"""Dates, durations, quantities and other libraries' columns, copied with the help of pandas."""

import datetime as dt
import re
from contextlib import suppress
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pcc.adapters.plain import (
    NUMBER_KINDS,
    Copy,
    from_number_objects,
    from_numbers,
    masked_rows,
    one_dimensional,
    unit_of,
)
from pcc.errors import InputError

ISO_DATE = re.compile(r"\d{4}-\d\d(-\d\d([T ]\d\d.*)?)?")
# The values of a column must all be of one of these families.
DATES = (dt.date, np.datetime64)
DURATIONS = (dt.timedelta, np.timedelta64)
NUMBERS = (Real, Decimal)


def copy_any(sequence: Any, role: str) -> Copy:
    """Copy a list, array, Series, Index or quantity. `role` is its name in messages."""
    if isinstance(sequence, pd.DataFrame) and sequence.shape[1] == 1:
        sequence = sequence.iloc[:, 0]
    label = getattr(sequence, "name", None)
    name = label if isinstance(label, str) else None
    labels = sequence.index if isinstance(sequence, pd.Series) else None
    unit = unit_of(sequence)
    if unit is not None:
        sequence = getattr(sequence, "magnitude", sequence)
    elif _is_polars_or_arrow_column(sequence):
        sequence = sequence.to_pandas()  # They lose a time zone on the way to NumPy.
    return _copy_values(sequence, role)._replace(name=name, unit=unit, labels=labels)


def parsed_if_dates(texts: Any) -> Any:
    """For texts that can only be meant as dates, so that even a bare "2024" is one."""
    try:
        return pd.to_datetime(texts, format="ISO8601")
    except ValueError:
        return texts


def _is_polars_or_arrow_column(sequence: Any) -> bool:
    return hasattr(sequence, "to_pandas") and len(getattr(sequence, "shape", [0])) == 1


def _copy_values(sequence: Any, role: str) -> Copy:
    dtype = getattr(sequence, "dtype", None)
    if isinstance(dtype, pd.DatetimeTZDtype):
        return _from_index(pd.DatetimeIndex(sequence))
    if isinstance(dtype, pd.PeriodDtype):
        sequence = pd.PeriodIndex(sequence).to_timestamp()

    values = one_dimensional(sequence, role)
    missing = pd.isna(values) | masked_rows(sequence)
    if values.dtype.kind in NUMBER_KINDS:
        return from_numbers(values, missing)
    if values.dtype.kind in "Mm":
        times = pd.Series(values).to_numpy(copy=True)  # pandas turns days and months to seconds.
        times[missing] = None
        return Copy(times, missing)
    return _from_objects(values.astype(object), missing, role)


def _from_objects(values: NDArray[Any], missing: NDArray[np.bool_], role: str) -> Copy:
    if role == "x":
        values[~missing] = [_as_date(value) for value in values[~missing]]
    family = _family_of(values[~missing])
    for row in np.flatnonzero(~missing).tolist():
        if not isinstance(values[row], family):
            raise _stray(values[row], row, role)
    if family is NUMBERS:
        return from_number_objects(values, missing, role)

    values[missing] = None
    try:
        if family is DATES:
            return _from_dates(values, present=values[~missing])
        return Copy(pd.to_timedelta(values).to_numpy(copy=True), missing)
    except (ValueError, OverflowError) as error:
        raise InputError(f"{role} cannot be used: {error}.") from None


def _as_date(value: Any) -> Any:
    """A Period or an ISO 8601 string is the date that it names. Anything else stays as it is."""
    if isinstance(value, pd.Period):
        return value.to_timestamp()
    if isinstance(value, str) and ISO_DATE.fullmatch(value):
        with suppress(ValueError):
            return pd.Timestamp(str(value))
    return value


def _family_of(present: NDArray[Any]) -> tuple[type, ...]:
    """The first value decides."""
    for family in (DATES, DURATIONS):
        if len(present) and isinstance(present[0], family):
            return family
    return NUMBERS


def _stray(value: object, row: int, role: str) -> InputError:
    found = "text" if isinstance(value, str | bytes) else "value"
    wanted = "numbers throughout, or dates throughout" if role == "x" else "numbers"
    return InputError(f"{role} has the {found} {value!r} in row {row}; it must hold {wanted}.")


def _from_dates(dates: NDArray[Any], present: NDArray[Any]) -> Copy:
    zones = [getattr(date, "tzinfo", None) for date in present]
    if any(zones) and not all(zones):
        raise ValueError("some of its dates have a time zone and some have none")
    zone = zones[0]
    index = pd.DatetimeIndex(pd.to_datetime(dates, utc=bool(zone)))
    return _from_index(index.tz_convert(zone) if zone else index)


def _from_index(index: pd.DatetimeIndex) -> Copy:
    in_utc = index.tz_convert(None) if index.tz else index
    values = in_utc.to_numpy(copy=True)
    return Copy(values, np.isnat(values), index.tz)
